//! Work on a data graph. A large graph lives only in the worker's [`Session`]; the page sees
//! counts, one page of the table, and one neighbourhood at a time.

mod answer;
mod captions;
mod natural;
mod opening;
mod query;
mod results;
mod samples;
mod search;
mod survey;
mod table;

use std::borrow::Cow;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use subsume_drawing::{Drawing, Profile};
use subsume_engine::asking::{Against, OpenQuestion, date_questions, deciding};
use subsume_engine::{Graph, Pattern};
pub use subsume_formats::{
    Choices, ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole, Word, composed,
};
pub use subsume_formats::{File, Note, Summary, limits};
use subsume_formats::{matches_csv, matches_json};

pub use answer::{ChosenNode, DataAnswer};
pub use captions::{CaptionChoice, Captioning};
pub use opening::{Loaded, MOST_DRAWN_EDGES, MOST_DRAWN_NODES, Opened, Origin};
pub use query::{Data, DataQuery, Task};
pub use results::Extraction;
pub use samples::MOST_PLANTED_NODES;
pub use search::Found;
pub use survey::{Survey, Tally};
pub use table::{Field, Order, PAGE_ROWS, Table};

use captions::Captions;
use results::Results;

/// A job for the session.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Reads or generates something. A graph that is too large to draw stays in the session,
    /// under the given key.
    Open(Origin, String),
    /// Matches, and describes the result.
    Show(DataQuery),
    /// The whole result as CSV.
    Csv(DataQuery),
    /// The whole result as JSON.
    Json(DataQuery),
    /// Describes a graph, and counts each pattern's matches on it. A pattern has questions as in a [`DataQuery`].
    Survey(Data, Vec<(Pattern, Vec<OpenQuestion>)>),
    /// Draws this many random nodes in the vocabulary of the patterns, with a match of the first of them.
    Generate(Vec<Pattern>, u32),
}

/// The outcome of a job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// What was opened.
    Opened(Box<Opened>),
    /// What to show.
    Answer(Box<DataAnswer>),
    /// The questions that the matches depend on.
    Asking(Vec<OpenQuestion>),
    /// The description and the counts.
    Survey(Survey),
    /// The graph that was built.
    Drawing(Box<Drawing>),
    /// The text of an export.
    Text(String),
    /// The session does not hold the stored graph. Open it, and ask again.
    NotOpen,
    /// Why the job cannot be done.
    Refused(String),
}

/// A large graph under its key.
#[derive(Default)]
struct Stored {
    key: String,
    graph: Graph,
    questions: Vec<OpenQuestion>,
    profile: OnceLock<Profile>,
}

impl Stored {
    /// The graph that `data` stands for, unless it is another large one.
    fn graph<'a>(&'a self, data: &'a Data) -> Result<&'a Graph, Response> {
        match data {
            Data::Drawn(graph) => Ok(graph),
            Data::Stored(key) if *key == self.key => Ok(&self.graph),
            Data::Stored(_) => Err(Response::NotOpen),
        }
    }

    /// The questions on which a pattern's matches depend: some of `given`, or of the graph's own.
    fn asking(
        &self,
        data: &Data,
        pattern: &Pattern,
        given: &[OpenQuestion],
    ) -> Result<Vec<OpenQuestion>, Response> {
        let (graph, is_stored) = (self.graph(data)?, matches!(data, Data::Stored(_)));
        let dates =
            date_questions(pattern, if is_stored { Against::Imported(graph) } else { Against::Drawn(graph) });
        let all =
            Vec::from_iter(given.iter().chain(&dates).chain(self.questions.iter().filter(|_| is_stored)));
        Ok(deciding(pattern, graph, &all).into_iter().cloned().collect())
    }

    fn profile(&self, data: &Data) -> Cow<'_, Profile> {
        match data {
            Data::Drawn(graph) => Cow::Owned(Profile::of(graph)),
            Data::Stored(_) => Cow::Borrowed(self.profile.get_or_init(|| Profile::of(&self.graph))),
        }
    }
}

/// The state of the data worker.
pub struct Session {
    clock: fn() -> f64,
    stored: Stored,
    /// The last task, with the graph that it was run on and its results.
    cache: Option<(Task, Data, Results)>,
}

impl Session {
    /// A session with an empty graph. `clock` gives the time in milliseconds.
    pub fn new(clock: fn() -> f64) -> Self {
        Self { clock, stored: Stored::default(), cache: None }
    }

    /// Does one job.
    pub fn handle(&mut self, request: Request, files: &[File], progress: &mut dyn FnMut(f64)) -> Response {
        self.answer(request, files, progress).unwrap_or_else(|refusal| refusal)
    }

    fn answer(
        &mut self,
        request: Request,
        files: &[File],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Response, Response> {
        Ok(match request {
            Request::Open(origin, key) => {
                let (opened, large) = opening::open(origin, files, progress).map_err(Response::Refused)?;
                if let (Some(graph), Opened::Graph(Loaded { questions, .. })) = (large, &opened) {
                    (self.stored, self.cache) =
                        (Stored { key, graph, questions: questions.clone(), profile: OnceLock::new() }, None);
                }
                Response::Opened(Box::new(opened))
            }
            Request::Show(query) => {
                let query = self.settled(query)?;
                let (stored, graph, results) = self.results(&query)?;
                let captions =
                    Captions { graph, profile: &stored.profile(&query.subject), chosen: &query.captions };
                Response::Answer(Box::new(DataAnswer::new(&query, results, captions)))
            }
            Request::Csv(query) => {
                let query = self.settled(query)?;
                let (_, graph, results) = self.results(&query)?;
                Response::Text(matches_csv(query.task.pattern(), graph, results.shown()))
            }
            Request::Json(query) => {
                let query = self.settled(query)?;
                let (_, graph, results) = self.results(&query)?;
                let json = matches_json(query.task.pattern(), graph, results.shown());
                Response::Text(
                    serde_json::to_string(&json).map_err(|error| Response::Refused(error.to_string()))?,
                )
            }
            Request::Survey(data, patterns) => {
                let graph = self.stored.graph(&data)?;
                let tally = |(pattern, given): &(Pattern, Vec<_>)| {
                    Ok(Tally::new(pattern, graph, !self.stored.asking(&data, pattern, given)?.is_empty()))
                };
                let tallies = patterns.iter().map(tally).collect::<Result<_, Response>>()?;
                Response::Survey(Survey { profile: self.stored.profile(&data).into_owned(), tallies })
            }
            Request::Generate(patterns, nodes) => {
                Response::Drawing(samples::generated(&patterns, nodes).into())
            }
        })
    }

    /// The query as it is matched, unless its answer depends on an open question.
    fn settled(&self, query: DataQuery) -> Result<DataQuery, Response> {
        match self.stored.asking(&query.subject, query.task.pattern(), &query.questions)? {
            open if open.is_empty() => {
                Ok(DataQuery { task: query.task.for_data(self.stored.graph(&query.subject)?), ..query })
            }
            open => Err(Response::Asking(open)),
        }
    }

    fn results<'a>(
        &'a mut self,
        query: &'a DataQuery,
    ) -> Result<(&'a Stored, &'a Graph, &'a mut Results), Response> {
        let DataQuery { task, subject, .. } = query;
        let graph = self.stored.graph(subject)?;
        let cached = match self.cache.take().filter(|cached| (&cached.0, &cached.1) == (task, subject)) {
            Some(cached) => cached,
            None => (
                task.clone(),
                subject.clone(),
                Results::new(task, graph, self.clock).map_err(Response::Refused)?,
            ),
        };
        Ok((&self.stored, graph, &mut self.cache.insert(cached).2))
    }
}

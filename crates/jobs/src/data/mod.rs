//! Work on a data graph. A large graph lives only in the worker's [`Session`]; the page sees
//! counts, one page of the table, and one neighbourhood at a time.

mod answer;
mod captions;
mod display;
mod job;
mod natural;
mod opening;
mod results;
mod samples;
mod survey;
mod table;

use std::borrow::Cow;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use subsume_drawing::Profile;
use subsume_engine::{Graph, Pattern, Semantics};
pub use subsume_formats::{
    Choices, ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole,
};
pub use subsume_formats::{File, Note, Summary, limits};
use subsume_formats::{matches_csv, matches_json};

pub use answer::{DataAnswer, NodeSummary, PAGE_ROWS};
pub use captions::{CaptionChoice, Captioning};
pub use display::{Display, Showing};
pub use job::{Job, Reply};
pub use opening::{Loaded, MOST_DRAWN_EDGES, MOST_DRAWN_NODES, Opened};
pub use results::{Extraction, StageSummary};
pub use samples::MOST_PLANTED_NODES;
pub use survey::{Survey, Tally};
pub use table::{Field, Order, Table};
// The names under which these were released.
pub use DataAnswer as Sight;
pub use DataQuery as Look;
pub use NodeSummary as Cell;

use captions::Captions;
use results::Results;

/// What to match.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// One pattern, on the graph.
    Match(Pattern, Semantics),
    /// A query, from the result of its views.
    Answer(Pattern, Vec<Pattern>),
}

/// A data graph to work on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Data {
    /// A small one, which comes with the request.
    Drawn(Box<Graph>),
    /// The large one that was opened under this key.
    Stored(String),
}

/// Everything that decides what the Data screen shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DataQuery {
    /// The graph.
    pub subject: Data,
    /// What to match.
    pub task: Task,
    /// When answering from views: the index of the stage to stop after.
    pub stage: usize,
    /// The core element whose matches are listed: nodes count first, then edges.
    pub column: usize,
    /// The page of that list.
    pub page: usize,
    /// The id of the data node to explain.
    pub chosen: Option<String>,
}

/// How a graph comes into the session. It is kept with the files, to load the graph again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// The files that come with the request. If `prefers_pattern`, arrows.app JSON is a pattern.
    Files {
        /// Whether they were dropped among patterns.
        prefers_pattern: bool,
    },
    /// This many random nodes in the vocabulary of the patterns.
    Sample(Vec<Pattern>, u32),
}

/// A job for the session.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Reads or generates something. A graph that is too large to draw stays in the session,
    /// under the given key.
    Open(Origin, String),
    /// Matches, and describes the result.
    Look(DataQuery),
    /// The whole result as CSV.
    Csv(DataQuery),
    /// The whole result as JSON.
    Json(DataQuery),
}

/// The outcome of a job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// What was opened.
    Opened(Box<Opened>),
    /// What to show.
    Sight(Box<DataAnswer>),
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
    pub fn work(&mut self, job: Job, files: &[File], progress: &mut dyn FnMut(f64)) -> Reply {
        let outcome = match job {
            Job::Ask(request) => Ok(Reply::Plain(self.handle(request, files, progress))),
            Job::Show(showing) => self.results(&showing.query).map(|(stored, graph, results)| {
                let profile = &stored.profile(&showing.query.subject);
                let captions = Captions { graph, profile, chosen: &showing.captions };
                Reply::Display(Box::new(Display::new(&showing, results, captions)))
            }),
            Job::Survey(data, patterns) => self.stored.graph(&data).map(|graph| {
                let tallies = patterns.iter().map(|pattern| Tally::new(pattern, graph)).collect();
                Reply::Survey(Survey { profile: self.stored.profile(&data).into_owned(), tallies })
            }),
            Job::Specimen(query, views) => {
                samples::sample(&query, &views).map(Reply::Drawing).map_err(Response::Refused)
            }
            Job::Generate(patterns, nodes) => Ok(Reply::Drawing(samples::generated(&patterns, nodes))),
        };
        outcome.unwrap_or_else(Reply::Plain)
    }

    /// Answers one request.
    pub fn handle(&mut self, request: Request, files: &[File], progress: &mut dyn FnMut(f64)) -> Response {
        match request {
            Request::Open(origin, key) => {
                opening::open(origin, files, progress).map_or_else(Response::Refused, |(opened, large)| {
                    if let Some(graph) = large {
                        (self.stored, self.cache) = (Stored { key, graph, profile: OnceLock::new() }, None);
                    }
                    Response::Opened(Box::new(opened))
                })
            }
            Request::Look(ref query) | Request::Csv(ref query) | Request::Json(ref query) => {
                self.answer(&request, query).unwrap_or_else(|refusal| refusal)
            }
        }
    }

    fn results<'a>(
        &'a mut self,
        query: &'a DataQuery,
    ) -> Result<(&'a Stored, &'a Graph, &'a Results), Response> {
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
        Ok((&self.stored, graph, &self.cache.insert(cached).2))
    }

    fn answer(&mut self, request: &Request, query: &DataQuery) -> Result<Response, Response> {
        let (_, graph, results) = self.results(query)?;
        let (pattern, matches) = (query.task.pattern(), results.after(query.stage));
        match request {
            Request::Csv(_) => Ok(Response::Text(matches_csv(pattern, graph, matches))),
            Request::Json(_) => serde_json::to_string(&matches_json(pattern, graph, matches))
                .map(Response::Text)
                .map_err(|error| Response::Refused(error.to_string())),
            _ => Ok(Response::Sight(Box::new(DataAnswer::new(query, graph, results)))),
        }
    }
}

impl Task {
    /// The pattern whose matches come out.
    pub fn pattern(&self) -> &Pattern {
        match self {
            Self::Match(pattern, _) | Self::Answer(pattern, _) => pattern,
        }
    }
}

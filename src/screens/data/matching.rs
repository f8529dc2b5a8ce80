//! The Data screen's model: what is asked of the worker, and its answer.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::wording::node_symbol;
use subsume_drawing::{Compiled, Document, Problem};
use subsume_engine::{Pattern, Semantics};
use subsume_jobs::data::{Data, DataAnswer, DataQuery, Request, Response, Task};

use crate::platform::worker::Stop;
use crate::state::{DataWorker, Matched, Model, Reveal, model};

type Outcome = Result<Arc<DataAnswer>, Stop>;

#[derive(Clone, Copy)]
pub(super) struct Matching {
    pub choice: Memo<Matched>,

    /// Past the last stage means the last.
    pub stage: RwSignal<usize>,
    /// The column and the page of the table.
    pub listed: RwSignal<[usize; 2]>,
    pub chosen: RwSignal<Option<String>>,
    /// The pattern whose matches are shown, with its index in the document.
    pub shown: Memo<Option<(usize, Compiled)>>,
    pub data: Memo<Result<Data, Vec<Problem>>>,
    /// What to ask, or why nothing can be.
    pub query: Memo<Result<DataQuery, String>>,
    /// The answer. While only the page, stage or chosen node changes, the last one stands in;
    /// one for another pattern or graph never does.
    pub outcome: Memo<Option<Outcome>>,
    last: RwSignal<Option<(DataQuery, Outcome)>>,
}

impl Matching {
    pub fn new() -> Self {
        let Model { editor, analysis, data_worker, page, .. } = model();
        let stage = RwSignal::new(usize::MAX);
        let (listed, chosen) = (RwSignal::new([0, 0]), RwSignal::new(None));
        let choice = Memo::new(move |_| match page.matched.get() {
            Matched::Side(side) if side >= analysis.sides.read().len() => Matched::Side(0),
            choice => choice,
        });
        let shown = Memo::new(move |_| {
            let side = if let Matched::Side(side) = choice.get() { side } else { 0 };
            let (index, compiled) = analysis.sides.read().get(side)?.clone();
            Some((index, compiled.ok()?))
        });
        let data = Memo::new(move |_| match editor.content.get() {
            Document { stored: Some(stored), .. } => Ok(Data::Stored(stored.key)),
            Document { data, .. } => data.compile_graph().map(|graph| Data::Drawn(graph.into())),
        });
        let query = Memo::new(move |_| {
            if !page.reveals(Reveal::Matches) {
                return Err("The matches are hidden until you answer.".to_owned());
            }
            let subject = data.get().map_err(|problems| problems[0].message.clone())?;
            let task = match choice.get() {
                Matched::Answer => analysis.question.get().map(|(query, views)| Task::Answer(query, views)),
                Matched::Side(_) => shown.get().map(|(_, Compiled { pattern, .. })| {
                    let semantics =
                        if pattern.is_conventional() { page.semantics.get() } else { Semantics::Conditional };
                    Task::Match(pattern, semantics)
                }),
            };
            let (task, [column, page_number]) =
                (task.ok_or("Finish the patterns on the Compare screen first.")?, listed.get());
            Ok(DataQuery {
                subject,
                task,
                stage: stage.get(),
                column,
                page: page_number,
                chosen: chosen.get(),
            })
        });
        let last = RwSignal::new(None::<(DataQuery, Outcome)>);
        let outcome = Memo::new(move |_| {
            let query = query.get().ok()?;
            last.get()
                .filter(|(asked, _)| asked.task == query.task && asked.subject == query.subject)
                .map(|(_, outcome)| outcome)
        });
        let matching = Self { choice, stage, listed, chosen, shown, data, query, outcome, last };
        matching.keep_asking(data_worker);
        matching
    }

    /// One question at a time: when an answer comes, the newest question is asked.
    fn keep_asking(self, data_worker: DataWorker) {
        let is_busy = RwSignal::new(false);
        Effect::new(move || {
            let Ok(query) = self.query.get() else { return };
            let is_empty = matches!(&query.subject, Data::Drawn(graph) if graph.node_count() == 0);
            if is_empty
                || is_busy.get()
                || self.last.read().as_ref().is_some_and(|(asked, _)| *asked == query)
            {
                return;
            }
            is_busy.set(true);
            spawn_local(async move {
                let outcome =
                    data_worker.ask(Request::Look(query.clone())).await.and_then(|response| match response {
                        Response::Sight(answer) => Ok(Arc::from(answer)),
                        _ => Err(Stop::Cancelled),
                    });
                self.last.try_set(Some((query, outcome)));
                is_busy.try_set(false);
            });
        });
    }

    pub fn ask_again(self) {
        self.last.set(None);
    }

    pub fn answer(self) -> Option<Arc<DataAnswer>> {
        self.outcome.get()?.ok()
    }

    pub fn pattern(self) -> Option<Pattern> {
        self.shown.get().map(|(_, compiled)| compiled.pattern)
    }
}

/// The names of a pattern's core nodes and then its core edges, each with its colour's index.
pub(super) fn columns(pattern: &Pattern) -> Vec<(Vec<String>, usize)> {
    let (core, variable) = (pattern.core(), |node: usize| node_symbol(&pattern.core().nodes()[node]));
    let nodes = (0..core.nodes().len()).map(|node| (vec![variable(node)], node));
    nodes
        .chain(core.edges().iter().map(|edge| (vec![variable(edge.from), variable(edge.to)], edge.to)))
        .collect()
}

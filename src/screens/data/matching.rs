//! The Data screen's model: what is asked of the worker, and its answer.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::wording::node_symbol;
use subsume_drawing::{Compiled, Problem};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::{Pattern, Semantics};
use subsume_jobs::data::{Captioning, Data, DataAnswer, DataQuery, Order, Request, Response, Task};
use subsume_workspace::route::Matched;

use crate::platform::worker::Stop;
use crate::state::{ANSWER_FIRST, DataWorker, Model, Reveal, data_of, model};

type Outcome = Result<Arc<DataAnswer>, Obstacle>;

#[derive(Clone, PartialEq)]
pub(super) enum Obstacle {
    Stopped(Stop),
    Asking(Vec<OpenQuestion>),
}

#[derive(Clone, Copy)]
pub(super) struct Matching {
    pub choice: Memo<Matched>,
    /// The column and the page of the table.
    pub listed: RwSignal<[usize; 2]>,
    pub order: RwSignal<Option<Order>>,
    pub chosen: RwSignal<Option<String>>,
    /// The pattern whose matches are shown, with its index in the document.
    pub shown: Memo<Option<(usize, Compiled)>>,
    pub data: Memo<Result<Data, Vec<Problem>>>,
    /// What to ask, or why nothing can be.
    pub query: Memo<Result<DataQuery, String>>,
    /// The answer. While only the page, order, captions or chosen node change, the last one stands in;
    /// one for another pattern or graph never does.
    pub outcome: Memo<Option<Outcome>>,
    pub captioning: Memo<Captioning>,
    last: RwSignal<Option<(DataQuery, Outcome)>>,
}

impl Matching {
    pub fn new() -> Self {
        let Model { editor, analysis, data_worker, importer, page, .. } = model();
        let (listed, order, chosen) = (RwSignal::new([0, 0]), RwSignal::new(None), RwSignal::new(None));
        let choice = Memo::new(move |_| match page.matched.get() {
            Matched::Side(side) if side >= analysis.sides.read().len() => Matched::Side(0),
            choice => choice,
        });
        let shown = Memo::new(move |_| {
            let side = if let Matched::Side(side) = choice.get() { side } else { 0 };
            let (index, compiled) = analysis.sides.read().get(side)?.clone();
            Some((index, compiled.ok()?))
        });
        let data = Memo::new(move |_| data_of(&editor.content.get()));
        let captions = Memo::new(move |_| editor.content.read().captions.clone());
        let query = Memo::new(move |_| {
            if !page.reveals(Reveal::Matches) {
                return Err("The matches are hidden until you answer.".to_owned());
            }
            let subject = data.get().map_err(|problems| problems[0].message.clone())?;
            let task = match choice.get() {
                Matched::Answer if !analysis.open.read().is_empty() => return Err(ANSWER_FIRST.into()),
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
                questions: shown.get().map(|(index, _)| importer.questions(index)).unwrap_or_default(),
                column,
                page: page_number,
                chosen: chosen.get(),
                captions: captions.get(),
                order: order.get(),
            })
        });
        let last = RwSignal::new(None::<(DataQuery, Outcome)>);
        let outcome = Memo::new(move |_| {
            let query = query.get().ok()?;
            last.get()
                .filter(|(asked, _)| {
                    (&asked.task, &asked.subject, &asked.questions)
                        == (&query.task, &query.subject, &query.questions)
                })
                .map(|(_, outcome)| outcome)
        });
        // A drawn graph has its captions with or without a pattern. A stored one's last stand in, so that their menus stay.
        let captioning = Memo::new(move |earlier: Option<&Captioning>| match (data.get(), outcome.get()) {
            (Ok(Data::Drawn(graph)), _) => Captioning::of(&graph, &captions.get()),
            (_, Some(Ok(answer))) => answer.captioning.clone(),
            (_, None) if query.read().is_ok() => earlier.cloned().unwrap_or_default(),
            _ => Captioning::default(),
        });
        let matching = Self { choice, listed, order, chosen, shown, data, query, outcome, captioning, last };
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
                let outcome = match data_worker.ask(Some("Matching…"), Request::Show(query.clone())).await {
                    Ok(Response::Answer(answer)) => Ok(Arc::from(answer)),
                    Ok(Response::Asking(questions)) => Err(Obstacle::Asking(questions)),
                    other => Err(Obstacle::Stopped(other.err().unwrap_or(Stop::Cancelled))),
                };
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

    /// Whether the pattern has no match in the graph, whatever a plan leaves.
    pub fn finds_nothing(self) -> bool {
        self.answer().is_some_and(|answer| {
            let direct =
                answer.extraction.as_ref().map_or(&answer.counts, |extraction| &extraction.counts[1]);
            direct.iter().all(|&count| count == 0)
        })
    }

    /// Whether what is listed holds more than the matches, as it may if containment is not strong.
    pub fn has_surplus(self) -> bool {
        self.answer().is_some_and(|answer| {
            answer.extraction.as_ref().is_some_and(|own| own.counts[1] != answer.counts)
        })
    }

    pub fn pattern(self) -> Option<Pattern> {
        self.shown.get().map(|(_, compiled)| compiled.pattern)
    }
}

/// The names of a pattern's core nodes and then its core edges, each with its colour's index.
pub(super) fn columns(pattern: &Pattern) -> Vec<(Vec<String>, usize)> {
    let (core, variable) = (pattern.core(), |node| node_symbol(&pattern.core()[node]));
    let nodes = core.numbered_nodes().map(|(id, node)| (vec![node_symbol(node)], id.0));
    let edges = core.edges().iter().map(|edge| (vec![variable(edge.from), variable(edge.to)], edge.to.0));
    nodes.chain(edges).collect()
}

//! The Data screen's model: what is asked of the worker, and its answer.

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use subsume_drawing::{Compiled, Document, Problem};
use subsume_engine::{Pattern, Semantics};
use subsume_jobs::data::{Data, Look, Request, Response, Sight, Task};

use super::Backend;
use crate::{
    platform::worker::Stop,
    state::{
        analysis::Analysis,
        editor::Editor,
        shell::{Reveal, Shell},
    },
};

/// Whose matches are shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The query (0) or a view (1 and up), on the graph.
    Side(usize),
    /// The query, from the views' result.
    Answer,
}

type Seen = Result<Arc<Sight>, Stop>;

#[derive(Clone, Copy)]
pub(super) struct Looking {
    pub choice: Memo<Choice>,
    pub semantics: RwSignal<Semantics>,
    /// Past the last stage means the last.
    pub stage: RwSignal<usize>,
    /// The column and the page of the table.
    pub listed: RwSignal<[usize; 2]>,
    pub chosen: RwSignal<Option<String>>,
    /// The pattern whose matches are shown, with its index in the document.
    pub shown: Memo<Option<(usize, Compiled)>>,
    pub data: Memo<Result<Data, Vec<Problem>>>,
    /// What to ask, or why nothing can be.
    pub look: Memo<Result<Look, String>>,
    /// The answer. While only the page, stage or chosen node changes, the last one stands in;
    /// one for another pattern or graph never does.
    pub seen: Memo<Option<Seen>>,
    last: RwSignal<Option<(Look, Seen)>>,
}

impl Looking {
    pub fn new() -> Self {
        let (editor, analysis, backend) =
            (expect_context::<Editor>(), expect_context::<Analysis>(), expect_context::<Backend>());
        let (semantics, stage) = (backend.semantics, RwSignal::new(usize::MAX));
        let shell = expect_context::<Shell>();
        let (listed, chosen) = (RwSignal::new([0, 0]), RwSignal::new(None));
        let choice = Memo::new(move |_| match backend.choice.get() {
            Choice::Side(side) if side >= analysis.sides.read().len() => Choice::Side(0),
            choice => choice,
        });
        let shown = Memo::new(move |_| {
            let side = if let Choice::Side(side) = choice.get() { side } else { 0 };
            analysis
                .sides
                .read()
                .get(side)
                .and_then(|(index, compiled)| Some((*index, compiled.clone().ok()?)))
        });
        let data = Memo::new(move |_| match editor.content.get() {
            Document { stored: Some(stored), .. } => Ok(Data::Stored(stored.key)),
            Document { data, .. } => data.compile_graph().map(|graph| Data::Drawn(graph.into())),
        });
        let look = Memo::new(move |_| {
            if !shell.reveals(Reveal::Matches) {
                return Err("The matches are hidden until you answer.".to_owned());
            }
            let subject = data.get().map_err(|problems| problems[0].message.clone())?;
            let task = match choice.get() {
                Choice::Answer => analysis.question.get().map(|(query, views)| Task::Answer(query, views)),
                Choice::Side(_) => shown.get().map(|(_, Compiled { pattern, .. })| {
                    let semantics =
                        if pattern.is_conventional() { semantics.get() } else { Semantics::Conditional };
                    Task::Match(pattern, semantics)
                }),
            };
            let (task, [column, page]) =
                (task.ok_or("Finish the patterns on the Compare screen first.")?, listed.get());
            Ok(Look { subject, task, stage: stage.get(), column, page, chosen: chosen.get() })
        });
        let last = RwSignal::new(None::<(Look, Seen)>);
        let seen = Memo::new(move |_| {
            let look = look.get().ok()?;
            last.get()
                .filter(|(asked, _)| asked.task == look.task && asked.subject == look.subject)
                .map(|(_, seen)| seen)
        });
        let looking = Self { choice, semantics, stage, listed, chosen, shown, data, look, seen, last };
        looking.keep_asking(backend);
        looking
    }

    /// One question at a time: when an answer comes, the newest question is asked.
    fn keep_asking(self, backend: Backend) {
        let is_busy = RwSignal::new(false);
        Effect::new(move || {
            let Ok(look) = self.look.get() else { return };
            let is_empty = matches!(&look.subject, Data::Drawn(graph) if graph.node_count() == 0);
            if is_empty || is_busy.get() || self.last.read().as_ref().is_some_and(|(asked, _)| *asked == look)
            {
                return;
            }
            is_busy.set(true);
            spawn_local(async move {
                let seen =
                    backend.ask(Request::Look(look.clone())).await.and_then(|response| match response {
                        Response::Sight(sight) => Ok(Arc::from(sight)),
                        _ => Err(Stop::Cancelled),
                    });
                self.last.try_set(Some((look, seen)));
                is_busy.try_set(false);
            });
        });
    }

    pub fn ask_again(self) {
        self.last.set(None);
    }

    pub fn sight(self) -> Option<Arc<Sight>> {
        self.seen.get()?.ok()
    }

    pub fn pattern(self) -> Option<Pattern> {
        self.shown.get().map(|(_, compiled)| compiled.pattern)
    }
}

/// The names of a pattern's core nodes and then its core edges, each with its colour's index.
pub(super) fn columns(pattern: &Pattern) -> Vec<(Vec<String>, usize)> {
    let (core, variable) = (pattern.core(), |node: usize| pattern.core().nodes()[node].variable.clone());
    let nodes = (0..core.nodes().len()).map(|node| (vec![variable(node)], node));
    nodes
        .chain(core.edges().iter().map(|edge| (vec![variable(edge.from), variable(edge.to)], edge.to)))
        .collect()
}

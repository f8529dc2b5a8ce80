//! What the Compare screen knows of the data: its names, and each side's matches. The code that finds
//! these out is loaded only once there is data.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::scene::{Ink, Mark};
use subsume_drawing::wording::counted;
use subsume_drawing::{Compiled, Document, Problem};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::{NodeId, NodeRef, Part, Pattern};
use subsume_jobs::data::{Data, Request, Response, Tally};
use subsume_workspace::route::Screen;

use super::Model;
use crate::platform::loading::on_demand;

/// How the pattern with some index in the document fares on the data.
#[derive(Clone, PartialEq)]
pub struct Counted {
    pub index: usize,
    /// A tag on each core node.
    pub tags: Vec<Mark>,
    /// Why nothing matches, or why a negative predicate rules nothing out.
    pub cause: Option<String>,
}

#[derive(Clone, Copy, Default)]
pub struct Survey(RwSignal<Option<Memo<Vec<Counted>>>>);

on_demand!(screens, fn watcher() -> fn(Model) -> Memo<Vec<Counted>> = watch);

impl Survey {
    /// Starts watching when the document first has data. If the code cannot be loaded, the next edit tries again.
    pub(super) fn start(self, model: Model) {
        let owner = Owner::current().unwrap_or_default();
        let is_idle = move || self.0.read_untracked().is_none();
        Effect::new(move || {
            if is_idle() && !model.page.is_board && model.editor.content.read().has_data() {
                let owner = owner.clone();
                spawn_local(async move {
                    if let Some(watch) = watcher().await.ok().filter(|_| is_idle()) {
                        self.0.set(Some(owner.with(|| watch(model))));
                    }
                });
            }
        });
    }

    /// The counts of a compared pattern as it is now, once they are known.
    pub fn of(self, index: usize) -> Option<Counted> {
        self.0.get()?.read().iter().find(|counted| counted.index == index).cloned()
    }
}

/// A document's data as the worker takes it, or what is wrong with its drawing.
pub fn data_of(document: &Document) -> Result<Data, Vec<Problem>> {
    match &document.stored {
        Some(stored) => Ok(Data::Stored(stored.key.clone())),
        None => document.data.compile_graph().map(|graph| Data::Drawn(graph.into())),
    }
}

fn count(index: usize, compiled: &Compiled, tally: &Tally) -> Counted {
    let tag = |(node, &count): (usize, &usize)| Mark {
        has_halo: false,
        ..Mark::new(compiled.node(NodeRef(Part::Core, NodeId(node))), Ink::Muted, counted(count, "match"))
    };
    let lead = if tally.counts.contains(&0) { "No match in the data. " } else { "" };
    let cause = tally.cause.as_ref().map(|cause| format!("{lead}{cause}"));
    Counted { index, tags: tally.counts.iter().enumerate().map(tag).collect(), cause }
}

fn watch(Model { editor, analysis, page, data_worker, importer, .. }: Model) -> Memo<Vec<Counted>> {
    // The Data screen needs only the labels of a stored graph, while it has no query to match. So the
    // palette holds still while data is drawn.
    let data = Memo::new(move |_| {
        let document = editor.content.get();
        let is_shown = page.activity.read().is_none()
            && match page.screen.get() {
                Screen::Data => document.stored.is_some() && analysis.sides.read()[0].1.is_err(),
                screen => screen == Screen::Compare,
            };
        (is_shown && document.has_data()).then(|| data_of(&document).ok()).flatten()
    });
    let finished = move || {
        let sides = analysis.sides.get().into_iter();
        Vec::from_iter(sides.filter_map(|(index, compiled)| Some((index, compiled.ok()?))))
    };
    let asked =
        move |(index, compiled): &(usize, Compiled)| (compiled.pattern.clone(), importer.questions(*index));
    // Each answer is kept with its question. A pattern that could not be counted has no tally.
    let known = RwSignal::new(None::<(Data, Vec<((Pattern, Vec<OpenQuestion>), Option<Tally>)>)>);
    let answers = Memo::new(move |_| {
        let data = data.get();
        known.get().filter(|known| data.as_ref() == Some(&known.0)).map(|known| known.1)
    });
    let (profile, is_busy) = (RwSignal::new(Arc::default()), RwSignal::new(false));
    Effect::new(move || {
        let profile = if answers.read().is_some() { profile.get() } else { Arc::default() };
        if editor.profile.get_untracked() != profile {
            editor.profile.set(profile);
        }
    });
    // One question at a time: when an answer comes, whatever is still unknown is asked.
    Effect::new(move || {
        let (Some(data), false) = (data.get(), is_busy.get()) else { return };
        let mut wanted = Vec::from_iter(finished().iter().map(asked));
        let is_new = answers.read().is_none();
        let mut kept = answers.get().unwrap_or_default();
        kept.retain(|(pattern, _)| wanted.contains(pattern));
        wanted.retain(|pattern| kept.iter().all(|kept| kept.0 != *pattern));
        if wanted.is_empty() && !is_new {
            return;
        }
        is_busy.set(true);
        spawn_local(async move {
            let (found, tallies) =
                match data_worker.ask(None, Request::Survey(data.clone(), wanted.clone())).await {
                    Ok(Response::Survey(survey)) => (survey.profile, survey.tallies),
                    _ => Default::default(),
                };
            let mut tallies = tallies.into_iter();
            kept.extend(wanted.into_iter().map(|pattern| (pattern, tallies.next())));
            profile.set(Arc::new(found));
            known.set(Some((data, kept)));
            is_busy.set(false);
        });
    });
    Memo::new(move |_| {
        let answers = answers.get().unwrap_or_default();
        let side = |side: (usize, Compiled)| {
            let asked = asked(&side);
            let tally = answers.iter().find(|answer| answer.0 == asked)?.1.as_ref()?;
            Some(count(side.0, &side.1, tally))
        };
        finished().into_iter().filter_map(side).collect()
    })
}

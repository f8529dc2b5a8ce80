//! The paper's printed algorithms, line by line, on the query and its first view.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::steps::{Frame, Replay};
use subsume_drawing::wording::counted;
use subsume_engine::Pattern;
use subsume_jobs::patterns::{Request, Response};

use super::Side;
use super::controls::{Controls, Cursor};
use super::listing::Listing;
use super::relations::{Built, Matrix};
use crate::state::{Model, Page, ask, model};
use crate::widgets::glossed;

/// A larger pattern's matrix would not fit on any screen.
const MOST_NODES: usize = 40;

/// A trace, and the place in it that is shown.
#[derive(Clone, Copy)]
pub(super) struct Player {
    replay: Memo<Result<Arc<Replay>, String>>,
    pub index: Memo<usize>,
    pub frame: Memo<Frame>,
    page: Page,
}

impl Player {
    pub fn read<T: Default>(self, part: impl FnOnce(&Replay) -> T) -> T {
        self.replay.get().map(|replay| part(&replay)).unwrap_or_default()
    }

    fn last(self) -> usize {
        self.read(|replay| replay.trace.steps.len().saturating_sub(1))
    }

    pub fn go(self, index: usize) {
        self.page.step.set(index.min(self.last()));
    }
}

#[component]
pub(super) fn Printed() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let pair = Memo::new(move |_| {
        let sides = analysis.sides.get();
        let [Ok(query), Ok(view)] = [0, 1].map(|side| sides[side].1.clone()) else {
            return Err("Finish the query and the view on the Compare screen first.".to_owned());
        };
        let is_small = [&query, &view].iter().all(|side| side.pattern.nodes().count() <= MOST_NODES);
        is_small
            .then_some([query, view])
            .ok_or_else(|| format!("Steps can follow patterns of up to {MOST_NODES} nodes."))
    });
    let answer = ask(Memo::new(move |_| {
        pair.get().ok().map(|[query, view]| Request::Trace(query.pattern, view.pattern))
    }));
    let replay = Memo::new(move |_| match (pair.get()?, answer.get().transpose()?.as_deref()) {
        (sides, Some(Response::Trace(trace))) => Ok(Arc::new(Replay::new(trace.clone(), sides))),
        _ => Err("Running the algorithms…".to_owned()),
    });
    let index = Memo::new(move |_| {
        page.step.get().min(replay.get().map_or(0, |replay| replay.trace.steps.len().saturating_sub(1)))
    });
    let frame = Memo::new(move |_| replay.get().map(|replay| replay.frame(index.get())).unwrap_or_default());
    let (player, is_ready) =
        (Player { replay, index, frame, page }, Memo::new(move |_| replay.read().is_ok()));
    let cursor = Cursor {
        index,
        last: Memo::new(move |_| player.last()),
        phases: Memo::new(move |_| player.read(Replay::phases)),
    };
    let marks = move |side: usize| Memo::new(move |_| frame.read().marks[side].clone());
    view! {
        <Controls cursor />
        <Show when=move || is_ready.get() fallback=move || view! { <p class="full-page" role="status">{move || replay.get().err()}</p> }>
            <Narration player />
            <div class="steps">
                <Listing player />
                <div class="step-pictures"><Side side=0 role="the query Q" marks=marks(0) /><Side side=1 role="the view V" marks=marks(1) /></div>
                <div class="step-state"><Matrix player /><Built player /></div>
            </div>
        </Show>
    }
}

#[component]
fn Narration(player: Player) -> impl IntoView {
    let analysis = model().analysis;
    let is_at_end = move || player.index.get() == player.last();
    let remark = move || {
        let omitted = player.read(|replay| replay.trace.omitted);
        let remarks = [
            (omitted > 0).then(|| {
                format!("The trace is bounded: {} before this one went unrecorded.", counted(omitted, "step"))
            }),
            (analysis.sides.read().len() > 2)
                .then(|| "The printed algorithms take one view, so this is the first alone.".into()),
            analysis.finding().and_then(|finding| finding.wording().disagreement()),
        ];
        is_at_end().then(|| remarks.into_iter().flatten().collect::<Vec<_>>().join(" "))
    };
    let forecast = move || {
        let finding = analysis.finding().filter(|_| player.index.get() == 0)?;
        let views: Vec<&str> = finding.views.iter().map(Pattern::name).collect();
        let forecast = player.read(|replay| replay.forecast(&finding.report, &views))?;
        Some(view! { <strong class="forecast">{forecast}" "</strong> })
    };
    view! {
        <p class="narration" role="status" aria-label="This step">
            {forecast}
            {move || glossed(&player.read(|replay| replay.narration(player.index.get())))}" "<span class="caption">{remark}</span>
        </p>
    }
}

//! The paper's printed algorithms, line by line, on the query and its first view.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::steps::Replay;
use subsume_drawing::stage::Figure;
use subsume_drawing::wording::counted;
use subsume_engine::Pattern;
use subsume_engine::printed::Procedure;
use subsume_jobs::patterns::{Request, Response};

use super::controls::{Controls, Cursor};
use super::listing::Listing;
use super::player::Player;
use super::relations::{Built, Matrix};
use crate::canvas::{PairEvidence, StageView};
use crate::state::{ANSWER_FIRST, Model, Reveal, ask, model};
use crate::widgets::glossed;

/// A larger pattern's matrix would not fit on any screen.
const MOST_NODES: usize = 40;

#[component]
pub(super) fn Printed(procedure: Option<Procedure>) -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let pair = Memo::new(move |_| {
        if !analysis.open.read().is_empty() {
            return Err(ANSWER_FIRST.to_owned());
        }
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
    let span = Memo::new(move |_| replay.get().map(|replay| replay.span(procedure)).unwrap_or_default());
    let index =
        Memo::new(move |_| span.with(|&[first, last]| page.step.get().saturating_add(first).min(last)));
    let frame = Memo::new(move |_| replay.get().map(|replay| replay.frame(index.get())).unwrap_or_default());
    let slip = Memo::new(move |_| {
        let finding = analysis.finding()?;
        replay.get().ok()?.slip(&finding.views, &finding.report)
    });
    let is_wrong = Memo::new(move |_| slip.read().as_ref().is_some_and(|slip| slip.step == index.get()));
    let (player, is_ready) =
        (Player { replay, index, frame, span, slip, page }, Memo::new(move |_| replay.read().is_ok()));
    let cursor = Cursor {
        index,
        last: Memo::new(move |_| player.last()),
        phases: Memo::new(move |_| player.read(Replay::phases)),
        slip: Signal::derive(move || slip.get().map(|slip| slip.step)),
    };
    let is_shown = Memo::new(move |_| is_ready.get() && page.reveals(Reveal::Matches));
    let figures = Memo::new(move |_| {
        let figure = |side: usize| {
            let marks = if is_shown.get() { frame.read().marks[side].clone() } else { Default::default() };
            // The pseudocode calls them Q and V.
            analysis
                .figure(side, marks)
                .map(|own| Figure { role: format!("{} {}", own.role, ["Q", "V"][side]), ..own })
        };
        Vec::from_iter((0..2).filter_map(figure))
    });
    let figures = move || view! { <StageView name="This step" figures /> };
    if page.is_board {
        Effect::new(move || {
            let is_pending = pair.read().is_ok() && answer.read().is_none();
            page.last_step.set(
                (!is_pending)
                    .then(|| span.with(|[first, last]| if is_shown.get() { last - first } else { 0 })),
            );
        });
        return view! {
            <div class="board-body" tabindex="0" role="group" aria-label="Figures">
                {figures()}
                <Show when=move || is_shown.get()><Matrix player /></Show>
                <Show when=move || is_shown.get() && is_wrong.get() && !page.is_large><PairEvidence /></Show>
            </div>
            <div class="board-line tall">
                <Show when=move || is_shown.get() fallback=move || pair.get().err()><Listing player /><Narration player /></Show>
            </div>
        }
        .into_any();
    }
    view! {
        <Controls cursor />
        <Show when=move || is_ready.get() fallback=move || view! { <p class="full-page" role="status">{move || replay.get().err()}</p> }>
            <Narration player />
            <div class="steps" class:refuted=is_wrong>
                <Listing player />
                {figures()}
                <div class="step-state"><Matrix player /><Built player /></div>
                <Show when=move || is_wrong.get()><PairEvidence /></Show>
            </div>
        </Show>
    }
    .into_any()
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
            analysis.finding().and_then(|finding| finding.wording().together()),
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
    let slip = move || {
        let slip = player.slip.get().filter(|slip| slip.step == player.index.get())?;
        Some(view! { <strong class="forecast wrong">{glossed(&slip.why)}" "</strong> })
    };
    let difference = move || {
        let finding = analysis.finding().filter(|finding| finding.views.len() == 1)?;
        player
            .read(|replay| replay.difference(player.index.get(), finding.report.proof.as_ref().ok()?))
            .map(|own| glossed(&own))
    };
    view! {
        <p class="narration" role="status" aria-label="This step">
            {forecast}
            {move || glossed(&player.read(|replay| replay.narration(player.index.get())))}" "{slip}<span class="caption">{difference}{remark}</span>
        </p>
    }
}

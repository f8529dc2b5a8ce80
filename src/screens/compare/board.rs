//! The pair on a board: the drawings, the verdicts that are asked about, and the counterexample to a no.

use leptos::prelude::*;

use super::table::RelationTable;
use super::verdicts::Verdicts;
use super::{Counterexample, Sides};
use crate::state::{LazyView, Model, Reveal, Status, model};
use crate::widgets::lazy;

#[component]
pub fn CompareBoard(is_gradual: bool) -> impl IntoView {
    let Model { analysis, page, .. } = model();
    // A relation without pairs has no step of its own.
    let levels = Memo::new(move |_| {
        let mut levels = vec![Reveal::Nothing, Reveal::Everything];
        let (highlights, hidden) = (analysis.highlights.read(), page.hidden.read());
        let relations =
            highlights.rows.iter().map(|row| row.relation).filter(|relation| !hidden.contains(relation));
        levels.extend(relations.map(Reveal::of));
        levels.sort();
        levels.dedup();
        levels
    });
    let has_counterexample = Memo::new(move |_| {
        let is_found = analysis
            .finding()
            .is_some_and(|finding| finding.report.counterexample.is_some() || finding.report.twins.is_some());
        is_found && analysis.shows_refusal()
    });
    let reveals = move || if is_gradual { levels.read().len() - 1 } else { 0 };
    let is_pending = move || analysis.status.get() == Status::Pending;
    Effect::new(move || {
        if is_gradual {
            let step = if is_pending() { 0 } else { page.step.get().min(reveals()) };
            page.reveal.set(levels.read()[step]);
        }
        // On a projector the counterexample is a step of its own, as it needs all the room.
        let last = reveals() + usize::from(page.is_large && has_counterexample.get());
        page.last_step.set((!is_pending()).then_some(last));
    });
    let shows_counterexample =
        Memo::new(move |_| has_counterexample.get() && (!page.is_large || page.step.get() > reveals()));
    let shows_patterns = move || !(page.is_large && shows_counterexample.get());
    let has_witness = Memo::new(move |_| page.witness.read().is_some());
    let meaning = move || {
        let highlights = analysis.highlights.read();
        let newest = highlights
            .rows
            .iter()
            .map(|row| row.relation)
            .find(|&relation| Reveal::of(relation) == page.reveal.get());
        newest.map(|relation| format!("{} · {}", relation.symbol(), relation.meaning()))
    };
    let is_alone = move || page.is_embed && page.activity.read().is_none();
    view! {
        <div class="board-body" tabindex="0" role="group" aria-label="Figures">
            <Show when=shows_patterns><Sides /></Show>
            {move || shows_counterexample.get().then(|| view! { <Counterexample /> })}
            {move || has_witness.get().then(|| lazy(LazyView::Witness))}
            <Show when=is_alone><RelationTable /></Show>
        </div>
        {is_gradual.then(|| view! { <p class="board-line" role="status" hidden=shows_counterexample>{meaning}</p> })}
        <Show when=move || !page.cards.read().is_empty()><Verdicts /></Show>
    }
    .into_any()
}

//! The pair on a board: the drawings, the verdicts that are asked about, and their evidence.

use leptos::prelude::*;
use subsume_drawing::evidence::Evidence;

use super::Sides;
use super::verdicts::Verdicts;
use crate::canvas::EvidenceView;
use crate::state::{LazyView, Model, Reveal, Shown, Status, Viewing, model};
use crate::widgets::lazy;

/// The graph against an answer to an exercise.
#[component]
pub fn Witness() -> impl IntoView {
    let page = model().page;
    move || {
        let witness = page.witness.get()?;
        let evidence =
            Evidence::of_surplus(&witness.query, &witness.views, &witness.example, &witness.surplus).ok()?;
        Some(untrack(|| view! { <EvidenceView viewing=Viewing::new(Shown::new(evidence)) /> }))
    }
}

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
    let reveals = move || if is_gradual { levels.read().len() - 1 } else { 0 };
    let has_cards = move || !page.cards.read().is_empty();
    let is_pending = move || match analysis.status.get() {
        Status::Found(_) => has_cards() && analysis.evidence.read().is_none(),
        status => status == Status::Pending,
    };
    let made = analysis.viewing();
    let viewing = Memo::new(move |_| made.get()?.ok());
    // On a projector the evidence has steps of its own, as it needs all the room.
    let moments = move || {
        viewing
            .get()
            .filter(|_| page.is_large && (is_gradual || page.reveals(Reveal::Everything)))
            .map(Viewing::moments)
    };
    Effect::new(move || {
        if is_gradual {
            let step =
                if analysis.status.get() == Status::Pending { 0 } else { page.step.get().min(reveals()) };
            page.reveal.set(levels.read()[step]);
        }
        let moments = moments().unwrap_or_default();
        viewing
            .get()
            .inspect(|viewing| viewing.go_to(&moments, page.step.get().saturating_sub(reveals() + 1)));
        page.last_step.set((!is_pending()).then_some(reveals() + moments.len()));
    });
    let shows_evidence = Memo::new(move |_| {
        viewing.read().is_some()
            && page.reveals(Reveal::Everything)
            && (!page.is_large || page.step.get() > reveals())
    });
    let shows_patterns = move || !(page.is_large && shows_evidence.get());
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
    view! {
        <div class="board-body" tabindex="0" role="group" aria-label="Figures">
            <Show when=shows_patterns><Sides /></Show>
            {move || viewing.get().filter(|_| shows_evidence.get()).map(|viewing| untrack(|| view! { <EvidenceView viewing /> }))}
            {move || has_witness.get().then(|| lazy(LazyView::Witness))}
        </div>
        {is_gradual.then(|| view! { <p class="board-line" role="status" hidden=shows_evidence>{meaning}</p> })}
        <Show when=has_cards><Verdicts /></Show>
    }
    .into_any()
}

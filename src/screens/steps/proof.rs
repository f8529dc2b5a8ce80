//! The proof of the verdicts on the cards, one claim at a time.

use leptos::prelude::*;
use subsume_drawing::walk::{Claim, walk};

use super::controls::{Controls, Cursor};
use crate::canvas::{PairEvidence, StageView};
use crate::state::{ANSWER_FIRST, Model, Status, model};
use crate::widgets::{glossed, prose};

#[component]
pub(super) fn Proof() -> impl IntoView {
    let Model { analysis, page, .. } = model();
    let claims = Memo::new(move |_| {
        let sides = analysis.sides.get();
        analysis
            .finding()
            .map(|finding| {
                walk(&sides.iter().flat_map(|side| &side.1).collect::<Vec<_>>(), finding.wording())
            })
            .unwrap_or_default()
    });
    let last = Memo::new(move |_| claims.read().len().saturating_sub(1));
    let index = Memo::new(move |_| page.step.get().min(last.get()));
    let phases = Memo::new(move |_| {
        let claims = claims.read();
        (0..claims.len())
            .filter(|&at| at == 0 || claims[at].phase != claims[at - 1].phase)
            .collect::<Vec<_>>()
    });
    let claim = Memo::new(move |_| claims.read().get(index.get()).cloned().unwrap_or_default());
    let (is_ready, is_refutation) =
        (Memo::new(move |_| !claims.read().is_empty()), Memo::new(move |_| claim.read().is_refutation));
    let sides = Memo::new(move |_| analysis.sides.read().len());

    let waiting = move || -> String {
        match analysis.status.get() {
            Status::Invalid => "Finish the query and the view on the Compare screen first.".into(),
            Status::Asking => ANSWER_FIRST.into(),
            Status::Failed(cause) => cause,
            Status::Pending | Status::Found(_) => "Checking…".into(),
        }
    };
    let entry = move |(at, Claim { phase, title, .. }): (usize, Claim)| {
        view! {
            {phases.read().contains(&at).then(|| view! { <h2>{phase}</h2> })}
            <button class="quiet" aria-current=move || (index.get() == at).then_some("step") on:click=move |_| page.step.set(at)>{prose(&title)}</button>
        }
    };
    let figures = Memo::new(move |_| {
        Vec::from_iter((0..sides.get()).filter_map(|side| analysis.figure(side, claim.read().marks(side))))
    });
    let figures = move || view! { <StageView name="This step" figures /> };
    let narration = move || if is_ready.get() { glossed(&claim.read().text) } else { waiting().into_any() };
    if page.is_board {
        Effect::new(move || {
            page.last_step.set((analysis.status.get() != Status::Pending).then(|| last.get()))
        });
        return view! {
            <div class="board-body" tabindex="0" role="group" aria-label="Figures">
                <Show when=move || !(page.is_large && is_refutation.get())>{figures()}</Show>
                {move || is_refutation.get().then(|| view! { <PairEvidence /> })}
            </div>
            <div class="board-line tall"><p class="narration" role="status" aria-label="This step">{narration}</p></div>
        }
        .into_any();
    }
    let cursor = Cursor { index, last, phases, slip: Signal::stored(None) };
    view! {
        <Controls cursor />
        <Show when=move || is_ready.get() fallback=move || view! { <p class="full-page" role="status">{waiting}</p> }>
            <p class="narration" role="status" aria-label="This step">{narration}</p>
            <div class="steps of-proof" class:refuted=is_refutation>
                <nav class="claims" aria-label="The claims">{move || claims.get().into_iter().enumerate().map(entry).collect_view()}</nav>
                {figures()}
                {move || is_refutation.get().then(|| view! { <PairEvidence /> })}
            </div>
        </Show>
    }
    .into_any()
}

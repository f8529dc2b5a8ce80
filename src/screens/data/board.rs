//! The data graph on a board, beside the patterns that are matched on it.

use leptos::prelude::*;
use subsume_drawing::overlay::legend;
use subsume_drawing::scene::Ink;
use subsume_drawing::wording::counted;
use subsume_workspace::route::Matched;

use super::answering;
use super::graph::DataGraph;
use super::matching::{Matching, columns};
use super::results::Why;
use crate::canvas::EvidenceView;
use crate::state::{LazyView, Model, Reveal, Viewing, model};
use crate::widgets::{element_name, lazy};

#[component]
pub fn DataBoard(is_gradual: bool, has_all: bool) -> impl IntoView {
    let Model { analysis, editor, page, .. } = model();
    let matching = Matching::new();
    let viewing = answering::viewing(matching);
    let is_empty = move || !editor.content.read().has_data();
    let first = usize::from(is_gradual);
    Effect::new(move || {
        if is_gradual {
            page.reveal.set(if page.step.get() == 0 { Reveal::Nothing } else { Reveal::Everything });
        }
        // On a projector the evidence has steps, which follow the patterns. Elsewhere it has its own buttons.
        let moments = viewing.get().filter(|_| page.is_large).map(Viewing::moments).unwrap_or_default();
        viewing.get().inspect(|viewing| viewing.go_to(&moments, page.step.get().saturating_sub(first + 1)));
        let is_pending = matching.query.read().is_ok() && matching.outcome.read().is_none() && !is_empty();
        page.last_step.set((!is_pending).then(|| first + moments.len()));
    });
    let shown = Memo::new(move |_| viewing.get().filter(|_| !page.is_large || page.step.get() > first));

    let sides = Memo::new(move |_| match matching.choice.get() {
        Matched::Side(side) if !has_all => side..side + 1,
        _ => 0..analysis.sides.read().len(),
    });
    let figure = move |side: usize| {
        let is_own = |index: &usize| analysis.sides.read().get(side).is_some_and(|side| side.0 == *index);
        let shown = matching.shown.get().filter(|(index, _)| is_own(index) && page.reveals(Reveal::Matches));
        analysis.figure(side, shown.map(|(_, compiled)| legend(&compiled)).unwrap_or_default())
    };
    let patterns = Memo::new(move |_| Vec::from_iter(sides.get().filter_map(figure)));
    let line = move || {
        let (answer, pattern) = (matching.answer()?, matching.pattern()?);
        if answer.evidence.is_some() {
            return answer.refusal.clone().map(IntoAny::into_any);
        }
        let count = |((name, series), &count): ((Vec<String>, usize), &usize)| {
            let swatch = format!("swatch {}", Ink::series(series).name_and_value().0);
            view! { <span class="count"><span class=swatch></span>{element_name(&name)}": "{counted(count, "match")}</span> }
        };
        let counts =
            columns(&pattern).into_iter().zip(&answer.counts).take(pattern.core().nodes().len()).map(count);
        let hint = (!page.is_large).then(
            || view! { <span class="caption">"Click a node to see why it matches, or why not."</span> },
        );
        Some(
            view! { <span role="group" aria-label="Match counts">{counts.collect_view()}</span>{hint} }
                .into_any(),
        )
    };
    let is_explained = move || {
        matching.chosen.read().is_some() && matching.answer().is_some_and(|answer| answer.chosen.is_some())
    };
    view! {
        <div class="board-body" tabindex="0" role="group" aria-label="Figures">
            {move || match shown.get() {
                Some(viewing) => untrack(|| view! { {(!page.is_large).then(|| lazy(LazyView::Pair))}<EvidenceView viewing /> }.into_any()),
                None => untrack(|| view! { <DataGraph matching patterns /> }.into_any()),
            }}
        </div>
        <Show when=is_explained><Why matching /></Show>
        <p class="board-line" role="status">{line}</p>
    }
    .into_any()
}

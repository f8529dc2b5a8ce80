//! The data graph on a board, beside the patterns that are matched on it.

use leptos::prelude::*;
use subsume_drawing::overlay::legend;
use subsume_drawing::scene::Ink;
use subsume_drawing::wording::{counted, grouped};
use subsume_workspace::route::Matched;

use super::graph::DataGraph;
use super::matching::{Matching, columns};
use super::plan::outcome;
use super::results::Why;
use crate::state::{Model, Reveal, model};
use crate::widgets::{element_name, glossed};

#[component]
pub fn DataBoard(is_gradual: bool, has_all: bool) -> impl IntoView {
    let Model { analysis, editor, page, .. } = model();
    let matching = Matching::new();
    let stages = Memo::new(move |_| {
        matching
            .answer()
            .and_then(|answer| Some(answer.extraction.as_ref()?.stages.clone()))
            .unwrap_or_default()
    });
    let is_empty = move || !editor.content.read().has_data();
    let first = usize::from(is_gradual);
    Effect::new(move || {
        if is_gradual {
            page.reveal.set(if page.step.get() == 0 { Reveal::Nothing } else { Reveal::Everything });
        }
        matching.stage.set(page.step.get().saturating_sub(first));
        let is_pending = matching.query.read().is_ok() && matching.outcome.read().is_none() && !is_empty();
        page.last_step.set((!is_pending).then(|| first + stages.read().len().saturating_sub(1)));
    });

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
        if let Some(refusal) = &answer.refusal {
            return Some(refusal.clone().into_any());
        }
        let stages = stages.get();
        let index = matching.stage.get().min(stages.len().saturating_sub(1));
        if let Some(stage) = stages.get(index) {
            let outcome = outcome(matching, analysis).filter(|_| index + 1 == stages.len());
            return Some(view! { {glossed(&stage.description)}" · "{grouped(stage.candidates)}" left. "<strong>{outcome}</strong> }.into_any());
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
            <DataGraph matching patterns />
        </div>
        <Show when=is_explained><Why matching /></Show>
        <p class="board-line" role="status">{line}</p>
    }
    .into_any()
}

//! Choosing what to match, beside a picture of it in the matches' colours.

use leptos::prelude::*;
use subsume_drawing::Sheet;
use subsume_drawing::overlay::legend;
use subsume_drawing::scene::Subject;
use subsume_drawing::stage::Figure;
use subsume_engine::Semantics;
use subsume_workspace::route::Matched;

use super::matching::Matching;
use crate::canvas::StageView;
use crate::state::{Model, model};

const SEMANTICS: [(Semantics, &str); 4] = [
    (Semantics::Isomorphism, "Subgraph isomorphism (bounded)"),
    (Semantics::GraphSimulation, "Graph simulation"),
    (Semantics::DualSimulation, "Dual simulation"),
    (Semantics::Conditional, "Conditional simulation"),
];

fn radio(
    group: &'static str,
    label: String,
    is_chosen: impl Fn() -> bool + Send + 'static,
    choose: impl Fn() + 'static,
) -> AnyView {
    view! { <label class="switch"><input type="radio" name=group prop:checked=is_chosen on:change=move |_| choose() />{label}</label> }.into_any()
}

#[component]
pub(super) fn Controls(matching: Matching) -> impl IntoView {
    let Model { editor, page, .. } = model();
    let names = Memo::new(move |_| {
        Vec::from_iter(editor.document.read().compared_drawings().iter().map(|drawing| drawing.name.clone()))
    });
    let choice = move |label: String, choice: Matched| {
        radio(
            "shown",
            label,
            move || matching.choice.get() == choice,
            move || {
                page.matched.set(choice);
                matching.listed.set([0, 0]);
            },
        )
    };
    let sides = move || {
        let label = |(side, name): (usize, String)| {
            choice(
                format!("Matches of the {} {name}", if side == 0 { "query" } else { "view" }),
                Matched::Side(side),
            )
        };
        names.get().into_iter().enumerate().map(label).collect_view()
    };
    let figures = Memo::new(move |_| {
        Vec::from_iter(matching.shown.get().map(|(index, compiled)| Figure {
            role: "The pattern, in the colours of its matches".into(),
            ..Figure::new(editor.drawing(Sheet::Pattern(index)), Subject::Pattern, legend(&compiled))
        }))
    });
    let is_conventional =
        Memo::new(move |_| matching.pattern().is_some_and(|pattern| pattern.is_conventional()));
    let semantics = move || {
        let option = |(semantics, label): (Semantics, &str)| {
            let current =
                move || if is_conventional.get() { page.semantics.get() } else { Semantics::Conditional };
            radio(
                "semantics",
                label.into(),
                move || current() == semantics,
                move || page.semantics.set(semantics),
            )
        };
        view! {
            <fieldset disabled=move || !is_conventional.get()>
                <legend>"Semantics"</legend>
                {SEMANTICS.map(option)}
                <p class="caption" hidden=is_conventional>"The other three need a pattern without counts or predicates."</p>
            </fieldset>
        }
    };
    view! {
        <fieldset>
            <legend>"Show"</legend>
            {sides}
            {choice("Answer from the view".into(), Matched::Answer)}
        </fieldset>
        <StageView name="The pattern, in the colours of its matches" figures />
        <Show when=move || matching.choice.get() != Matched::Answer>{semantics}</Show>
    }
}

//! The pairs that the paper discusses.

use leptos::prelude::*;
use subsume_drawing::gallery::{Entry, FIGURES, Figure, PAPER};
use subsume_drawing::wording::listed;
use subsume_workspace::route::Screen;

use crate::state::model;

pub(super) fn gallery() -> AnyView {
    let saving = model().saving;
    let number = RwSignal::new(None::<u8>);
    let is_offered = move |entry: &Entry| number.get().is_none_or(|number| entry.examples.contains(&number));
    let choice = move |own: Option<u8>| {
        let name = own.map_or("All examples".into(), |own| format!("Example {own}"));
        view! { <button aria-label=name aria-pressed=move || (number.get() == own).to_string() on:click=move |_| number.set(own)>{own.map_or("All".into(), |own| own.to_string())}</button> }
    };
    let figure = move |figure: &'static Figure| {
        let entry = move |entry: &'static Entry| {
            view! {
                <button class="example" hidden=move || !is_offered(entry) on:click=move |_| saving.start_from(figure.open(entry), Screen::Compare)>
                    <strong>{format!("{} in {}", entry.query, listed(entry.views, "and"))}</strong>
                    " "<span>{entry.point}</span>" "
                    <span class="caption">{entry.place()}</span>
                </button>
            }
        };
        view! {
            <section aria-label=figure.title hidden=move || !figure.entries.iter().any(is_offered)>
                <div class="row">
                    <h3>{figure.title}</h3>
                    <button class="link end" aria-label=format!("All patterns of {}", figure.title) on:click=move |_| saving.start_from(figure.open_all(), Screen::Patterns)>"All patterns"</button>
                </div>
                <div class="examples">{figure.entries.iter().map(entry).collect_view()}</div>
            </section>
        }
    };
    view! {
        <p class="caption">
            "From H. Mahfoud, "<a href=PAPER target="_blank" rel="noopener">"“Revisited Containment for Graph Patterns”"</a>". The figures are rebuilt from the paper’s prose; where it gives no count or value, we chose one. Its two figures both use the names C1 to C5, for different patterns. The pairs under “Where we differ” are ours: on them the printed algorithms go wrong. Your own drawing stays among your drafts, and the browser’s Back returns to it."
        </p>
        <div class="row wrapping" role="group" aria-label="Find an example by its number"><strong>"Example"</strong>{[None].into_iter().chain((1..=9).map(Some)).map(choice).collect_view()}</div>
        {FIGURES.iter().map(figure).collect_view()}
    }
    .into_any()
}

//! The pairs that the paper discusses.

use leptos::prelude::*;
use subsume_drawing::gallery::{Entry, FIGURES, Figure};
use subsume_drawing::wording::listed;
use subsume_workspace::route::Screen;

use crate::state::model;

pub(super) fn gallery() -> AnyView {
    let saving = model().saving;
    let figure = move |figure: &'static Figure| {
        let entry = move |entry: &'static Entry| {
            view! {
                <button class="example" on:click=move |_| saving.start_from(figure.open(entry), Screen::Compare)>
                    <strong>{format!("{} in {}", entry.query, listed(entry.views, "and"))}</strong>
                    " "<span>{entry.point}</span>" "
                    <span class="caption">{entry.place}</span>
                </button>
            }
        };
        view! {
            <section aria-label=figure.title>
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
            "From H. Mahfoud, “Revisited Containment for Graph Patterns”. The figures are rebuilt from the paper’s prose; where it gives no count or value, we chose one. The pairs under “Where we differ” are ours: on them the printed algorithms go wrong. Your own drawing stays among your drafts, and the browser’s Back returns to it."
        </p>
        {FIGURES.iter().map(figure).collect_view()}
    }
    .into_any()
}

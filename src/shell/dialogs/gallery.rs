//! The pairs that the paper discusses.

use leptos::prelude::*;
use subsume_drawing::Document;
use subsume_drawing::gallery::{Entry, FIGURES, Figure};
use subsume_drawing::wording::listed;

use crate::state::{Model, Screen, model};

pub(super) fn gallery() -> AnyView {
    let Model { page, saving, editor, .. } = model();
    let open = move |mut document: Document, screen: Screen| {
        // The scenes stay, so that a list of them can be gathered from examples.
        document.slides = editor.document.get_untracked().slides;
        page.dialog.set(None);
        page.screen.set(screen);
        saving.open(document, None);
    };
    let figure = move |figure: &'static Figure| {
        let entry = move |entry: &'static Entry| {
            view! {
                <button class="example" on:click=move |_| open(figure.open(entry), Screen::Compare)>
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
                    <button class="link end" aria-label=format!("All patterns of {}", figure.title) on:click=move |_| open(figure.open_all(), Screen::Patterns)>"All patterns"</button>
                </div>
                <div class="examples">{figure.entries.iter().map(entry).collect_view()}</div>
            </section>
        }
    };
    view! {
        <p class="caption">
            "From H. Mahfoud, “Revisited Containment for Graph Patterns”. The figures are rebuilt from the paper’s prose; where it gives no count or value, we chose one. The pairs under “Where we differ” are ours: on them the printed algorithms go wrong. Opening an example can be undone."
        </p>
        {FIGURES.iter().map(figure).collect_view()}
    }
    .into_any()
}

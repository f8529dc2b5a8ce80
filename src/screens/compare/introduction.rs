//! What a pair is: the line of a first visit, or its place in the paper.

use leptos::prelude::*;
use subsume_drawing::gallery;
use subsume_workspace::route::Screen;

use crate::state::{Model, model};

/// It stays until another document is opened, so that a first edit does not move the drawings.
#[component]
pub(super) fn Welcome() -> impl IntoView {
    let Model { editor, page, saving, .. } = model();
    let is_shown = Memo::new(move |_| {
        saving.opening.track();
        gallery::is_welcome(&editor.content.get_untracked())
    });
    view! {
        <Show when=move || is_shown.get()>
            <p class="welcome">
                "Can a query be answered from a view’s cached result? Bold is returned, dashed is only checked. "
                <span class="links">
                    <a href=gallery::PAPER target="_blank" rel="noopener">"The paper"</a>" · "
                    <a href="manual/page.html" target="_blank">"Manual"</a>" · "
                    <button class="link" on:click=move |_| page.go_to(Screen::Lessons)>"Take a lesson"</button>
                </span>
            </p>
        </Show>
    }
}

#[component]
pub(super) fn Source() -> impl IntoView {
    let editor = model().editor;
    let source = Memo::new(move |_| gallery::source_of(&editor.content.get()));
    move || {
        let (figure, entry) = source.get()?;
        Some(view! { <p class="source"><strong>{figure.place(entry)}</strong>" "{entry.point}"."</p> })
    }
}

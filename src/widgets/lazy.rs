//! Views that come later: when their code has been loaded, or in a task of their own.

use leptos::prelude::*;
use subsume_drawing::Drawing;

use crate::platform::dom;
use crate::state::{LazyView, model};

/// Shows `view` as soon as its code is there.
pub fn lazy(view: LazyView) -> AnyView {
    let screens = model().lazy_screens;
    let shown = move || {
        if let Some(build) = screens.builder.get() {
            return untrack(|| build(view));
        }
        screens.load(true);
        if matches!(view, LazyView::Dialog(_)) {
            return view! { <Show when=move || !screens.has_failed.get()><div class="job notice" role="status">"Loading…"</div></Show> }.into_any();
        }
        view! {
            <p class="caption loading">
                {move || if screens.has_failed.get() { "This could not be loaded. " } else { "Loading…" }}
                <button hidden=move || !screens.has_failed.get() on:click=move |_| screens.load(true)>"Try again"</button>
            </p>
        }
        .into_any()
    };
    shown.into_any()
}

/// Shows `view` at once, or beside a large drawing in a task of its own, so that no one task takes long.
pub fn in_turn(view: fn() -> AnyView) -> AnyView {
    let document = model().editor.document.get_untracked();
    if !document.compared_drawings().into_iter().any(Drawing::is_large) {
        return view();
    }
    let is_due = dom::turn(true);
    (move || is_due.get().then(|| untrack(view))).into_any()
}

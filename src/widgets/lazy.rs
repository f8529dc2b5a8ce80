//! Views that come later: when their code has been loaded, or in a task of their own.

use leptos::prelude::*;
use subsume_drawing::Drawing;

use crate::platform::dom;
use crate::state::{Classroom, LazyView, model};

/// Stands in for what is on its way, and offers to try again once that `has_failed`.
fn loading(has_failed: RwSignal<bool>, retry: impl Fn() + 'static) -> AnyView {
    view! {
        <p class="caption loading">
            {move || if has_failed.get() { "This could not be loaded. " } else { "Loading…" }}
            <button hidden=move || !has_failed.get() on:click=move |_| retry()>"Try again"</button>
        </p>
    }
    .into_any()
}

/// Stands in for the built-in lessons and exercises.
pub fn loading_library(classroom: Classroom) -> AnyView {
    loading(classroom.has_failed, move || _ = classroom.library())
}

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
        loading(screens.has_failed, move || screens.load(true))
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

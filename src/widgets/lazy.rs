//! Views that come later: when their code has been loaded, or in a task of their own.

use std::time::Duration;

use leptos::prelude::*;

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
            return ().into_any();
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
    if !document.compared().into_iter().any(|index| document.patterns[index].is_large()) {
        return view();
    }
    let is_due = RwSignal::new(false);
    set_timeout(move || _ = is_due.try_set(true), Duration::ZERO);
    (move || is_due.get().then(|| untrack(view))).into_any()
}

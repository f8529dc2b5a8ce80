//! A view whose code may still have to be loaded.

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

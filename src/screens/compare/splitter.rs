//! The top edge of the dock, which can be dragged to give the evidence more room or less.

use leptos::prelude::*;
use web_sys::{Event, KeyboardEvent, PointerEvent};

use crate::platform::dom;

const LEAST: u32 = 110;
/// What is always left for the header, the toolbar and a strip of the drawings.
const RESERVED: u32 = 220;

/// `height` is the dock's, in pixels, once the user has set it.
#[component]
pub(super) fn Splitter(height: RwSignal<Option<u32>>) -> impl IntoView {
    let most =
        || (gloo::utils::document_element().client_height() as u32).saturating_sub(RESERVED).max(LEAST);
    let resize = move |event: &Event, top: &dyn Fn(f64) -> f64| {
        if let Some([low, high]) = dom::closest(event, ".dock").map(|dock| dom::frame(&dock).corners()) {
            height.set(Some(((high.y - top(low.y)) as u32).clamp(LEAST, most())));
        }
    };
    let on_down = |event: PointerEvent| {
        event.prevent_default();
        dom::closest(&event, ".splitter").map(|splitter| splitter.set_pointer_capture(event.pointer_id()));
    };
    let on_move = move |event: PointerEvent| {
        if dom::closest(&event, ".splitter")
            .is_some_and(|splitter| splitter.has_pointer_capture(event.pointer_id()))
        {
            resize(&event, &|_| dom::pointer(&event).y);
        }
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowUp" => resize(&event, &|top| top - 40.0),
        "ArrowDown" => resize(&event, &|top| top + 40.0),
        _ => {}
    };
    view! {
        <div
            class="splitter"
            role="separator"
            tabindex="0"
            aria-label="Height of the verdicts"
            aria-valuemin=LEAST
            aria-valuemax=most
            aria-valuenow=move || height.get().unwrap_or(most() / 2)
            on:pointerdown=on_down
            on:pointermove=on_move
            on:keydown=on_key
        ></div>
    }
}

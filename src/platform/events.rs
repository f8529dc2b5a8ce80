//! Waiting for the browser, and where its events and elements are. Unlike `dom`, it needs no Leptos.

use gloo::utils::window;
use js_sys::Promise;
use subsume_drawing::geometry::{Rect, point};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, Event};

/// Where an element is in the window.
pub fn frame(element: &Element) -> Rect {
    let rect = element.get_bounding_client_rect();
    Rect::around([point(rect.left(), rect.top()), point(rect.right(), rect.bottom())])
}

/// The nearest element at or above the event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Ends just before the next frame is laid out. In a hidden tab that is not until it shows.
pub async fn next_frame() {
    let frame = Promise::new(&mut |done, _| drop(window().request_animation_frame(&done)));
    let _ = JsFuture::from(frame).await;
}

/// Ends in a task of its own, after some milliseconds.
pub async fn pause(milliseconds: i32) {
    let mut start =
        |done, _| drop(window().set_timeout_with_callback_and_timeout_and_arguments_0(&done, milliseconds));
    let _ = JsFuture::from(Promise::new(&mut start)).await;
}

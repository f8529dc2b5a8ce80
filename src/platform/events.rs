//! Waiting for the browser, and where its events and elements are. Unlike `dom`, it needs no Leptos.

use gloo::utils::window;
use js_sys::{Array, Promise};
use subsume_drawing::geometry::{Point, Rect, point};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, Event, HtmlElement, MouseEvent};

/// Where the pointer is in the window.
pub fn pointer(event: &MouseEvent) -> Point {
    point(event.client_x().into(), event.client_y().into())
}

/// Where an element is in the window.
pub fn frame(element: &Element) -> Rect {
    let rect = element.get_bounding_client_rect();
    Rect::around([point(rect.left(), rect.top()), point(rect.right(), rect.bottom())])
}

/// The nearest element at or above the event's target that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The elements under `root` that match `selector`.
pub fn all(root: &Element, selector: &str) -> Vec<Element> {
    let found = root.query_selector_all(selector).map(|found| Array::from(&found)).unwrap_or_default();
    found.iter().map(JsCast::unchecked_into).collect()
}

/// Gives an element the keyboard without scrolling the page to it.
pub fn focus_in_place(element: &Element) {
    let options = web_sys::FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}

/// Ends just before the next frame is laid out. An embed that is out of sight gets none, though it may be
/// printed, so there it ends after a while.
pub async fn next_frame() {
    let frame = Promise::new(&mut |done, _| {
        let _ = window().request_animation_frame(&done);
        let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&done, 200);
    });
    let _ = JsFuture::from(frame).await;
}

/// Ends in a task of its own, after some milliseconds.
pub async fn pause(milliseconds: i32) {
    let mut start =
        |done, _| drop(window().set_timeout_with_callback_and_timeout_and_arguments_0(&done, milliseconds));
    let _ = JsFuture::from(Promise::new(&mut start)).await;
}

//! Small questions about elements and events.

use std::time::Duration;

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Array;
use leptos::prelude::*;
use subsume_drawing::geometry::{Point, Rect, point};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Element, HtmlElement, IntersectionObserver, IntersectionObserverEntry, KeyboardEvent, ResizeObserver,
};

pub use super::events::{closest, focus_in_place, frame, pointer};

/// Becomes true in a task of its own, so that no one task takes long. It is true at once unless it `must_wait`.
pub fn turn(must_wait: bool) -> RwSignal<bool> {
    let is_due = RwSignal::new(!must_wait);
    if must_wait {
        set_timeout(move || _ = is_due.try_set(true), Duration::ZERO);
    }
    is_due
}

/// A box of half size `half`, as near `centre` as the window allows.
pub fn within_viewport(centre: Point, half: Point) -> Rect {
    let root = gloo::utils::document_element();
    let fit = |centre: f64, half: f64, room: i32| centre.min(f64::from(room) - half - 6.0).max(half + 6.0);
    Rect {
        centre: point(
            fit(centre.x, half.x, root.client_width()),
            fit(centre.y, half.y, root.client_height()),
        ),
        half,
    }
}

/// The inline style that puts a fixed element's top left corner at a point.
pub fn placed(corner: Point) -> String {
    format!("left:{}px;top:{}px", corner.x as i32, corner.y as i32)
}

/// Gives the keyboard to the first element under `root` that matches `selector`.
pub fn focus(root: &Element, selector: &str) -> bool {
    // SVG elements have the same `focus` method.
    root.query_selector(selector)
        .ok()
        .flatten()
        .is_some_and(|element| element.unchecked_into::<HtmlElement>().focus().is_ok())
}

/// Scrolls the nearest element round `element` that fits `selector`, and nothing else, so that as much of it shows as can.
pub fn reveal_in(element: &Element, selector: &str) {
    let Ok(Some(rail)) = element.closest(selector) else { return };
    let (own, seen) = (element.get_bounding_client_rect(), rail.get_bounding_client_rect());
    let by = (own.bottom() - seen.bottom()).max(0.0).min(own.top() - seen.top());
    rail.scroll_by_with_x_and_y(0.0, by);
}

/// Whether the key belongs to an input method that is composing text.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// Listens on the window for as long as the calling component lives.
pub fn on_window<E: JsCast>(name: &'static str, handle: impl Fn(&E) + 'static) {
    let options = EventListenerOptions::enable_prevent_default();
    StoredValue::new_local(EventListener::new_with_options(&window(), name, options, move |event| {
        untrack(|| handle(event.unchecked_ref()))
    }));
}

/// An observer, which ends when this is dropped.
struct Watch {
    disconnect: Box<dyn Fn()>,
    _callback: Closure<dyn Fn(Array)>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        (self.disconnect)();
    }
}

/// Calls `act` when the element comes into sight, for as long as the calling component lives.
pub fn on_sight(element: &Element, act: impl Fn() + 'static) {
    let is_seen = |entry: JsValue| entry.unchecked_into::<IntersectionObserverEntry>().is_intersecting();
    let _callback =
        Closure::<dyn Fn(Array)>::new(move |entries: Array| _ = entries.iter().any(is_seen).then(&act));
    if let Ok(observer) = IntersectionObserver::new(_callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        StoredValue::new_local(Watch { disconnect: Box::new(move || observer.disconnect()), _callback });
    }
}

/// Calls `measure` now and whenever the element's size changes, for as long as the calling component lives.
pub fn on_resize(element: &Element, measure: impl Fn() + 'static) {
    measure();
    let _callback = Closure::<dyn Fn(Array)>::new(move |_| measure());
    if let Ok(observer) = ResizeObserver::new(_callback.as_ref().unchecked_ref()) {
        observer.observe(element);
        StoredValue::new_local(Watch { disconnect: Box::new(move || observer.disconnect()), _callback });
    }
}

/// Asks for the whole screen, or gives it back. A browser may refuse, or not know how.
pub fn set_fullscreen(is_wanted: bool) {
    let document = gloo::utils::document();
    // Safari before 16.4 knows only the second name.
    let (target, names): (&wasm_bindgen::JsValue, _) = if is_wanted {
        (&gloo::utils::document_element(), ["requestFullscreen", "webkitRequestFullscreen"])
    } else {
        (&document, ["exitFullscreen", "webkitExitFullscreen"])
    };
    let method = names.into_iter().find_map(|name| {
        js_sys::Reflect::get(target, &name.into()).ok()?.dyn_into::<js_sys::Function>().ok()
    });
    if let Some(promise) =
        method.and_then(|method| method.call0(target).ok()?.dyn_into::<js_sys::Promise>().ok())
    {
        wasm_bindgen_futures::spawn_local(async move {
            drop(wasm_bindgen_futures::JsFuture::from(promise).await)
        });
    }
}

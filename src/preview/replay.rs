//! Doing one kept event again, in the editor.
//!
//! A copy of an event reaches the same listeners, but the browser does nothing of its own for it. So moving the
//! keyboard, typing and pressing a button by a key are done here.

use gloo::utils::{body, document};
use js_sys::{Array, Object, Reflect};
use subsume_drawing::geometry::Point;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DataTransfer, Element, Event, HtmlDocument, HtmlElement, KeyboardEvent, MouseEvent};

use crate::platform::events::{all, focus_in_place, frame, pointer};

/// The sorts of control. The preview and the editor have those of each sort in one order.
const CONTROLS: [&str; 9] = [
    ".top button",
    ".chips button",
    ".palette > button",
    ".role",
    ".toolbar .end button",
    ".pane-title input",
    ".pane-title button",
    ".canvas",
    ".verdict button",
];
const FOCUSABLE: &str = "a[href], button:enabled, input:not([hidden]), select, textarea, [tabindex='0']";

/// A place, as seen from a control. The page may scroll or shift before the event is done again.
#[derive(Clone, Copy)]
pub struct Spot {
    sort: &'static str,
    index: usize,
    offset: Point,
}

impl Spot {
    /// From the control under the pointer, or else from the `last` one.
    pub fn of(event: &MouseEvent, last: Option<Self>) -> Option<Self> {
        let at = pointer(event);
        let under = document().element_from_point(at.x as f32, at.y as f32);
        let own = CONTROLS.into_iter().find_map(|sort| {
            let control = under.as_ref()?.closest(sort).ok()??;
            Some(Self { sort, index: all(&body(), sort).iter().position(|own| *own == control)?, offset: at })
        });
        let spot = own.or(last)?;
        Some(Self { offset: at - frame(&spot.control()?).corners()[0], ..spot })
    }

    fn control(self) -> Option<Element> {
        all(&body(), self.sort).into_iter().nth(self.index)
    }
}

/// Gives a copy of an event another value than its own.
pub fn replace(copy: &Event, name: &str, value: &JsValue) {
    let property = Object::new();
    let _ = Reflect::set(&property, &"value".into(), value);
    Object::define_property(copy.unchecked_ref::<Object>(), &name.into(), &property);
}

/// Sends a pointer's event to its control, or to what now covers that. Until a press ends, what it began on is
/// `held`, and gets them all.
pub fn point_again(event: &Event, spot: Spot, held: &mut Option<Element>) -> Option<()> {
    let (kind, control) = (event.type_(), spot.control()?);
    let at = frame(&control).corners()[0] + spot.offset;
    replace(event, "clientX", &at.x.round().into());
    replace(event, "clientY", &at.y.round().into());
    let follows_press = kind == "pointermove" || kind == "pointerup";
    let target = held.take().filter(|held| follows_press && held.is_connected());
    let target =
        target.or_else(|| document().element_from_point(at.x as f32, at.y as f32)).unwrap_or(control);
    let is_allowed = target.closest(":disabled").ok()?.is_none() && target.dispatch_event(event).ok()?;
    if kind == "pointerdown" && is_allowed {
        target.closest(FOCUSABLE).ok()?.inspect(focus_in_place);
    }
    *held = matches!(&*kind, "pointerdown" | "pointermove").then_some(target);
    Some(())
}

/// Sends a key, a paste or a drop to what has the keyboard.
pub fn key_again(event: &Event) -> Option<()> {
    let target = document().active_element().unwrap_or(body().into());
    target.dispatch_event(event).ok()?.then(|| act_as_browser(event, &target))?
}

/// Does what the browser would for a key or a paste that no listener has claimed.
fn act_as_browser(event: &Event, target: &Element) -> Option<()> {
    let edit = |command, text: &str| {
        let page: HtmlDocument = document().unchecked_into();
        let is_in_field = page.active_element()?.matches("input, textarea").ok()?;
        is_in_field.then(|| drop(page.exec_command_with_show_ui_and_value(command, false, text)))
    };
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
        let data: DataTransfer = Reflect::get(event, &"clipboardData".into()).ok()?.dyn_into().ok()?;
        return edit("insertText", &data.get_data("text/plain").ok()?);
    };
    match &*key.key() {
        "a" if key.ctrl_key() || key.meta_key() => edit("selectAll", ""),
        _ if key.ctrl_key() || key.meta_key() => None,
        "Tab" => {
            let all = Array::from_iter(all(&body(), FOCUSABLE));
            let next = all.index_of(target, 0) + if key.shift_key() { -1 } else { 1 };
            all.at(next).dyn_ref().map(HtmlElement::focus);
            edit("selectAll", "")
        }
        "Enter" | " " if target.matches("button").ok()? => target.dyn_ref().map(HtmlElement::click),
        "Backspace" => edit("delete", ""),
        "Delete" => edit("forwardDelete", ""),
        text => (text.chars().count() == 1).then(|| edit("insertText", text))?,
    }
}

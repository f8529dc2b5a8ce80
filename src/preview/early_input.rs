//! The clicks, drags, keys, pastes and drops that come before the editor, kept and then done again in it.
//!
//! A copy of an event reaches the same listeners, but the browser does nothing of its own for it. So moving the
//! keyboard, typing and pressing a button by a key are done here.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{body, document, window};
use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DataTransfer, Element, Event, HtmlDocument, HtmlElement, KeyboardEvent, MouseEvent};

use crate::platform::events::{closest, next_frame, pause};

const KINDS: [&str; 10] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "click",
    "contextmenu",
    "keydown",
    "paste",
    "dragover",
    "drop",
];
const FOCUSABLE: &str = "a[href], button:enabled, input:not([hidden]), select, textarea, [tabindex='0']";

#[derive(Default)]
struct Recording {
    /// Each copy, with how far the page was scrolled.
    events: RefCell<VecDeque<(Event, f64)>>,
    is_pressed: Cell<bool>,
}

pub struct EarlyInput {
    recording: Rc<Recording>,
    _listeners: [EventListener; KINDS.len()],
}

impl EarlyInput {
    pub fn record() -> Self {
        let recording = Rc::new(Recording::default());
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        let listen = |kind| {
            let recording = recording.clone();
            EventListener::new_with_options(&window(), kind, options, move |event| recording.add(event))
        };
        Self { _listeners: KINDS.map(listen), recording }
    }

    pub fn is_empty(&self) -> bool {
        self.recording.events.borrow().is_empty()
    }

    /// Waits some seconds for the pointer to be let go. A press on an element that is then removed gives no click.
    pub async fn released(&self) {
        for _ in (0..100).take_while(|_| self.recording.is_pressed.get()) {
            pause(50).await;
        }
    }

    /// What happens meanwhile waits its turn.
    pub async fn replay(self) {
        let (mut held, mut is_moving) = (None::<Element>, false);
        while !self.is_empty() {
            // The editor answers each event before the next, but a drag need not be shown step by step.
            if !is_moving {
                next_frame().await;
                pause(0).await;
            }
            let Some((event, scroll)) = self.recording.events.borrow_mut().pop_front() else { break };
            is_moving = event.type_() == "pointermove";
            if let Some(pointer) = event.dyn_ref::<MouseEvent>() {
                window().scroll_to_with_x_and_y(0.0, scroll);
                point_again(pointer, &mut held);
            } else {
                let target = document().active_element().unwrap_or(body().into());
                if target.dispatch_event(&event) == Ok(true) {
                    act_as_browser(&event, &target);
                }
            }
        }
    }
}

impl Recording {
    fn add(&self, event: &Event) {
        let (kind, key) = (event.type_(), event.dyn_ref::<KeyboardEvent>());
        // The guard's button works as it is, and so do the browser's own shortcuts.
        let is_browsers = key.is_some_and(|key| key.key().starts_with('F') && key.key().len() > 1);
        if !event.is_trusted() || is_browsers || closest(event, "#loading button, a[href]").is_some() {
            return;
        }
        if let Some(pointer) = event.dyn_ref::<MouseEvent>().filter(|_| !kind.starts_with('d')) {
            self.is_pressed.set(pointer.buttons() == 1 && kind != "pointercancel");
        }
        event.stop_immediate_propagation();
        if key.is_none_or(|key| !(key.ctrl_key() || key.meta_key() || key.alt_key()) || key.key() == "s") {
            event.prevent_default();
        }
        if kind != "dragover" && (kind != "pointermove" || self.is_pressed.get()) {
            self.events
                .borrow_mut()
                .extend(copied(event).map(|copy| (copy, window().scroll_y().unwrap_or_default())));
        }
    }
}

fn copied(event: &Event) -> Option<Event> {
    let class: Function = event.unchecked_ref::<Object>().constructor();
    let copy: Object =
        Reflect::construct(&class, &Array::of2(&event.type_().into(), event)).ok()?.unchecked_into();
    let keep = |name: &str, value: &JsValue| {
        let property = Object::new();
        let _ = Reflect::set(&property, &"value".into(), value);
        Object::define_property(&copy, &name.into(), &property);
    };
    // Two clicks must stay as far apart as they were.
    keep("timeStamp", &event.time_stamp().into());
    // What is pasted or dropped can be read only while its event lasts.
    for name in ["clipboardData", "dataTransfer"] {
        if let Ok(data) = Reflect::get(event, &name.into()).ok()?.dyn_into::<DataTransfer>() {
            let kept = DataTransfer::new().ok()?;
            for kind in data.types().iter().filter_map(|kind| kind.as_string()).filter(|kind| kind != "Files")
            {
                kept.set_data(&kind, &data.get_data(&kind).ok()?).ok()?;
            }
            for file in data.files().iter().flat_map(|files| Array::from(files)) {
                kept.items().add_with_file(file.unchecked_ref()).ok()?;
            }
            keep(name, &kept);
        }
    }
    Some(copy.unchecked_into())
}

/// Sends an event to what is under it now. Until a press ends, what it began on is `held`, and gets them all.
fn point_again(event: &MouseEvent, held: &mut Option<Element>) -> Option<()> {
    let (kind, under) =
        (event.type_(), document().element_from_point(event.client_x() as f32, event.client_y() as f32));
    let follows_press = kind.starts_with("pointer") && kind != "pointerdown";
    let target = held.take().filter(|held| follows_press && held.is_connected()).or(under)?;
    let is_allowed = target.closest(":disabled").ok()?.is_none() && target.dispatch_event(event).ok()?;
    if kind == "pointerdown" && is_allowed {
        focus(target.closest(FOCUSABLE).ok()?);
    }
    *held = matches!(&*kind, "pointerdown" | "pointermove").then_some(target);
    Some(())
}

fn focus(element: Option<Element>) {
    element.map(|element| element.unchecked_into::<HtmlElement>().focus());
}

/// Does what the browser would for a key or a paste that no listener has claimed.
fn act_as_browser(event: &Event, target: &Element) -> Option<()> {
    let edit = |command, text: &str| {
        let page: HtmlDocument = document().unchecked_into();
        let is_in_field = page.active_element()?.matches("input, textarea").ok()?;
        is_in_field.then(|| drop(page.exec_command_with_show_ui_and_value(command, false, text)))
    };
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
        let data: DataTransfer = Reflect::get(event, &"clipboardData".into()).ok()?.unchecked_into();
        return edit("insertText", &data.get_data("text/plain").ok()?);
    };
    match &*key.key() {
        "a" if key.ctrl_key() || key.meta_key() => edit("selectAll", ""),
        _ if key.ctrl_key() || key.meta_key() => None,
        "Tab" => {
            let all = Array::from(&document().query_selector_all(FOCUSABLE).ok()?.into());
            let next = all.index_of(target, 0) + if key.shift_key() { -1 } else { 1 };
            focus(all.at(next).dyn_into().ok());
            edit("selectAll", "")
        }
        "Enter" | " " if target.matches("button").ok()? => target.dyn_ref().map(HtmlElement::click),
        "Backspace" => edit("delete", ""),
        "Delete" => edit("forwardDelete", ""),
        text => (text.chars().count() == 1).then(|| edit("insertText", text))?,
    }
}

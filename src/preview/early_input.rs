//! The clicks, drags, keys, pastes and drops that come before the editor, kept until it can take them.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{document, window};
use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, Event, KeyboardEvent, MouseEvent};

use super::replay::{Spot, key_again, point_again, replace};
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

#[derive(Default)]
struct Recording {
    /// A copy of each event, and for the pointer's, where it was.
    events: RefCell<VecDeque<(Event, Option<Spot>)>>,
    /// While a press on a control lasts: the last control that the pointer was over.
    pressed: Cell<Option<Spot>>,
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
        for _ in (0..100).take_while(|_| self.recording.pressed.get().is_some()) {
            pause(50).await;
        }
    }

    /// Does it all again. What happens meanwhile waits its turn.
    pub async fn replay(self) {
        let (mut held, mut is_moving) = (None, false);
        while !self.is_empty() {
            // The editor answers each event before the next, but a drag need not be shown step by step.
            if !is_moving {
                next_frame().await;
                pause(0).await;
            }
            let Some((event, spot)) = self.recording.events.borrow_mut().pop_front() else { break };
            is_moving = event.type_() == "pointermove";
            match spot {
                Some(spot) => point_again(&event, spot, &mut held),
                None => key_again(&event),
            };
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
        event.stop_immediate_propagation();
        if key.is_none_or(|key| !(key.ctrl_key() || key.meta_key() || key.alt_key()) || key.key() == "s") {
            event.prevent_default();
        }
        match &*kind {
            "keydown" | "paste" | "drop" => self.keep(event, None),
            "dragover" => {}
            "pointercancel" => self.forget_press(),
            _ => self.add_pointer(event.unchecked_ref(), kind == "pointermove" || kind == "pointerup"),
        }
        if let Ok(Some(notice)) = document().query_selector(".previewing .notices") {
            let _ = notice.toggle_attribute_with_force("hidden", self.events.borrow().is_empty());
        }
    }

    /// An event that `follows_press` counts only while one lasts, but then also away from any control.
    fn add_pointer(&self, event: &MouseEvent, follows_press: bool) {
        let pressed = self.pressed.get().filter(|_| follows_press);
        let spot = if follows_press && pressed.is_none() { None } else { Spot::of(event, pressed) };
        self.pressed.set(spot.filter(|_| event.buttons() == 1));
        if spot.is_some() {
            self.keep(event, spot);
        }
    }

    fn keep(&self, event: &Event, spot: Option<Spot>) {
        self.events.borrow_mut().extend(copied(event).map(|copy| (copy, spot)));
    }

    /// The finger is scrolling the page, so its press meant nothing.
    fn forget_press(&self) {
        if self.pressed.take().is_some() {
            let mut events = self.events.borrow_mut();
            let press = events.iter().rposition(|(event, _)| event.type_() == "pointerdown");
            events.truncate(press.unwrap_or_default());
        }
    }
}

fn copied(event: &Event) -> Option<Event> {
    let class: Function = event.unchecked_ref::<Object>().constructor();
    let copy: Event =
        Reflect::construct(&class, &Array::of2(&event.type_().into(), event)).ok()?.unchecked_into();
    // Two clicks must stay as far apart as they were.
    replace(&copy, "timeStamp", &event.time_stamp().into());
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
            replace(&copy, name, &kept);
        }
    }
    Some(copy)
}

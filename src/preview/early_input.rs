//! The clicks, drags, keys, pastes and drops that come before the editor, kept until it can take them.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{document, window};
use js_sys::{Array, Function, Object, Reflect};
use wasm_bindgen::JsCast;
use web_sys::{DataTransfer, Event, KeyboardEvent, MouseEvent};

use super::replay::{Aim, key_again, point_again, replace};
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
    /// A copy of each event, and for the pointer's, what it was aimed at.
    events: RefCell<VecDeque<(Event, Option<Aim>)>>,
    /// While a press on a control lasts: the last control that the pointer was over.
    pressed: Cell<Option<Aim>>,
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

    /// Whether the pointer was used on a drawing.
    pub fn touches_drawing(&self) -> bool {
        self.recording.events.borrow().iter().any(|(_, aim)| aim.is_some_and(Aim::is_at_drawing))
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
            let Some((event, aim)) = self.recording.events.borrow_mut().pop_front() else { break };
            is_moving = event.type_() == "pointermove";
            match aim {
                Some(aim) => point_again(&event, aim, &mut held),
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
        let events = &mut *self.events.borrow_mut();
        let (pointer, pressed) = (event.unchecked_ref::<MouseEvent>(), self.pressed.get());
        let aim = match &*kind {
            "keydown" | "paste" | "drop" => Some(None),
            "dragover" => None,
            // The finger is scrolling the page, so its press meant nothing.
            "pointercancel" => {
                while pressed.is_some()
                    && events.pop_back().is_some_and(|(last, _)| last.type_() != "pointerdown")
                {
                }
                self.pressed.set(None);
                None
            }
            _ => {
                let is_held = kind == "pointermove" || kind == "pointerup";
                let aim = (!is_held || pressed.is_some())
                    .then(|| Aim::of(pointer, pressed.filter(|_| is_held)))
                    .flatten();
                self.pressed.set(aim.filter(|_| pointer.buttons() == 1));
                aim.map(Some)
            }
        };
        events.extend(aim.and_then(|aim| Some((copied(event)?, aim))));
        if let Ok(Some(notice)) = document().query_selector(".previewing .notices") {
            let _ = notice.toggle_attribute_with_force("hidden", events.is_empty());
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

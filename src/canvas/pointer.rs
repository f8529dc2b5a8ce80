//! Hands the browser's pointer events to the state machine of `subsume_drawing::gestures`, which is
//! where a gesture is added.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use subsume_drawing::geometry::point;
use subsume_drawing::gestures::{Command, Gesture, Gestures, Input, Pointer, Request, Spot};
use subsume_drawing::{Camera, Element};
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

use super::actions::context_actions;
use crate::painting::element_of;
use crate::platform::dom;
use crate::state::{Model, Surface};

const LONG_PRESS_MILLISECONDS: u32 = 550;

pub(super) fn pointer_of(event: &PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        at: dom::pointer(event),
        time: event.time_stamp(),
        is_touch: event.pointer_type() == "touch",
        is_further: !event.is_primary(),
        is_middle: event.button() == 1,
        shift: event.shift_key(),
        alt: event.alt_key(),
        control: event.ctrl_key() || event.meta_key(),
    }
}

#[derive(Clone, Copy)]
pub(super) struct PointerEvents {
    pub gestures: RwSignal<Gestures>,
    long_press: StoredValue<Option<Timeout>, LocalStorage>,
    /// The camera that the user had set when the first pointer went down.
    before: StoredValue<Option<Camera>>,
    surface: Surface,
    model: Model,
}

impl PointerEvents {
    pub fn new(surface: Surface, model: Model) -> Self {
        let (gestures, before) = Default::default();
        Self { gestures, long_press: StoredValue::new_local(None), before, surface, model }
    }

    pub fn send(self, input: Input) {
        // A canvas that has been taken away can still be told that the pointer has left it.
        let Some(mut gestures) = self.gestures.try_get_untracked() else { return };
        let requests = self.surface.act(&mut |editor, viewport| gestures.handle(input, editor, viewport));
        if *self.gestures.read_untracked() != gestures {
            self.gestures.set(gestures);
        }
        for request in requests {
            match request {
                Request::Light(rows) => self.model.analysis.light(rows),
                Request::Menu(at) => {
                    let actions = untrack(|| {
                        context_actions(self.model, self.surface, self.surface.viewport().to_drawing(at))
                    });
                    self.model.menus.show(at + point(6.0, 6.0), actions);
                }
                _ => {}
            }
        }
    }

    pub fn down(self, event: &PointerEvent) {
        if event.button() == 2 {
            return;
        }
        // The browser would give the keyboard to the item under the pointer, which selects it.
        event.prevent_default();
        if self.model.editor.state.read_untracked().is_held_by_form() {
            dom::focus(&gloo::utils::document_element(), ".fields [aria-invalid=true]");
            return;
        }
        if event.is_primary() {
            self.before.set_value(untrack(|| self.surface.seat.steered()));
        }
        self.surface.focus(None);
        self.surface.element.get_untracked().map(|canvas| canvas.set_pointer_capture(event.pointer_id()));
        self.send(Input::Down(pointer_of(event)));
        // Not every browser makes a `contextmenu` event of a long press.
        let timer = || Timeout::new(LONG_PRESS_MILLISECONDS, move || self.send(Input::LongPress));
        self.long_press.set_value(pointer_of(event).is_touch.then(timer));
    }

    pub fn moved(self, event: &PointerEvent) {
        self.send(Input::Move(pointer_of(event)));
        dom::closest(event, "[data-element]")
            .map(|item| item.set_attribute("data-cursor", untrack(|| self.cursor())));
    }

    /// Nodes that are let go over another pane go back, and that pane gets a copy of them.
    pub fn up(self, event: &PointerEvent) {
        let (Self { surface, model, .. }, at) = (self, dom::pointer(event));
        untrack(|| {
            let is_moving =
                self.gestures.try_read().is_some_and(|own| matches!(own.gesture, Gesture::Move { .. }));
            let under = model.canvases.surfaces().into_iter().find(|other| other.frame().contains(at));
            let other = under.filter(|other| is_moving && other.sheet != surface.sheet);
            let copy = other.map(|other| {
                let fragment = surface.drawing.get().fragment(&model.editor.selected(surface.sheet));
                self.send(Input::Escape);
                (other, Command::Paste(fragment, Some(other.viewport().to_drawing(at))))
            });
            self.send(Input::Up(pointer_of(event)));
            if let Some((other, paste)) = copy {
                other.focus(None);
                other.run(paste);
            }
        });
    }

    /// A swipe pans a little before the browser takes it over to scroll the page. That is taken back.
    pub fn cancel(self) {
        if self.gestures.try_read_untracked().is_some_and(|gestures| gestures.gesture == Gesture::Pan) {
            self.surface.seat.steer(self.before.get_value());
        }
        self.send(Input::Cancel);
    }

    pub fn context_menu(self, event: &MouseEvent) {
        if !self.model.page.is_read_only {
            event.prevent_default();
            // From the keyboard it is the focused element's menu, whatever is drawn over it.
            let focused = element_of(event).filter(|_| event.button() != 2);
            let place = untrack(|| self.surface.locate(focused?));
            self.send(Input::Menu(
                place.map_or(dom::pointer(event), |place| place.centre),
                place.and(focused),
            ));
        }
    }

    /// During a gesture the other shortcuts wait.
    pub fn key(self, event: &KeyboardEvent) {
        if self.gestures.read_untracked().gesture != Gesture::Idle {
            event.stop_propagation();
        }
        self.send(if event.key() == "Escape" { Input::Escape } else { Input::OtherKey });
    }

    /// Whether a drag from here would do something other than pan.
    pub fn holds_something(self) -> bool {
        let is_on_something =
            !matches!(self.gestures.read_untracked().gesture, Gesture::Press(Spot::Nothing, _));
        !self.model.page.is_read_only && (is_on_something || self.model.canvases.drag_selects.get_untracked())
    }

    pub fn cursor(self) -> &'static str {
        let gestures = self.gestures.read();
        match (&gestures.gesture, gestures.hovered) {
            (Gesture::Pan | Gesture::Move { .. }, _) => "grabbing",
            _ if self.model.page.is_read_only => "default",
            (Gesture::Aim(..) | Gesture::Box(..), _) | (_, Spot::Rim(_) | Spot::End(..)) => "crosshair",
            _ if self.model.editor.mode.read().aim.is_some() => "crosshair",
            (_, Spot::Element(Element::Edge(_))) => "pointer",
            (_, Spot::Element(_)) => "move",
            (_, Spot::Nothing) => "default",
        }
    }
}

//! The one menu that can be open: under a button, or at the pointer.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_drawing::geometry::Point;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::platform::dom;

/// Something that the user can choose to do.
#[derive(Clone)]
pub struct Action {
    pub label: String,
    /// Its shortcut, if it has one.
    pub keys: &'static str,
    pub run: Arc<dyn Fn() + Send + Sync>,
}

impl Action {
    pub fn new(label: impl Into<String>, run: impl Fn() + Send + Sync + 'static) -> Self {
        Self { label: label.into(), keys: "", run: Arc::new(run) }
    }

    pub fn keys(self, keys: &'static str) -> Self {
        Self { keys, ..self }
    }
}

#[derive(Clone, Copy)]
pub struct Menus {
    pub open: RwSignal<Option<(Point, Vec<Action>)>>,
    /// What had the keyboard before.
    opener: StoredValue<Option<HtmlElement>, LocalStorage>,
}

impl Menus {
    pub fn new() -> Self {
        Self { open: RwSignal::default(), opener: StoredValue::new_local(None) }
    }

    /// Opens a menu with its top left corner at a point of the window.
    pub fn show(self, at: Point, actions: Vec<Action>) {
        if self.open.read_untracked().is_none() {
            self.opener.set_value(document().active_element().map(JsCast::unchecked_into));
        }
        self.open.set(Some((at, actions)));
    }

    pub fn close(self) {
        self.open.set(None);
        self.opener.get_value().inspect(|opener| dom::focus_in_place(opener));
    }
}

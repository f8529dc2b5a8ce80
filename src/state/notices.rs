//! Short messages at the foot of the window.

use gloo::timers::callback::Timeout;
use leptos::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub id: u64,
    pub text: String,
    pub is_error: bool,
}

#[derive(Clone, Copy)]
pub struct Notices {
    pub shown: RwSignal<Vec<Notice>>,
    count: StoredValue<u64>,
    /// When the last failure was reported, in milliseconds.
    warned: StoredValue<f64>,
}

impl Notices {
    pub fn new() -> Self {
        Self { shown: RwSignal::default(), count: StoredValue::new(0), warned: StoredValue::new(0.0) }
    }

    /// Says something, for about as long as it takes to read.
    pub fn tell(self, text: impl Into<String>) {
        let text = text.into();
        let milliseconds = 2500 + 60 * text.len() as u32;
        let id = self.add(text, false);
        Timeout::new(milliseconds, move || self.dismiss(id)).forget();
    }

    /// Reports a failure, until it is dismissed, another takes its place, or work goes on.
    pub fn warn(self, text: impl Into<String>) {
        self.add(text.into(), true);
        self.warned.set_value(js_sys::Date::now());
    }

    /// Takes away a failure that there has been time to read.
    pub fn clear_old_warning(self) {
        if js_sys::Date::now() > self.warned.get_value() + 3000.0
            && self.shown.read_untracked().iter().any(|notice| notice.is_error)
        {
            self.shown.update(|shown| shown.retain(|notice| !notice.is_error));
        }
    }

    pub fn dismiss(self, id: u64) {
        self.shown.update(|shown| shown.retain(|notice| notice.id != id));
    }

    fn add(self, text: String, is_error: bool) -> u64 {
        self.count.update_value(|count| *count += 1);
        let id = self.count.get_value();
        self.shown.update(|shown| {
            shown.retain(|notice| notice.is_error != is_error);
            shown.push(Notice { id, text, is_error });
        });
        id
    }
}

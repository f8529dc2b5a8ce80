//! The run-time of a learning platform, by SCORM 1.2.

use std::cell::{Cell, RefCell};

use gloo::utils::window;
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};

/// A session with the platform.
pub struct Platform {
    api: JsValue,
    /// What has been set since the platform last stored anything.
    unsent: RefCell<Vec<(&'static str, String)>>,
    has_failed: Cell<bool>,
}

/// A value that is not this one, and does no harm if it is the last to be stored.
fn nearly(element: &str, value: &str) -> String {
    match (element, value.split('.').next().unwrap_or_default().parse::<u32>()) {
        ("cmi.core.lesson_status", _) => if value == "completed" { "incomplete" } else { "browsed" }.into(),
        ("cmi.core.exit", _) => String::new(),
        ("cmi.suspend_data", _) | (_, Err(_)) => format!("{value} "),
        (_, Ok(score)) => score.checked_sub(1).unwrap_or(1).to_string(),
    }
}

/// The object `API` of this window or one that holds it. Windows of other origins refuse to be asked.
fn api_above(start: JsValue) -> Option<JsValue> {
    let parent =
        |window: &JsValue| Reflect::get(window, &"parent".into()).ok().filter(|parent| parent != window);
    let windows = std::iter::successors(Some(start), parent);
    windows.take(20).find_map(|window| Reflect::get(&window, &"API".into()).ok().filter(JsValue::is_object))
}

impl Platform {
    /// Finds the platform round this window or round its opener, and begins a session.
    pub fn connect() -> Option<Self> {
        let opener = || Reflect::get(&window().top().ok()??.into(), &"opener".into()).ok();
        let api = api_above(window().into()).or_else(|| api_above(opener()?))?;
        let platform = Self { api, unsent: RefCell::default(), has_failed: Cell::new(false) };
        (platform.call("LMSInitialize", &[""]) == "true").then_some(platform)
    }

    pub fn call(&self, method: &str, arguments: &[&str]) -> String {
        let arguments: Array = arguments.iter().copied().map(JsValue::from).collect();
        let method = Reflect::get(&self.api, &method.into()).and_then(JsCast::dyn_into::<Function>);
        let answer = method.and_then(|method| method.apply(&self.api, &arguments)).unwrap_or_default();
        // Some platforms answer with a truth value where the standard has a text.
        answer.as_string().or(answer.as_bool().map(|answer| answer.to_string())).unwrap_or_default()
    }

    pub fn get(&self, element: &str) -> String {
        self.call("LMSGetValue", &[element])
    }

    /// Sets a value, for the next [`Platform::send`].
    pub fn set(&self, element: &'static str, value: &str) {
        self.call("LMSSetValue", &[element, value]);
        let mut unsent = self.unsent.borrow_mut();
        unsent.retain(|other| other.0 != element);
        unsent.push((element, value.into()));
    }

    /// Has the platform store these values, and any that it failed to store before. Says whether it has.
    pub fn send(&self, values: &[(&'static str, &str)]) -> bool {
        values.iter().for_each(|(element, value)| self.set(element, value));
        let commit = |written: fn(&str, &str) -> String| {
            let is_taken = |(element, value): &(&str, String)| {
                self.call("LMSSetValue", &[element, &written(element, value)]) == "true"
            };
            self.unsent.borrow().iter().all(is_taken) && self.call("LMSCommit", &[""]) == "true"
        };
        // Moodle sends only what has changed since it last tried, even if that try failed.
        if self.has_failed.get() {
            commit(nearly);
        }
        self.has_failed.set(!commit(|_, value| value.into()));
        (!self.has_failed.get()).then(|| self.unsent.take()).is_some()
    }

    pub fn finish(&self) {
        self.has_failed.get().then(|| self.send(&[]));
        self.call("LMSFinish", &[""]);
    }
}

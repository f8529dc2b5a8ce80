//! The run-time of a learning platform, by SCORM 1.2.

use gloo::utils::window;
use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};

/// A session with the platform.
pub struct Platform(JsValue);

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
        let platform = Self(api_above(window().into()).or_else(|| api_above(opener()?))?);
        (platform.call("LMSInitialize", &[""]) == "true").then_some(platform)
    }

    fn call(&self, method: &str, arguments: &[&str]) -> String {
        let arguments: Array = arguments.iter().copied().map(JsValue::from).collect();
        let method = Reflect::get(&self.0, &method.into()).and_then(JsCast::dyn_into::<Function>);
        let answer = method.and_then(|method| method.apply(&self.0, &arguments)).unwrap_or_default();
        // Some platforms answer with a truth value where the standard has a text.
        answer.as_string().or(answer.as_bool().map(|answer| answer.to_string())).unwrap_or_default()
    }

    pub fn get(&self, element: &str) -> String {
        self.call("LMSGetValue", &[element])
    }

    /// Whether the platform took the value.
    pub fn set(&self, element: &str, value: &str) -> bool {
        self.call("LMSSetValue", &[element, value]) == "true"
    }

    /// Whether the platform has stored what was set.
    pub fn commit(&self) -> bool {
        self.call("LMSCommit", &[""]) == "true"
    }

    pub fn finish(&self) {
        self.call("LMSFinish", &[""]);
    }
}

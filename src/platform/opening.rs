//! What the page is opened with.

use gloo::utils::window;
use subsume_drawing::link;
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::store::Area;

use super::release;
use super::storage::store;

/// In the tab's storage: the state that was last given to an entry of the history.
pub const LAST_ENTRY: &str = "subsume.entry";

/// Whether the app is inside another's page, or a learning platform's.
pub fn is_embed() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&', '=']).any(|word| word == "embed") || release::packaged().is_some()
}

/// The address's fragment, or that of a SCORM package.
pub fn fragment() -> String {
    let own = || link::fragment(&window().location().hash().unwrap_or_default());
    release::packaged().unwrap_or_else(own)
}

/// The state of the current entry in the browser's history.
pub fn entry() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// That state as the page starts. Chromium loses it if the address is rewritten while a reload is on its way.
pub fn first_entry() -> Option<String> {
    entry().or_else(|| {
        let load = window().performance()?.get_entries_by_type("navigation").get(0);
        let is_reload = js_sys::Reflect::get(&load, &"type".into()).ok()? == "reload";
        store().browser.read(Area::Tab, LAST_ENTRY).filter(|_| is_reload)
    })
}

/// What the editor takes over from the preview.
#[derive(Default)]
pub struct Handover {
    /// A question for the worker, with its answer.
    pub known: Option<(Request, Response)>,
}

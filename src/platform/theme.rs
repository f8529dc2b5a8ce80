//! Light or dark: the system's choice, until the user makes one.

use gloo::utils::{document_element, window};
use subsume_workspace::store::Area;

use super::storage::store;

const KEY: &str = "subsume.theme";

pub fn is_dark() -> bool {
    let query = || window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let system = || query().is_some_and(|query| query.matches());
    document_element().get_attribute("data-theme").map_or_else(system, |theme| theme == "dark")
}

pub fn toggle() {
    let theme = if is_dark() { "light" } else { "dark" };
    let _ = document_element().set_attribute("data-theme", theme);
    store().browser.write(Area::Lasting, KEY, theme);
}

pub fn restore() {
    if let Some(theme) = store().read(KEY) {
        let _ = document_element().set_attribute("data-theme", &theme);
    }
}

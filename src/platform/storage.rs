//! The browser's local storage, which may be blocked or full.
//!
//! All sites of one origin share it, so each key is written with `@` and this site's path after it. Version 1 wrote
//! keys without a path. Every copy of the site reads those, until it has a value of its own.

use std::cell::Cell;

use gloo::utils::window;
use js_sys::{Function, Promise, Reflect};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

thread_local! {
    static HAS_ASKED_TO_PERSIST: Cell<bool> = const { Cell::new(false) };
}

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

fn own(key: &str) -> String {
    format!("{key}@{}", window().location().pathname().unwrap_or_default().trim_end_matches("index.html"))
}

fn all_keys() -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
}

pub fn read(key: &str) -> Option<String> {
    let storage = storage()?;
    storage.get_item(&own(key)).ok()?.or_else(|| storage.get_item(key).ok()?)
}

/// Whether there was room, and leave, to write it.
pub fn write(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&own(key), value).is_ok())
}

/// Like [`write`], for the user's work. The first time, it asks the browser not to evict this site's storage.
pub fn keep(key: &str, value: &str) -> bool {
    if !HAS_ASKED_TO_PERSIST.replace(true) {
        spawn_local(async { _ = ask("persist").await });
    }
    write(key, value)
}

pub fn remove(key: &str) {
    storage().map(|storage| [storage.remove_item(&own(key)), storage.remove_item(key)]);
}

/// The rest of each key that begins with `prefix`.
pub fn keys(prefix: &str) -> Vec<String> {
    let (path, mut keys) = (own(""), Vec::new());
    for key in all_keys() {
        let rest = key
            .strip_suffix(&path)
            .or((!key.contains("@/")).then_some(&key))
            .and_then(|key| key.strip_prefix(prefix));
        keys.extend(rest.map(String::from).filter(|rest| !keys.contains(rest)));
    }
    keys
}

/// Whether anything that any copy of the site has stored holds `text`.
pub fn mentions(text: &str) -> bool {
    let value = |key: &String| storage()?.get_item(key).ok()?;
    all_keys()
        .iter()
        .filter(|key| key.starts_with("subsume."))
        .filter_map(value)
        .any(|value| value.contains(text))
}

/// Whether the browser has agreed not to evict this site's storage.
pub async fn is_persistent() -> bool {
    ask("persisted").await == Some(true)
}

/// Calls a method of `navigator.storage`, which only secure pages have.
async fn ask(method: &str) -> Option<bool> {
    let manager = Reflect::get(&window().navigator(), &"storage".into()).ok()?;
    let method: Function = Reflect::get(&manager, &method.into()).ok()?.dyn_into().ok()?;
    JsFuture::from(method.call0(&manager).ok()?.dyn_into::<Promise>().ok()?).await.ok()?.as_bool()
}

/// What this tab has kept for a reload.
pub fn read_for_tab(key: &str) -> Option<String> {
    window().session_storage().ok()??.get_item(&own(key)).ok()?
}

pub fn write_for_tab(key: &str, value: &str) {
    window().session_storage().ok().flatten().map(|session| session.set_item(&own(key), value));
}

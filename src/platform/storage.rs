//! The browser's local and session storage, which may be blocked or full.
//!
//! All sites of one origin share them, so each key is written with `@` and this site's path after it. Version 1 wrote
//! keys without a path. Every copy of the site reads those, until it has a value of its own.

use std::cell::Cell;
use std::rc::Rc;

use gloo::utils::{document, window};
use js_sys::{Function, Promise, Reflect};
use subsume_workspace::store::{Area, Browser, Store, is_work};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

thread_local! {
    static STORE: Rc<Store> = Rc::new(Store::new(Box::new(ThisBrowser)));
    static HAS_ASKED_TO_PERSIST: Cell<bool> = const { Cell::new(false) };
}

/// This tab's store.
pub fn store() -> Rc<Store> {
    STORE.with(Rc::clone)
}

struct ThisBrowser;

fn storage(area: Area) -> Option<Storage> {
    if area == Area::Tab { window().session_storage() } else { window().local_storage() }.ok()?
}

fn own(key: &str) -> String {
    format!("{key}@{}", window().location().pathname().unwrap_or_default().trim_end_matches("index.html"))
}

fn all_keys(area: Area) -> Vec<String> {
    let Some(storage) = storage(area) else { return Vec::new() };
    (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
}

impl Browser for ThisBrowser {
    fn read(&self, area: Area, key: &str) -> Option<String> {
        let storage = storage(area)?;
        storage.get_item(&own(key)).ok()?.or_else(|| storage.get_item(key).ok()?)
    }

    /// With the first work, it asks the browser not to evict it. Firefox then asks the user, which ends full screen.
    fn write(&self, area: Area, key: &str, value: &str) -> bool {
        if is_work(key) && document().fullscreen_element().is_none() && !HAS_ASKED_TO_PERSIST.replace(true) {
            spawn_local(async { _ = ask("persist").await });
        }
        storage(area).is_some_and(|storage| storage.set_item(&own(key), value).is_ok())
    }

    fn remove(&self, area: Area, key: &str) {
        storage(area).map(|storage| [storage.remove_item(&own(key)), storage.remove_item(key)]);
    }

    fn keys(&self, area: Area) -> Vec<String> {
        let path = own("");
        let bare =
            |key: String| key.strip_suffix(&path).or((!key.contains("@/")).then_some(&key)).map(String::from);
        all_keys(area).into_iter().filter_map(bare).collect()
    }

    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn random(&self) -> u32 {
        (js_sys::Math::random() * 1e9) as u32
    }
}

/// Whether anything that any copy of the site has stored, or that this tab has yet to store, holds `text`.
pub fn mentions(text: &str) -> bool {
    [Area::Lasting, Area::Tab].into_iter().any(|area| {
        let keys = all_keys(area).into_iter().filter(|key| key.starts_with("subsume."));
        keys.filter_map(|key| storage(area)?.get_item(&key).ok()?).any(|value| value.contains(text))
    })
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

//! Which build of the site this is, and keeping it for use without a network.

use gloo::utils::{document, window};

/// The name that `scripts/build` gave this release. It is empty under `trunk serve`.
pub fn name() -> String {
    let meta = document().query_selector("meta[name=release]").ok().flatten();
    meta.and_then(|meta| meta.get_attribute("content")).unwrap_or_default()
}

/// Registers the service worker, where the browser allows one.
pub fn work_offline() {
    let navigator = window().navigator();
    let is_allowed = js_sys::Reflect::get(&navigator, &"serviceWorker".into())
        .is_ok_and(|container| container.is_object());
    if is_allowed && !name().is_empty() {
        let registration = navigator.service_worker().register("offline.js");
        wasm_bindgen_futures::spawn_local(async move {
            // Without it the app still works, only not offline.
            let _ = wasm_bindgen_futures::JsFuture::from(registration).await;
        });
    }
}

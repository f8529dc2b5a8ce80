//! Which build of the site this is, and keeping it for use without a network.

use gloo::utils::{document, window};
use js_sys::{Array, Uint8Array};
use subsume_classroom::homework::scorm;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use super::files::file;

fn meta(name: &str) -> Option<String> {
    document().query_selector(&format!("meta[name={name}]")).ok()??.get_attribute("content")
}

/// The name that `scripts/build` gave this release. It is empty under `trunk serve`.
pub fn name() -> String {
    meta("release").unwrap_or_default()
}

/// In a SCORM package, the fragment of the link to its assignment.
pub fn packaged() -> Option<String> {
    meta(scorm::META)
}

/// The page's address, without its query and fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split(['?', '#']).next().unwrap_or_default().into()
}

/// A file of the site. It is asked for by this page's release, so that no cache answers with another's.
pub async fn fetch_bytes(path: &str) -> Result<Vec<u8>, JsValue> {
    let release = name();
    let path = if release.is_empty() || path.contains('?') {
        path.into()
    } else {
        format!("{path}?release={release}")
    };
    let response: Response = JsFuture::from(window().fetch_with_str(&path)).await?.unchecked_into();
    if !response.ok() {
        return Err(response.status_text().into());
    }
    Ok(Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec())
}

/// The site's files, each named by its path: those that the service worker keeps, or without one, those
/// that the page names.
pub async fn files() -> Result<Array, JsValue> {
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    let paths: Vec<String> = if name().is_empty() {
        let page = text(fetch_bytes("./").await?);
        let named = page.split(" href=\"./").skip(1).filter_map(|rest| rest.split('"').next());
        let fonts = ["sans", "sans-bold", "italic", "symbols"].map(|font| format!("fonts/{font}.woff2"));
        named.chain(["./", "worker.js", "icon.svg", "manifest.json"]).map(String::from).chain(fonts).collect()
    } else {
        let worker = text(fetch_bytes("offline.js").await?);
        let list = worker.split(['[', ']']).nth(1).unwrap_or_default();
        list.split('"').skip(1).step_by(2).map(String::from).collect()
    };
    let (files, mut names) = (Array::new(), Vec::new());
    for path in &paths {
        let name = if path == "./" { "index.html" } else { path.split('?').next().unwrap_or(path) };
        if !name.is_empty() && !names.contains(&name) {
            names.push(name);
            files.push(&file(name, &fetch_bytes(path).await?));
        }
    }
    Ok(files)
}

/// `navigator.serviceWorker`, where the browser allows one.
fn service_workers() -> Option<web_sys::ServiceWorkerContainer> {
    let container = js_sys::Reflect::get(&window().navigator(), &"serviceWorker".into()).ok()?;
    container.is_object().then(|| container.into())
}

/// Whether the site's files come from the service worker of an earlier visit.
pub fn is_cached() -> bool {
    service_workers().is_some_and(|container| container.controller().is_some())
}

/// Registers the service worker, where the browser allows one.
pub fn work_offline() {
    if let Some(container) = service_workers().filter(|_| !name().is_empty() && packaged().is_none()) {
        let registration = container.register("offline.js");
        wasm_bindgen_futures::spawn_local(async move {
            // Without it the app still works, only not offline.
            let _ = JsFuture::from(registration).await;
        });
    }
}

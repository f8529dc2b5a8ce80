//! The origin and the files of each data graph, so that it can be read again. This tab remembers all that it has met.
//! Large graphs are in IndexedDB too, as `[origin, files]`.

use std::cell::RefCell;
use std::collections::BTreeMap;

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{Array, Promise};
use subsume_jobs::data::Origin;
use subsume_workspace::store::time_of;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const STORE: &str = "graphs";
/// A graph that no draft uses is kept this long, for tabs that are still open.
const GRACE_MILLISECONDS: u64 = 7 * 24 * 3600 * 1000;

thread_local! {
    static REMEMBERED: RefCell<BTreeMap<String, (Origin, Array)>> = RefCell::default();
}

pub fn remember(key: &str, origin: &Origin, files: &Array) {
    REMEMBERED.with_borrow_mut(|all| all.insert(key.into(), (origin.clone(), files.clone())));
}

fn remembered(key: &str) -> Option<(Origin, Array)> {
    REMEMBERED.with_borrow(|all| all.get(key).cloned())
}

async fn outcome(request: &IdbRequest) -> Result<JsValue, JsValue> {
    let settled = Promise::new(&mut |resolve, reject| {
        request.set_onsuccess(Some(&resolve));
        request.set_onerror(Some(&reject));
    });
    JsFuture::from(settled).await?;
    request.result()
}

async fn store() -> Result<IdbObjectStore, JsValue> {
    let opening = window().indexed_db()?.ok_or(JsValue::NULL)?.open_with_u32("subsume", 1)?;
    let request = opening.clone();
    let _upgrade = EventListener::once(&opening, "upgradeneeded", move |_| {
        let _ = request
            .result()
            .and_then(|database| database.unchecked_into::<IdbDatabase>().create_object_store(STORE));
    });
    let database: IdbDatabase = outcome(&opening).await?.unchecked_into();
    let store =
        database.transaction_with_str_and_mode(STORE, IdbTransactionMode::Readwrite)?.object_store(STORE);
    database.close();
    store
}

/// Keeps a graph, and lets go of old ones that no draft names and that Undo cannot bring back.
pub async fn put(key: &str, origin: &Origin, files: &Array) -> Result<(), JsValue> {
    let store = store().await?;
    for old in Array::from(&outcome(&store.get_all_keys()?).await?).iter().filter_map(|key| key.as_string()) {
        if time_of(&old)
            .is_some_and(|made| made.saturating_add(GRACE_MILLISECONDS) < js_sys::Date::now() as u64)
            && remembered(&old).is_none()
            && !super::storage::mentions(&old)
        {
            store.delete(&old.into())?;
        }
    }
    store.put_with_key(&Array::of2(&serde_wasm_bindgen::to_value(origin)?, files), &key.into())?;
    let committed = Promise::new(&mut |resolve, reject| {
        store.transaction().set_oncomplete(Some(&resolve));
        store.transaction().set_onabort(Some(&reject));
    });
    JsFuture::from(committed).await.map(drop)
}

pub async fn get(key: &str) -> Option<(Origin, Array)> {
    if remembered(key).is_none() {
        let record: Array =
            outcome(&store().await.ok()?.get(&key.into()).ok()?).await.ok()?.dyn_into().ok()?;
        remember(key, &serde_wasm_bindgen::from_value(record.get(0)).ok()?, &record.get(1).dyn_into().ok()?);
    }
    remembered(key)
}

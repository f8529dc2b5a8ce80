//! Large data graphs in IndexedDB, each kept as `[origin, files]` so that it can be read again.

use gloo::events::EventListener;
use gloo::utils::window;
use js_sys::{Array, Promise};
use subsume_jobs::data::Origin;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode};

const STORE: &str = "graphs";
/// A graph that no draft uses is kept this long, for undo and for tabs that are still open.
const GRACE_MILLISECONDS: f64 = 7.0 * 24.0 * 3600.0 * 1000.0;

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

/// Keeps a graph, and lets go of old ones that no draft names.
pub async fn put(key: &str, origin: &Origin, files: &Array) -> Result<(), JsValue> {
    let store = store().await?;
    for old in Array::from(&outcome(&store.get_all_keys()?).await?).iter().filter_map(|key| key.as_string()) {
        if super::age_of(&old).is_some_and(|made| made + GRACE_MILLISECONDS < js_sys::Date::now())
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
    let record: Array = outcome(&store().await.ok()?.get(&key.into()).ok()?).await.ok()?.dyn_into().ok()?;
    Some((serde_wasm_bindgen::from_value(record.get(0)).ok()?, record.get(1).dyn_into().ok()?))
}

//! The message loop that both workers run. A job arrives as `[request, files]`.

use gloo::events::EventListener;
use js_sys::Array;
use serde::{Serialize, de::DeserializeOwned};
use subsume_jobs::Message;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub fn post<Response: Serialize>(message: &Message<Response>) {
    let value = serde_wasm_bindgen::to_value(message).expect("a message is plain data");
    scope().post_message(&value).expect("plain data can be posted");
}

/// Answers every job with `handle`, which gets the request and its files.
pub fn serve<Request: DeserializeOwned, Response: Serialize>(
    mut handle: impl FnMut(Request, Array) -> Response + 'static,
) {
    console_error_panic_hook::set_once();
    EventListener::new(&scope(), "message", move |event| {
        let job: Array = event.unchecked_ref::<MessageEvent>().data().unchecked_into();
        post(&match serde_wasm_bindgen::from_value(job.get(0)) {
            Ok(request) => Message::Done(handle(request, job.get(1).unchecked_into())),
            Err(error) => Message::Failed(error.to_string()),
        });
    })
    .forget();
    post(&Message::<Response>::Ready);
}

//! What the program does when it is started in a worker. A job arrives as `[request, files]`.

mod classroom;
mod data;
mod patterns;

use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use subsume_jobs::Message;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::platform::packet::Packet;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message<Packet>) {
    let value = serde_wasm_bindgen::to_value(message).expect("a message is plain data");
    scope().post_message(&value).expect("plain data can be posted");
}

/// Answers jobs of the sort that the worker's address names.
pub fn serve() {
    console_error_panic_hook::set_once();
    let is_named = |name| scope().location().search().contains(name);
    EventListener::new(&scope(), "message", move |event| {
        let job: Array = event.unchecked_ref::<MessageEvent>().data().unchecked_into();
        let request = Packet(job.get(0).unchecked_into::<Uint8Array>());
        wasm_bindgen_futures::spawn_local(async move {
            let response = if is_named("name=data") {
                data::answer(request, job.get(1).unchecked_into()).await
            } else if is_named("name=classroom") {
                classroom::answer(request, job.get(1).unchecked_into()).await
            } else {
                patterns::answer(request).await
            };
            post(&response.map_or_else(Message::Failed, Message::Done));
        });
    })
    .forget();
    post(&Message::Ready);
}

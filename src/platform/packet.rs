//! A request or a response on its way between the page and a worker. It travels as bytes, which
//! take less code and less of the main thread's time than a tree of JavaScript objects.

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Packet(#[serde(with = "serde_wasm_bindgen::preserve")] pub Uint8Array);

impl Packet {
    pub fn new(value: &impl Serialize) -> Self {
        Self(postcard::to_allocvec(value).expect("a job is plain data")[..].into())
    }

    pub fn open<T: DeserializeOwned>(&self) -> Result<T, String> {
        postcard::from_bytes(&self.0.to_vec())
            .map_err(|_| "A worker's message could not be read. This is a bug in Subsume.".into())
    }
}

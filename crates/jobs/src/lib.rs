//! Everything that the page does off its main thread, as plain functions on plain messages.

pub mod classroom;
pub mod data;
pub mod patterns;

use serde::{Deserialize, Serialize};

/// What a worker sends to the page.
#[derive(Debug, Serialize, Deserialize)]
pub enum Message<Response> {
    /// The worker has loaded, and listens.
    Ready,
    /// The share of the current job that is done, from 0 to 1.
    Progress(f64),
    /// The answer to the current job.
    Done(Response),
    /// The current job could not be read.
    Failed(String),
}

//! The drawing crate's tests through its public interface.

#![cfg(not(target_family = "wasm"))]

mod causes;
mod edits;
mod evidence;
mod explanations;
mod exports;
#[expect(dead_code, reason = "only the pairs are needed here")]
#[path = "../../../engine/tests/engine/support/generate.rs"]
mod generate;
mod gestures;
mod legibility;
mod links;
mod proofs;
mod questions;
mod random_gestures;
#[expect(dead_code, reason = "only the matcher is needed here")]
#[path = "../../../engine/tests/engine/support/reference.rs"]
mod reference;
mod references;
mod rereading;
mod rooms;
mod scenes;
mod sentences;
mod stages;
mod summaries;
mod support;
mod text;

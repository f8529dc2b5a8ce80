//! The drawing crate's tests through its public interface.

#![cfg(not(target_family = "wasm"))]

mod causes;
mod edits;
mod explanations;
mod exports;
mod gestures;
mod links;
mod proofs;
mod questions;
mod random_gestures;
mod rereading;
mod scenes;
mod specimens;
mod support;
mod text;

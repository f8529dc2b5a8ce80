//! The drawing crate's tests through its public interface.

mod edits;
mod exports;
mod links;
mod scenes;
mod support;
mod text;

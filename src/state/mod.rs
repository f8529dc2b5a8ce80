//! The model. Each part is a `Copy` bundle of signals that components take from the context.

pub mod analysis;
pub mod asking;
pub mod editor;
pub mod notices;
pub mod saving;
pub mod shell;

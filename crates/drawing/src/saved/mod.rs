//! A document as text: its file format, and the link that wraps it.

pub mod format;
pub mod link;

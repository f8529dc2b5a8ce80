//! Reads data graphs from other tools' files, and writes graphs and match results.

mod collector;
mod error;
mod export;
mod file;
mod import;
mod json;
pub mod limits;
mod lines;
mod summary;

pub use error::Error;
pub use export::{EdgeJson, graph_json, matches_csv, matches_json};
pub use file::{File, decode_text};
pub use import::{Import, import};
pub use summary::{FileSummary, Note, Summary};

//! Reads data graphs from other tools' files, and writes graphs and match results.
//!
//! [`import()`] recognises tables and workbooks, GraphML, GEXF, GML, node-link and arrows.app JSON, Cypher
//! scripts, and Subsume's own JSON and notation. Whatever it guesses or leaves out is in the [`Summary`].
//! Nothing here needs a file system, a thread or a clock.
//!
//! ```
//! use subsume_formats::{File, import};
//!
//! let file = |name: &str, text: &str| File { name: name.into(), bytes: text.into() };
//! let files = [
//!     file("knows.csv", ":START_ID,:END_ID\nada,bo\nada,nobody"),
//!     file("people.csv", ":ID;:LABEL;height:float\nada;Person;1,65\nbo;Person;1,8"),
//! ];
//! let import = import(&files, &mut |_| {})?;
//! assert_eq!(import.graph.edges().collect::<Vec<_>>(), [(0, "knows", 1)]);
//! assert_eq!(import.graph.attribute(0, "height").unwrap().to_string(), "1.65");
//! assert_eq!(import.summary.skipped[0].rows, [3]);
//! # Ok::<(), subsume_formats::Error>(())
//! ```

mod collector;
mod elements;
mod encoding;
mod error;
mod export;
mod file;
mod gml;
mod import;
mod json;
mod labels;
pub mod limits;
mod lines;
mod names;
mod notation;
mod notes;
mod parts;
mod reading;
mod recognise;
mod script;
mod summary;
mod table;
mod tokens;
mod values;
mod xml;

pub use error::Error;
pub use export::{graph_json, matches_csv, matches_json, push_row};
pub use file::{File, decode_text, decode_with_guess};
pub use import::{Import, import, import_leniently, outline_tables};
pub use json::{ArrowsPattern, arrows_pattern};
pub use notes::Note;
pub use reading::{Choices, ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole};
pub use summary::{FileSummary, Summary};

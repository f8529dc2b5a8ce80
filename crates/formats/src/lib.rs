//! Reads data graphs from other tools' files, and writes graphs and match results.
//!
//! [`import()`] recognises tables and workbooks, GraphML, GEXF, GML, node-link and arrows.app JSON, Cypher
//! scripts, and Subsume's own JSON and notation. Where a file has two readings, it returns an open question with
//! the graph. Nothing here needs a file system, a thread or a clock.
//!
//! ```
//! use subsume_formats::{Choices, File, import};
//!
//! let file = |name: &str, text: &str| File { name: name.into(), bytes: text.into() };
//! let files = [
//!     file("knows.csv", ":START_ID,:END_ID\nada,bo\nada,nobody"),
//!     file("people.csv", ":ID;:LABEL;height:float\nada;Person;1,65\nbo;Person;1,8"),
//! ];
//! let import = import(&files, &Choices::default(), &mut |_| {})?;
//! assert_eq!(import.graph.edges().collect::<Vec<_>>(), [(0, "knows", 1)]);
//! assert_eq!(import.graph.attribute(0, "height").unwrap().to_string(), "1.65");
//! assert!(import.questions.iter().any(|question| question.cause.contains("`nobody`")));
//! # Ok::<(), subsume_formats::Error>(())
//! ```

mod choices;
mod collector;
mod elements;
mod error;
mod export;
mod file;
mod former;
mod gml;
mod import;
mod json;
mod labels;
pub mod limits;
mod lines;
mod names;
mod notation;
mod parts;
mod reading;
mod recognise;
mod script;
mod summary;
mod table;
mod values;
mod xml;

pub use choices::{Choices, is_called};
pub use error::Error;
pub use export::{graph_json, matches_csv, matches_json, push_row};
pub use file::{File, composed, decode_text};
pub use import::{Import, import};
pub use json::{ArrowsPattern, arrows_pattern};
pub use reading::{ColumnReading, ColumnRole, ColumnType, ENCODINGS, TableReading, TableRole, Word};
pub use summary::{FileSummary, Note, Summary};

//! Why a file cannot be read.

use std::fmt;

use serde::{Deserialize, Serialize};
use subsume_engine::asking::Reading;

use crate::limits;
use crate::lines::NO_ROW;

/// What to do with RDF, in any of its forms.
pub(crate) const TRIPLES: &str =
    "export its triples as a CSV table with the columns Source, Label and Target";

/// Why a file cannot be read. It is displayed as `file:line: message`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    /// The file's name; empty if there was no file.
    pub file: String,
    /// The line, counted from 1, unless the whole file is at fault.
    pub line: Option<usize>,
    /// What is wrong, and what to do about it.
    pub message: String,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}:{line}: {}", self.file, self.message),
            None if self.file.is_empty() => write!(out, "{}", self.message),
            None => write!(out, "{}: {}", self.file, self.message),
        }
    }
}

impl std::error::Error for Error {}

/// An [`Error`] that does not know its file yet.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub line: Option<usize>,
    pub message: String,
    /// Whether the file is simply not a graph, as opposed to a broken one.
    pub is_foreign: bool,
    /// The choices under which it may be one.
    pub readings: Vec<Reading>,
    /// The byte of a script, until its line is known.
    pub offset: Option<usize>,
}

impl From<subsume_cypher::Fault> for Fault {
    fn from(fault: subsume_cypher::Fault) -> Self {
        Self { offset: Some(fault.span.start), ..Self::whole(fault.message) }
    }
}

impl Fault {
    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::whole(message) }
    }

    pub fn whole(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into(), is_foreign: false, readings: Vec::new(), offset: None }
    }

    pub fn foreign(message: impl Into<String>) -> Self {
        Self { is_foreign: true, ..Self::whole(message) }
    }

    /// The refusal of a format that is known, but not read.
    pub fn not_read(format: &str, advice: &str) -> Self {
        Self::foreign(format!("this is {format}, which Subsume does not read; {advice}"))
    }

    pub fn too_deep(line: usize) -> Self {
        Self::at(line, format!("the nesting is deeper than the limit of {} levels", limits::NESTING))
    }

    pub fn too_many_edges(line: usize) -> Self {
        let limit = limits::EDGES / 1_000_000;
        Self::at(line, format!("there are more edges than the limit of {limit} million"))
    }

    pub fn within(self, file: &str) -> Error {
        Error { file: file.into(), line: self.line.filter(|&line| line != NO_ROW), message: self.message }
    }
}

/// A user's text inside a message: in backticks, short, and without control characters.
#[derive(Clone, Copy)]
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.0.char_indices().nth(60).map_or(self.0.len(), |(at, _)| at);
        let more = if end < self.0.len() { "…" } else { "" };
        match &self.0[..end] {
            text if text.contains(char::is_control) => {
                write!(out, "`{}{more}`", text.replace(char::is_control, " "))
            }
            text => write!(out, "`{text}{more}`"),
        }
    }
}

//! Why a file cannot be read.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{File, limits};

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
#[derive(Debug)]
pub(crate) struct Fault {
    line: Option<usize>,
    message: String,
}

impl Fault {
    pub fn at(line: usize, message: impl Into<String>) -> Self {
        Self { line: Some(line), message: message.into() }
    }

    pub fn whole(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    pub fn too_deep(line: usize) -> Self {
        Self::at(line, format!("the nesting is deeper than the limit of {} levels", limits::NESTING))
    }

    pub fn too_many_edges(line: usize) -> Self {
        Self::at(
            line,
            format!("there are more edges than the limit of {} million", limits::EDGES / 1_000_000),
        )
    }

    pub fn within(self, file: &File) -> Error {
        Error { file: file.name.clone(), line: self.line, message: self.message }
    }
}

/// A user's text inside a message: in backticks, short, and without control characters.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = self.0.char_indices().nth(60).map_or(self.0.len(), |(at, _)| at);
        let more = if end < self.0.len() { "…" } else { "" };
        write!(out, "`{}{more}`", self.0[..end].replace(char::is_control, " "))
    }
}

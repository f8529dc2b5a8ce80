//! Mistakes in a text, with their place.

use std::fmt;
use std::ops::Range;

pub(super) const NO_OR: &str =
    "there is no `or`: all that is written must hold. Write one pattern for each alternative";

/// A stretch of the text, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

/// A mistake whose line and column have not been worked out yet.
pub(super) struct Fault {
    span: Span,
    message: String,
}

impl Fault {
    pub fn new(span: Span, message: impl ToString) -> Self {
        Self { span, message: message.to_string() }
    }

    pub fn locate(self, text: &str) -> Error {
        let before = text[..self.span.start].trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let lines = || before.split(['\n', '\r']);
        Error {
            line: lines().count(),
            column: lines().next_back().map_or(0, |line| line.chars().count()) + 1,
            span: self.span.start..self.span.end,
            message: self.message,
        }
    }
}

/// A mistake in the notation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The bytes at fault.
    pub span: Range<usize>,
    /// What is wrong, and what to write instead.
    pub message: String,
}

impl Error {
    /// A mistake at the bytes `span` of `text`, for readers of other languages. The span is cut to fit the text.
    pub fn at(text: &str, span: Range<usize>, message: impl ToString) -> Self {
        let fitted = |place: usize| (0..=place.min(text.len())).rfind(|&place| text.is_char_boundary(place));
        let [start, end] = [span.start, span.end.max(span.start)].map(|place| fitted(place).unwrap_or(0));
        Fault::new(Span { start, end }, message).locate(text)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for Error {}

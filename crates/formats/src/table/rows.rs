//! Delimited text to rows of cells.
//!
//! This is RFC 4180, with what general CSV readers lack: a quote may follow padding, a quote that
//! is never closed is an error and does not swallow rows, and lines count under any line end.

use std::borrow::Cow;

use crate::error::Fault;
use crate::limits;
use crate::lines::Lines;

/// A row that has something in it.
#[derive(Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    /// The cells, without quotes and padding.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// A cell, which is empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().map(|cell| &**cell).enumerate().filter(|(_, cell)| !cell.is_empty())
    }
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    text: &'a str,
    pub delimiter: u8,
    offset: usize,
    line: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { text, delimiter, offset: 0, line: 1 }
    }

    /// How many bytes have been read, and how many there are.
    pub fn position(&self) -> (usize, usize) {
        (self.offset, self.text.len())
    }

    /// No more rows than this are left. It takes a fraction of the time of reading them.
    pub fn most_left(&self) -> usize {
        let rest = &self.text.as_bytes()[self.offset..];
        let ends = rest.iter().zip(rest.iter().skip(1));
        1 + ends.filter(|&(&byte, &next)| (byte == b'\n') | (byte == b'\r') & (next != b'\n')).count()
    }

    /// Fills `row` with the next row that is not empty. Returns false at the end.
    pub fn read(&mut self, row: &mut Row<'a>) -> Result<bool, Fault> {
        while self.offset < self.text.len() {
            row.line = self.line;
            row.cells.clear();
            loop {
                if row.cells.len() == limits::COLUMNS {
                    let message = format!("this row has more cells than the limit of {}", limits::COLUMNS);
                    return Err(Fault::at(row.line, message));
                }
                row.cells.push(self.cell()?);
                if !self.eat(self.delimiter) {
                    break;
                }
            }
            self.eat(b'\r');
            self.eat(b'\n');
            self.line += 1;
            if row.filled().next().is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.text.as_bytes().get(self.offset) == Some(&byte);
        self.offset += usize::from(found);
        found
    }

    fn cell(&mut self) -> Result<Cow<'a, str>, Fault> {
        let rest = &self.text[self.offset..];
        let bare = self.up_to_separator(rest);
        let cell = unpadded(bare);
        // Spreadsheets keep digits as text by writing `="007"`.
        if cell.starts_with('"') || cell.starts_with("=\"") {
            let start = bare.find('"').unwrap_or_default() + 1;
            if let Some((content, length)) = self.quoted(&rest[start..])? {
                self.offset += start + length;
                return Ok(content);
            }
        }
        self.offset += bare.len();
        Ok(cell.into())
    }

    /// The content and length of a cell, given the text after its opening quote. `None` for a cell
    /// such as `"Al" Smith`, whose quotes are its own.
    fn quoted(&mut self, text: &'a str) -> Result<Option<(Cow<'a, str>, usize)>, Fault> {
        let line = self.line;
        let unclosed = || Fault::at(line, "a quote opens a cell here, and no quote closes that cell");
        let mut end = text.find('"').ok_or_else(unclosed)?;
        while text[end + 1..].starts_with('"') {
            end += 2 + text[end + 2..].find('"').ok_or_else(unclosed)?;
        }
        let (content, after) = (&text[..end], self.up_to_separator(&text[end + 1..]));
        let line_ends = Lines::new(content.as_bytes()).at(end) - 1;
        if !unpadded(after).is_empty() {
            return if line_ends == 0 { Ok(None) } else { Err(unclosed()) };
        }
        self.line += line_ends;
        let content = match unpadded(content) {
            plain if !plain.contains(['"', '\r']) => plain.into(),
            escaped => escaped.replace("\"\"", "\"").replace("\r\n", "\n").replace('\r', "\n").into(),
        };
        Ok(Some((content, end + 1 + after.len())))
    }

    fn up_to_separator(&self, text: &'a str) -> &'a str {
        let end = text.bytes().position(|byte| byte == self.delimiter || byte == b'\n' || byte == b'\r');
        &text[..end.unwrap_or(text.len())]
    }
}

fn unpadded(cell: &str) -> &str {
    cell.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
    })
}

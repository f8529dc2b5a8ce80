//! Delimited text to rows of cells.
//!
//! This is RFC 4180, with what general CSV readers lack: a quote may follow padding, a quote that
//! is never closed is an error and does not swallow rows, and lines count under any line end.

use std::borrow::Cow;

use crate::error::Fault;
use crate::limits;
use crate::lines::Lines;

/// A row that has something in it.
#[derive(Clone, Default)]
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
    /// A space stands for any run of spaces and tabs.
    pub delimiter: u8,
    /// Whether a line that starts with `#` or `%` is a comment.
    pub has_comments: bool,
    /// Whether `\"` is a quote inside a quoted cell.
    pub has_escapes: bool,
    /// Whether a row counts as one line, whatever its cells hold.
    pub is_sheet: bool,
    /// How many cells so far began with a quote and went on after the closing one.
    pub stray_quotes: usize,
    offset: usize,
    line: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        let (has_comments, has_escapes, is_sheet) = (false, false, false);
        Self { text, delimiter, has_comments, has_escapes, is_sheet, stray_quotes: 0, offset: 0, line: 1 }
    }

    /// The text that has not been read.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The last line that has anything in it, and the rows before that.
    pub fn split_last(&self) -> Option<(Row<'a>, Self)> {
        let is_blank = |character: char| character.is_whitespace() || character == self.delimiter.into();
        let offset = self.offset + self.rest().trim_end_matches(is_blank).rfind(['\n', '\r'])? + 1;
        let mut last = Row::default();
        Self { offset, ..self.clone() }.read(&mut last).ok()?;
        Some((last, Self { text: &self.text[..offset], ..self.clone() }))
    }

    /// The rows up to the end, or up to a fault.
    pub fn sound(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let mut rows = self.clone();
        std::iter::from_fn(move || {
            let mut row = Row::default();
            rows.read(&mut row).ok()?.then_some(row)
        })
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
            if self.has_comments && self.rest().trim_start_matches(' ').starts_with(['#', '%']) {
                self.offset += self.line_left().len();
            }
            loop {
                if row.cells.len() == limits::COLUMNS {
                    let message = format!("this row has more cells than the limit of {}", limits::COLUMNS);
                    return Err(Fault::at(row.line, message));
                }
                if self.delimiter == b' ' {
                    let Some(word) = self.word()? else { break };
                    row.cells.push(word);
                } else {
                    row.cells.push(self.cell()?);
                    if !self.eat(self.delimiter) {
                        break;
                    }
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

    fn line_left(&self) -> &'a str {
        self.rest().split(['\n', '\r']).next().unwrap_or_default()
    }

    /// The next cell of a line that is parted by spaces. NetworkX ends one with `{'weight': 2}`.
    fn word(&mut self) -> Result<Option<Cow<'a, str>>, Fault> {
        while self.eat(b' ') || self.eat(b'\t') {}
        let word = match self.rest().as_bytes().first() {
            None | Some(b'\n' | b'\r') => return Ok(None),
            Some(b'"') => return self.cell().map(Some),
            Some(b'{') => self.line_left(),
            _ => self.rest().split([' ', '\t', '\n', '\r']).next().unwrap_or_default(),
        };
        self.offset += word.len();
        Ok(Some(word.into()))
    }

    #[inline(always)]
    fn cell(&mut self) -> Result<Cow<'a, str>, Fault> {
        let bare = self.up_to_separator(self.rest());
        let is_plain = |byte: &u8| byte.is_ascii_graphic() && !matches!(byte, b'"' | b'=');
        if bare.as_bytes().first().is_none_or(is_plain) && bare.as_bytes().last().is_none_or(is_plain) {
            self.offset += bare.len();
            return Ok(bare.into());
        }
        self.marked_cell(bare)
    }

    /// The cell that starts with `bare`, which may have padding or quotes.
    fn marked_cell(&mut self, bare: &'a str) -> Result<Cow<'a, str>, Fault> {
        let (rest, cell) = (self.rest(), unpadded(bare));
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
        let mut end = 0;
        loop {
            match text.as_bytes().get(end..).unwrap_or_default() {
                [] => return Err(unclosed()),
                [b'"', b'"', ..] => end += 2,
                [b'\\', ..] if self.has_escapes => end += 2,
                [b'"', ..] => break,
                _ => end += 1,
            }
        }
        let (content, after) = (&text[..end], self.up_to_separator(&text[end + 1..]));
        let line_ends = Lines::new(content.as_bytes()).at(end) - 1;
        if !unpadded(after).is_empty() {
            self.stray_quotes += 1;
            return if line_ends == 0 { Ok(None) } else { Err(unclosed()) };
        }
        self.line += if self.is_sheet { 0 } else { line_ends };
        let content = match unpadded(content) {
            plain if !plain.contains(['"', '\r', '\\']) => plain.into(),
            escaped => self.unescaped(escaped).replace("\r\n", "\n").replace('\r', "\n").into(),
        };
        Ok(Some((content, end + 1 + after.len())))
    }

    fn unescaped(&self, content: &str) -> String {
        let (mut plain, mut characters) = (String::new(), content.chars().peekable());
        while let Some(character) = characters.next() {
            let is_escape = character == '"' || character == '\\' && self.has_escapes;
            let escaped = characters.next_if(|&next| is_escape && (next == '"' || next == character));
            plain.push(escaped.unwrap_or(character));
        }
        plain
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

//! Delimited text to rows of cells: the `csv` crate's, without their padding, and with their lines.

use std::iter;

use csv::{Reader, ReaderBuilder, StringRecord};
use subsume_engine::asking::{Flag, Reading};

use crate::error::Fault;
use crate::limits;

pub(super) const DELIMITERS: &[u8] = b",;\t|";

/// A row that has something in it.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub line: usize,
    pub cells: StringRecord,
}

impl Row {
    /// A cell, which is empty if the row ends before it.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty())
    }
}

/// The text of some rows.
#[derive(Clone, Copy)]
pub(crate) struct Body<'a> {
    pub(super) text: &'a str,
    /// A space stands for any run of spaces and tabs.
    pub(super) delimiter: u8,
    /// Whether a line that starts with `#` or `%` is a comment.
    pub(super) has_comments: bool,
    /// Whether it is a workbook's sheet, with commas between its cells, and one line for each row.
    pub(super) is_sheet: bool,
    line: usize,
}

impl<'a> Body<'a> {
    pub fn new(text: &'a str, is_sheet: bool) -> Self {
        Self { text, delimiter: b',', has_comments: false, is_sheet, line: 1 }
    }

    pub(super) fn parted_by(self, delimiter: u8) -> Self {
        Self { delimiter, ..self }
    }

    /// Refuses a line that is too wide under whichever of its delimiters is meant.
    pub fn check_width(self) -> Result<(), Fault> {
        if self.text.as_bytes().chunks_exact(limits::COLUMNS / 2).all(|chunk| chunk.contains(&b'\n')) {
            return Ok(());
        }
        let is_too_wide = |line: &str| {
            let count =
                |&mark| line.split('"').step_by(2).flat_map(str::bytes).filter(|&own| own == mark).count();
            DELIMITERS.iter().map(count).filter(|&count| count > 0).min() >= Some(limits::COLUMNS)
        };
        let found = self.text.lines().position(|line| line.len() >= limits::COLUMNS && is_too_wide(line));
        found.map_or(Ok(()), |at| Err(too_wide(at + 1)))
    }

    pub(super) fn rows(self) -> Rows<'a> {
        let mut builder = ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter);
        Rows { reader: builder.from_reader(self.text.as_bytes()), body: self, inner_lines: 0, plain_until: 0 }
    }

    /// The rows up to the end, or up to a fault.
    pub(super) fn sound(self) -> impl Iterator<Item = Row> + use<'a> {
        let (mut rows, mut row) = (self.rows(), Row::default());
        iter::from_fn(move || rows.read(&mut row).ok()?.then(|| row.clone()))
    }

    /// The last line that has anything in it, and the rows before that.
    pub(super) fn split_last(self) -> Option<(Row, Self)> {
        let is_blank = |character: char| character.is_whitespace() || character == self.delimiter.into();
        let (above, last) = self.text.split_at(self.text.trim_end_matches(is_blank).rfind('\n')? + 1);
        let line = self.line + above.bytes().filter(|&byte| byte == b'\n').count();
        Some((Self { text: last, line, ..self }.sound().next()?, Self { text: above, ..self }))
    }
}

pub(super) struct Rows<'a> {
    reader: Reader<&'a [u8]>,
    body: Body<'a>,
    /// The line ends inside a sheet's cells so far.
    inner_lines: usize,
    /// From the next row up to this byte there is no quote and no padding.
    plain_until: usize,
}

impl<'a> Rows<'a> {
    /// What has not been read.
    #[inline]
    pub fn rest(&self) -> Body<'a> {
        let at = self.reader.position();
        let line = self.body.line + at.line() as usize - 1 - self.inner_lines;
        Body { text: &self.body.text[at.byte() as usize..], line, ..self.body }
    }

    /// Whether the row of this `length` that was read last is known to need no tidying.
    fn is_plain(&mut self, length: usize) -> bool {
        const CHUNK: usize = 256;
        let (end, delimiter) = (self.reader.position().byte() as usize, self.body.delimiter);
        let is_plain = |byte: u8| {
            (b'#'..=b'~').contains(&byte) | (byte == b'\r') | (byte == b'\n') | (byte == delimiter)
        };
        if end > self.plain_until {
            let ahead = self.body.text.as_bytes()[end - length..].chunks(CHUNK).take(16);
            let plain = ahead.take_while(|chunk| chunk.iter().fold(true, |all, &byte| all & is_plain(byte)));
            self.plain_until = end - length + CHUNK * plain.count();
        }
        end <= self.plain_until
    }

    /// Fills `row` with the next row that is not empty. Returns false at the end.
    pub fn read(&mut self, row: &mut Row) -> Result<bool, Fault> {
        loop {
            let Body { text, line, delimiter, has_comments, is_sheet } = self.rest();
            if !self.reader.read_record(&mut row.cells).map_err(|error| Fault::at(line, error.to_string()))? {
                return Ok(false);
            }
            let read = &text[..text.len() - self.rest().text.len()];
            let blank = read.bytes().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
            let written = &read[blank..];
            row.line = line + read.bytes().take(blank).filter(|&end| end == b'\n').count();
            if row.cells.len() > limits::COLUMNS {
                return Err(too_wide(row.line));
            } else if has_comments && written.trim_start().starts_with(['#', '%']) {
                continue;
            }
            self.inner_lines += if is_sheet { row.cells.as_slice().matches('\n').count() } else { 0 };
            if delimiter == b' ' || !self.is_plain(read.len()) && !is_tidy(&row.cells, written, delimiter) {
                row.cells = tidy(row, written, delimiter)?;
            }
            if !row.cells.as_slice().is_empty() {
                return Ok(true);
            }
        }
    }
}

/// Whether no cell has padding or a quote in it, and each quote that is `written` stands at an end of its cell.
fn is_tidy(cells: &StringRecord, written: &str, delimiter: u8) -> bool {
    let mut rest = written.as_bytes();
    let is_plain = |cell: &str| {
        let is_quoted = rest.first() == Some(&b'"');
        let (own, after) = rest.split_at_checked(cell.len() + 2 * usize::from(is_quoted)).unwrap_or_default();
        rest = after.get(1..).unwrap_or_default();
        let is_closed = own.last() == Some(&b'"')
            && after.first().is_none_or(|next| [delimiter, b'\r', b'\n'].contains(next));
        (!is_quoted || is_closed) && unpadded(cell).len() == cell.len()
    };
    !cells.as_slice().contains('"') && !cells.as_slice().contains('\r') && cells.iter().all(is_plain)
}

/// A row's cells without padding. The library forgives any misplaced quote, so each cell is held against the
/// row as it is `written`.
fn tidy(row: &Row, written: &str, delimiter: u8) -> Result<StringRecord, Fault> {
    let (mut cells, mut all, mut rest) = (StringRecord::new(), row.cells.iter(), written);
    let escape = written.find("\\\"").unwrap_or(usize::MAX);
    while let Some(cell) = all.next() {
        let is_quoted = rest.starts_with('"');
        let mut length = cell.len() + if is_quoted { 2 + cell.matches('"').count() } else { 0 };
        let bare = |length| unpadded(rest.get(..length).unwrap_or_default());
        // A quote may follow padding, and spreadsheets keep digits as text by writing `="007"`.
        let opens = !is_quoted && (bare(length).starts_with('"') || cell.starts_with("=\""));
        let mut quotes = if opens { cell.matches('"').count() } else { 0 };
        while quotes % 2 == 1 {
            let more = all.next().ok_or_else(|| misquoted(row, written))?;
            (length, quotes) = (length + 1 + more.len(), quotes + more.matches('"').count());
        }
        let own = bare(length);
        match own.trim_start_matches('=').strip_prefix('"').and_then(|own| own.strip_suffix('"')) {
            Some(inside) if (is_quoted || opens) && !inside.split("\"\"").any(|part| part.contains('"')) => {
                match unpadded(inside) {
                    plain if !plain.contains(['"', '\r']) => cells.push_field(plain),
                    inside => cells.push_field(&inside.replace("\"\"", "\"").replace("\r\n", "\n")),
                }
            }
            _ if is_quoted
                && (own.is_empty()
                    || own.contains('\n')
                    || own.contains("\\\"")
                    || own.matches('"').count() % 2 == 1) =>
            {
                return Err(misquoted(row, written));
            }
            _ if own.ends_with('"') && !own.starts_with('"') && escape < written.len() - rest.len() => {
                return Err(misquoted(row, written));
            }
            // NetworkX ends a line with `{'weight': 2}`.
            _ if delimiter == b' ' && own.starts_with('{') => {
                cells.push_field(rest.trim_end());
                break;
            }
            _ if delimiter == b' ' => cells.extend(own.split_whitespace()),
            _ => cells.push_field(own),
        }
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    Ok(cells)
}

fn misquoted(row: &Row, written: &str) -> Fault {
    if !written.contains("\\\"") {
        return Fault::at(row.line, "a quote opens a cell here, and no quote closes that cell");
    }
    let message = "a backslash stands before a quote, where CSV doubles the quote";
    let reading =
        Reading::new("Read \\\" as a quote inside a cell", Flag::new("choose", "", "quotes", "backslash"));
    Fault { readings: vec![reading], is_foreign: true, ..Fault::at(row.line, message) }
}

fn too_wide(line: usize) -> Fault {
    Fault::at(line, format!("this row has more cells than the limit of {}", limits::COLUMNS))
}

#[inline]
fn unpadded(cell: &str) -> &str {
    match cell.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => cell,
        _ => cell.trim_matches(|own: char| own.is_whitespace() || matches!(own, '\u{feff}' | '\u{200b}')),
    }
}

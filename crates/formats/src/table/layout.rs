//! Finding a table in a text: its delimiter, its header, and what stands above that.

use std::cmp::Reverse;

use super::header::{Dialect, Header};
use super::rows::{Row, Rows};
use crate::collector::Collector;
use crate::error::Fault;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;

/// A header, and the rows below it.
#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub(super) header: Header,
    pub(super) body: Rows<'a>,
    /// The lines of the rows above the header.
    pub(super) titles: Vec<usize>,
}

impl<'a> Table<'a> {
    /// Finds the first row that is a header, under the delimiter that gives it most columns.
    pub fn find(text: &'a str) -> Option<Self> {
        let declared = match text.trim_start_matches('"').as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter @ (b'\t' | b' '..=b'~'), ..] => {
                Some(*delimiter)
            }
            _ => None,
        };
        let tables =
            declared.into_iter().chain(DELIMITERS).filter_map(|delimiter| Self::under(text, delimiter));
        let mut table =
            tables.min_by_key(|table| (table.header.line, Reverse(table.header.columns.len())))?;
        table.titles.retain(|&line| line > 1 || declared.is_none());
        Some(table)
    }

    fn under(text: &'a str, delimiter: u8) -> Option<Self> {
        let (mut body, mut row) = (Rows::new(text, delimiter), Row::default());
        let (mut titles, mut widest) = (Vec::new(), 0);
        while titles.len() <= TITLE_ROWS && body.read(&mut row).ok()? {
            let width = row.filled().count();
            // Gephi's words are ordinary ones. Below a row that is as wide, `ID` is somebody's data.
            let stands_out = |header: &Header| {
                header.dialect != Dialect::Gephi || header.ends().is_some() || widest < width.max(2)
            };
            if let Some(header) = Header::parse(&row).filter(stands_out) {
                return Some(Self { header, body, titles });
            }
            titles.push(row.line);
            if !row.cell(0).starts_with('#') {
                widest = widest.max(width);
            }
        }
        None
    }

    /// Whether the header has the marks of Neo4j or Gremlin, which no row of data has by chance.
    pub fn is_marked(&self) -> bool {
        self.header.dialect != Dialect::Gephi
    }

    /// Whether there is nothing but a header.
    pub fn is_bare(&self) -> bool {
        matches!(self.body.clone().read(&mut Row::default()), Ok(false))
    }

    /// The table that this header makes of a text that has none.
    pub fn over<'b>(&self, text: &'b str) -> Table<'b> {
        Table { header: self.header.clone(), body: Rows::new(text, self.body.delimiter), titles: Vec::new() }
    }

    /// Whether a row's cells stand under the columns that they belong to.
    pub(super) fn holds(&self, row: &Row) -> bool {
        row.cells.iter().skip(self.header.columns.len()).all(|cell| cell.is_empty())
            && !self.header.is_repeated_by(row)
    }

    /// Visits the rows that hold data, and notes the others.
    pub(super) fn each_row(
        &self,
        collector: &mut Collector,
        visit: &mut dyn FnMut(&Row, &mut Collector) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let (mut rows, mut row) = (self.body.clone(), Row::default());
        while rows.read(&mut row)? {
            let (done, total) = rows.position();
            collector.progress.record(done, total);
            if self.holds(&row) {
                if row.cells.len() < self.header.columns.len() {
                    collector.guess(
                        row.line,
                        "a row has fewer cells than the header; the last are taken as empty",
                    );
                }
                visit(&row, collector)?;
            } else if self.header.is_repeated_by(&row) {
                collector.skip(row.line, "a row that repeats the header is left out");
            } else {
                let message = "a row with more cells than the header is left out; \
                               a cell that holds the delimiter needs quotes";
                collector.skip(row.line, message);
            }
        }
        Ok(())
    }
}

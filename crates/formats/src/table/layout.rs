//! Finding a table in a text: its delimiter, its header, and what stands above and below it.

use std::cmp::Reverse;
use std::iter;

use super::header::{Dialect, Header};
use super::rows::{Body, DELIMITERS, Row};
use super::words;
use crate::reading::ColumnRole;
use crate::values;

/// How many rows may stand above the header.
const TITLE_ROWS: usize = 30;
/// The most rows, and about the most cells, that guesses are made from.
const SAMPLE: (usize, usize) = (200, 100_000);
pub(super) const PREVIEW_ROWS: usize = 5;
/// What a row of totals starts with.
const TOTALS: &str = "total totals grandtotal sum average mean summe gesamt gesamtergebnis totaal totale somme suma razem итого 合计";

/// A header, and the rows below it.
#[derive(Clone)]
pub(crate) struct Layout<'a> {
    pub(super) header: Header,
    pub(super) body: Body<'a>,
    /// Whether a row names the columns. If none does, the header's titles are empty.
    pub(super) has_header: bool,
    /// The lines of the rows above the header.
    pub(super) titles: Vec<usize>,
}

/// The delimiter in a first line such as `sep=;`.
fn declared(text: Body) -> Option<u8> {
    match text.text.trim_start_matches('"').as_bytes() {
        _ if text.is_sheet => Some(b','),
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter @ (b'\t' | b' '..=b'~'), ..] => {
            Some(*delimiter)
        }
        _ => None,
    }
}

impl<'a> Layout<'a> {
    /// Finds the first row that is a known header, under the delimiter that gives it most columns.
    pub fn find(text: Body<'a>) -> Option<Self> {
        let declared = declared(text);
        let delimiters = declared.iter().chain(DELIMITERS.iter().filter(|_| !text.is_sheet));
        let layouts = delimiters.filter_map(|&delimiter| Self::under(text.parted_by(delimiter)));
        layouts.min_by_key(|layout| (layout.header.line, Reverse(layout.header.columns.len())))
    }

    fn under(text: Body<'a>) -> Option<Self> {
        let (mut rows, mut row, mut titles, mut widest) = (text.rows(), Row::default(), Vec::new(), 0);
        while titles.len() <= TITLE_ROWS && rows.read(&mut row).ok()? {
            let width = row.filled().count();
            // Gephi's words are ordinary ones. Below a row that is as wide, `ID` is somebody's data.
            let stands_out = |header: &Header| {
                header.dialect != Dialect::Plain || header.ends().is_some() || widest < width.max(2)
            };
            if let Some(header) = Header::parse(&row).filter(stands_out) {
                return Some(Self { header, body: rows.rest(), has_header: true, titles });
            }
            titles.extend(title_line(&row));
            if !row.cell(0).starts_with('#') {
                widest = widest.max(width);
            }
        }
        None
    }

    /// Lays out a text without a known header, by the shape of its rows.
    pub(super) fn by_shape(text: Body<'a>, has_header: Option<bool>) -> Option<Self> {
        let declared = declared(text);
        let delimiters = if declared.is_some() { declared.as_slice() } else { b" ,|;\t" };
        let shapes = delimiters.iter().map(|&delimiter| Shape::new(text.parted_by(delimiter)));
        let Shape { body, rows, width, .. } = shapes.max_by_key(Shape::merit)?;

        let is_title = |at: usize| {
            let (row, Some(next)) = (&rows[at], rows.get(at + 1)) else { return false };
            let filled = row.filled().count();
            let is_narrow = filled < next.filled().count() && !has_number(next) && !is_data(&rows[at..]);
            width > 1 && !row.cell(0).is_empty() && (filled == 1 || is_narrow)
        };
        let start = (0..rows.len()).find(|&at| !is_title(at))?;
        let (titles, rows) = rows.split_at(start);
        let has_header = has_header.unwrap_or_else(|| !is_data(rows));
        let mut below = body.rows();
        for _ in 0..start + usize::from(has_header) {
            below.read(&mut Row::default()).ok()?;
        }
        // Below a header, a cell such as `#1` is data.
        let mut body = below.rest();
        body.has_comments = !has_header;

        let first = &rows[0];
        // R leaves out the corner above the names of the rows.
        let lacks_corner = !body.is_sheet
            && rows.len() > 1
            && rows[1..].iter().all(|row| row.cells.len() == first.cells.len() + 1);
        let named = first.cells.iter().filter(|_| has_header);
        let named = lacks_corner.then_some("").into_iter().chain(named);
        let used = rows.iter().filter_map(|row| Some(row.filled().last()?.0 + 1)).max()?;
        let width = if has_header && !body.is_sheet { used.min(width.max(first.cells.len())) } else { used };
        let header = Header::new(first.line, named.chain(iter::repeat("")).take(width), Dialect::Plain);
        Some(Self { header, body, has_header, titles: titles.iter().filter_map(title_line).collect() })
    }

    /// Whether the header has the marks of Neo4j, Gremlin or APOC, which no row of data has by chance.
    pub fn is_marked(&self) -> bool {
        self.header.dialect != Dialect::Plain
    }

    /// Whether there is nothing but a header.
    pub fn is_bare(&self) -> bool {
        matches!(self.body.rows().read(&mut Row::default()), Ok(false))
    }

    /// The layout that this header gives to a text that has none.
    pub fn over<'b>(&self, text: Body<'b>) -> Layout<'b> {
        let body = text.parted_by(self.body.delimiter);
        Layout { header: self.header.clone(), body, has_header: true, titles: Vec::new() }
    }

    /// Whether a row has cells beyond the last column.
    pub(super) fn is_too_long(&self, row: &Row) -> bool {
        (self.header.columns.len()..row.cells.len()).any(|column| !row.cell(column).is_empty())
    }

    /// Whether a row says the same as the header, as happens in files that were joined.
    pub(super) fn is_repeated_by(&self, row: &Row) -> bool {
        self.has_header && self.header.columns.iter().enumerate().all(|(at, own)| own.title == row.cell(at))
    }

    /// The first rows that hold data.
    pub(super) fn sample(&self) -> Vec<Row> {
        sample(self.body)
            .into_iter()
            .filter(|row| !self.is_too_long(row) && !self.is_repeated_by(row))
            .collect()
    }

    /// Cuts off a last row of totals, and returns its line. Its first word is not enough, as a firm
    /// may be called Total: it has only numbers, and one adds up or the word cannot be an id.
    pub(super) fn cut_totals(&mut self) -> Option<usize> {
        let (last, above) = self.body.split_last()?;
        let word = last.filled().next()?.1.to_lowercase().replace([' ', ':'], "");
        let amounts = || last.filled().skip(1).map(|(column, cell)| (column, amount(cell)));
        if !TOTALS.split(' ').any(|known| known == word) || amounts().any(|(_, amount)| amount.is_none()) {
            return None;
        }
        let width = self.header.columns.len();
        let (mut sums, mut counts, mut texts, mut rows) =
            (vec![0.0; width], vec![0.0; width], vec![0; width], 0);
        for row in above.sound() {
            rows += 1;
            for (column, cell) in row.filled().take_while(|&(column, _)| column < width) {
                match amount(cell) {
                    Some(amount) => {
                        (sums[column], counts[column]) = (sums[column] + amount, counts[column] + 1.0)
                    }
                    None => texts[column] += 1,
                }
            }
        }
        let adds_up = amounts().filter(|&(column, _)| column < width).any(|(column, amount)| {
            let is_near = |value: f64| amount.is_some_and(|amount| (amount - value).abs() < 0.051);
            is_near(sums[column]) || !word.contains("total") && is_near(sums[column] / counts[column])
        });
        let id = self.header.find(ColumnRole::Id).unwrap_or(0);
        let breaks_ids = texts.get(id) == Some(&0) && amount(last.cell(id)).is_none();
        let is_total = rows > 1 && (adds_up || breaks_ids) || last.cell(id).is_empty();
        self.body = is_total.then_some(above)?;
        Some(last.line)
    }
}

/// The line of a row above the header, unless it only declares the delimiter.
fn title_line(row: &Row) -> Option<usize> {
    Some(row.line).filter(|&line| line > 1 || !row.cell(0).to_lowercase().starts_with("sep="))
}

fn amount(cell: &str) -> Option<f64> {
    let digits = values::without_unit(cell).map_or(cell.into(), |(digits, _)| digits);
    values::number(&digits).ok()?.to_string().parse().ok()
}

fn sample(rows: Body) -> Vec<Row> {
    let mut cells = 0;
    let has_room = |(index, row): &(usize, Row)| {
        cells += row.cells.len();
        *index < PREVIEW_ROWS || cells < SAMPLE.1
    };
    rows.sound().take(SAMPLE.0).enumerate().take_while(has_room).map(|(_, row)| row).collect()
}

/// The first rows of a text under one delimiter.
struct Shape<'a> {
    body: Body<'a>,
    rows: Vec<Row>,
    /// The commonest number of cells in a row, and the percentage of rows that have it.
    width: usize,
    share: usize,
}

impl<'a> Shape<'a> {
    fn new(mut body: Body<'a>) -> Self {
        body.has_comments = true;
        let rows = sample(body);
        let count = |width| rows.iter().filter(|row| row.cells.len() == width).count();
        let (count, width) =
            rows.iter().map(|row| (count(row.cells.len()), row.cells.len())).max().unwrap_or_default();
        let short_header = rows.first().filter(|first| rows.len() > 2 && first.cells.len() + 1 == width);
        Self { share: 100 * (count + short_header.iter().len()) / rows.len().max(1), body, rows, width }
    }

    /// Cells may hold spaces, so spaces part them only where nothing else does so in most rows.
    fn merit(&self) -> (bool, usize, usize) {
        let is_spaced = self.body.delimiter == b' ';
        let has_maps = self.rows.first().is_some_and(|row| row.cell(2).starts_with('{'));
        let share = match (is_spaced, has_maps) {
            (true, true) => 101,
            (true, false) if self.share < 90 => return (false, 0, 0),
            (true, false) => 65,
            (false, _) => self.share,
        };
        (self.width > 1, share, self.width)
    }
}

fn has_number(row: &Row) -> bool {
    row.filled().any(|(_, cell)| values::is_number(cell))
}

/// Whether the first of some rows is like the others, and so is no header.
fn is_data(rows: &[Row]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    if first.cell(0).is_empty() {
        return false;
    }
    // The header of a matrix has the same ids as its rows, and R's header lacks its first cell.
    let is_in_matrix = |row: &Row| {
        first.cells.iter().any(|title| title == row.cell(0))
            && row.filled().skip(1).all(|(_, cell)| values::is_number(cell))
    };
    let is_short = rest.iter().all(|row| row.cells.len() == first.cells.len() + 1) && !has_number(first);
    let is_header = first.cells.len() > 2 && !rest.is_empty() && (is_short || rest.iter().all(is_in_matrix));

    let others = rest.iter().filter(|row| row.cells != first.cells).flat_map(|row| row.cells.iter().take(3));
    let comes_again =
        first.cells.iter().take(3).any(|cell| !cell.is_empty() && others.clone().any(|other| other == cell));
    let has_weight = first.cells.len() <= 4 && has_number(first) && !words::is_key(first.cell(0));
    values::is_number(first.cell(0))
        || first.cell(2).starts_with('{')
        || (comes_again || has_weight) && !is_header
}

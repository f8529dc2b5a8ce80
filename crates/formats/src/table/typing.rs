//! Deciding how each column of a node table is read, from a first pass over its cells.

use subsume_engine::attributes::Value;

use super::Table;
use super::dates::Date;
use super::header::Column;
use super::rows::Row;
use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::reading::{ColumnRole, ColumnType};
use crate::values::{self, Mark, Type};

/// The orders that a date such as `04/03/2021` may be in.
const ORDERS: [ColumnType; 2] = [ColumnType::DateDayFirst, ColumnType::DateMonthFirst];
/// What programs and people write for a missing value.
const MISSING: [&str; 13] =
    ["NA", "N/A", "#N/A", "NaN", "NaT", "<NA>", "null", "none", "\\N", "-", "–", "—", "?"];

/// Whether a cell stands for a missing value, or is a spreadsheet's error such as `#DIV/0!`.
pub(super) fn is_missing(cell: &str) -> bool {
    let is_error = |name: &str| {
        name.ends_with(['!', '?']) && !name.contains(char::is_lowercase)
            || matches!(name, "NV" | "N/D" | "N/B" | "Н/Д")
            || name.len() > 1 && name.bytes().all(|byte| byte == b'#')
    };
    MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
        || cell.strip_prefix('#').is_some_and(is_error)
        || cell.starts_with("Err:5")
}

/// How the cells of one column become values.
pub(super) struct Typing {
    read_as: Type,
    /// The order of the column's dates, if it holds dates.
    order: Option<ColumnType>,
    /// Whether that order is only a guess.
    pub is_in_doubt: bool,
    has_times: bool,
    has_units: bool,
    /// The decimal mark, if the column shows which it has.
    mark: Option<Mark>,
    /// The decimal mark that the rest of the file suggests, if it suggests one.
    likely_mark: Option<Mark>,
    has_semicolons: bool,
}

/// A cell to quote in a note, with its line.
type Example = Option<(usize, String)>;

/// Counts of the cells of one column.
#[derive(Clone, Default)]
struct Survey {
    booleans: usize,
    numbers: usize,
    dates: usize,
    others: usize,
    first_other: Example,
    has_codes: bool,
    /// Whether some number can be read with only that decimal mark.
    needs_point: bool,
    needs_comma: bool,
    /// The first two units, each with the first amount that has it.
    units: Vec<(String, usize, String)>,
    /// Whether some date can be read in only that order.
    needs_day_first: bool,
    needs_month_first: bool,
    /// Points go with the day first, and AM or PM mostly with the month first.
    has_points: bool,
    has_meridiem: bool,
    /// The order of the first date whose spelling shows it.
    spelt_order: Option<ColumnType>,
    /// The first date that both orders explain, and the first that is not spelt like `2020-03-01`.
    first_open: Example,
    first_respelt: Example,
    has_times: bool,
    has_short_years: bool,
}

impl Survey {
    fn add(&mut self, cell: &str, line: usize) {
        if values::is_code(cell) && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            self.has_codes = true;
        } else if self.add_number(cell) || is_missing(cell) {
            return;
        } else if values::boolean(cell).is_some() {
            return self.booleans += 1;
        } else if self.others > 100 + self.numbers + self.dates {
            // It is text by now, so the slower spellings need not be tried.
        } else if self.add_date(cell, line) {
            return;
        } else if let Some((digits, unit)) = values::without_unit(cell)
            && self.add_number(&digits)
        {
            if self.units.len() < 2 && self.units.iter().all(|known| known.0 != unit) {
                self.units.push((unit.into(), line, cell.into()));
            }
            return;
        }
        self.others += 1;
        self.first_other.get_or_insert_with(|| (line, cell.into()));
    }

    fn add_number(&mut self, cell: &str) -> bool {
        let as_point = Mark::Point.read(cell).is_ok();
        let as_comma = if cell.contains(['.', ',']) { Mark::Comma.read(cell).is_ok() } else { as_point };
        let is_number = (as_point || as_comma) && !values::is_code(cell);
        self.numbers += usize::from(is_number);
        self.needs_point |= is_number && !as_comma;
        self.needs_comma |= is_number && !as_point;
        is_number
    }

    fn add_date(&mut self, cell: &str, line: usize) -> bool {
        let Some(date) = Date::parse(cell) else { return false };
        self.has_times |= date.has_time();
        match ORDERS.map(|order| date.day(order)) {
            [None, None] => return false,
            [Some(_), None] => self.needs_day_first = true,
            [None, Some(_)] => self.needs_month_first = true,
            [one, other] if one != other => drop(self.first_open.get_or_insert_with(|| (line, cell.into()))),
            _ => {}
        }
        if !date.is_standard {
            self.first_respelt.get_or_insert_with(|| (line, cell.into()));
        }
        self.spelt_order = self.spelt_order.or(date.order);
        self.has_points |= date.has_points;
        self.has_meridiem |= cell.ends_with(['m', 'M']);
        self.has_short_years |= date.has_short_year;
        self.dates += 1;
        true
    }

    fn mark(&self) -> Option<Mark> {
        (self.needs_point != self.needs_comma).then_some(if self.needs_point {
            Mark::Point
        } else {
            Mark::Comma
        })
    }

    /// The order that some date leaves no doubt of, if no other contradicts it.
    fn order(&self) -> Option<ColumnType> {
        (self.needs_day_first != self.needs_month_first).then(|| ORDERS[usize::from(self.needs_month_first)])
    }

    /// The type of a column that the user has left open.
    fn decide(&self, column: &Column, collector: &mut Collector) -> Type {
        let name = Quoted(&column.name);
        let (read_as, what) = match (column.declared, self.numbers, self.booleans, self.dates, self.others) {
            (None | Some(Type::Time), 0, 0, 1.., 0) if self.needs_day_first && self.needs_month_first => {
                let message = "has some dates with the day first and some with the month first";
                collector.warn(None, format_args!("{name} {message}, so it is read as text"));
                return Type::Text;
            }
            (None | Some(Type::Time), 0, 0, 1.., 0) => return Type::Time,
            (Some(Type::Time), ..) if self.first_respelt.is_none() => {
                (Type::Text, "holds dates or times, which are compared as text")
            }
            (None, 1.., 0, 0, 0) if self.units.len() > 1 => {
                let [one, other] = [0, 1].map(|index| Quoted(&self.units[index].0));
                let message = format!("{name} has amounts in both {one} and {other}, so it is read as text");
                collector.warn(self.units[1].1, message);
                return Type::Text;
            }
            (None, 1.., 0, 0, 0) => (Type::Decimal, "has no type, and is read as numbers"),
            (None, 0, 1.., 0, 0) => (Type::Boolean, "has no type, and is read as booleans"),
            (None | Some(Type::Time), ..) => {
                self.explain_text(name, collector);
                return Type::Text;
            }
            (Some(declared), ..) => return declared,
        };
        collector.guess(None, format_args!("{name} {what}"));
        read_as
    }

    /// Says why a column with many numbers or dates is text, and loudly if few cells are the cause.
    fn explain_text(&self, name: Quoted, collector: &mut Collector) {
        let dates = if self.first_respelt.is_some() { self.dates } else { 0 };
        let (count, kind) = (self.numbers, "a plain number").max((dates, "a date"));
        let rest = self.numbers + self.booleans + self.dates + self.others - count;
        let line = self.first_other.as_ref().map(|(line, _)| *line);
        let example = self.first_other.as_ref().map(|(_, cell)| format!(": one is {}", Quoted(cell)));
        let cause = format!("is read as text, since not every cell is {kind}{}", example.unwrap_or_default());
        if count > rest && !self.has_codes {
            collector.warn(line, format_args!("{name} {cause}; mend that, or choose the column's type"));
        } else if count >= self.others.max(1) {
            collector.guess(line, format_args!("{name} has no type, and {cause}"));
        }
    }

    /// The order of a column's dates, and whether it is in doubt.
    fn decide_order(&self, name: Quoted, file: &Self, collector: &mut Collector) -> (ColumnType, bool) {
        let by_points = self.has_points.then_some(ColumnType::DateDayFirst);
        let known = self.order().or(self.first_open.as_ref().and(file.order().or(by_points)));
        let spelt = self.spelt_order.filter(|_| self.first_open.is_none());
        let order = known.or(spelt).unwrap_or(ORDERS[usize::from(self.has_meridiem)]);
        let first = match order {
            ColumnType::DateDayFirst => "day",
            ColumnType::DateMonthFirst => "month",
            _ => "year",
        };
        if self.has_short_years {
            collector
                .guess(None, format_args!("{name} has years of two digits, which are read as 1930 to 2029"));
        }
        if let (None, Some((line, cell))) = (known, &self.first_open) {
            let question = "does the day or the month come first?";
            let answer = format!(
                "They are read with the {first} first until you choose the column's type, and compare with text like \"2020-03-01\""
            );
            collector
                .warn(*line, format_args!("{name} has dates like {}: {question} {answer}", Quoted(cell)));
            return (order, true);
        }
        if let Some((line, cell)) = &self.first_respelt {
            let how =
                format!("which are read with the {first} first, and compare with text like \"2020-03-01\"");
            collector.guess(*line, format_args!("{name} has dates like {}, {how}", Quoted(cell)));
        }
        (order, false)
    }
}

/// A typing for each column of `table`.
pub(super) fn decide(table: &Table, collector: &mut Collector) -> Result<Vec<Typing>, Fault> {
    let columns = &table.layout.header.columns;
    let is_open = |(index, column): (usize, &Column)| {
        let is_fixed = matches!(column.declared, Some(Type::Text | Type::Boolean | Type::ListOrMap));
        table.keeps(index) && (!is_fixed || table.choices.types.contains_key(&index))
    };
    let open: Vec<_> = columns.iter().enumerate().map(is_open).collect();
    let mut surveys = vec![Survey::default(); columns.len()];
    let (mut rows, mut row) = (table.layout.body.clone(), Row::default());
    let (end_columns, id_columns) = (table.end_columns(), Vec::from_iter(table.header().all(ColumnRole::Id)));
    let has_work = open.contains(&true);
    while has_work && rows.read(&mut row)? {
        collector.progress.record(0, 1);
        let has_any = |columns: &[usize]| columns.iter().any(|&column| !row.cell(column).is_empty());
        if table.layout.holds(&row) && has_any(&id_columns) && (table.links_rows() || !has_any(&end_columns))
        {
            for (index, cell) in row.filled().filter(|&(index, _)| open[index]) {
                surveys[index].add(cell, row.line);
            }
        }
    }

    let (mut whole_file, mut types) = (Survey::default(), Vec::new());
    for (index, (survey, column)) in surveys.iter().zip(columns).enumerate() {
        let name = Quoted(&column.name);
        let read_as = match table.choices.types.get(&index) {
            None => survey.decide(column, collector),
            Some(ColumnType::Text) => Type::Text,
            Some(ColumnType::Number) => Type::Decimal,
            Some(ColumnType::Boolean) => Type::Boolean,
            Some(_) => Type::Time,
        };
        if matches!(read_as, Type::Integer | Type::Decimal) {
            whole_file.needs_point |= survey.needs_point;
            whole_file.needs_comma |= survey.needs_comma;
            if survey.needs_comma {
                collector.guess(None, format_args!("{name} is read with a decimal comma"));
            }
            for (unit, line, cell) in &survey.units {
                let how = format!("which are read as numbers without the {}, and not as text", Quoted(unit));
                collector.guess(*line, format_args!("{name} has amounts like {}, {how}", Quoted(cell)));
            }
        } else if read_as == Type::Time {
            whole_file.needs_day_first |= survey.needs_day_first;
            whole_file.needs_month_first |= survey.needs_month_first;
        }
        types.push(read_as);
    }
    let typing = |(index, (survey, read_as)): (usize, (&Survey, Type))| {
        let order = (read_as == Type::Time).then(|| match table.choices.types.get(&index) {
            Some(&chosen) => (chosen, false),
            None => survey.decide_order(Quoted(&columns[index].name), &whole_file, collector),
        });
        Typing {
            read_as,
            order: order.map(|(order, _)| order),
            is_in_doubt: order.is_some_and(|(_, is_in_doubt)| is_in_doubt),
            has_times: survey.has_times || survey.others > 0,
            has_units: !survey.units.is_empty() || survey.others > 0,
            mark: survey.mark(),
            likely_mark: whole_file.mark(),
            has_semicolons: table.layout.body.delimiter == b';',
        }
    };
    Ok(surveys.iter().zip(types).enumerate().map(typing).collect())
}

impl Typing {
    pub fn column_type(&self) -> ColumnType {
        self.order.unwrap_or(match self.read_as {
            Type::Integer | Type::Decimal => ColumnType::Number,
            Type::Boolean => ColumnType::Boolean,
            _ => ColumnType::Text,
        })
    }

    /// The value of a cell, unless it is left out.
    pub fn read(&self, name: &str, cell: &str, line: usize, collector: &mut Collector) -> Option<Value> {
        if !matches!(self.read_as, Type::Text | Type::ListOrMap) && is_missing(cell) {
            collector
                .skip(line, format_args!("{} is left out where a cell holds {}", Quoted(name), Quoted(cell)));
            return None;
        }
        if let Some(order) = self.order {
            let date = self.date(cell, order);
            if date.is_none() {
                collector.skip_attribute(line, name, "the value is not a date in the column's order");
            }
            return date;
        }
        let is_amount = self.has_units && matches!(self.read_as, Type::Integer | Type::Decimal);
        let digits = is_amount.then(|| values::without_unit(cell)).flatten();
        let cell = digits.as_ref().map_or(cell, |(digits, _)| digits);
        let mark = match self.mark {
            None if self.is_ambiguous(cell) => self.guess_mark(name, cell, line, collector),
            mark => mark.unwrap_or(Mark::Point),
        };
        self.read_as.read(name, cell, mark, line, collector)
    }

    fn date(&self, cell: &str, order: ColumnType) -> Option<Value> {
        // Only a column that was chosen to hold dates has any like `20200301`.
        if cell.len() == 8 && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            let [one, two] = if order == ColumnType::DateYearFirst { [4, 6] } else { [2, 4] };
            return self.date(&[&cell[..one], &cell[one..two], &cell[two..]].join("/"), order);
        }
        let date = Date::parse(cell)?;
        if date.is_standard && (self.has_times || cell.len() == "2020-03-01".len()) {
            return date.day(order).map(|_| cell.into());
        }
        Some(date.standard(order, self.has_times)?.as_str().into())
    }

    /// Whether a cell is a number such as `1,234`, which either decimal mark explains.
    fn is_ambiguous(&self, cell: &str) -> bool {
        matches!(self.read_as, Type::Integer | Type::Decimal)
            && cell.contains(['.', ','])
            && Mark::Comma.read(cell).is_ok()
            && Mark::Point.read(cell).is_ok()
    }

    fn guess_mark(&self, name: &str, cell: &str, line: usize, collector: &mut Collector) -> Mark {
        let (written, sample) =
            if cell.contains('.') { (Mark::Point, "1.234") } else { (Mark::Comma, "1,234") };
        let (mark, why) = match self.likely_mark {
            Some(mark) => (mark, "as the file's other numbers suggest"),
            None if self.read_as == Type::Integer => (written.other(), "since the column holds integers"),
            None if self.has_semicolons => (written, "as is usual in files with semicolons"),
            None => (Mark::Point, "as is usual in files without semicolons"),
        };
        let is_plain = written == Mark::Point && mark == Mark::Point && !self.has_semicolons;
        if !is_plain {
            let (name, reading) = (Quoted(name), if mark == written { "a fraction" } else { "thousands" });
            let doubt = "which could be thousands or a fraction";
            collector.guess(
                line,
                format_args!("{name} has numbers like {sample}, {doubt}; they are read as {reading}, {why}"),
            );
        }
        mark
    }
}

//! Deciding how each column of a node table is read, from a first pass over its cells.

use subsume_engine::attributes::Value;

use super::Table;
use super::header::Column;
use super::rows::Row;
use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::values::{self, Mark, Type};

/// What programs and people write for a missing number.
const MISSING: [&str; 10] = ["NA", "N/A", "#N/A", "NaN", "null", "none", "\\N", "-", "–", "?"];

/// How the cells of one column become values.
pub(super) struct Typing {
    read_as: Type,
    /// The decimal mark, if the column shows which it has.
    mark: Option<Mark>,
    /// The decimal mark that the rest of the file suggests, if it suggests one.
    likely_mark: Option<Mark>,
}

/// Counts of the cells of one column.
#[derive(Clone, Default)]
struct Survey {
    booleans: usize,
    numbers: usize,
    others: usize,
    first_other: Option<usize>,
    /// Whether some number can be read with only that decimal mark.
    needs_point: bool,
    needs_comma: bool,
}

impl Survey {
    fn add(&mut self, cell: &str, line: usize) {
        let as_point = Mark::Point.read(cell).is_ok();
        let as_comma = if cell.contains(['.', ',']) { Mark::Comma.read(cell).is_ok() } else { as_point };
        if (as_point || as_comma) && !values::is_code(cell) {
            self.numbers += 1;
            self.needs_point |= !as_comma;
            self.needs_comma |= !as_point;
        } else if values::boolean(cell).is_some() {
            self.booleans += 1;
        } else if !MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
            self.others += 1;
            self.first_other.get_or_insert(line);
        }
    }

    fn mark(&self) -> Option<Mark> {
        (self.needs_point != self.needs_comma).then_some(if self.needs_point {
            Mark::Point
        } else {
            Mark::Comma
        })
    }

    fn decide(&self, column: &Column, collector: &mut Collector) -> Type {
        let name = Quoted(&column.name);
        let (read_as, what) = match (column.declared, self.numbers, self.booleans, self.others) {
            (Some(Type::Time), ..) => (Type::Time, "holds dates or times, which are compared as text"),
            (Some(declared), ..) => return declared,
            (None, 1.., 0, 0) => (Type::Decimal, "has no type, and is read as numbers"),
            (None, 0, 1.., 0) => (Type::Boolean, "has no type, and is read as booleans"),
            (None, numbers, _, others) => {
                if numbers >= others.max(1) {
                    let message = "has no type, and is read as text, since not every cell is a plain number";
                    collector.guess(self.first_other, format_args!("{name} {message}"));
                }
                return Type::Text;
            }
        };
        collector.guess(None, format_args!("{name} {what}"));
        read_as
    }
}

/// A typing for each column of `table`.
pub(super) fn decide(table: &Table, collector: &mut Collector) -> Result<Vec<Typing>, Fault> {
    let columns = &table.header.columns;
    let may_be_number = |column: &Column| {
        !column.name.is_empty() && matches!(column.declared, None | Some(Type::Integer | Type::Decimal))
    };
    let mut surveys = vec![Survey::default(); columns.len()];
    let (mut rows, mut row) = (table.body.clone(), Row::default());
    while rows.read(&mut row)? {
        collector.progress.record(0, 1);
        if table.holds(&row) {
            for (index, cell) in row.filled().filter(|&(index, _)| may_be_number(&columns[index])) {
                surveys[index].add(cell, row.line);
            }
        }
    }

    let types: Vec<_> =
        surveys.iter().zip(columns).map(|(survey, column)| survey.decide(column, collector)).collect();
    let mut whole_file = Survey::default();
    for ((survey, column), read_as) in surveys.iter().zip(columns).zip(&types) {
        if matches!(read_as, Type::Integer | Type::Decimal) {
            whole_file.needs_point |= survey.needs_point;
            whole_file.needs_comma |= survey.needs_comma;
            if survey.needs_comma {
                collector.guess(None, format_args!("{} is read with a decimal comma", Quoted(&column.name)));
            }
        }
    }
    let typing = |(survey, read_as): (&Survey, Type)| Typing {
        read_as,
        mark: survey.mark(),
        likely_mark: whole_file.mark(),
    };
    Ok(surveys.iter().zip(types).map(typing).collect())
}

impl Typing {
    /// The value of a cell, unless it is left out.
    pub fn read(
        &self,
        name: &str,
        cell: &str,
        line: usize,
        delimiter: u8,
        collector: &mut Collector,
    ) -> Option<Value> {
        let mark = match self.mark {
            None if self.is_ambiguous(cell) => self.guess_mark(name, cell, line, delimiter, collector),
            mark => mark.unwrap_or(Mark::Point),
        };
        self.read_as.read(name, cell, mark, line, collector)
    }

    /// Whether a cell is a number such as `1,234`, which either decimal mark explains.
    fn is_ambiguous(&self, cell: &str) -> bool {
        matches!(self.read_as, Type::Integer | Type::Decimal)
            && cell.contains(['.', ','])
            && Mark::Comma.read(cell).is_ok()
            && Mark::Point.read(cell).is_ok()
    }

    fn guess_mark(
        &self,
        name: &str,
        cell: &str,
        line: usize,
        delimiter: u8,
        collector: &mut Collector,
    ) -> Mark {
        let (written, sample) =
            if cell.contains('.') { (Mark::Point, "1.234") } else { (Mark::Comma, "1,234") };
        let (mark, why) = match self.likely_mark {
            Some(mark) => (mark, "as the file's other numbers suggest"),
            None if self.read_as == Type::Integer => (written.other(), "since the column holds integers"),
            None if delimiter == b';' => (written, "as is usual in files with semicolons"),
            None => (Mark::Point, "as is usual in files without semicolons"),
        };
        let is_plain = written == Mark::Point && mark == Mark::Point && delimiter != b';';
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

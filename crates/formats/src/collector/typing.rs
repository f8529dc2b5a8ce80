//! Reading the texts of each attribute of a file as numbers, booleans or dates, whatever the file's format.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;

use subsume_engine::NodeIndex;
use subsume_engine::asking::{Flag, Reading, Stake, Test, data_date};
use subsume_engine::attributes::{DateOrder, Moment, NumberError, Value};

use super::{Collector, column};
use crate::error::Quoted;
use crate::values::{self, INEXACT, LIST_OR_MAP, Mark, Type};
use crate::{ColumnType, Word};

/// Takes the place of the name of a value that is left out.
const MISSING: u32 = u32::MAX;
/// A question lists the two readings of no more values than this.
pub(super) const MOST_PAIRS: usize = 10_000;
const ORDERS: [(DateOrder, ColumnType); 3] = [
    (DateOrder::Day, ColumnType::DateDayFirst),
    (DateOrder::Month, ColumnType::DateMonthFirst),
    (DateOrder::Year, ColumnType::DateYearFirst),
];

type Entry = (NodeIndex, u32, Value);

/// Counts of the texts of one attribute, but for those that stand for a missing value.
#[derive(Default)]
struct Survey {
    booleans: usize,
    numbers: usize,
    moments: usize,
    others: usize,
    first_other: Option<String>,
    /// Whether some text is nothing like `yes`, `no`, `1` or `0`.
    is_no_flag: bool,
    has_codes: bool,
    /// Whether it has a word such as `US`, beside which `NA` is a word too.
    has_initials: bool,
    units: BTreeSet<String>,
    /// Whether some number can be read only with a decimal point, and whether some only with a comma.
    marks: [bool; 2],
    /// Whether some date shows that the day is first, and whether some that the month is.
    orders: [bool; 2],
}

impl Survey {
    fn add(&mut self, cell: &str) {
        self.is_no_flag =
            self.is_no_flag || values::loose_boolean(cell).is_none() && !values::is_missing(cell);
        let has_digit = cell.len() < 100 && cell.contains(|own: char| own.is_ascii_digit());
        if has_digit && self.add_number(cell) || values::is_missing(cell) {
            return;
        } else if values::boolean(cell).is_some() {
            return self.booleans += 1;
        } else if self.others > 100 + self.numbers + self.moments {
            // It is text by now, so the slower spellings need not be tried.
        } else if let Some(moment) = Moment::parse(cell) {
            moment
                .shown_order()
                .iter()
                .for_each(|&order| self.orders[usize::from(order == DateOrder::Month)] = true);
            return self.moments += 1;
        } else if let Some((_, unit)) =
            values::without_unit(cell).filter(|(digits, _)| self.add_number(digits))
        {
            return self.units.extend([unit.into()]);
        }
        self.has_initials |= cell.len() == 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
        self.others += 1;
        self.first_other.get_or_insert_with(|| cell.into());
    }

    fn add_number(&mut self, cell: &str) -> bool {
        // Most numbers are so plain that they need not be parsed twice.
        let digits = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
        let (whole, rest) = digits.split_at(digits.iter().take_while(|byte| byte.is_ascii_digit()).count());
        let is_fraction =
            matches!(rest, [b'.', _, ..]) && rest.len() != 4 && rest[1..].iter().all(u8::is_ascii_digit);
        if cell.len() < 30 && matches!(whole, [b'1'..=b'9', ..]) && (rest.is_empty() || is_fraction) {
            (self.numbers, self.marks[0]) = (self.numbers + 1, self.marks[0] || is_fraction);
            return true;
        }
        let as_point = Mark::Point.read(cell).is_ok();
        let as_comma = if cell.contains(['.', ',']) { Mark::Comma.read(cell).is_ok() } else { as_point };
        self.has_codes |= as_point && values::is_code(cell);
        let is_number = (as_point || as_comma) && !values::is_code(cell);
        self.numbers += usize::from(is_number);
        self.marks = [self.marks[0] || is_number && !as_comma, self.marks[1] || is_number && !as_point];
        is_number
    }
}

/// Which of two things a column shows, or if it shows neither, its file. `None` if that is not just one.
fn shown(own: [bool; 2], file: [bool; 2]) -> Option<usize> {
    let signs = if own == [false; 2] { file } else { own };
    (signs[0] != signs[1]).then_some(usize::from(signs[1]))
}

/// The values that have two readings, by their texts.
#[derive(Default)]
struct Doubts(BTreeMap<String, (Value, Option<Value>)>);

impl Doubts {
    fn add(&mut self, cell: &str, taken: &Value, other: Option<Value>) {
        if self.0.len() <= MOST_PAIRS && Some(taken) != other.as_ref() {
            self.0.insert(cell.into(), (taken.clone(), other));
        }
    }

    /// One of the texts, quoted, and the conditions that tell the readings apart.
    fn test(self) -> Option<(String, Test)> {
        let example = Quoted(self.0.keys().next()?).to_string();
        Some((
            example,
            if self.0.len() > MOST_PAIRS { Test::Any } else { Test::Between(self.0.into_values().collect()) },
        ))
    }
}

/// One attribute of the open file.
struct Typing<'t, 'c> {
    collector: &'t mut Collector<'c>,
    entries: &'t mut [Entry],
    /// The places of its texts among those.
    places: &'t [u32],
    name: String,
    declared: Type,
    chosen: Option<ColumnType>,
    survey: &'t Survey,
    /// What the other attributes of the file show.
    file: &'t Survey,
}

impl Collector<'_> {
    pub(super) fn type_columns(&mut self) -> BTreeMap<String, ColumnType> {
        let (mut all, first) = (mem::take(&mut self.attributes), self.source.first_attribute);
        let (entries, mut columns) = (&mut all[first..], BTreeMap::<u32, (Vec<u32>, Survey)>::new());
        for (place, (_, name, value)) in (0..).zip(&*entries) {
            self.progress.record(1, 1);
            if let Some(text) = value.text() {
                let (places, survey) = columns.entry(*name).or_default();
                places.push(place);
                survey.add(text);
            }
        }
        let mut file = Survey::default();
        for (_, survey) in columns.values().filter(|(_, survey)| survey.others == 0) {
            file.marks = [0, 1].map(|at| file.marks[at] || survey.marks[at]);
            file.orders = [0, 1].map(|at| file.orders[at] || survey.orders[at]);
        }
        let mut types = BTreeMap::new();
        for (name, (places, survey)) in &columns {
            let name = self.symbols.get(*name).to_owned();
            let (declared, chosen) =
                self.source.types.get(&name).copied().unwrap_or((self.source.usual, None));
            let chosen =
                chosen.or(self.choices.get("type", &self.account().file.name, &name).and_then(Word::named));
            let typing = Typing {
                collector: self,
                entries,
                places,
                name: name.clone(),
                declared,
                chosen,
                survey,
                file: &file,
            };
            types.insert(name, typing.read());
        }
        let missing = all.extract_if(first.., |entry| entry.1 == MISSING);
        missing.for_each(drop);
        self.attributes = all;
        types
    }
}

impl Typing<'_, '_> {
    fn read(mut self) -> ColumnType {
        let Survey { booleans, numbers, moments, others, units, .. } = self.survey;
        let is_open = self.declared == Type::Untyped
            || self.declared == Type::Quoted && !self.collector.choices.is_former;
        let is_all = |count: usize| is_open && count > 0 && count == booleans + numbers + moments + others;
        if is_open && self.chosen.is_none() && !self.survey.is_no_flag && !is_all(*booleans) {
            let reading = self.as_type("Read them as true and false", ColumnType::Boolean);
            let cause = format!(
                "the pattern compares {} with true or false, and it has cells like `yes` or `1`.",
                Quoted(&self.name)
            );
            self.collector.imply(cause, Stake::Tested(column(&self.name), Test::Boolean), reading);
        }
        match (self.chosen, self.declared) {
            (Some(ColumnType::Text), _) => ColumnType::Text,
            (Some(ColumnType::Number), _) | (None, Type::Integer | Type::Decimal) => self.numbers(),
            (Some(ColumnType::Boolean), _) | (None, Type::Boolean) => self.booleans(),
            (Some(_), _) => self.moments(),
            (_, Type::ListOrMap) => self.convert(ColumnType::Text, &mut |_| Err(LIST_OR_MAP)),
            _ if is_all(*numbers) && units.len() < 2 => self.numbers(),
            _ if is_all(*booleans) => self.booleans(),
            _ if *moments > booleans + numbers + others => self.moments(),
            _ => self.texts(),
        }
    }

    /// Replaces each text with what `read` gives: a value, none, or why it cannot be read.
    fn convert(
        &mut self,
        to: ColumnType,
        read: &mut dyn FnMut(&str) -> Result<Option<Value>, &'static str>,
    ) -> ColumnType {
        for &place in self.places {
            let (node, name, value) = &mut self.entries[place as usize];
            let cell = value.text().unwrap_or_default();
            match read(cell) {
                Ok(Some(read)) => *value = read,
                Err(why) if !values::is_missing(cell) => {
                    let (row, why) = (
                        self.collector.nodes[*node as usize].1.row as usize,
                        why.replace("{}", &Quoted(cell).to_string()),
                    );
                    match self.chosen {
                        Some(_) => self
                            .collector
                            .skip(row, format_args!("{} is left out: {why}", Quoted(&self.name))),
                        None => self.collector.skip_attribute(row, &self.name, &why),
                    }
                    *name = MISSING;
                }
                _ => *name = MISSING,
            }
        }
        to
    }

    fn as_type(&mut self, words: &str, chosen: ColumnType) -> Reading {
        Reading::new(words, Flag::new("type", &self.collector.account().file.name, &self.name, chosen.word()))
    }

    fn ask(&mut self, cause: String, test: Test, readings: Vec<Reading>, is_listed: bool) {
        let (cause, stake) =
            (format!("{} {cause}", Quoted(&self.name)), Stake::Tested(column(&self.name), test));
        self.collector.ask(None, cause, stake, readings).is_listed = is_listed;
    }

    /// A pattern that compares what was not declared a number or a boolean with a text may mean the cells as written.
    fn offer_text(&mut self, what: &str) {
        if self.chosen.is_none() && matches!(self.declared, Type::Untyped | Type::Quoted) {
            let (reading, name) = (self.as_type("Read it as text", ColumnType::Text), self.name.clone());
            let cause = format!(
                "holds {what}, and the pattern compares it with a text. Leave out the quotes, unless it is text."
            );
            self.collector.imply(
                format_args!("{} {cause}", Quoted(&name)),
                Stake::Tested(column(&name), Test::EqualText),
                reading.clone(),
            );
            self.ask(cause, Test::OrderedText, vec![reading], false);
        }
    }

    fn booleans(mut self) -> ColumnType {
        self.offer_text("true or false");
        let read = |cell: &str| values::loose_boolean(cell).map(|truth| Some(Value::Boolean(truth)));
        self.convert(ColumnType::Boolean, &mut |cell| read(cell).ok_or("{} is not true or false"))
    }

    fn numbers(mut self) -> ColumnType {
        let marks = [Mark::Point, Mark::Comma];
        let chosen =
            ["point", "comma"].iter().position(|word| self.collector.has_chosen("decimal-mark", word));
        let known = shown(self.survey.marks, self.file.marks).or(chosen).map(|at| marks[at]);
        let (is_open, is_whole) = (self.collector.source.may_be_continental, self.declared == Type::Integer);
        let (has_units, mut doubts) = (self.survey.units.len() + self.survey.others > 0, Doubts::default());
        self.convert(ColumnType::Number, &mut |cell| {
            let amount = has_units.then(|| values::without_unit(cell)).flatten();
            let digits = amount.as_ref().map_or(cell, |(digits, _)| digits);
            let written = marks[usize::from(digits.contains(','))];
            let mark = known.unwrap_or(if is_whole {
                written.other()
            } else if is_open {
                written
            } else {
                Mark::Point
            });
            let mark = if digits.contains(['.', ',']) { mark } else { Mark::Point };
            let number = mark.read(digits).or_else(|_| mark.other().read(digits)).map(Value::Number);
            if let (Ok(number), None, true) =
                (&number, known, is_open && !is_whole && digits.contains(['.', ',']))
            {
                mark.other()
                    .read(digits)
                    .into_iter()
                    .for_each(|other| doubts.add(cell, number, Some(Value::Number(other))));
            }
            number
                .map(Some)
                .map_err(|error| if error == NumberError::Malformed { "{} is not a number" } else { INEXACT })
        });
        if let Some((example, test)) = doubts.test() {
            let answers = [
                ["decimal-mark", "point", "A point: 1,234.5"],
                ["decimal-mark", "comma", "A comma: 1.234,5"],
            ];
            let readings = self.collector.readings(&answers);
            let cause = format!(
                "has numbers like {example}, which may be thousands or a fraction. What is the decimal mark?"
            );
            self.ask(cause, test, readings, true);
        }
        self.offer_text("numbers");
        ColumnType::Number
    }

    fn moments(mut self) -> ColumnType {
        let chosen = ORDERS.iter().position(|order| Some(order.1) == self.chosen);
        let known = chosen.or(shown(self.survey.orders, self.file.orders));
        let is_local = self.collector.has_chosen("zones", "local");
        let drops_words = chosen.is_some() || self.collector.has_chosen(&self.name, "missing");
        let (is_exact, (order, column_type)) = (self.declared == Type::Exact, ORDERS[known.unwrap_or(0)]);
        let [mut orders, mut zones, mut words] = [(); 3].map(|()| Doubts::default());
        self.convert(column_type, &mut |cell| {
            // Only a column that was chosen to hold dates has any like `20200301`.
            let [one, two] = if order == DateOrder::Year { [4, 6] } else { [2, 4] };
            let is_packed =
                chosen.is_some() && cell.len() == 8 && cell.bytes().all(|byte| byte.is_ascii_digit());
            let parted = is_packed.then(|| [&cell[..one], &cell[one..two], &cell[two..]].join("/"));
            let Some(mut moment) = Moment::parse(parted.as_deref().unwrap_or(cell)) else {
                if !is_exact && (drops_words || values::is_missing(cell)) {
                    return Err("{} is not a date");
                }
                words.add(cell, &cell.into(), None);
                return Ok(Some(cell.into()));
            };
            moment.offset = moment.offset.filter(|_| !is_local);
            let spelt = |moment: Moment, order| {
                let text = Value::Text(moment.spelt(order).or_else(|| moment.plain())?);
                Some(if moment.offset.is_some() { data_date(text) } else { text })
            };
            // Times with AM or PM mostly have the month first.
            let order = if known.is_none() && cell.ends_with(['m', 'M']) { DateOrder::Month } else { order };
            let value = spelt(moment, order).ok_or("{} is not a date")?;
            if known.is_none() && moment.is_open() {
                orders.add(cell, &value, spelt(moment, ORDERS[usize::from(order == DateOrder::Day)].0));
            }
            if moment.offset.take().is_some_and(|offset| offset != 0) {
                zones.add(cell, &value, spelt(moment, order));
            }
            Ok(Some(value))
        });
        if let Some((example, test)) = orders.test() {
            let readings = vec![self.as_type("The day", ORDERS[0].1), self.as_type("The month", ORDERS[1].1)];
            self.ask(
                format!("has dates like {example}. Does the day or the month come first?"),
                test,
                readings,
                true,
            );
        }
        if let Some((example, test)) = zones.test() {
            let readings = self
                .collector
                .readings(&[["zones", "utc", "In UTC"], ["zones", "local", "In each value's own zone"]]);
            let pairs = if let Test::Between(pairs) = test { pairs } else { Vec::new() };
            let cause =
                format!("has times like {example}, and the pattern names no time zone. Which does it mean?");
            self.ask(cause, Test::Zoneless(pairs), readings, false);
        }
        self.ask_of_words(words, "holds dates or times, but also");
        column_type
    }

    fn texts(mut self) -> ColumnType {
        let Survey { numbers, others, first_other, has_codes, has_initials, units, .. } = self.survey;
        if self.declared == Type::Untyped {
            let (drops_words, mut words) =
                (self.collector.has_chosen(&self.name, "missing"), Doubts::default());
            self.convert(ColumnType::Text, &mut |cell| {
                let is_word = values::is_missing(cell) && !(*has_initials && cell == "NA");
                if values::is_null(cell) || is_word && drops_words {
                    return Ok(None);
                } else if is_word {
                    words.add(cell, &cell.into(), None);
                }
                Ok(Some(cell.into()))
            });
            self.ask_of_words(words, "holds texts, among them");
        }
        if (*numbers > 0 || *has_codes) && self.declared != Type::Exact {
            let why = match first_other {
                Some(other) => format!("it has cells like {}", Quoted(other)),
                None if units.len() > 1 => "its amounts are in several units".into(),
                None => "the file says so".into(),
            };
            let readings = vec![
                self.as_type("Numbers, and any other cell is missing", ColumnType::Number),
                self.as_type("Text, which no number equals", ColumnType::Text),
            ];
            let is_listed = self.declared == Type::Untyped && numbers >= others && !has_codes;
            self.ask(
                format!("is read as text, since {why}. Does it hold numbers?"),
                if *has_codes || self.declared == Type::Text { Test::Number } else { Test::Numeral },
                readings,
                is_listed,
            );
        }
        ColumnType::Text
    }

    fn ask_of_words(&mut self, words: Doubts, holds: &str) {
        if let Some((example, test)) = words.test().filter(|_| self.declared != Type::Exact) {
            let readings = self
                .collector
                .readings(&[[&self.name, "missing", "It is missing"], [&self.name, "text", "It is a text"]]);
            self.ask(
                format!("{holds} {example}. Does that stand for a missing value?"),
                test,
                readings,
                true,
            );
        }
    }
}

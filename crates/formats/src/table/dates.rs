//! Dates as people spell them, and the one spelling that sorts by date.

use crate::reading::ColumnType::{self, DateDayFirst, DateMonthFirst, DateYearFirst};

/// The names of the months in English, German, French and Spanish. Their beginnings count too.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mrz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// A year of two digits below this is in the 2000s, as in Excel.
const PIVOT: u32 = 30;

/// A cell that is written like a date, in an order that may still be open.
pub(super) struct Date<'a> {
    parts: [u32; 3],
    /// The order, if the spelling shows it.
    pub order: Option<ColumnType>,
    /// The hour, the minute and the second, and any fraction and zone after them.
    time: Option<([u32; 3], &'a str)>,
    pub has_short_year: bool,
    /// Whether it starts like `2020-03-01`, and so sorts by date as it is.
    pub is_standard: bool,
    pub has_points: bool,
}

impl<'a> Date<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        Self::plain(cell).or_else(|| Self::spelt(cell))
    }

    /// A short cut for `2020-03-01`, of which a table may have millions.
    fn plain(cell: &str) -> Option<Self> {
        let [_, _, _, _, b'-', _, _, b'-', _, _] = cell.as_bytes() else { return None };
        let parts = [number(&cell[..4])?, number(&cell[5..7])?, number(&cell[8..])?];
        let order = Some(DateYearFirst);
        Some(Self { parts, order, time: None, has_short_year: false, is_standard: true, has_points: false })
    }

    fn spelt(cell: &'a str) -> Option<Self> {
        if !(6..48).contains(&cell.len()) || !cell.contains(|character: char| character.is_ascii_digit()) {
            return None;
        }
        let (day, clock) = match cell.find(':') {
            Some(colon) => {
                cell.split_at(cell[..colon].trim_end_matches(|digit: char| digit.is_ascii_digit()).len())
            }
            None => (cell, ""),
        };
        let day = if clock.is_empty() { day } else { day.strip_suffix(['T', ' '])? };
        let time = if clock.is_empty() { None } else { Some(time(clock)?) };
        let is_filler =
            |word: &str| word.is_empty() || word == "de" || WEEKDAYS.iter().any(|day| begins(day, word));
        let mut words =
            day.split(['-', '/', '.', ' ', ',', '年', '月', '日']).filter(|word| !is_filler(word));
        let (words, None) = ([words.next()?, words.next()?, words.next()?], words.next()) else {
            return None;
        };

        let name = words.iter().position(|word| word.starts_with(char::is_alphabetic));
        let mut parts = [0; 3];
        for (at, word) in words.iter().enumerate() {
            let digits =
                ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
            parts[at] = if name == Some(at) { month(word)? } else { number(digits)? };
        }
        let lengths = words.map(str::len);
        let order = match name {
            Some(0) => Some(DateMonthFirst),
            None | Some(1) if lengths[0] == 4 && number(words[0]).is_some() => Some(DateYearFirst),
            Some(1) => Some(DateDayFirst),
            Some(_) => return None,
            None => None,
        };
        let year = lengths[if order == Some(DateYearFirst) { 0 } else { 2 }];
        // `1.2.10` is a version, and `1 2 2020` is three numbers.
        let is_clear = year == 4 && day.contains(['-', '/', '.', '年'])
            || day.contains('/')
            || lengths == [2; 3] && !day.contains(' ');
        let has_meridiem = clock.ends_with(['m', 'M']);
        (matches!(year, 2 | 4) && (name.is_some() || is_clear)).then(|| Self {
            parts,
            order,
            time,
            has_short_year: year == 2,
            is_standard: lengths == [4, 2, 2]
                && day.len() == 10
                && day.matches('-').count() == 2
                && !has_meridiem,
            has_points: day.contains('.'),
        })
    }

    /// The year, the month and the day, if there is such a day. `order` counts where it is open.
    pub fn day(&self, order: ColumnType) -> Option<[u32; 3]> {
        let (year, month, day) = match (self.order.unwrap_or(order), self.parts) {
            (DateDayFirst, [day, month, year]) | (DateMonthFirst, [month, day, year]) => (year, month, day),
            (_, [year, month, day]) => (year, month, day),
        };
        let century = if year < PIVOT { 2000 } else { 1900 };
        let year = if self.has_short_year { century + year } else { year };
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let last = match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        ((1..=12).contains(&month) && (1..=last).contains(&day)).then_some([year, month, day])
    }

    /// Whether it has a time, other than the midnight that programs add to a plain date.
    pub fn has_time(&self) -> bool {
        self.time.is_some_and(|(time, rest)| time != [0; 3] || !rest.trim_matches(['.', '0']).is_empty())
    }

    /// The date as `2020-03-01`, or as `2020-03-01 13:05:00` if it has a time and that is wanted.
    pub fn standard(&self, order: ColumnType, with_time: bool) -> Option<String> {
        let [year, month, day] = self.day(order)?;
        let time = self.time.filter(|_| with_time);
        let time =
            time.map(|([hour, minute, second], rest)| format!(" {hour:02}:{minute:02}:{second:02}{rest}"));
        Some(format!("{year:04}-{month:02}-{day:02}{}", time.unwrap_or_default()))
    }
}

fn number(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|_| digits.len() <= 4 && !digits.starts_with('+'))
}

/// Whether `word` is the first three letters of `name`, or more of them.
fn begins(name: &str, word: &str) -> bool {
    word.len() >= 3 && name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

fn month(word: &str) -> Option<u32> {
    (1..)
        .zip(MONTHS)
        .find(|(_, names)| names.split(' ').any(|name| begins(name, word)))
        .map(|(month, _)| month)
}

fn time(clock: &str) -> Option<([u32; 3], &str)> {
    let (digits, rest) = clock
        .split_at(clock.find(|digit: char| !digit.is_ascii_digit() && digit != ':').unwrap_or(clock.len()));
    let mut parts = digits.split(':').map(number);
    let (hour, minute, second) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let (hour, rest) = match rest.trim().to_ascii_lowercase().as_str() {
        "am" => (hour % 12, ""),
        "pm" => (hour % 12 + 12, ""),
        "" | "utc" | "gmt" => (hour, rest),
        other if other.starts_with(['.', 'z', '+', '-']) => (hour, rest),
        _ => return None,
    };
    (hour < 24 && minute < 60 && second <= 60 && parts.next().is_none())
        .then_some(([hour, minute, second], rest))
}

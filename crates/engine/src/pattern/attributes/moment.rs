//! Dates and times as people spell them, and the one spelling of each that sorts as text.

use jiff::civil::{Date, Time};

/// What ends the standard spelling of a time that has a zone. It sorts before a fraction of a second.
pub const UTC: &str = "+00";

/// The names of the months in English, German, French and Spanish. Their beginnings count too.
const MONTHS: &str = "january januar janvier enero,february februar février febrero,march märz mrz mars marzo,\
    april avril abril,may mai mayo,june juni juin junio,july juli juillet julio,august août agosto,\
    september septembre septiembre,october oktober octobre octubre,november novembre noviembre,\
    december dezember décembre diciembre";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// Which part of a date comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// `31/12/2020`
    Day,
    /// `12/31/2020`
    Month,
    /// `2020-12-31`
    Year,
}

/// A date, a time of day, or both.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    /// The three numbers of the date, as they are written.
    day: Option<[i16; 3]>,
    /// Their order, if a month's name or a year of four digits shows it.
    order: Option<DateOrder>,
    has_points: bool,
    time: Time,
    /// The seconds by which its zone is ahead of UTC, if it has a zone.
    pub offset: Option<i32>,
}

impl Moment {
    /// Reads `2020-03-01`, `1/3/2020`, `Mar 1, 2020` and the like, `9:30` and `1:05 PM`, or a date and a time.
    pub fn parse(text: &str) -> Option<Self> {
        let is_digit = |character: char| character.is_ascii_digit();
        if !(4..64).contains(&text.len()) || !text.contains(is_digit) {
            return None;
        }
        let hour = text.find(':').map(|colon| text[..colon].trim_end_matches(is_digit).len());
        let (day, clock) = text.split_at(hour.unwrap_or(text.len()));
        let (time, offset) = if clock.is_empty() { Default::default() } else { read_clock(clock)? };
        let mut moment = Self { day: None, order: None, has_points: day.contains('.'), time, offset };
        if day.is_empty() {
            return offset.is_none().then_some(moment);
        }
        let (numbers, order) = read_day(if clock.is_empty() { day } else { day.strip_suffix(['T', ' '])? })?;
        (moment.day, moment.order) = (Some(numbers), order);
        moment.date(DateOrder::Day).or(moment.date(DateOrder::Month)).map(|_| moment)
    }

    /// The order that a date such as `31/12/2020` or `1.3.2020` shows its neighbours to be in.
    pub fn shown_order(&self) -> Option<DateOrder> {
        match [DateOrder::Day, DateOrder::Month].map(|order| self.date(order).is_some()) {
            [false, true] => Some(DateOrder::Month),
            [true, either] if !either || self.has_points && self.order.is_none() => Some(DateOrder::Day),
            _ => None,
        }
    }

    /// Whether it is one date with the day first, and another with the month first.
    pub fn is_open(&self) -> bool {
        self.shown_order().is_none() && self.date(DateOrder::Day) != self.date(DateOrder::Month)
    }

    /// Its standard spelling, unless it [is open](Self::is_open).
    pub fn plain(&self) -> Option<String> {
        self.spelt(self.shown_order().unwrap_or(DateOrder::Day)).filter(|_| !self.is_open())
    }

    /// Its standard spelling, if it is a date in this order: `2020-03-01`, `2020-03-01 13:05:00` or `09:30`.
    /// One with a zone is in UTC, and ends with [`UTC`].
    pub fn spelt(&self, order: DateOrder) -> Option<String> {
        let seconds = |time: Time| {
            60 * (60 * i32::from(time.hour()) + i32::from(time.minute())) + i32::from(time.second())
        };
        let since_midnight = seconds(self.time) - self.offset.unwrap_or(0);
        let (days, rest) = (since_midnight.div_euclid(86_400), since_midnight.rem_euclid(86_400));
        // The library's own printer and parser would bring all its messages into the page, which is 25 KB.
        let fraction = format!(".{:09}", self.time.subsec_nanosecond());
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        let time = format!("{:02}:{:02}:{:02}{fraction}", rest / 3600, rest / 60 % 60, rest % 60);
        if self.day.is_none() {
            return Some(time.strip_suffix(":00").unwrap_or(&time).into());
        }
        let date = self.date(order)?;
        let date =
            [date.yesterday().ok(), Some(date), date.tomorrow().ok()][usize::try_from(days + 1).ok()?]?;
        let date = format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day());
        Some(match self.offset {
            None if time == "00:00:00" => date,
            offset => format!("{date} {time}{}", offset.map_or("", |_| UTC)),
        })
    }

    fn date(&self, order: DateOrder) -> Option<Date> {
        let (year, month, day) = match (self.order.unwrap_or(order), self.day?) {
            (DateOrder::Day, [day, month, year]) | (DateOrder::Month, [month, day, year]) => {
                (year, month, day)
            }
            (DateOrder::Year, [year, month, day]) => (year, month, day),
        };
        // Years of two digits are 1930 to 2029, as in Excel.
        let year = if year < 0 { 1930 + (!year + 70) % 100 } else { year };
        Date::new(year, month.max(!month).try_into().ok()?, day.max(!day).try_into().ok()?).ok()
    }
}

/// The numbers of a date, and their order if it shows. A number of up to two digits is negated with `!`, so
/// that the year `20` is not taken for `0020`.
fn read_day(day: &str) -> Option<([i16; 3], Option<DateOrder>)> {
    let is_filler = |word: &str| word.is_empty() || word == "de" || is_among(WEEKDAYS, word);
    let mut words = day.split(['-', '/', '.', ' ', ',', '年', '月', '日']).filter(|word| !is_filler(word));
    let (words, None) = ([words.next()?, words.next()?, words.next()?], words.next()) else { return None };
    let name = words.iter().position(|word| word.starts_with(char::is_alphabetic));
    let mut numbers = [0; 3];
    for (at, word) in words.iter().enumerate() {
        let digits = ["st", "nd", "rd", "th"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word);
        numbers[at] = match digits.len() {
            _ if name == Some(at) => MONTHS.split(',').position(|names| is_among(names, word))? as i16 + 1,
            _ if digits.starts_with('+') => return None,
            1 | 2 => !digits.parse::<i16>().ok()?,
            4 => digits.parse().ok()?,
            _ => return None,
        };
    }
    let order = match name {
        Some(0) => Some(DateOrder::Month),
        None | Some(1) if numbers[0] >= 0 => Some(DateOrder::Year),
        Some(1) => Some(DateOrder::Day),
        Some(_) => return None,
        None => None,
    };
    let year = words[if order == Some(DateOrder::Year) { 0 } else { 2 }].len();
    // `1.2.10` is a version, and `1 2 2020` is three numbers.
    let is_clear = year == 4 && day.contains(['-', '.', '年'])
        || day.contains('/')
        || words.map(str::len) == [2; 3] && !day.contains(' ');
    (matches!(year, 2 | 4) && (name.is_some() || is_clear)).then_some((numbers, order))
}

/// Whether `word` is the first three letters of one of `names`, or more of them.
fn is_among(names: &str, word: &str) -> bool {
    let begins = |name: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    word.len() >= 3 && word.starts_with(char::is_alphabetic) && names.split(' ').any(begins)
}

/// A time, and the offset of its zone.
fn read_clock(clock: &str) -> Option<(Time, Option<i32>)> {
    let clock = clock.to_ascii_uppercase().replace(char::is_whitespace, "");
    let clock = clock.replace("GMT", "UTC").replace("UTC+", "+").replace("UTC-", "-").replace("UTC", "Z");
    let half = clock.strip_suffix("AM").or(clock.strip_suffix("PM"));
    let whole = half.unwrap_or(&clock).split('[').next()?;
    let (time, zone) = whole.split_at(whole.find(['Z', '+', '-']).unwrap_or(whole.len()));
    let (time, fraction) = time.split_once(['.', ',']).unwrap_or((time, "0"));
    let two = |digits: &str| {
        digits.parse::<i8>().ok().filter(|_| digits.len() == 2 && !digits.starts_with(['+', '-']))
    };
    let mut parts = time.splitn(3, ':');
    let hour = two(&format!("{:0>2}", parts.next().filter(|hour| !hour.is_empty())?))?;
    let hour = if half.is_some() { hour % 12 + 12 * i8::from(clock.ends_with("PM")) } else { hour };
    let (minute, second) = (two(parts.next()?)?, parts.next().map_or((fraction == "0").then_some(0), two)?);
    let time = Time::new(
        hour,
        minute,
        second,
        format!("{fraction:0<9}").parse().ok().filter(|_| fraction.len() <= 9)?,
    )
    .ok()?;
    let Some(ahead) = zone.strip_prefix(['+', '-']) else {
        return matches!(zone, "" | "Z").then_some((time, (zone == "Z").then_some(0)));
    };
    let digits = format!("{:0<4}", ahead.replacen(':', "", 1));
    let ahead =
        Time::new(two(digits.get(..2).filter(|_| ahead.len() > 1)?)?, two(digits.get(2..)?)?, 0, 0).ok()?;
    let minutes = 60 * i32::from(ahead.hour()) + i32::from(ahead.minute());
    Some((time, Some(60 * if zone.starts_with('-') { -minutes } else { minutes })))
}

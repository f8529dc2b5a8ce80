//! Values that files write as text, and the type names that say how to read them.

use std::borrow::Cow;

use subsume_engine::attributes::{Number, NumberError, Value};

use crate::collector::Collector;
use crate::error::Quoted;

pub(crate) const INEXACT: &str = "the number is too long or too large to be held exactly";
pub(crate) const LIST_OR_MAP: &str = "an attribute cannot hold a list or a map";

/// The type of a column or of a GraphML key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Text,
    /// A date, time or duration, which is kept as text.
    Time,
    Integer,
    Decimal,
    Boolean,
    ListOrMap,
}

impl Type {
    /// The type that Neo4j, Gremlin or GraphML calls `name`, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let item = name.trim_end_matches("[]");
        let item_type = match item {
            "string" | "str" | "char" | "text" => Self::Text,
            "date" | "time" | "localtime" | "datetime" | "localdatetime" | "duration" => Self::Time,
            "int" | "integer" | "long" | "short" | "byte" => Self::Integer,
            "float" | "double" | "number" | "decimal" => Self::Decimal,
            "bool" | "boolean" => Self::Boolean,
            "point" | "vector" | "list" | "map" => Self::ListOrMap,
            _ => return None,
        };
        Some(if item.len() < name.len() { Self::ListOrMap } else { item_type })
    }

    /// Reads a value of the attribute `name`, or notes why it is left out. `mark` is the decimal
    /// mark of a number that could have either.
    pub fn read(
        self,
        name: &str,
        text: &str,
        mark: Mark,
        row: usize,
        collector: &mut Collector,
    ) -> Option<Value> {
        let value = match self {
            Self::Text | Self::Time => Ok(text.into()),
            Self::Integer | Self::Decimal => match mark.read(text).or_else(|_| mark.other().read(text)) {
                Ok(number) => Ok(Value::Number(number)),
                Err(NumberError::Malformed) => Err("the value is not a number"),
                Err(NumberError::OutOfRange) => Err(INEXACT),
            },
            Self::Boolean => loose_boolean(text).map(Value::Boolean).ok_or("the value is not true or false"),
            Self::ListOrMap => Err(LIST_OR_MAP),
        };
        value.map_err(|why| collector.skip_attribute(row, name, why)).ok()
    }
}

/// The character before a number's fraction. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    /// Reads a number such as `-1234.5`, `1,234.5` or `1 234.5`, or the same with a decimal comma.
    pub fn read(self, text: &str) -> Result<Number, NumberError> {
        let (decimal, grouping) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let plain = |byte: u8| byte.is_ascii_digit() || matches!(byte, b'-' | b'.');
        if self == Self::Point && text.bytes().all(plain) {
            return text.parse();
        }
        let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once(decimal).unwrap_or((unsigned, ""));
        let groups: Vec<_> = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
        if let [first, rest @ ..] = &groups[..]
            && !rest.is_empty()
        {
            let digits = groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
            let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
            if !(digits && leads && rest.iter().all(|group| group.len() == 3)) {
                return Err(NumberError::Malformed);
            }
        }
        let sign = if text.starts_with(['-', '−']) { "-" } else { "+" };
        let point = if fraction.is_empty() { "" } else { "." };
        [sign, &groups.concat(), point, fraction].concat().parse()
    }
}

/// A number under either decimal mark.
pub(crate) fn number(text: &str) -> Result<Number, NumberError> {
    Mark::Point.read(text).or_else(|_| Mark::Comma.read(text))
}

pub(crate) fn is_number(text: &str) -> bool {
    number(text).is_ok()
}

/// The number and the unit of an amount such as `-$1,200`, `($5.00)`, `12,50 €` or `7%`.
/// Accountants write `$(5.00)` for a debt, and `$ -` for nothing.
pub(crate) fn without_unit(text: &str) -> Option<(Cow<'_, str>, &str)> {
    const NAMES: [&str; 24] = [
        "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "CAD", "AUD", "INR", "SEK", "NOK", "DKK", "PLN", "CZK",
        "BRL", "US$", "R$", "A$", "C$", "kr", "kr.", "zł", "Kč", "Ft",
    ];
    let is_unit = |unit: &str| {
        let is_sign = |sign| matches!(sign, '$' | '%' | '¢'..='¥' | '₠'..='₿' | '￥' | '元' | '円');
        unit.strip_prefix(is_sign) == Some("") || NAMES.contains(&unit)
    };
    if let Some(unit) = text.strip_suffix('-').or(text.strip_prefix('-')).filter(|rest| is_unit(rest.trim()))
    {
        return Some(("0".into(), unit.trim()));
    }
    let owed = text.strip_prefix(['-', '−']).or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    if let Some((unit, digits)) = text.strip_suffix(')').and_then(|rest| rest.split_once('('))
        && is_unit(unit.trim())
    {
        return is_number(digits).then(|| (format!("-{digits}").into(), unit.trim()));
    }
    let amount = owed.unwrap_or(text);
    let start = amount.find(|character: char| character.is_ascii_digit() || character == '-')?;
    let end = amount.rfind(|character: char| character.is_ascii_digit())? + 1;
    let (digits, unit) = match (amount[..start].trim(), amount[end..].trim()) {
        ("", unit) | (unit, "") if is_unit(unit) => (amount.get(start..end)?, unit),
        _ => return None,
    };
    is_number(digits)
        .then(|| (if owed.is_some() { format!("-{digits}").into() } else { digits.into() }, unit))
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    [("true", true), ("false", false)]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(text))
        .map(|pair| pair.1)
}

/// A value that is declared to be a boolean, as people and their spreadsheets write it.
fn loose_boolean(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "t" | "1" | "yes" | "y" | "wahr" | "vrai" | "verdadero" => Some(true),
        "false" | "f" | "0" | "no" | "n" | "falsch" | "faux" | "falso" => Some(false),
        _ => None,
    }
}

/// Whether digits such as `007` are a code, which would not survive as a number.
pub(crate) fn is_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..])
}

/// Reads a lone value without a type as a number or a boolean, if it is written like one.
pub(crate) fn guess(name: &str, text: &str, row: usize, collector: &mut Collector) -> Value {
    let (value, what) = match (text.parse(), boolean(text)) {
        (Ok(number), _) if !is_code(text) => (Value::Number(number), "a number"),
        (_, Some(truth)) => (Value::Boolean(truth), "a boolean"),
        _ => return text.into(),
    };
    collector.guess(row, format_args!("{} has no type, and is read as {what}", Quoted(name)));
    value
}

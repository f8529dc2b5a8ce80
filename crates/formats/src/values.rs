//! Values that files write as text, and the type names that say how to read them.

use std::borrow::Cow;

use subsume_engine::attributes::{Number, NumberError, Value};

pub(crate) const INEXACT: &str = "the number is too long or too large to be held exactly";
pub(crate) const LIST_OR_MAP: &str = "an attribute cannot hold a list or a map";

/// What a file says of the values that it writes as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Type {
    /// Nothing.
    #[default]
    Untyped,
    /// They are text, in a format whose writers often quote their numbers too.
    Quoted,
    Text,
    /// They are text, in one of our own formats.
    Exact,
    /// Dates, times or durations.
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
    const NAMES: &str =
        "USD EUR GBP CHF JPY CNY CAD AUD INR SEK NOK DKK PLN CZK BRL US$ R$ A$ C$ kr kr. zł Kč Ft";
    let is_unit = |unit: &str| {
        let is_sign = |sign| matches!(sign, '$' | '%' | '¢'..='¥' | '₠'..='₿' | '￥' | '元' | '円');
        unit.strip_prefix(is_sign) == Some("") || NAMES.split(' ').any(|name| name == unit)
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

/// A value that has no type, judged on its own.
pub(crate) fn guess(text: &str) -> Value {
    let number = text.parse().ok().filter(|_| !is_code(text)).map(Value::Number);
    number.or(boolean(text).map(Value::Boolean)).unwrap_or_else(|| text.into())
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    [("true", true), ("false", false)]
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(text))
        .map(|pair| pair.1)
}

/// A value that is declared to be a boolean, as people and their spreadsheets write it.
pub(crate) fn loose_boolean(text: &str) -> Option<bool> {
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

/// Whether a cell is what programs write for a missing value, and nobody for a text.
pub(crate) fn is_null(cell: &str) -> bool {
    let is_error = |name: &str| {
        name.ends_with(['!', '?']) && !name.contains(char::is_lowercase) && name.len() > 3
            || matches!(name, "N/A" | "NV" | "N/D" | "N/B" | "Н/Д")
    };
    matches!(cell, "NULL" | "null" | "\\N" | "NaN" | "NaT" | "<NA>")
        || cell.strip_prefix('#').is_some_and(is_error)
        || cell.starts_with("Err:5")
}

/// Whether a cell stands for a missing value, if its column is not of text.
pub(crate) fn is_missing(cell: &str) -> bool {
    let words = ["NA", "N/A", "NaN", "null", "none", "-", "–", "—", "?"];
    is_null(cell)
        || words.iter().any(|word| word.eq_ignore_ascii_case(cell))
        || cell.bytes().all(|byte| byte == b'#')
}

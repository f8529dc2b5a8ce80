//! Users' text in SQL: as a string, as a column's name and in a comment.

use crate::pattern::attributes::{Condition, Operator, Value};

/// A string. Databases disagree on how to escape quotes and backslashes, and Spark expands `${…}`,
/// so those characters are spelt with `chr`. So are line ends, which keeps a statement's end plain.
pub(super) fn literal(text: &str) -> String {
    let is_awkward = |character: char| matches!(character, '\'' | '\\' | '$') || character.is_ascii_control();
    let mut pieces = Vec::new();
    for piece in text.split_inclusive(is_awkward) {
        let plain = piece.trim_end_matches(is_awkward);
        pieces.extend((!plain.is_empty()).then(|| format!("'{plain}'")));
        pieces.extend(piece[plain.len()..].chars().map(|awkward| format!("chr({})", u32::from(awkward))));
    }
    match pieces.len() {
        0 => "''".into(),
        1 => pieces.concat(),
        _ => format!("({})", pieces.join(" || ")),
    }
}

/// A name for a `--` comment, which it can neither end nor pass for a statement's end in.
pub(super) fn comment(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " _-.".contains(character);
    name.chars().map(|character| if is_plain(character) { character } else { '?' }).collect()
}

/// A test that `NULL` fails, as a missing attribute does.
pub(super) fn condition(Condition { attribute, operator, value }: &Condition) -> String {
    let constant = match value {
        Value::Number(number) => number.to_string(),
        Value::Text(text) => literal(text),
        Value::Boolean(truth) => truth.to_string().to_uppercase(),
    };
    let operator = if *operator == Operator::NotEqual { "<>" } else { operator.ascii() };
    format!("n.\"{}\" {operator} {constant}", attribute.replace('"', "\"\""))
}

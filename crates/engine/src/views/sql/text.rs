//! Users' text in SQL: as a string, as a column's name and in a comment.

use super::Dialect;

/// Databases disagree on how to escape quotes and backslashes, and Spark expands `${…}`. Line ends are
/// escaped too, which keeps a statement's end plain.
fn is_awkward(character: char) -> bool {
    matches!(character, '\'' | '\\' | '$') || character.is_ascii_control()
}

/// A string.
pub(super) fn literal(dialect: Dialect, text: &str) -> String {
    if !text.contains(is_awkward) {
        return format!("'{text}'");
    }
    let escaped = || -> String {
        let escape = |one| if is_awkward(one) { format!("\\u{:04x}", u32::from(one)) } else { one.into() };
        text.chars().map(escape).collect()
    };
    let bytes = || -> String { text.bytes().map(|byte| format!("{byte:02x}")).collect() };
    match dialect {
        Dialect::Spark => format!("'{}'", escaped()),
        _ if text.matches(is_awkward).all(|awkward| awkward == "'") => {
            format!("'{}'", text.replace('\'', "''"))
        }
        Dialect::Postgres => format!("E'{}'", escaped()),
        Dialect::DuckDb => format!("decode(from_hex('{}'))", bytes()),
        Dialect::Sqlite => format!("CAST(X'{}' AS TEXT)", bytes()),
    }
}

/// A column's name.
pub(super) fn identifier(dialect: Dialect, name: &str) -> String {
    let quote = if dialect == Dialect::Spark { "`" } else { "\"" };
    format!("{quote}{}{quote}", name.replace(quote, &quote.repeat(2)))
}

/// A name for a `--` comment, which it can neither end nor pass for a statement's end in.
pub(super) fn comment(name: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || " _-.".contains(character);
    name.chars().map(|character| if is_plain(character) { character } else { '?' }).collect()
}

//! How Cypher spells names and constants, in both directions.

use subsume_engine::attributes::{Moment, Number, UTC, Value};

use crate::Refusal;
use crate::lexer::{Kind, Token};

/// The words that Neo4j, Ladybug or our own reader may not take for a name.
const RESERVED: &str = "acyclic all and any as asc ascending by call case cast column commit_skip_checkpoint \
    contains count create dbtype default delete desc descending detach distinct else end ends exists false filter \
    glob group headers in inf infinity install is limit macro match merge nan none not null on only optional or \
    order primary profile remove return rollback_skip_checkpoint set shortest single skip starts table then trail \
    true union unwind when where with wshortest xor";

pub fn read_number(is_negative: bool, written: &str) -> Result<Number, String> {
    let (sign, digits) = (if is_negative { "-" } else { "" }, written.replace('_', ""));
    let radix = |prefix, radix| i64::from_str_radix(digits.strip_prefix(prefix)?, radix).ok();
    if digits.len() > 1 && digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err("some databases read a number with a leading zero as octal; leave the zero out".into());
    }
    let decimal = radix("0x", 16).or_else(|| radix("0o", 8)).map(|number| number.to_string());
    format!("{sign}{}", decimal.as_ref().unwrap_or(&digits))
        .parse::<Number>()
        .map_err(|error| error.to_string())
}

/// The text that a token with its quotes stands for. In data, a backslash that escapes nothing is itself.
pub fn read_text(written: &str, is_data: bool) -> Result<String, String> {
    let written = written.replace("\r\n", "\n");
    let (mut rest, mut units) = (written.chars(), Vec::new());
    let _quotes = (rest.next(), rest.next_back());
    let bad_code = || "`\\u` needs the four hexadecimal digits of a character".to_owned();
    while let Some(mut character) = rest.next() {
        if character == '\\' {
            character = match rest.next().unwrap_or('\\') {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'b' => '\u{8}',
                'f' => '\u{c}',
                'u' if !is_data || rest.clone().take(4).filter(char::is_ascii_hexdigit).count() == 4 => {
                    let code =
                        (0..4).try_fold(0, |code, _| Some(code * 16 + rest.next()?.to_digit(16)? as u16));
                    units.push(code.ok_or_else(bad_code)?);
                    continue;
                }
                quote if "\\'\"`‘’“”".contains(quote) => quote,
                other if is_data => {
                    units.push(b'\\'.into());
                    other
                }
                other => return Err(format!("`\\{other}` is no escape; write a backslash as `\\\\`")),
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units).map_err(|_| bad_code())
}

/// The standard spelling of a token such as `'2024-05-31'` or `'2024-05-31T09:30Z'`.
pub fn read_date(token: Token) -> Option<String> {
    Moment::parse(&read_text(token.text, false).ok().filter(|_| token.kind == Kind::Text)?)?.plain()
}

/// The function call for a text that is a date, with or without a time.
fn write_date(text: &str) -> Option<String> {
    let standard = Moment::parse(text)?.plain().filter(|standard| standard.contains('-'))?;
    Some(match (standard.split_once(' '), standard.strip_suffix(UTC)) {
        (None, _) => format!("date('{standard}')"),
        (Some((day, time)), None) => format!("localdatetime('{day}T{time}')"),
        (_, Some(time)) => format!("datetime('{}Z')", time.replace(' ', "T")),
    })
}

pub fn write_name(name: &str) -> Result<String, Refusal> {
    // Neo4j expands `\u0060` to a backtick even between backticks.
    if name.contains(char::is_control) || name.contains("\\u") {
        let reason = "has a control character or a `\\u`, which is not safe in a Cypher name. Rename it.";
        return Err(format!("The name {name:?} {reason}"));
    }
    let is_bare = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !name.starts_with(|first: char| first.is_ascii_digit())
        && !RESERVED.split(' ').any(|word| word.eq_ignore_ascii_case(name));
    Ok(if is_bare { name.into() } else { format!("`{}`", name.replace('`', "``")) })
}

pub fn write_value(value: &Value) -> Result<String, Refusal> {
    let escaped = |character: char| match character {
        '\\' | '\'' => format!("\\{character}"),
        '\n' => "\\n".into(),
        _ if character.is_control() => format!("\\u{:04x}", u32::from(character)),
        _ => character.into(),
    };
    match value {
        Value::Boolean(truth) => Ok(truth.to_string()),
        Value::Text(text) => {
            Ok(write_date(text)
                .unwrap_or_else(|| format!("'{}'", String::from_iter(text.chars().map(escaped)))))
        }
        Value::Number(number) if number.as_integer().is_some() => Ok(number.to_string()),
        Value::Number(number) => number.as_float().map(|float| format!("{float:?}")).ok_or_else(|| {
            format!("Cypher's numbers have 64 bits, and cannot hold {number}. Use a rounder one.")
        }),
    }
}

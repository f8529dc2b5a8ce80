//! What is valid, but may not mean what its writer thinks.

use std::collections::BTreeSet;

use super::error::{Error, Fault};
use super::lexer::{Lexer, Token};

/// How many warnings one text gets.
const MOST: usize = 20;

/// The places where a text that [parses](super::parse) may not mean what it seems to: the first 20.
///
/// ```
/// let warnings = subsume_engine::notation::warnings("pattern P { (p:Person {pay > 2k}) }");
/// assert!(warnings[0].message.starts_with("`2k` is read as the text \"2k\", not as a number"));
/// ```
pub fn warnings(text: &str) -> Vec<Error> {
    find(text, false)
}

/// The [`warnings`] of a text for [`parse_conditions`](super::parse_conditions).
pub fn condition_warnings(text: &str) -> Vec<Error> {
    find(text, true)
}

fn find(text: &str, mut in_conditions: bool) -> Vec<Error> {
    let mut tokens = Lexer::new(text).flatten().filter(|token| token.0 != Token::Comment).peekable();
    let (mut found, mut attributes) = (Vec::new(), BTreeSet::new());
    let (mut before, mut in_node) = ("", false);
    while let Some((token, span)) = tokens.next().filter(|_| found.len() < MOST) {
        let is_value = in_conditions && matches!(before, ":" | "=" | "!=" | "<" | "<=" | ">" | ">=");
        let message = match &token {
            Token::Word(word) | Token::Quoted(word) if is_value => mistaken_for(
                word,
                before.contains(['<', '>']) || attributes.contains(word),
            )
            .map(|what| {
                format!(
                    "`{word}` is read as the text \"{word}\", not as {what}. Quotes say that text is meant"
                )
            }),
            Token::Text(text) if is_value && before.contains(['<', '>']) && is_unsorted_date(text) => {
                Some(format!(
                    "\"{text}\" is compared as text, from its first character, and not as a date. Dates from tables \
                 have the year first: write it like \"2020-12-31\""
                ))
            }
            Token::Word(word) if in_conditions => {
                attributes.insert(word.clone());
                None
            }
            Token::Word(word) if before == "[" && is_like_variable(word) => {
                tokens.peek().filter(|next| next.0 != Token::Symbol(":")).map(|_| {
                    format!(
                        "`{word}` is read as the edge's label, not as a variable; no edge stands for all \
                         labels. Write `[:{word}]` if that label is meant"
                    )
                })
            }
            _ => None,
        };
        found.extend(message.map(|message| Fault::new(span, message).locate(text)));
        before = if let Token::Symbol(symbol) = token { symbol } else { "" };
        match before {
            "(" | ")" => in_node = before == "(",
            "{" => in_conditions |= in_node,
            "}" => in_conditions = false,
            _ => {}
        }
    }
    found
}

/// What a bare word in the place of a value seems to be, if not a text.
fn mistaken_for(word: &str, may_be_attribute: bool) -> Option<&'static str> {
    let is_one_of = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    if word.trim_start_matches(['.', '€', '£', '¥', '₹']).starts_with(|first: char| first.is_ascii_digit())
    {
        Some("a number; a number has no unit, suffix or separator")
    } else if is_one_of(&["null", "nil", "nan"]) {
        Some("a missing value; no condition asks for one")
    } else {
        (may_be_attribute && !is_one_of(&["true", "false"]))
            .then_some("an attribute; a condition compares an attribute with a constant")
    }
}

/// Whether a text is a date like `31/12/2020` or `2020/1/5`, in a form that imported dates do not have.
fn is_unsorted_date(text: &str) -> bool {
    let digits = |part: &str| if part.bytes().all(|byte| byte.is_ascii_digit()) { part.len() } else { 0 };
    match Vec::from_iter(text.split(['/', '.', '-']).map(digits))[..] {
        [4, 2, 2] => text.contains('/'),
        [1..=2, 1..=2, 4] | [4, 1..=2, 1..=2] => true,
        _ => false,
    }
}

/// Whether a word is named like Cypher's variables for edges: `r`, `e2`, `rel`.
fn is_like_variable(word: &str) -> bool {
    let letters = word.trim_end_matches(|last: char| last.is_ascii_digit());
    matches!(letters.as_bytes(), [b'a'..=b'z' | b'_'] | b"rel")
}

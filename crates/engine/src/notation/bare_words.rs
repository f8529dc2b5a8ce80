//! Words without quotes, and labels without a colon: which are mistakes, and which leave a question open.

use super::highlight::{Class, highlight};
use super::lexer::is_word_character;
use crate::asking::{Flag, OpenQuestion, Reading, Stake};

/// Why a word cannot stand for a text, with what to write. It `is_bound` after `<`, `>`, `<=` or `>=`.
pub(super) fn mistake(word: &str, is_bound: bool) -> Option<String> {
    let is_one_of = |words: &[&str]| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    let digits = word.trim_start_matches(['.', '€', '£', '¥', '₹']);
    let cause = if digits.starts_with(|first: char| first.is_ascii_digit()) {
        "is not a number. Write a number in full, with no unit or separator, as in 2000"
    } else if is_one_of(&["null", "nil", "nan"]) {
        "is not a value, and no condition asks for a missing one. Leave this out"
    } else if is_bound && !is_one_of(&["true", "false"]) {
        "is not a constant, and an attribute is never compared with another attribute. Write a number"
    } else {
        return None;
    };
    Some(format!("`{word}` {cause}, or write \"{word}\" in quotes if it is a text"))
}

/// Conditions, or a text of the notation, with quotes round each word that ba65f89 read as a text, and that is now a mistake.
pub fn with_quotes(text: &str) -> String {
    let (mut quoted, mut copied, mut is_bound, mut is_value) = (String::new(), 0, false, false);
    let tokens = highlight(text);
    // Outside a node's brackets, which only conditions lack, nothing is marked as a value.
    let is_bare = tokens.iter().all(|token| &text[token.span.clone()] != "(");
    for token in tokens.into_iter().filter(|token| token.class != Class::Comment) {
        let word = &text[token.span.clone()];
        let is_word = word.chars().all(|own| is_word_character(own) || own == '.')
            && !(word.parse::<f64>().is_ok() && word.contains(|own: char| own.is_ascii_digit()));
        if (token.class == Class::Value || is_bare && is_value)
            && is_word
            && mistake(word, is_bound).is_some()
        {
            quoted.extend([&text[copied..token.span.start], "\"", word, "\""]);
            copied = token.span.end;
        }
        is_value = token.class == Class::Punctuation
            && !matches!(word, "{" | "}" | "," | ";" | "，" | "&&" | "@" | "-" | "+");
        is_bound = token.class == Class::Punctuation
            && word != "<>"
            && word.contains(['<', '>', '≥', '≤', '⩾', '⩽']);
    }
    quoted + &text[copied..]
}

pub(super) fn word_question(word: &str) -> OpenQuestion {
    let cause = format!(
        "`{word}` has no quotes, and the data has an attribute of that name. An attribute is compared only with a \
         constant, never with another attribute. If you mean the text, write \"{word}\"."
    );
    let reading = Reading::new(&format!("It is the text \"{word}\""), Flag::new("choose", "", word, "text"));
    OpenQuestion::new(cause, Stake::Word(word.into()), vec![reading])
}

pub(super) fn label_question(word: &str) -> OpenQuestion {
    let cause = format!(
        "`[{word}]` has no colon, and no edge of the data has the label `{word}`. In Cypher it would be any edge, \
         but an edge of a pattern has one label. Write the label that you mean after a colon."
    );
    let reading = Reading::new(&format!("It is the label {word}"), Flag::new("choose", "", word, "label"));
    OpenQuestion::new(cause, Stake::MissingEdge(word.into()), vec![reading])
}

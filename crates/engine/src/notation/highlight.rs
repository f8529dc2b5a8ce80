//! Classes of tokens for syntax colours. It accepts any text.

use std::ops::Range;

use super::lexer::{Lexer, Token};

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A comment.
    Comment,
    /// `pattern`, `graph`, `exists` or `not`.
    Keyword,
    /// The name of a pattern, a graph or an attribute.
    Name,
    /// A node's variable.
    Variable,
    /// The label of a node or an edge.
    Label,
    /// A constant or a count.
    Value,
    /// Brackets, arrows and operators.
    Punctuation,
}

/// A token or a comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// What it is.
    pub class: Class,
}

/// The tokens and comments of `text`, in order. Whatever is neither is passed over.
pub fn highlight(text: &str) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    let mut brackets = Vec::new();
    let mut previous = Token::End;
    for (token, span) in Lexer::new(text).flatten() {
        let in_attributes = brackets.ends_with(&["(", "{"]);
        let class = match (&token, &previous) {
            (Token::Comment, _) => Class::Comment,
            (Token::Symbol(_), _) => Class::Punctuation,
            (Token::Number(_) | Token::Text(_), _) => Class::Value,
            (_, Token::Symbol("=" | "!=" | "<" | "<=" | ">" | ">=" | ":")) if in_attributes => Class::Value,
            _ if in_attributes => Class::Name,
            (_, Token::Symbol("(")) => Class::Variable,
            _ if matches!(brackets.last(), Some(&("(" | "["))) => Class::Label,
            (_, Token::Word(_)) if brackets.is_empty() => Class::Name,
            _ => Class::Keyword,
        };
        match token {
            Token::Symbol(opening @ ("(" | "[" | "{")) => brackets.push(opening),
            Token::Symbol(")" | "]" | "}") => drop(brackets.pop()),
            _ => {}
        }
        if token != Token::Comment {
            previous = token;
        }
        highlights.push(Highlight { span: span.start..span.end, class });
    }
    highlights
}

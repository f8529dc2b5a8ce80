//! The words, quoted texts and signs of GML and of Cypher scripts.

use crate::error::{Fault, Quoted};
use crate::lines::Lines;

/// What tells the tokens of one language from another's.
pub(crate) struct Language {
    /// What starts a comment that ends with its line.
    pub comment: &'static str,
    pub quotes: &'static str,
    /// Whether a backslash keeps a quote from closing its text.
    pub has_escapes: bool,
    /// The length of the word or number that a text starts with; 0 if there is none.
    pub word_length: fn(&str) -> usize,
}

/// A place in a text. A clone of it reads ahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    language: &'static Language,
    text: &'a str,
    lines: Lines<'a>,
    /// The next token as it is written, quotes included. It is empty at the end.
    pub next: &'a str,
    pub offset: usize,
    pub line: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, language: &'static Language) -> Result<Self, Fault> {
        let mut tokens =
            Self { language, text, lines: Lines::new(text.as_bytes()), next: "", offset: 0, line: 1 };
        tokens.take()?;
        Ok(tokens)
    }

    /// Returns the next token, and moves past it.
    pub fn take(&mut self) -> Result<&'a str, Fault> {
        let (taken, mut rest) = (self.next, &self.text[self.offset + self.next.len()..]);
        loop {
            rest = rest.trim_start_matches(|next: char| next.is_whitespace() || next == '\u{feff}');
            if rest.starts_with(self.language.comment) {
                rest = rest.trim_start_matches(|next| !matches!(next, '\n' | '\r'));
            } else if let Some(comment) = rest.strip_prefix("/*") {
                let line = self.lines.at(self.text.len() - rest.len());
                rest = comment
                    .split_once("*/")
                    .ok_or_else(|| Fault::at(line, "this comment is never closed"))?
                    .1;
            } else {
                break;
            }
        }
        (self.offset, self.next) = (self.text.len() - rest.len(), "");
        if let Some(first) = rest.chars().next() {
            self.line = self.lines.at(self.offset);
            self.next = &rest[..self.length(first, rest)?];
        }
        Ok(taken)
    }

    fn length(&self, first: char, rest: &str) -> Result<usize, Fault> {
        if !self.language.quotes.contains(first) {
            return Ok((self.language.word_length)(rest).max(first.len_utf8()));
        }
        // Word processors curl quotes.
        let closing = match first {
            '“' => '”',
            '‘' => '’',
            straight => straight,
        };
        let mut is_escaped = false;
        let end = rest.char_indices().skip(1).find(|&(at, next)| {
            let closes = next == closing && !is_escaped;
            is_escaped = !is_escaped
                && match first {
                    '`' => rest[at..].starts_with("``"),
                    _ => self.language.has_escapes && next == '\\',
                };
            closes && !is_escaped
        });
        end.map(|(at, _)| at + closing.len_utf8()).ok_or_else(|| self.fault("this quote is never closed"))
    }

    /// What the next token holds between its quotes, if it has any.
    pub fn quoted(&self) -> Option<&'a str> {
        let mut characters = self.next.chars();
        characters.next().filter(|&first| self.language.quotes.contains(first))?;
        characters.next_back().map(|_| characters.as_str())
    }

    /// Whether the next token is one of `words`, in any case.
    pub fn is(&self, words: &[&str]) -> bool {
        words.iter().any(|word| word.eq_ignore_ascii_case(self.next))
    }

    /// Moves past `word`, if it is next.
    pub fn eat(&mut self, word: &str) -> Result<bool, Fault> {
        if self.is(&[word]) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn require(&mut self, word: &str) -> Result<(), Fault> {
        if self.eat(word)? { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub fn expected(&self, what: &str) -> Fault {
        match self.next {
            "" => self.fault(format!("expected {what}, but the file ends")),
            found => self.fault(format!("expected {what}, but found {}", Quoted(found))),
        }
    }

    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::at(self.line, message)
    }
}

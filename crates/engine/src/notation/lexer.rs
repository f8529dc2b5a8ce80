//! Text to tokens. Every other spelling of a symbol is brought to its ASCII form here.

use super::error::{Fault, NO_OR, Span};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A keyword, a name, or bare text.
    Word(String),
    /// A name in backticks.
    Quoted(String),
    Text(String),
    Number(String),
    Symbol(&'static str),
    Comment,
    End,
}

/// Spellings and their symbols. Where one spelling starts another, the longer comes first.
const SYMBOLS: &[(&str, &str)] = &[
    (">=", ">="),
    ("<=", "<="),
    ("!=", "!="),
    ("<>", "!="),
    ("==", "="),
    ("=>", ">="),
    ("=<", "<="),
    ("&&", ","),
    ("≥", ">="),
    ("⩾", ">="),
    ("≤", "<="),
    ("⩽", "<="),
    ("≠", "!="),
    ("→", "→"),
    ("*", "*"),
    ("←", "←"),
    ("–", "-"),
    ("—", "-"),
    ("−", "-"),
    ("‑", "-"),
    ("‐", "-"),
    (";", ","),
    ("，", ","),
    ("：", ":"),
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    ("{", "{"),
    ("}", "}"),
    (",", ","),
    (":", ":"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("-", "-"),
    ("+", "+"),
    ("@", "@"),
];

/// The quotes that can close a text opened by `opening`.
fn closing_quotes(opening: char) -> Option<&'static str> {
    match opening {
        '"' => Some("\""),
        '\'' => Some("'"),
        '“' | '”' | '„' => Some("”“\""),
        '‘' | '’' | '‚' => Some("’‘'"),
        '«' => Some("»"),
        _ => None,
    }
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

/// Outside ASCII, whatever has no other job can be part of a name: marks and emoji too.
pub(super) fn is_word_character(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    !is_blank(character)
        && !character.is_control()
        && closing_quotes(character).is_none()
        && !SYMBOLS.iter().any(|(spelling, _)| spelling.starts_with(character))
}

/// Yields tokens and comments, and carries on after a fault.
pub(super) struct Lexer<'a> {
    text: &'a str,
    start: usize,
    at: usize,
}

impl Iterator for Lexer<'_> {
    type Item = Result<(Token, Span), Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        self.take_run(is_blank);
        self.start = self.at;
        let first = self.rest().chars().next()?;
        Some(self.token(first).map(|token| (token, self.span())))
    }
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, start: 0, at: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn span(&self) -> Span {
        Span { start: self.start, end: self.at }
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_run(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !keep(character)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Eats `prefix` and the digits after it, if there are any.
    fn eat_digits_after(&mut self, prefix: &str) -> bool {
        let is_digit = |character: char| character.is_ascii_digit();
        self.rest().strip_prefix(prefix).is_some_and(|rest| rest.starts_with(is_digit))
            && self.eat(prefix)
            && !self.take_run(is_digit).is_empty()
    }

    fn token(&mut self, first: char) -> Result<Token, Fault> {
        if self.eat("//") {
            self.take_run(|character| !matches!(character, '\n' | '\r'));
            return Ok(Token::Comment);
        }
        if self.eat("/*") {
            let (opening, end) = (self.span(), self.rest().find("*/"));
            self.at = end.map_or(self.text.len(), |end| self.at + end + 2);
            return end
                .map(|_| Token::Comment)
                .ok_or_else(|| Fault::new(opening, "this comment is never closed with `*/`"));
        }
        if self.eat_digits_after("") | self.eat_digits_after(".") {
            ["e", "E", "e-", "E-", "e+", "E+"].iter().any(|marker| self.eat_digits_after(marker));
            let is_number = self.take_run(is_word_character).is_empty();
            let text = self.text[self.start..self.at].to_owned();
            return Ok(if is_number { Token::Number(text) } else { Token::Word(text) });
        }
        if is_word_character(first) {
            return Ok(Token::Word(self.take_run(is_word_character).to_owned()));
        }
        if let Some((_, symbol)) =
            SYMBOLS.iter().find(|(spelling, _)| spelling.starts_with(first) && self.eat(spelling))
        {
            return Ok(Token::Symbol(symbol));
        }
        self.bump();
        match closing_quotes(first) {
            // French sets spaces inside its quotes.
            Some("»") => self.text_until("»").map(|text| Token::Text(text.trim().into())),
            Some(closing) => self.text_until(closing).map(Token::Text),
            None if first == '`' => self.quoted_name(),
            None if first == '$' => Err(Fault::new(
                self.span(),
                "unexpected '$'; a number has no currency sign, and text goes in quotes",
            )),
            None if first == '|' => Err(Fault::new(self.span(), NO_OR)),
            None => Err(Fault::new(
                self.span(),
                format!("unexpected {first:?}; put text in quotes, and an unusual name in backticks"),
            )),
        }
    }

    fn quoted_name(&mut self) -> Result<Token, Fault> {
        let opening = self.span();
        let mut name = String::new();
        loop {
            name += self.take_run(|character| character != '`');
            if self.eat("``") {
                name.push('`');
            } else if self.eat("`") {
                return Ok(Token::Quoted(name));
            } else {
                return Err(Fault::new(opening, "this backtick is never closed"));
            }
        }
    }

    fn text_until(&mut self, closing: &str) -> Result<String, Fault> {
        let opening = self.span();
        let mut text = String::new();
        loop {
            match self.bump() {
                None | Some('\n' | '\r') => {
                    return Err(Fault::new(opening, "this quote is not closed on its line"));
                }
                Some('\\') => text.push(self.escape()?),
                Some(character) if closing.contains(character) => return Ok(text),
                Some(character) => text.push(character),
            }
        }
    }

    fn escape(&mut self) -> Result<char, Fault> {
        let start = self.at - 1;
        let character = match self.bump() {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('u') => self.code_point(),
            Some(other) if other == '\\' || closing_quotes(other).is_some() => Some(other),
            _ => None,
        };
        let message = r#"unknown escape; write \\ for a backslash, or \" \n \r \t \u{…}"#;
        character.ok_or_else(|| Fault::new(Span { start, end: self.at }, message))
    }

    /// The rest of `\u{e9}` or `\u00e9`.
    fn code_point(&mut self) -> Option<char> {
        let digits = if self.eat("{") {
            Some(self.take_run(|digit| digit.is_ascii_hexdigit())).filter(|_| self.eat("}"))?
        } else {
            self.rest().get(..4).inspect(|_| self.at += 4)?
        };
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    }
}

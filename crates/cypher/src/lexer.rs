//! Cypher's tokens, and telling a query from other texts by them.

use crate::syntax::Span;

/// A sort of token.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A keyword or a bare name.
    Word,
    /// A name in backticks.
    Name,
    /// A text in quotes.
    Text,
    /// A number without its sign.
    Number,
    /// A bracket, an operator or the like.
    Symbol,
    /// A text, name or comment that runs to the end.
    Unclosed,
    /// The end of the text.
    End,
}

/// A word, a value or a symbol.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    /// Its sort.
    pub kind: Kind,
    /// Its text, as it is written.
    pub text: &'a str,
    /// Where it is.
    pub span: Span,
}

impl Token<'_> {
    /// Whether it is one of these keywords or symbols, which are parted by spaces.
    pub fn is(&self, choices: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Symbol)
            && choices.split(' ').any(|choice| choice.eq_ignore_ascii_case(self.text))
    }

    /// Whether it can be a name.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Name)
    }
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

/// The quotes that close a text. Word processors curl them.
fn closers(opener: char) -> Option<&'static str> {
    ["'", "\"", "‘’", "“”"].into_iter().find(|family| family.contains(opener))
}

fn is_dash(character: char) -> bool {
    "-‐‑–—−".contains(character)
}

fn is_in_word(character: char) -> bool {
    match character.is_ascii() {
        true => character.is_ascii_alphanumeric() || character == '_',
        false => !(is_blank(character) || "‘’“”‐‑–—−≤≥≠←→".contains(character)),
    }
}

/// The tokens of `text`, without its comments.
pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches(is_blank);
            if rest.starts_with("//") {
                rest = rest.trim_start_matches(|character| !matches!(character, '\n' | '\r'));
            } else if let Some((_, after)) = rest.strip_prefix("/*").and_then(|rest| rest.split_once("*/")) {
                rest = after;
            } else {
                break;
            }
        }
        let first = rest.chars().next()?;
        let (kind, length) = measure(rest, first).unwrap_or((Kind::Unclosed, rest.len()));
        let (start, own) = (text.len() - rest.len(), &rest[..length]);
        rest = &rest[length..];
        let span = Span { start, end: start + length };
        Some(Token { kind, text: if is_dash(first) { "-" } else { own }, span })
    })
}

/// The kind and the length of the token that `rest` starts with, if it is closed.
fn measure(rest: &str, first: char) -> Option<(Kind, usize)> {
    let word_from = |start: usize| rest.len() - rest[start..].trim_start_matches(is_in_word).len();
    let digit_after = |place: usize, marks: &[char]| {
        rest[place..].strip_prefix(marks).is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()))
    };
    if let Some(closers) = closers(first) {
        let mut is_escaped = false;
        let (place, closer) = rest.char_indices().skip(1).find(|&(_, character)| {
            let closes = !is_escaped && closers.contains(character);
            is_escaped = !is_escaped && character == '\\';
            closes
        })?;
        Some((Kind::Text, place + closer.len_utf8()))
    } else if first == '`' {
        let mut end = 0;
        while rest[end..].starts_with('`') {
            end += rest[end + 1..].find('`')? + 2;
        }
        Some((Kind::Name, end))
    } else if first.is_ascii_digit() || digit_after(0, &['.']) {
        let mut end = word_from(0);
        if digit_after(end, &['.']) {
            end = word_from(end + 1);
        }
        if rest[..end].ends_with(['e', 'E']) && digit_after(end, &['+', '-']) {
            end = word_from(end + 1);
        }
        Some((Kind::Number, end))
    } else if is_in_word(first) {
        Some((Kind::Word, word_from(0)))
    } else {
        let is_pair = ["<=", ">=", "<>", "!=", "=~", "==", ".."].iter().any(|pair| rest.starts_with(pair));
        (!rest.starts_with("/*")).then(|| (Kind::Symbol, if is_pair { 2 } else { first.len_utf8() }))
    }
}

/// Whether `text` is meant as a Cypher query: it starts as one, has a `MATCH`, and makes no data with `CREATE`
/// or `MERGE`. Any other text is told by its first word.
///
/// ```
/// use subsume_cypher::is_cypher;
///
/// assert!(is_cypher("// Films\nmatch (m:Movie) return m"));
/// assert!(!is_cypher("pattern Films { (m:Movie) }"));
/// assert!(!is_cypher("MATCH (a:A), (b:B) CREATE (a)-[:r]->(b)"));
/// assert!(!is_cypher("match,winner\n1,Ada"));
/// ```
pub fn is_cypher(text: &str) -> bool {
    let mut tokens = tokens(text);
    let openers = "MATCH OPTIONAL WITH UNWIND CALL USE EXPLAIN PROFILE CYPHER";
    let Some(first) = tokens.next().filter(|first| first.is(openers)) else { return false };
    let (mut last_two, mut has_match) = ([first; 2], false);
    for token in tokens {
        let [earlier, last] = last_two;
        let starts_path = |keywords| {
            last.is(keywords) && token.is("(") || earlier.is(keywords) && last.is_name() && token.is("=")
        };
        if starts_path("CREATE MERGE") {
            return false;
        }
        has_match |= starts_path("MATCH") || earlier.is("MATCH") && last.is("ANY ALL SHORTEST shortestPath");
        last_two = [last, token];
    }
    has_match
}

//! Tokens to the syntax tree: statements and their clauses. A construct that no pattern can express is refused
//! where it starts, so it needs no grammar.

mod columns;
mod expressions;
mod paths;

use crate::lexer::{Kind, Token, tokens};
use crate::spelling::read_text;
use crate::syntax::{Body, Fault, Match, Name, Result, Span, Statement};
use crate::{MOST_BYTES, MOST_NESTING};

/// How to say with a count what is most often said with an aggregate.
const COUNTING: &str =
    "to count the edges that leave a node, write a condition like `WHERE COUNT { (a)-[:r]->(:B) } >= 3`";

/// How many tokens of a script are held at a time, and how many of them are always ahead.
const WINDOW: (usize, usize) = (4096, 8);

/// A place among the tokens of a text.
pub struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
    place: usize,
    depth: usize,
    /// The tokens of a script that are not yet among `tokens`. A query has all of its own there.
    script: Option<Box<dyn Iterator<Item = Token<'a>> + 'a>>,
}

fn unclosed(token: Token) -> Fault {
    token.span.fault(match token.text.chars().next() {
        Some('/') => "this comment is never closed; end it with `*/`",
        Some('`') => "this name is never closed; end it with a backtick",
        _ => "this text is never closed; end it with a quote, and write a quote inside it as `\\'`",
    })
}

pub fn statements(text: &str) -> Result<Vec<Result<Statement<'_>>>> {
    if text.len() > MOST_BYTES {
        return Err(Span::default().fault(format!("a text of Cypher queries may have {MOST_BYTES} bytes")));
    }
    let mut parser = Parser { text, tokens: tokens(text).collect(), place: 0, depth: 0, script: None };
    if let Some(&last) = parser.tokens.last().filter(|last| last.kind == Kind::Unclosed) {
        return Err(unclosed(last));
    }
    let mut statements = Vec::new();
    loop {
        while parser.eat(";") {}
        if parser.peek(0).kind == Kind::End && !statements.is_empty() {
            return Ok(statements);
        }
        let start = parser.place;
        let statement = parser.statement();
        if statement.is_err() {
            (parser.place, parser.depth) = (start, 0);
            while !parser.eat(";") && parser.take().kind != Kind::End {}
        }
        statements.push(statement);
    }
}

impl<'a> Parser<'a> {
    /// The start of a script that makes data, which may be of any length.
    pub fn of_script(text: &'a str) -> Self {
        let mut rest = tokens(text);
        Self {
            text,
            tokens: rest.by_ref().take(WINDOW.0).collect(),
            place: 0,
            depth: 0,
            script: Some(Box::new(rest)),
        }
    }

    /// The token so many places after the next.
    pub fn peek(&self, ahead: usize) -> Token<'a> {
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        let end = Token { kind: Kind::End, text: "", span: Span { start: end, end } };
        self.tokens.get(self.place + ahead).copied().unwrap_or(end)
    }

    /// Returns the next token, and moves past it.
    pub fn take(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.place += usize::from(token.kind != Kind::End);
        if let Some(rest) = self.script.as_mut().filter(|_| self.place + WINDOW.1 == WINDOW.0) {
            self.tokens.drain(..self.place - 1);
            self.tokens.extend(rest.take(self.place - 1));
            self.place = 1;
        }
        token
    }

    /// Whether the next tokens are these, each given as for [`Token::is`].
    pub fn sees(&self, run: &[&str]) -> bool {
        run.iter().enumerate().all(|(ahead, choices)| self.peek(ahead).is(choices))
    }

    /// Moves past the next token, if it is one of `choices`.
    pub fn eat(&mut self, choices: &str) -> bool {
        self.sees(&[choices]).then(|| self.take()).is_some()
    }

    /// Moves past the next token, which must be `wanted`.
    pub fn expect(&mut self, wanted: &str) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    /// The fault that the next token is not what is `wanted`.
    pub fn expected(&self, wanted: &str) -> Fault {
        let token @ Token { kind, span, .. } = self.peek(0);
        if kind == Kind::Unclosed {
            return unclosed(token);
        }
        let found = if kind == Kind::End { "the end of the text".into() } else { span.quoted(self.text) };
        span.fault(format!("expected {wanted}, but found {found}"))
    }

    /// From `start` to the last token that was taken.
    fn since(&self, start: Span) -> Span {
        self.tokens[..self.place].last().map_or(start, |last| start.to(last.span))
    }

    /// Reads a name. `wanted` says what it names.
    pub fn name(&mut self, wanted: &str) -> Result<Name> {
        let Token { kind, text, span } = self.peek(0);
        let text = match kind {
            Kind::Word => text.to_owned(),
            Kind::Name if text.len() > 2 => text[1..text.len() - 1].replace("``", "`"),
            _ if self.sees(&["$"]) => return Err(self.parameter()),
            _ => return Err(self.expected(wanted)),
        };
        self.take();
        Ok(Name { text, span })
    }

    /// Reads the text in quotes that is next.
    pub fn text(&mut self) -> Result<Name> {
        let Token { text, span, .. } = self.take();
        let text = read_text(text, self.script.is_some()).map_err(|message| span.fault(message))?;
        Ok(Name { text, span })
    }

    fn parameter(&self) -> Fault {
        self.peek(0).span.to(self.peek(1).span).lacks("parameters", "write the value in its place")
    }

    /// Reads one level further in.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MOST_NESTING {
            let message = format!("brackets, `NOT`s and subqueries may nest {MOST_NESTING} deep");
            return Err(self.peek(0).span.fault(message));
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    /// The word of a comment such as `// Senior` on the line before the next token.
    fn title(&self) -> Option<&'a str> {
        let start = self.tokens[..self.place].last().map_or(0, |last| last.span.end);
        let lines =
            self.text[start..self.peek(0).span.start].trim_start_matches('\u{feff}').trim_end().lines();
        let title = lines.skip(usize::from(start > 0)).last()?.trim().strip_prefix("//")?.trim();
        (!title.is_empty() && !title.contains(char::is_whitespace)).then_some(title)
    }

    fn statement(&mut self) -> Result<Statement<'a>> {
        let (title, start, mut cuts) = (self.title(), self.peek(0).span, Vec::new());
        self.eat("EXPLAIN PROFILE");
        let body = self.body(false)?;
        while body.returns.is_some() && self.sees(&["ORDER SKIP OFFSET LIMIT"]) {
            let (skips_none, keyword) =
                (self.sees(&["SKIP OFFSET"]) && self.peek(1).text == "0", self.take());
            if keyword.is("ORDER") {
                self.expect("BY")?;
                self.list(|parser| parser.column().map(|_| parser.eat("ASC ASCENDING DESC DESCENDING")))?;
            } else {
                let first = self.place;
                self.column()?;
                cuts.extend((!skips_none || self.place > first + 1).then(|| self.since(keyword.span)));
            }
        }
        if self.peek(0).kind != Kind::End && !self.sees(&[";"]) {
            let has_returned = body.returns.is_some();
            return Err(self.other_clause(if has_returned {
                "`;` or the end"
            } else {
                "`WHERE` or `RETURN`"
            }));
        }
        Ok(Statement { title, body, cuts, span: self.since(start) })
    }

    /// One item or more, parted by commas.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Items up to the bracket that closes them, which may come after a last comma.
    pub fn items<T>(
        &mut self,
        closing: &str,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(closing) {
            items.push(item(self)?);
            if !self.eat(",") && !self.sees(&[closing]) {
                return Err(self.expected(&format!("`,` or `{closing}`")));
            }
        }
        Ok(items)
    }

    /// A subquery may leave out its first `MATCH`.
    fn body(&mut self, is_subquery: bool) -> Result<Body> {
        let mut body = Body::default();
        while self.eat("MATCH") || is_subquery && body.matches.is_empty() && self.sees_path() {
            let (paths, mut filters) = (self.list(|parser| parser.path(&mut Self::expression))?, Vec::new());
            while self.eat("FILTER") | self.eat("WHERE") {
                filters.push(self.expression()?);
            }
            body.matches.push(Match { paths, filters });
        }
        if body.matches.is_empty() {
            return Err(self.other_clause("`MATCH`"));
        }
        if self.sees(&["RETURN"]) {
            body.returns = Some(self.returns()?);
        }
        Ok(body)
    }

    /// Why the clause that starts here is not read.
    fn other_clause(&self, wanted: &str) -> Fault {
        let token = self.peek(0);
        let with = format!("put all conditions in the `WHERE` of a `MATCH`, and {COUNTING}");
        let refusals = [
            ("WITH LET NEXT", with.as_str()),
            ("UNION", "write each part as a query of its own, with `;` between them"),
            ("UNWIND FOR", "write one query for each value in the list"),
            ("CALL", "use `MATCH`, with `EXISTS { … }` for a subquery"),
            ("USE CYPHER USING", "leave it out"),
            (
                "CREATE MERGE INSERT SET REMOVE DELETE DETACH FOREACH LOAD DROP",
                "it only reads data, so keep to `MATCH`, `WHERE` and `RETURN`",
            ),
        ];
        if token.is("OPTIONAL") {
            let instead = "write `MATCH` if that part is required, and leave it out if it is not";
            token.span.to(self.peek(1).span).lacks("`OPTIONAL MATCH`", instead)
        } else if let Some((_, instead)) = refusals.iter().find(|(keywords, _)| token.is(keywords)) {
            token.span.lacks(&format!("`{}`", token.text.to_ascii_uppercase()), instead)
        } else if self.depth > 0 && token.is("ORDER SKIP OFFSET LIMIT") {
            token.span.lacks("`ORDER BY`, `SKIP` or `LIMIT` in a subquery", "leave it out")
        } else {
            self.expected(wanted)
        }
    }
}

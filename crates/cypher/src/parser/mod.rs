//! Tokens to the syntax tree: statements and their clauses. A construct that no pattern can express is refused
//! where it starts, so it needs no grammar.

mod columns;
mod expressions;
mod paths;

use crate::lexer::{Kind, Token, tokens};
use crate::syntax::{Body, Fault, Match, Name, Result, Span, Statement};
use crate::{MOST_BYTES, MOST_NESTING};

/// How to say with a count what is most often said with an aggregate.
const COUNTING: &str =
    "to count the edges that leave a node, write a condition like `WHERE COUNT { (a)-[:r]->(:B) } >= 3`";

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token<'a>>,
    place: usize,
    depth: usize,
}

pub fn statements(text: &str) -> Result<Vec<Result<Statement<'_>>>> {
    if text.len() > MOST_BYTES {
        return Err(Span::default().fault(format!("a text of Cypher queries may have {MOST_BYTES} bytes")));
    }
    let mut parser = Parser { text, tokens: tokens(text).collect(), place: 0, depth: 0 };
    if let Some(last) = parser.tokens.last().filter(|last| last.kind == Kind::Unclosed) {
        return Err(last.span.fault(match last.text.chars().next() {
            Some('/') => "this comment is never closed; end it with `*/`",
            Some('`') => "this name is never closed; end it with a backtick",
            _ => "this text is never closed; end it with a quote, and write a quote inside it as `\\'`",
        }));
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
            while !parser.eat(";") && parser.next().kind != Kind::End {}
        }
        statements.push(statement);
    }
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Token<'a> {
        let end = self.tokens.last().map_or(0, |last| last.span.end);
        let end = Token { kind: Kind::End, text: "", span: Span { start: end, end } };
        self.tokens.get(self.place + ahead).copied().unwrap_or(end)
    }

    fn next(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.place += usize::from(token.kind != Kind::End);
        token
    }

    /// Whether the next tokens are these, each given as for [`Token::is`].
    fn sees(&self, run: &[&str]) -> bool {
        run.iter().enumerate().all(|(ahead, choices)| self.peek(ahead).is(choices))
    }

    fn eat(&mut self, choices: &str) -> bool {
        let is_there = self.sees(&[choices]);
        self.place += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, wanted: &str) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"))) }
    }

    fn expected(&self, wanted: &str) -> Fault {
        let Token { kind, span, .. } = self.peek(0);
        let found = if kind == Kind::End { "the end of the text".into() } else { span.quoted(self.text) };
        span.fault(format!("expected {wanted}, but found {found}"))
    }

    /// From `start` to the last token that was taken.
    fn since(&self, start: Span) -> Span {
        self.tokens[..self.place].last().map_or(start, |last| start.to(last.span))
    }

    fn name(&mut self, wanted: &str) -> Result<Name> {
        let Token { kind, text, span } = self.peek(0);
        let text = match kind {
            Kind::Word => text.to_owned(),
            Kind::Name if text.len() > 2 => text[1..text.len() - 1].replace("``", "`"),
            _ if self.sees(&["$"]) => return Err(self.parameter()),
            _ => return Err(self.expected(wanted)),
        };
        self.place += 1;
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
        let (title, start, mut set_aside) = (self.title(), self.peek(0).span, Vec::new());
        if self.eat("EXPLAIN PROFILE") {
            set_aside.push((start, "a pattern has no query plan"));
        }
        let body = self.body(false)?;
        while body.returns.is_some() {
            let start = self.peek(0).span;
            let reason = if self.eat("ORDER") {
                self.expect("BY")?;
                self.list(|parser| parser.column().map(|_| parser.eat("ASC ASCENDING DESC DESCENDING")))?;
                "a pattern's matches have no order"
            } else if self.eat("SKIP OFFSET LIMIT") {
                self.column()?;
                "a pattern returns all its matches"
            } else {
                break;
            };
            set_aside.push((self.since(start), reason));
        }
        if self.peek(0).kind != Kind::End && !self.sees(&[";"]) {
            let has_returned = body.returns.is_some();
            return Err(self.other_clause(if has_returned {
                "`;` or the end"
            } else {
                "`WHERE` or `RETURN`"
            }));
        }
        Ok(Statement { title, body, set_aside, span: self.since(start) })
    }

    /// One item or more, parted by commas.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A subquery may leave out its first `MATCH`.
    fn body(&mut self, is_subquery: bool) -> Result<Body> {
        let mut body = Body::default();
        while self.eat("MATCH") || is_subquery && body.matches.is_empty() && self.sees_path() {
            let (paths, mut filters) = (self.list(Self::path)?, Vec::new());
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

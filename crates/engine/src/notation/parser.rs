//! Tokens to a syntax tree. Nothing in the grammar nests, so nothing here recurses.

use std::collections::BTreeSet;

use super::bare_words;
use super::error::{Fault, NO_OR, Span};
use super::graphs::GraphBlock;
use super::lexer::{Lexer, Token, is_word_character};
use super::syntax::{Item, Mention, PathSink, Paths, PatternBlock, Spanned, WrittenEdge};
use crate::asking::OpenQuestion;
use crate::limits;
use crate::pattern::attributes::{Condition, Operator, Value};
use crate::pattern::{Invalid, Sign};

type Parsed<T> = Result<T, Fault>;

/// A pattern that mentions nodes more often than this is refused without being read to its end. It
/// leaves room to write each edge of the largest pattern five times.
const MOST_MENTIONS: usize = 10 * limits::PATTERN_EDGES;

pub(super) struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    /// The token that comes next. At a fault of the lexer's it is [`Token::End`].
    next: (Token, Span),
    fault: Option<Fault>,
    /// Where the last token that was eaten ends.
    end: usize,
    /// The texts without quotes (`false`) and the labels without a colon (`true`) in the block so far.
    bare: BTreeSet<(bool, String)>,
}

impl<'a> Parser<'a> {
    /// Reads `text` by one rule of the grammar.
    pub fn run<T>(text: &'a str, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let next = (Token::End, Span { start: 0, end: 0 });
        let mut parser =
            Self { text, lexer: Lexer::new(text), next, fault: None, end: 0, bare: BTreeSet::new() };
        parser.advance();
        let parsed = rule(&mut parser);
        parser.fault.map_or(parsed, Err)
    }

    fn advance(&mut self) {
        self.end = self.next.1.end;
        // A missing ending is reported where the text stops, not on a blank line after it.
        self.next = (Token::End, Span { start: self.end, end: self.end });
        match self.lexer.find(|token| !matches!(token, Ok((Token::Comment, _)))) {
            Some(Ok(token)) => self.next = token,
            Some(Err(fault)) => self.fault = Some(fault),
            None => {}
        }
    }

    pub fn items(&mut self) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        while self.skip_commas() != &Token::End {
            items.push(self.item()?);
        }
        Ok(items)
    }

    pub fn bare_conditions(&mut self) -> Parsed<Vec<Spanned<Condition>>> {
        let conditions =
            if self.eat("{") { self.braced_conditions()? } else { self.conditions(&Token::End)? };
        match self.peek() {
            Token::End => Ok(conditions),
            _ => Err(self.expected("nothing after `}`")),
        }
    }

    pub fn take_questions(&mut self) -> Vec<OpenQuestion> {
        let question = |(is_label, word): (bool, String)| {
            if is_label { bare_words::label_question(&word) } else { bare_words::word_question(&word) }
        };
        std::mem::take(&mut self.bare).into_iter().map(question).collect()
    }

    fn item(&mut self) -> Parsed<Item> {
        self.bare.clear();
        let is_pattern = self.eat_keyword("pattern");
        if !is_pattern && !self.eat_keyword("graph") {
            return Err(self.expected("`pattern Name { … }` or `graph Name { … }`"));
        }
        let name = self.name("a name, as in `pattern C1 {`")?;
        self.require("{", "`{` after the name (a name with spaces goes in backticks)")?;
        if is_pattern { self.pattern(name).map(Item::Pattern) } else { self.graph(name) }
    }

    fn graph(&mut self, name: Spanned<String>) -> Parsed<Item> {
        let mut block = GraphBlock::default();
        self.paths(&mut block, &mut { usize::MAX })?;
        if let Some(sign) = self.sign()? {
            return Err(Fault::new(sign.span, "a data graph has no predicates"));
        }
        self.require("}", &format!("a node such as `(a:Pr)`, or `}}` to close `{}`", name.value))?;
        Ok(Item::Graph(name, block.finish()?.into()))
    }

    fn pattern(&mut self, name: Spanned<String>) -> Parsed<PatternBlock> {
        let mut item =
            PatternBlock { name, core: Paths::default(), blocks: Vec::new(), questions: Vec::new() };
        let mut room = MOST_MENTIONS;
        loop {
            self.paths(&mut item.core, &mut room)?;
            if self.eat("}") {
                return Ok(PatternBlock { questions: self.take_questions(), ..item });
            }
            let Some(sign) = self.sign()? else {
                let name = &item.name.value;
                return Err(self.expected(&format!(
                    "a node such as `(a:Pr)`, `exists`, `not exists`, or `}}` to close `{name}`"
                )));
            };
            self.require("{", "`{` to open the predicate")?;
            let mut block = Paths::default();
            self.paths(&mut block, &mut room)?;
            if let Some(inner) = self.sign()? {
                return Err(Fault::new(
                    inner.span,
                    "a predicate cannot hold another; close this one with `}` first",
                ));
            }
            self.require("}", "a node, or `}` to close the predicate")?;
            item.blocks.push((sign, block));
        }
    }

    fn sign(&mut self) -> Parsed<Option<Spanned<Sign>>> {
        let start = self.span();
        let negative = self.eat_keyword("not");
        if self.eat_keyword("exists") {
            Ok(Some(self.since(start, if negative { Sign::Negative } else { Sign::Positive })))
        } else if negative {
            Err(self.expected("`exists` after `not`"))
        } else {
            Ok(None)
        }
    }

    /// `room` is how many more mentions there may be.
    fn paths(&mut self, sink: &mut dyn PathSink, room: &mut usize) -> Parsed<()> {
        while self.skip_commas() == &Token::Symbol("(") {
            let mut left = sink.mention(self.mention(room)?)?;
            while let Token::Symbol("-" | "<" | "←" | "→" | "[") = self.peek() {
                let arrow = self.arrow()?;
                let ends = [left, sink.mention(self.mention(room)?)?];
                sink.arrow(WrittenEdge { from: ends[arrow.from], to: ends[arrow.to], ..arrow })?;
                left = ends[1];
            }
        }
        Ok(())
    }

    fn mention(&mut self, room: &mut usize) -> Parsed<Mention> {
        let start = self.span();
        *room = room.checked_sub(1).ok_or_else(|| {
            Fault::new(start, format!("{}, and may mention nodes {MOST_MENTIONS} times", Invalid::TooLarge))
        })?;
        self.require("(", "a node such as `(b:PhD)` after the arrow")?;
        let variable = match self.peek() {
            Token::Symbol(":" | "{" | ")") => None,
            _ => Some(self.name("a variable or a `:Label`")?.value),
        };
        let mut labels = Vec::new();
        while self.eat(":") {
            labels.push(self.name("a label after `:`")?);
        }
        let conditions = if self.eat("{") { self.braced_conditions()? } else { Vec::new() };
        self.require(")", "`)` to close the node, as in `(a:Pr {age >= 45})`")?;
        Ok(Mention { span: self.since(start, ()).span, variable, labels, conditions })
    }

    /// An arrow, with 0 for the mention before it and 1 for the one after.
    fn arrow(&mut self) -> Parsed<WrittenEdge> {
        let start = self.span();
        let backwards = self.eat("←") || self.eat("<");
        self.eat("-");
        self.require("[", "an edge with a label, as in `-[:supervised]->`")?;
        let has_colon = self.eat(":");
        self.refuse_length(true)?;
        let mut label = self.name("the edge's label")?.value;
        // Cypher's `[e:label]`: nothing can refer to an edge, so its variable says nothing.
        if !has_colon && self.eat(":") {
            label = self.name("the edge's label")?.value;
        } else if !has_colon {
            self.bare.insert((true, label.clone()));
        }
        let (count, times) = (self.count()?, self.times()?);
        self.require("]", "`]`, or a count such as `>= 2` (a label with spaces or signs goes in backticks)")?;
        self.eat("-");
        let forwards = self.eat("→") || self.eat(">");
        if forwards == backwards {
            let message = "an edge points one way: write `-[:label]->` or `<-[:label]-`";
            return Err(Fault::new(self.since(start, ()).span, message));
        }
        let (from, to) = if forwards { (0, 1) } else { (1, 0) };
        Ok(WrittenEdge { from, to, label, count, times })
    }

    /// Refuses Cypher's `*1..2`, or any `*` where the label is due, before the lexer meets the dots.
    fn refuse_length(&self, is_label_due: bool) -> Parsed<()> {
        let rest = self.text[self.span().end..].trim_start_matches(|next| matches!(next, '0'..='9' | ' '));
        if self.peek() == &Token::Symbol("*") && (is_label_due || rest.starts_with("..")) {
            let message =
                "there are no paths of variable length; write each edge, and one pattern for each length";
            return Err(Fault::new(self.span(), message));
        }
        Ok(())
    }

    fn times(&mut self) -> Parsed<Option<Spanned<u32>>> {
        let start = self.span();
        self.refuse_length(false)?;
        if !self.eat("*") {
            return Ok(None);
        }
        let times = if let Token::Number(digits) = self.peek() { digits.parse().ok() } else { None };
        let Some(times @ 1..=limits::COUNT) = times else {
            let message = format!(
                "`*` says how many like children an edge of a data graph stands for, from 1 to {}; there are no paths of variable length",
                limits::COUNT
            );
            return Err(Fault::new(start, message));
        };
        self.advance();
        Ok(Some(self.since(start, times)))
    }

    fn count(&mut self) -> Parsed<Option<Spanned<u32>>> {
        let start = self.span();
        let extra = match self.operator() {
            None => return Ok(None),
            Some(Operator::AtLeast) => 0,
            Some(Operator::Greater) => 1,
            Some(_) => return Err(Fault::new(start, "a count is a least number of children: write `>= n`")),
        };
        let count = match self.peek() {
            Token::Number(digits) => digits.parse::<u32>().ok().map(|count| count.saturating_add(extra)),
            _ => None,
        };
        match count {
            Some(0) => Err(Fault::new(
                self.span(),
                "a count is at least 1; to forbid an edge, put it in `not exists { … }`",
            )),
            Some(count @ 1..=limits::COUNT) => {
                self.advance();
                Ok(Some(self.since(start, count)))
            }
            _ => Err(self.expected(&format!("a count, a whole number from 1 to {}", limits::COUNT))),
        }
    }

    fn braced_conditions(&mut self) -> Parsed<Vec<Spanned<Condition>>> {
        let conditions = self.conditions(&Token::Symbol("}"))?;
        self.advance();
        Ok(conditions)
    }

    fn conditions(&mut self, closing: &Token) -> Parsed<Vec<Spanned<Condition>>> {
        let mut conditions = Vec::new();
        while self.skip_commas() != closing {
            let start = self.span();
            self.eat("@");
            let or_end = if closing == &Token::End { "" } else { ", or `}`" };
            self.refuse_dotted(|_, name| format!("a condition names only the attribute: write `{name}`"))?;
            let attribute = self.attribute(&format!("a condition such as `age >= 45`{or_end}"))?;
            let operator = self.operator().ok_or_else(|| {
                if !conditions.is_empty() && attribute.eq_ignore_ascii_case("or") {
                    return Fault::new(start, NO_OR);
                }
                let hint = match self.peek() {
                    Token::Word(_) if conditions.is_empty() => " (a name with spaces goes in backticks)",
                    Token::Word(_) => {
                        " (text with spaces goes in quotes, and a name with spaces in backticks)"
                    }
                    _ if conditions.is_empty() => "",
                    _ => " (text with spaces goes in quotes)",
                };
                self.expected(&format!("one of = != < <= > >= after `{attribute}`{hint}"))
            })?;
            let value = self.value(!matches!(operator, Operator::Equal | Operator::NotEqual))?;
            conditions.push(self.since(start, Condition { attribute, operator, value }));
            self.eat_keyword("and");
        }
        Ok(conditions)
    }

    /// An attribute's name, which may also be quoted as in JSON.
    fn attribute(&mut self, what: &str) -> Parsed<String> {
        match self.peek().clone() {
            Token::Text(name) if !name.is_empty() => {
                self.advance();
                Ok(name)
            }
            _ => Ok(self.name(what)?.value),
        }
    }

    fn operator(&mut self) -> Option<Operator> {
        use Operator::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
        if self.eat(":") {
            return Some(Equal);
        }
        [Equal, NotEqual, Less, AtMost, Greater, AtLeast]
            .into_iter()
            .find(|operator| self.eat(operator.ascii()))
    }

    fn value(&mut self, is_bound: bool) -> Parsed<Value> {
        let sign = ["-", "+"].into_iter().find(|sign| self.eat(sign));
        self.refuse_dotted(|whole, _| {
            let cause = "an attribute is compared with a constant, never with another attribute";
            format!("{cause}; if `{whole}` is a text, put it in quotes")
        })?;
        let value = match &self.next.0 {
            Token::Number(digits) => {
                self.refuse_joined_digits(sign.unwrap_or_default())?;
                let number = format!("{}{digits}", sign.unwrap_or_default()).parse();
                Value::Number(number.map_err(|error| Fault::new(self.span(), error))?)
            }
            _ if sign.is_some() => return Err(self.expected("a number after the sign")),
            Token::Word(word) if word.eq_ignore_ascii_case("true") => Value::Boolean(true),
            Token::Word(word) if word.eq_ignore_ascii_case("false") => Value::Boolean(false),
            Token::Word(word) => {
                if let Some(message) = bare_words::mistake(word, is_bound) {
                    return Err(Fault::new(self.span(), message));
                }
                self.bare.insert((false, word.clone()));
                Value::Text(word.clone())
            }
            Token::Quoted(text) | Token::Text(text) => Value::Text(text.clone()),
            _ => return Err(self.expected("a number, a text, `true` or `false`")),
        };
        self.advance();
        Ok(value)
    }

    /// Refuses a word that runs on as `p.age` does. `cause` gets all of it, and the part after the point.
    fn refuse_dotted(&self, cause: fn(&str, &str) -> String) -> Parsed<()> {
        let (Token::Word(_), Span { start, end }) = self.next else { return Ok(()) };
        let Some(rest) = self.text[end..].strip_prefix('.') else { return Ok(()) };
        let name = rest.split(|next| !is_word_character(next)).next().unwrap_or_default();
        if !name.starts_with(char::is_alphabetic) {
            return Ok(());
        }
        let span = Span { start, end: end + 1 + name.len() };
        Err(Fault::new(span, cause(&self.text[start..span.end], name)))
    }

    /// Refuses a number that runs on, as `1,65` and `1980-01-01` do.
    fn refuse_joined_digits(&self, sign: &str) -> Parsed<()> {
        let Span { start, end } = self.span();
        let is_mark = |next| matches!(next, ',' | '.' | '-' | '/' | ':');
        let rest = &self.text[end..];
        let after = rest.trim_start_matches(|next: char| next.is_ascii_digit() || is_mark(next));
        let joined = rest[..rest.len() - after.len()].trim_end_matches(is_mark);
        // In `a = 1,2b = 3` the digit starts the name of an attribute.
        let starts_name =
            joined.starts_with([',', '.']) && rest[joined.len()..].starts_with(is_word_character);
        if !matches!(joined.as_bytes(), [_, b'0'..=b'9', ..]) || starts_name {
            return Ok(());
        }
        let span = Span { start, end: end + joined.len() };
        let written = &self.text[start..span.end];
        let message = match written.split_once(',').filter(|_| !joined.contains(['-', '/', ':'])) {
            None => {
                format!("`{written}` is not a number; a date or a time goes in quotes, as in \"1980-01-31\"")
            }
            Some((_, rest)) if rest.contains([',', '.']) => {
                "a number has no commas between its digits".into()
            }
            Some((whole, rest)) => {
                let is_grouped = rest.len() == 3 && !whole.contains('.') && !whole.starts_with('0');
                let or = if is_grouped {
                    format!(", or `{sign}{whole}{rest}` for thousands")
                } else {
                    String::new()
                };
                let whole = whole.replace('.', "");
                format!("a number has a decimal point, and no comma: write `{sign}{whole}.{rest}`{or}")
            }
        };
        Err(Fault::new(span, message))
    }

    fn name(&mut self, what: &str) -> Parsed<Spanned<String>> {
        match self.next.clone() {
            (Token::Word(value) | Token::Quoted(value), span) if !value.is_empty() => {
                self.advance();
                Ok(Spanned { value, span })
            }
            (Token::Number(_) | Token::Text(_), _) => {
                Err(self.expected(&format!("{what} (an unusual name goes in backticks)")))
            }
            _ => Err(self.expected(what)),
        }
    }

    fn peek(&self) -> &Token {
        &self.next.0
    }

    fn span(&self) -> Span {
        self.next.1
    }

    /// `value`, spanning from `start` to the last token eaten.
    fn since<T>(&self, start: Span, value: T) -> Spanned<T> {
        Spanned { value, span: Span { end: self.end, ..start } }
    }

    fn eat(&mut self, symbol: &'static str) -> bool {
        self.advance_if(self.peek() == &Token::Symbol(symbol))
    }

    fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.advance_if(matches!(self.peek(), Token::Word(word) if word.eq_ignore_ascii_case(keyword)))
    }

    fn advance_if(&mut self, found: bool) -> bool {
        if found {
            self.advance();
        }
        found
    }

    fn skip_commas(&mut self) -> &Token {
        while self.eat(",") {}
        self.peek()
    }

    fn require(&mut self, symbol: &'static str, what: &str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> Fault {
        let span = self.span();
        let found: String = self.text[span.start..span.end].chars().take(40).collect();
        match self.peek() {
            Token::End => Fault::new(span, format!("expected {what}, but the text ends")),
            Token::Word(word) if word.eq_ignore_ascii_case("or") => Fault::new(span, NO_OR),
            _ => Fault::new(span, format!("expected {what}, but found `{found}`")),
        }
    }
}

//! The values and paths of a Cypher script.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use subsume_engine::attributes::{NumberError, Value};

use crate::error::{Fault, Quoted};
use crate::limits;
use crate::tokens::{Language, Tokens};
use crate::values::{INEXACT, LIST_OR_MAP};

const QUOTES: &str = "\"'`“‘";
const CYPHER: Language = Language { comment: "//", quotes: QUOTES, has_escapes: true, word_length };
/// Functions whose value is kept as the text that they are given.
const TIMES: [&str; 6] = ["date", "datetime", "localdatetime", "time", "localtime", "duration"];

pub(super) type Name<'a> = Cow<'a, str>;

/// What a variable may stand for.
#[derive(Clone)]
pub(super) enum Item<'a> {
    Null,
    Value(Rc<Value>),
    List(Rc<[Item<'a>]>),
    Map(Rc<[(Name<'a>, Item<'a>)]>),
    Node(usize),
    Edge,
    /// A value that no attribute can hold, and why.
    Unfit(&'static str),
}

pub(super) enum Term<'a> {
    Constant(Item<'a>),
    /// A variable's place in a row, and the keys after it: `row.start.id`.
    Variable(usize, Vec<Name<'a>>),
}

/// A node or a relationship in a path.
pub(super) struct Element<'a> {
    pub line: usize,
    pub variable: Option<Name<'a>>,
    /// Its variable's place in a row.
    pub place: usize,
    /// Whether this is the first mention of the variable.
    pub is_new: bool,
    pub labels: Vec<Name<'a>>,
    pub properties: Vec<(Name<'a>, Term<'a>)>,
}

/// A node of a path, and the relationship that leads to it from the node before.
pub(super) struct Step<'a> {
    pub node: Element<'a>,
    pub link: Option<Link<'a>>,
}

pub(super) struct Link<'a> {
    pub element: Element<'a>,
    /// The place of the node before.
    pub from: usize,
    /// `None` if it has no arrowhead.
    pub is_forward: Option<bool>,
}

pub(super) struct Parser<'a> {
    pub tokens: Tokens<'a>,
    /// The variables of the statement, with their places in a row.
    pub variables: HashMap<Name<'a>, usize>,
    /// How many places a row has.
    pub width: usize,
    pub parameters: HashMap<Name<'a>, Item<'a>>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        let tokens = Tokens::new(text, &CYPHER)?;
        Ok(Self { tokens, variables: HashMap::new(), width: 0, parameters: HashMap::new() })
    }

    /// One or more things, with commas between them.
    pub fn several<T>(
        &mut self,
        mut one: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut all = vec![one(self)?];
        while self.tokens.eat(",")? {
            all.push(one(self)?);
        }
        Ok(all)
    }

    pub fn path(&mut self) -> Result<Vec<Step<'a>>, Fault> {
        if self.is_at_name() {
            self.name()?;
            self.tokens.require("=")?;
        }
        let mut steps = vec![Step { node: self.element("(", ")")?, link: None }];
        while self.tokens.is(&["-", "<"]) {
            let is_backward = self.tokens.eat("<")?;
            self.tokens.require("-")?;
            let untyped = self.tokens.fault("a relationship needs one type, as in `-[:KNOWS]->`");
            let element = if self.tokens.is(&["["]) { Some(self.element("[", "]")?) } else { None };
            let element = element.filter(|element| element.labels.len() == 1).ok_or(untyped)?;
            self.tokens.require("-")?;
            let is_forward = Some(self.tokens.eat(">")?).filter(|&is_forward| is_forward != is_backward);
            let link = Link { element, from: steps[steps.len() - 1].node.place, is_forward };
            steps.push(Step { node: self.element("(", ")")?, link: Some(link) });
        }
        Ok(steps)
    }

    fn element(&mut self, opening: &str, closing: &str) -> Result<Element<'a>, Fault> {
        let line = self.tokens.line;
        self.tokens.require(opening)?;
        let variable = self.is_at_name().then(|| self.name()).transpose()?;
        let labels = self.labels()?;
        let properties = if self.tokens.is(&["{"]) { self.map(Self::term)? } else { Vec::new() };
        self.tokens.require(closing)?;
        let known = variable.as_ref().and_then(|variable| self.variables.get(variable)).copied();
        let place = known.unwrap_or_else(|| self.declare(variable.clone()));
        Ok(Element { line, variable, place, is_new: known.is_none(), labels, properties })
    }

    /// Gives a variable, or something without one, a new place in the rows.
    pub fn declare(&mut self, variable: Option<Name<'a>>) -> usize {
        self.variables.extend(variable.map(|variable| (variable, self.width)));
        self.width += 1;
        self.width - 1
    }

    /// The place of the variable that is next.
    pub fn variable(&mut self) -> Result<usize, Fault> {
        let (line, name) = (self.tokens.line, self.name()?);
        let message = match self.variables.get(&name) {
            _ if self.tokens.is(&["("]) => "is a function, and a script is read only with plain values",
            None => "is not a variable of this statement; text goes in quotes",
            Some(&place) => return Ok(place),
        };
        Err(Fault::at(line, format!("{} {message}", Quoted(&name))))
    }

    pub fn labels(&mut self) -> Result<Vec<Name<'a>>, Fault> {
        let mut labels = Vec::new();
        while self.tokens.eat(":")? || !labels.is_empty() && self.tokens.eat("&")? {
            labels.push(self.name()?);
        }
        Ok(labels)
    }

    pub fn map<T>(
        &mut self,
        mut value: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<(Name<'a>, T)>, Fault> {
        self.tokens.require("{")?;
        self.until("}", |parser| {
            let name = if parser.tokens.quoted().is_some() && !parser.is_at_name() {
                parser.text()?.into()
            } else {
                parser.name()?
            };
            parser.tokens.require(":")?;
            Ok((name, value(parser)?))
        })
    }

    fn until<T>(
        &mut self,
        closing: &str,
        mut one: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut all = Vec::new();
        while !self.tokens.eat(closing)? {
            all.push(one(self)?);
            if !self.tokens.eat(",")? && !self.tokens.is(&[closing]) {
                return Err(self.tokens.expected(&format!("`,` or `{closing}`")));
            }
        }
        Ok(all)
    }

    pub fn term(&mut self) -> Result<Term<'a>, Fault> {
        let is_constant = !self.is_at_name()
            || self.is_at_constant_word() && !self.variables.contains_key(self.tokens.next);
        let term = if is_constant {
            Term::Constant(self.constant(0)?)
        } else {
            let (place, mut keys) = (self.variable()?, Vec::new());
            while self.tokens.eat(".")? {
                keys.push(self.name()?);
            }
            Term::Variable(place, keys)
        };
        match self.tokens.is(&["+", "-", "*", "/", "%", "^"]) {
            true => Err(self.tokens.fault("arithmetic is not read in a script; write its result")),
            false => Ok(term),
        }
    }

    fn is_at_constant_word(&self) -> bool {
        self.tokens.is(&["true", "false", "null", "NaN", "point"]) || self.tokens.is(&TIMES)
    }

    /// A value without variables. Only these nest, so no item is deeper than the limit.
    pub fn constant(&mut self, depth: usize) -> Result<Item<'a>, Fault> {
        let value = |value: Value| Ok(Item::Value(value.into()));
        if depth >= limits::NESTING && self.tokens.is(&["{", "["]) || depth > limits::NESTING {
            Err(Fault::too_deep(self.tokens.line))
        } else if self.tokens.is(&["{"]) {
            Ok(Item::Map(self.map(|parser| parser.constant(depth + 1))?.into()))
        } else if self.tokens.eat("[")? {
            Ok(Item::List(self.until("]", |parser| parser.constant(depth + 1))?.into()))
        } else if self.tokens.eat("$")? {
            let name = self.name()?;
            let unset =
                || format!("the parameter {} has no value here; write the value in its place", Quoted(&name));
            self.parameters
                .get(&name)
                .filter(|_| depth == 0)
                .cloned()
                .ok_or_else(|| self.tokens.fault(unset()))
        } else if self.tokens.is(&["true", "false"]) {
            value(Value::Boolean(self.tokens.take()?.eq_ignore_ascii_case("true")))
        } else if self.tokens.eat("null")? || self.tokens.eat("NaN")? {
            Ok(Item::Null)
        } else if self.is_at_constant_word() {
            self.tokens.take()?;
            self.tokens.require("(")?;
            Ok(match self.until(")", |parser| parser.constant(depth + 1))?.pop() {
                Some(text @ Item::Value(_)) => text,
                Some(_) => Item::Unfit(LIST_OR_MAP),
                None => Item::Unfit("it is the time at which the script is run"),
            })
        } else if self.is_at_name() {
            self.variable()?;
            Err(self
                .tokens
                .fault("a variable inside a list, a map or a function is not read; write its value"))
        } else if self.tokens.quoted().is_some() {
            value(Value::Text(self.text()?))
        } else {
            let sign = if self.tokens.is(&["-", "+"]) { self.tokens.take()? } else { "" };
            let number = match format!("{sign}{}", self.tokens.next).parse() {
                Ok(number) => value(Value::Number(number)),
                Err(NumberError::OutOfRange) => Ok(Item::Unfit(INEXACT)),
                Err(NumberError::Malformed) => return Err(self.tokens.expected("a value")),
            };
            self.tokens.take().and(number)
        }
    }

    /// The quoted text that is next, without its escapes.
    fn text(&mut self) -> Result<String, Fault> {
        let written = self.tokens.quoted().unwrap_or_default().replace("\r\n", "\n").replace('\r', "\n");
        let (mut units, mut rest) = (Vec::new(), written.as_str());
        while let Some((before, after)) = rest.split_once('\\') {
            units.extend(before.encode_utf16());
            let code =
                after.strip_prefix('u').and_then(|digits| u16::from_str_radix(digits.get(..4)?, 16).ok());
            let (unit, length) = match (code, after.bytes().next()) {
                (Some(code), _) => (code, 5),
                (_, Some(b'n')) => (10, 1),
                (_, Some(b'r')) => (13, 1),
                (_, Some(b't')) => (9, 1),
                (_, Some(b'b')) => (8, 1),
                (_, Some(b'f')) => (12, 1),
                (_, Some(sign @ (b'\\' | b'"' | b'\''))) => (sign.into(), 1),
                _ => (b'\\'.into(), 0),
            };
            units.push(unit);
            rest = &after[length..];
        }
        self.tokens.take()?;
        Ok(String::from_utf16_lossy(&units) + rest)
    }

    pub fn is_at_name(&self) -> bool {
        self.tokens.next.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '`'))
    }

    pub fn name(&mut self) -> Result<Name<'a>, Fault> {
        if !self.is_at_name() || self.tokens.next == "``" {
            return Err(self.tokens.expected("a name"));
        }
        let quoted = self.tokens.quoted();
        let bare = self.tokens.take()?;
        Ok(quoted.map_or(bare.into(), |name| name.replace("``", "`").into()))
    }
}

fn word_length(text: &str) -> usize {
    let is_number = text.strip_prefix('.').unwrap_or(text).starts_with(|first: char| first.is_ascii_digit());
    let mut last = ' ';
    let ends = |next: char| {
        let is_sign = next == '.' || matches!((last, next), ('e' | 'E', '-' | '+'));
        let is_mark = !next.is_ascii() && !next.is_whitespace() && !QUOTES.contains(next);
        last = next;
        !(next.is_ascii_alphanumeric() || next == '_' || is_mark || is_number && is_sign)
    };
    text.find(ends).unwrap_or(text.len())
}

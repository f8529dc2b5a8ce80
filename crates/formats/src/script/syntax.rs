//! The values and variables of a Cypher script.

use std::collections::HashMap;
use std::rc::Rc;

use subsume_cypher::{Fault, Kind, Mention, Name, Parser};
use subsume_engine::attributes::{NumberError, Value};

use crate::error::Quoted;
use crate::limits;
use crate::lines::Lines;
use crate::values::{INEXACT, LIST_OR_MAP};

/// Functions whose value is kept as the text that they are given.
const FUNCTIONS: &str = "date datetime localdatetime time localtime duration point";

/// What a variable may stand for.
#[derive(Clone)]
pub(super) enum Item {
    Null,
    Value(Rc<Value>),
    List(Rc<[Item]>),
    Map(Rc<[(String, Item)]>),
    Node(usize),
    Edge,
    /// A value that no attribute can hold, and why.
    Unfit(&'static str),
}

pub(super) enum Term {
    Constant(Item),
    /// A variable's place in a row, and the keys after it: `row.start.id`.
    Variable(usize, Vec<String>),
}

/// A node or a relationship in a path.
pub(super) struct Element {
    pub line: usize,
    pub variable: Option<String>,
    /// Its variable's place in a row.
    pub place: usize,
    /// Whether this is the first mention of the variable.
    pub is_new: bool,
    pub labels: Vec<String>,
    pub properties: Vec<(String, Term)>,
}

/// A node of a path, and the relationship that leads to it from the node before.
pub(super) struct Step {
    pub node: Element,
    pub link: Option<Link>,
}

pub(super) struct Link {
    pub element: Element,
    /// The place of the node before.
    pub from: usize,
    /// `None` if it has no arrowhead.
    pub is_forward: Option<bool>,
}

/// What the names in a statement stand for.
pub(super) struct Scope<'t> {
    /// The variables of the statement, with their places in a row.
    pub variables: HashMap<String, usize>,
    /// How many places a row has.
    pub width: usize,
    pub parameters: HashMap<String, Item>,
    pub lines: Lines<'t>,
}

impl Scope<'_> {
    pub fn path(&mut self, parser: &mut Parser) -> Result<Vec<Step>, Fault> {
        let path = parser.path(&mut |parser| self.term(parser))?;
        let (mut steps, mut edges) = (Vec::<Step>::new(), path.steps.into_iter());
        for Mention { variable, labels, properties, span, .. } in path.nodes {
            let link = steps.last().and_then(|last| {
                let edge = edges.next()?;
                let element = self.element(edge.span.start, edge.variable, vec![edge.label], edge.properties);
                Some(Link { element, from: last.node.place, is_forward: edge.is_forward })
            });
            let labels = labels.into_iter().map(|label| label.text).collect();
            steps.push(Step { node: self.element(span.start, variable, labels, properties), link });
        }
        Ok(steps)
    }

    fn element(
        &mut self,
        offset: usize,
        variable: Option<Name>,
        labels: Vec<String>,
        properties: Vec<(Name, Term)>,
    ) -> Element {
        let variable = variable.map(|variable| variable.text);
        let known = variable.as_ref().and_then(|variable| self.variables.get(variable)).copied();
        let place = known.unwrap_or_else(|| self.declare(variable.clone()));
        let properties = properties.into_iter().map(|(name, term)| (name.text, term)).collect();
        Element { line: self.lines.at(offset), variable, place, is_new: known.is_none(), labels, properties }
    }

    /// Gives a variable, or something without one, a new place in the rows.
    pub fn declare(&mut self, variable: Option<String>) -> usize {
        self.variables.extend(variable.map(|variable| (variable, self.width)));
        self.width += 1;
        self.width - 1
    }

    /// The place of the variable that is next.
    pub fn variable(&self, parser: &mut Parser) -> Result<usize, Fault> {
        let Name { text, span } = parser.name("a variable")?;
        let message = match self.variables.get(&text) {
            _ if parser.sees(&["("]) => "is a function, and a script is read only with plain values",
            None => "is not a variable of this statement; text goes in quotes",
            Some(&place) => return Ok(place),
        };
        Err(span.fault(format!("{} {message}", Quoted(&text))))
    }

    pub fn term(&self, parser: &mut Parser) -> Result<Term, Fault> {
        let next = parser.peek(0);
        let is_constant = next.is("true false null NaN") && !self.variables.contains_key(next.text);
        let term = if is_constant || !next.is_name() || parser.sees(&[FUNCTIONS, "("]) {
            Term::Constant(self.constant(parser, 0)?)
        } else {
            let (place, mut keys) = (self.variable(parser)?, Vec::new());
            while parser.eat(".") {
                keys.push(parser.name("a property's name")?.text);
            }
            Term::Variable(place, keys)
        };
        match parser.sees(&["+ - * / % ^"]) {
            true => Err(parser.peek(0).span.fault("arithmetic is not read in a script; write its result")),
            false => Ok(term),
        }
    }

    /// A value without variables. Only these nest, so no item is deeper than the limit.
    pub fn constant(&self, parser: &mut Parser, depth: usize) -> Result<Item, Fault> {
        let (next, value) = (parser.peek(0), |value: Value| Ok(Item::Value(value.into())));
        let mut inner = |parser: &mut Parser| self.constant(parser, depth + 1);
        if depth >= limits::NESTING && next.is("{ [") || depth > limits::NESTING {
            Err(next.span.fault(crate::error::Fault::too_deep(0).message))
        } else if next.is("{") {
            Ok(Item::Map(
                parser.properties(&mut inner)?.into_iter().map(|(name, item)| (name.text, item)).collect(),
            ))
        } else if parser.eat("[") {
            Ok(Item::List(parser.items("]", inner)?.into()))
        } else if parser.eat("$") {
            let name = parser.name("a parameter")?.text;
            let unset =
                || format!("the parameter {} has no value here; write the value in its place", Quoted(&name));
            self.parameters.get(&name).filter(|_| depth == 0).cloned().ok_or_else(|| next.span.fault(unset()))
        } else if parser.eat("true false") {
            value(Value::Boolean(next.is("true")))
        } else if parser.eat("null NaN") {
            Ok(Item::Null)
        } else if parser.sees(&[FUNCTIONS, "("]) && parser.eat(FUNCTIONS) && parser.eat("(") {
            Ok(match parser.items(")", inner)?.pop() {
                Some(text @ Item::Value(_)) => text,
                Some(_) => Item::Unfit(LIST_OR_MAP),
                None => Item::Unfit("it is the time at which the script is run"),
            })
        } else if next.is_name() {
            self.variable(parser)?;
            Err(next.span.fault("a variable inside a list, a map or a function is not read; write its value"))
        } else if next.kind == Kind::Text {
            value(Value::Text(parser.text()?.text))
        } else {
            let sign = if parser.eat("- +") { next.text } else { "" };
            let number = match format!("{sign}{}", parser.peek(0).text).parse() {
                Ok(number) => value(Value::Number(number)),
                Err(NumberError::OutOfRange) => Ok(Item::Unfit(INEXACT)),
                Err(NumberError::Malformed) => return Err(parser.expected("a value")),
            };
            parser.take();
            number
        }
    }
}

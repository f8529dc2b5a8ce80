//! Paths, with their nodes and edges.

use super::Parser;
use crate::lexer::Kind;
use crate::syntax::{Mention, Name, Path, Result, Step};

const FIXED_LENGTH: &str = "write out each edge, with one query for each length";

/// Reads the value of a property.
type Values<'v, 'a, V> = &'v mut dyn FnMut(&mut Parser<'a>) -> Result<V>;

impl<'a> Parser<'a> {
    pub(super) fn sees_path(&self) -> bool {
        self.sees(&["("]) || self.peek(1).is("=")
    }

    /// Whether an edge starts so many tokens ahead.
    pub(super) fn sees_edge(&self, ahead: usize) -> bool {
        let dash = ahead + usize::from(self.peek(ahead).is("<"));
        self.peek(dash).is("-") && self.peek(dash + 1).is("[ - > (")
    }

    /// Reads a path, with `value` for the values in its braces.
    pub fn path<V>(&mut self, value: Values<'_, 'a, V>) -> Result<Path<V>> {
        let variable = self.peek(1).is("=").then(|| self.name("a path's variable")).transpose()?;
        self.eat("=");
        let first = self.peek(0);
        if first.is("shortestPath allShortestPaths SHORTEST ANY ALL") {
            return Err(first.span.lacks("shortest or chosen paths", FIXED_LENGTH));
        } else if first.is("WALK TRAIL SIMPLE ACYCLIC REPEATABLE DIFFERENT") {
            return Err(first.span.lacks("path modes", "leave it out"));
        } else if self.sees(&["(", "("]) {
            return Err(first.span.lacks("bracketed or variable-length paths", FIXED_LENGTH));
        }
        let mut path = Path { variable, nodes: vec![self.node(value)?], steps: Vec::new() };
        while self.sees_edge(0) {
            path.steps.push(self.step(value)?);
            path.nodes.push(self.node(value)?);
        }
        Ok(path)
    }

    fn variable(&mut self) -> Result<Option<Name>> {
        let is_keyword = self.sees(&["WHERE IS"]) && !self.peek(1).is(": ) ] {");
        (self.peek(0).is_name() && !is_keyword).then(|| self.name("a variable")).transpose()
    }

    /// The labels after a variable, if there are any.
    pub fn labels(&mut self) -> Result<Vec<Name>> {
        let mut labels = Vec::new();
        while self.eat(if labels.is_empty() { ": IS" } else { ": &" }) {
            if self.sees(&["! % ("]) {
                return Err(self.peek(0).span.lacks("label expressions", "write one label"));
            }
            labels.push(self.name("a label")?);
        }
        if self.sees(&["|"]) {
            return Err(self
                .peek(0)
                .span
                .lacks("choice of labels with `|`", "write one query for each label"));
        }
        Ok(labels)
    }

    /// Reads `{name: value, …}`, if it is next.
    pub fn properties<V>(&mut self, value: Values<'_, 'a, V>) -> Result<Vec<(Name, V)>> {
        if self.sees(&["$"]) {
            return Err(self.parameter());
        } else if !self.eat("{") {
            return Ok(Vec::new());
        }
        self.items("}", |parser| {
            let is_quoted = parser.peek(0).kind == Kind::Text;
            let key = if is_quoted { parser.text() } else { parser.name("a property's name") }?;
            if parser.sees(&["= <> != < <= > >="]) {
                let message = "Cypher's braces hold only `name: value`; write a comparison after `WHERE`";
                return Err(parser.peek(0).span.fault(message));
            }
            parser.expect(":")?;
            Ok((key, value(parser)?))
        })
    }

    fn node<V>(&mut self, value: Values<'_, 'a, V>) -> Result<Mention<V>> {
        let start = self.peek(0).span;
        if !self.eat("(") {
            return Err(self.expected("a node such as `(a:Label)`"));
        }
        let (variable, labels, properties) = (self.variable()?, self.labels()?, self.properties(value)?);
        let filter = (self.script.is_none() && self.eat("WHERE")).then(|| self.expression()).transpose()?;
        self.expect(")")?;
        Ok(Mention { variable, labels, properties, filter, span: self.since(start) })
    }

    fn step<V>(&mut self, value: Values<'_, 'a, V>) -> Result<Step<V>> {
        let (start, is_backward) = (self.peek(0).span, self.eat("<"));
        self.expect("-")?;
        let (mut variable, mut labels, mut properties) = (None, Vec::new(), Vec::new());
        if self.eat("[") {
            (variable, labels) = (self.variable()?, self.labels()?);
            let next = self.peek(0);
            if next.is("*") {
                return Err(next.span.lacks("variable-length edges", FIXED_LENGTH));
            } else if self.script.is_some() {
                properties = self.properties(value)?;
            } else if next.is("{ WHERE $") {
                return Err(next
                    .span
                    .lacks("edge properties", "leave the condition out, or put it on a node"));
            } else if next.is(">= >") {
                return Err(next.span.fault(format!("Cypher has no count on an edge; {}", super::COUNTING)));
            }
            self.expect("]")?;
            self.expect("-")?;
        } else {
            self.eat("-");
        }
        let (is_forward, span) =
            (Some(self.eat(">")).filter(|&is_forward| is_forward != is_backward), self.since(start));
        if self.sees(&["{ + *"]) {
            return Err(self.peek(0).span.lacks("variable-length edges", FIXED_LENGTH));
        }
        match (labels.pop(), labels.is_empty()) {
            (None, _) if self.script.is_some() => {
                Err(span.fault("a relationship needs one type, as in `-[:KNOWS]->`"))
            }
            (None, _) => Err(span.lacks("edges without a type", "name one, as in `-[:KNOWS]->`")),
            (_, false) => Err(span.fault("an edge has one type; leave the others out")),
            _ if is_forward.is_none() && self.script.is_none() => {
                Err(span
                    .lacks("undirected edges", "give it one arrowhead, with one query for each direction"))
            }
            (Some(label), _) => Ok(Step { variable, label: label.text, properties, is_forward, span }),
        }
    }
}

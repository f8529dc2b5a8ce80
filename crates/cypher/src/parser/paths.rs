//! Paths, with their nodes and edges.

use super::Parser;
use crate::syntax::{Mention, Name, Path, Result, Step};

const FIXED_LENGTH: &str = "write out each edge, with one query for each length";

impl Parser<'_> {
    pub(super) fn sees_path(&self) -> bool {
        self.sees(&["("]) || self.peek(1).is("=")
    }

    /// Whether an edge starts so many tokens ahead.
    pub(super) fn sees_edge(&self, ahead: usize) -> bool {
        let dash = ahead + usize::from(self.peek(ahead).is("<"));
        self.peek(dash).is("-") && self.peek(dash + 1).is("[ - > (")
    }

    pub(super) fn path(&mut self) -> Result<Path> {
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
        let mut path = Path { variable, nodes: vec![self.node()?], steps: Vec::new() };
        while self.sees_edge(0) {
            path.steps.push(self.step()?);
            path.nodes.push(self.node()?);
        }
        Ok(path)
    }

    fn variable(&mut self) -> Result<Option<Name>> {
        let is_keyword = self.sees(&["WHERE IS"]) && !self.peek(1).is(": ) ] {");
        (self.peek(0).is_name() && !is_keyword).then(|| self.name("a variable")).transpose()
    }

    /// The labels after a variable, if there are any.
    pub(super) fn labels(&mut self) -> Result<Vec<Name>> {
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

    fn node(&mut self) -> Result<Mention> {
        let start = self.peek(0).span;
        if !self.eat("(") {
            return Err(self.expected("a node such as `(a:Label)`"));
        }
        let (variable, labels, mut properties) = (self.variable()?, self.labels()?, Vec::new());
        if self.sees(&["$"]) {
            return Err(self.parameter());
        } else if self.eat("{") && !self.eat("}") {
            properties = self.list(|parser| {
                let key = parser.name("a property's name")?;
                if parser.sees(&["= <> != < <= > >="]) {
                    let message = "Cypher's braces hold only `name: value`; write a comparison after `WHERE`";
                    return Err(parser.peek(0).span.fault(message));
                }
                parser.expect(":")?;
                Ok((key, parser.expression()?))
            })?;
            self.expect("}")?;
        }
        let filter = self.eat("WHERE").then(|| self.expression()).transpose()?;
        self.expect(")")?;
        Ok(Mention { variable, labels, properties, filter, span: self.since(start) })
    }

    fn step(&mut self) -> Result<Step> {
        let (start, is_backward) = (self.peek(0).span, self.eat("<"));
        self.expect("-")?;
        let (mut variable, mut labels) = (None, Vec::new());
        if self.eat("[") {
            (variable, labels) = (self.variable()?, self.labels()?);
            let next = self.peek(0);
            if next.is("*") {
                return Err(next.span.lacks("variable-length edges", FIXED_LENGTH));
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
        let (is_forward, span) = (self.eat(">"), self.since(start));
        if self.sees(&["{ + *"]) {
            return Err(self.peek(0).span.lacks("variable-length edges", FIXED_LENGTH));
        }
        match (labels.pop(), labels.is_empty()) {
            (None, _) => Err(span.lacks("edges without a type", "name one, as in `-[:KNOWS]->`")),
            (_, false) => Err(span.fault("an edge has one type; leave the others out")),
            _ if is_forward == is_backward => {
                Err(span
                    .lacks("undirected edges", "give it one arrowhead, with one query for each direction"))
            }
            (Some(label), _) => Ok(Step { variable, label: label.text, is_forward }),
        }
    }
}

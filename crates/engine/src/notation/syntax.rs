//! What was written, before variables are resolved.

use super::error::{Fault, Span};
use crate::asking::OpenQuestion;
use crate::graph::Graph;
use crate::pattern::Sign;
use crate::pattern::attributes::Condition;

pub(super) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

/// `pattern Name { … }` or `graph Name { … }`.
pub(super) enum Item {
    Pattern(PatternBlock),
    Graph(Spanned<String>, Box<Graph>),
}

pub(super) struct PatternBlock {
    pub name: Spanned<String>,
    pub core: Paths,
    pub blocks: Vec<(Spanned<Sign>, Paths)>,
    pub questions: Vec<OpenQuestion>,
}

/// Takes the nodes and edges of paths as they are read.
pub(super) trait PathSink {
    /// Gives the number by which arrows refer to the mention.
    fn mention(&mut self, mention: Mention) -> Result<usize, Fault>;
    fn arrow(&mut self, arrow: WrittenEdge) -> Result<(), Fault>;
}

impl PathSink for Paths {
    fn mention(&mut self, mention: Mention) -> Result<usize, Fault> {
        self.mentions.push(mention);
        Ok(self.mentions.len() - 1)
    }

    fn arrow(&mut self, arrow: WrittenEdge) -> Result<(), Fault> {
        if let Some(times) = arrow.times {
            let message = "a pattern has no paths of variable length; for a number of children write `>= n`";
            return Err(Fault::new(times.span, message));
        }
        self.arrows.push(arrow);
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Paths {
    pub mentions: Vec<Mention>,
    pub arrows: Vec<WrittenEdge>,
}

/// `(variable:Label {conditions})`, where each piece is optional.
pub(super) struct Mention {
    pub span: Span,
    pub variable: Option<String>,
    pub labels: Vec<Spanned<String>>,
    pub conditions: Vec<Spanned<Condition>>,
}

/// An edge between two mentions, given by the numbers that a [`PathSink`] gave them.
pub(super) struct WrittenEdge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub count: Option<Spanned<u32>>,
    /// Its multiplicity, which only a data graph may give.
    pub times: Option<Spanned<u32>>,
}

/// The next of `_1`, `_2` and so on that is not taken. `last` is the number tried last.
pub(super) fn fresh_name(last: &mut usize, is_taken: impl Fn(&str) -> bool) -> String {
    loop {
        *last += 1;
        let name = format!("_{last}");
        if !is_taken(&name) {
            return name;
        }
    }
}

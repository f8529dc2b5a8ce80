//! The text form of patterns and data graphs (`.cgp` files).
//!
//! ```text
//! pattern Senior {
//!   (a:Pr {age >= 45})-[:supervised >= 2]->(b:PhD)
//!   not exists { (b)-[:member]->(:Project) }
//! }
//! ```
//!
//! Text goes through the lexer and the parser to a syntax tree, whose variables are then
//! resolved. A [`Pattern`]'s `Display` is the printer.

mod bare_words;
mod error;
mod graphs;
mod highlight;
mod lexer;
mod parser;
mod patterns;
mod printer;
mod syntax;

use std::collections::BTreeSet;

pub use bare_words::with_quotes;
pub use error::Error;
pub use highlight::{Class, Highlight, highlight};
pub use printer::{Name, print_conditions, print_graph};

use crate::asking::OpenQuestion;
use crate::graph::Graph;
use crate::pattern::Pattern;
use crate::pattern::attributes::Condition;
use error::Fault;
use parser::Parser;
use syntax::{Item, PatternBlock};

/// What a text declares, in its order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Source {
    /// The `pattern` blocks.
    pub patterns: Vec<Pattern>,
    /// For each of those, what its spelling leaves open once there is data.
    pub questions: Vec<Vec<OpenQuestion>>,
    /// The `graph` blocks.
    pub graphs: Vec<NamedGraph>,
}

/// A `graph` block.
#[derive(Clone, Debug, PartialEq)]
pub struct NamedGraph {
    /// The name after `graph`.
    pub name: String,
    /// Its nodes and edges.
    pub graph: Graph,
}

impl Source {
    /// The pattern called `name`.
    pub fn pattern(&self, name: &str) -> Option<&Pattern> {
        self.patterns.iter().find(|pattern| pattern.name() == name)
    }
}

/// Reads every pattern and graph in `text`, or reports the first mistake.
pub fn parse(text: &str) -> Result<Source, Error> {
    let read = || {
        let mut source = Source::default();
        let mut names = BTreeSet::new();
        for item in Parser::run(text, Parser::items)? {
            let (Item::Pattern(PatternBlock { name, .. }) | Item::Graph(name, _)) = &item;
            if !names.insert((matches!(item, Item::Graph(..)), name.value.clone())) {
                return Err(Fault::new(name.span, format!("the name `{}` is already taken", name.value)));
            }
            match item {
                Item::Pattern(item) => {
                    source.patterns.push(patterns::resolve(&item)?);
                    source.questions.push(item.questions);
                }
                Item::Graph(name, graph) => {
                    source.graphs.push(NamedGraph { name: name.value, graph: *graph })
                }
            }
        }
        Ok(source)
    };
    read().map_err(|fault| fault.locate(text))
}

/// Reads conditions such as `age >= 45, gender = "female"`, with or without braces.
pub fn parse_conditions(text: &str) -> Result<Vec<Condition>, Error> {
    let conditions = Parser::run(text, Parser::bare_conditions);
    Ok(conditions.map_err(|fault| fault.locate(text))?.into_iter().map(|condition| condition.value).collect())
}

/// What such conditions leave open once there is data.
pub fn condition_questions(text: &str) -> Vec<OpenQuestion> {
    Parser::run(text, |parser| parser.bare_conditions().map(|_| parser.take_questions())).unwrap_or_default()
}

impl From<Pattern> for String {
    fn from(pattern: Pattern) -> Self {
        pattern.to_string()
    }
}

/// Reads the first pattern of a text.
impl std::str::FromStr for Pattern {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let none = || Fault::new(error::Span { start: 0, end: 0 }, "there is no pattern").locate(text);
        parse(text)?.patterns.into_iter().next().ok_or_else(none)
    }
}

impl TryFrom<String> for Pattern {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

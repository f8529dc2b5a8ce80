//! Open questions: where an input has two readings, and which answers depend on the choice.
//!
//! A reader that cannot tell takes one reading for now, and returns an [`OpenQuestion`] with its result.
//! [`deciding`] says which of them stand between a pattern and its answer.

mod dates;

use serde::{Deserialize, Serialize};

pub use dates::{Against, data_date, date_questions, for_data, plain_date, with_constants, with_plain_dates};

use crate::graph::Graph;
use crate::pattern::attributes::{Condition, Moment, Operator, Value};
use crate::pattern::{Edge, Node, Pattern, Quantified};

/// Something that an input leaves open. It is part of a saved document, so its names are a format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OpenQuestion {
    /// What is open, and where, in whole sentences.
    pub cause: String,
    /// Which answers depend on it.
    pub stake: Stake,
    /// What the user may choose. With none, the input has to be mended.
    pub readings: Vec<Reading>,
    /// Whether it is worth showing before any pattern depends on it.
    pub is_listed: bool,
    /// Whether a pattern that depends on it can only mean its first reading.
    pub is_implied: bool,
}

/// One answer to an [`OpenQuestion`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// What its button says.
    pub words: String,
    /// The flags that choose it.
    pub flags: Vec<Flag>,
}

/// A choice, as the command takes it: `--name file=subject=value`, without the parts that are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flag {
    /// Its name, without the dashes.
    pub name: String,
    /// The file or table that it is limited to.
    pub file: String,
    /// The column or topic that it is about.
    pub subject: String,
    /// What is chosen.
    pub value: String,
}

/// An attribute of the nodes that have one of some labels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Column {
    /// The labels. None stands for any.
    pub labels: Vec<String>,
    /// The attribute's name.
    pub attribute: String,
}

/// The answers that depend on an [`OpenQuestion`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stake {
    /// All of them.
    Everything,
    /// Those for which the pattern is a view.
    View,
    /// Those for a pattern with a letter outside ASCII.
    Letters,
    /// Those for a pattern with one of these labels on a node, or one of those on an edge.
    Labels(Vec<String>, Vec<String>),
    /// Those for a pattern with this label on an edge, on data that has no such edge.
    MissingEdge(String),
    /// Those for a pattern that compares something with this word, on data that has it as an attribute.
    Word(String),
    /// Those on data that has a node with both these labels.
    BothLabels([String; 2]),
    /// Those for a pattern that tests the column so.
    Tested(Column, Test),
    /// Those for a pattern whose count of the edges with this label would differ on data with [`Stake::Merged`] edges.
    Count(String),
    /// None. It records that repeated edges were merged: their sources' labels with their own, and for each such
    /// source how many edges are left and how many there were. The first is 0 if the targets differ in their labels.
    Merged(Column, Vec<[u32; 2]>),
}

/// A sort of condition.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Test {
    /// Any.
    Any,
    /// One with a number.
    Number,
    /// That, or an order against a text such as `"40"`.
    Numeral,
    /// One with `true` or `false`.
    Boolean,
    /// `=` or `!=` with a text.
    EqualText,
    /// `<`, `>`, `<=` or `>=` with a text that is no date.
    OrderedText,
    /// One that tells the two readings of some value apart. The second may be that it is missing.
    Between(Vec<(Value, Option<Value>)>),
    /// Likewise, or any if there are too many to list, unless its constant has a time zone.
    Zoneless(Vec<(Value, Option<Value>)>),
}

impl Flag {
    /// The flag with these parts.
    pub fn new(name: &str, file: &str, subject: &str, value: &str) -> Self {
        Self { name: name.into(), file: file.into(), subject: subject.into(), value: value.into() }
    }
}

impl Reading {
    /// The reading that one flag chooses.
    pub fn new(words: &str, flag: Flag) -> Self {
        Self { words: words.into(), flags: vec![flag] }
    }
}

impl OpenQuestion {
    /// A question that is listed, and that only the user can answer.
    pub fn new(cause: String, stake: Stake, readings: Vec<Reading>) -> Self {
        Self { cause, stake, readings, is_listed: true, is_implied: false }
    }

    /// Whether it is about what a Cypher query says beyond its pattern.
    pub fn is_of_cypher(&self) -> bool {
        self.readings.iter().flat_map(|reading| &reading.flags).any(|flag| flag.name == "as-pattern")
    }

    /// Whether it keeps the pattern that it came with from a verdict, as the query or as a view.
    pub fn stops(&self, is_view: bool) -> bool {
        matches!(self.stake, Stake::Everything) || is_view && matches!(self.stake, Stake::View)
    }
}

/// Those of `questions`, which came with a pattern or with a graph, on which the pattern's matches there depend.
pub fn deciding<'q>(
    pattern: &Pattern,
    graph: &Graph,
    questions: &[&'q OpenQuestion],
) -> Vec<&'q OpenQuestion> {
    let nodes = || pattern.parts().flat_map(|(_, part)| part.nodes());
    let edges = || pattern.parts().flat_map(|(_, part)| part.edges().iter().map(move |edge| (part, edge)));
    let has_edge = |label: &String| edges().any(|(_, edge)| edge.label == *label);
    let depends = |question: &&OpenQuestion| match &question.stake {
        Stake::Everything => true,
        Stake::View | Stake::Merged(..) => false,
        Stake::Letters => !pattern.to_string().is_ascii(),
        Stake::Labels(on_nodes, on_edges) => {
            nodes().any(|node| on_nodes.contains(&node.label)) || on_edges.iter().any(has_edge)
        }
        Stake::MissingEdge(label) => has_edge(label) && graph.ends(graph.symbol(label)).is_empty(),
        Stake::Word(word) => {
            nodes().flat_map(|node| &node.conditions).any(|condition| condition.value.text() == Some(word))
                && graph.nodes().any(|node| graph.attribute(node, word).is_some())
        }
        Stake::BothLabels(labels) => {
            graph.nodes().any(|node| labels.iter().all(|own| graph.has_label(node, own)))
        }
        Stake::Tested(column, test) => nodes()
            .filter(|node| column.is_on(node))
            .flat_map(|node| &node.conditions)
            .any(|condition| condition.attribute == column.attribute && test.fits(condition)),
        Stake::Count(label) => edges()
            .filter(|(_, edge)| edge.label == *label)
            .any(|(part, edge)| questions.iter().any(|other| changes_count(&other.stake, part, edge))),
    };
    questions.iter().copied().filter(depends).collect()
}

fn changes_count(stake: &Stake, part: &Quantified, edge: &Edge) -> bool {
    let Stake::Merged(edges, counts) = stake else { return false };
    let counts_all = part[edge.to].conditions.is_empty()
        && part.edges().iter().filter(|own| own.touches(edge.to)).count() == 1;
    let changes =
        |&[left, all]: &[u32; 2]| (2..=all).contains(&edge.count) && (left < edge.count || !counts_all);
    edges.attribute == edge.label && edges.is_on(&part[edge.from]) && counts.iter().any(changes)
}

impl Column {
    fn is_on(&self, node: &Node) -> bool {
        self.labels.is_empty() || self.labels.contains(&node.label)
    }
}

impl Test {
    fn fits(&self, condition: &Condition) -> bool {
        let is_ordered = !matches!(condition.operator, Operator::Equal | Operator::NotEqual);
        let text = condition.value.text();
        let standard = Condition { value: data_date(condition.value.clone()), ..condition.clone() };
        // A pattern that asks for the very word does not take it for a missing value.
        let differs = |(one, other): &(Value, Option<Value>)| {
            standard.holds(Some(one)) != standard.holds(other.as_ref())
                && (other.is_some() || *one != standard.value)
        };
        match self {
            Self::Any => true,
            Self::Number => matches!(condition.value, Value::Number(_)),
            Self::Numeral => {
                matches!(condition.value, Value::Number(_))
                    || is_ordered && text.is_some_and(|text| text.parse::<f64>().is_ok())
            }
            Self::Boolean => matches!(condition.value, Value::Boolean(_)),
            Self::EqualText => text.is_some() && !is_ordered,
            Self::OrderedText => text.is_some_and(|text| Moment::parse(text).is_none()) && is_ordered,
            Self::Between(pairs) => pairs.iter().any(differs),
            Self::Zoneless(pairs) => {
                let zone = text.and_then(Moment::parse).and_then(|moment| moment.offset);
                zone.is_none() && (pairs.is_empty() || pairs.iter().any(differs))
            }
        }
    }
}

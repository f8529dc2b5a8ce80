//! The JSON of a certificate.

use serde::Deserialize;
use subsume_engine::Pattern;

/// A formula by its place in [`Derivation::formulas`], from 1. A negative number is its negation.
pub type Reference = i32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Certificate {
    /// The version of this format.
    pub subsume_certificate: u32,
    /// The patterns, in the notation.
    pub query: Pattern,
    pub views: Vec<Pattern>,
    /// About one graph.
    pub traditional: Derivation,
    /// About two graphs, 0 and 1, on which the views return the same.
    pub strong: Option<Derivation>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Derivation {
    /// Each is a label, and a statement about nodes with that label. It refers only to earlier ones.
    pub formulas: Vec<(String, Statement)>,
    pub steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Statement {
    All(Vec<Reference>),
    /// A condition, in the notation.
    Passes(String),
    InGraph(usize),
    /// At least `count` children satisfy `far`.
    Children {
        edge: String,
        graph: usize,
        count: u32,
        far: Reference,
    },
    /// Some parent does.
    Parent {
        edge: String,
        graph: usize,
        far: Reference,
    },
    /// It matches a node of a pattern. The query is pattern 0, and a core is part 0.
    Matches {
        pattern: usize,
        part: usize,
        node: usize,
        graph: usize,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Step {
    Count(Count),
    /// No node that satisfies `context` has a parent as `wanted` says.
    Parent {
        wanted: Reference,
        context: Vec<Reference>,
    },
    /// In each pair the first implies the second, which is a node on a cycle.
    Claims(Vec<[Reference; 2]>),
}

/// No node that satisfies `context` has children that meet `bounds`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Count {
    pub context: Vec<Reference>,
    /// Statements about children: lower bounds, and if negated upper ones.
    pub bounds: Vec<Reference>,
    /// If one child is set aside: for each bound, whether that child is taken to count towards it.
    pub begun: Option<Vec<bool>>,
    /// The best sorts of child that there can be, each by whether it counts towards each bound.
    pub columns: Vec<Vec<bool>>,
    /// Why no numbers of such children meet the bounds.
    pub refutation: Refutation,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Refutation {
    /// A multiplier for each inequality.
    Sum(Vec<u64>),
    /// The number in one column is more than `at`, or else at most `at`.
    Split { column: usize, at: u32, cases: Box<[Refutation; 2]> },
}

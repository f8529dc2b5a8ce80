//! What the printed algorithms do, step by step. A pair is a node of C1⁺ and a node of C2⁺, each by
//! its index in its [`Positive`](crate::Positive).

use serde::{Deserialize, Serialize};

use crate::pattern::{Direction, EdgeId, EdgeRef, PredicateId};

/// A trace records this many steps, and then only the last.
pub const MOST_STEPS: usize = 3_000;

/// One of the paper's four algorithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Procedure {
    /// Figure 5.
    Pom,
    /// Figure 2.
    TContained,
    /// Figure 6.
    ExtractRels,
    /// Figure 4.
    SContained,
}

/// Why a pair leaves S.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fall {
    /// Nothing at the first node answers this edge of the view.
    Unanswered(EdgeRef, Direction),
    /// Nothing at the first node answers this negative predicate of the view.
    Negative(PredicateId),
    /// The first node is in the core, and the second in a predicate.
    CoreToPredicate,
}

/// What happens in one step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Event {
    /// The line begins a phase, or calls another algorithm.
    Begin,
    /// S starts as these pairs, which agree on label and conditions.
    Start(Vec<(usize, usize)>),
    /// A pair leaves S.
    Fall((usize, usize), Fall),
    /// A round of POM ends, with or without having changed S.
    Round(bool),
    /// POM returns S; or nothing, as this node of C2⁺ has no pair.
    PomResult(Option<usize>),
    /// λ of a core node.
    LambdaNode(usize, Vec<usize>),
    /// λ of a core edge.
    LambdaEdge(EdgeId, Vec<EdgeId>),
    /// A pair of edges joins R⁺, or R⁻ if the first is in a negative predicate.
    Refine(EdgeRef, EdgeId),
    /// The search for an eliminable part starts at a pair, against a positive predicate of the view.
    Search((usize, usize), PredicateId),
    /// An edge of the query becomes a candidate, as the twin of an edge of the view.
    Candidate(EdgeRef, EdgeRef),
    /// A candidate is pruned for the sake of this node of C1⁺.
    Prune(EdgeRef, usize),
    /// These edges are eliminated over a core node of the view: in E⁺, or E⁻ if they are negative.
    Eliminate(Vec<EdgeRef>, usize),
    /// These edges join the covered sets.
    Cover(Vec<EdgeRef>),
    /// These predicate edges are not covered.
    Uncovered(Vec<EdgeRef>),
    /// The algorithm accepts or rejects.
    Return(bool),
}

/// An event, and the line that causes it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// The algorithm.
    pub procedure: Procedure,
    /// The line's number in the paper.
    pub line: u8,
    /// What happens.
    pub event: Event,
}

/// The steps of one run of SContained.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trace {
    /// The steps, of which the last is SContained's return.
    pub steps: Vec<Step>,
    /// How many steps before the last are left out.
    pub omitted: usize,
}

impl Trace {
    pub(super) fn push(&mut self, procedure: Procedure, line: u8, event: impl FnOnce() -> Event) {
        if self.steps.len() > MOST_STEPS {
            self.steps.pop();
            self.omitted += 1;
        }
        self.steps.push(Step { procedure, line, event: event() });
    }
}

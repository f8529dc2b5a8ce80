//! The paper's algorithms as Figures 2 and 4 to 6 print them, mistakes included. No verdict rests
//! on them. `docs/differences.md` says how the ambiguous lines are read.

mod extract_rels;
mod pitfall;
mod pom;
mod positive;
mod s_contained;
mod t_contained;
mod trace;

use serde::{Deserialize, Serialize};

pub use pitfall::Pitfall;
pub use positive::Positive;
pub use trace::{Event, Fall, MOST_STEPS, Procedure, Step, Trace};

use crate::{Edge, Pattern, Proof, Quantified, budget::Budget, proof::node_matches};

/// What TContained and SContained return.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answers {
    /// Whether TContained finds a mapping.
    pub traditional: bool,
    /// Whether SContained accepts.
    pub strong: bool,
}

/// One run of SContained.
struct Run<'a> {
    query: &'a Pattern,
    view: &'a Pattern,
    /// C1⁺ and C2⁺.
    first: Positive,
    second: Positive,
    /// Whether POM rescans, as printed. Otherwise it finds the same relation with counters.
    rescans: bool,
    /// The one mistake that is put right, to see whether it decides the answer.
    mended: Option<Pitfall>,
    trace: Option<Trace>,
    /// What ExtractRels has found.
    relations: extract_rels::Relations,
    /// The work that may still go into pairs of predicates and of paths. Once it is spent the run is void.
    budget: Budget,
}

impl<'a> Run<'a> {
    fn new(query: &'a Pattern, view: &'a Pattern) -> Self {
        let (first, second) = (Positive::new(query), Positive::new(view));
        Self {
            query,
            view,
            first,
            second,
            rescans: false,
            mended: None,
            trace: None,
            relations: Default::default(),
            budget: Budget::new(u64::MAX),
        }
    }

    fn budgeted(query: &'a Pattern, view: &'a Pattern, budget: Budget) -> Self {
        Self { budget, ..Self::new(query, view) }
    }

    /// Whether the budget allows POM on two predicates, and it could pair every node of `second`.
    fn may_pair(&self, first: &Quantified, second: &Quantified) -> bool {
        let has_edge = |wanted: &Edge| first.edges().iter().any(|edge| edge.label == wanted.label);
        let has_node = |wanted| first.nodes().iter().any(|node| node_matches(node, wanted));
        let pairs = first.size() * second.size();
        self.budget.affords(10 * pairs)
            && second.edges().iter().all(has_edge)
            && second.nodes()[1..].iter().all(has_node)
            && self.budget.affords(5_000 + 10 * pairs)
    }

    fn answers(&mut self) -> Option<Answers> {
        Some(self.s_contained()).filter(|_| !self.budget.is_spent())
    }

    fn record(&mut self, procedure: Procedure, line: u8, event: impl FnOnce() -> Event) {
        if let Some(trace) = &mut self.trace {
            trace.push(procedure, line, event);
        }
    }
}

/// The printed algorithms' answers. POM runs in the quadratic form that the appendix mentions.
pub fn answers(query: &Pattern, view: &Pattern) -> Answers {
    Run::new(query, view).s_contained()
}

pub(crate) fn answers_within(query: &Pattern, view: &Pattern, budget: Budget) -> Option<Answers> {
    Run::budgeted(query, view, budget).answers()
}

/// The same answers, with POM rescanning its relation exactly as Figure 5 prints it.
pub fn answers_by_rescanning(query: &Pattern, view: &Pattern) -> Answers {
    Run { rescans: true, ..Run::new(query, view) }.s_contained()
}

/// Runs SContained as printed, and records its steps.
pub fn trace(query: &Pattern, view: &Pattern) -> Trace {
    let mut run = Run { rescans: true, trace: Some(Trace::default()), ..Run::new(query, view) };
    run.s_contained();
    run.trace.unwrap_or_default()
}

/// The known mistake behind an answer that differs from the verdict, if it is one of them.
/// `proof` is the engine's for the same pair.
pub fn pitfall(query: &Pattern, view: &Pattern, proof: Option<&Proof>) -> Option<Pitfall> {
    pitfall::diagnose(query, view, proof)
}

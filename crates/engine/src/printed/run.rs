//! One run of the printed algorithms, and what it keeps of their work.
//!
//! The figures find every pair of every relation. A trace shows them all, but for the answers one pair
//! for each element is enough. The figures' code does not know which is wanted: it reports what it finds,
//! and the run says when to stop.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Answers, Event, Procedure, Trace};
use crate::fixpoint::{Budget, tally};
use crate::pattern::{Edge, EdgeId, EdgeRef, NodeId, Pattern, Positive, Quantified, node_matches};

/// A way in which the printed algorithms go wrong. Each is named after its pair in `pitfalls.cgp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pitfall {
    /// Edges are mapped whatever their labels.
    Label,
    /// C⁺ is stricter than C where a count points at the focus.
    Inward,
    /// C⁺ is stricter than C where a predicate has a cycle.
    Cycle,
    /// R⁻ overlooks that the view's other demands can hide a forbidden witness.
    Hidden,
    /// E⁺ is built edge by edge.
    Split,
    /// The focus's conditions are dropped although the predicate comes back to it.
    Focus,
    /// A core edge may not witness the view's predicate.
    Witness,
    /// Negative predicates are compared with the focus's conditions left on.
    Negation,
    /// Children that cannot be one node are not added up.
    Disjoint,
}

/// How closely a run follows the figures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Every loop runs to its end, and POM rescans its relation.
    AsPrinted,
    /// Every loop runs to its end, and POM keeps counters.
    Counters,
    /// A loop ends once it cannot change the answers, and POM takes the quadratic form of Lemma 1.
    AnswersOnly,
}

/// The printed algorithms, at work on one query and one view.
pub struct Run<'a> {
    pub(super) query: &'a Pattern,
    pub(super) view: &'a Pattern,
    /// C1⁺ and C2⁺.
    pub(super) first: Rc<Positive>,
    pub(super) second: Rc<Positive>,
    pub(super) mode: Mode,
    /// The one mistake that is put right, to see whether it decides the answer.
    pub(super) mended: Option<Pitfall>,
    pub(super) trace: Option<Trace>,
    /// The work that may still go into pairs of predicates and of paths. Once it is spent the run is void.
    pub(super) budget: Budget,
    pub(super) covered: Covered,
    /// The edges that the current loop of ExtractRels could cover, and that nothing has covered yet.
    open: BTreeSet<EdgeRef>,
    /// The pairs of R⁺ and R⁻ that the trace has shown.
    traced: BTreeSet<(EdgeRef, EdgeId)>,
}

/// The edges of the query that each relation of ExtractRels covers.
#[derive(Clone, Debug, Default)]
pub struct Covered {
    /// Those with a pair in R⁺ or R⁻.
    pub refined: BTreeSet<EdgeRef>,
    /// Those in a part that is in E⁺ or E⁻.
    pub eliminated: BTreeSet<EdgeRef>,
}

impl Covered {
    pub(super) fn contains(&self, edge: &EdgeRef) -> bool {
        self.refined.contains(edge) || self.eliminated.contains(edge)
    }
}

impl<'a> Run<'a> {
    /// A run that looks only as far as the answers need.
    pub fn new(query: &'a Pattern, view: &'a Pattern) -> Self {
        let [first, second] = [query, view].map(|pattern| Rc::new(Positive::new(pattern)));
        let (mode, budget, (covered, open, traced)) =
            (Mode::AnswersOnly, Budget::new(u64::MAX), Default::default());
        Self { query, view, first, second, mode, mended: None, trace: None, budget, covered, open, traced }
    }

    /// A run in which every loop goes to its end, and POM rescans its relation as Figure 5 prints it.
    pub fn as_printed(query: &'a Pattern, view: &'a Pattern) -> Self {
        Self { mode: Mode::AsPrinted, ..Self::new(query, view) }
    }

    /// Like [`as_printed`](Self::as_printed), but POM keeps counters: the quadratic form of Lemma 1.
    pub fn with_counters(query: &'a Pattern, view: &'a Pattern) -> Self {
        Self { mode: Mode::Counters, ..Self::new(query, view) }
    }

    /// The answers, unless `budget` runs out.
    pub(crate) fn answers_within(&mut self, budget: Budget) -> Option<Answers> {
        self.budget = budget;
        Some(self.s_contained()).filter(|_| !self.budget.is_spent())
    }

    pub(super) fn record(&mut self, procedure: Procedure, line: u8, event: impl FnOnce() -> Event) {
        if let Some(trace) = &mut self.trace {
            trace.push(procedure, line, event);
        }
    }

    /// How many partners or images of one element are worth finding.
    pub(super) fn most_listed(&self) -> usize {
        if self.mode == Mode::AnswersOnly { 1 } else { usize::MAX }
    }

    /// Runs a loop of ExtractRels that can cover `edges`, for as long as it is of use.
    pub(super) fn cover(&mut self, edges: &[EdgeRef], lines: &dyn Fn(&mut Self) -> ControlFlow<()>) {
        self.open.clear();
        self.open.extend(edges.iter().filter(|edge| !self.covered.contains(edge)));
        if self.go_on().is_continue() {
            let _ = lines(self);
        }
    }

    /// Adds a pair to R⁺ or R⁻.
    pub(super) fn refine(&mut self, line: u8, edge: EdgeRef, image: EdgeId) -> ControlFlow<()> {
        if self.trace.is_some() && self.traced.insert((edge, image)) {
            self.record(Procedure::ExtractRels, line, || Event::Refine(edge, image));
        }
        if self.covered.refined.insert(edge) {
            self.open.remove(&edge);
        }
        self.go_on()
    }

    /// Adds a pair to E⁺ or E⁻.
    pub(super) fn eliminate(&mut self, line: u8, edges: Vec<EdgeRef>, over: NodeId) -> ControlFlow<()> {
        for edge in &edges {
            self.covered.eliminated.insert(*edge);
            self.open.remove(edge);
        }
        self.record(Procedure::ExtractRels, line, || Event::Eliminate(edges, over.0));
        self.go_on()
    }

    /// Pays for comparing some pairs of edges, at `cost` steps each.
    pub(super) fn compare(&self, pairs: usize, cost: usize) -> ControlFlow<()> {
        tally(|| pairs);
        self.budget.spend((1 + pairs).saturating_mul(cost));
        self.go_on()
    }

    fn go_on(&self) -> ControlFlow<()> {
        let is_done = self.budget.is_spent() || self.mode == Mode::AnswersOnly && self.open.is_empty();
        if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Whether the budget allows POM on two predicates, and it could pair every node of `second`.
    pub(super) fn may_pair(&self, first: &Quantified, second: &Quantified) -> bool {
        let has_edge = |wanted: &Edge| first.edges().iter().any(|edge| edge.label == wanted.label);
        let has_node = |wanted| first.nodes().iter().any(|node| node_matches(node, wanted));
        let pairs = first.size() * second.size();
        self.budget.affords(10 * pairs)
            && second.edges().iter().all(has_edge)
            && second.nodes()[1..].iter().all(has_node)
            && self.budget.affords(5_000 + 10 * pairs)
    }
}

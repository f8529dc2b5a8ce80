//! What follows from the facts: that a predicate is satisfied, that it is excluded, or that the pattern
//! never matches.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{Facts, Kind, KindId, Reach};
use crate::fixpoint::{Budget, Offers, Simulation};
use crate::pattern::{Demand, Edge, NodeId, NodeRef, Part, Pattern, PredicateId, Quantified};

/// A predicate, or a local branch of one, to be shown of some kinds.
pub struct Goal<'a> {
    pub body: &'a Quantified,
    root: NodeId,
    pub demands: Vec<Demand<'a>>,
    /// How far from a kind the answer can depend on guarantees.
    radius: usize,
}

impl<'a> Goal<'a> {
    pub fn predicate(body: &'a Quantified) -> Self {
        let demands = body.focus_demands();
        let is_local = demands.len() == body.edges().len();
        Self { body, root: NodeId::FOCUS, radius: if is_local { demands.len() } else { usize::MAX }, demands }
    }

    /// The first of `steps` leaves the branch's root.
    pub fn branch(body: &'a Quantified, steps: Vec<Demand<'a>>) -> Self {
        Self { body, root: steps[0].at, radius: steps.len(), demands: steps }
    }

    /// Simulates the goal around `roots`, which become the first members.
    pub fn simulate<'f>(&self, facts: &Facts<'f>, roots: &[KindId]) -> (Reach<'f>, Simulation)
    where
        'a: 'f,
    {
        let reach = Reach::around(facts, roots.to_vec(), Offers::for_demands(&self.demands), self.radius);
        let mut sets = self.body.per_node(FixedBitSet::new());
        for node in self.demands.iter().map(|demand| demand.far).chain([self.root]) {
            if sets[node].is_empty() {
                sets[node] = reach.fitting(facts, &self.body[node], 0);
            }
        }
        facts.budget.spend(100 * self.body.size());
        let simulation = reach.simulate(facts, &self.demands, sets, 0);
        (reach, simulation)
    }

    /// Those of `kinds` whose every node satisfies the goal.
    pub fn holders(&self, facts: &Facts, kinds: &[KindId]) -> Vec<KindId> {
        let (_, simulation) = self.simulate(facts, kinds);
        simulation.sets[self.root].ones().filter_map(|member| kinds.get(member).copied()).collect()
    }

    /// Whether the goal is satisfied by every node that is of all of `kinds` and fits its root.
    pub fn is_satisfied(&self, facts: &mut Facts<'a>, kinds: &[KindId]) -> bool {
        !facts.budget.is_spent()
            && facts
                .suppose(kinds, &self.body[self.root], |facts, kind| !self.holders(facts, &[kind]).is_empty())
    }
}

/// A negative predicate that the nodes of `kind` both must and must not satisfy.
fn self_denial(facts: &Facts, kind: KindId) -> Option<PredicateId> {
    let Kind { guarantees, negatives, .. } = &facts.kinds[kind];
    // Most predicates fail at their first edge, which is much cheaper to see than to simulate.
    let could_hold = |body: &Quantified| {
        let is_guaranteed = |edge: &Edge| {
            let far = &body[edge.other_end(NodeId::FOCUS)];
            guarantees.iter().any(|guarantee| {
                facts.budget.spend(30);
                guarantee.label == edge.label && facts.kinds[guarantee.far].implies(far)
            })
        };
        body.edges().iter().filter(|edge| edge.touches(NodeId::FOCUS)).all(is_guaranteed)
    };
    let mut negatives =
        negatives.iter().take_while(|_| !facts.budget.is_spent()).filter(|(_, body)| could_hold(body));
    negatives.find(|(_, body)| !Goal::predicate(body).holders(facts, &[kind]).is_empty()).map(|&(id, _)| id)
}

/// Whether no node that is of all of `kinds` can satisfy the predicate `body`.
pub fn excludes<'a>(facts: &mut Facts<'a>, kinds: &[KindId], body: &'a Quantified) -> bool {
    !facts.budget.is_spent()
        && facts.suppose(kinds, &body.nodes()[0], |facts, kind| {
            facts.attach(kind, body, Part::Core);
            facts.kinds[kind..].iter().any(|added| added.is_contradictory)
                || self_denial(facts, kind).is_some()
        })
}

/// Why a pattern can never match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Never {
    /// The conditions of this node, which must have a match, contradict each other.
    Contradiction(NodeRef),
    /// The rest of the pattern promises what this negative predicate forbids.
    SelfDenial(PredicateId),
}

/// A reason why `pattern` can match no graph, if one is found.
pub fn never_matches(pattern: &Pattern) -> Option<Never> {
    let mut facts = Facts::new(&Budget::default());
    facts.add_pattern(pattern);
    facts.never()
}

impl Facts<'_> {
    /// Why some kind is empty on every graph, if that can be shown.
    pub fn never(&self) -> Option<Never> {
        match self.kinds.iter().find(|kind| kind.is_contradictory) {
            Some(kind) => Some(Never::Contradiction(kind.origin)),
            None => Some(Never::SelfDenial(self.kinds.keys().find_map(|kind| self_denial(self, kind))?)),
        }
    }
}

//! What the facts say about predicates: `satisfies` and `excludes`.

use fixedbitset::FixedBitSet;

use super::{
    facts::{Facts, Kind, KindId},
    region::Region,
    simulation::{Counting, Problem, Simulation},
};
use crate::{Edge, Part, Quantified, demand::Demand};

/// A predicate, or a local branch of one, to be shown of some kinds.
pub(super) struct Goal<'a> {
    pub body: &'a Quantified,
    root: usize,
    pub demands: Vec<Demand<'a>>,
    /// How far from a kind the answer can depend on promises.
    radius: usize,
}

impl<'a> Goal<'a> {
    pub fn predicate(body: &'a Quantified) -> Self {
        let demands = body.focus_demands();
        let is_local = demands.len() == body.edges().len();
        Self { body, root: 0, radius: if is_local { demands.len() } else { usize::MAX }, demands }
    }

    /// The first of `steps` leaves the branch's root.
    pub fn branch(body: &'a Quantified, steps: Vec<Demand<'a>>) -> Self {
        Self { body, root: steps[0].at, radius: steps.len(), demands: steps }
    }

    /// Simulates the goal around `roots`, which take the first places of the region.
    pub fn simulate<'f>(&self, facts: &Facts<'f>, roots: &[KindId]) -> (Region<'f>, Simulation)
    where
        'a: 'f,
    {
        let region = Region::around(facts, roots.iter().copied(), Some(&self.demands), self.radius);
        let mut sets = vec![FixedBitSet::new(); self.body.nodes().len()];
        for node in self.demands.iter().map(|demand| demand.far).chain([self.root]) {
            if sets[node].is_empty() {
                sets[node] = region.fitting(facts, &self.body.nodes()[node], 0);
            }
        }
        facts.budget.spend(100 * self.body.size());
        let problem = Problem {
            facts,
            region: &region,
            demands: &self.demands,
            counting: Counting::DisjointEdges,
            first_open: 0,
        };
        let simulation = problem.solve(sets);
        (region, simulation)
    }

    /// Those of `kinds` whose every node satisfies the goal.
    pub fn holders(&self, facts: &Facts, kinds: &[KindId]) -> Vec<KindId> {
        let (_, simulation) = self.simulate(facts, kinds);
        simulation.sets[self.root].ones().filter_map(|place| kinds.get(place).copied()).collect()
    }

    /// Whether the goal is satisfied by every node that is of all of `kinds` and fits its root.
    pub fn is_satisfied(&self, facts: &mut Facts<'a>, kinds: &[KindId]) -> bool {
        !facts.budget.is_spent()
            && facts.suppose(kinds, &self.body.nodes()[self.root], |facts, kind| {
                !self.holders(facts, &[kind]).is_empty()
            })
    }
}

/// The index of a negative predicate that the nodes of `kind` both must and must not satisfy.
pub(super) fn self_denial(facts: &Facts, kind: KindId) -> Option<usize> {
    let Kind { promises, negatives, .. } = &facts.kinds[kind];
    // Most predicates fail at their first edge, which is much cheaper to see than to simulate.
    let could_hold = |body: &Quantified| {
        let is_promised = |edge: &Edge| {
            let far = &body.nodes()[edge.other_end(0)];
            promises.iter().any(|promise| {
                facts.budget.spend(30);
                promise.label == edge.label && facts.kinds[promise.far].implies(far)
            })
        };
        body.edges().iter().filter(|edge| edge.from == 0 || edge.to == 0).all(is_promised)
    };
    let mut negatives =
        negatives.iter().take_while(|_| !facts.budget.is_spent()).filter(|(_, body)| could_hold(body));
    negatives
        .find(|(_, body)| !Goal::predicate(body).holders(facts, &[kind]).is_empty())
        .map(|&(index, _)| index)
}

/// Whether no node that is of all of `kinds` can satisfy the predicate `body`.
pub(super) fn excludes<'a>(facts: &mut Facts<'a>, kinds: &[KindId], body: &'a Quantified) -> bool {
    !facts.budget.is_spent()
        && facts.suppose(kinds, &body.nodes()[0], |facts, kind| {
            facts.attach(kind, body, Part::Core);
            facts.kinds[kind..].iter().any(|added| added.is_contradictory)
                || self_denial(facts, kind).is_some()
        })
}

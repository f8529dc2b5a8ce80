//! The relation S: which core nodes of the views each kind is sure to match.

use fixedbitset::FixedBitSet;

use super::{
    entailment::{Goal, excludes},
    facts::{Facts, KindId},
    region::Region,
    simulation::{Counting, Problem, Simulation},
};
use crate::{Pattern, Predicate, Sign, ViewNode};

/// S, as one simulation over the whole of the facts for each view.
pub(super) struct Partners<'a> {
    pub views: &'a [Pattern],
    pub region: Region<'a>,
    pub simulations: Vec<Simulation>,
}

impl<'a> Partners<'a> {
    pub fn new(facts: &mut Facts<'a>, views: &'a [Pattern]) -> Self {
        Self::find(facts, views, None, &[])
    }

    /// S after a supposition has added kinds, the first of which has the partners `known` by its
    /// very definition. No older kind has a promise to a new one, so their pairs stay as they are.
    pub fn extended(&self, facts: &mut Facts<'a>, known: &[ViewNode]) -> Self {
        Self::find(facts, self.views, Some(self), known)
    }

    fn find(facts: &mut Facts<'a>, views: &'a [Pattern], older: Option<&Self>, known: &[ViewNode]) -> Self {
        let (region, first_open) = (Region::whole(facts), older.map_or(0, |older| older.region.kinds.len()));
        let mut simulations = Vec::new();
        for (index, view) in views.iter().enumerate() {
            let mut sets: Vec<_> =
                view.core().nodes().iter().map(|node| region.fitting(facts, node, first_open)).collect();
            let known = || known.iter().filter(|partner| partner.view == index);
            known().for_each(|partner| sets[partner.node].remove(first_open));
            for predicate in view.predicates() {
                keep_compliant(facts, predicate, &mut sets[predicate.focus()]);
            }
            known().for_each(|partner| sets[partner.node].insert(first_open));
            if let Some(older) = older {
                sets.iter_mut()
                    .zip(&older.simulations[index].sets)
                    .for_each(|(set, old)| set.union_with(old));
            }
            facts.budget.spend(100 * view.size());
            let demands = &view.core().demands();
            let problem =
                Problem { facts, region: &region, demands, counting: Counting::DisjointEdges, first_open };
            simulations.push(problem.solve(sets));
        }
        Self { views, region, simulations }
    }
}

/// Keeps the kinds that are sure to satisfy a positive predicate, or never to satisfy a negative one.
fn keep_compliant<'a>(facts: &mut Facts<'a>, predicate: &'a Predicate, set: &mut FixedBitSet) {
    if set.is_clear() {
        return;
    }
    let mut kinds: Vec<KindId> = set.ones().collect();
    match predicate.sign() {
        Sign::Positive => kinds = Goal::predicate(predicate.body()).holders(facts, &kinds),
        // A kind with no negative predicate excludes only what nothing satisfies.
        Sign::Negative if excludes(facts, &[], predicate.body()) => return,
        Sign::Negative => kinds.retain(|&kind| {
            !facts.kinds[kind].negatives.is_empty() && excludes(facts, &[kind], predicate.body())
        }),
    }
    set.clear();
    set.extend(kinds);
}

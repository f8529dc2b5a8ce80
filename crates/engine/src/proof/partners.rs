//! The relation S: which core nodes of the views each kind is sure to match.

use super::{
    entailment::{Goal, excludes},
    facts::{Facts, KindId},
    region::Region,
    simulation::{Counting, Simulation},
};
use crate::{Pattern, Sign, ViewEdge, ViewNode};

/// S, as one simulation over the whole of the facts for each view.
pub(super) struct Partners<'a> {
    views: &'a [Pattern],
    pub region: Region<'a>,
    pub simulations: Vec<Simulation>,
}

impl<'a> Partners<'a> {
    pub fn new(facts: &mut Facts<'a>, views: &'a [Pattern]) -> Self {
        let region = Region::whole(facts);
        let mut simulations = Vec::new();
        for view in views {
            let mut sets: Vec<_> =
                view.core().nodes().iter().map(|node| region.fitting(facts, node)).collect();
            for predicate in view.predicates() {
                let set = &mut sets[predicate.focus()];
                let mut kinds: Vec<KindId> = set.ones().collect();
                match predicate.sign() {
                    Sign::Positive => kinds = Goal::predicate(predicate.body()).holders(facts, &kinds),
                    Sign::Negative => {
                        // A kind with no negative predicate excludes only what nothing satisfies.
                        let is_impossible = excludes(facts, &[], predicate.body());
                        kinds.retain(|&kind| {
                            is_impossible
                                || !facts.kinds[kind].negatives.is_empty()
                                    && excludes(facts, &[kind], predicate.body())
                        });
                    }
                }
                set.clear();
                set.extend(kinds);
            }
            simulations.push(Simulation::new(
                facts,
                &region,
                &view.core().demands(),
                sets,
                Counting::DisjointEdges,
            ));
        }
        Self { views, region, simulations }
    }

    /// The core nodes that every node of `kind` matches.
    pub fn of(&self, kind: KindId) -> Vec<ViewNode> {
        let mut partners = Vec::new();
        for (view, simulation) in self.simulations.iter().enumerate() {
            let nodes = (0..simulation.sets.len()).filter(|&node| simulation.sets[node].contains(kind));
            partners.extend(nodes.map(|node| ViewNode { view, node }));
        }
        partners
    }

    /// The core edges that every `label` edge from kind `from` to kind `to` matches.
    pub fn images(&self, from: KindId, label: &str, to: KindId) -> Vec<ViewEdge> {
        let mut images = Vec::new();
        for (view, Simulation { sets, .. }) in self.simulations.iter().enumerate() {
            for (index, edge) in self.views[view].core().edges().iter().enumerate() {
                if sets[edge.from].contains(from) && sets[edge.to].contains(to) && edge.label == label {
                    images.push(ViewEdge { view, edge: index });
                }
            }
        }
        images
    }
}

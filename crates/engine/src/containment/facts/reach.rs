//! The part of the facts that a question can reach, and simulation on it.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::{Facts, Guarantee, KindId};
use crate::containment::DisjointChildren;
use crate::fixpoint::{LabelKey, Member, Offers, Sets, Simulation, Simulator};
use crate::pattern::{Demand, Node};

/// Some kinds, numbered afresh as the members of a simulation's sets, with their guarantees as offers.
pub struct Reach<'a> {
    /// The kind that each member stands for.
    pub kinds: Vec<KindId>,
    pub offers: Offers<'a>,
    /// The members with each node label.
    labelled: BTreeMap<LabelKey<'a>, FixedBitSet>,
}

impl<'a> Reach<'a> {
    /// All of the facts. Each kind is the member with its own number.
    pub fn whole(facts: &Facts<'a>) -> Self {
        Self::around(facts, facts.kinds.keys().collect(), Offers::default(), usize::MAX)
    }

    /// The distinct `kinds`, which become the first members, and those within `radius` steps of them along
    /// the guarantees that `offers`, which is empty, will keep.
    pub fn around(facts: &Facts<'a>, mut kinds: Vec<KindId>, mut offers: Offers<'a>, radius: usize) -> Self {
        // Only for kinds that are not the member with their own number.
        let mut members = BTreeMap::new();
        members.extend(kinds.iter().copied().zip(0..).filter(|(kind, member)| kind.0 != *member));
        let mut level = 0..kinds.len();
        for _ in 0..radius {
            for near in level.clone() {
                for &Guarantee { label, direction, count, far } in &facts.kinds[kinds[near]].guarantees {
                    offers.add(near, label, direction, count, || match kinds.get(far.0) {
                        Some(&kind) if kind == far => far.0,
                        _ => *members.entry(far).or_insert_with(|| {
                            kinds.push(far);
                            kinds.len() - 1
                        }),
                    });
                }
            }
            level = level.end..kinds.len();
            if level.is_empty() {
                break;
            }
        }
        offers.index(kinds.len());
        let mut labelled = BTreeMap::new();
        for (member, &kind) in kinds.iter().enumerate() {
            labelled
                .entry(LabelKey::new(facts.kinds[kind].label))
                .or_insert_with(|| FixedBitSet::with_capacity(kinds.len()))
                .insert(member);
        }
        facts.budget.spend(2_000 + 30 * (kinds.len() + offers.all.len()));
        Self { kinds, offers, labelled }
    }

    /// The members from `first` on whose kinds imply the node's label and conditions.
    pub fn fitting(&self, facts: &Facts, node: &Node, first: Member) -> FixedBitSet {
        let Some(labelled) = self.labelled.get(&LabelKey::new(&node.label)) else {
            return FixedBitSet::with_capacity(self.kinds.len());
        };
        let mut set = labelled.clone();
        set.remove_range(..first);
        if !node.conditions.is_empty() {
            facts.budget.spend(30 * set.count_ones(..));
            for member in labelled.ones().skip_while(|&member| member < first) {
                set.set(member, facts.kinds[self.kinds[member]].unmet_condition(node).is_none());
            }
        }
        set
    }

    /// The greatest simulation within `sets`: Definition 7, in which disjoint children also add up. The
    /// pairs of the members before `first_open` are known to stay.
    pub fn simulate(&self, facts: &Facts, demands: &[Demand], sets: Sets, first_open: Member) -> Simulation {
        let (offers, budget) = (&self.offers, &facts.budget);
        let sums =
            DisjointChildren { conditions: &|member| &facts.kinds[self.kinds[member]].conditions, budget };
        Simulator { offers, demands, sums: Some(&sums), first_open, budget }.greatest(sets, true)
    }
}

//! POM (Figure 5).

use fixedbitset::FixedBitSet;

use super::{Event, Fall, Pitfall, Procedure::Pom, Run};
use crate::{
    Direction, Quantified,
    demand::{Demand, grouped},
    proof::{Counting, greatest_relation, matching_nodes},
};

/// For each node of the second pattern, the nodes of the first that it is paired with.
pub(super) type Relation = Vec<FixedBitSet>;

fn pairs(relation: &Relation) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = relation
        .iter()
        .enumerate()
        .flat_map(|(second, set)| set.ones().map(move |first| (first, second)))
        .collect();
    pairs.sort_unstable();
    pairs
}

/// POM on two predicates, which is not traced. `None` is the paper's ∅.
pub(super) fn pom(first: &Quantified, second: &Quantified) -> Option<Relation> {
    let relation = greatest_relation(first, second, matching_nodes(first, second), Counting::OneEdge);
    relation.iter().all(|set| !set.is_clear()).then_some(relation)
}

impl Run<'_> {
    /// POM on C1⁺ and C2⁺, from line 1 or from a given relation. Its ∅ has every set empty.
    pub(super) fn pom(&mut self, given: Option<Relation>) -> Relation {
        let mut relation = given.unwrap_or_else(|| {
            let relation = matching_nodes(&self.first.shape, &self.second.shape);
            self.record(Pom, 1, || Event::Start(pairs(&relation)));
            relation
        });
        if self.rescans {
            self.rescan(&mut relation);
        } else {
            let counting = if self.mended == Some(Pitfall::Disjoint) {
                Counting::DisjointEdges
            } else {
                Counting::OneEdge
            };
            relation = greatest_relation(&self.first.shape, &self.second.shape, relation, counting);
        }
        let unpaired = relation.iter().position(FixedBitSet::is_clear);
        self.record(Pom, if unpaired.is_some() { 11 } else { 13 }, || Event::PomResult(unpaired));
        if unpaired.is_some() {
            relation.iter_mut().for_each(FixedBitSet::clear);
        }
        relation
    }

    /// Lines 2 to 9.
    fn rescan(&mut self, relation: &mut Relation) {
        let (first, second) = (self.first.shape.clone(), self.second.shape.clone());
        let (offers, demands) = (first.demands(), second.demands());
        let offers_at = grouped(&offers, first.nodes().len(), |offer| offer.at);
        let demands_at = grouped(&demands, second.nodes().len(), |demand| demand.at);
        loop {
            let mut has_changed = false;
            for (direction, line) in [(Direction::In, 5), (Direction::Out, 8)] {
                for u2 in 0..relation.len() {
                    for u1 in relation[u2].ones().collect::<Vec<_>>() {
                        let is_answered = |demand: &Demand| {
                            offers_at[u1].iter().map(|&offer| &offers[offer]).any(|offer| {
                                offer.direction == direction
                                    && offer.label == demand.label
                                    && offer.count >= demand.count
                                    && relation[demand.far].contains(offer.far)
                            })
                        };
                        let mut asked = demands_at[u2]
                            .iter()
                            .map(|&demand| &demands[demand])
                            .filter(|demand| demand.direction == direction);
                        if let Some(demand) = asked.find(|demand| !is_answered(demand)) {
                            relation[u2].remove(u1);
                            has_changed = true;
                            let edge = self.second.edges[demand.edge];
                            self.record(Pom, line, || {
                                Event::Fall((u1, u2), Fall::Unanswered(edge, direction))
                            });
                        }
                    }
                }
            }
            self.record(Pom, 9, || Event::Round(has_changed));
            if !has_changed {
                return;
            }
        }
    }
}

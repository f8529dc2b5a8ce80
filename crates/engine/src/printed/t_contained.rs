//! TContained (Figure 2).

use fixedbitset::FixedBitSet;

use super::{
    Event, Fall, Pitfall,
    Procedure::TContained,
    Run,
    pom::{Relation, pom},
};
use crate::{Edge, Pattern, Predicate, Quantified, Sign};

/// The predicates of one sign, with their indices.
pub(super) fn predicates(pattern: &Pattern, sign: Sign) -> impl Iterator<Item = (usize, &Predicate)> {
    pattern.predicates().iter().enumerate().filter(move |(_, predicate)| predicate.sign() == sign)
}

impl Run<'_> {
    /// S, if a mapping is found.
    pub(super) fn t_contained(&mut self) -> Option<Relation> {
        self.record(TContained, 1, || Event::Begin);
        let mut relation = self.pom(None);

        self.record(TContained, 2, || Event::Begin);
        for (index, wanted) in predicates(self.view, Sign::Negative) {
            let u2 = wanted.focus();
            for u1 in relation[u2].ones().collect::<Vec<_>>() {
                let mut own = predicates(self.query, Sign::Negative).filter(|(_, own)| own.focus() == u1);
                if !own.any(|(_, own)| self.forbids_as_much(own.body(), wanted.body())) {
                    relation[u2].remove(u1);
                    self.record(TContained, 4, || Event::Fall((u1, u2), Fall::Negative(index)));
                }
            }
        }

        self.record(TContained, 5, || Event::Begin);
        let predicate_nodes =
            if self.mended == Some(Pitfall::Witness) { 0..0 } else { self.second.core_nodes..relation.len() };
        for u2 in predicate_nodes {
            for u1 in relation[u2].ones().take_while(|&u1| u1 < self.first.core_nodes).collect::<Vec<_>>() {
                relation[u2].remove(u1);
                self.record(TContained, 6, || Event::Fall((u1, u2), Fall::CoreToPredicate));
            }
        }

        self.record(TContained, 7, || Event::Begin);
        let relation = self.pom(Some(relation));
        if relation.iter().all(FixedBitSet::is_clear) {
            self.record(TContained, 8, || Event::Return(false));
            return None;
        }

        let mut is_total = true;
        for u1 in 0..self.first.core_nodes {
            let partners: Vec<usize> = (0..self.second.core_nodes)
                .filter(|&u2| relation[u2].contains(u1))
                .take(self.most_listed())
                .collect();
            is_total &= !partners.is_empty();
            self.record(TContained, 12, || Event::LambdaNode(u1, partners));
        }
        for (index, edge) in self.query.core().edges().iter().enumerate() {
            let images = self.images(edge, &relation);
            is_total &= !images.is_empty();
            self.record(TContained, 16, || Event::LambdaEdge(index, images));
        }
        self.record(TContained, if is_total { 20 } else { 18 }, || Event::Return(is_total));
        is_total.then_some(relation)
    }

    /// The answers need only one partner or image of each element. A trace shows all, and the plain
    /// form finds all.
    fn most_listed(&self) -> usize {
        if self.rescans { usize::MAX } else { 1 }
    }

    /// Line 3.
    fn forbids_as_much(&self, own: &Quantified, wanted: &Quantified) -> bool {
        let refocused = (self.mended == Some(Pitfall::Negation))
            .then(|| wanted.clone().focused(0, own.nodes()[0].clone()));
        let wanted = refocused.as_ref().unwrap_or(wanted);
        self.may_pair(wanted, own) && pom(wanted, own).is_some_and(|relation| relation[0].contains(0))
    }

    /// The view's core edges whose ends are paired with those of an edge of C1⁺, whatever their label.
    pub(super) fn images(&self, edge: &Edge, relation: &Relation) -> Vec<usize> {
        let edges = self.view.core().edges();
        let is_image = |other: &Edge| {
            relation[other.from].contains(edge.from)
                && relation[other.to].contains(edge.to)
                && (self.mended != Some(Pitfall::Label) || other.label == edge.label)
        };
        (0..edges.len()).filter(|&index| is_image(&edges[index])).take(self.most_listed()).collect()
    }
}

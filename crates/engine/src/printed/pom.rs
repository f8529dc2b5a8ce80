//! POM (Figure 5).

use std::cell::Cell;

use super::Procedure::Pom;
use super::run::Mode;
use super::{Event, Fall, Pitfall, Run};
use crate::containment::{DisjointChildren, MatchRelation};
use crate::fixpoint::{Budget, tally};
use crate::pattern::{Demand, Direction, Quantified, by_node};

impl Run<'_> {
    /// **Figure 5**, POM on C1⁺ and C2⁺: starts from all pairs of matching nodes, or from `given`, and
    /// removes each pair in which the second node has an edge that the first does not answer. The result is
    /// empty if a node of C2⁺ is left without a pair.
    ///
    /// As printed, each round takes time O(|C1| · |C2|), and there can be a round for each pair.
    ///
    /// ```
    /// use subsume_engine::{examples, notation::parse, printed::Run};
    ///
    /// let patterns = parse(examples::FIGURE_1)?.patterns;
    /// let (c1, c5) = (&patterns[0], &patterns[4]);
    /// assert_eq!(Run::new(c5, c1).pom(None).pairs().len(), 3);
    /// assert_eq!(Run::new(c1, c5).pom(None).pairs(), []);
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn pom(&mut self, given: Option<MatchRelation>) -> MatchRelation {
        let (first, second) = (&self.first.clone().shape, &self.second.clone().shape);
        let mut s = given.unwrap_or_else(|| {
            let s = MatchRelation::of_matching_nodes(first, second);
            self.record(Pom, 1, || Event::Start(s.pairs()));
            s
        });
        if self.mode == Mode::AsPrinted {
            self.rescan(first, second, &mut s);
        } else {
            let sums = DisjointChildren {
                conditions: &|node| &first.nodes()[node].conditions,
                budget: &Budget::default(),
            };
            let sums = (self.mended == Some(Pitfall::Disjoint)).then_some(&sums as _);
            s = s.answering_edges(first, second, sums, self.mode != Mode::Counters);
        }
        let unpaired = s.unpaired();
        self.record(Pom, if unpaired.is_some() { 11 } else { 13 }, || {
            Event::PomResult(unpaired.map(usize::from))
        });
        if unpaired.is_some() {
            s.clear();
        }
        s
    }

    /// Lines 2 to 9.
    fn rescan(&mut self, first: &Quantified, second: &Quantified, s: &mut MatchRelation) {
        let [edges_at_first, edges_at_second] = [first, second].map(|shape| by_node(shape, &shape.demands()));
        let (mut has_changed, compared) = (true, Cell::new(0));
        while std::mem::take(&mut has_changed) {
            for (direction, line) in [(Direction::In, 5), (Direction::Out, 8)] {
                for u2 in second.node_ids() {
                    for u1 in s.paired_with(u2) {
                        let is_answered = |e2: &Demand| {
                            edges_at_first[u1].iter().any(|e1| {
                                compared.set(compared.get() + 1);
                                e1.direction == direction
                                    && e1.label == e2.label
                                    && e1.count >= e2.count
                                    && s.contains(e1.far, e2.far)
                            })
                        };
                        if let Some(e2) = edges_at_second[u2]
                            .iter()
                            .find(|e2| e2.direction == direction && !is_answered(e2))
                        {
                            s.remove(u1, u2);
                            has_changed = true;
                            let fall = Fall::Unanswered(self.second.edges[e2.edge.0], direction);
                            self.record(Pom, line, || Event::Fall((u1.0, u2.0), fall));
                        }
                    }
                }
            }
            self.record(Pom, 9, || Event::Round(has_changed));
            let steps = compared.take();
            tally(|| steps);
        }
    }
}

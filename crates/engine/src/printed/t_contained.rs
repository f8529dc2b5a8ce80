//! TContained (Figure 2).

use super::Procedure::TContained;
use super::{Event, Fall, Pitfall, Run};
use crate::containment::{MatchRelation, pattern_only_match};
use crate::fixpoint::tally;
use crate::pattern::{Edge, EdgeId, NodeId, Quantified, Sign};

impl Run<'_> {
    /// **Figure 2**, TContained: runs POM, removes the pairs that miss a negative predicate of the view or
    /// join the query's core to the view's predicates, and runs POM again. Gives S if λ then maps every
    /// core node and edge. It takes time O(|C1| · |C2|).
    ///
    /// ```
    /// use subsume_engine::{examples, notation::parse, printed::Run};
    ///
    /// let patterns = parse(examples::FIGURE_1)?.patterns;
    /// let (c3, c4) = (&patterns[2], &patterns[3]);
    /// assert!(Run::new(c3, c4).t_contained().is_some());
    /// assert!(Run::new(c4, c3).t_contained().is_none());
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn t_contained(&mut self) -> Option<MatchRelation> {
        let (query, view) = (self.query, self.view);
        self.record(TContained, 1, || Event::Begin);
        let mut s = self.pom(None);

        self.record(TContained, 2, || Event::Begin);
        for (id, p2) in view.signed(Sign::Negative) {
            let u2 = p2.focus();
            for u1 in s.paired_with(u2) {
                let mut at_u1 = query.signed(Sign::Negative).filter(|(_, p1)| p1.focus() == u1);
                if !at_u1.any(|(_, p1)| self.forbids_as_much(p1.body(), p2.body())) {
                    s.remove(u1, u2);
                    self.record(TContained, 4, || Event::Fall((u1.0, u2.0), Fall::Negative(id)));
                }
            }
        }

        self.record(TContained, 5, || Event::Begin);
        let is_mended = self.mended == Some(Pitfall::Witness);
        for u2 in self.second.shape.node_ids().skip(view.core().nodes().len()).filter(|_| !is_mended) {
            for u1 in s.paired_with(u2).into_iter().filter(|u1| u1.0 < query.core().nodes().len()) {
                s.remove(u1, u2);
                self.record(TContained, 6, || Event::Fall((u1.0, u2.0), Fall::CoreToPredicate));
            }
        }

        self.record(TContained, 7, || Event::Begin);
        let s = self.pom(Some(s));
        if s.unpaired().is_some() {
            self.record(TContained, 8, || Event::Return(false));
            return None;
        }

        let mut is_total = true;
        for u1 in query.core().node_ids() {
            tally(|| view.core().nodes().len());
            let partners = view.core().node_ids().filter(|&u2| s.contains(u1, u2));
            let partners: Vec<usize> = partners.take(self.most_listed()).map(usize::from).collect();
            is_total &= !partners.is_empty();
            self.record(TContained, 12, || Event::LambdaNode(u1.0, partners));
        }
        for e1 in query.core().edge_ids() {
            let images = self.images(&query.core()[e1], &s);
            is_total &= !images.is_empty();
            self.record(TContained, 16, || Event::LambdaEdge(e1, images));
        }
        self.record(TContained, if is_total { 20 } else { 18 }, || Event::Return(is_total));
        is_total.then_some(s)
    }

    /// Line 3.
    fn forbids_as_much(&self, p1: &Quantified, p2: &Quantified) -> bool {
        let refocused = (self.mended == Some(Pitfall::Negation))
            .then(|| p2.clone().focused(NodeId::FOCUS, p1[NodeId::FOCUS].clone()));
        let p2 = refocused.as_ref().unwrap_or(p2);
        self.may_pair(p2, p1) && pattern_only_match(p2, p1).is_some_and(|s| s[0].contains(&0))
    }

    /// Line 15: the view's core edges whose ends are paired with those of `e1`, whatever their label.
    pub(super) fn images(&self, e1: &Edge, s: &MatchRelation) -> Vec<EdgeId> {
        let core = self.view.core();
        tally(|| core.edges().len());
        let is_image = |e2: &Edge| {
            s.contains(e1.from, e2.from)
                && s.contains(e1.to, e2.to)
                && (self.mended != Some(Pitfall::Label) || e1.label == e2.label)
        };
        core.edge_ids().filter(|&e2| is_image(&core[e2])).take(self.most_listed()).collect()
    }
}

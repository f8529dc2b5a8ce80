//! ExtractRels (Figure 6), with the figure's names. A `?` is where the [`Run`] may end a loop early.

use std::collections::{BTreeSet, VecDeque};
use std::ops::ControlFlow::{self, Continue};

use super::Procedure::ExtractRels;
use super::{Covered, Event, Run};
use crate::containment::MatchRelation;
use crate::fixpoint::tally;
use crate::pattern::{
    ByNode, Demand, Direction, EdgeId, EdgeRef, NodeId, Pattern, Predicate, PredicateId, Quantified, Sign,
    by_node, edge_matches, node_matches,
};

/// For each node of a positive version, the edges of positive predicates that start or end there.
type EdgesAt<'a> = ByNode<Vec<Demand<'a>>>;

impl Run<'_> {
    /// **Figure 6**, ExtractRels: the four relations of Definition 11, from the `s` that
    /// [`t_contained`](Self::t_contained) gave. Finding E⁺ takes cubic time, and the others quadratic.
    ///
    /// ```
    /// use subsume_engine::{examples, notation::parse, printed::Run};
    ///
    /// // The paper's Example 7: C1 in C4.
    /// let patterns = parse(examples::FIGURE_3)?.patterns;
    /// let mut run = Run::new(&patterns[0], &patterns[3]);
    /// let s = run.t_contained().unwrap();
    /// let covered = run.extract_rels(&s);
    /// assert_eq!((covered.refined.len(), covered.eliminated.len()), (2, 1));
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn extract_rels(&mut self, s: &MatchRelation) -> Covered {
        let (query, positive_edges) = (self.query, self.first.edges[self.first.core_edges..].to_vec());
        let negatives =
            || query.signed(Sign::Negative).map(|(id, p1)| (Vec::from_iter(query.edges_of(id.part())), p1));
        self.record(ExtractRels, 2, || Event::Begin);
        self.cover(&positive_edges, &|run| run.refine_positive(s));
        self.record(ExtractRels, 7, || Event::Begin);
        self.cover(&positive_edges, &|run| run.eliminate_positive(s));
        self.record(ExtractRels, 30, || Event::Begin);
        negatives().for_each(|(edges, p1)| self.cover(&edges, &|run| run.refine_negative(p1, &edges, s)));
        self.record(ExtractRels, 35, || Event::Begin);
        negatives().for_each(|(edges, p1)| self.cover(&edges, &|run| run.eliminate_negative(p1, &edges, s)));
        self.record(ExtractRels, 38, || Event::Return(true));
        self.covered.clone()
    }

    /// Lines 2 to 4: R⁺.
    fn refine_positive(&mut self, s: &MatchRelation) -> ControlFlow<()> {
        let first = self.first.clone();
        for (e1, &edge) in first.shape.edges().iter().zip(&first.edges).skip(first.core_edges) {
            self.images(e1, s).into_iter().try_for_each(|e2| self.refine(4, edge, e2))?;
        }
        Continue(())
    }

    /// Lines 5 to 29: E⁺.
    fn eliminate_positive(&mut self, s: &MatchRelation) -> ControlFlow<()> {
        let (first, second) = (self.first.clone(), self.second.clone());
        let edges_at = [&first, &second].map(|positive| {
            let mut edges = positive.shape.demands();
            edges.retain(|edge| edge.edge.0 >= positive.core_edges);
            by_node(&positive.shape, &edges)
        });
        for (id, p2) in self.view.signed(Sign::Positive) {
            let w = p2.focus();
            for u in s.paired_with(w) {
                self.record(ExtractRels, 8, || Event::Search((u.0, w.0), id));
                let mut pee = self.potentially_eliminable((u, w), id, &edges_at, s)?;
                self.prune(&mut pee, u, &edges_at[0]);
                if !pee.is_empty() {
                    self.eliminate(29, pee.iter().map(|edge| first.edges[edge.0]).collect(), w)?;
                }
            }
        }
        Continue(())
    }

    /// Lines 8 to 15: PEE, the edges that are reached from `start` in step with equivalent edges of `p2`.
    fn potentially_eliminable(
        &mut self,
        start: (NodeId, NodeId),
        p2: PredicateId,
        [at_first, at_second]: &[EdgesAt; 2],
        s: &MatchRelation,
    ) -> ControlFlow<(), BTreeSet<EdgeId>> {
        let (first, second) = (self.first.clone(), self.second.clone());
        let are_equivalent = |e1: &Demand, e2: &Demand| {
            (e1.direction, e1.label, first.shape[e1.edge].count)
                == (e2.direction, e2.label, second.shape[e2.edge].count)
                && s.contains(e1.far, e2.far)
                && node_matches(&second.shape[e2.far], &first.shape[e1.far])
        };
        let (mut pee, mut marked, mut queue) =
            (BTreeSet::new(), BTreeSet::from([start]), VecDeque::from([start]));
        // Once PEE has every edge, the search can add nothing.
        while let Some((u, w)) =
            queue.pop_front().filter(|_| pee.len() < first.edges.len() - first.core_edges)
        {
            self.compare(at_second[w].len() * at_first[u].len(), 300)?;
            for e2 in at_second[w].iter().filter(|e2| second.edges[e2.edge.0].0 == p2.part()) {
                for e1 in at_first[u].iter().filter(|e1| are_equivalent(e1, e2)) {
                    if pee.insert(e1.edge) {
                        self.record(ExtractRels, 14, || {
                            Event::Candidate(first.edges[e1.edge.0], second.edges[e2.edge.0])
                        });
                    }
                    if marked.insert((e1.far, e2.far)) {
                        queue.push_back((e1.far, e2.far));
                    }
                }
            }
        }
        Continue(pee)
    }

    /// Lines 16 to 26: takes from `pee` whatever hangs together with a node, other than `u`, that has an
    /// edge outside it. That is condition 2b of Definition 11.
    fn prune(&mut self, pee: &mut BTreeSet<EdgeId>, u: NodeId, edges_at: &EdgesAt) {
        let first = self.first.clone();
        let v_u = pee.iter().flat_map(|&edge| [first.shape[edge].from, first.shape[edge].to]);
        let has_edge_outside = |node: NodeId| edges_at[node].iter().any(|edge| !pee.contains(&edge.edge));
        let mut pending: Vec<NodeId> = v_u.filter(|&node| node != u && has_edge_outside(node)).collect();
        while let Some(node) = pending.pop() {
            tally(|| edges_at[node].len());
            for edge in edges_at[node].iter().filter(|edge| pee.remove(&edge.edge)) {
                self.record(ExtractRels, 25, || Event::Prune(first.edges[edge.edge.0], node.0));
                pending.extend((edge.far != u).then_some(edge.far));
            }
        }
    }

    /// Lines 30 to 34: R⁻ for `p1`, which has `edges`. Walking pairs of nodes visits every pair of paths,
    /// without listing them.
    fn refine_negative(&mut self, p1: &Predicate, edges: &[EdgeRef], s: &MatchRelation) -> ControlFlow<()> {
        let (body, core) = (p1.body(), self.view.core());
        let (at_first, at_second) = (body.incident_edges(), core.incident_edges());
        let starts = core.node_ids().filter(|&u2| s.contains(p1.focus(), u2)).map(|u2| (NodeId::FOCUS, u2));
        let mut queue: VecDeque<_> = starts.collect();
        let mut marked: BTreeSet<_> = queue.iter().copied().collect();
        while let Some((u1, u2)) = queue.pop_front() {
            self.compare(at_first[u1].len() * at_second[u2].len(), 150)?;
            let pairs = at_first[u1].iter().flat_map(|&e1| at_second[u2].iter().map(move |&e2| (e1, e2)));
            for (e1, e2) in pairs.filter(|&(e1, e2)| edge_matches((body, &body[e1]), (core, &core[e2]))) {
                let steps =
                    [Direction::Out, Direction::In].map(|way| (body.demand(e1, way), core.demand(e2, way)));
                for (step1, step2) in steps.iter().filter(|(step1, step2)| (step1.at, step2.at) == (u1, u2)) {
                    self.refine(34, edges[e1.0], e2)?;
                    if marked.insert((step1.far, step2.far)) {
                        queue.push_back((step1.far, step2.far));
                    }
                }
            }
        }
        Continue(())
    }

    /// Lines 35 to 37: E⁻ for `p1`, which has `edges`.
    fn eliminate_negative(
        &mut self,
        p1: &Predicate,
        edges: &[EdgeRef],
        s: &MatchRelation,
    ) -> ControlFlow<()> {
        for (_, p2) in self.view.signed(Sign::Negative).filter(|(_, p2)| s.contains(p1.focus(), p2.focus())) {
            if self.may_pair(p1.body(), p2.body()) && are_equivalent_with_focus(p1.body(), p2.body()) {
                self.eliminate(37, edges.to_vec(), p2.focus())?;
            }
        }
        Continue(())
    }
}

/// Definition 9, by TContained in both directions.
fn are_equivalent_with_focus(first: &Quantified, second: &Quantified) -> bool {
    let [first, second] =
        [first, second].map(|body| Pattern::new("Q", body.with_bare_focus(NodeId::FOCUS), Vec::new()));
    let maps_focus = |query, view| {
        Run::new(query, view).t_contained().is_some_and(|s| s.contains(NodeId::FOCUS, NodeId::FOCUS))
    };
    matches!((&first, &second), (Ok(a), Ok(b)) if maps_focus(a, b) && maps_focus(b, a))
}

//! Decides with the matcher whether drafts are a counterexample, and counts the work.

use super::MatchedGraph;
use super::draft::Draft;
use crate::graph::Graph;
use crate::matching::{Matches, match_pattern};
use crate::pattern::{NodeId, Pattern, ViewNode};

#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub query: &'a Pattern,
    pub views: &'a [Pattern],
    /// The work done so far: pattern size times graph size, over all matchings.
    pub steps: u64,
}

impl Judge<'_> {
    fn matches(&mut self, pattern: &Pattern, graph: &Graph) -> Matches {
        self.steps += (pattern.size() as u64 + 8) * (graph.node_count() + graph.edge_count() + 8) as u64;
        match_pattern(pattern, graph)
    }

    pub fn query_result(&mut self, graph: &Graph) -> Matches {
        self.matches(self.query, graph)
    }

    pub fn view_results(&mut self, graph: &Graph) -> Vec<Matches> {
        self.views.iter().map(|view| self.matches(view, graph)).collect()
    }

    /// Whether the query returns something here that the views do not.
    pub fn is_counterexample(&mut self, draft: &Draft) -> bool {
        let graph = draft.to_graph();
        let query = self.query_result(&graph);
        !query.is_empty()
            && !MatchedGraph { views: self.view_results(&graph), query, graph }
                .surplus(self.query, self.views)
                .is_empty()
    }

    /// Whether a match of one core node of the query is no match of a view's node here.
    pub fn refutes_partner(&mut self, draft: &Draft, node: NodeId, partner: ViewNode) -> bool {
        let graph = draft.to_graph();
        let (own, theirs) = (self.query_result(&graph), self.matches(&self.views[partner.view], &graph));
        own[node].iter().any(|member| theirs[partner.node].binary_search(member).is_err())
    }

    /// Whether two drafts have one view, yet different results for the query. Nodes that are in
    /// both must be alike in both.
    pub fn are_indistinguishable(&mut self, first: &Draft, second: &Draft) -> bool {
        let [first, second] = [first, second].map(Draft::to_graph);
        let is_alike = |view: &Pattern, judge: &mut Self| {
            let result = judge.matches(view, &first);
            let mut returned = result.labelled_edges(view);
            result == judge.matches(view, &second)
                && returned
                    .all(|(from, label, to)| first.times(from, label, to) == second.times(from, label, to))
        };
        self.query_result(&first) != self.query_result(&second)
            && self.views.iter().all(|view| is_alike(view, self))
    }
}

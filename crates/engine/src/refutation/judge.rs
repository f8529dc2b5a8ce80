//! Decides with the matcher whether worlds are a counterexample, and counts the work.

use super::world::World;
use crate::{Example, Graph, Matches, Pattern, ViewNode, match_pattern};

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
    pub fn has_stray(&mut self, world: &World) -> bool {
        let graph = world.to_graph();
        let query = self.query_result(&graph);
        !query.is_empty()
            && !Example { views: self.view_results(&graph), query, graph }
                .strays(self.query, self.views)
                .is_empty()
    }

    /// Whether a match of one core node of the query is no match of a view's node here.
    pub fn parts(&mut self, world: &World, node: usize, partner: ViewNode) -> bool {
        let graph = world.to_graph();
        let (own, theirs) = (self.query_result(&graph), self.matches(&self.views[partner.view], &graph));
        own.nodes[node].iter().any(|member| theirs.nodes[partner.node].binary_search(member).is_err())
    }

    /// Whether two worlds have one view, yet different results for the query. Nodes that are in
    /// both must be alike in both.
    pub fn are_twins(&mut self, worlds: &[World; 2]) -> bool {
        let [first, second] = worlds.each_ref().map(World::to_graph);
        self.query_result(&first) != self.query_result(&second)
            && self.view_results(&first) == self.view_results(&second)
    }
}

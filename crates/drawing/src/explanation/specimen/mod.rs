//! A small data graph on which to try a pair. Each part is grown in several ways, and the smallest is kept
//! on which the matcher confirms it and all the parts before it.

mod flaws;
mod sketch;

use subsume_engine::{Graph, Matches, NodeId, NodeIndex, Pattern, check, match_pattern};

use super::wording::near_miss;
use crate::drawing::Drawing;
use flaws::{Flaw, flaws};
use sketch::{Attempt, Sketch};

/// Near misses are added up to the first of these numbers of nodes, and what a view returns up to the second.
const NODES_WITH_MISSES: usize = 36;
const MOST_NODES: usize = 50;
const MOST_FLAWS: usize = 60;
const ATTEMPTS: usize = 16;

/// A data graph with a match of `query`, a near miss for each of its conditions, counts and
/// predicates, and a node that only a view returns, as far as these exist and fit in about 40 nodes.
/// `None` if the query's matches are too large to draw, or if there is nothing at all to show.
pub fn specimen(query: &Pattern, views: &[Pattern]) -> Option<Drawing> {
    let patterns: Vec<&Pattern> = [query].into_iter().chain(views).collect();
    let mut sample =
        Sample { query, patterns: &patterns, sketch: Sketch::default(), is_match: false, misses: Vec::new() };
    sample.add_match()?;
    for flaw in flaws(query).into_iter().take(MOST_FLAWS) {
        sample.add_miss(flaw);
    }
    sample.add_surplus(views);
    (!sample.sketch.nodes.is_empty()).then(|| Drawing::from_graph("Sample", &sample.sketch.graph()))
}

struct Sample<'a> {
    query: &'a Pattern,
    patterns: &'a [&'a Pattern],
    sketch: Sketch,
    /// Whether the query matches.
    is_match: bool,
    misses: Vec<Miss>,
}

/// A node that the query does not return, and that would match `role` if one flaw were forgiven.
struct Miss {
    forgiving: Pattern,
    role: NodeId,
    node: NodeIndex,
}

impl Miss {
    fn holds(&self, query: &Pattern, graph: &Graph, matches: &Matches) -> bool {
        match_pattern(&self.forgiving, graph)[self.role].contains(&self.node)
            && near_miss(query, graph, matches, self.node).is_some()
    }
}

impl Sample<'_> {
    /// `None` if there are matches, but none that can be drawn.
    fn add_match(&mut self) -> Option<()> {
        self.is_match = true;
        if let Some(sketch) =
            self.smallest(self.growths(self.query, NodeId(0), &[]), usize::MAX, &|_, _| true)
        {
            self.sketch = sketch;
            return Some(());
        }
        // A counterexample to containment in an empty view is a match.
        match check(self.query, &["pattern Empty { (a:A {x < 0, x > 0}) }".parse().ok()?]).counterexample {
            Some(found) => self.sketch = self.sketch.beside(&found.graph)?,
            None => self.is_match = false,
        }
        Some(())
    }

    fn add_miss(&mut self, flaw: Flaw) -> Option<()> {
        let (query, role, graph) = (self.query, flaw.role(self.query), self.sketch.graph());
        let (forgiving, flawed) = (flaw.applied(query, false)?, flaw.applied(query, true)?);
        let forgiven = match_pattern(&forgiving, &graph).nodes;
        let earlier =
            self.misses.iter().find(|miss| miss.role == role && forgiven[role.0].contains(&miss.node));
        let (is_shown, node) = (earlier.is_some(), earlier.map_or(graph.nodes().end, |miss| miss.node));
        let miss = Miss { forgiving, role, node };
        if !is_shown {
            let old = if self.is_match { match_pattern(query, &graph).nodes } else { forgiven };
            let holds = |graph: &Graph, matches: &Matches| miss.holds(query, graph, matches);
            self.sketch = self.smallest(self.growths(&flawed, role, &old), NODES_WITH_MISSES, &holds)?;
        }
        self.misses.push(miss);
        Some(())
    }

    /// Adds a node that only a view returns, unless a near miss is one.
    fn add_surplus(&mut self, views: &[Pattern]) {
        let has_surplus = |graph: &Graph, matches: &Matches| {
            let mut returned = views.iter().flat_map(|view| match_pattern(view, graph).nodes).flatten();
            returned.any(|node| matches.nodes.iter().all(|set| !set.contains(&node)))
        };
        let graph = self.sketch.graph();
        if graph.node_count() >= MOST_NODES || has_surplus(&graph, &match_pattern(self.query, &graph)) {
            return;
        }
        let grown = |view: &Pattern| {
            let old = match_pattern(view, &graph).nodes;
            let growths = view.core().node_ids().take(8).flat_map(|role| self.growths(view, role, &old));
            self.smallest(growths.collect(), MOST_NODES, &has_surplus)
        };
        let searched = |view: &Pattern| {
            let found = check(view, std::slice::from_ref(self.query)).counterexample?;
            self.smallest(vec![self.sketch.beside(&found.graph)?], MOST_NODES, &has_surplus)
        };
        if let Some(sketch) = views.iter().find_map(grown).or_else(|| views.iter().find_map(searched)) {
            self.sketch = sketch;
        }
    }

    fn growths(&self, pattern: &Pattern, role: NodeId, old: &[Vec<NodeIndex>]) -> Vec<Sketch> {
        let attempts = (0..ATTEMPTS).map(|number| Attempt { number, patterns: self.patterns });
        attempts.filter_map(|attempt| self.sketch.grown(pattern, role, old, attempt)).collect()
    }

    /// The smallest of `sketches` that passes `test` and keeps the earlier parts true.
    fn smallest(
        &self,
        mut sketches: Vec<Sketch>,
        most: usize,
        test: &dyn Fn(&Graph, &Matches) -> bool,
    ) -> Option<Sketch> {
        sketches.retain(|sketch| sketch.nodes.len() <= most);
        sketches.sort_by_key(|sketch| 2 * sketch.nodes.len() + sketch.edges.len());
        sketches.into_iter().find(|sketch| {
            let graph = sketch.graph();
            let matches = match_pattern(self.query, &graph);
            !(self.is_match && matches.is_empty())
                && test(&graph, &matches)
                && self.misses.iter().all(|miss| miss.holds(self.query, &graph, &matches))
        })
    }
}

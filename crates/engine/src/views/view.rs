//! A view: the cached result of some patterns, which is all that extraction may read.

use fixedbitset::FixedBitSet;

use crate::containment::Property;
use crate::fixpoint::tally;
use crate::graph::{Graph, NodeIndex};
use crate::matching::{Matches, match_pattern};
use crate::pattern::{Direction, Pattern, ViewId, ViewNode};

/// The match sets of some patterns, with the labels and attributes of the nodes in them.
#[derive(Clone, Debug)]
pub struct View {
    patterns: Vec<Pattern>,
    graph: Graph,
    /// For each node of `graph`, its index in the graph that was matched. Ascending.
    sources: Vec<NodeIndex>,
    /// For each pattern and core node, its matches in `graph`.
    sets: Vec<Vec<Vec<NodeIndex>>>,
}

impl View {
    /// Matches each of `patterns` on `graph` and keeps what they return.
    pub fn new(patterns: &[Pattern], graph: &Graph) -> Self {
        let results: Vec<Matches> = patterns.iter().map(|pattern| match_pattern(pattern, graph)).collect();
        let mut sources: Vec<NodeIndex> = results.iter().flat_map(|result| result.nodes.concat()).collect();
        sources.sort_unstable();
        sources.dedup();
        let edges = results.iter().zip(patterns).flat_map(|(result, pattern)| result.labelled_edges(pattern));
        let graph = graph.subgraph(&sources, edges);
        let renumbered = |set: &Vec<NodeIndex>| {
            set.iter().map(|node| sources.partition_point(|source| source < node) as NodeIndex).collect()
        };
        let sets = results.iter().map(|result| result.nodes.iter().map(renumbered).collect()).collect();
        Self { patterns: patterns.to_vec(), graph, sources, sets }
    }

    /// The patterns whose result this is.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The returned nodes and edges, as a graph of their own.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// For each node of [`graph`](Self::graph), its index in the graph that was matched.
    pub fn sources(&self) -> &[NodeIndex] {
        &self.sources
    }

    fn place(&self, source: NodeIndex) -> Option<NodeIndex> {
        self.sources.binary_search(&source).ok().map(|place| place as NodeIndex)
    }

    /// Whether it holds a node of the graph that was matched.
    pub fn has_node(&self, source: NodeIndex) -> bool {
        self.place(source).is_some()
    }

    /// Whether it holds an edge of that graph.
    pub fn has_edge(&self, (from, label, to): (NodeIndex, &str, NodeIndex)) -> bool {
        let mut ends = self.place(from).into_iter().zip(self.place(to));
        ends.any(|(from, to)| self.graph.edges_at(from, Direction::Out).any(|edge| edge == (label, to)))
    }

    /// Whether a node of that graph is among the matches of one of the patterns' core nodes.
    pub fn returns(&self, role: ViewNode, source: NodeIndex) -> bool {
        self.place(source).is_some_and(|place| self.matches_of(role).binary_search(&place).is_ok())
    }

    /// The stored nodes that pass a test of a plan, when they are taken as nodes with `label`.
    pub(crate) fn passing(&self, label: &str, test: &Property) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.graph.node_count());
        match test {
            Property::Passes(condition) => {
                let passes =
                    |&node: &NodeIndex| condition.holds(self.graph.attribute(node, &condition.attribute));
                set.extend(self.graph.nodes().filter(passes).map(|node| node as usize));
            }
            Property::Returned(node) => set.extend(self.matches_of(*node).iter().map(|&node| node as usize)),
            // No test asks for this, since a view does not store it.
            Property::Matches(..) => {}
            Property::Neighbours { direction, edge, count, label: far_label, far } => {
                let (far, symbol) = (self.passing(far_label, far), self.graph.symbol(edge));
                let returners = returners(&self.patterns, [label, edge, far_label], *direction);
                let returners: Vec<_> = returners
                    .map(|ends| ends.map(|end| self.passing("", &Property::Returned(end))))
                    .collect();
                set.extend(self.graph.nodes().map(|near| near as usize).filter(|&near| {
                    let is_counted = |&other: &NodeIndex| {
                        far[other as usize]
                            && returners.iter().any(|ends| ends[0][near] && ends[1][other as usize])
                    };
                    let counted =
                        self.graph.neighbours(near as NodeIndex, symbol, *direction).filter(is_counted);
                    let weights =
                        counted.map(|other| self.graph.weight(near as NodeIndex, symbol, *direction, other));
                    weights.fold(0, u32::saturating_add) >= *count
                }));
            }
            Property::All(parts) => {
                set.insert_range(..);
                parts.iter().for_each(|part| set.intersect_with(&self.passing(label, part)));
            }
            Property::Any(parts) => parts.iter().for_each(|part| set.union_with(&self.passing(label, part))),
            Property::Not(inner) => {
                set.insert_range(..);
                set.difference_with(&self.passing(label, inner));
            }
        }
        set
    }

    pub(crate) fn matches_of(&self, ViewNode { view, node }: ViewNode) -> &[NodeIndex] {
        tally(|| self.sets[view.0][node.0].len());
        &self.sets[view.0][node.0]
    }
}

/// The near and the far end of each core edge of `views` with these labels, from near to far. A test counts
/// only the edges that these return: a node with several labels may have others stored as well.
pub(super) fn returners<'a>(
    views: &'a [Pattern],
    labels: [&'a str; 3],
    direction: Direction,
) -> impl Iterator<Item = [ViewNode; 2]> {
    (0..).map(ViewId).zip(views.iter().map(Pattern::core)).flat_map(move |(view, core)| {
        let demands = core.edge_ids().map(move |edge| core.demand(edge, direction));
        let alike = demands
            .filter(move |demand| [&core[demand.at].label, demand.label, &core[demand.far].label] == labels);
        alike.map(move |demand| [demand.at, demand.far].map(|node| ViewNode { view, node }))
    })
}

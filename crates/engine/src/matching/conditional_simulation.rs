//! Conditional simulation (Definition 5) over a data graph.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use crate::fixpoint::{Sets, edges_between, refine, tally};
use crate::graph::{Graph, NodeIndex};
use crate::pattern::{EdgeId, Node, NodeId, Pattern, Quantified, Sign, index};

/// **Definition 5**, conditional simulation: the matches of `pattern` in `graph`.
///
/// Each core node gets the greatest set of data nodes in which every member
///
/// 1. has the node's label and meets its conditions;
/// 2. has, for each edge that leaves the node, at least the edge's count of children in the far set;
/// 3. has, for each edge that enters the node, a parent in the far set;
/// 4. matches the focus of each positive predicate on the node, and
/// 5. matches the focus of no negative one.
///
/// Condition 6, that no set is empty, needs no test: a core is connected, so if one set is empty then all
/// are. It takes time O(|pattern| · |graph|).
///
/// ```
/// let source = subsume_engine::notation::parse(
///     "pattern Busy { (p:Pr)-[:supervised >= 2]->(s:PhD) }
///      graph G { (ann:PhD)<-[:supervised]-(ada:Pr)-[:supervised]->(bo:PhD)<-[:supervised]-(cy:Pr) }",
/// )?;
/// let graph = &source.graphs[0].graph;
/// let matches = subsume_engine::match_pattern(&source.patterns[0], graph);
/// let professors: Vec<_> = matches.nodes[0].iter().map(|&node| graph.id(node)).collect();
/// assert_eq!(professors, ["ada"]);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn match_pattern(pattern: &Pattern, graph: &Graph) -> Matches {
    // Condition 1.
    let mut sets = candidates(pattern.core(), graph);
    // Conditions 4 and 5. A predicate is matched on its own, by conditions 1 to 3.
    for predicate in pattern.predicates() {
        let mut inner = candidates(predicate.body(), graph);
        refine(graph, &predicate.body().focus_demands(), &mut inner);
        apply_sign(&mut sets[predicate.focus()], predicate.sign(), &inner[NodeId::FOCUS]);
    }
    // Conditions 2 and 3.
    refine(graph, &pattern.core().demands(), &mut sets);
    Matches::from_sets(pattern.core(), graph, &sets)
}

/// Keeps the `holders` of a positive predicate, or drops those of a negative one.
pub(crate) fn apply_sign(set: &mut FixedBitSet, sign: Sign, holders: &FixedBitSet) {
    match sign {
        Sign::Positive => set.intersect_with(holders),
        Sign::Negative => set.difference_with(holders),
    }
}

/// For each pattern node, the data nodes with its label and attributes.
pub(crate) fn candidates(shape: &Quantified, graph: &Graph) -> Sets {
    let fitting = |node: &Node| {
        // Nodes are indexed by label, so only those with this one are read.
        tally(|| graph.nodes().filter(|&data| graph.has_label(data, &node.label)).count());
        let mut set = FixedBitSet::with_capacity(graph.node_count());
        set.extend(graph.fitting(node).map(|member| member as usize));
        set
    };
    shape.nodes().iter().map(fitting).collect()
}

/// A pattern's match result. Every list is in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matches {
    /// For each core node, the data nodes that match it.
    pub nodes: Vec<Vec<NodeIndex>>,
    /// For each core edge, the source and target of the data edges that match it.
    pub edges: Vec<Vec<(NodeIndex, NodeIndex)>>,
}

index!(Matches, NodeId => nodes: Vec<NodeIndex>);
index!(Matches, EdgeId => edges: Vec<(NodeIndex, NodeIndex)>);

impl Matches {
    /// Whether the graph does not match. A core is connected, so its sets are empty together.
    pub fn is_empty(&self) -> bool {
        self.nodes.iter().all(Vec::is_empty)
    }

    /// The number of entries in all the lists.
    pub fn size(&self) -> usize {
        self.nodes.iter().map(Vec::len).chain(self.edges.iter().map(Vec::len)).sum()
    }

    /// The matched data edges with their labels; one that matches two core edges comes twice.
    pub fn labelled_edges<'a>(
        &'a self,
        pattern: &'a Pattern,
    ) -> impl Iterator<Item = (NodeIndex, &'a str, NodeIndex)> {
        let edges = pattern.core().edges().iter().zip(&self.edges);
        edges.flat_map(|(edge, matches)| matches.iter().map(|&(from, to)| (from, edge.label.as_str(), to)))
    }

    /// Reads the result off the match sets of the core's nodes.
    pub(crate) fn from_sets(core: &Quantified, graph: &Graph, sets: &Sets) -> Self {
        let nodes = sets.iter().map(|set| set.ones().map(|member| member as NodeIndex).collect());
        let edges = core
            .edges()
            .iter()
            .map(|edge| edges_between(graph, &edge.label, &sets[edge.from], &sets[edge.to]));
        Self { nodes: nodes.collect(), edges: edges.collect() }
    }
}

//! Conditional simulation (Definition 5) over a data graph.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use crate::{
    Direction, Graph, NodeIndex, Pattern, Quantified, Sign,
    demand::{Demand, grouped},
    graph::Symbol,
    sweeping::{Links, bit, retain, sweep},
};

/// A pattern's match result. Every list is in ascending order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Matches {
    /// For each core node, the data nodes that match it.
    pub nodes: Vec<Vec<NodeIndex>>,
    /// For each core edge, the source and target of the data edges that match it.
    pub edges: Vec<Vec<(NodeIndex, NodeIndex)>>,
}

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
    pub(crate) fn from_sets(core: &Quantified, graph: &Graph, sets: &[FixedBitSet]) -> Self {
        let members = |node: usize| sets[node].ones().map(|member| member as NodeIndex);
        let edges = core.edges().iter().map(|edge| {
            let label = graph.symbol(&edge.label);
            if is_dense(graph, label, &sets[edge.from]) {
                return edges_between(graph.ends(label), &sets[edge.from], &sets[edge.to]);
            }
            members(edge.from)
                .flat_map(|from| graph.neighbours(from, label, Direction::Out).map(move |to| (from, to)))
                .filter(|&(_, to)| sets[edge.to].contains(to as usize))
                .collect()
        });
        Self { nodes: (0..sets.len()).map(|node| members(node).collect()).collect(), edges: edges.collect() }
    }
}

/// Matches `pattern` against `graph`, in time O(|pattern| · |graph|).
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
    let mut sets = candidates(pattern.core(), graph);
    for predicate in pattern.predicates() {
        let holders = focus_matches(predicate.body(), graph);
        apply_sign(&mut sets[predicate.focus()], predicate.sign(), &holders);
    }
    refine(graph, &pattern.core().demands(), &mut sets);
    Matches::from_sets(pattern.core(), graph, &sets)
}

/// The matches of a predicate's focus.
pub(crate) fn focus_matches(body: &Quantified, graph: &Graph) -> FixedBitSet {
    let mut sets = candidates(body, graph);
    refine(graph, &body.focus_demands(), &mut sets);
    sets.swap_remove(0)
}

/// Keeps the `holders` of a positive predicate, or drops those of a negative one.
pub(crate) fn apply_sign(set: &mut FixedBitSet, sign: Sign, holders: &FixedBitSet) {
    match sign {
        Sign::Positive => set.intersect_with(holders),
        Sign::Negative => set.difference_with(holders),
    }
}

/// For each pattern node, the data nodes with its label and attributes.
pub(crate) fn candidates(shape: &Quantified, graph: &Graph) -> Vec<FixedBitSet> {
    let fitting = |node| {
        let mut set = FixedBitSet::with_capacity(graph.node_count());
        set.extend(graph.fitting(node).map(|member| member as usize));
        set
    };
    shape.nodes().iter().map(fitting).collect()
}

/// Shrinks `sets` to the greatest ones that meet `demands`.
pub(crate) fn refine(graph: &Graph, demands: &[Demand], sets: &mut [FixedBitSet]) {
    let mut counts = Vec::new();
    if !sweep(demands, sets.len(), Links::Mutual, |index| narrow(graph, &demands[index], sets, &mut counts)) {
        refine_observed(graph, demands, sets, |_, _| {});
    }
}

/// Whether reading all edges with a label is quicker than looking up those of each member of `set`.
fn is_dense(graph: &Graph, label: Option<Symbol>, set: &FixedBitSet) -> bool {
    graph.ends(label).len() + graph.node_count() / 8 < 20 * set.count_ones(..)
}

/// Those of `ends` that lead from one set to another.
fn edges_between(
    ends: &[(NodeIndex, NodeIndex)],
    sources: &FixedBitSet,
    targets: &FixedBitSet,
) -> Vec<(NodeIndex, NodeIndex)> {
    let (mut kept, mut batch) = (Vec::new(), [(0, 0); 256]);
    let (sources, targets) = (sources.as_slice(), targets.as_slice());
    for ends in ends.chunks(batch.len()) {
        let mut count = 0;
        for &(from, to) in ends {
            batch[count % 256] = (from, to);
            count += bit(sources, from) & bit(targets, to);
        }
        kept.extend_from_slice(&batch[..count]);
    }
    kept
}

/// Removes the data nodes that do not meet one demand, and says whether there were any.
/// `counts` is room to work in.
fn narrow(graph: &Graph, demand: &Demand, sets: &mut [FixedBitSet], counts: &mut Vec<u32>) -> bool {
    let label = graph.symbol(demand.label);
    if is_dense(graph, label, &sets[demand.at]) {
        counts.clear();
        counts.resize(graph.node_count(), 0);
        let (counts, far) = (&mut counts[..], sets[demand.far].as_slice());
        if demand.direction == Direction::Out {
            graph.ends(label).iter().for_each(|&(from, to)| counts[from as usize] += bit(far, to) as u32);
        } else {
            graph.ends(label).iter().for_each(|&(from, to)| counts[to as usize] += bit(far, from) as u32);
        }
        return retain(sets[demand.at].as_mut_slice(), |node| counts[node as usize] >= demand.count);
    }
    // On a loop the two ends have one set.
    let mut near =
        if demand.at == demand.far { sets[demand.at].clone() } else { std::mem::take(&mut sets[demand.at]) };
    let has_shrunk = retain(near.as_mut_slice(), |node| {
        let mut answers = graph
            .neighbours(node, label, demand.direction)
            .filter(|&far| sets[demand.far].contains(far as usize));
        answers.nth(demand.count as usize - 1).is_some()
    });
    sets[demand.at] = near;
    has_shrunk
}

/// [`refine`], telling `dropped` of each data node that leaves a set, with the demand it failed.
///
/// Each demand keeps, for each candidate, the number of neighbours that still answer it. A data
/// edge is counted once and taken back at most once for each demand.
pub(crate) fn refine_observed<'a>(
    graph: &Graph,
    demands: &[Demand<'a>],
    sets: &mut [FixedBitSet],
    mut dropped: impl FnMut(&Demand<'a>, NodeIndex),
) {
    let labels: Vec<_> = demands.iter().map(|demand| graph.symbol(demand.label)).collect();
    let mut counters = Vec::with_capacity(demands.len());
    let mut failed: Vec<(usize, NodeIndex)> = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        let mut counter = vec![0; sets[demand.at].maximum().map_or(0, |last| last + 1)];
        for node in sets[demand.at].ones() {
            let neighbours = graph.neighbours(node as NodeIndex, labels[index], demand.direction);
            counter[node] = neighbours.filter(|&far| sets[demand.far].contains(far as usize)).count() as u32;
            if counter[node] < demand.count {
                failed.push((index, node as NodeIndex));
            }
        }
        counters.push(counter);
    }

    let dependents = grouped(demands, sets.len(), |demand| demand.far);
    while let Some((failure, node)) = failed.pop() {
        let at = demands[failure].at;
        if !sets[at].contains(node as usize) {
            continue;
        }
        sets[at].remove(node as usize);
        dropped(&demands[failure], node);
        for &index in &dependents[at] {
            let demand = &demands[index];
            for near in graph.neighbours(node, labels[index], demand.direction.reversed()) {
                if sets[demand.at].contains(near as usize) {
                    let counter = &mut counters[index][near as usize];
                    if *counter == demand.count {
                        failed.push((index, near));
                    }
                    *counter -= 1;
                }
            }
        }
    }
}

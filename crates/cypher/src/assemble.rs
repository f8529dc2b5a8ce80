//! Parts a query's nodes into a core and predicates.
//!
//! The returned nodes are core. A tree of other nodes that hangs from one of them is a local branch, so as a
//! positive predicate it leaves the core's matches as they are. Whatever else is not returned stays in the core.

use std::collections::{BTreeMap, BTreeSet};

use subsume_engine::asking::Stake;
use subsume_engine::{ByNode, Edge, Invalid, Node, NodeId, Pattern, Quantified, Sign};

use crate::differences::{self, closing_edge};
use crate::resolve::{Block, Resolved, dissolve};
use crate::syntax::Result;
use crate::{Query, fold};

pub fn query(name: String, mut query: Resolved) -> Result<Query> {
    let mut seen = BTreeSet::new();
    query.edges.retain(|edge| seen.insert((edge.from, edge.to, edge.label.clone())));
    fold::counts(&mut query);
    // Predicates do not nest, so a block with a negation in it joins the core.
    dissolve(&mut query.blocks, &mut query.edges, |block| !block.negatives.is_empty());
    detach_branches(&mut query);
    let pattern = pattern(&name, &mut query).map_err(|invalid| query.span.fault(invalid))?;
    let (mut questions, mut seen) = (query.questions, BTreeSet::new());
    questions.extend(differences::cycles(&pattern));
    questions.retain(|question| seen.insert(question.cause.clone()));
    Ok(Query { name, pattern, questions })
}

fn positive(focus: NodeId, edges: Vec<Edge>) -> Block {
    Block { sign: Sign::Positive, focus, edges, negatives: Vec::new() }
}

/// Moves the trees that are not returned from the core to blocks.
fn detach_branches(query: &mut Resolved) {
    let Resolved { edges, blocks, returned, nodes, .. } = query;
    // With one node returned and no other block, the rest is the same shape as a predicate, cycles or not.
    if let (Some(&focus), 1, true) = (returned.first(), returned.len(), blocks.is_empty())
        && closing_edge(edges).is_some()
    {
        return blocks.push(positive(focus, std::mem::take(edges)));
    }
    let is_fixed = |block: &&Block| block.sign == Sign::Negative || closing_edge(&block.edges).is_some();
    let fixed = BTreeSet::from_iter(blocks.iter().filter(is_fixed).map(|block| block.focus));
    let mut incident = ByNode::from(vec![BTreeSet::new(); nodes.len()]);
    for (index, edge) in edges.iter().enumerate() {
        incident[edge.from].insert(index);
        incident[edge.to].insert(index);
    }
    // Each leaf that goes, with the edge that it hung by.
    let (mut leaves, mut pending) = (Vec::new(), Vec::from_iter(nodes.keys()));
    while let Some(node) = pending.pop() {
        let Some(&edge) = incident[node].first() else { continue };
        let parent = edges[edge].other_end(node);
        if incident[node].len() == 1 && parent != node && !returned.contains(&node) && !fixed.contains(&node)
        {
            incident[node].clear();
            incident[parent].remove(&edge);
            leaves.push((node, edge));
            pending.push(parent);
        }
    }
    // A branch is known by its first edge, and its focus.
    let (mut branch_at, mut branch_of) = (BTreeMap::new(), BTreeMap::new());
    for &(node, edge) in leaves.iter().rev() {
        let parent = edges[edge].other_end(node);
        let branch = branch_at.get(&parent).copied().unwrap_or((edge, parent));
        branch_at.insert(node, branch);
        branch_of.insert(edge, branch);
    }
    let mut branches = BTreeMap::<_, Vec<Edge>>::new();
    for (index, edge) in std::mem::take(edges).into_iter().enumerate() {
        branch_of.get(&index).map_or(&mut *edges, |&branch| branches.entry(branch).or_default()).push(edge);
    }
    for block in blocks.extract_if(.., |block| branch_at.contains_key(&block.focus)) {
        branches.entry(branch_at[&block.focus]).or_default().extend(block.edges);
    }
    blocks.splice(0..0, branches.into_iter().map(|((_, focus), edges)| positive(focus, edges)));
}

fn ends(edges: &[Edge]) -> BTreeSet<NodeId> {
    edges.iter().flat_map(|edge| [edge.from, edge.to]).collect()
}

fn pattern(name: &str, query: &mut Resolved) -> std::result::Result<Pattern, Invalid> {
    let Resolved { nodes, edges, blocks, returned, whole, questions, .. } = query;
    let (written, mut last) = (BTreeSet::from_iter(nodes.iter().map(|node| &node.variable)), 0);
    // A node keeps its variable, unless it has none or another node of its part or of the core has it.
    let mut named = |node: NodeId, taken: &mut BTreeSet<String>, core: &BTreeSet<String>| {
        let (own, mut variable) = (&nodes[node].variable, nodes[node].variable.clone());
        while variable.is_empty() || core.contains(&variable) || !taken.insert(variable.clone()) {
            last += 1;
            variable = Some(format!("{own}_{last}")).filter(|new| !written.contains(new)).unwrap_or_default();
        }
        (node, Node { variable, ..nodes[node].clone() })
    };
    let (kept, mut core_names) = (&ends(edges) - returned, BTreeSet::new());
    let core = returned.iter().chain(&kept).map(|&node| named(node, &mut core_names, &BTreeSet::new()));
    let core = BTreeMap::from_iter(core);
    let mut predicates = Vec::new();
    for block in blocks.iter() {
        let mut taken = BTreeSet::new();
        let inner = ends(&block.edges).into_iter().map(|node| match core.get(&node) {
            Some(focus) if node == block.focus => (node, focus.clone()),
            _ => named(node, &mut taken, &core_names),
        });
        predicates.push((block.sign, shape(&inner.collect(), &block.edges)?));
    }
    let partial =
        core.iter().filter(|(node, _)| !whole.contains(node)).map(|(_, node)| format!("`{}`", node.variable));
    let partial = Vec::from_iter(partial).join(", ");
    if !partial.is_empty() {
        let cause = format!(
            "Its result lacks some or all of the attributes of {partial}. As a view, its pattern would keep them all, \
             and so could answer queries that this result cannot. To compare it as a view, return the whole of {partial}."
        );
        questions.push(differences::question(Stake::View, cause));
    }
    Pattern::new(name, shape(&core, edges)?, predicates)
}

fn shape(nodes: &BTreeMap<NodeId, Node>, edges: &[Edge]) -> std::result::Result<Quantified, Invalid> {
    let numbers = Vec::from_iter(nodes.keys().copied());
    let index = |node| NodeId(numbers.partition_point(|&number| number < node));
    let edges = edges.iter().map(|edge| Edge { from: index(edge.from), to: index(edge.to), ..edge.clone() });
    Quantified::new(nodes.values().cloned().collect(), edges.collect())
}

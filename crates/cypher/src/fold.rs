//! Puts a count on a returned edge, where a `COUNT` counts just the children that the edge leads to.
//!
//! Cypher can only say `(a)-[:r >= 2]->(b)` by matching `b`, and counting a copy of all that lies beyond it.
//! The pattern returns the same nodes whether or not the copy is folded back, so large ones are left alone.

use subsume_engine::{ByNode, Edge, Node, NodeId, Sign};

use crate::differences::closing_edge;
use crate::resolve::{Block, Resolved};

const MOST_NODES: usize = 200;

pub fn counts(query: &mut Resolved) {
    if query.nodes.len() > MOST_NODES || !is_forest(&query.edges, &query.blocks) {
        return;
    }
    // A copy holds the counts beyond it in their folded form, so the small ones go first.
    let mut order = Vec::from_iter(0..query.blocks.len());
    order.sort_by_key(|&block| query.blocks[block].edges.len());
    for block in order {
        if let Some((edge, count)) = original(query, block) {
            query.edges[edge].count = count;
            query.blocks[block].edges.clear();
            query.blocks[block].negatives.clear();
        }
    }
    query.blocks.retain(|block| !block.edges.is_empty());
}

fn is_forest(edges: &[Edge], blocks: &[Block]) -> bool {
    closing_edge(edges).is_none() && blocks.iter().all(|block| is_forest(&block.edges, &block.negatives))
}

/// The returned edge that a block is a counted copy of, and the count.
fn original(query: &Resolved, block: usize) -> Option<(usize, u32)> {
    let Block { sign, focus, edges, negatives } = &query.blocks[block];
    let mut at_focus = edges.iter().filter(|edge| edge.touches(*focus));
    let counted = at_focus.next().filter(|edge| edge.count > 1 && *sign == Sign::Positive)?;
    if at_focus.next().is_some() {
        return None;
    }
    let copy = beyond(&query.nodes, edges, negatives, counted.to, *focus);
    let edge = query.edges.iter().position(|edge| {
        (edge.from, &edge.label, edge.count) == (*focus, &counted.label, 1)
            && [edge.from, edge.to].iter().all(|end| query.returned.contains(end))
            && beyond(&query.nodes, &query.edges, &query.blocks, edge.to, *focus) == copy
    })?;
    Some((edge, counted.count))
}

/// All that is asked of `node` and of the tree beyond it, seen from `parent`, in a form without variables or order.
fn beyond(nodes: &ByNode<Node>, edges: &[Edge], blocks: &[Block], node: NodeId, parent: NodeId) -> String {
    let mut parts = branches(nodes, edges, blocks, node, parent);
    parts.extend(nodes[node].conditions.iter().map(ToString::to_string));
    parts.sort();
    format!("({:?} {})", nodes[node].label, parts.join(","))
}

fn branches(
    nodes: &ByNode<Node>,
    edges: &[Edge],
    blocks: &[Block],
    node: NodeId,
    parent: NodeId,
) -> Vec<String> {
    let mut parts = Vec::new();
    for edge in edges.iter().filter(|edge| edge.touches(node) && edge.other_end(node) != parent) {
        let rest = beyond(nodes, edges, blocks, edge.other_end(node), node);
        parts.push(format!("[{:?} {} {}]{rest}", edge.label, edge.from == node, edge.count));
    }
    for block in blocks.iter().filter(|block| block.focus == node) {
        let mut inner = branches(nodes, &block.edges, &block.negatives, node, node);
        inner.sort();
        parts.extend(if block.sign == Sign::Positive {
            inner
        } else {
            vec![format!("!({})", inner.join(","))]
        });
    }
    parts
}

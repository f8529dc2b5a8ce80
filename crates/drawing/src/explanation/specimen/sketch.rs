//! A small data graph that grows by matches of patterns.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use subsume_engine::attributes::{Value, representatives};
use subsume_engine::{
    ByNode, Direction, Graph, GraphBuilder, Node, NodeId, NodeIndex, Pattern, Quantified, Sign, match_pattern,
};

use crate::explanation::wording::{edges_at, needed};

const MOST_NODES: usize = 80;
const MOST_EDGES: usize = 200;
/// A value is chosen in view of this many of the other nodes' conditions.
const MOST_CONDITIONS: usize = 50;

#[derive(Clone, Default)]
pub(super) struct Sketch {
    pub nodes: Vec<(String, Vec<(String, Value)>)>,
    pub edges: BTreeSet<(NodeIndex, String, NodeIndex)>,
}

/// One way to grow. The first few differ in what they share, and later ones in their choices too.
#[derive(Clone, Copy)]
pub(super) struct Attempt<'a> {
    pub number: usize,
    /// The patterns whose conditions the values should tell apart.
    pub patterns: &'a [&'a Pattern],
}

impl Attempt<'_> {
    /// Whether a node this many edges from the start may take old nodes as neighbours.
    fn shares_at(self, depth: usize) -> bool {
        depth >= [0, 1, 2, usize::MAX][self.number % 4]
    }

    fn choice(self, salt: usize, options: usize) -> usize {
        let hash = crc32fast::hash(&[self.number as u8, salt as u8]) >> 8;
        if self.number < 4 { 0 } else { hash as usize % options.max(1) }
    }
}

impl Sketch {
    /// The graph, with ids such as `pr1` and `art2`.
    pub fn graph(&self) -> Graph {
        let (mut builder, mut used) = (GraphBuilder::default(), BTreeMap::new());
        for (label, values) in &self.nodes {
            let stem: String = label.to_lowercase().chars().filter(|c| c.is_alphabetic()).take(3).collect();
            let stem = if stem.is_empty() { "v".into() } else { stem };
            let number: &mut usize = used.entry(stem.clone()).or_default();
            *number += 1;
            let values = values.iter().map(|(name, value)| (name.as_str(), value.clone()));
            builder.add_node(&format!("{stem}{number}"), [label.as_str()], values);
        }
        self.edges.iter().for_each(|(from, label, to)| builder.add_edge(*from, label, *to));
        builder.build()
    }

    /// The sketch with `graph` beside it, unless that is too much to draw.
    pub fn beside(&self, graph: &Graph) -> Option<Self> {
        let (mut both, first) = (self.clone(), self.nodes.len() as NodeIndex);
        for node in graph.nodes() {
            let values = graph.attributes(node).map(|(name, value)| (name.into(), value.clone()));
            both.nodes.push((graph.labels(node).next()?.into(), values.collect()));
        }
        both.edges.extend(graph.edges().map(|(from, label, to)| (first + from, label.into(), first + to)));
        (both.is_small() && !graph.has_multiplicities()).then_some(both)
    }

    fn is_small(&self) -> bool {
        self.nodes.len() <= MOST_NODES && self.edges.len() <= MOST_EDGES
    }

    /// The sketch with a new node, the first after the old ones, that has what the core and the positive
    /// predicates ask of `role`. For each core node, `old` has nodes that need nothing more.
    pub fn grown(
        &self,
        pattern: &Pattern,
        role: NodeId,
        old: &[Vec<NodeIndex>],
        attempt: Attempt,
    ) -> Option<Self> {
        let mut sketch = self.clone();
        let start = sketch.add(&pattern.core()[role], attempt)?;
        let new = sketch.grow(pattern.core(), (role, start), old, attempt)?;
        for (_, predicate) in pattern.signed(Sign::Positive) {
            // Witnesses of a focus with other values will do.
            let (body, mut nodes) = (predicate.body(), predicate.body().nodes().to_vec());
            nodes[0].conditions.clear();
            let bare =
                Pattern::new("Body", Quantified::new(nodes, body.edges().to_vec()).ok()?, Vec::new()).ok()?;
            for &focus in &new[predicate.focus()] {
                let found = match_pattern(&bare, &sketch.graph());
                let set = |node: &Node| Some(found[bare.core().find(&node.variable)?].clone());
                let mut old: Vec<_> = body.nodes().iter().map(set).collect::<Option<_>>()?;
                if !std::mem::take(&mut old[0]).contains(&focus) || !attempt.shares_at(0) {
                    sketch.grow(body, (NodeId::FOCUS, focus), &old, attempt)?;
                }
            }
        }
        Some(sketch)
    }

    /// Meets each demand of `shape`, from one node on, and returns the nodes that it gave each role.
    fn grow(
        &mut self,
        shape: &Quantified,
        (role, start): (NodeId, NodeIndex),
        old: &[Vec<NodeIndex>],
        attempt: Attempt,
    ) -> Option<ByNode<Vec<NodeIndex>>> {
        let mut new = shape.per_node(Vec::new());
        new[role].push(start);
        let mut pending = VecDeque::from([(role, start, 0)]);
        while let Some((role, near, depth)) = pending.pop_front() {
            for (edge, direction, far) in edges_at(shape, role) {
                let link = |other| match direction {
                    Direction::Out => (near, edge.label.clone(), other),
                    Direction::In => (other, edge.label.clone(), near),
                };
                let shared = old.get(far.0).into_iter().flatten().filter(|_| attempt.shares_at(depth));
                let all: BTreeSet<NodeIndex> = shared.chain(&new[far]).copied().collect();
                let (joined, mut spare): (Vec<_>, Vec<_>) =
                    all.into_iter().partition(|&other| self.edges.contains(&link(other)));
                for _ in joined.len()..needed(edge, direction) {
                    let other = if spare.is_empty() {
                        let other = self.add(&shape[far], attempt)?;
                        new[far].push(other);
                        pending.push_back((far, other, depth + 1));
                        other
                    } else {
                        spare.remove(attempt.choice(self.edges.len(), spare.len()))
                    };
                    self.edges.insert(link(other));
                    self.is_small().then_some(())?;
                }
            }
        }
        Some(new)
    }

    /// Adds a node with just the attributes that `wanted` tests.
    fn add(&mut self, wanted: &Node, attempt: Attempt) -> Option<NodeIndex> {
        let mut values: Vec<(String, Value)> = Vec::new();
        for name in wanted.conditions.iter().map(|condition| &condition.attribute) {
            if values.iter().all(|entry| entry.0 != *name) {
                let own = || wanted.conditions.iter().filter(|condition| condition.attribute == *name);
                let nodes = attempt.patterns.iter().flat_map(|pattern| pattern.nodes());
                let others =
                    nodes.filter(|node| node.label == wanted.label).flat_map(|node| &node.conditions);
                let others = others.filter(|condition| condition.attribute == *name).take(MOST_CONDITIONS);
                let mut options = representatives(&own().chain(others).collect::<Vec<_>>());
                options.retain(|value| own().all(|condition| condition.holds(Some(value))));
                let choice = attempt.choice(self.nodes.len() + 97 * values.len(), options.len());
                values.push((name.clone(), options.into_iter().nth(choice)?));
            }
        }
        self.nodes.push((wanted.label.clone(), values));
        Some(self.nodes.len() as NodeIndex - 1)
    }
}

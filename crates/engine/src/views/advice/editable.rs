//! Making one pattern from another. Nodes go by their variables, which survive every step.

use std::collections::BTreeSet;

use crate::pattern::{Edge, Node, NodeId, Pattern, Quantified, Sign};

#[derive(Clone)]
pub(super) struct NamedEdge {
    pub from: String,
    pub to: String,
    pub label: String,
    pub count: u32,
}

/// The core, or a predicate whose first node is its focus.
#[derive(Clone)]
pub(super) struct EditablePart {
    pub sign: Option<Sign>,
    pub nodes: Vec<Node>,
    pub edges: Vec<NamedEdge>,
}

impl EditablePart {
    pub fn new(sign: Option<Sign>, shape: &Quantified) -> Self {
        let variable = |node: NodeId| shape[node].variable.clone();
        let named = |edge: &Edge| NamedEdge {
            from: variable(edge.from),
            to: variable(edge.to),
            label: edge.label.clone(),
            count: edge.count,
        };
        Self { sign, nodes: shape.nodes().to_vec(), edges: shape.edges().iter().map(named).collect() }
    }

    /// Calls its focus `focus`, and gives each other node a `name`.
    pub fn rename(&mut self, focus: String, mut name: impl FnMut(&str) -> String) {
        let others = self.nodes[1..].iter().map(|node| name(&node.variable));
        let renamed: Vec<String> = [focus].into_iter().chain(others).collect();
        for end in self.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]) {
            if let Some(index) = self.nodes.iter().position(|node| node.variable == *end) {
                end.clone_from(&renamed[index]);
            }
        }
        self.nodes.iter_mut().zip(renamed).for_each(|(node, variable)| node.variable = variable);
    }

    /// What is still connected to the node called `root`.
    fn shape(&self, root: &str) -> Option<Quantified> {
        let mut reached = BTreeSet::from([root]);
        let mut pending = vec![root];
        while let Some(near) = pending.pop() {
            let ends = self.edges.iter().flat_map(|edge| [[&edge.from, &edge.to], [&edge.to, &edge.from]]);
            let fars =
                ends.filter(|[at, far]| *at == near && self.nodes.iter().any(|node| node.variable == **far));
            pending.extend(fars.map(|[_, far]| far.as_str()).filter(|far| reached.insert(far)));
        }
        let nodes: Vec<Node> =
            self.nodes.iter().filter(|node| reached.contains(node.variable.as_str())).cloned().collect();
        let index = |variable: &str| nodes.iter().position(|node| node.variable == variable).map(NodeId);
        let edges = self.edges.iter().filter_map(|NamedEdge { from, to, label, count }| {
            Some(Edge { from: index(from)?, to: index(to)?, label: label.clone(), count: *count })
        });
        let edges = edges.collect();
        Quantified::new(nodes, edges).ok()
    }
}

/// A pattern that is open for changes. Part 0 is the core, and part n + 1 is predicate n.
#[derive(Clone)]
pub(super) struct EditablePattern {
    name: String,
    pub parts: Vec<EditablePart>,
}

impl EditablePattern {
    pub fn new(pattern: &Pattern) -> Self {
        let mut parts = vec![EditablePart::new(None, pattern.core())];
        parts.extend(pattern.predicates().iter().map(|own| EditablePart::new(Some(own.sign()), own.body())));
        Self { name: pattern.name().into(), parts }
    }

    pub fn variables(&self) -> BTreeSet<String> {
        self.parts.iter().flat_map(|part| &part.nodes).map(|node| node.variable.clone()).collect()
    }

    /// The pattern of what is connected to the core node with index `root`. Predicates that have
    /// lost their focus or all their edges are left out.
    pub fn build(&self, root: usize) -> Option<Pattern> {
        let core = self.parts[0].shape(&self.parts[0].nodes.get(root)?.variable)?;
        let mut predicates = Vec::new();
        for part in &self.parts[1..] {
            let body = part.shape(&part.nodes[0].variable)?;
            if core.find(&part.nodes[0].variable).is_some() && !body.edges().is_empty() {
                predicates.push((part.sign?, body));
            }
        }
        Pattern::new(&self.name, core, predicates).ok()
    }
}

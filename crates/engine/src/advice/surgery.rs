//! Making one pattern from another. Nodes go by their variables, which survive every step.

use std::collections::BTreeSet;

use crate::{Edge, Node, Pattern, Quantified, Sign};

#[derive(Clone)]
pub(super) struct Link {
    pub from: String,
    pub to: String,
    pub label: String,
    pub count: u32,
}

/// The core, or a predicate whose first node is its focus.
#[derive(Clone)]
pub(super) struct Piece {
    pub sign: Option<Sign>,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

impl Piece {
    pub fn new(sign: Option<Sign>, shape: &Quantified) -> Self {
        let variable = |node: usize| shape.nodes()[node].variable.clone();
        let link = |edge: &Edge| Link {
            from: variable(edge.from),
            to: variable(edge.to),
            label: edge.label.clone(),
            count: edge.count,
        };
        Self { sign, nodes: shape.nodes().to_vec(), links: shape.edges().iter().map(link).collect() }
    }

    pub fn rename(&mut self, mut name: impl FnMut(usize, &str) -> String) {
        let renamed: Vec<String> =
            self.nodes.iter().enumerate().map(|(index, node)| name(index, &node.variable)).collect();
        for end in self.links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]) {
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
            let ends = self.links.iter().flat_map(|link| [[&link.from, &link.to], [&link.to, &link.from]]);
            let fars =
                ends.filter(|[at, far]| *at == near && self.nodes.iter().any(|node| node.variable == **far));
            pending.extend(fars.map(|[_, far]| far.as_str()).filter(|far| reached.insert(far)));
        }
        let nodes: Vec<Node> =
            self.nodes.iter().filter(|node| reached.contains(node.variable.as_str())).cloned().collect();
        let index = |variable: &str| nodes.iter().position(|node| node.variable == variable);
        let edge = |link: &Link| {
            Some(Edge {
                from: index(&link.from)?,
                to: index(&link.to)?,
                label: link.label.clone(),
                count: link.count,
            })
        };
        let edges = self.links.iter().filter_map(edge).collect();
        Quantified::new(nodes, edges).ok()
    }
}

/// A pattern that is open for changes. Piece 0 is the core, and piece n + 1 is predicate n.
#[derive(Clone)]
pub(super) struct Patient {
    name: String,
    pub pieces: Vec<Piece>,
}

impl Patient {
    pub fn new(pattern: &Pattern) -> Self {
        let predicates =
            pattern.predicates().iter().map(|predicate| Piece::new(Some(predicate.sign()), predicate.body()));
        Self {
            name: pattern.name().into(),
            pieces: [Piece::new(None, pattern.core())].into_iter().chain(predicates).collect(),
        }
    }

    pub fn variables(&self) -> BTreeSet<String> {
        self.pieces.iter().flat_map(|piece| &piece.nodes).map(|node| node.variable.clone()).collect()
    }

    /// The pattern of what is connected to the core node with index `root`. Predicates that have
    /// lost their focus or all their edges are left out.
    pub fn close(&self, root: usize) -> Option<Pattern> {
        let core = self.pieces[0].shape(&self.pieces[0].nodes.get(root)?.variable)?;
        let mut predicates = Vec::new();
        for piece in &self.pieces[1..] {
            let body = piece.shape(&piece.nodes[0].variable)?;
            if core.find(&piece.nodes[0].variable).is_some() && !body.edges().is_empty() {
                predicates.push((piece.sign?, body));
            }
        }
        Pattern::new(&self.name, core, predicates).ok()
    }
}

//! Adding, moving and removing edges, and keeping predicates in step.

use subsume_engine::Sign;

use super::{End, Outcome};
use crate::drawing::{Drawing, DrawnEdge, Element, Role};

impl Drawing {
    pub(super) fn connect(&mut self, from: usize, to: usize, role: Role) -> Outcome {
        let owners = [from, to].map(|end| self.nodes[end].predicate);
        let predicate = owners[0].or(owners[1]).or_else(|| {
            role.map(|sign| {
                self.predicates.push(sign);
                self.predicates.len() - 1
            })
        });
        if let Some(predicate) = predicate {
            // A node with no edges yet joins the predicate, but a new predicate needs a focus.
            let is_loose =
                |end: &usize| from != to && self.nodes[*end].predicate.is_none() && self.is_isolated(*end);
            let has_other_core = |end: &usize| self.nodes_of(None).any(|node| node != *end);
            if let Some(end) = [to, from].into_iter().filter(is_loose).find(has_other_core) {
                self.nodes[end].predicate = Some(predicate);
            }
        }
        self.edges.push(DrawnEdge { from, to, label: String::new(), count: 1, predicate });
        let edge = Element::Edge(self.edges.len() - 1);
        if let [Some(first), Some(second)] = owners
            && self.would_fuse(first, second)
        {
            self.join(first, second);
        }
        let notice = self.role(edge).filter(|&sign| Some(sign) != role).map(|sign| {
            format!("That edge touches a node of a predicate, so it became part of that “{}”. Predicates cannot nest.", sign.keyword())
        });
        let is_source_drawn_in =
            owners == [None, None] && self.nodes[from].predicate == predicate && role == Some(Sign::Positive);
        let notice = notice.or_else(|| is_source_drawn_in.then(|| {
            let (source, focus) = (self.variable(from), self.variable(to));
            format!("{source} became a condition on {focus}. For the reverse, select {source} and choose “Return only this”.")
        }));
        Outcome { notice, ..Outcome::selecting([edge]) }
    }

    /// Whether an edge between two predicates makes one of them: they agree on sign and focus.
    fn would_fuse(&self, first: usize, second: usize) -> bool {
        let [a, b] = [first, second].map(|predicate| self.foci(predicate));
        self.predicates[first] == self.predicates[second] && (a == b || a.is_empty() || b.is_empty())
    }

    fn is_isolated(&self, node: usize) -> bool {
        !self.edges.iter().any(|edge| edge.touches(node))
    }

    pub(super) fn move_end(&mut self, edge: usize, end: End, node: usize) -> Outcome {
        if self.is_isolated(node) && self.nodes_of(None).any(|other| other != node) {
            let DrawnEdge { from, to, .. } = self.edges[edge];
            self.nodes[node].predicate = self.nodes[if end == End::Source { from } else { to }].predicate;
        }
        match end {
            End::Source => self.edges[edge].from = node,
            End::Target => self.edges[edge].to = node,
        }
        self.drop_empty_predicates();
        Outcome::selecting([Element::Edge(edge)])
    }

    pub(super) fn delete(&mut self, elements: &[Element]) -> Outcome {
        let mut keep_node = vec![true; self.nodes.len()];
        self.nodes_among(elements).into_iter().for_each(|node| keep_node[node] = false);
        let keeps = |owner| !elements.contains(&Element::Predicate(owner));
        let mut keep_edge: Vec<bool> =
            self.edges.iter().map(|edge| edge.predicate.is_none_or(keeps)).collect();
        for element in elements {
            if let Element::Edge(edge) = element {
                keep_edge[*edge] = false;
            }
        }
        self.retain(&keep_node, &keep_edge);
        Outcome::selecting([])
    }

    /// Keeps the marked nodes, and the marked edges between them.
    pub(super) fn retain(&mut self, keep_node: &[bool], keep_edge: &[bool]) {
        let numbers = renumbering(keep_node);
        let edges = std::mem::take(&mut self.edges).into_iter().zip(keep_edge).filter(|(_, keep)| **keep);
        self.edges = edges
            .filter_map(|(edge, _)| {
                Some(DrawnEdge { from: numbers[edge.from]?, to: numbers[edge.to]?, ..edge })
            })
            .collect();
        let mut keep = keep_node.iter();
        self.nodes.retain(|_| keep.next() == Some(&true));
        self.drop_empty_predicates();
    }

    /// Frees the nodes that no edge touches, and removes the predicates that have no edges.
    pub(super) fn drop_empty_predicates(&mut self) {
        let (mut is_used, mut is_touched) =
            (vec![false; self.predicates.len()], vec![false; self.nodes.len()]);
        for edge in &self.edges {
            edge.predicate.into_iter().for_each(|predicate| is_used[predicate] = true);
            (is_touched[edge.from], is_touched[edge.to]) = (true, true);
        }
        let numbers = renumbering(&is_used);
        for (node, is_touched) in self.nodes.iter_mut().zip(is_touched) {
            node.predicate = node.predicate.filter(|_| is_touched).and_then(|predicate| numbers[predicate]);
        }
        self.edges
            .iter_mut()
            .for_each(|edge| edge.predicate = edge.predicate.and_then(|predicate| numbers[predicate]));
        let mut keep = is_used.iter();
        self.predicates.retain(|_| keep.next() == Some(&true));
    }
}

/// The new index of each item that is kept.
fn renumbering(keep: &[bool]) -> Vec<Option<usize>> {
    let mut numbers = 0..;
    keep.iter().map(|&keep| if keep { numbers.next() } else { None }).collect()
}

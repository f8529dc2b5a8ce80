//! Moving branches between the core and predicates, and joining and splitting predicates.

use subsume_engine::Sign;

use super::Outcome;
use crate::drawing::{Drawing, Element, Role};

impl Drawing {
    /// The branches of a predicate, each as its edges: the parts that meet only at core nodes.
    pub fn branches(&self, predicate: usize) -> Vec<Vec<usize>> {
        let is_inner = |node: usize| self.nodes[node].predicate.is_some();
        let components = self
            .components(|edge| edge.predicate == Some(predicate) && is_inner(edge.from) && is_inner(edge.to));
        let mut branches: Vec<(Option<usize>, Vec<usize>)> = Vec::new();
        for (index, edge) in self.edges_of(Some(predicate)) {
            let component =
                [edge.from, edge.to].into_iter().find(|&end| is_inner(end)).map(|end| components[end]);
            match branches.iter_mut().find(|branch| component.is_some() && branch.0 == component) {
                Some(branch) => branch.1.push(index),
                None => branches.push((component, vec![index])),
            }
        }
        branches.into_iter().map(|branch| branch.1).collect()
    }

    /// The other predicates with the same sign and focus, which this one can be joined with.
    pub fn joinable(&self, predicate: usize) -> Vec<usize> {
        let foci = self.foci(predicate);
        let is_alike = |&other: &usize| {
            other != predicate
                && self.predicates[other] == self.predicates[predicate]
                && self.foci(other) == foci
        };
        (0..self.predicates.len()).filter(is_alike).collect()
    }

    /// Whether an element can take another role. A core node with no core edge has nothing to hang from.
    pub fn can_change_role(&self, element: Element) -> bool {
        self.has(element) && (self.predicate_of(element).is_some() || self.branch_root(element).is_some())
    }

    /// Whether a node can become the whole core: there is something else in the core, and no
    /// negative predicate, which could not be part of a positive one.
    pub fn can_refocus(&self, node: usize) -> bool {
        let has_other_core = self.nodes_of(None).any(|other| other != node);
        has_other_core
            && !self.predicates.contains(&Sign::Negative)
            && self.edges.iter().any(|edge| edge.touches(node))
    }

    pub(super) fn refocus(&mut self, node: usize) {
        if self.can_refocus(node) {
            self.predicates = vec![Sign::Positive];
            self.edges.iter_mut().for_each(|edge| edge.predicate = Some(0));
            self.nodes.iter_mut().for_each(|other| other.predicate = Some(0));
            self.nodes[node].predicate = None;
            self.drop_empty_predicates();
            self.rename_clashes();
        }
    }

    pub(super) fn set_role(&mut self, element: Element, role: Role) -> Outcome {
        match (self.predicate_of(element), role) {
            (None, None) => {}
            (Some(predicate), Some(sign)) => self.predicates[predicate] = sign,
            (Some(predicate), None) => self.promote(predicate, element),
            (None, Some(sign)) => match self.branch_root(element) {
                Some((focus, far)) => self.demote(element, focus, far, sign),
                None => {
                    return Outcome::refusal(
                        "A predicate hangs from a core node. Connect this node to another one first.",
                    );
                }
            },
        }
        self.drop_empty_predicates();
        self.rename_clashes();
        let is_gone = matches!(element, Element::Predicate(_)) && role.is_none();
        Outcome::selecting((!is_gone).then_some(element))
    }

    /// Makes core the branch that holds `element`.
    fn promote(&mut self, predicate: usize, element: Element) {
        let holds = |edges: &Vec<usize>| match element {
            Element::Node(node) => edges.iter().any(|&edge| self.edges[edge].touches(node)),
            Element::Edge(edge) => edges.contains(&edge),
            Element::Predicate(_) => true,
        };
        let mut ends: Vec<usize> = self.nodes_among(&[element]);
        for edge in self.branches(predicate).into_iter().filter(holds).flatten().collect::<Vec<_>>() {
            self.edges[edge].predicate = None;
            ends.extend([self.edges[edge].from, self.edges[edge].to]);
        }
        for end in ends {
            self.nodes[end].predicate.take_if(|owner| *owner == predicate);
        }
    }

    /// For an element of the core: the node that its branch hangs from, and the branch's first
    /// node. An edge hangs from its source; a node hangs towards the oldest other core node.
    fn branch_root(&self, element: Element) -> Option<(usize, usize)> {
        match element {
            Element::Edge(edge) => Some((self.edges[edge].from, self.edges[edge].to)),
            Element::Node(node) => {
                let components = self.components(|edge| edge.predicate.is_none() && !edge.touches(node));
                let edges =
                    self.edges_of(None).filter(|(_, edge)| edge.touches(node) && edge.from != edge.to);
                let neighbours = edges.map(|(_, edge)| edge.from + edge.to - node);
                Some((neighbours.min_by_key(|&other| (components[other], other))?, node))
            }
            Element::Predicate(_) => None,
        }
    }

    /// Makes a predicate of all that `far` reaches without passing `focus`. Positive predicates
    /// on those nodes become part of it.
    fn demote(&mut self, element: Element, focus: usize, far: usize, sign: Sign) {
        let predicate = Some(self.predicates.len());
        self.predicates.push(sign);
        if let (Element::Edge(edge), true) = (element, focus == far) {
            self.edges[edge].predicate = predicate;
            return;
        }
        let signs = self.predicates.clone();
        let is_movable = |owner: Option<usize>| owner.is_none_or(|owner| signs[owner] == Sign::Positive);
        let components = self.components(|edge| is_movable(edge.predicate) && !edge.touches(focus));
        let is_inside = |node: usize| components[node] == components[far];
        let edges = self.edges.iter_mut().filter(|edge| is_inside(edge.from) || is_inside(edge.to));
        edges.filter(|edge| is_movable(edge.predicate)).for_each(|edge| edge.predicate = predicate);
        (0..self.nodes.len())
            .filter(|&node| is_inside(node))
            .for_each(|node| self.nodes[node].predicate = predicate);
    }

    pub(super) fn join(&mut self, first: usize, second: usize) -> Outcome {
        let owners = self.nodes.iter_mut().map(|node| &mut node.predicate);
        let owners = owners.chain(self.edges.iter_mut().map(|edge| &mut edge.predicate));
        owners.filter(|owner| **owner == Some(second)).for_each(|owner| *owner = Some(first));
        self.drop_empty_predicates();
        self.rename_clashes();
        Outcome::selecting([Element::Predicate(first - usize::from(second < first))])
    }

    pub(super) fn split(&mut self, predicate: usize) -> Outcome {
        for branch in self.branches(predicate).into_iter().skip(1) {
            let owner = Some(self.predicates.len());
            self.predicates.push(self.predicates[predicate]);
            for edge in branch {
                self.edges[edge].predicate = owner;
                for end in [self.edges[edge].from, self.edges[edge].to] {
                    if self.nodes[end].predicate == Some(predicate) {
                        self.nodes[end].predicate = owner;
                    }
                }
            }
        }
        Outcome::selecting([Element::Predicate(predicate)])
    }
}

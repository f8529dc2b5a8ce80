//! Conditional graph patterns (Definition 3), and references to their elements.

use serde::{Deserialize, Serialize};

use crate::{Edge, Invalid, Node, Quantified, limits};

/// Whether a predicate must hold or must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Sign {
    /// `exists`
    Positive,
    /// `not exists`
    Negative,
}

impl Sign {
    /// The words that open such a predicate in the notation.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Positive => "exists",
            Self::Negative => "not exists",
        }
    }
}

/// A condition on one core node, its focus, which is matched on its own over the whole graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    sign: Sign,
    focus: usize,
    body: Quantified,
}

impl Predicate {
    /// Whether it is positive or negative.
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// The index of its focus among the core's nodes.
    pub fn focus(&self) -> usize {
        self.focus
    }

    /// Its nodes and edges. Node zero is a copy of the focus.
    pub fn body(&self) -> &Quantified {
        &self.body
    }
}

/// A core with predicates. It is valid by construction, and is displayed and serialised in the
/// notation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Pattern {
    name: String,
    core: Quantified,
    predicates: Vec<Predicate>,
}

/// The core of a pattern, or one of its predicates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Part {
    /// The core.
    Core,
    /// The predicate with this index.
    Predicate(usize),
}

/// A node of a pattern: its part, and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NodeRef(pub Part, pub usize);

/// An edge of a pattern: its part, and its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EdgeRef(pub Part, pub usize);

/// A core node of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewNode {
    /// The index of the view.
    pub view: usize,
    /// The index of the node in that view's core.
    pub node: usize,
}

/// A core edge of one of several views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ViewEdge {
    /// The index of the view.
    pub view: usize,
    /// The index of the edge in that view's core.
    pub edge: usize,
}

impl Pattern {
    /// Builds a pattern. A predicate's focus is the one variable that it shares with the core,
    /// and takes the core node's label and conditions.
    pub fn new(
        name: impl Into<String>,
        core: Quantified,
        predicates: Vec<(Sign, Quantified)>,
    ) -> Result<Self, Invalid> {
        let mut pattern = Self { name: name.into(), core, predicates: Vec::new() };
        if pattern.name.is_empty() {
            return Err(Invalid::Unnamed);
        }
        let parts = || std::iter::once(&pattern.core).chain(predicates.iter().map(|(_, body)| body));
        let nodes = parts().map(|part| part.nodes().len()).sum::<usize>() - predicates.len();
        let edges = parts().map(|part| part.edges().len()).sum::<usize>();
        if nodes > limits::PATTERN_NODES || edges > limits::PATTERN_EDGES {
            return Err(Invalid::TooLarge);
        }
        for (sign, body) in predicates {
            let (inside, focus) = Self::focus_of(&pattern.core, &body)?;
            let body = body.focused(inside, pattern.core.nodes()[focus].clone());
            pattern.predicates.push(Predicate { sign, focus, body });
        }
        Ok(pattern)
    }

    /// The index of a predicate's focus in the predicate and in the core.
    fn focus_of(core: &Quantified, body: &Quantified) -> Result<(usize, usize), Invalid> {
        let nodes = body.nodes().iter().enumerate();
        let mut shared = nodes.filter_map(|(inside, node)| Some((inside, core.find(&node.variable)?)));
        let variable = |(inside, _): (usize, usize)| body.nodes()[inside].variable.clone();
        match (shared.next(), shared.next()) {
            (None, _) => Err(Invalid::NoFocus),
            (Some(a), Some(b)) => Err(Invalid::TwoFoci(variable(a), variable(b))),
            _ if body.edges().is_empty() => Err(Invalid::EmptyPredicate),
            (Some(focus), None) => Ok(focus),
        }
    }

    /// The pattern's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The part whose matches are returned.
    pub fn core(&self) -> &Quantified {
        &self.core
    }

    /// The predicates, of both signs.
    pub fn predicates(&self) -> &[Predicate] {
        &self.predicates
    }

    /// The core, then each predicate.
    pub fn parts(&self) -> impl Iterator<Item = (Part, &Quantified)> {
        let predicates = self.predicates.iter().enumerate();
        std::iter::once((Part::Core, &self.core))
            .chain(predicates.map(|(index, predicate)| (Part::Predicate(index), &predicate.body)))
    }

    /// The nodes and edges of one part.
    pub fn part(&self, part: Part) -> &Quantified {
        match part {
            Part::Core => &self.core,
            Part::Predicate(index) => &self.predicates[index].body,
        }
    }

    /// The node that a reference into this pattern stands for.
    pub fn node(&self, NodeRef(part, index): NodeRef) -> &Node {
        &self.part(part).nodes()[index]
    }

    /// The edge that a reference into this pattern stands for.
    pub fn edge(&self, EdgeRef(part, index): EdgeRef) -> &Edge {
        &self.part(part).edges()[index]
    }

    /// The source and the target of an edge.
    pub fn ends(&self, edge: EdgeRef) -> [&Node; 2] {
        let Edge { from, to, .. } = *self.edge(edge);
        [from, to].map(|end| self.node(NodeRef(edge.0, end)))
    }

    /// The number of nodes and edges in all parts.
    pub fn size(&self) -> usize {
        self.parts().map(|(_, part)| part.size()).sum()
    }
}

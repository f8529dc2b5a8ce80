//! Conditional graph patterns (Definition 3).

use std::ops::Index;

use serde::{Deserialize, Serialize};

use super::{
    Edge, EdgeRef, Invalid, Node, NodeId, NodeRef, Part, Predicate, PredicateId, Quantified, Sign, ViewId,
    index,
};
use crate::limits;

/// **Definition 3**, a conditional graph pattern: a core, whose matches are returned, and predicates
/// on its nodes, whose matches are not.
///
/// It is valid by construction, which takes time O(|core| · |predicates|). It is displayed and
/// serialised in the notation.
///
/// ```
/// use subsume_engine::{Pattern, Sign};
///
/// let idle: Pattern = "pattern Idle { (s:PhD) not exists { (s)-[:published]->(a:Article) } }".parse()?;
/// assert_eq!(idle.core().nodes().len(), 1);
/// assert_eq!(idle.predicates()[0].sign(), Sign::Negative);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Pattern {
    name: String,
    core: Quantified,
    predicates: Vec<Predicate>,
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
            pattern.predicates.push(Predicate::new(sign, &pattern.core, body)?);
        }
        Ok(pattern)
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

    /// The predicates, each with its id.
    pub fn numbered_predicates(&self) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        (0..).map(PredicateId).zip(&self.predicates)
    }

    /// The predicates of one sign, each with its id.
    pub fn signed(&self, sign: Sign) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        self.numbered_predicates().filter(move |(_, predicate)| predicate.sign() == sign)
    }

    /// The predicates on one core node, each with its id.
    pub fn predicates_at(&self, focus: NodeId) -> impl Iterator<Item = (PredicateId, &Predicate)> {
        self.numbered_predicates().filter(move |(_, predicate)| predicate.focus() == focus)
    }

    /// The edges of one part.
    pub fn edges_of(&self, part: Part) -> impl Iterator<Item = EdgeRef> + use<> {
        self.part(part).edge_ids().map(move |edge| EdgeRef(part, edge))
    }

    /// The core, then each predicate.
    pub fn parts(&self) -> impl Iterator<Item = (Part, &Quantified)> {
        let predicates = self.numbered_predicates().map(|(id, predicate)| (id.part(), predicate.body()));
        std::iter::once((Part::Core, &self.core)).chain(predicates)
    }

    /// The nodes and edges of one part.
    pub fn part(&self, part: Part) -> &Quantified {
        match part {
            Part::Core => &self.core,
            Part::Predicate(index) => self[index].body(),
        }
    }

    /// The node that a reference into this pattern stands for.
    pub fn node(&self, NodeRef(part, index): NodeRef) -> &Node {
        &self.part(part)[index]
    }

    /// The edge that a reference into this pattern stands for.
    pub fn edge(&self, EdgeRef(part, index): EdgeRef) -> &Edge {
        &self.part(part)[index]
    }

    /// The source and the target of an edge.
    pub fn ends(&self, edge: EdgeRef) -> [&Node; 2] {
        let Edge { from, to, .. } = *self.edge(edge);
        [from, to].map(|end| self.node(NodeRef(edge.0, end)))
    }

    /// The nodes of all parts. A focus comes once for its core and once for each of its predicates.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.parts().flat_map(|(_, part)| part.nodes())
    }

    /// The edges of all parts.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.parts().flat_map(|(_, part)| part.edges())
    }

    /// The number of nodes and edges in all parts.
    pub fn size(&self) -> usize {
        self.parts().map(|(_, part)| part.size()).sum()
    }
}

index!(Pattern, PredicateId => predicates: Predicate);

impl Index<ViewId> for [Pattern] {
    type Output = Pattern;
    fn index(&self, view: ViewId) -> &Pattern {
        &self[view.0]
    }
}

//! Proving by the rules alone, with λ kept as sets until its pairs are asked for.

use super::strong::cover_predicates;
use super::traditional::relate;
use super::{Contained, Proof, Relations};
use crate::fixpoint::Budget;
use crate::pattern::{NodeId, Pattern, ViewEdge, ViewNode};

/// Tries to prove by the rules that `query` is contained in `views`, and strongly so. Failure does not show
/// that it is not; [`prove_exactly`](crate::prove_exactly) goes further.
pub fn prove(query: &Pattern, views: &[Pattern]) -> Option<Proof> {
    prove_as_sets(query, views).map(SetProof::listed)
}

/// Like [`prove`], without listing λ, which can have a pair for each element of the query and each of a view.
///
/// ```
/// use subsume_engine::{Pattern, prove_as_sets};
///
/// let star: Pattern = "pattern Star { (a:A)<-[:r]-(hub:B)-[:r]->(b:A) }".parse()?;
/// let views = [star.clone()];
/// let proof = prove_as_sets(&star, &views).unwrap();
/// assert!(proof.is_strong());
/// assert_eq!(proof.images(0).len(), 2, "each ray is found among the matches of both");
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn prove_as_sets<'a>(query: &'a Pattern, views: &'a [Pattern]) -> Option<SetProof<'a>> {
    let mut contained = relate(query, views, &Budget::default()).ok()?;
    // Of λ, the relations read only the partners of the foci.
    for predicate in query.predicates() {
        let NodeId(focus) = predicate.focus();
        contained.lambda.nodes[focus] = contained.partners.of(focus);
    }
    Some(SetProof { relations: cover_predicates(&mut contained), contained })
}

/// A [`Proof`] whose λ is a row of bits for each element of the query.
pub struct SetProof<'a> {
    /// The relations of Definition 11.
    pub relations: Relations,
    contained: Contained<'a>,
}

impl SetProof<'_> {
    /// Whether it also proves strong containment.
    pub fn is_strong(&self) -> bool {
        self.relations.uncovered.is_empty()
    }

    /// λ of the query's core node with this index; nothing if there is no such node.
    pub fn partners(&self, node: usize) -> Vec<ViewNode> {
        let Contained { query, partners, .. } = &self.contained;
        query.core().nodes().get(node).map_or_else(Vec::new, |_| partners.of(node))
    }

    /// Likewise for a core edge.
    pub fn images(&self, edge: usize) -> Vec<ViewEdge> {
        let Contained { query, partners, .. } = &self.contained;
        let edge = query.core().edges().get(edge);
        edge.map_or_else(Vec::new, |edge| partners.images(edge.from.0, &edge.label, edge.to.0, usize::MAX).0)
    }

    /// The same proof, with the pairs of λ listed.
    pub fn listed(mut self) -> Proof {
        self.contained.list();
        Proof::new(self.relations, self.contained)
    }
}

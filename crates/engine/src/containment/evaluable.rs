//! Evaluability of predicates: Definition 10 and Lemma 3.

use super::{Cover, Relations};
use crate::pattern::{EdgeId, EdgeRef, NodeId, Pattern, PredicateId, Sign, ViewNode};

/// **Definition 10** and **Lemma 3**: a predicate of `query` is *evaluable* if the views' result alone
/// tells which candidates for its focus satisfy it. The candidates are the common matches of λ(focus).
///
/// That is so if each of its edges is refined or eliminated in `cover`, which
/// [`refine_and_eliminate`](crate::refine_and_eliminate) gave for it. Otherwise the error lists the edges
/// that are neither. It takes time linear in the cover and the predicate.
///
/// ```
/// use subsume_engine::{Budget, PredicateId, evaluable, examples, notation::parse, prove_traditional, refine_and_eliminate};
///
/// // The paper's Example 8: C1's predicate is evaluable over C2, C3 and C4, but not over C5.
/// let patterns = parse(examples::FIGURE_3)?.patterns;
/// let answers = patterns[1..5].chunks(1).map(|view| {
///     let mut contained = prove_traditional(&patterns[0], view, &Budget::default()).ok().unwrap();
///     evaluable(&patterns[0], &refine_and_eliminate(&mut contained, PredicateId(0))).is_ok()
/// });
/// assert!(answers.eq([true, true, true, false]));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
///
/// # Panics
///
/// If `cover` is of another query.
pub fn evaluable(query: &Pattern, cover: &Cover) -> Result<(), Vec<EdgeRef>> {
    let mut is_covered = query.part(cover.part).per_edge(false);
    let eliminated = cover.eliminated.iter().flat_map(|elimination| &elimination.edges);
    for edge in cover.refined.iter().map(|pair| &pair.edge).chain(eliminated) {
        is_covered[edge.1] = true;
    }
    let uncovered: Vec<_> = query.edges_of(cover.part).filter(|edge| !is_covered[edge.1]).collect();
    if uncovered.is_empty() { Ok(()) } else { Err(uncovered) }
}

/// How a predicate is evaluated: what is left of it to match on the views' result.
#[derive(Default)]
pub(crate) struct Residue<'a> {
    /// Nodes that have lost a branch, each with the view nodes that its matches must match instead.
    pub known: Vec<(NodeId, &'a [ViewNode])>,
    /// The edges that are not checked, in ascending order.
    pub skipped: Vec<EdgeId>,
}

impl<'a> Residue<'a> {
    /// `None` if no candidate satisfies the predicate, so that there is nothing to match.
    pub fn new(relations: &'a Relations, predicate: PredicateId, sign: Sign) -> Option<Self> {
        let (part, mut residue) = (predicate.part(), Self::default());
        for elimination in relations.e_plus.iter().chain(&relations.e_minus).filter(|e| e.at.0 == part) {
            if elimination.is_excluded {
                return None;
            }
            residue.known.push((elimination.at.1, &elimination.over));
            residue.skipped.extend(elimination.edges.iter().map(|edge| edge.1));
        }
        // The views may lack the witnesses of an uncovered edge. Requiring it could then lose a match,
        // whereas forbidding it rejects a candidate only where the edge is really there.
        let uncovered = relations.uncovered.iter().filter(|edge| edge.0 == part && sign == Sign::Positive);
        residue.skipped.extend(uncovered.map(|edge| edge.1));
        residue.skipped.sort_unstable();
        Some(residue)
    }
}

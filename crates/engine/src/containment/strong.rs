//! Strong containment: Definition 12 and Theorem 2.

use serde::{Deserialize, Serialize};

use super::sums::sums;
use super::{
    Argument, Case, Contained, Determinacy, Inference, Lambda, Never, Pairing, Property, Relations,
    evaluable, refine_and_eliminate,
};
use crate::pattern::{NodeId, Pattern, PredicateId, Sign, ViewNode};

/// **Definition 12** and **Theorem 2**, `C1 ⊑ₛ C2`: the query is contained in the views, and each of its
/// predicates is [`evaluable()`] on their result. The query can then be answered without the graph.
///
/// The proof [is strong](Proof::is_strong) if that is shown, and otherwise lists the edges that are not
/// covered. It costs one [`refine_and_eliminate`] for each predicate.
///
/// ```
/// use subsume_engine::{Budget, notation::parse, prove_strong, prove_traditional};
///
/// let patterns = parse(
///     "pattern Prolific { (s:PhD) exists { (s)-[:published >= 2]->(a:Article) } }
///      pattern Authors  { (s:PhD) exists { (s)-[:published]->(a:Article) } }
///      pattern Papers   { (s:PhD)-[:published]->(a:Article) }",
/// )?.patterns;
/// let is_strong = |views| prove_traditional(&patterns[0], views, &Budget::default()).map(prove_strong).ok().map(|proof| proof.is_strong());
/// // Both views contain the query, but only the second returns the articles that are to be counted.
/// assert_eq!((is_strong(&patterns[1..2]), is_strong(&patterns[2..])), (Some(false), Some(true)));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn prove_strong(mut contained: Contained) -> Proof {
    Proof::new(cover_predicates(&mut contained), contained)
}

/// The relations of all the query's predicates.
pub(super) fn cover_predicates(contained: &mut Contained) -> Relations {
    let (query, mut relations) = (contained.query, Relations::default());
    // A query that never matches has no candidate to evaluate a predicate on.
    let can_match = contained.never.is_none();
    for (id, predicate) in query.numbered_predicates().filter(|_| can_match) {
        let cover = refine_and_eliminate(contained, id);
        relations.uncovered.extend(evaluable(query, &cover).err().unwrap_or_default());
        let (refined, eliminated) = match predicate.sign() {
            Sign::Positive => (&mut relations.r_plus, &mut relations.e_plus),
            Sign::Negative => (&mut relations.r_minus, &mut relations.e_minus),
        };
        refined.extend(cover.refined);
        eliminated.extend(cover.eliminated);
        contained.unlisted += cover.unlisted;
    }
    relations
}

/// A proof that a query is contained in some views, with as much of strong containment as
/// could be shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    /// The mapping of Definition 8. An element that has [cases](Self::cases) has no partner here.
    pub lambda: Lambda,
    /// The relations of Definition 11.
    pub relations: Relations,
    /// Set if the rules show that the query can never match. It is then contained in anything, and λ may have gaps.
    pub never: Option<Never>,
    /// How many pairs of λ, R⁺ and R⁻ are left out; see [`LISTED_PAIRS`](crate::limits::LISTED_PAIRS). An element that
    /// has pairs always keeps one.
    pub unlisted: usize,
    /// Set if it took the exact search to prove traditional containment.
    pub argument: Option<Argument>,
    /// Set if it took the exact search to prove strong containment. No edge is then listed as uncovered.
    pub determinacy: Option<Determinacy>,
}

impl Proof {
    pub(super) fn new(relations: Relations, contained: Contained) -> Self {
        let Contained { lambda, never, unlisted, .. } = contained;
        Self { lambda, relations, never, unlisted, argument: None, determinacy: None }
    }

    /// Whether it also proves strong containment.
    pub fn is_strong(&self) -> bool {
        self.relations.uncovered.is_empty()
    }

    /// Whether it is strong and gives a [`Plan`](crate::Plan). The views may determine the answer without one.
    pub fn has_plan(&self) -> bool {
        self.is_strong() && self.determinacy.as_ref().is_none_or(|determinacy| determinacy.tests.is_some())
    }

    /// Whether the query can never match, by the rules or by the exact search.
    pub fn is_vacuous(&self) -> bool {
        self.never.is_some() || self.argument.as_ref().is_some_and(|argument| argument.is_vacuous)
    }

    /// Where the matches of those core elements go that have no one partner.
    pub fn cases(&self) -> &[Case] {
        self.argument.as_ref().map_or(&[], |argument| &argument.cases)
    }

    /// What this proof about `query` and `views` shows on the way to λ: the inferences of the exact search, or
    /// else the sums that the rules rest on.
    pub fn inferences(&self, query: &Pattern, views: &[Pattern]) -> Vec<Inference> {
        self.argument
            .as_ref()
            .map_or_else(|| sums(query, views, &self.lambda), |argument| argument.inferences.clone())
    }

    /// The partners that a core node has in its cases.
    pub fn case_partners(&self, node: NodeId) -> impl Iterator<Item = ViewNode> {
        self.cases().iter().filter_map(move |case| match case.pairing {
            Pairing::Node(own, over) if own == node => Some(over),
            _ => None,
        })
    }

    /// The test that a plan runs in place of a predicate, if it does.
    pub fn test(&self, predicate: PredicateId) -> Option<&Property> {
        let tests = self.determinacy.as_ref()?.tests.as_ref()?;
        tests.iter().find(|test| test.0 == predicate).map(|test| &test.1)
    }

    /// Shortens it for display: after the first `most` pairs, each element keeps only one.
    pub fn abridge(&mut self, most: usize) {
        let (mut room, mut unlisted) = (most, 0);
        let mut share = |pairs: usize| {
            let kept = pairs.min(room.max(1));
            room = room.saturating_sub(kept);
            unlisted += pairs - kept;
            kept
        };
        self.lambda.nodes.iter_mut().for_each(|partners| partners.truncate(share(partners.len())));
        self.lambda.edges.iter_mut().for_each(|images| images.truncate(share(images.len())));
        for pairs in [&mut self.relations.r_plus, &mut self.relations.r_minus] {
            let by_edge = pairs.chunk_by(|a, b| a.edge == b.edge);
            *pairs = by_edge.flat_map(|pairs| &pairs[..share(pairs.len())]).cloned().collect();
        }
        self.unlisted += unlisted;
    }
}

//! Traditional containment: Definition 8, Lemma 2 and Theorem 1.

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

use super::Never;
use super::facts::{Attached, Facts, Goal, KindId, Reach, excludes};
use crate::fixpoint::{Budget, Partners, Sets, Simulation};
use crate::limits;
use crate::pattern::{EdgeId, NodeId, Pattern, Predicate, Sign, ViewEdge, ViewId, ViewNode, index};

/// **Definition 8**, **Lemma 2** and **Theorem 1**, `C1 ⊑ C2`: on every graph, each node and edge that
/// the query returns is returned by a view too. The mapping [`Lambda`] says where.
///
/// The lemma compares positive versions, which is [not sound](crate::printed::Pitfall::Inward). In their
/// place this takes the *facts* of the query: kinds of data nodes, each with what its members are sure to
/// have. The relation S pairs a kind with a core node of a view if
///
/// 1. the kind has the node's label and implies its conditions;
/// 2. it satisfies each positive predicate on the node, and excludes each negative one;
/// 3. its guarantees answer the node's edges within S, as in [Definition 7](crate::pattern_only_match).
///
/// The query is contained if S gives each of its core nodes and edges a partner, or if it can never
/// match. An error does not show that it is not contained.
///
/// It takes time O(|query| · |views|) if the query's positive predicates are trees, there are no negative
/// ones, and no counts are added up. Work beyond that is bounded by `budget`.
///
/// ```
/// use subsume_engine::{Budget, NodeId, ViewId, ViewNode, notation::parse, prove_traditional};
///
/// let patterns = parse(
///     "pattern Senior { (p:Pr {age >= 45}) exists { (p)-[:supervised]->(s:PhD) } }
///      pattern Pairs  { (q:Pr)-[:supervised]->(t:PhD) }",
/// )?.patterns;
/// let contained = prove_traditional(&patterns[0], &patterns[1..], &Budget::default()).ok().unwrap();
/// assert_eq!(contained.lambda.nodes, [[ViewNode { view: ViewId(0), node: NodeId(0) }]], "λ(p) = q");
/// assert!(prove_traditional(&patterns[1], &patterns[..1], &Budget::default()).is_err());
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn prove_traditional<'a>(
    query: &'a Pattern,
    views: &'a [Pattern],
    budget: &Budget,
) -> Result<Contained<'a>, Box<Unproved<'a>>> {
    let mut outcome = relate(query, views, budget);
    match &mut outcome {
        Ok(contained) => contained.list(),
        Err(unproved) => unproved.attempt.list(),
    }
    outcome
}

/// [`prove_traditional`], with λ left as sets.
pub(super) fn relate<'a>(
    query: &'a Pattern,
    views: &'a [Pattern],
    budget: &Budget,
) -> Result<Contained<'a>, Box<Unproved<'a>>> {
    let mut facts = Facts::new(budget);
    // The query comes first, so the kind of each core node has that node's number.
    let (_, attached) = facts.add_pattern(query);
    let relation = KindRelation::new(&mut facts, views, None);
    let partners = relation.partners(KindId(0));

    let core = query.core();
    let has_gap = !core.node_ids().all(|node| partners.has_partner(node.0))
        || !core.edges().iter().all(|edge| partners.has_image(edge.from.0, &edge.label, edge.to.0));
    let contained = Contained {
        lambda: Lambda { nodes: vec![Vec::new(); core.nodes().len()], edges: Vec::new() },
        never: facts.never(),
        query,
        views,
        attached,
        partners,
        view_facts: None,
        most_images: limits::LISTED_PAIRS / query.edges().count().max(1),
        unlisted: 0,
        budget: budget.clone(),
    };
    if has_gap && contained.never.is_none() {
        Err(Box::new(Unproved { facts, relation, attempt: contained }))
    } else {
        Ok(contained)
    }
}

/// Where the query's matches are sure to be found among the views'.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lambda {
    /// For each core node of the query, the views' core nodes that all of its matches match.
    pub nodes: Vec<Vec<ViewNode>>,
    /// Likewise for each core edge.
    pub edges: Vec<Vec<ViewEdge>>,
}

index!(Lambda, NodeId => nodes: Vec<ViewNode>);
index!(Lambda, EdgeId => edges: Vec<ViewEdge>);

/// A query that is proved to be contained in some views, which Definitions 10 to 12 presuppose.
pub struct Contained<'a> {
    /// The mapping. The rules leave no gaps in it unless the query can never match.
    pub lambda: Lambda,
    /// Why the query can never match, if that is so.
    pub never: Option<Never>,
    pub(super) query: &'a Pattern,
    pub(super) views: &'a [Pattern],
    /// The kinds that each positive predicate added to the query's facts, and the partners of all kinds.
    pub(super) attached: Vec<Option<Attached>>,
    pub(super) partners: Partners<'a>,
    /// The views' own facts, once a predicate has needed them.
    pub(super) view_facts: Option<ViewFacts<'a>>,
    /// How many images of one edge are listed, and how many pairs of edges `lambda` thus leaves out.
    pub(super) most_images: usize,
    pub(super) unlisted: usize,
    pub(super) budget: Budget,
}

impl Contained<'_> {
    /// Fills `lambda` from the sets. With few labels this takes far longer than finding them.
    pub(super) fn list(&mut self) {
        let core = self.query.core();
        self.lambda.nodes = core.node_ids().map(|node| self.partners.of(node.0)).collect();
        for edge in core.edges() {
            let (images, more) = self.partners.images(edge.from.0, &edge.label, edge.to.0, self.most_images);
            self.lambda.edges.push(images);
            self.unlisted += more;
        }
    }
}

/// A failed attempt to prove traditional containment.
pub struct Unproved<'a> {
    pub(super) facts: Facts<'a>,
    pub(super) relation: KindRelation<'a>,
    /// What the rules did show. Its λ has a gap.
    pub(super) attempt: Contained<'a>,
}

/// What is certain about the matches of the views.
pub(super) struct ViewFacts<'a> {
    pub facts: Facts<'a>,
    /// The kind of each view's first core node.
    pub firsts: TiVec<ViewId, KindId>,
    /// S from those facts to the views, once a negative predicate has needed it.
    pub relation: Option<KindRelation<'a>>,
}

impl<'a> ViewFacts<'a> {
    pub fn new(views: &'a [Pattern], budget: &Budget) -> Self {
        let mut facts = Facts::new(budget);
        Self { firsts: views.iter().map(|view| facts.add_pattern(view).0).collect(), facts, relation: None }
    }
}

/// The relation S: for each core node of each view, the kinds whose members are sure to match it.
pub(super) struct KindRelation<'a> {
    pub views: &'a [Pattern],
    pub reach: Reach<'a>,
    /// One for each view.
    pub simulations: Vec<Simulation>,
}

impl<'a> KindRelation<'a> {
    /// After a supposition has added kinds, `supposed` gives S as it was before, and the partners that the
    /// first new kind has by its definition. No older kind refers to a new one, so their pairs stay.
    pub fn new(facts: &mut Facts<'a>, views: &'a [Pattern], supposed: Option<(&Self, &[ViewNode])>) -> Self {
        let (reach, mut simulations) = (Reach::whole(facts), Vec::new());
        let (first_open, known) =
            supposed.map_or((0, &[][..]), |(older, known)| (older.reach.kinds.len(), known));
        for (index, view) in views.iter().enumerate() {
            let known = || known.iter().filter(|partner| partner.view.0 == index).map(|partner| partner.node);
            // Condition 1.
            let mut sets: Sets =
                view.core().nodes().iter().map(|node| reach.fitting(facts, node, first_open)).collect();
            // Condition 2, which a known partner is spared.
            known().for_each(|node| sets[node].remove(first_open));
            for predicate in view.predicates() {
                keep_compliant(facts, predicate, &mut sets[predicate.focus()]);
            }
            known().for_each(|node| sets[node].insert(first_open));
            if let Some((older, _)) = supposed {
                sets.iter_mut()
                    .zip(&older.simulations[index].sets)
                    .for_each(|(set, old)| set.union_with(old));
            }
            // Condition 3.
            facts.budget.spend(100 * view.size());
            simulations.push(reach.simulate(facts, &view.core().demands(), sets, first_open));
        }
        Self { views, reach, simulations }
    }

    /// The partners of the kinds from `first` on.
    pub fn partners(&self, first: KindId) -> Partners<'a> {
        Partners::new(self.views, &self.simulations, first.0..self.reach.kinds.len())
    }
}

/// Keeps the kinds that are sure to satisfy a positive predicate, or never to satisfy a negative one.
fn keep_compliant<'a>(facts: &mut Facts<'a>, predicate: &'a Predicate, set: &mut FixedBitSet) {
    if set.is_clear() {
        return;
    }
    let mut kinds: Vec<KindId> = set.ones().map(KindId).collect();
    match predicate.sign() {
        Sign::Positive => kinds = Goal::predicate(predicate.body()).holders(facts, &kinds),
        // Every kind excludes a predicate that nothing can satisfy. Any other takes a negative predicate.
        Sign::Negative if excludes(facts, &[], predicate.body()) => return,
        Sign::Negative => kinds.retain(|&kind| {
            !facts.kinds[kind].negatives.is_empty() && excludes(facts, &[kind], predicate.body())
        }),
    }
    set.clear();
    set.extend(kinds.into_iter().map(usize::from));
}

//! Proofs of containment. `docs/semantics.md` states each rule and argues that it is sound.

mod counting;
mod cover;
mod entailment;
mod facts;
mod mapping;
mod obstacle;
mod partners;
mod region;
mod simulation;
mod subsets;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

pub use obstacle::{Obstacle, Wish};
pub(crate) use simulation::Counting;
pub(crate) use subsets::smallest_subset;

use crate::{
    EdgeRef, Node, NodeRef, Part, Pattern, Quantified, ViewEdge, ViewNode, attributes::implies,
    budget::Budget, limits,
};
use cover::{Coverer, Subject};
use entailment::self_denial;
use facts::{Attached, Facts};
use mapping::Mapping;
use partners::Partners;
use region::Region;
use simulation::Problem;

/// A proof that a query is contained in some views, with as much of strong containment as
/// could be shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proof {
    /// The mapping of Definition 8.
    pub lambda: Lambda,
    /// The relations of Definition 11.
    pub relations: Relations,
    /// Set if the query can never match. It is then contained in anything, and λ may have gaps.
    pub never: Option<Never>,
    /// How many pairs of λ, R⁺ and R⁻ are left out; see [`limits::LISTED_PAIRS`]. An element that
    /// has pairs always keeps one.
    #[serde(default)]
    pub unlisted: usize,
}

/// Where the query's matches are sure to be found among the views'.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lambda {
    /// For each core node of the query, the views' core nodes that all of its matches match.
    pub nodes: Vec<Vec<ViewNode>>,
    /// Likewise for each core edge.
    pub edges: Vec<Vec<ViewEdge>>,
}

/// How each edge of the query's predicates is dealt with when the graph is out of reach.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Relations {
    /// R⁺: edges of positive predicates that are checked on returned edges.
    pub r_plus: Vec<Refinement>,
    /// E⁺: branches of positive predicates that need no check.
    pub e_plus: Vec<Elimination>,
    /// R⁻: edges of negative predicates that are checked on returned edges.
    pub r_minus: Vec<Refinement>,
    /// E⁻: negative predicates, or branches of them, that need no check.
    pub e_minus: Vec<Elimination>,
    /// The edges that none of the four covers.
    pub uncovered: Vec<EdgeRef>,
}

/// A predicate edge whose witnesses are all returned as matches of a view's core edge.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Refinement {
    /// The edge of the query.
    pub edge: EdgeRef,
    /// The edge of a view.
    pub over: ViewEdge,
}

/// Predicate edges that are settled by matching some of the views' core nodes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Elimination {
    /// The node of the query that they hang from.
    pub at: NodeRef,
    /// A branch at that node, or its whole predicate.
    pub edges: Vec<EdgeRef>,
    /// A smallest set of nodes whose common matches settle it.
    pub over: Vec<ViewNode>,
    /// Whether those matches never have the edges. Otherwise they always have them.
    pub is_excluded: bool,
}

/// Why a pattern can never match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Never {
    /// The conditions of this node, which must have a match, contradict each other.
    Contradiction(NodeRef),
    /// The rest of the pattern promises what the negative predicate with this index forbids.
    SelfDenial(usize),
}

impl Proof {
    /// Whether it also proves strong containment.
    pub fn is_strong(&self) -> bool {
        self.relations.uncovered.is_empty()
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

/// Tries to prove that `query` is contained in `views`. Failure does not show that it is not.
pub fn prove(query: &Pattern, views: &[Pattern]) -> Option<Proof> {
    Attempt::new(query, views, &Budget::default()).into_proof().ok()
}

/// A reason why `pattern` can match no graph, if one is found.
pub fn never_matches(pattern: &Pattern) -> Option<Never> {
    let mut facts = Facts::default();
    facts.add_pattern(pattern);
    never(&facts)
}

/// Pattern-only matching, `first ▷ second` (Definition 7), in time O(|first| · |second|).
///
/// Gives, for each node of `second`, the nodes of `first` in the greatest match relation.
pub fn pattern_only_match(first: &Quantified, second: &Quantified) -> Option<Vec<Vec<usize>>> {
    let sets = greatest_relation(first, second, matching_nodes(first, second), Counting::OneEdge);
    sets.iter().all(|set| !set.is_clear()).then(|| sets.iter().map(|set| set.ones().collect()).collect())
}

/// `first ∼ second` (Definition 6).
pub(crate) fn node_matches(first: &Node, second: &Node) -> bool {
    first.label == second.label && implies(&first.conditions, &second.conditions)
}

/// For each node of `second`, the nodes of `first` that match it.
pub(crate) fn matching_nodes(first: &Quantified, second: &Quantified) -> Vec<FixedBitSet> {
    let column = |wanted| {
        let mut set = FixedBitSet::with_capacity(first.nodes().len());
        set.extend((0..first.nodes().len()).filter(|&node| node_matches(&first.nodes()[node], wanted)));
        set
    };
    second.nodes().iter().map(column).collect()
}

/// The greatest relation within `sets` in which the edges of `first` answer those of `second`.
pub(crate) fn greatest_relation(
    first: &Quantified,
    second: &Quantified,
    sets: Vec<FixedBitSet>,
    counting: Counting,
) -> Vec<FixedBitSet> {
    let mut facts = Facts::default();
    facts.add_copy(first, Part::Core);
    let (region, demands) = (&Region::whole(&facts), &second.demands());
    Problem { facts: &facts, region, demands, counting, first_open: 0 }.solve(sets).sets
}

fn never(facts: &Facts) -> Option<Never> {
    let contradiction =
        facts.kinds.iter().find(|kind| kind.is_contradictory).map(|kind| Never::Contradiction(kind.origin));
    contradiction
        .or_else(|| (0..facts.kinds.len()).find_map(|kind| self_denial(facts, kind)).map(Never::SelfDenial))
}

/// Facts(C1) and S, from which follows a proof or an obstacle. A core node's kind is its index.
pub(crate) struct Attempt<'a> {
    query: &'a Pattern,
    views: &'a [Pattern],
    facts: Facts<'a>,
    attached: Vec<Option<Attached>>,
    partners: Partners<'a>,
    mapping: Mapping<'a>,
    /// How many images of one edge are listed.
    most_images: usize,
    pub lambda: Lambda,
    /// The pairs of edges that `lambda` leaves out.
    unlisted: usize,
}

impl<'a> Attempt<'a> {
    pub fn new(query: &'a Pattern, views: &'a [Pattern], budget: &Budget) -> Self {
        let mut facts = Facts { kinds: Vec::new(), budget: budget.clone() };
        let (_, attached) = facts.add_pattern(query);
        let partners = Partners::new(&mut facts, views);
        let mapping = Mapping::new(&partners, 0);
        let edges: usize = query.parts().map(|(_, part)| part.edges().len()).sum();
        let (most_images, mut unlisted) = (limits::LISTED_PAIRS / edges.max(1), 0);
        let images = query.core().edges().iter().map(|edge| {
            let (images, more) = mapping.images(edge.from, &edge.label, edge.to, most_images);
            unlisted += more;
            images
        });
        let nodes = (0..query.core().nodes().len()).map(|node| mapping.of(node));
        let lambda = Lambda { nodes: nodes.collect(), edges: images.collect() };
        Self { query, views, facts, attached, partners, mapping, most_images, lambda, unlisted }
    }

    /// The proof, or else the attempt, to be asked for its obstacle.
    pub fn into_proof(self) -> Result<Proof, Box<Self>> {
        let Self { lambda, unlisted, .. } = &self;
        let never = never(&self.facts);
        if never.is_none()
            && (lambda.nodes.iter().any(Vec::is_empty) || lambda.edges.iter().any(Vec::is_empty))
        {
            return Err(Box::new(self));
        }
        let (relations, more) = if never.is_some() || self.query.predicates().is_empty() {
            Default::default()
        } else {
            self.relations()
        };
        Ok(Proof { unlisted: unlisted + more, lambda: self.lambda, relations, never })
    }

    fn relations(&self) -> (Relations, usize) {
        let mut coverer = Coverer::new(self.views, self.most_images, self.facts.budget.clone());
        for (index, predicate) in self.query.predicates().iter().enumerate() {
            let lambda = &self.lambda.nodes[predicate.focus()];
            let subject = Subject { part: Part::Predicate(index), body: predicate.body(), lambda };
            match &self.attached[index] {
                Some(attached) => coverer.positive(subject, attached, &self.mapping),
                None => coverer.negative(subject),
            }
        }
        (coverer.relations, coverer.unlisted)
    }
}

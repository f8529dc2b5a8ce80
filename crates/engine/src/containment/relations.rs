//! Refinement and elimination: Definition 11.

use serde::{Deserialize, Serialize};
use typed_index_collections::TiVec;

use super::facts::{Attached, Facts, Goal, KindId, excludes};
use super::traditional::{KindRelation, ViewFacts};
use super::{Contained, smallest_subset};
use crate::fixpoint::Partners;
use crate::pattern::{
    ByEdge, Edge, EdgeId, EdgeRef, NodeId, NodeRef, Part, PredicateId, Quantified, ViewEdge, ViewId,
    ViewNode, by_node,
};

/// **Definition 11**, the relations R and E for one of the query's predicates. They say how
/// to test it when only the views' result is at hand.
///
/// - An edge is *refined* over a view's core edge that returns all of its witnesses, so it is checked there.
/// - A branch is *eliminated* over view nodes whose matches are sure to have it, so it needs no check.
/// - A negative predicate is also eliminated over view nodes whose matches are sure not to satisfy it.
///
/// For a positive predicate the witnesses are those of the query's matches. For a negative one they are
/// those of the candidates that must be rejected. The paper compares paths instead, which
/// [can miss some](crate::printed::Pitfall::Hidden).
///
/// It costs one simulation for each branch and set of view nodes that is tried, and for a negative
/// predicate one more S, all within the budget of `contained`.
///
/// ```
/// use subsume_engine::{Budget, PredicateId, examples, notation::parse, prove_traditional, refine_and_eliminate};
///
/// // The paper's Example 7: in C4, one branch of C1's predicate is refined and the other eliminated.
/// let patterns = parse(examples::FIGURE_3)?.patterns;
/// let mut contained = prove_traditional(&patterns[0], &patterns[3..4], &Budget::default()).ok().unwrap();
/// let cover = refine_and_eliminate(&mut contained, PredicateId(0));
/// assert_eq!((cover.refined.len(), cover.eliminated.len()), (3, 1));
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
///
/// # Panics
///
/// If the query has no such predicate.
pub fn refine_and_eliminate(contained: &mut Contained, predicate: PredicateId) -> Cover {
    let Contained { query, views, lambda, attached, partners, view_facts, most_images, budget, .. } =
        contained;
    let ViewFacts { facts, firsts, relation } =
        view_facts.get_or_insert_with(|| ViewFacts::new(views, budget));
    let (part, own) = (Part::Predicate(predicate), &query[predicate]);
    let (body, lambda) = (own.body(), &lambda[own.focus()]);
    let search = CoverSearch { part, body, lambda, firsts, most_images: *most_images };
    if let Some(witnesses) = &attached[predicate.0] {
        return search.cover(facts, witnesses, partners);
    }

    if let Some(over) = smallest_subset(lambda, |some| excludes(facts, &search.kinds(some), body)) {
        return search.eliminate_whole(over, true);
    } else if facts.budget.is_spent() {
        return Cover::new(part);
    }
    // Suppose that a candidate has a forbidden witness, and show that the views would return it.
    let relation = relation.get_or_insert_with(|| KindRelation::new(facts, views, None));
    facts.suppose(&search.kinds(lambda), &body[NodeId::FOCUS], |facts, kind| {
        let witnesses = facts.attach(kind, body, part);
        let partners = KindRelation::new(facts, views, Some((relation, lambda))).partners(kind);
        search.cover(facts, &witnesses, &partners)
    })
}

/// A predicate of the query that is being covered.
struct CoverSearch<'a, 's> {
    part: Part,
    body: &'a Quantified,
    /// λ of its focus.
    lambda: &'s [ViewNode],
    firsts: &'s TiVec<ViewId, KindId>,
    most_images: usize,
}

impl<'a> CoverSearch<'a, '_> {
    fn kinds(&self, nodes: &[ViewNode]) -> Vec<KindId> {
        nodes.iter().map(|node| self.firsts[node.view].after(node.node)).collect()
    }

    fn eliminate_whole(&self, over: Vec<ViewNode>, is_excluded: bool) -> Cover {
        let edges = self.body.edge_ids().map(|edge| EdgeRef(self.part, edge)).collect();
        let eliminated =
            vec![Elimination { at: NodeRef(self.part, NodeId::FOCUS), edges, over, is_excluded }];
        Cover { eliminated, ..Cover::new(self.part) }
    }

    /// Covers the predicate, given the kinds of its witnesses and their partners. `facts` are the views'.
    fn cover(&self, facts: &mut Facts<'a>, witnesses: &Attached, partners: &Partners) -> Cover {
        let Self { part, body, .. } = *self;
        let mut guarantors = |goal: Goal<'a>, among: &[ViewNode]| {
            smallest_subset(among, |some| goal.is_satisfied(facts, &self.kinds(some)))
        };
        let (steps, mut cover) = (body.local_steps(), Cover::new(part));
        let witnesses = if steps.len() == body.edges().len() { &witnesses.tied } else { &witnesses.free };
        let images_of = |edge: &Edge| {
            partners.images(witnesses[edge.from].0, &edge.label, witnesses[edge.to].0, self.most_images)
        };
        let images: ByEdge<_> = body.edges().iter().map(images_of).collect();
        let lacks_image = |edge: EdgeId| images[edge].0.is_empty();

        // Eliminate the branches that have an edge with no image, those nearest the focus first.
        let (steps_at, mut has_gap_below, mut is_eliminated) =
            (by_node(body, &steps), body.per_node(false), body.per_edge(false));
        for step in &steps {
            has_gap_below[step.at] |= has_gap_below[step.far] || lacks_image(step.edge);
        }
        for step in steps.iter().rev() {
            if is_eliminated[step.edge] || !(has_gap_below[step.far] || lacks_image(step.edge)) {
                continue;
            }
            let (mut branch, mut done) = (vec![*step], 0);
            while let Some(far) = branch.get(done).map(|step| step.far) {
                branch.extend(&steps_at[far]);
                done += 1;
            }
            let mut edges: Vec<_> = branch.iter().map(|step| EdgeRef(part, step.edge)).collect();
            if let Some(over) = guarantors(Goal::branch(body, branch), &partners.of(witnesses[step.at].0)) {
                edges.sort();
                edges.iter().for_each(|edge| is_eliminated[edge.1] = true);
                cover.eliminated.push(Elimination {
                    at: NodeRef(part, step.at),
                    edges,
                    over,
                    is_excluded: false,
                });
            }
        }
        cover.eliminated.sort_by_key(|elimination| elimination.edges[0]);

        // If a gap is left, the views may still guarantee the predicate as a whole.
        if body.edge_ids().any(|edge| !is_eliminated[edge] && lacks_image(edge))
            && let Some(over) = guarantors(Goal::predicate(body), self.lambda)
        {
            return self.eliminate_whole(over, false);
        }
        // Refine the other edges.
        for (edge, (images, unlisted)) in
            images.into_iter_enumerated().filter(|(edge, _)| !is_eliminated[*edge])
        {
            cover
                .refined
                .extend(images.into_iter().map(|over| Refinement { edge: EdgeRef(part, edge), over }));
            cover.unlisted += unlisted;
        }
        cover
    }
}

/// The pairs of R and E for one predicate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cover {
    /// Those of R⁺ or R⁻, by the predicate's sign.
    pub refined: Vec<Refinement>,
    /// Those of E⁺ or E⁻.
    pub eliminated: Vec<Elimination>,
    pub(super) part: Part,
    /// How many pairs `refined` leaves out.
    pub(super) unlisted: usize,
}

impl Cover {
    fn new(part: Part) -> Self {
        Self { refined: Vec::new(), eliminated: Vec::new(), part, unlisted: 0 }
    }
}

/// How each edge of the query's predicates is dealt with when the graph is out of reach.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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

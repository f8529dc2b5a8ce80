//! Answering a query from a view, without the graph (Theorem 3).

use fixedbitset::FixedBitSet;

use super::View;
use crate::containment::{Proof, Property, Residue, prove_exactly};
use crate::fixpoint::{Sets, refine};
use crate::graph::NodeIndex;
use crate::matching::{Matches, apply_sign, candidates};
use crate::pattern::{NodeId, Pattern, Predicate, PredicateId};

/// How to compute a query's result from the result of some views.
#[derive(Clone, Debug)]
pub struct Plan {
    query: Pattern,
    views: Vec<Pattern>,
    proof: Proof,
}

impl Plan {
    /// The plan, if `query` is proved to be strongly contained in `views` and one is found.
    pub fn new(query: &Pattern, views: &[Pattern]) -> Option<Self> {
        Self::approximate(query, views).filter(|plan| plan.proof.is_strong())
    }

    /// **Proposition 1**: a plan for any `query` that is proved to be contained in `views`.
    ///
    /// Each match of a core node is a match of all of its partners under λ, so their common matches are a
    /// safe start. The converse, which the paper also states, does not hold: unless containment is strong,
    /// the plan may return more than the query does. It costs one [`prove_exactly`].
    ///
    /// ```
    /// use subsume_engine::{Plan, View, match_pattern, notation::parse};
    ///
    /// let source = parse(
    ///     "pattern Authors { (s:PhD) exists { (s)-[:published]->(a:Article) } }
    ///      pattern Students { (s:PhD) }
    ///      graph G { (ann:PhD)-[:published]->(paper:Article), (bo:PhD) }",
    /// )?;
    /// let (query, views, graph) = (&source.patterns[0], &source.patterns[1..], &source.graphs[0].graph);
    /// let found = Plan::approximate(query, views).unwrap().extract(&View::new(views, graph));
    /// assert_eq!((found.nodes[0].len(), match_pattern(query, graph).nodes[0].len()), (2, 1));
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    pub fn approximate(query: &Pattern, views: &[Pattern]) -> Option<Self> {
        Some(Self::following(query, views, prove_exactly(query, views)?))
    }

    /// The plan that follows a proof about these patterns. It is exact if its own [`proof`](Self::proof) is
    /// strong, which it is not where the views determine the answer but no plan was found.
    pub fn following(query: &Pattern, views: &[Pattern], mut proof: Proof) -> Self {
        if let Some(unplanned) = proof.determinacy.take_if(|determinacy| determinacy.tests.is_none()) {
            proof.relations.uncovered = unplanned.edges;
        }
        Self { proof, query: query.clone(), views: views.to_vec() }
    }

    /// The pattern whose result it computes.
    pub fn query(&self) -> &Pattern {
        &self.query
    }

    /// The patterns whose result it reads.
    pub fn views(&self) -> &[Pattern] {
        &self.views
    }

    /// The proof that it follows.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// **Theorem 3**: the query's result, computed from the views' result without the graph. Its nodes are
    /// numbered as in the graph that `view` was made from.
    ///
    /// Each core node starts from the common matches of its partners. What is left of each predicate is
    /// matched on the view, and then the core is. It takes time O(|query| · |view|): a product, where the
    /// paper states a sum.
    ///
    /// ```
    /// use subsume_engine::{Plan, View, match_pattern, notation::parse};
    ///
    /// let source = parse(
    ///     "pattern Query { (p:Pr) exists { (p)-[:supervised >= 2]->(s:PhD) } }
    ///      pattern Cached { (p:Pr)-[:supervised]->(s:PhD) }
    ///      graph G { (ann:PhD)<-[:supervised]-(ada:Pr)-[:supervised]->(bo:PhD)<-[:supervised]-(cy:Pr) }",
    /// )?;
    /// let (query, views, graph) = (&source.patterns[0], &source.patterns[1..], &source.graphs[0].graph);
    /// let plan = Plan::new(query, views).expect("containment is strong");
    /// assert_eq!(plan.extract(&View::new(views, graph)), match_pattern(query, graph));
    /// # Ok::<(), subsume_engine::notation::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If `view` is the result of other patterns than the plan's.
    pub fn extract(&self, view: &View) -> Matches {
        assert!(view.patterns() == self.views, "the view is not of the patterns that the plan is for");
        let (core, graph) = (self.query.core(), view.graph());
        let mut sets = candidates(core, graph);
        for node in core.node_ids() {
            sets[node].intersect_with(&view.passing(&core[node].label, &self.start(node)));
        }
        self.query.numbered_predicates().for_each(|(id, _)| self.check(id, view, &mut sets));
        refine(graph, &core.demands(), &mut sets);
        self.result(view, &sets)
    }

    /// The candidates that a core node starts from.
    pub fn start(&self, node: NodeId) -> Property {
        let partners = &self.proof.lambda[node];
        match partners[..] {
            _ if self.proof.is_vacuous() => Property::Any(Vec::new()),
            [] => Property::joined(Property::Any, self.proof.case_partners(node).map(Property::Returned)),
            _ => Property::joined(Property::All, partners.iter().copied().map(Property::Returned)),
        }
    }

    /// Narrows the candidates of a predicate's focus to those that pass it.
    pub(super) fn check(&self, id: PredicateId, view: &View, sets: &mut Sets) {
        let (predicate, focus) = (&self.query[id], self.query[id].focus());
        if let Some(test) = self.proof.test(id) {
            sets[focus].intersect_with(&view.passing(&self.query.core()[focus].label, test));
        } else if let Some(holders) = self.holders(id, predicate, view) {
            apply_sign(&mut sets[focus], predicate.sign(), &holders);
        }
    }

    fn result(&self, view: &View, sets: &Sets) -> Matches {
        let mut matches = Matches::from_sets(self.query.core(), view.graph(), sets);
        let restore = |node: &mut NodeIndex| *node = view.sources()[*node as usize];
        matches.nodes.iter_mut().flatten().for_each(restore);
        matches.edges.iter_mut().flatten().flat_map(|(from, to)| [from, to]).for_each(restore);
        matches
    }

    /// The nodes of the view that satisfy what is left of a predicate; `None` if it is excluded.
    fn holders(&self, id: PredicateId, predicate: &Predicate, view: &View) -> Option<FixedBitSet> {
        let (body, residue) = (predicate.body(), Residue::new(&self.proof.relations, id, predicate.sign())?);
        let mut sets = candidates(body, view.graph());
        for (node, partners) in residue.known {
            for &partner in partners {
                sets[node]
                    .intersect_with(&view.matches_of(partner).iter().map(|&node| node as usize).collect());
            }
        }
        let mut demands = body.focus_demands();
        demands.retain(|demand| residue.skipped.binary_search(&demand.edge).is_err());
        refine(view.graph(), &demands, &mut sets);
        Some(sets.swap_remove(NodeId::FOCUS))
    }
}

//! Answering a query from a view, without the graph (Theorem 3).

use fixedbitset::FixedBitSet;

use crate::{
    EdgeRef, Matches, NodeIndex, Part, Pattern, Proof, View, ViewNode,
    matching::{apply_sign, candidates, refine},
    prove,
};

/// How to compute a query's result from the result of some views.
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
#[derive(Clone, Debug)]
pub struct Plan {
    query: Pattern,
    views: Vec<Pattern>,
    proof: Proof,
}

impl Plan {
    /// The plan, if `query` is proved to be strongly contained in `views`.
    pub fn new(query: &Pattern, views: &[Pattern]) -> Option<Self> {
        let proof = prove(query, views).filter(Proof::is_strong)?;
        Some(Self { query: query.clone(), views: views.to_vec(), proof })
    }

    /// The query's result, in time O(|query| · |view|). Its nodes are numbered as in the graph
    /// that the view was made from.
    ///
    /// # Panics
    ///
    /// If `view` is the result of other patterns than the plan's.
    pub fn extract(&self, view: &View) -> Matches {
        assert!(view.patterns() == self.views, "the view is not of the patterns that the plan is for");
        let core = self.query.core();
        let mut sets = candidates(core, view.graph());
        if self.proof.never.is_some() {
            sets.iter_mut().for_each(FixedBitSet::clear);
        }
        for (set, partners) in sets.iter_mut().zip(&self.proof.lambda.nodes) {
            keep_common_matches(set, partners, view);
        }
        for (index, predicate) in self.query.predicates().iter().enumerate() {
            if let Some(holders) = self.holders(index, view) {
                apply_sign(&mut sets[predicate.focus()], predicate.sign(), &holders);
            }
        }
        refine(view.graph(), &core.demands(), &mut sets);

        let mut matches = Matches::from_sets(core, view.graph(), &sets);
        let restore = |node: &mut NodeIndex| *node = view.sources()[*node as usize];
        matches.nodes.iter_mut().flatten().for_each(restore);
        matches.edges.iter_mut().flatten().flat_map(|(from, to)| [from, to]).for_each(restore);
        matches
    }

    /// The nodes of the view that satisfy what is left of a predicate; `None` if it is excluded.
    fn holders(&self, predicate: usize, view: &View) -> Option<FixedBitSet> {
        let part = Part::Predicate(predicate);
        let body = self.query.part(part);
        let mut sets = candidates(body, view.graph());
        let mut demands = body.focus_demands();
        let relations = &self.proof.relations;
        for elimination in relations.e_plus.iter().chain(&relations.e_minus).filter(|e| e.at.0 == part) {
            if elimination.is_excluded {
                return None;
            }
            keep_common_matches(&mut sets[elimination.at.1], &elimination.over, view);
            demands.retain(|demand| elimination.edges.binary_search(&EdgeRef(part, demand.edge)).is_err());
        }
        refine(view.graph(), &demands, &mut sets);
        Some(sets.swap_remove(0))
    }
}

fn keep_common_matches(set: &mut FixedBitSet, partners: &[ViewNode], view: &View) {
    for &partner in partners {
        set.intersect_with(&view.matches_of(partner).iter().map(|&node| node as usize).collect());
    }
}

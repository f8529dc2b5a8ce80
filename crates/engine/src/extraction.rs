//! Answering a query from a view, without the graph (Theorem 3).

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use crate::{
    EdgeRef, Matches, NodeIndex, Part, Pattern, Proof, Sign, View, ViewNode,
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

/// One stage of a [`Plan`]. Each narrows the candidates of the query's core nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stage {
    /// Each core node starts from the common matches of its partners under λ.
    Start,
    /// The core nodes' conditions are checked.
    Attributes,
    /// What is left of the predicate with this index is matched on the view.
    Predicate(usize),
    /// The core's fixpoint is run on the view.
    Core,
}

impl Plan {
    /// The plan, if `query` is proved to be strongly contained in `views`.
    pub fn new(query: &Pattern, views: &[Pattern]) -> Option<Self> {
        Self::approximate(query, views).filter(|plan| plan.proof.is_strong())
    }

    /// A plan for any `query` that is proved to be contained in `views`. Unless containment is
    /// strong, it may return more than the query does, but never less.
    pub fn approximate(query: &Pattern, views: &[Pattern]) -> Option<Self> {
        Some(Self { proof: prove(query, views)?, query: query.clone(), views: views.to_vec() })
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

    /// The query's result, in time O(|query| · |view|). Its nodes are numbered as in the graph
    /// that the view was made from.
    ///
    /// # Panics
    ///
    /// If `view` is the result of other patterns than the plan's.
    pub fn extract(&self, view: &View) -> Matches {
        self.result(view, &self.run(view, |_, _| {}))
    }

    /// Like [`extract`](Self::extract), but gives the candidates after each stage.
    pub fn extract_in_stages(&self, view: &View) -> Vec<(Stage, Matches)> {
        let mut stages = Vec::new();
        self.run(view, |stage, sets| stages.push((stage, self.result(view, sets))));
        stages
    }

    fn run(&self, view: &View, mut observe: impl FnMut(Stage, &[FixedBitSet])) -> Vec<FixedBitSet> {
        assert!(view.patterns() == self.views, "the view is not of the patterns that the plan is for");
        let (core, graph) = (self.query.core(), view.graph());
        let mut sets = vec![FixedBitSet::with_capacity(graph.node_count()); core.nodes().len()];
        for (set, partners) in sets.iter_mut().zip(&self.proof.lambda.nodes) {
            set.set_range(.., self.proof.never.is_none());
            keep_common_matches(set, partners, view);
        }
        observe(Stage::Start, &sets);
        sets.iter_mut().zip(candidates(core, graph)).for_each(|(set, fitting)| set.intersect_with(&fitting));
        observe(Stage::Attributes, &sets);
        for (index, predicate) in self.query.predicates().iter().enumerate() {
            if let Some(holders) = self.holders(index, view) {
                apply_sign(&mut sets[predicate.focus()], predicate.sign(), &holders);
            }
            observe(Stage::Predicate(index), &sets);
        }
        refine(graph, &core.demands(), &mut sets);
        observe(Stage::Core, &sets);
        sets
    }

    fn result(&self, view: &View, sets: &[FixedBitSet]) -> Matches {
        let mut matches = Matches::from_sets(self.query.core(), view.graph(), sets);
        let restore = |node: &mut NodeIndex| *node = view.sources()[*node as usize];
        matches.nodes.iter_mut().flatten().for_each(restore);
        matches.edges.iter_mut().flatten().flat_map(|(from, to)| [from, to]).for_each(restore);
        matches
    }

    /// The nodes of the view that satisfy what is left of a predicate; `None` if it is excluded.
    fn holders(&self, predicate: usize, view: &View) -> Option<FixedBitSet> {
        let (body, residue) = (self.query.predicates()[predicate].body(), self.residue(predicate)?);
        let mut sets = candidates(body, view.graph());
        for (node, partners) in residue.known {
            keep_common_matches(&mut sets[node], partners, view);
        }
        let mut demands = body.focus_demands();
        demands.retain(|demand| residue.skipped.binary_search(&demand.edge).is_err());
        refine(view.graph(), &demands, &mut sets);
        Some(sets.swap_remove(0))
    }

    /// What is left of a predicate to check on the view; `None` if the view excludes it.
    pub(crate) fn residue(&self, predicate: usize) -> Option<Residue<'_>> {
        let (part, relations) = (Part::Predicate(predicate), &self.proof.relations);
        let (mut known, mut skipped) = (Vec::new(), Vec::<&EdgeRef>::new());
        for elimination in relations.e_plus.iter().chain(&relations.e_minus).filter(|e| e.at.0 == part) {
            if elimination.is_excluded {
                return None;
            }
            known.push((elimination.at.1, &elimination.over[..]));
            skipped.extend(&elimination.edges);
        }
        // An uncovered edge may be missing from the view. Only a forbidden one may be insisted on.
        if self.query.predicates()[predicate].sign() == Sign::Positive {
            skipped.extend(&relations.uncovered);
        }
        let mut skipped: Vec<usize> =
            skipped.iter().filter(|edge| edge.0 == part).map(|edge| edge.1).collect();
        skipped.sort_unstable();
        Some(Residue { known, skipped })
    }
}

/// How the views' guarantees shorten a predicate.
pub(crate) struct Residue<'a> {
    /// Nodes of the predicate, each with view nodes that its matches must match.
    pub known: Vec<(usize, &'a [ViewNode])>,
    /// The edges that are not checked, in ascending order.
    pub skipped: Vec<usize>,
}

fn keep_common_matches(set: &mut FixedBitSet, partners: &[ViewNode], view: &View) {
    for &partner in partners {
        set.intersect_with(&view.matches_of(partner).iter().map(|&node| node as usize).collect());
    }
}

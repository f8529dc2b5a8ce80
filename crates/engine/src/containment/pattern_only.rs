//! Pattern-only matching: Definition 7 and Lemma 1.

use fixedbitset::FixedBitSet;

use crate::fixpoint::{Budget, Offers, Sets, Simulator, Sums, tally};
use crate::pattern::{NodeId, Quantified, by_node, node_matches};

/// **Definition 7** and **Lemma 1**, `first ▷ second`: some part of `first` promises all that `second`
/// asks for. Gives, for each node of `second`, the nodes of `first` in the greatest match relation.
///
/// In a match relation
///
/// 1. the nodes of a pair [match](node_matches);
/// 2. each edge into the second node has one into the first, with its label and a paired source;
/// 3. likewise each edge out of it, with at least its count and a paired target;
/// 4. every node of `second` is in some pair.
///
/// It takes time O(|first| · |second|). [`prove_traditional`](crate::prove_traditional) applies the same
/// rule to the facts of a conditional pattern.
///
/// ```
/// use subsume_engine::{Pattern, pattern_only_match};
///
/// let strict: Pattern = "pattern Q1 { (a:Pr)-[:supervised >= 2]->(b:PhD)-[:member]->(c:Project) }".parse()?;
/// let loose: Pattern = "pattern Q2 { (x:Pr)-[:supervised]->(y:PhD) }".parse()?;
/// assert_eq!(pattern_only_match(strict.core(), loose.core()), Some(vec![vec![0], vec![1]]));
/// assert_eq!(pattern_only_match(loose.core(), strict.core()), None);
/// # Ok::<(), subsume_engine::notation::Error>(())
/// ```
pub fn pattern_only_match(first: &Quantified, second: &Quantified) -> Option<Vec<Vec<usize>>> {
    let relation = MatchRelation::of_matching_nodes(first, second).answering_edges(first, second, None, true);
    relation.unpaired().is_none().then(|| relation.0.iter().map(|set| set.ones().collect()).collect())
}

/// The paper's S: pairs of a node of a first pattern and a node of a second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MatchRelation(Sets);

impl MatchRelation {
    /// Condition 1: all pairs of nodes that match.
    pub(crate) fn of_matching_nodes(first: &Quantified, second: &Quantified) -> Self {
        tally(|| first.nodes().len() * second.nodes().len());
        let matching = |wanted| {
            let mut set = FixedBitSet::with_capacity(first.nodes().len());
            set.extend(first.node_ids().filter(|&node| node_matches(&first[node], wanted)).map(usize::from));
            set
        };
        Self(second.nodes().iter().map(matching).collect())
    }

    /// Conditions 2 and 3: the greatest part of the relation in which the edges of `first` answer those
    /// of `second`. The definition has no `sums`.
    pub(crate) fn answering_edges(
        self,
        first: &Quantified,
        second: &Quantified,
        sums: Option<&dyn Sums>,
        has_sweeps: bool,
    ) -> Self {
        let mut offers = Offers::default();
        for edge in by_node(first, &first.demands()).iter().flatten() {
            offers.add(edge.at.0, edge.label, edge.direction, edge.count, || edge.far.0);
        }
        offers.index(first.nodes().len());
        let (demands, budget) = (&second.demands(), &Budget::default());
        let simulator = Simulator { offers: &offers, demands, sums, first_open: 0, budget };
        Self(simulator.greatest(self.0, has_sweeps).sets)
    }

    /// Condition 4: the first node of the second pattern that is in no pair.
    pub(crate) fn unpaired(&self) -> Option<NodeId> {
        self.0.position(FixedBitSet::is_clear)
    }

    /// The pairs, as indices of nodes, in ascending order.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let sets = self.0.iter().enumerate();
        let mut pairs: Vec<_> =
            sets.flat_map(|(second, set)| set.ones().map(move |first| (first, second))).collect();
        pairs.sort_unstable();
        pairs
    }

    pub(crate) fn contains(&self, first: NodeId, second: NodeId) -> bool {
        self.0[second].contains(first.0)
    }

    /// The nodes of the first pattern that are paired with `second`.
    pub(crate) fn paired_with(&self, second: NodeId) -> Vec<NodeId> {
        self.0[second].ones().map(NodeId).collect()
    }

    pub(crate) fn remove(&mut self, first: NodeId, second: NodeId) {
        self.0[second].remove(first.0);
    }

    pub(crate) fn clear(&mut self) {
        self.0.iter_mut().for_each(FixedBitSet::clear);
    }
}

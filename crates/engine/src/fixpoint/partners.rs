//! Simulations turned round, to read off the partners of a member and the images of an edge.
//!
//! λ can have millions of pairs. With a row of bits for each member, they are found a word at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::bits::{Matrix, chosen};
use super::{LabelKey, Member, Simulation};
use crate::pattern::{Pattern, ViewEdge, ViewId, ViewNode};

pub(crate) struct Partners<'a> {
    nodes: Vec<ViewNode>,
    edges: Vec<ViewEdge>,
    partners: Matrix,
    /// The edges whose source is a partner, and those whose target is.
    ends: [Matrix; 2],
    labelled: BTreeMap<LabelKey<'a>, FixedBitSet>,
}

impl<'a> Partners<'a> {
    /// `simulations` has one for the core of each of `views`. Only `members` can be asked about.
    pub fn new(views: &'a [Pattern], simulations: &[Simulation], members: Range<Member>) -> Self {
        let (mut nodes, mut edges, mut labelled) = (Vec::new(), Vec::new(), BTreeMap::new());
        let (mut sets, mut sources, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for ((view, pattern), simulation) in (0..).map(ViewId).zip(views).zip(simulations) {
            nodes.extend(simulation.sets.keys().map(|node| ViewNode { view, node }));
            sets.extend(&simulation.sets);
            for (index, edge) in pattern.core().numbered_edges() {
                labelled
                    .entry(LabelKey::new(&edge.label))
                    .or_insert_with(FixedBitSet::new)
                    .grow_and_insert(edges.len());
                edges.push(ViewEdge { view, edge: index });
                sources.push(&simulation.sets[edge.from]);
                targets.push(&simulation.sets[edge.to]);
            }
        }
        let matrix = |columns: Vec<_>| Matrix::new(&columns, members.start, members.end);
        Self { nodes, edges, partners: matrix(sets), ends: [sources, targets].map(matrix), labelled }
    }

    /// The core nodes that `member` is related to.
    pub fn of(&self, member: Member) -> Vec<ViewNode> {
        chosen(&self.nodes, self.partners.row(member).iter().copied(), usize::MAX).0
    }

    /// The first `most` core edges with `label` that lead from a partner of `from` to a partner of `to`,
    /// and how many more there are.
    pub fn images(&self, from: Member, label: &str, to: Member, most: usize) -> (Vec<ViewEdge>, usize) {
        chosen(&self.edges, self.image_words(from, label, to), most)
    }

    /// Whether [`Partners::of`] would give any.
    pub fn has_partner(&self, member: Member) -> bool {
        self.partners.row(member).iter().any(|&word| word != 0)
    }

    /// Whether [`Partners::images`] would give any.
    pub fn has_image(&self, from: Member, label: &str, to: Member) -> bool {
        self.image_words(from, label, to).any(|word| word != 0)
    }

    fn image_words<'s>(
        &'s self,
        from: Member,
        label: &'s str,
        to: Member,
    ) -> impl Iterator<Item = usize> + Clone {
        let labelled = self.labelled.get(&LabelKey::new(label)).map_or(&[][..], FixedBitSet::as_slice);
        let words = self.ends[0].row(from).iter().zip(self.ends[1].row(to)).zip(labelled);
        words.map(|((from, to), labelled)| from & to & labelled)
    }
}

//! S turned round, to read off the partners of a kind and the images of an edge.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::{facts::KindId, partners::Partners};
use crate::{ViewEdge, ViewNode};

const BITS: usize = usize::BITS as usize;

/// For each kind, a row with a bit for each of some elements of the views.
struct Matrix {
    first: KindId,
    /// The words in a row.
    width: usize,
    words: Vec<usize>,
}

impl Matrix {
    /// `columns` has each element's kinds. Those before `first` are left out.
    fn new(columns: &[&FixedBitSet], first: KindId, kinds: usize) -> Self {
        let (width, start) = (columns.len().div_ceil(BITS), first / BITS);
        let mut words = vec![0; width * (kinds.div_ceil(BITS) - start) * BITS];
        for (across, columns) in columns.chunks(BITS).enumerate() {
            for down in start..kinds.div_ceil(BITS) {
                let mut square = [0; BITS];
                square.iter_mut().zip(columns).for_each(|(word, column)| *word = column.as_slice()[down]);
                transpose(&mut square);
                for (row, word) in square.into_iter().enumerate() {
                    words[((down - start) * BITS + row) * width + across] = word;
                }
            }
        }
        Self { first: start * BITS, width, words }
    }

    fn row(&self, kind: KindId) -> &[usize] {
        &self.words[(kind - self.first) * self.width..][..self.width]
    }
}

/// Mirrors a square of bits in its diagonal, by swapping ever smaller corner blocks.
fn transpose(square: &mut [usize; BITS]) {
    let (mut size, mut mask) = (BITS / 2, usize::MAX >> (BITS / 2));
    while size > 0 {
        for rows in square.chunks_exact_mut(2 * size) {
            let (upper, lower) = rows.split_at_mut(size);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (*upper >> size ^ *lower) & mask;
                *upper ^= difference << size;
                *lower ^= difference;
            }
        }
        size /= 2;
        mask ^= mask << size;
    }
}

/// The first `most` of the `items` whose bits are set, and how many more there are.
fn chosen<T: Copy>(items: &[T], words: impl Iterator<Item = usize> + Clone, most: usize) -> (Vec<T>, usize) {
    let total: usize = words.clone().map(|word| word.count_ones() as usize).sum();
    let mut chosen = Vec::with_capacity(total.min(most));
    for (mut word, items) in words.zip(items.chunks(BITS)) {
        if word == usize::MAX && chosen.len() + BITS <= most {
            chosen.extend_from_slice(items);
            continue;
        }
        while word != 0 && chosen.len() < most {
            chosen.push(items[word.trailing_zeros() as usize]);
            word &= word - 1;
        }
    }
    (chosen, total.saturating_sub(most))
}

pub(super) struct Mapping<'a> {
    nodes: Vec<ViewNode>,
    edges: Vec<ViewEdge>,
    partners: Matrix,
    /// The edges whose source is a partner, and those whose target is.
    ends: [Matrix; 2],
    labelled: BTreeMap<&'a str, FixedBitSet>,
}

impl<'a> Mapping<'a> {
    /// For the kinds from `first` on.
    pub fn new(partners: &Partners<'a>, first: KindId) -> Self {
        let (mut nodes, mut edges, mut labelled) = (Vec::new(), Vec::new(), BTreeMap::new());
        let (mut sets, mut sources, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for (view, (pattern, simulation)) in partners.views.iter().zip(&partners.simulations).enumerate() {
            nodes.extend((0..simulation.sets.len()).map(|node| ViewNode { view, node }));
            sets.extend(&simulation.sets);
            for (index, edge) in pattern.core().edges().iter().enumerate() {
                labelled
                    .entry(edge.label.as_str())
                    .or_insert_with(FixedBitSet::new)
                    .grow_and_insert(edges.len());
                edges.push(ViewEdge { view, edge: index });
                sources.push(&simulation.sets[edge.from]);
                targets.push(&simulation.sets[edge.to]);
            }
        }
        let matrix = |columns: Vec<_>| Matrix::new(&columns, first, partners.region.kinds.len());
        Self { nodes, edges, partners: matrix(sets), ends: [sources, targets].map(matrix), labelled }
    }

    /// The core nodes that every node of `kind` matches.
    pub fn of(&self, kind: KindId) -> Vec<ViewNode> {
        chosen(&self.nodes, self.partners.row(kind).iter().copied(), usize::MAX).0
    }

    /// The first `most` core edges that every `label` edge from kind `from` to kind `to` matches,
    /// and how many more there are.
    pub fn images(&self, from: KindId, label: &str, to: KindId, most: usize) -> (Vec<ViewEdge>, usize) {
        let labelled = self.labelled.get(label).map_or(&[][..], FixedBitSet::as_slice);
        let words = self.ends[0].row(from).iter().zip(self.ends[1].row(to)).zip(labelled);
        chosen(&self.edges, words.map(|((from, to), labelled)| from & to & labelled), most)
    }
}

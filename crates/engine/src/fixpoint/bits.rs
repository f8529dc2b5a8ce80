//! Sets as machine words, for the inner loops.

use fixedbitset::FixedBitSet;

pub(super) const BITS: usize = usize::BITS as usize;

/// One if `node` is in the set with these words, else zero. It takes no branch on the answer,
/// which in most data cannot be predicted.
#[inline(always)]
pub(super) fn bit(words: &[usize], node: u32) -> usize {
    words[(node / usize::BITS) as usize] >> (node % usize::BITS) & 1
}

/// Keeps the members of the set with these words that pass `keep`, and says whether any did not.
#[inline]
pub(super) fn retain(words: &mut [usize], mut keep: impl FnMut(u32) -> bool) -> bool {
    let mut has_shrunk = false;
    for (index, word) in (0..).zip(words) {
        let (mut unchecked, mut failed) = (*word, 0);
        while unchecked != 0 {
            let place = unchecked.trailing_zeros();
            unchecked &= unchecked - 1;
            failed |= usize::from(!keep(index * usize::BITS + place)) << place;
        }
        *word &= !failed;
        has_shrunk |= failed != 0;
    }
    has_shrunk
}

/// For each member, a row with a bit for each of some elements of the views.
pub(super) struct Matrix {
    first: usize,
    /// The words in a row.
    width: usize,
    words: Vec<usize>,
}

impl Matrix {
    /// `columns` has each element's members. Those before `first` are left out.
    pub fn new(columns: &[&FixedBitSet], first: usize, members: usize) -> Self {
        let (width, start) = (columns.len().div_ceil(BITS), first / BITS);
        let mut words = vec![0; width * (members.div_ceil(BITS) - start) * BITS];
        for (across, columns) in columns.chunks(BITS).enumerate() {
            for down in start..members.div_ceil(BITS) {
                let mut square = [0; BITS];
                square.iter_mut().zip(columns).for_each(|(word, column)| *word = column.as_slice()[down]);
                if square == [0; BITS] {
                    continue;
                }
                transpose(&mut square);
                for (row, word) in square.into_iter().enumerate() {
                    words[((down - start) * BITS + row) * width + across] = word;
                }
            }
        }
        Self { first: start * BITS, width, words }
    }

    pub fn row(&self, member: usize) -> &[usize] {
        &self.words[(member - self.first) * self.width..][..self.width]
    }
}

/// Mirrors a square of bits in its diagonal, by swapping ever smaller corner blocks.
fn transpose(square: &mut [usize; BITS]) {
    // With a constant size, each round is done on several words at once.
    fn swap<const SIZE: usize>(square: &mut [usize; BITS]) {
        let mask = usize::MAX / ((1_u64 << SIZE) + 1) as usize;
        for rows in square.chunks_exact_mut(2 * SIZE) {
            let (upper, lower) = rows.split_at_mut(SIZE);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = (upper.wrapping_shr(SIZE as u32) ^ *lower) & mask;
                *upper ^= difference.wrapping_shl(SIZE as u32);
                *lower ^= difference;
            }
        }
    }
    // In wasm a square has too few rows for the first round.
    [swap::<32>, swap::<16>, swap::<8>, swap::<4>, swap::<2>, swap::<1>]
        .iter()
        .for_each(|round| round(square));
}

/// The first `most` of the `items` whose bits are set, and how many more there are.
pub(super) fn chosen<T: Copy>(
    items: &[T],
    words: impl Iterator<Item = usize> + Clone,
    most: usize,
) -> (Vec<T>, usize) {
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

//! The quick way to a greatest simulation: narrowing whole sets, back and forth along the demands.

use crate::demand::Demand;

/// Sweeps settle most patterns in two or three passes, but some only in as many as the graph has
/// nodes. So after this many, counters take over, which keeps the time linear in the graph.
const MOST_SWEEPS: usize = 12;

/// Whether whatever answers a demand is answered by it on the way back. That is so in a data graph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Links {
    Mutual,
    OneWay,
}

/// Calls `narrow` with the index of each demand whose far set has shrunk since it was last met.
/// `narrow` says whether it removed anything. Returns whether all demands are now met.
pub(crate) fn sweep(
    demands: &[Demand],
    nodes: usize,
    links: Links,
    mut narrow: impl FnMut(usize) -> bool,
) -> bool {
    // When each set last shrank, and when each demand was last met.
    let mut times = vec![0; nodes + demands.len()];
    let (shrank, met) = times.split_at_mut(nodes);
    let mut now = 0_u32;
    for pass in 0..MOST_SWEEPS {
        let mut is_settled = true;
        for step in 0..demands.len() {
            let index = if pass % 2 == 0 { step } else { demands.len() - 1 - step };
            let Demand { edge, at, far, count, .. } = demands[index];
            if met[index] > shrank[far] {
                continue;
            }
            now += 2;
            met[index] = now;
            if !narrow(index) {
                continue;
            }
            // What had no neighbour at all along this edge was no use to the edge's other end.
            let opposite = index ^ 1;
            if links == Links::Mutual
                && count == 1
                && at != far
                && demands.get(opposite).is_some_and(|other| other.edge == edge)
                && met[opposite] > shrank[at]
            {
                met[opposite] = now + 1;
            }
            (shrank[at], is_settled) = (now, false);
        }
        if is_settled {
            return true;
        }
    }
    false
}

/// One if `node` is in the set with these words, else zero. It takes no branch on the answer,
/// which in most data cannot be predicted.
#[inline(always)]
pub(crate) fn bit(words: &[usize], node: u32) -> usize {
    words[(node / usize::BITS) as usize] >> (node % usize::BITS) & 1
}

/// Keeps the members of the set with these words that pass `keep`, and says whether any did not.
#[inline]
pub(crate) fn retain(words: &mut [usize], mut keep: impl FnMut(u32) -> bool) -> bool {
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

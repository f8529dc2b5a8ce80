//! The quick way to a greatest simulation: narrowing whole sets, back and forth along the demands.

use typed_index_collections::TiSlice;

use crate::pattern::{ByNode, Demand, NodeId};

/// Sweeps settle most patterns in two or three passes, but some only in as many as the graph has
/// nodes. So after this many, counters take over, which keeps the time linear in the graph.
const MOST_SWEEPS: usize = 12;

/// Whether each neighbour of a member has that member as a neighbour in turn. That is so in a data graph.
/// Among kinds it is not: that every A has a B does not mean that every B has an A.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Neighbours {
    Mutual,
    OneWay,
}

/// For each pattern node, the positions in `demands` of those to look at again when its set shrinks.
pub(super) fn dependents(demands: &[Demand], nodes: usize) -> ByNode<Vec<usize>> {
    let mut dependents = ByNode::from(vec![Vec::new(); nodes]);
    demands.iter().enumerate().for_each(|(index, demand)| dependents[demand.far].push(index));
    dependents
}

/// Calls `narrow` with the position of each demand whose far set has shrunk since it was last met.
/// `narrow` says whether it removed anything. Returns whether all demands are now met.
pub(super) fn sweep(
    demands: &[Demand],
    nodes: usize,
    neighbours: Neighbours,
    mut narrow: impl FnMut(usize) -> bool,
) -> bool {
    // When each set last shrank, and when each demand was last met.
    let mut times = vec![0; nodes + demands.len()];
    let (shrank, met) = times.split_at_mut(nodes);
    let shrank = TiSlice::<NodeId, u32>::from_mut(shrank);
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
            // What was just removed had no neighbour along this edge, so it supported nothing at the
            // edge's other end. The opposite demand, if it was met, still is.
            let opposite = index ^ 1;
            if neighbours == Neighbours::Mutual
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

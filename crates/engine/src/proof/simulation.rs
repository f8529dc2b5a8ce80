//! Pattern-only simulation (Definition 7) from kinds to pattern nodes.

use fixedbitset::FixedBitSet;

use super::{
    counting::add_up_to,
    facts::Facts,
    region::{Region, links_from},
};
use crate::demand::{Demand, grouped};

/// Marks the counter of a demand that made its pair leave the relation.
const FAILED: u32 = u32::MAX;

/// What may answer a count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Counting {
    /// One promise, as in Definition 7.
    OneEdge,
    /// Also several together, if their children cannot be the same nodes.
    DisjointEdges,
}

/// The greatest relation within a given one in which promises answer every demand.
pub(super) struct Simulation {
    /// For each pattern node, the places of the kinds that are related to it.
    pub sets: Vec<FixedBitSet>,
    /// For each demand and place, how many links answer it alone.
    counters: Vec<Vec<u32>>,
}

impl Simulation {
    /// Takes time O(|region| · |demands|): a link is counted once and taken back at most once
    /// for each demand.
    pub fn new(
        facts: &Facts,
        region: &Region,
        demands: &[Demand],
        mut sets: Vec<FixedBitSet>,
        counting: Counting,
    ) -> Self {
        let groups: Vec<_> = demands.iter().map(|demand| region.links_for(demand)).collect();
        let adds_up = |index: usize, near: usize, sets: &[FixedBitSet]| {
            let Demand { count, far, .. } = demands[index];
            count > 1 && counting == Counting::DisjointEdges && {
                let links =
                    links_from(groups[index], near).iter().filter(|link| sets[far].contains(link.far));
                add_up_to(count, links.map(|link| (&facts.kinds[region.kinds[link.far]], link.count)))
            }
        };

        let mut counters = Vec::with_capacity(demands.len());
        for (demand, group) in demands.iter().zip(&groups) {
            let mut counter = vec![0; region.kinds.len()];
            for link in *group {
                counter[link.near] +=
                    u32::from(link.count >= demand.count && sets[demand.far].contains(link.far));
            }
            counters.push(counter);
        }

        // A pair leaves its set at once, and the counters that rest on it fall in their turn.
        let dependents = grouped(demands, sets.len(), |demand| demand.far);
        let mut fallen = Vec::new();
        for (first, demand) in demands.iter().enumerate() {
            let unanswered: Vec<_> =
                sets[demand.at].ones().filter(|&near| counters[first][near] == 0).collect();
            for near in unanswered {
                if sets[demand.at].contains(near) && !adds_up(first, near, &sets) {
                    sets[demand.at].remove(near);
                    counters[first][near] = FAILED;
                    fallen.push((demand.at, near));
                }
            }
            while let Some((node, far)) = fallen.pop() {
                for &index in &dependents[node] {
                    let (Demand { at, count, .. }, Some(any)) = (demands[index], groups[index].first())
                    else {
                        continue;
                    };
                    for link in region.links_to(far) {
                        if link.group != any.group || !sets[at].contains(link.near) {
                            continue;
                        }
                        let counter = &mut counters[index][link.near];
                        *counter -= u32::from(link.count >= count);
                        if *counter == 0 && !adds_up(index, link.near, &sets) {
                            sets[at].remove(link.near);
                            *counter = FAILED;
                            fallen.push((at, link.near));
                        }
                    }
                }
            }
        }
        Self { sets, counters }
    }

    /// The demand that made a pair leave. The pairs that could have answered it left earlier.
    pub fn failed_demand<'d>(&self, demands: &[Demand<'d>], node: usize, place: usize) -> Option<Demand<'d>> {
        let mut counted = demands.iter().zip(&self.counters);
        counted
            .find(|(demand, counter)| demand.at == node && counter[place] == FAILED)
            .map(|(demand, _)| *demand)
    }
}

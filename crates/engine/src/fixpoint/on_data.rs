//! The fixpoint of Definition 5, on a data graph.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::bits::{bit, retain};
use super::sweeps::{Neighbours, dependents, sweep};
use super::{Sets, tally};
use crate::graph::{Graph, NodeIndex, Symbol};
use crate::pattern::{Demand, Direction, EdgeId};

/// Data edges, as source and target.
type Ends = [(NodeIndex, NodeIndex)];

/// What the sweeps remember.
#[derive(Default)]
struct Memory {
    /// For some pattern edges, the data edges that joined their two sets when they were last read.
    alive: BTreeMap<EdgeId, Vec<(NodeIndex, NodeIndex)>>,
    /// How many more of those may be kept.
    room: usize,
    /// A number for each data node, to work with.
    counts: Vec<u32>,
}

/// Shrinks `sets` to the greatest ones that meet `demands`, in time O(|demands| · |graph|).
pub(crate) fn refine(graph: &Graph, demands: &[Demand], sets: &mut Sets) {
    let mut memory = Memory { room: graph.edge_count(), ..Memory::default() };
    // The sweeps count edges, whatever their multiplicities.
    if graph.has_multiplicities()
        || !sweep(demands, sets.len(), Neighbours::Mutual, |index| {
            narrow(graph, &demands[index], sets, &mut memory)
        })
    {
        refine_observed(graph, demands, sets, |_, _| {});
    }
}

/// Whether reading all of `ends` is quicker than looking up the edges of each member of `set`.
fn is_dense(graph: &Graph, ends: &Ends, set: &FixedBitSet) -> bool {
    ends.len() + graph.node_count() / 8 < 20 * set.count_ones(..)
}

/// How many edges with `label` the members of `set` have in one direction.
fn degrees(graph: &Graph, label: Option<Symbol>, direction: Direction, set: &FixedBitSet) -> usize {
    set.ones().map(|node| graph.neighbours(node as NodeIndex, label, direction).count()).sum()
}

/// The edges with `label` that lead from one set to another, in ascending order.
pub(crate) fn edges_between(
    graph: &Graph,
    label: &str,
    sources: &FixedBitSet,
    targets: &FixedBitSet,
) -> Vec<(NodeIndex, NodeIndex)> {
    let label = graph.symbol(label);
    if !is_dense(graph, graph.ends(label), sources) {
        tally(|| degrees(graph, label, Direction::Out, sources));
        let leaving = |from| graph.neighbours(from, label, Direction::Out).map(move |to| (from, to));
        let edges = sources.ones().flat_map(|from| leaving(from as NodeIndex));
        return edges.filter(|&(_, to)| targets.contains(to as usize)).collect();
    }
    joining(graph.ends(label), sources, targets)
}

/// Those of `ends` that lead from one set to another.
fn joining(ends: &Ends, sources: &FixedBitSet, targets: &FixedBitSet) -> Vec<(NodeIndex, NodeIndex)> {
    tally(|| ends.len());
    // Every edge is written to the batch, and overwritten unless it is kept, so that no branch is taken.
    let (mut kept, mut batch) = (Vec::new(), [(0, 0); 256]);
    let (sources, targets) = (sources.as_slice(), targets.as_slice());
    for ends in ends.chunks(batch.len()) {
        let mut count = 0;
        for &(from, to) in ends {
            batch[count % 256] = (from, to);
            count += bit(sources, from) & bit(targets, to);
        }
        kept.extend_from_slice(&batch[..count]);
    }
    kept
}

/// Removes the data nodes that do not meet one demand, and says whether there were any.
fn narrow(graph: &Graph, demand: &Demand, sets: &mut Sets, memory: &mut Memory) -> bool {
    let label = graph.symbol(demand.label);
    tally(|| sets[demand.at].count_ones(..));
    let Memory { alive, room, counts } = memory;
    let ends = alive.get(&demand.edge).map_or(graph.ends(label), Vec::as_slice);
    if is_dense(graph, ends, &sets[demand.at]) {
        let is_out = demand.direction == Direction::Out;
        let [source, target] = if is_out { [demand.at, demand.far] } else { [demand.far, demand.at] };
        let ends = joining(ends, &sets[source], &sets[target]);
        counts.clear();
        counts.resize(graph.node_count(), 0);
        ends.iter().for_each(|&(from, to)| counts[if is_out { from } else { to } as usize] += 1);
        *room += alive.remove(&demand.edge).map_or(0, |earlier| earlier.len());
        if ends.len() <= *room {
            *room -= ends.len();
            alive.insert(demand.edge, ends);
        }
        return retain(sets[demand.at].as_mut_slice(), |node| counts[node as usize] >= demand.count);
    }
    tally(|| {
        let read = |node| {
            let mut wanted = demand.count;
            let neighbours = graph.neighbours(node as NodeIndex, label, demand.direction);
            let is_read = |&far: &NodeIndex| {
                let is_open = wanted > 0;
                wanted = wanted.saturating_sub(sets[demand.far].contains(far as usize).into());
                is_open
            };
            neighbours.take_while(is_read).count()
        };
        sets[demand.at].ones().map(read).sum()
    });
    // On a loop the two ends have one set.
    let mut near =
        if demand.at == demand.far { sets[demand.at].clone() } else { std::mem::take(&mut sets[demand.at]) };
    let has_shrunk = retain(near.as_mut_slice(), |node| {
        let mut answers = graph
            .neighbours(node, label, demand.direction)
            .filter(|&far| sets[demand.far].contains(far as usize));
        answers.nth(demand.count as usize - 1).is_some()
    });
    sets[demand.at] = near;
    has_shrunk
}

/// [`refine`], telling `dropped` of each data node that leaves a set, with the demand it failed.
///
/// Each demand keeps, for each candidate, the number of neighbours that still answer it. A data
/// edge is counted once and taken back at most once for each demand.
pub(crate) fn refine_observed<'a>(
    graph: &Graph,
    demands: &[Demand<'a>],
    sets: &mut Sets,
    mut dropped: impl FnMut(&Demand<'a>, NodeIndex),
) {
    let labels: Vec<_> = demands.iter().map(|demand| graph.symbol(demand.label)).collect();
    let weight =
        |index: usize, near, far| u64::from(graph.weight(near, labels[index], demands[index].direction, far));
    let mut counters = Vec::with_capacity(demands.len());
    let mut failed: Vec<(usize, NodeIndex)> = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        tally(|| degrees(graph, labels[index], demand.direction, &sets[demand.at]));
        let mut counter = vec![0; sets[demand.at].maximum().map_or(0, |last| last + 1)];
        for node in sets[demand.at].ones() {
            let neighbours = graph.neighbours(node as NodeIndex, labels[index], demand.direction);
            let answers = neighbours.filter(|&far| sets[demand.far].contains(far as usize));
            counter[node] = answers.map(|far| weight(index, node as NodeIndex, far)).sum();
            if counter[node] < u64::from(demand.count) {
                failed.push((index, node as NodeIndex));
            }
        }
        counters.push(counter);
    }

    let dependents = dependents(demands, sets.len());
    while let Some((failure, node)) = failed.pop() {
        let at = demands[failure].at;
        if !sets[at].contains(node as usize) {
            continue;
        }
        sets[at].remove(node as usize);
        dropped(&demands[failure], node);
        for &index in &dependents[at] {
            let demand = &demands[index];
            tally(|| graph.neighbours(node, labels[index], demand.direction.reversed()).count());
            for near in graph.neighbours(node, labels[index], demand.direction.reversed()) {
                if sets[demand.at].contains(near as usize) {
                    let counter = &mut counters[index][near as usize];
                    let was_met = *counter >= u64::from(demand.count);
                    *counter -= weight(index, near, node);
                    if was_met && *counter < u64::from(demand.count) {
                        failed.push((index, near));
                    }
                }
            }
        }
    }
}

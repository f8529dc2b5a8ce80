//! Pattern-only simulation (Definition 7) from kinds to pattern nodes.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::{
    counting::add_up_to,
    facts::{Facts, Kind},
    region::{Group, Link, Region},
};
use crate::{
    demand::{Demand, grouped},
    sweeping::{Links, bit, retain, sweep},
};

const BITS: usize = usize::BITS as usize;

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
    /// For each demand, the places that left its node's set for not meeting it.
    failures: Vec<FixedBitSet>,
}

/// What is simulated on what.
pub(super) struct Problem<'p> {
    pub facts: &'p Facts<'p>,
    pub region: &'p Region<'p>,
    pub demands: &'p [Demand<'p>],
    pub counting: Counting,
    /// The pairs of the places before this one are known to stay.
    pub first_open: usize,
}

impl Problem<'_> {
    /// Takes time O(|region| · |demands|).
    pub fn solve(&self, sets: Vec<FixedBitSet>) -> Simulation {
        let groups: Vec<_> = self
            .demands
            .iter()
            .map(|demand| self.region.group(demand.label, demand.direction).unwrap_or(Group::MAX))
            .collect();
        let mut simulation = Simulation { sets, failures: vec![FixedBitSet::new(); self.demands.len()] };
        let (nodes, mut memory) = (simulation.sets.len(), Memory::default());
        let narrow = |index| self.narrow(&mut simulation, index, groups[index], &mut memory);
        if !sweep(self.demands, nodes, Links::OneWay, narrow) || memory.has_open_sums {
            self.count_down(&mut simulation, &groups);
        }
        simulation
    }

    /// Removes the places that cannot meet one demand, and says whether there were any.
    fn narrow(&self, simulation: &mut Simulation, index: usize, group: Group, memory: &mut Memory) -> bool {
        let (demand, sets) = (&self.demands[index], &mut simulation.sets);
        let (far, mut failing) = (&sets[demand.far], std::mem::take(&mut memory.room));
        failing.clone_from(&sets[demand.at]);
        failing.remove_range(..self.first_open);
        let open = failing.count_ones(..);
        // For a large set, reading all of the group's links without a branch is quicker than looking.
        if let Some(links) = self.region.links_in(group).filter(|links| links.len() < 6 * open) {
            self.facts.budget.spend(links.len());
            let answered = memory.answered(links, group, demand.count, far.as_slice());
            failing.as_mut_slice().iter_mut().zip(answered).for_each(|(word, answered)| *word &= !answered);
        } else {
            let (mut steps, far) = (0, far.as_slice());
            retain(failing.as_mut_slice(), |near| {
                let links = self.region.links_from(near as usize);
                steps += 2 * links.len();
                !links.iter().any(|link| {
                    link.group == group && link.count >= demand.count && bit(far, link.far as u32) == 1
                })
            });
            self.facts.budget.spend(steps);
        }
        // The search for a sum is bounded, so it waits until no doomed link can waste its tries.
        if demand.count > 1 && self.counting == Counting::DisjointEdges {
            for near in failing.clone().ones() {
                let classes = self.promised(group, near, far).filter(|(kind, _)| !kind.conditions.is_empty());
                if classes.map(|(_, count)| u64::from(count)).sum::<u64>() >= demand.count.into() {
                    failing.remove(near);
                    memory.has_open_sums = true;
                }
            }
        }
        let has_failures = !failing.is_clear();
        if has_failures {
            sets[demand.at].difference_with(&failing);
            simulation.failures[index].union_with(&failing);
        }
        memory.room = failing;
        has_failures
    }

    /// Counts, for each demand and place, the links that answer it alone. Each is taken back at
    /// most once: a pair leaves its set at once, and the counters that rest on it fall in their turn.
    fn count_down(&self, Simulation { sets, failures }: &mut Simulation, groups: &[Group]) {
        let Self { region, demands, .. } = *self;
        self.facts.budget.spend(4 * demands.len().saturating_mul(region.links.len()).min(1 << 29));
        let mut links_to: Vec<Vec<&Link>> = vec![Vec::new(); region.kinds.len()];
        region.links.iter().for_each(|link| links_to[link.far].push(link));
        let mut counters = Vec::with_capacity(demands.len());
        for (demand, &group) in demands.iter().zip(groups) {
            let mut counter = vec![0_u32; sets[demand.at].maximum().map_or(0, |last| last + 1)];
            for near in sets[demand.at].ones() {
                let links = region
                    .links_from(near)
                    .iter()
                    .filter(|link| link.group == group && link.count >= demand.count);
                counter[near] = links.filter(|link| sets[demand.far].contains(link.far)).count() as u32;
            }
            counters.push(counter);
        }

        let dependents = grouped(demands, sets.len(), |demand| demand.far);
        let mut drops = |index: usize, near: usize, sets: &mut [FixedBitSet]| {
            let demand = &demands[index];
            let fails = sets[demand.at].contains(near)
                && !self.adds_up(demand, groups[index], near, &sets[demand.far]);
            if fails {
                sets[demand.at].remove(near);
                failures[index].grow_and_insert(near);
            }
            fails.then_some((demand.at, near))
        };
        let mut fallen = Vec::new();
        for (first, demand) in demands.iter().enumerate() {
            let unanswered: Vec<_> =
                sets[demand.at].ones().filter(|&near| counters[first][near] == 0).collect();
            fallen.extend(unanswered.into_iter().filter_map(|near| drops(first, near, sets)));
            while let Some((node, far)) = fallen.pop() {
                for &index in &dependents[node] {
                    let Demand { at, count, .. } = demands[index];
                    for link in &links_to[far] {
                        if link.group == groups[index] && sets[at].contains(link.near) {
                            let counter = &mut counters[index][link.near];
                            *counter -= u32::from(link.count >= count);
                            if *counter == 0 {
                                fallen.extend(drops(index, link.near, sets));
                            }
                        }
                    }
                }
            }
        }
    }

    /// Whether several links from `near` into the set `far` answer a demand together.
    fn adds_up(&self, demand: &Demand, group: Group, near: usize, far: &FixedBitSet) -> bool {
        demand.count > 1
            && self.counting == Counting::DisjointEdges
            && !self.facts.budget.is_spent()
            && add_up_to(demand.count, self.promised(group, near, far), &self.facts.budget)
    }

    /// The kind and the count of each link of a group from `near` into the set `far`.
    fn promised(
        &self,
        group: Group,
        near: usize,
        far: &FixedBitSet,
    ) -> impl Iterator<Item = (&Kind<'_>, u32)> {
        let links = self
            .region
            .links_from(near)
            .iter()
            .filter(move |link| link.group == group && far.contains(link.far));
        links.map(|link| (&self.facts.kinds[self.region.kinds[link.far]], link.count))
    }
}

/// What the sweeps remember.
#[derive(Default)]
struct Memory {
    /// The results of [`answered`]. In a large pattern with few labels, many nodes have one set.
    answers: BTreeMap<Vec<usize>, Vec<usize>>,
    /// Whether a pair was kept because several links might answer its demand together.
    has_open_sums: bool,
    /// A set to work in.
    room: FixedBitSet,
}

impl Memory {
    const MOST_ANSWERS: usize = 4096;

    fn answered(&mut self, links: &[[u32; 3]], group: Group, count: u32, far: &[usize]) -> &[usize] {
        if self.answers.len() == Self::MOST_ANSWERS {
            self.answers.clear();
        }
        let question = [&[group as usize, count as usize], far].concat();
        self.answers.entry(question).or_insert_with(|| answered(links, count, far))
    }
}

/// The set of the places with a link of at least `count` into the set `far`, both as words.
fn answered(links: &[[u32; 3]], count: u32, far: &[usize]) -> Vec<usize> {
    let (mut words, mut word, mut bits) = (vec![0; far.len()], 0, 0);
    for &[near, to, promised] in links {
        // Links come in the order of `near`, so one word is filled at a time.
        if near as usize / BITS != word {
            words[word] = bits;
            (word, bits) = (near as usize / BITS, 0);
        }
        bits |= (bit(far, to) & usize::from(promised >= count)) << (near % usize::BITS);
    }
    words[word] = bits;
    words
}

impl Simulation {
    /// The demand that made a pair leave. The pairs that could have answered it left earlier.
    pub fn failed_demand<'d>(&self, demands: &[Demand<'d>], node: usize, place: usize) -> Option<Demand<'d>> {
        let mut failures = demands.iter().zip(&self.failures);
        failures
            .find(|(demand, failed)| demand.at == node && failed.contains(place))
            .map(|(demand, _)| *demand)
    }
}

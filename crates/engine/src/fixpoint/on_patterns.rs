//! The fixpoint of Definition 7, in which offers answer demands.

use fixedbitset::FixedBitSet;

use super::answers::Answers;
use super::bits::{bit, retain};
use super::offers::{Group, Offer};
use super::sweeps::{Neighbours, dependents, sweep};
use super::{Budget, Member, Offers, Sets, tally};
use crate::pattern::{Demand, NodeId};

/// The offers of so few members are always looked up one by one.
const FEW: usize = 4;

/// A rule by which several offers answer one count together.
pub(crate) trait Sums {
    /// Whether offers of this member can take part in a sum at all.
    fn may_add(&self, far: Member) -> bool;
    /// Whether offers of these members, with these counts, make `count` together.
    fn reach(&self, count: u32, offers: &mut dyn Iterator<Item = (Member, u32)>) -> bool;
}

/// The greatest relation within a given one in which offers answer every demand.
pub(crate) struct Simulation {
    /// For each pattern node, the members that are related to it.
    pub sets: Sets,
    /// For each demand, the members that left its node's set for not meeting it.
    failures: Vec<FixedBitSet>,
}

/// What is simulated on what.
pub(crate) struct Simulator<'p> {
    pub offers: &'p Offers<'p>,
    pub demands: &'p [Demand<'p>],
    /// Without it, a demand needs one offer with at least its count.
    pub sums: Option<&'p dyn Sums>,
    /// The pairs of the members before this one are known to stay.
    pub first_open: Member,
    pub budget: &'p Budget,
}

impl Simulator<'_> {
    /// The greatest simulation within `sets`, in time O(|offers| · |demands|).
    /// Without sweeps it is found by counters alone. That is slower, but it is what the bound rests on.
    pub fn greatest(&self, sets: Sets, has_sweeps: bool) -> Simulation {
        let group = |demand: &Demand| self.offers.group(demand.label, demand.direction).unwrap_or(Group::MAX);
        let groups: Vec<Group> = self.demands.iter().map(group).collect();
        let mut simulation = Simulation { sets, failures: vec![FixedBitSet::new(); self.demands.len()] };
        let (nodes, mut memory) = (simulation.sets.len(), Memory::default());
        let narrow = |index| self.narrow(&mut simulation, index, groups[index], &mut memory);
        if !has_sweeps || !sweep(self.demands, nodes, Neighbours::OneWay, narrow) || memory.has_open_sums {
            self.count_down(&mut simulation, &groups);
        }
        simulation
    }

    /// Removes the members that cannot meet one demand, and says whether there were any.
    fn narrow(&self, simulation: &mut Simulation, index: usize, group: Group, memory: &mut Memory) -> bool {
        let (demand, sets) = (&self.demands[index], &mut simulation.sets);
        let (far, mut failing) = (&sets[demand.far], std::mem::take(&mut memory.scratch));
        failing.clone_from(&sets[demand.at]);
        failing.remove_range(..self.first_open);
        let (question, open) = ((group, demand.count), failing.count_ones(..));
        let offers = self.offers.in_group(group).filter(|_| open > FEW);
        if let Some(answered) =
            offers.and_then(|offers| memory.answers.get(question, far.as_slice(), offers, open, self.budget))
        {
            failing.as_mut_slice().iter_mut().zip(answered).for_each(|(word, answered)| *word &= !answered);
        } else {
            let (mut steps, far) = (0, far.as_slice());
            retain(failing.as_mut_slice(), |near| {
                let offers = self.offers.of(near as usize);
                steps += 2 * offers.len();
                !offers.iter().any(|offer| {
                    offer.group == group && offer.count >= demand.count && bit(far, offer.far as u32) == 1
                })
            });
            self.budget.spend(steps);
        }
        // The search for a sum has few tries, and would waste them on offers that are about to fall.
        // So a member that might reach a sum stays for now, and `count_down` decides it.
        if let Some(sums) = self.sums.filter(|_| demand.count > 1) {
            for near in failing.clone().ones() {
                let addable = self.offered(group, near, far).filter(|offer| sums.may_add(offer.0));
                if addable.map(|(_, count)| u64::from(count)).sum::<u64>() >= demand.count.into() {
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
        memory.scratch = failing;
        has_failures
    }

    /// Counts, for each demand and member, the offers that answer it alone. When a pair leaves, the
    /// counters that rest on it go down, so each offer is taken back at most once for each demand.
    fn count_down(&self, Simulation { sets, failures }: &mut Simulation, groups: &[Group]) {
        let demands = self.demands;
        self.budget.spend(4 * demands.len().saturating_mul(self.offers.all.len()).min(1 << 29));
        let mut offers_to: Vec<Vec<&Offer>> = vec![Vec::new(); self.offers.members()];
        self.offers.all.iter().for_each(|offer| offers_to[offer.far].push(offer));
        let mut counters = Vec::with_capacity(demands.len());
        for (demand, &group) in demands.iter().zip(groups) {
            tally(|| sets[demand.at].ones().map(|near| self.offers.of(near).len()).sum());
            let mut counter = vec![0_u32; sets[demand.at].maximum().map_or(0, |last| last + 1)];
            for near in sets[demand.at].ones() {
                let offers = self.offered(group, near, &sets[demand.far]);
                counter[near] = offers.filter(|&(_, count)| count >= demand.count).count() as u32;
            }
            counters.push(counter);
        }

        let dependents = dependents(demands, sets.len());
        let mut drops = |index: usize, near: Member, sets: &mut Sets| {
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
                tally(|| dependents[node].len() * offers_to[far].len());
                for &index in &dependents[node] {
                    let Demand { at, count, .. } = demands[index];
                    for offer in &offers_to[far] {
                        if offer.group == groups[index] && sets[at].contains(offer.near) {
                            let counter = &mut counters[index][offer.near];
                            *counter -= u32::from(offer.count >= count);
                            if *counter == 0 {
                                fallen.extend(drops(index, offer.near, sets));
                            }
                        }
                    }
                }
            }
        }
    }

    /// Whether several offers from `near` into the set `far` answer a demand together.
    fn adds_up(&self, demand: &Demand, group: Group, near: Member, far: &FixedBitSet) -> bool {
        demand.count > 1
            && self.sums.is_some_and(|sums| sums.reach(demand.count, &mut self.offered(group, near, far)))
    }

    /// The far member and the count of each offer of a group from `near` into the set `far`.
    fn offered(&self, group: Group, near: Member, far: &FixedBitSet) -> impl Iterator<Item = (Member, u32)> {
        let offers =
            self.offers.of(near).iter().filter(move |offer| offer.group == group && far.contains(offer.far));
        offers.map(|offer| (offer.far, offer.count))
    }
}

/// What the sweeps remember.
#[derive(Default)]
struct Memory {
    answers: Answers,
    /// Whether a pair was kept because several offers might answer its demand together.
    has_open_sums: bool,
    /// A set to work in.
    scratch: FixedBitSet,
}

impl Simulation {
    /// The demand that made a pair leave. The pairs that could have answered it left earlier.
    pub fn failed_demand<'d>(
        &self,
        demands: &[Demand<'d>],
        node: NodeId,
        member: Member,
    ) -> Option<Demand<'d>> {
        let mut failures = demands.iter().zip(&self.failures);
        failures
            .find(|(demand, failed)| demand.at == node && failed.contains(member))
            .map(|(demand, _)| *demand)
    }
}

//! What answers a demand when patterns are compared with each other, indexed for the fixpoint.

use std::collections::BTreeMap;

use super::LabelKey;
use crate::pattern::{Demand, Direction};

/// With no more members than this, looking up offers one member at a time is always quick enough.
const SMALL: usize = 64;

/// A bit of the sets that are narrowed. The caller says which node or kind each stands for.
pub(crate) type Member = usize;

/// Offers with one label and direction share a group.
pub(super) type Group = u32;

/// The member `near` has `count` neighbours in the member `far`.
#[derive(Clone, Copy)]
pub(crate) struct Offer {
    pub near: Member,
    pub far: Member,
    pub count: u32,
    pub(super) group: Group,
}

#[derive(Default)]
pub(crate) struct Offers<'a> {
    /// In ascending order of `near`.
    pub all: Vec<Offer>,
    /// The offers of member `m` are `all[starts[m]..starts[m + 1]]`.
    starts: Vec<usize>,
    /// Each edge label's group for [`Direction::Out`]. The next is for [`Direction::In`].
    groups: BTreeMap<LabelKey<'a>, Group>,
    /// Whether each group is kept; `None` if all are.
    is_wanted: Option<Vec<bool>>,
    /// Each group's offers, as `near`, `far` and `count`. With few members it is left empty.
    by_group: Vec<Vec<[u32; 3]>>,
}

impl<'a> Offers<'a> {
    /// An empty list that keeps only the offers that could answer one of `demands`.
    pub fn for_demands(demands: &[Demand<'a>]) -> Self {
        let (mut offers, mut is_wanted) = (Self::default(), vec![false; 2 * demands.len()]);
        demands
            .iter()
            .for_each(|demand| is_wanted[offers.add_group(demand.label, demand.direction) as usize] = true);
        Self { is_wanted: Some(is_wanted), ..offers }
    }

    /// Adds an offer of `near`, which is no less than those before. `far` is called if it is kept.
    pub fn add(
        &mut self,
        near: Member,
        label: &'a str,
        direction: Direction,
        count: u32,
        far: impl FnOnce() -> Member,
    ) {
        let group = match &self.is_wanted {
            Some(is_wanted) => self.group(label, direction).filter(|&group| is_wanted[group as usize]),
            None => Some(self.add_group(label, direction)),
        };
        if let Some(group) = group {
            self.starts.resize(near + 1, self.all.len());
            self.all.push(Offer { near, far: far(), count, group });
        }
    }

    /// Makes the list ready to be read, once all offers of its `members` are added.
    pub fn index(&mut self, members: usize) {
        self.starts.resize(members + 1, self.all.len());
        if members > SMALL {
            self.by_group = vec![Vec::new(); 2 * self.groups.len()];
            for offer in &self.all {
                self.by_group[offer.group as usize].push([offer.near as u32, offer.far as u32, offer.count]);
            }
        }
    }

    /// The offers of `near` with the label and direction of `demand`.
    pub fn along(&self, near: Member, demand: &Demand) -> impl Iterator<Item = &Offer> {
        let group = self.group(demand.label, demand.direction);
        self.of(near).iter().filter(move |offer| Some(offer.group) == group)
    }

    pub(super) fn members(&self) -> usize {
        self.starts.len() - 1
    }

    fn add_group(&mut self, label: &'a str, direction: Direction) -> Group {
        let next = 2 * self.groups.len() as Group;
        *self.groups.entry(LabelKey::new(label)).or_insert(next) + direction as Group
    }

    pub(super) fn group(&self, label: &str, direction: Direction) -> Option<Group> {
        self.groups.get(&LabelKey::new(label)).map(|group| group + direction as Group)
    }

    /// The offers of a group, if they are indexed.
    pub(super) fn in_group(&self, group: Group) -> Option<&[[u32; 3]]> {
        self.by_group.get(group as usize).map(Vec::as_slice)
    }

    #[inline]
    pub(super) fn of(&self, near: Member) -> &[Offer] {
        &self.all[self.starts[near]..self.starts[near + 1]]
    }
}

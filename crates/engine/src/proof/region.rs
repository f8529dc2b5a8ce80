//! The part of the facts that a question can reach, indexed for simulation.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;

use super::facts::{Facts, KindId};
use crate::{Direction, Node, demand::Demand};

/// With no more places than this, looking up links one place at a time is always quick enough.
const SMALL: usize = 64;

/// Links with one label and direction share a group.
pub(super) type Group = u32;

/// A promise between two kinds of a region, which are given by their places in it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub near: usize,
    pub far: usize,
    pub count: u32,
    pub group: Group,
}

#[derive(Default)]
pub(super) struct Region<'a> {
    /// The kind at each place.
    pub kinds: Vec<KindId>,
    /// In ascending order of `near`.
    pub links: Vec<Link>,
    /// The links from place `p` are `links[starts[p]..starts[p + 1]]`.
    starts: Vec<usize>,
    /// Each edge label's group for [`Direction::Out`]. The next is for [`Direction::In`].
    groups: BTreeMap<&'a str, Group>,
    /// Each group's links, as `near`, `far` and `count`. A small region does without.
    by_group: Vec<Vec<[u32; 3]>>,
    /// The places of the kinds with each node label.
    labelled: BTreeMap<&'a str, FixedBitSet>,
}

impl<'a> Region<'a> {
    /// All of the facts. A kind's place is its id.
    pub fn whole(facts: &Facts<'a>) -> Self {
        Self::around(facts, 0..facts.kinds.len(), None, usize::MAX)
    }

    /// The distinct kinds `roots`, which take the first places, and the kinds within `radius`
    /// steps of them along promises that could answer one of `demands`.
    pub fn around(
        facts: &Facts<'a>,
        roots: impl IntoIterator<Item = KindId>,
        demands: Option<&[Demand<'a>]>,
        radius: usize,
    ) -> Self {
        let mut region = Self { kinds: roots.into_iter().collect(), starts: vec![0], ..Self::default() };
        let mut is_wanted = vec![false; 2 * demands.map_or(0, <[_]>::len)];
        for demand in demands.unwrap_or_default() {
            is_wanted[region.add_group(demand.label, demand.direction) as usize] = true;
        }
        // Only for kinds that are not at the place with their own number.
        let mut places = BTreeMap::new();
        places.extend(region.kinds.iter().copied().zip(0..).filter(|(kind, place)| kind != place));

        let mut level = 0..region.kinds.len();
        for _ in 0..radius {
            for near in level.clone() {
                for promise in &facts.kinds[region.kinds[near]].promises {
                    let group = match demands {
                        Some(_) => region
                            .group(promise.label, promise.direction)
                            .filter(|&group| is_wanted[group as usize]),
                        None => Some(region.add_group(promise.label, promise.direction)),
                    };
                    let Some(group) = group else { continue };
                    let far = if region.kinds.get(promise.far) == Some(&promise.far) {
                        promise.far
                    } else {
                        *places.entry(promise.far).or_insert_with(|| {
                            region.kinds.push(promise.far);
                            region.kinds.len() - 1
                        })
                    };
                    region.links.push(Link { near, far, count: promise.count, group });
                }
                region.starts.push(region.links.len());
            }
            level = level.end..region.kinds.len();
            if level.is_empty() {
                break;
            }
        }
        let size = region.kinds.len();
        region.starts.resize(size + 1, region.links.len());
        for (place, &kind) in region.kinds.iter().enumerate() {
            let label = facts.kinds[kind].label;
            region.labelled.entry(label).or_insert_with(|| FixedBitSet::with_capacity(size)).insert(place);
        }
        if size > SMALL {
            region.by_group = vec![Vec::new(); 2 * region.groups.len()];
            for link in &region.links {
                region.by_group[link.group as usize].push([link.near as u32, link.far as u32, link.count]);
            }
        }
        facts.budget.spend(2_000 + 30 * (size + region.links.len()));
        region
    }

    fn add_group(&mut self, label: &'a str, direction: Direction) -> Group {
        let next = 2 * self.groups.len() as Group;
        *self.groups.entry(label).or_insert(next) + direction as Group
    }

    /// The group of the links that could answer a demand with this label and direction.
    pub fn group(&self, label: &str, direction: Direction) -> Option<Group> {
        self.groups.get(label).map(|group| group + direction as Group)
    }

    /// The places from `first` on whose kinds imply the node's label and conditions.
    pub fn fitting(&self, facts: &Facts, node: &Node, first: usize) -> FixedBitSet {
        let Some(labelled) = self.labelled.get(node.label.as_str()) else {
            return FixedBitSet::with_capacity(self.kinds.len());
        };
        let mut set = labelled.clone();
        set.remove_range(..first);
        if !node.conditions.is_empty() {
            facts.budget.spend(30 * set.count_ones(..));
            for place in labelled.ones().skip_while(|&place| place < first) {
                set.set(place, facts.kinds[self.kinds[place]].unmet_condition(node).is_none());
            }
        }
        set
    }

    /// The links of a group, if they are indexed.
    pub fn links_in(&self, group: Group) -> Option<&[[u32; 3]]> {
        self.by_group.get(group as usize).map(Vec::as_slice)
    }

    /// The links that start at a place.
    #[inline]
    pub fn links_from(&self, near: usize) -> &[Link] {
        &self.links[self.starts[near]..self.starts[near + 1]]
    }
}

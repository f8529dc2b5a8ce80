//! The part of the facts that a question can reach, indexed for simulation.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;

use super::facts::{Facts, KindId};
use crate::{Direction, Node, demand::Demand};

/// A promise between two kinds of a region, which are given by their places in it.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub near: usize,
    pub far: usize,
    pub count: u32,
    /// Links with one label and direction share a group.
    pub group: usize,
}

#[derive(Default)]
pub(super) struct Region<'a> {
    /// The kind at each place.
    pub kinds: Vec<KindId>,
    groups: BTreeMap<(&'a str, Direction), usize>,
    /// Each group's links, in ascending order of `near`.
    by_group: Vec<Vec<Link>>,
    by_far: Vec<Vec<Link>>,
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
        demands: Option<&[Demand]>,
        radius: usize,
    ) -> Self {
        let wanted: Option<BTreeSet<_>> =
            demands.map(|all| all.iter().map(|demand| (demand.label, demand.direction)).collect());
        let mut region = Self { kinds: roots.into_iter().collect(), ..Self::default() };
        let mut places = BTreeMap::new();
        for (place, &kind) in region.kinds.iter().enumerate() {
            places.insert(kind, place);
        }
        let mut level = 0..region.kinds.len();
        for _ in 0..radius {
            for near in level.clone() {
                for promise in &facts.kinds[region.kinds[near]].promises {
                    let key = (promise.label, promise.direction);
                    if wanted.as_ref().is_some_and(|wanted| !wanted.contains(&key)) {
                        continue;
                    }
                    let far = *places.entry(promise.far).or_insert_with(|| {
                        region.kinds.push(promise.far);
                        region.kinds.len() - 1
                    });
                    let group = *region.groups.entry(key).or_insert_with(|| {
                        region.by_group.push(Vec::new());
                        region.by_group.len() - 1
                    });
                    region.by_group[group].push(Link { near, far, count: promise.count, group });
                }
            }
            level = level.end..region.kinds.len();
            if level.is_empty() {
                break;
            }
        }
        region.by_far = vec![Vec::new(); region.kinds.len()];
        for link in region.by_group.iter().flatten() {
            region.by_far[link.far].push(*link);
        }
        region
    }

    /// The places whose kinds imply the node's label and conditions.
    pub fn fitting(&self, facts: &Facts, node: &Node) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.kinds.len());
        set.extend((0..self.kinds.len()).filter(|&place| facts.kinds[self.kinds[place]].implies(node)));
        set
    }

    /// The links with the demand's label and direction.
    pub fn links_for(&self, demand: &Demand) -> &[Link] {
        self.groups.get(&(demand.label, demand.direction)).map_or(&[], |&group| &self.by_group[group])
    }

    /// The links that lead to a place.
    pub fn links_to(&self, far: usize) -> &[Link] {
        &self.by_far[far]
    }
}

/// Those of a group's links that start at `near`.
pub(super) fn links_from(group: &[Link], near: usize) -> &[Link] {
    &group[group.partition_point(|link| link.near < near)..group.partition_point(|link| link.near <= near)]
}

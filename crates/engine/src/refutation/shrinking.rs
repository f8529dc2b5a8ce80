//! Making a counterexample small enough to read.

use super::{vocabulary::Vocabulary, world::World};
use crate::{NodeIndex, attributes::Value};

/// A graph with no more nodes than this is taken in at a glance.
const READABLE_NODES: usize = 6;

/// Says whether worlds are still a counterexample, or `None` once the budget is spent.
pub(super) type Test<'t, 'a, const N: usize> = &'t mut dyn FnMut(&[World<'a>; N]) -> Option<bool>;

/// Removes nodes and edges, from all worlds or from one, until none can go. Then it drops the
/// attributes that play no part, and gives the others their plainest values.
pub(super) fn shrink<'a, const N: usize>(
    worlds: &mut [World<'a>; N],
    vocabulary: &'a Vocabulary<'a>,
    test: Test<'_, 'a, N>,
) {
    let mut shrinker = Shrinker { worlds, test };
    loop {
        let before = shrinker.size();
        if shrinker.round(vocabulary).is_none() || shrinker.size() == before {
            return;
        }
    }
}

struct Shrinker<'s, 'a, const N: usize> {
    worlds: &'s mut [World<'a>; N],
    test: Test<'s, 'a, N>,
}

impl<'a, const N: usize> Shrinker<'_, 'a, N> {
    fn size(&self) -> usize {
        self.worlds.iter().map(World::size).sum()
    }

    fn round(&mut self, vocabulary: &'a Vocabulary<'a>) -> Option<()> {
        self.remove_elements()?;
        self.merge_nodes()?;
        self.tidy_attributes(vocabulary)?;
        self.remove_elements()
    }

    /// Lets nodes with one label share a role. A small tree reads better than a tangle, so only
    /// larger graphs are merged, and never so that an edge becomes a loop.
    fn merge_nodes(&mut self) -> Option<()> {
        if self.worlds.iter().all(|world| world.present().count() <= READABLE_NODES) {
            return Some(());
        }
        let slots = self.worlds[0].nodes.len() as NodeIndex;
        for gone in (0..slots).rev() {
            for kept in 0..gone {
                let can_merge =
                    |world: &World| match (&world.nodes[gone as usize], &world.nodes[kept as usize]) {
                        (Some(a), Some(b)) if a.label == b.label => !world
                            .edges
                            .iter()
                            .any(|&(from, _, to)| (from.max(to), from.min(to)) == (gone, kept)),
                        (gone, _) => gone.is_none(),
                    };
                let exists = self.worlds.iter().any(|world| world.nodes[gone as usize].is_some());
                if exists && self.worlds.iter().all(can_merge) {
                    let mut merged = self.worlds.clone();
                    merged.iter_mut().for_each(|world| world.merge(gone, kept));
                    if (self.test)(&merged)? {
                        *self.worlds = merged;
                    }
                }
            }
        }
        Some(())
    }

    fn remove_elements(&mut self) -> Option<()> {
        let single = (0..N).map(|side| side..side + 1).filter(|_| N > 1);
        for sides in std::iter::once(0..N).chain(single) {
            let chosen = || self.worlds[sides.clone()].iter();
            let nodes = chosen().flat_map(World::present).map(|(index, _)| index).collect();
            self.remove_runs(nodes, |worlds, nodes| {
                worlds[sides.clone()].iter_mut().for_each(|world| world.remove_nodes(nodes))
            })?;
            let edges =
                self.worlds[sides.clone()].iter().flat_map(|world| world.edges.iter().copied()).collect();
            self.remove_runs(edges, |worlds, edges| {
                worlds[sides.clone()]
                    .iter_mut()
                    .for_each(|world| world.edges.retain(|edge| edges.binary_search(edge).is_err()));
            })?;
        }
        Some(())
    }

    /// Tries to remove runs of `items`, the newest first, halving their length down to one.
    fn remove_runs<T: Ord>(
        &mut self,
        mut items: Vec<T>,
        remove: impl Fn(&mut [World<'a>; N], &[T]),
    ) -> Option<()> {
        items.sort();
        items.dedup();
        let mut length = items.len().div_ceil(4);
        while length > 0 {
            let mut end = items.len();
            while end > 0 {
                let start = end.saturating_sub(length);
                let mut smaller = self.worlds.clone();
                remove(&mut smaller, &items[start..end]);
                if (self.test)(&smaller)? {
                    *self.worlds = smaller;
                    items.drain(start..end);
                }
                end = start;
            }
            length /= 2;
        }
        Some(())
    }

    fn tidy_attributes(&mut self, vocabulary: &'a Vocabulary<'a>) -> Option<()> {
        for node in 0..self.worlds[0].nodes.len() {
            let Some(label) = self.worlds.iter().find_map(|world| Some(world.nodes[node].as_ref()?.label))
            else {
                continue;
            };
            for choices in vocabulary.choices(label) {
                let mut working = Vec::new();
                for value in choices.values.iter().map(Some).chain([None]) {
                    let changed = self.with_value(node, choices.attribute, value);
                    if (self.test)(&changed)? {
                        working.push(changed);
                    }
                }
                let plays_no_part = working.len() == choices.values.len() + 1;
                *self.worlds = working.swap_remove(if plays_no_part { choices.values.len() } else { 0 });
            }
        }
        Some(())
    }

    fn with_value(&self, node: usize, attribute: &'a str, value: Option<&'a Value>) -> [World<'a>; N] {
        let mut worlds = self.worlds.clone();
        for specimen in worlds.iter_mut().filter_map(|world| world.nodes[node].as_mut()) {
            specimen.values.retain(|entry| entry.0 != attribute);
            specimen.values.extend(value.map(|value| (attribute, value)));
            specimen.values.sort_by_key(|entry| entry.0);
        }
        worlds
    }
}

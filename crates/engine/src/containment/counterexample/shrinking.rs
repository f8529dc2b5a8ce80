//! Making a counterexample small enough to read.

use std::collections::BTreeSet;
use std::ops::Range;

use super::draft::Draft;
use crate::graph::NodeIndex;
use crate::pattern::Domains;
use crate::pattern::attributes::Value;

/// A graph with no more nodes than this is taken in at a glance.
const READABLE_NODES: usize = 6;

/// Says whether drafts are still a counterexample, or `None` once the budget is spent.
pub(super) type Test<'t, 'a, const N: usize> = &'t mut dyn FnMut(&[Draft<'a>; N]) -> Option<bool>;

pub(super) struct Shrinker<'s, 'a, const N: usize> {
    pub drafts: &'s mut [Draft<'a>; N],
    pub test: Test<'s, 'a, N>,
}

impl<'a, const N: usize> Shrinker<'_, 'a, N> {
    fn size(&self) -> usize {
        self.drafts.iter().map(Draft::size).sum()
    }

    /// Changes some of the drafts if they stay a counterexample, and says whether it did.
    fn attempt(&mut self, sides: Range<usize>, change: impl Fn(&mut Draft<'a>)) -> Option<bool> {
        let mut changed = self.drafts.clone();
        changed[sides].iter_mut().for_each(change);
        let holds = (self.test)(&changed)?;
        if holds {
            *self.drafts = changed;
        }
        Some(holds)
    }

    /// Removes nodes and edges, from all drafts or from one, until none can go. Then it drops the
    /// attributes that play no part, and gives the others their plainest values. `None` if it was cut short.
    pub fn shrink(&mut self, domains: &'a Domains<'a>) -> Option<()> {
        let mut before = usize::MAX;
        while std::mem::replace(&mut before, self.size()) != self.size() {
            self.remove_elements()?;
            self.lower_multiplicities()?;
            self.merge_nodes()?;
            self.tidy_attributes(domains)?;
            self.remove_elements()?;
        }
        Some(())
    }

    /// Takes from each multiplicity, in all drafts or in one, in steps that halve.
    fn lower_multiplicities(&mut self) -> Option<()> {
        let edges: BTreeSet<_> = self.drafts.iter().flat_map(|draft| draft.times.keys().copied()).collect();
        for (sides, &edge) in
            Self::sides().flat_map(|sides| edges.iter().map(move |edge| (sides.clone(), edge)))
        {
            let spare =
                |drafts: &[Draft<'a>]| drafts.iter().map(|draft| draft.times(edge) - 1).min().unwrap_or(0);
            let mut step = spare(&self.drafts[sides.clone()]);
            while step > 0 {
                let lower = |draft: &mut Draft<'a>| _ = draft.times.insert(edge, draft.times(edge) - step);
                step = if self.attempt(sides.clone(), lower)? {
                    step.min(spare(&self.drafts[sides.clone()]))
                } else {
                    step / 2
                };
            }
        }
        Some(())
    }

    /// All the drafts, and then each alone.
    fn sides() -> impl Iterator<Item = Range<usize>> {
        std::iter::once(0..N).chain((0..N).map(|side| side..side + 1).filter(|_| N > 1))
    }

    /// Lets nodes with one label share a role. A small tree reads better than a tangle, so only
    /// larger graphs are merged, and never so that an edge becomes a loop.
    fn merge_nodes(&mut self) -> Option<()> {
        if self.drafts.iter().all(|draft| draft.present().count() <= READABLE_NODES) {
            return Some(());
        }
        let slots = self.drafts[0].nodes.len() as NodeIndex;
        for gone in (0..slots).rev() {
            for kept in 0..gone {
                let can_merge =
                    |draft: &Draft| match (&draft.nodes[gone as usize], &draft.nodes[kept as usize]) {
                        (Some(a), Some(b)) if a.label == b.label => !draft
                            .edges
                            .iter()
                            .any(|&(from, _, to)| (from.max(to), from.min(to)) == (gone, kept)),
                        (gone, _) => gone.is_none(),
                    };
                let exists = self.drafts.iter().any(|draft| draft.nodes[gone as usize].is_some());
                if exists && self.drafts.iter().all(can_merge) {
                    self.attempt(0..N, |draft| draft.merge(gone, kept))?;
                }
            }
        }
        Some(())
    }

    fn remove_elements(&mut self) -> Option<()> {
        for sides in Self::sides() {
            let chosen = || self.drafts[sides.clone()].iter();
            let nodes = chosen().flat_map(Draft::present).map(|(index, _)| index).collect();
            self.remove_runs(&sides, nodes, Draft::remove_nodes)?;
            let edges =
                self.drafts[sides.clone()].iter().flat_map(|draft| draft.edges.iter().copied()).collect();
            self.remove_runs(&sides, edges, |draft, edges| {
                draft.edges.retain(|edge| edges.binary_search(edge).is_err())
            })?;
        }
        Some(())
    }

    /// Tries to remove runs of `items`, the newest first, halving their length down to one.
    fn remove_runs<T: Ord>(
        &mut self,
        sides: &Range<usize>,
        mut items: Vec<T>,
        remove: fn(&mut Draft<'a>, &[T]),
    ) -> Option<()> {
        items.sort();
        items.dedup();
        let mut length = items.len().div_ceil(4);
        while length > 0 {
            let mut end = items.len();
            while end > 0 {
                let start = end.saturating_sub(length);
                if self.attempt(sides.clone(), |draft| remove(draft, &items[start..end]))? {
                    items.drain(start..end);
                }
                end = start;
            }
            length /= 2;
        }
        Some(())
    }

    fn tidy_attributes(&mut self, domains: &'a Domains<'a>) -> Option<()> {
        for node in 0..self.drafts[0].nodes.len() {
            let Some(label) = self.drafts.iter().find_map(|draft| Some(draft.nodes[node].as_ref()?.label))
            else {
                continue;
            };
            for domain in domains.of(label) {
                let mut working = Vec::new();
                for value in domain.values.iter().map(Some).chain([None]) {
                    let changed = self.with_value(node, domain.attribute, value);
                    if (self.test)(&changed)? {
                        working.push((value, changed));
                    }
                }
                // No value reads better than one of a type that no condition speaks of.
                let is_odd = working[0].0.is_some_and(|value| value.partial_cmp(&domain.values[0]).is_none());
                let is_dropped = working.len() == domain.values.len() + 1
                    || is_odd && working[working.len() - 1].0.is_none();
                *self.drafts = working.swap_remove(if is_dropped { working.len() - 1 } else { 0 }).1;
            }
        }
        Some(())
    }

    fn with_value(&self, node: usize, attribute: &'a str, value: Option<&'a Value>) -> [Draft<'a>; N] {
        let mut drafts = self.drafts.clone();
        for own in drafts.iter_mut().filter_map(|draft| draft.nodes[node].as_mut()) {
            own.values.retain(|entry| entry.0 != attribute);
            own.values.extend(value.map(|value| (attribute, value)));
            own.values.sort_by_key(|entry| entry.0);
        }
        drafts
    }
}

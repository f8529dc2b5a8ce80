//! Growing graphs that match a pattern, by meeting each demand with a new or a reused node.

use std::collections::{BTreeSet, VecDeque};

use fastrand::Rng;

use super::draft::{Draft, DraftNode};
use crate::graph::NodeIndex;
use crate::pattern::{ByNode, Direction, Domains, Node, NodeId, Pattern, Quantified, Sign, by_node};

/// Growth is given up beyond these sizes: such a graph could be neither shrunk nor read.
const MOST_NODES: usize = 5_000;
const MOST_EDGES: usize = 50_000;
const MOST_STEPS: u64 = 5_000_000;

/// Its random numbers are drawn as `u32`, so that they are the same on 32 and 64 bits.
pub(super) struct Grower<'a> {
    domains: &'a Domains<'a>,
    rng: Rng,
    pub draft: Draft<'a>,
    /// The work done so far, in nodes looked at.
    pub steps: u64,
    /// A pattern node's role is full once it has this many times the data nodes that its counts need.
    room: u32,
    /// The chances, in percent, of reusing a node that has the role, and one that only fits it.
    reuse_role: u32,
    reuse_any: u32,
}

impl<'a> Grower<'a> {
    /// The first attempts are the plainest, as those make the counterexamples that read best.
    pub fn new(domains: &'a Domains<'a>, attempt: u32) -> Self {
        let (rng, draft, room) = (Rng::with_seed(attempt.into()), Draft::default(), 1 + attempt % 2);
        let mut grower = Self { domains, rng, draft, steps: 0, room, reuse_role: 0, reuse_any: 0 };
        if attempt >= 16 {
            grower.room = grower.rng.u32(1..=3);
            grower.reuse_role = [0, 0, 30, 100][grower.below(4)];
            grower.reuse_any = [0, 0, 15, 50][grower.below(4)];
        }
        grower
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.rng.u32(..limit as u32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for index in 1..items.len() {
            items.swap(index, self.below(index + 1));
        }
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())])
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Adds a match of the core and of the positive predicates, with the given data node in the
    /// role of the given core node. `None` if that cannot be done.
    pub fn grow_pattern(&mut self, pattern: &'a Pattern, anchor: Option<(NodeId, NodeIndex)>) -> Option<()> {
        let anchor = match anchor {
            Some(anchor) => anchor,
            None => (NodeId(0), self.add(&pattern.core().nodes()[0])?),
        };
        let roles = self.grow(pattern.core(), &[anchor])?;
        self.support(pattern, &roles.raw)
    }

    /// Adds witnesses of the positive predicates for the data nodes in each core node's role.
    pub fn support(&mut self, pattern: &'a Pattern, roles: &[Vec<NodeIndex>]) -> Option<()> {
        for (_, predicate) in pattern.signed(Sign::Positive) {
            let foci: Vec<_> = roles[predicate.focus().0].iter().map(|&node| (NodeId::FOCUS, node)).collect();
            let share = if foci.len() > 4 || self.chance(self.reuse_role) { foci.len() } else { 1 };
            for foci in foci.chunks(share.max(1)) {
                self.grow(predicate.body(), foci)?;
            }
        }
        Some(())
    }

    /// Makes one random change: a match of some part of one of `patterns` is grown from a node
    /// that fits it, or two nodes with one label become one.
    pub fn vary(&mut self, patterns: &[&'a Pattern], may_merge: bool) -> Option<()> {
        let pattern = self.pick(patterns)?;
        let choice = self.below(pattern.predicates().len() + 1 + usize::from(may_merge));
        if let Some(predicate) = pattern.predicates().get(choice) {
            let role = NodeId(if self.chance(80) { 0 } else { self.below(predicate.body().nodes().len()) });
            if let Some(node) = self.any_fitting(&predicate.body()[role], |_| true) {
                self.grow(predicate.body(), &[(role, node)])?;
            }
        } else if choice == pattern.predicates().len() {
            let role = NodeId(self.below(pattern.core().nodes().len()));
            let anchor = self.any_fitting(&pattern.core()[role], |_| true);
            self.grow_pattern(pattern, anchor.map(|node| (role, node)))?;
        } else {
            let present: Vec<_> = self.draft.present().map(|(index, node)| (index, node.label)).collect();
            let (gone, label) = self.pick(&present)?;
            let alike: Vec<_> =
                present.into_iter().filter(|&other| other.0 != gone && other.1 == label).collect();
            if let Some((kept, _)) = self.pick(&alike) {
                self.draft.merge(gone, kept);
            }
        }
        Some(())
    }

    /// Grows `shape` from `anchors`, and returns the data nodes in each of its nodes' roles.
    fn grow(
        &mut self,
        shape: &'a Quantified,
        anchors: &[(NodeId, NodeIndex)],
    ) -> Option<ByNode<Vec<NodeIndex>>> {
        let demands_at = by_node(shape, &shape.demands());
        let (mut room, mut roles) = (shape.per_node(self.room), shape.per_node(Vec::new()));
        for edge in shape.edges() {
            room[edge.to] = room[edge.to].max(edge.count * self.room);
        }
        anchors.iter().for_each(|&(role, node)| roles[role].push(node));
        let mut pending: VecDeque<_> = anchors.iter().copied().collect();

        while let Some((role, near)) = pending.pop_front() {
            for demand in &demands_at[role] {
                let edge = |far| match demand.direction {
                    Direction::Out => (near, demand.label, far),
                    Direction::In => (far, demand.label, near),
                };
                let wanted = &shape[demand.far];
                self.steps += roles[demand.far].len() as u64 + u64::from(demand.count);
                if self.steps > MOST_STEPS
                    || self.draft.edges.len() > MOST_EDGES
                    || demand.count as usize > MOST_NODES
                {
                    return None;
                }
                let mut spare = roles[demand.far].clone();
                spare.retain(|&far| !self.draft.edges.contains(&edge(far)));
                for _ in roles[demand.far].len() - spare.len()..demand.count as usize {
                    let is_full = roles[demand.far].len() >= room[demand.far] as usize;
                    let far = if !spare.is_empty() && (is_full || self.chance(self.reuse_role)) {
                        spare.swap_remove(self.below(spare.len()))
                    } else {
                        let reused = self.chance(self.reuse_any).then(|| {
                            let taken: BTreeSet<_> = roles[demand.far].iter().collect();
                            self.any_fitting(wanted, |node| !taken.contains(&node))
                        });
                        let far = reused.flatten().or_else(|| self.add(wanted))?;
                        roles[demand.far].push(far);
                        pending.push_back((demand.far, far));
                        far
                    };
                    self.draft.edges.insert(edge(far));
                }
            }
        }
        Some(roles)
    }

    fn any_fitting(&mut self, wanted: &Node, allowed: impl Fn(NodeIndex) -> bool) -> Option<NodeIndex> {
        self.steps += self.draft.nodes.len() as u64;
        let fitting = self.draft.present().filter(|(index, node)| node.fits(wanted) && allowed(*index));
        self.pick(&fitting.map(|(index, _)| index).collect::<Vec<_>>())
    }

    fn add(&mut self, wanted: &'a Node) -> Option<NodeIndex> {
        if self.draft.nodes.len() == MOST_NODES {
            return None;
        }
        let mut values = Vec::new();
        for domain in self.domains.of(&wanted.label) {
            let conditions =
                || wanted.conditions.iter().filter(|condition| condition.attribute == domain.attribute);
            let options = domain.values.iter().map(Some).chain([None]);
            let allowed: Vec<_> =
                options.filter(|&value| conditions().all(|condition| condition.holds(value))).collect();
            values.extend(self.pick(&allowed)?.map(|value| (domain.attribute, value)));
        }
        self.draft.nodes.push(Some(DraftNode { label: &wanted.label, values }));
        Some(self.draft.nodes.len() as NodeIndex - 1)
    }
}

//! Facts(C): what is certain about a graph in which a pattern matches.

mod entailment;
mod reach;

use std::borrow::Cow;

use typed_index_collections::TiVec;

pub(super) use entailment::{Goal, excludes};
pub use entailment::{Never, never_matches};
pub(super) use reach::Reach;

use crate::fixpoint::Budget;
use crate::pattern::attributes::{Condition, implies_one, is_contradictory};
use crate::pattern::{
    ByNode, Demand, Direction, EdgeId, Node, NodeId, NodeRef, Part, Pattern, PredicateId, Quantified, Sign,
    by_node, id,
};

id!(KindId, "A kind of some [`Facts`].");

impl KindId {
    /// The kind of `node`, if this is the kind of its pattern's first node.
    pub fn after(self, node: NodeId) -> Self {
        Self(self.0 + node.0)
    }
}

/// Every node of some kind has `count` children, or a parent, of kind `far`.
#[derive(Clone, Copy)]
pub(super) struct Guarantee<'a> {
    pub label: &'a str,
    pub direction: Direction,
    pub count: u32,
    pub far: KindId,
}

impl<'a> Guarantee<'a> {
    fn new(Demand { label, direction, count, .. }: Demand<'a>, far: KindId) -> Self {
        Self { label, direction, count, far }
    }
}

/// A set of data nodes, known by what all of its members have. A subset gets a copy of what its superset has.
pub(super) struct Kind<'a> {
    pub label: &'a str,
    pub conditions: Cow<'a, [Condition]>,
    pub is_contradictory: bool,
    pub guarantees: Vec<Guarantee<'a>>,
    /// Predicates that no member satisfies, each with its id in its pattern.
    pub negatives: Vec<(PredicateId, &'a Quantified)>,
    /// The pattern node whose matches the members are.
    pub origin: NodeRef,
}

impl<'a> Kind<'a> {
    fn new(label: &'a str, conditions: Cow<'a, [Condition]>, origin: NodeRef) -> Self {
        let is_contradictory = is_contradictory(&conditions);
        Self { label, conditions, is_contradictory, guarantees: Vec::new(), negatives: Vec::new(), origin }
    }

    /// The first of a node's conditions that a member might fail.
    pub fn unmet_condition(&self, node: &Node) -> Option<usize> {
        node.conditions
            .iter()
            .position(|wanted| !self.is_contradictory && !implies_one(&self.conditions, wanted))
    }

    /// Whether every member has the node's label and meets its conditions.
    pub fn implies(&self, node: &Node) -> bool {
        self.label == node.label && self.unmet_condition(node).is_none()
    }
}

/// The kinds that one positive predicate adds, by its nodes.
pub(super) struct Attached {
    /// All matches of each node.
    pub free: ByNode<KindId>,
    /// If the predicate is a tree: the matches of each node that hang from the core node's.
    pub tied: ByNode<KindId>,
}

/// A graph of kinds. If the pattern matches at all, no kind is empty.
pub(super) struct Facts<'a> {
    pub kinds: TiVec<KindId, Kind<'a>>,
    /// Once it is spent, suppositions and sums show nothing. That can cost a proof, but never makes
    /// one wrong.
    pub budget: Budget,
}

impl<'a> Facts<'a> {
    pub fn new(budget: &Budget) -> Self {
        Self { kinds: TiVec::new(), budget: budget.clone() }
    }

    /// Adds a pattern. Returns the kind of its first core node, which the other core nodes follow
    /// in order, and what each positive predicate added.
    pub fn add_pattern(&mut self, pattern: &'a Pattern) -> (KindId, Vec<Option<Attached>>) {
        let first = self.add_copy(pattern.core(), Part::Core);
        let mut attached = Vec::new();
        for (id, predicate) in pattern.numbered_predicates() {
            let focus = first.after(predicate.focus());
            attached.push(match predicate.sign() {
                Sign::Positive => Some(self.attach(focus, predicate.body(), id.part())),
                Sign::Negative => {
                    self.kinds[focus].negatives.push((id, predicate.body()));
                    None
                }
            });
        }
        (first, attached)
    }

    /// Runs `reason` with one more kind: the nodes of all of `kinds` that also fit `node`.
    /// Whatever `reason` adds is taken away again.
    pub fn suppose<T>(
        &mut self,
        kinds: &[KindId],
        node: &'a Node,
        reason: impl FnOnce(&mut Self, KindId) -> T,
    ) -> T {
        let mut conditions = node.conditions.clone();
        for condition in kinds.iter().flat_map(|&kind| self.kinds[kind].conditions.iter()) {
            if !conditions.contains(condition) {
                conditions.push(condition.clone());
            }
        }
        let mut supposed = Kind::new(&node.label, conditions.into(), NodeRef(Part::Core, NodeId(0)));
        for &kind in kinds {
            supposed.guarantees.extend(&self.kinds[kind].guarantees);
            supposed.negatives.extend(&self.kinds[kind].negatives);
        }
        self.budget.spend(500 + 5 * (supposed.guarantees.len() + supposed.negatives.len()));
        self.budget.spend(supposed.conditions.len().saturating_pow(2).saturating_mul(5));
        let id = self.kinds.push_and_get_key(supposed);
        let result = reason(self, id);
        self.kinds.truncate(id.0);
        result
    }

    /// Records that every node of kind `focus` satisfies the predicate `body`.
    pub fn attach(&mut self, focus: KindId, body: &'a Quantified, part: Part) -> Attached {
        let first = self.add_copy(body, part);
        let inherited = self.kinds[first].guarantees.clone();
        self.kinds[focus].guarantees.extend(inherited);
        Attached {
            free: body.node_ids().map(|node| first.after(node)).collect(),
            tied: self.tie(focus, body, first),
        }
    }

    /// Adds a kind for each node of `shape`, in order, and returns the first.
    fn add_copy(&mut self, shape: &'a Quantified, part: Part) -> KindId {
        let first = self.kinds.next_key();
        self.budget.spend(300 * shape.size());
        for (index, node) in shape.numbered_nodes() {
            self.kinds.push(Kind::new(&node.label, Cow::Borrowed(&node.conditions), NodeRef(part, index)));
        }
        for demand in shape.demands() {
            self.kinds[first.after(demand.at)]
                .guarantees
                .push(Guarantee::new(demand, first.after(demand.far)));
        }
        first
    }

    /// Unfolds `body` from `focus` into a tree, with one kind for each path that repeats no node
    /// but its last. That covers every spanning tree at once, so the order of the edges does not
    /// matter. Where cycles make the paths too many, it stops after a whole level.
    fn tie(&mut self, focus: KindId, body: &'a Quantified, first_free: KindId) -> ByNode<KindId> {
        struct Path {
            kind: KindId,
            node: NodeId,
            /// The index of the path that is one edge shorter, and that edge.
            step: Option<(usize, EdgeId)>,
        }

        let demands_at = by_node(body, &body.demands());
        let is_tree = body.edges().len() < body.nodes().len();
        // A path costs as many guarantees as its kind inherits. A tree costs at most twice its edges, so
        // it is always unfolded whole.
        let mut budget = 1024 + 4 * body.edges().len();
        let mut paths = vec![Path { kind: focus, node: NodeId::FOCUS, step: None }];
        let mut level = 0..1;
        'unfolding: while !level.is_empty() {
            let mut extensions = Vec::new();
            for index in level {
                let Path { node, step, .. } = paths[index];
                let mut earlier = std::iter::successors(step, |&(shorter, _)| paths[shorter].step);
                if is_tree || earlier.all(|(shorter, _)| paths[shorter].node != node) {
                    let onward = demands_at[node]
                        .iter()
                        .copied()
                        .filter(|demand| step.is_none_or(|(_, edge)| edge != demand.edge));
                    for demand in onward {
                        let Some(left) = budget.checked_sub(demands_at[demand.far].len()) else {
                            break 'unfolding;
                        };
                        budget = left;
                        extensions.push((index, demand));
                    }
                }
            }

            level = paths.len()..paths.len() + extensions.len();
            for (shorter, demand) in extensions {
                let (near, far) = (paths[shorter].kind, self.kinds.next_key());
                let free = &self.kinds[first_free.after(demand.far)];
                let mut kind = Kind::new(free.label, free.conditions.clone(), free.origin);
                kind.guarantees.push(Guarantee {
                    count: 1,
                    direction: demand.direction.reversed(),
                    ..Guarantee::new(demand, near)
                });
                kind.guarantees.extend(&free.guarantees);
                self.kinds.push(kind);
                self.kinds[near].guarantees.push(Guarantee::new(demand, far));
                paths.push(Path { kind: far, node: demand.far, step: Some((shorter, demand.edge)) });
            }
        }

        let mut tied = body.per_node(focus);
        for path in paths.iter().rev() {
            tied[path.node] = path.kind;
        }
        tied
    }
}

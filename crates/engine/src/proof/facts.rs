//! Facts(C): what is certain about a graph in which a pattern matches.

use std::borrow::Cow;

use crate::{
    Direction, Node, NodeRef, Part, Pattern, Quantified, Sign,
    attributes::{Condition, implies_one, is_contradictory},
    budget::Budget,
};

/// The index of a kind in its [`Facts`].
pub(super) type KindId = usize;

/// Every node of some kind has `count` children, or a parent, of kind `far`.
#[derive(Clone, Copy)]
pub(super) struct Promise<'a> {
    pub label: &'a str,
    pub direction: Direction,
    pub count: u32,
    pub far: KindId,
}

/// A set of data nodes, known by what all of its members have. Inheritance is by copying.
pub(super) struct Kind<'a> {
    pub label: &'a str,
    pub conditions: Cow<'a, [Condition]>,
    pub is_contradictory: bool,
    pub promises: Vec<Promise<'a>>,
    /// Predicates that no member satisfies, each with its index in its pattern.
    pub negatives: Vec<(usize, &'a Quantified)>,
    /// The pattern node whose matches the members are.
    pub origin: NodeRef,
}

impl<'a> Kind<'a> {
    fn new(label: &'a str, conditions: Cow<'a, [Condition]>, origin: NodeRef) -> Self {
        let is_contradictory = is_contradictory(&conditions);
        Self { label, conditions, is_contradictory, promises: Vec::new(), negatives: Vec::new(), origin }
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
    pub free: Vec<KindId>,
    /// If the predicate is a tree: the matches of each node that hang from the core node's.
    pub tied: Vec<KindId>,
}

/// A graph of kinds. If the pattern matches at all, no kind is empty.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub kinds: Vec<Kind<'a>>,
    /// Once it is spent, suppositions and sums show nothing. That can cost a proof, but never makes
    /// one wrong.
    pub budget: Budget,
}

impl<'a> Facts<'a> {
    /// Adds a pattern. Returns the kind of its first core node, which the other core nodes follow
    /// in order, and what each positive predicate added.
    pub fn add_pattern(&mut self, pattern: &'a Pattern) -> (KindId, Vec<Option<Attached>>) {
        let first = self.add_copy(pattern.core(), Part::Core);
        let mut attached = Vec::new();
        for (index, predicate) in pattern.predicates().iter().enumerate() {
            let focus = first + predicate.focus();
            attached.push(match predicate.sign() {
                Sign::Positive => Some(self.attach(focus, predicate.body(), Part::Predicate(index))),
                Sign::Negative => {
                    self.kinds[focus].negatives.push((index, predicate.body()));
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
        let mut supposed = Kind::new(&node.label, conditions.into(), NodeRef(Part::Core, 0));
        for &kind in kinds {
            supposed.promises.extend(&self.kinds[kind].promises);
            supposed.negatives.extend(&self.kinds[kind].negatives);
        }
        self.budget.spend(500 + 5 * (supposed.promises.len() + supposed.negatives.len()));
        self.budget.spend(supposed.conditions.len().saturating_pow(2).saturating_mul(5));
        let id = self.kinds.len();
        self.kinds.push(supposed);
        let result = reason(self, id);
        self.kinds.truncate(id);
        result
    }

    /// Records that every node of kind `focus` satisfies the predicate `body`.
    pub fn attach(&mut self, focus: KindId, body: &'a Quantified, part: Part) -> Attached {
        let first = self.add_copy(body, part);
        let inherited = self.kinds[first].promises.clone();
        self.kinds[focus].promises.extend(inherited);
        Attached { free: (first..first + body.nodes().len()).collect(), tied: self.tie(focus, body, first) }
    }

    /// Adds a kind for each node of `shape`, in order, and returns the first.
    pub fn add_copy(&mut self, shape: &'a Quantified, part: Part) -> KindId {
        let first = self.kinds.len();
        self.budget.spend(300 * shape.size());
        for (index, node) in shape.nodes().iter().enumerate() {
            self.kinds.push(Kind::new(&node.label, Cow::Borrowed(&node.conditions), NodeRef(part, index)));
        }
        for demand in shape.demands() {
            let promise = Promise {
                label: demand.label,
                direction: demand.direction,
                count: demand.count,
                far: first + demand.far,
            };
            self.kinds[first + demand.at].promises.push(promise);
        }
        first
    }

    /// Unfolds `body` from `focus` into a tree, with one kind for each path that repeats no node
    /// but its last. That covers every spanning tree at once, so the order of the edges does not
    /// matter. Where cycles make the paths too many, it stops after a whole level.
    fn tie(&mut self, focus: KindId, body: &'a Quantified, first_free: KindId) -> Vec<KindId> {
        struct Path {
            kind: KindId,
            node: usize,
            /// The index of the path that is one edge shorter, and that edge.
            step: Option<(usize, usize)>,
        }

        let demands = body.demands();
        let demands_at = crate::demand::grouped(&demands, body.nodes().len(), |demand| demand.at);
        let is_tree = body.edges().len() < body.nodes().len();
        // A path costs the promises that its kind inherits. A tree never spends more than half.
        let mut budget = 1024 + 4 * body.edges().len();
        let mut paths = vec![Path { kind: focus, node: 0, step: None }];
        let mut level = 0..1;
        'unfolding: while !level.is_empty() {
            let mut extensions = Vec::new();
            for index in level {
                let Path { node, step, .. } = paths[index];
                let mut earlier = std::iter::successors(step, |&(shorter, _)| paths[shorter].step);
                if is_tree || earlier.all(|(shorter, _)| paths[shorter].node != node) {
                    let onward = demands_at[node].iter().map(|&demand| demands[demand]);
                    let onward = onward.filter(|demand| step.is_none_or(|(_, edge)| edge != demand.edge));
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
                let (near, far) = (paths[shorter].kind, self.kinds.len());
                let twin = &self.kinds[first_free + demand.far];
                let mut kind = Kind::new(twin.label, twin.conditions.clone(), twin.origin);
                kind.promises.push(Promise {
                    label: demand.label,
                    direction: demand.direction.reversed(),
                    count: 1,
                    far: near,
                });
                kind.promises.extend(&twin.promises);
                self.kinds.push(kind);
                self.kinds[near].promises.push(Promise {
                    label: demand.label,
                    direction: demand.direction,
                    count: demand.count,
                    far,
                });
                paths.push(Path { kind: far, node: demand.far, step: Some((shorter, demand.edge)) });
            }
        }

        let mut tied = vec![focus; body.nodes().len()];
        for path in paths.iter().rev() {
            tied[path.node] = path.kind;
        }
        tied
    }
}

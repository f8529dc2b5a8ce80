//! Statements about one data node. Each is kept once, so that equal statements have one number.

use std::collections::{BTreeSet, HashMap};
use std::ops::Not;

use crate::pattern::attributes::Condition;
use crate::pattern::{Direction, NodeRef};

/// A statement about the nodes of one label, or its negation. The lowest bit is the sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Formula(usize);

impl Formula {
    /// The same for a statement and its negation.
    pub fn index(self) -> usize {
        self.0 / 2
    }

    pub fn is_positive(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// Without its sign.
    pub fn atom(self) -> Self {
        Self(self.0 & !1)
    }

    /// Itself if `holds`, and otherwise its negation.
    pub fn signed(self, holds: bool) -> Self {
        if holds { self } else { !self }
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The graphs that formulas speak of. A layer is one of them, numbered 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layers {
    /// One graph.
    Single,
    /// Two graphs laid over each other, on which the views return the same.
    Twins,
    /// One graph, and as layer 1 those of its edges that the views return.
    Stored,
}

/// At least `count` neighbours in one layer satisfy `far`. Parents are not counted, so for them it is 1.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Neighbours<'a> {
    pub direction: Direction,
    pub edge: &'a str,
    pub layer: usize,
    pub count: u32,
    pub far: Formula,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Definition<'a> {
    All(Vec<Formula>),
    Passes(&'a Condition),
    /// The node is in this one of the [`Layers::Twins`].
    InLayer(usize),
    Neighbours(Neighbours<'a>),
    /// The node matches this node of this [`Kernel`].
    Kernel(usize, usize),
}

/// What is left of a shape once its leaves are folded in. Its matches are a greatest fixpoint.
#[derive(Clone, PartialEq)]
pub(super) struct Kernel<'a> {
    pub layer: usize,
    /// For each node, what it asks apart from the kernel's edges.
    pub bases: Vec<Formula>,
    /// Source, label, target and count.
    pub edges: Vec<(usize, &'a str, usize, u32)>,
}

/// One node of a kernel.
#[derive(Clone, Copy)]
pub(super) struct Recursion {
    pub matches: Formula,
    /// What `matches` is equivalent to: one sweep of the fixpoint.
    pub body: Formula,
    /// The first pattern that has the kernel, with the query as 0, and the node there.
    pub origin: (usize, NodeRef),
}

pub(super) struct Logic<'a> {
    pub layers: Layers,
    pub kernels: Vec<(Kernel<'a>, Vec<Recursion>)>,
    entries: Vec<(&'a str, Definition<'a>)>,
    /// For each entry, how many simple statements it has when it is written out.
    sizes: Vec<usize>,
    numbers: HashMap<(&'a str, Definition<'a>), Formula>,
}

impl<'a> Logic<'a> {
    pub fn new(layers: Layers) -> Self {
        Self { layers, kernels: Vec::new(), entries: Vec::new(), sizes: Vec::new(), numbers: HashMap::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn label(&self, formula: Formula) -> &'a str {
        self.entries[formula.index()].0
    }

    pub fn size(&self, formula: Formula) -> usize {
        self.sizes[formula.index()]
    }

    pub fn definition(&self, formula: Formula) -> &Definition<'a> {
        &self.entries[formula.index()].1
    }

    /// What a formula that is known to be about neighbours asks of them.
    pub fn demand(&self, formula: Formula) -> Neighbours<'a> {
        let Definition::Neighbours(neighbours) = self.definition(formula) else {
            unreachable!("only such formulas are listed under a role")
        };
        *neighbours
    }

    pub fn define(&mut self, label: &'a str, definition: Definition<'a>) -> Formula {
        *self.numbers.entry((label, definition)).or_insert_with_key(|entry| {
            self.sizes.push(match &entry.1 {
                Definition::All(parts) => {
                    parts.iter().map(|part| self.sizes[part.index()]).fold(0, usize::saturating_add)
                }
                Definition::Neighbours(neighbours) => self.sizes[neighbours.far.index()].saturating_add(1),
                _ => 1,
            });
            self.entries.push(entry.clone());
            Formula(2 * (self.entries.len() - 1))
        })
    }

    /// The parts of a conjunction, or else the formula alone.
    pub fn conjuncts(&self, formula: Formula) -> Vec<Formula> {
        match self.definition(formula) {
            Definition::All(parts) if formula.is_positive() => parts.clone(),
            _ => vec![formula],
        }
    }

    pub fn all(&mut self, label: &'a str, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts: Vec<_> = parts.into_iter().flat_map(|part| self.conjuncts(part)).collect();
        parts.sort_unstable();
        parts.dedup();
        if let [only] = parts[..] { only } else { self.define(label, Definition::All(parts)) }
    }

    pub fn any(&mut self, label: &'a str, parts: impl IntoIterator<Item = Formula>) -> Formula {
        !self.all(label, parts.into_iter().map(Not::not))
    }

    /// One sweep of a kernel's fixpoint: what remains of the `sets`, one for each of its nodes.
    pub fn sweep(&mut self, kernel: &Kernel<'a>, sets: &[Formula]) -> Vec<Formula> {
        let mut parts: Vec<_> = kernel.bases.iter().map(|&base| vec![base]).collect();
        for &(from, edge, to, count) in &kernel.edges {
            for (at, far, direction, count) in
                [(from, to, Direction::Out, count), (to, from, Direction::In, 1)]
            {
                let demand = Neighbours { direction, edge, layer: kernel.layer, count, far: sets[far] };
                parts[at].push(self.define(self.label(sets[at]), Definition::Neighbours(demand)));
            }
        }
        parts.into_iter().map(|parts| self.all(self.label(parts[0]), parts)).collect()
    }

    /// Some formulas and all that they are made of, without signs. Parts come first, except in kernels.
    pub fn closure(&self, formulas: impl IntoIterator<Item = Formula>) -> BTreeSet<Formula> {
        let (mut pending, mut seen): (Vec<_>, _) = (formulas.into_iter().collect(), BTreeSet::new());
        while let Some(formula) = pending.pop() {
            if seen.insert(formula.atom()) {
                match *self.definition(formula) {
                    Definition::All(ref parts) => pending.extend(parts),
                    Definition::Neighbours(neighbours) => pending.push(neighbours.far),
                    Definition::Kernel(kernel, node) => pending.push(self.kernels[kernel].1[node].body),
                    Definition::Passes(_) | Definition::InLayer(_) => {}
                }
            }
        }
        seen
    }
}

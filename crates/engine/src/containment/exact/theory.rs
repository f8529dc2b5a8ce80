//! The clauses that hold of every node of a label, and of the two ends of every edge.

use std::collections::BTreeMap;
use std::ops::Not;

use super::formula::{Definition, Formula, Layers, Logic};
use crate::pattern::Direction;

/// The labels of an edge's source, of the edge, and of its target.
pub(super) type Role<'a> = [&'a str; 3];

/// Whether an edge is in each layer.
pub(super) type Presence = [bool; 2];

/// A statement about one edge. A statement about one node alone is made of the parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Term {
    Parent(Formula),
    Child(Formula),
    /// Whether it is in a layer.
    InLayer(usize, bool),
    /// It counts towards this formula about children. If that is negated, it does not.
    Counts(Formula),
    /// Whether the parent satisfies one formula and the child another.
    Joins(Formula, Formula, bool),
}

impl Term {
    pub fn formulas(self) -> impl Iterator<Item = Formula> {
        let formulas = match self {
            Self::Parent(formula) | Self::Child(formula) | Self::Counts(formula) => [Some(formula), None],
            Self::Joins(parent, child, _) => [Some(parent), Some(child)],
            Self::InLayer(..) => [None, None],
        };
        formulas.into_iter().flatten()
    }
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Parent(formula) => Self::Parent(!formula),
            Self::Child(formula) => Self::Child(!formula),
            Self::InLayer(layer, holds) => Self::InLayer(layer, !holds),
            Self::Counts(formula) => Self::Counts(!formula),
            Self::Joins(parent, child, holds) => Self::Joins(parent, child, !holds),
        }
    }
}

/// What a search may assume.
#[derive(Clone, Default)]
pub(super) struct Axioms<'a> {
    /// Each holds of every node of its label.
    pub clauses: Vec<Vec<Formula>>,
    /// The core edges of the views, by the formulas of their ends.
    pub returned: Vec<(Role<'a>, [Formula; 2])>,
}

/// What is known of the edges of one role.
#[derive(Default)]
pub(super) struct Edges {
    /// The formulas that count such children, and those that ask for such a parent.
    pub counts: Vec<Formula>,
    pub parents: Vec<Formula>,
    pub clauses: Vec<Vec<Term>>,
    /// The formulas of the parent that bear on the child, and those of the child that bear on the parent.
    pub interface: [Vec<Formula>; 2],
}

pub(super) struct Theory<'a> {
    /// By label, without signs.
    pub formulas: BTreeMap<&'a str, Vec<Formula>>,
    /// Those about one node, apart from the definitions of its formulas.
    pub clauses: Vec<Vec<Formula>>,
    pub roles: BTreeMap<Role<'a>, Edges>,
}

impl<'a> Theory<'a> {
    /// The theory of the formulas that `asked` and `axioms` are made of.
    pub fn new(logic: &Logic<'a>, axioms: &Axioms<'a>, asked: impl IntoIterator<Item = Formula>) -> Self {
        let assumed = axioms.clauses.iter().flatten().chain(axioms.returned.iter().flat_map(|edge| &edge.1));
        let mut theory =
            Self { formulas: BTreeMap::new(), clauses: axioms.clauses.clone(), roles: BTreeMap::new() };
        let mut in_layer = BTreeMap::new();
        for formula in logic.closure(asked.into_iter().chain(assumed.copied())) {
            let label = logic.label(formula);
            theory.formulas.entry(label).or_default().push(formula);
            match *logic.definition(formula) {
                Definition::InLayer(layer) => drop(in_layer.insert((label, layer), formula)),
                Definition::Neighbours(neighbours) => {
                    let far = logic.label(neighbours.far);
                    match neighbours.direction {
                        Direction::Out => theory.edges([label, neighbours.edge, far]).counts.push(formula),
                        Direction::In => theory.edges([far, neighbours.edge, label]).parents.push(formula),
                    }
                }
                _ => {}
            }
        }
        for (role, edges) in &mut theory.roles {
            edges.link(logic, &mut theory.clauses);
            let returned = axioms.returned.iter().filter(|edge| edge.0 == *role).map(|edge| edge.1);
            edges.place(logic.layers, &returned.collect::<Vec<_>>());
            for (layer, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                if let Some(&present) = in_layer.get(&(role[2 * end], layer)) {
                    let at = [Term::Parent, Term::Child][end];
                    edges.clauses.push(vec![Term::InLayer(layer, false), at(present)]);
                    edges.interface[end].push(present);
                }
            }
        }
        theory
    }

    fn edges(&mut self, role: Role<'a>) -> &mut Edges {
        self.roles.entry(role).or_default()
    }
}

impl Edges {
    /// A child is a witness for its parent, and a parent for its child. A greater count implies a lesser.
    fn link(&mut self, logic: &Logic, node_clauses: &mut Vec<Vec<Formula>>) {
        let described = |&formula: &Formula| (formula, logic.demand(formula));
        for (formula, own) in self.counts.iter().map(described) {
            self.interface[1].push(own.far);
            if own.count == 1 {
                self.clauses.push(vec![Term::Counts(!formula), Term::Parent(formula)]);
            }
            for (lesser, other) in self.counts.iter().map(described) {
                if (other.layer, other.far) == (own.layer, own.far) && other.count < own.count {
                    node_clauses.push(vec![!formula, lesser]);
                }
            }
        }
        for (formula, own) in self.parents.iter().map(described) {
            self.interface[0].push(own.far);
            self.clauses.push(vec![
                Term::InLayer(own.layer, false),
                Term::Parent(!own.far),
                Term::Child(formula),
            ]);
        }
    }

    /// Which layers an edge is in. One that a view returns is in both.
    fn place(&mut self, layers: Layers, returned: &[[Formula; 2]]) {
        let [first, second] = [0, 1].map(|layer| Term::InLayer(layer, true));
        let is_returned = returned.iter().map(|&[parent, child]| Term::Joins(parent, child, true));
        self.clauses.extend(match layers {
            Layers::Single => vec![vec![first], vec![!second]],
            Layers::Twins => vec![vec![first, second]],
            Layers::Stored => vec![vec![first], is_returned.clone().chain([!second]).collect()],
        });
        self.clauses.extend(is_returned.flat_map(|term| [vec![!term, first], vec![!term, second]]));
        for ends in returned {
            self.interface.iter_mut().zip(ends).for_each(|(interface, &end)| interface.push(end));
        }
    }
}

//! Definition 5 as formulas: for each node of a pattern, the statement that a data node matches it.

use super::formula::{Definition, Formula, Kernel, Layers, Logic, Neighbours, Recursion};
use crate::pattern::{ByNode, Demand, Direction, Node, NodeId, NodeRef, Part, Pattern, Quantified, Sign};

/// A core or a predicate, as formulas.
pub(super) struct Shape {
    pub matches: ByNode<Formula>,
    pub kernel: Option<usize>,
}

/// A pattern in one layer, as formulas.
pub(super) struct Translation<'a> {
    pub pattern: &'a Pattern,
    pub core: Shape,
    pub predicates: Vec<Shape>,
}

impl<'a> Translation<'a> {
    /// `number` is 0 for the query, and counts the views from 1.
    pub fn new(logic: &mut Logic<'a>, pattern: &'a Pattern, number: usize, layer: usize) -> Self {
        let mut translator = Translator { logic, number, layer };
        let (mut bases, mut predicates) = (translator.fits(pattern.core()), Vec::new());
        for (id, predicate) in pattern.numbered_predicates() {
            let inner = translator.fits(predicate.body());
            let shape = translator.shape(id.part(), predicate.body(), inner);
            let holds = shape.matches[NodeId::FOCUS].signed(predicate.sign() == Sign::Positive);
            translator.add(&mut bases[predicate.focus()], holds);
            predicates.push(shape);
        }
        Self { pattern, core: translator.shape(Part::Core, pattern.core(), bases), predicates }
    }

    /// The predicates and then the core, each with whether more matches of it give the pattern more.
    pub fn shapes(&self) -> impl Iterator<Item = (&Shape, bool)> {
        let signs = self.pattern.predicates().iter().map(|predicate| predicate.sign() == Sign::Positive);
        self.predicates.iter().zip(signs).chain([(&self.core, true)])
    }
}

struct Translator<'l, 'a> {
    logic: &'l mut Logic<'a>,
    number: usize,
    layer: usize,
}

impl<'a> Translator<'_, 'a> {
    fn fits(&mut self, shape: &'a Quantified) -> ByNode<Formula> {
        let in_layer = (self.logic.layers == Layers::Twins).then_some(Definition::InLayer(self.layer));
        let fit = |Node { label, conditions, .. }: &'a Node| {
            let parts = conditions.iter().map(Definition::Passes).chain(in_layer.clone());
            let parts: Vec<_> = parts.map(|part| self.logic.define(label, part)).collect();
            self.logic.all(label, parts)
        };
        shape.nodes().iter().map(fit).collect()
    }

    fn add(&mut self, whole: &mut Formula, part: Formula) {
        *whole = self.logic.all(self.logic.label(part), [*whole, part]);
    }

    fn demand(&mut self, sets: &mut ByNode<Formula>, demand: Demand<'a>) {
        let Demand { at, far, label: edge, direction, count, .. } = demand;
        let neighbours = Neighbours { direction, edge, layer: self.layer, count, far: sets[far] };
        let part = self.logic.define(self.logic.label(sets[at]), Definition::Neighbours(neighbours));
        self.add(&mut sets[at], part);
    }

    /// Folds leaves into their neighbours, solves what is left, and unfolds the leaves again. A leaf that
    /// counts its children cannot be folded, since they must all match.
    fn shape(&mut self, part: Part, shape: &'a Quantified, mut sets: ByNode<Formula>) -> Shape {
        let mut degrees: ByNode<usize> = shape.incident_edges().iter().map(Vec::len).collect();
        let (mut left, mut folded): (Vec<_>, _) = (shape.edge_ids().collect(), Vec::new());
        loop {
            let demands = left
                .iter()
                .rev()
                .flat_map(|&edge| [Direction::Out, Direction::In].map(|way| shape.demand(edge, way)));
            let mut leaves = demands.filter(|demand| degrees[demand.far] == 1);
            let Some(leaf) =
                leaves.find(|leaf| leaf.direction == Direction::Out || shape[leaf.edge].count == 1)
            else {
                break;
            };
            left.retain(|&edge| edge != leaf.edge);
            [leaf.at, leaf.far].into_iter().for_each(|end| degrees[end] -= 1);
            self.demand(&mut sets, leaf);
            folded.push(leaf);
        }
        let kernel = (!left.is_empty()).then(|| {
            let nodes: Vec<_> = shape.node_ids().filter(|&node| degrees[node] > 0).collect();
            let place = |node| nodes.partition_point(|&other| other < node);
            let edges = left.iter().map(|&edge| &shape[edge]);
            let edges = edges.map(|edge| (place(edge.from), edge.label.as_str(), place(edge.to), edge.count));
            let bases = nodes.iter().map(|&node| sets[node]).collect();
            let index =
                self.kernel(Kernel { layer: self.layer, bases, edges: edges.collect() }, part, &nodes);
            nodes.iter().zip(&self.logic.kernels[index].1).for_each(|(&node, own)| sets[node] = own.matches);
            index
        });
        for leaf in folded.iter().rev() {
            self.demand(&mut sets, shape.demand(leaf.edge, leaf.direction.reversed()));
        }
        Shape { matches: sets, kernel }
    }

    fn kernel(&mut self, kernel: Kernel<'a>, part: Part, nodes: &[NodeId]) -> usize {
        let logic = &mut *self.logic;
        logic.kernels.iter().position(|other| other.0 == kernel).unwrap_or_else(|| {
            let index = logic.kernels.len();
            let define = |(node, &base)| logic.define(logic.label(base), Definition::Kernel(index, node));
            let sets: Vec<_> = kernel.bases.iter().enumerate().map(define).collect();
            let recursions = logic.sweep(&kernel, &sets).into_iter().zip(sets).zip(nodes).map(
                |((body, matches), &node)| Recursion {
                    matches,
                    body,
                    origin: (self.number, NodeRef(part, node)),
                },
            );
            let recursions = recursions.collect();
            logic.kernels.push((kernel, recursions));
            index
        })
    }
}

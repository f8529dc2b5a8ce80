//! Formulas about one node, and the formula for the matches of each node of a pattern.
//!
//! The matches of a shape are the greatest sets, one for each node, whose members have the node's label and
//! conditions, enough children in the set at the end of each edge, and a parent in the set at the start of each.

use std::collections::{BTreeSet, HashMap};

use subsume_engine::attributes::Condition;
use subsume_engine::{Edge, Node, Pattern, Quantified, Sign};

/// Numbered from 1. A negative number is a negation.
pub type Formula = i32;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Meaning {
    All(BTreeSet<Formula>),
    Passes(Condition),
    InGraph(usize),
    Children {
        edge: String,
        graph: usize,
        count: u32,
        far: Formula,
    },
    Parent {
        edge: String,
        graph: usize,
        far: Formula,
    },
    /// It is in the greatest fixpoint of this kernel, at this node.
    Kernel(usize, usize),
}

/// A shape that has no leaf left to fold in. `bases` says what each node asks apart from `edges`.
#[derive(Clone, PartialEq)]
pub struct Kernel {
    graph: usize,
    bases: Vec<Formula>,
    edges: Vec<Edge>,
}

#[derive(Default)]
pub struct Logic {
    /// 1, or 2 for two graphs laid over each other.
    pub graphs: usize,
    /// The label and the meaning of each formula.
    pub formulas: Vec<(String, Meaning)>,
    /// Each with the formulas for its matches, and for what one sweep leaves of those.
    pub kernels: Vec<(Kernel, Vec<Formula>, Vec<Formula>)>,
    numbers: HashMap<(String, Meaning), Formula>,
}

impl Logic {
    pub fn new(graphs: usize) -> Self {
        Self { graphs, ..Self::default() }
    }

    pub fn label(&self, formula: Formula) -> &str {
        &self.formulas[formula.unsigned_abs() as usize - 1].0
    }

    pub fn meaning(&self, formula: Formula) -> &Meaning {
        &self.formulas[formula.unsigned_abs() as usize - 1].1
    }

    /// Equal formulas get one number.
    pub fn define(&mut self, label: &str, meaning: Meaning) -> Formula {
        *self.numbers.entry((label.into(), meaning)).or_insert_with_key(|formula| {
            self.formulas.push(formula.clone());
            self.formulas.len() as Formula
        })
    }

    pub fn all(&mut self, label: &str, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut flat = BTreeSet::new();
        for part in parts {
            match self.meaning(part) {
                Meaning::All(inner) if part > 0 => flat.extend(inner),
                _ => _ = flat.insert(part),
            }
        }
        match flat.first() {
            Some(&only) if flat.len() == 1 => only,
            _ => self.define(label, Meaning::All(flat)),
        }
    }

    /// The formulas for the nodes of the core, and then for those of each predicate.
    pub fn pattern(&mut self, pattern: &Pattern, graph: usize) -> Vec<Vec<Formula>> {
        let (mut core, mut parts) = (self.fitting(pattern.core(), graph), Vec::new());
        for predicate in pattern.predicates() {
            let fitting = self.fitting(predicate.body(), graph);
            let matches = self.shape(predicate.body(), fitting, graph);
            // The focus is a predicate's first node.
            let holds = if predicate.sign() == Sign::Positive { matches[0] } else { -matches[0] };
            core[predicate.focus().0] = self.both(core[predicate.focus().0], holds);
            parts.push(matches);
        }
        parts.insert(0, self.shape(pattern.core(), core, graph));
        parts
    }

    fn both(&mut self, first: Formula, second: Formula) -> Formula {
        let label = self.label(first).to_owned();
        self.all(&label, [first, second])
    }

    fn fitting(&mut self, shape: &Quantified, graph: usize) -> Vec<Formula> {
        let in_graph = (self.graphs == 2).then_some(Meaning::InGraph(graph));
        let fits = |node: &Node| {
            let meanings = node.conditions.iter().cloned().map(Meaning::Passes).chain(in_graph.clone());
            let parts: Vec<_> = meanings.map(|meaning| self.define(&node.label, meaning)).collect();
            self.all(&node.label, parts)
        };
        shape.nodes().iter().map(fits).collect()
    }

    /// `own`, and what `edge` asks of its source, or else of its target, if the far end's set is `far`.
    fn asking(&mut self, own: Formula, edge: &Edge, is_source: bool, far: Formula, graph: usize) -> Formula {
        let (label, count, edge) = (self.label(own).to_owned(), edge.count, edge.label.clone());
        let demand = if is_source {
            Meaning::Children { edge, graph, count, far }
        } else {
            Meaning::Parent { edge, graph, far }
        };
        let demand = self.define(&label, demand);
        self.both(own, demand)
    }

    /// A leaf's matches are the nodes that fit it and have one neighbour among the matches of the node that it
    /// hangs on. So any fitting neighbour of such a match is a match, and that node can ask for fitting ones
    /// alone. This fails for a leaf that counts its children, which is therefore not folded.
    fn shape(&mut self, shape: &Quantified, mut sets: Vec<Formula>, graph: usize) -> Vec<Formula> {
        let (mut edges, mut folded, mut degrees) = (shape.edges().to_vec(), Vec::new(), vec![0; sets.len()]);
        edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| degrees[end.0] += 1);
        while let Some(last) = edges
            .iter()
            .rposition(|edge| degrees[edge.to.0] == 1 || degrees[edge.from.0] == 1 && edge.count == 1)
        {
            let edge = edges.remove(last);
            let (stem, leaf) =
                if degrees[edge.to.0] == 1 { (edge.from, edge.to) } else { (edge.to, edge.from) };
            sets[stem.0] = self.asking(sets[stem.0], &edge, stem == edge.from, sets[leaf.0], graph);
            [stem, leaf].into_iter().for_each(|end| degrees[end.0] -= 1);
            folded.push((edge, stem, leaf));
        }
        let nodes: Vec<usize> = (0..sets.len()).filter(|&node| degrees[node] > 0).collect();
        for end in edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]) {
            end.0 = nodes.partition_point(|&node| node < end.0);
        }
        let matches =
            self.kernel(Kernel { graph, bases: nodes.iter().map(|&node| sets[node]).collect(), edges });
        nodes.into_iter().zip(matches).for_each(|(node, matches)| sets[node] = matches);
        for (edge, stem, leaf) in folded.into_iter().rev() {
            sets[leaf.0] = self.asking(sets[leaf.0], &edge, leaf == edge.from, sets[stem.0], graph);
        }
        sets
    }

    fn kernel(&mut self, kernel: Kernel) -> Vec<Formula> {
        if let Some((_, matches, _)) = self.kernels.iter().find(|known| known.0 == kernel) {
            return matches.clone();
        }
        let labels: Vec<String> = kernel.bases.iter().map(|&base| self.label(base).into()).collect();
        let index = self.kernels.len();
        let matches: Vec<_> = labels
            .iter()
            .enumerate()
            .map(|(node, label)| self.define(label, Meaning::Kernel(index, node)))
            .collect();
        let swept = self.sweep(&kernel, &matches);
        self.kernels.push((kernel, matches.clone(), swept));
        matches
    }

    /// For each node of a kernel: it fits, and finds the neighbours that it needs in `sets`.
    pub fn sweep(&mut self, kernel: &Kernel, sets: &[Formula]) -> Vec<Formula> {
        let mut swept = kernel.bases.clone();
        for edge in &kernel.edges {
            swept[edge.from.0] = self.asking(swept[edge.from.0], edge, true, sets[edge.to.0], kernel.graph);
            swept[edge.to.0] = self.asking(swept[edge.to.0], edge, false, sets[edge.from.0], kernel.graph);
        }
        swept
    }
}

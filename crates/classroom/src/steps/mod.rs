//! Replaying a trace of the printed algorithms: what is known after each step.

mod narration;
pub mod pseudocode;
mod slip;

use std::collections::{BTreeMap, BTreeSet};

use subsume_drawing::scene::{Ink, Mark, Marks, Relation};
use subsume_drawing::wording::{arrow, node_symbol};
use subsume_drawing::{Compiled, Element};
use subsume_engine::printed::{Event, Fall, Procedure, Trace};
use subsume_engine::{EdgeId, EdgeRef, Part, Positive, Sign};

pub use slip::Slip;

/// A trace, with the drawings that it is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Replay {
    /// The trace.
    pub trace: Trace,
    /// The query and the view.
    sides: [Compiled; 2],
    positives: [Positive; 2],
}

/// A cell of the matrix S that has been in S.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// It still is.
    Standing,
    /// It left at the step with this index.
    Fallen(usize),
}

/// Everything that is shown at one step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Frame {
    /// S, by row (a node of the query) and column (a node of the view).
    pub cells: BTreeMap<(usize, usize), Cell>,
    /// The pairs of λ and the four relations so far, in words.
    pub pairs: BTreeMap<Relation, Vec<String>>,
    /// The candidates for E⁺ in the current search, each with whether it has been pruned.
    pub candidates: Vec<(String, bool)>,
    /// The covered positive edges, and the covered negative ones.
    pub covered: [Vec<String>; 2],
    /// What is lit on the query, and on the view.
    pub marks: [Marks; 2],
}

impl Replay {
    /// `trace` must be of these two patterns.
    pub fn new(trace: Trace, sides: [Compiled; 2]) -> Self {
        Self { trace, positives: sides.each_ref().map(|side| Positive::new(&side.pattern)), sides }
    }

    /// The variables that head the rows (side 0) or the columns (side 1) of S.
    pub fn headings(&self, side: usize) -> Vec<String> {
        (0..self.positives[side].nodes.len()).map(|node| self.variable(side, node)).collect()
    }

    /// The indices of the steps that begin a phase, and of the last.
    pub fn phases(&self) -> Vec<usize> {
        let steps = &self.trace.steps;
        let begins = |&index: &usize| {
            matches!(steps[index].event, Event::Begin | Event::LambdaNode(0, _)) || index + 1 == steps.len()
        };
        // A phase in which nothing happens is passed over.
        (0..steps.len())
            .filter(begins)
            .filter(|&index| steps.get(index + 1).is_none_or(|next| next.event != Event::Begin))
            .collect()
    }

    /// The indices of the first and the last step: of the first run of `procedure`, if it runs, or else of all.
    pub fn span(&self, procedure: Option<Procedure>) -> [usize; 2] {
        let steps = &self.trace.steps;
        match steps.iter().position(|step| Some(step.procedure) == procedure) {
            Some(first) => [
                first,
                first
                    + steps[first + 1..].iter().take_while(|step| Some(step.procedure) == procedure).count(),
            ],
            None => [0, steps.len().saturating_sub(1)],
        }
    }

    /// The state after the step with this index.
    pub fn frame(&self, index: usize) -> Frame {
        let mut frame = Frame::default();
        let (mut candidates, mut covered) = (Vec::<(EdgeRef, bool)>::new(), BTreeSet::new());
        let core_edge = |side, edge| self.arrow(side, EdgeRef(Part::Core, edge));
        for (at, step) in self.trace.steps.iter().enumerate().take(index.saturating_add(1)) {
            let mut add = |relation, from: String, to: String| {
                frame.pairs.entry(relation).or_default().push(format!("{from} ↦ {to}"))
            };
            match &step.event {
                Event::Start(pairs) => {
                    frame.cells = pairs.iter().map(|&pair| (pair, Cell::Standing)).collect()
                }
                Event::Fall(pair, _) => drop(frame.cells.insert(*pair, Cell::Fallen(at))),
                Event::PomResult(Some(_)) => frame
                    .cells
                    .values_mut()
                    .filter(|cell| **cell == Cell::Standing)
                    .for_each(|cell| *cell = Cell::Fallen(at)),
                Event::LambdaNode(node, partners) => partners
                    .iter()
                    .for_each(|&to| add(Relation::Lambda, self.variable(0, *node), self.variable(1, to))),
                Event::LambdaEdge(edge, images) => {
                    images.iter().for_each(|&to| add(Relation::Lambda, core_edge(0, *edge), core_edge(1, to)))
                }
                Event::Refine(edge, image) => {
                    add(self.relation(*edge, false), self.arrow(0, *edge), core_edge(1, *image))
                }
                Event::Eliminate(edges, node) => {
                    add(self.relation(edges[0], true), self.arrows(edges).join(", "), self.variable(1, *node))
                }
                Event::Search(..) | Event::Begin => candidates.clear(),
                Event::Candidate(edge, _) => candidates.push((*edge, false)),
                Event::Prune(edge, _) => candidates
                    .iter_mut()
                    .filter(|candidate| candidate.0 == *edge)
                    .for_each(|candidate| candidate.1 = true),
                Event::Cover(edges) => covered.extend(edges.iter().copied()),
                Event::Round(_) | Event::PomResult(None) | Event::Uncovered(_) | Event::Return(_) => {}
            }
        }
        frame.candidates =
            candidates.into_iter().map(|(edge, is_pruned)| (self.arrow(0, edge), is_pruned)).collect();
        covered
            .into_iter()
            .for_each(|edge| frame.covered[usize::from(self.is_negative(edge))].push(self.arrow(0, edge)));
        frame.marks = self.trace.steps.get(index).map(|step| self.marks(&step.event)).unwrap_or_default();
        frame
    }

    /// The elements that an event is about, on each side.
    fn marks(&self, event: &Event) -> [Marks; 2] {
        let node = |side: usize, node: usize| self.sides[side].node(self.positives[side].nodes[node]);
        let own = |edges: &[EdgeRef]| edges.iter().map(|&edge| self.sides[0].edge(edge)).collect::<Vec<_>>();
        let image = |&edge: &EdgeId| self.sides[1].edge(EdgeRef(Part::Core, edge));
        let styled = |relation: Relation| (relation.ink(), relation.symbol());
        let ((ink, tag), elements) = match event {
            Event::Fall((first, second), fall) => {
                let cause = match *fall {
                    Fall::Unanswered(edge, _) => Some(self.sides[1].edge(edge)),
                    Fall::Negative(predicate) => Some(Element::Predicate(predicate.0)),
                    Fall::CoreToPredicate => None,
                };
                (
                    (Ink::Fault, "✗ goes"),
                    [vec![node(0, *first)], [node(1, *second)].into_iter().chain(cause).collect()],
                )
            }
            Event::PomResult(Some(unpaired)) => {
                ((Ink::Fault, "✗ no pair"), [Vec::new(), vec![node(1, *unpaired)]])
            }
            Event::LambdaNode(from, to) => {
                (styled(Relation::Lambda), [vec![node(0, *from)], to.iter().map(|&to| node(1, to)).collect()])
            }
            Event::LambdaEdge(from, to) => (
                styled(Relation::Lambda),
                [own(&[EdgeRef(Part::Core, *from)]), to.iter().map(image).collect()],
            ),
            Event::Refine(edge, to) => {
                (styled(self.relation(*edge, false)), [own(&[*edge]), vec![image(to)]])
            }
            Event::Eliminate(edges, to) => {
                (styled(self.relation(edges[0], true)), [own(edges), vec![node(1, *to)]])
            }
            Event::Search((first, second), predicate) => (
                (Ink::Accent, "start"),
                [vec![node(0, *first)], vec![node(1, *second), Element::Predicate(predicate.0)]],
            ),
            Event::Candidate(edge, twin) => {
                ((Ink::Eliminate, "twin"), [own(&[*edge]), vec![self.sides[1].edge(*twin)]])
            }
            Event::Prune(edge, _) => ((Ink::Fault, "✗ pruned"), [own(&[*edge]), Vec::new()]),
            Event::Cover(edges) => ((Ink::Positive, "✓ covered"), [own(edges), Vec::new()]),
            Event::Uncovered(edges) => ((Ink::Fault, "✗ not covered"), [own(edges), Vec::new()]),
            _ => return Default::default(),
        };
        let mark = |(index, element)| Mark::new(element, ink, if index == 0 { tag } else { "" });
        elements.map(|elements| elements.into_iter().enumerate().map(mark).collect())
    }

    fn is_negative(&self, EdgeRef(part, _): EdgeRef) -> bool {
        matches!(part, Part::Predicate(index) if self.sides[0].pattern[index].sign() == Sign::Negative)
    }

    fn relation(&self, edge: EdgeRef, is_elimination: bool) -> Relation {
        Relation::ALL[1 + usize::from(is_elimination) + 2 * usize::from(self.is_negative(edge))]
    }

    fn variable(&self, side: usize, node: usize) -> String {
        node_symbol(self.sides[side].pattern.node(self.positives[side].nodes[node]))
    }

    fn arrow(&self, side: usize, edge: EdgeRef) -> String {
        arrow(&self.sides[side].pattern, edge)
    }

    fn arrows(&self, edges: &[EdgeRef]) -> Vec<String> {
        edges.iter().map(|&edge| self.arrow(0, edge)).collect()
    }
}

//! The clauses that hold of every node with a label, and of every edge with a role.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use subsume_engine::attributes::{Condition, Operator, Value};

use crate::logic::{Formula, Logic, Meaning};
use crate::sat::{Clause, Literal};

/// The labels of an edge's source, of the edge, and of its target.
pub type Role = [String; 3];

/// The edge's source satisfies `formula`. A lone node is spoken of as a source.
pub fn source(formula: Formula) -> Literal {
    3 * formula
}

/// The edge's target does.
pub fn target(formula: Formula) -> Literal {
    3 * formula + formula.signum()
}

/// The edge counts towards this statement about children, or if that is negated, does not.
pub fn counts(formula: Formula) -> Literal {
    3 * formula + 2 * formula.signum()
}

/// The edge is in graph 0, or in graph 1.
pub fn in_graph(graph: usize) -> Literal {
    1 + graph as Literal
}

/// What has been assumed or proved. It is added to what the formulas mean.
#[derive(Default)]
pub struct Known {
    /// Each is a clause of formulas with one label.
    pub of_nodes: Vec<Vec<Formula>>,
    pub of_edges: Vec<(Role, Clause)>,
}

/// Clauses, as they are gathered for one question.
pub struct Clauses<'a> {
    pub list: Vec<Clause>,
    logic: &'a Logic,
    known: &'a Known,
    /// The greatest variable in use.
    last: Literal,
}

impl<'a> Clauses<'a> {
    pub fn of_node(logic: &'a Logic, known: &'a Known, label: &str) -> Self {
        let mut clauses =
            Self { list: Vec::new(), logic, known, last: counts(logic.formulas.len() as Formula) };
        clauses.add_node(label, source);
        clauses
    }

    pub fn of_edge(logic: &'a Logic, known: &'a Known, role: &Role) -> Self {
        let mut clauses = Self::of_node(logic, known, &role[0]);
        clauses.add_node(&role[2], target);
        clauses.list.push((0..logic.graphs).map(in_graph).collect());
        for (own, (label, meaning)) in (1..).zip(&logic.formulas) {
            match *meaning {
                Meaning::Children { ref edge, graph, count, far }
                    if [label, edge, logic.label(far)] == role.each_ref() =>
                {
                    clauses.add_conjunction(counts(own), &[in_graph(graph), target(far)]);
                    clauses.list.extend((count == 1).then(|| vec![-counts(own), source(own)]));
                }
                Meaning::Parent { ref edge, graph, far }
                    if [logic.label(far), edge, label] == role.each_ref() =>
                {
                    clauses.list.push(vec![-in_graph(graph), -source(far), target(own)]);
                }
                // An edge is only in a graph that its ends are in.
                Meaning::InGraph(graph) => {
                    clauses.list.extend((*label == role[0]).then(|| vec![-in_graph(graph), source(own)]));
                    clauses.list.extend((*label == role[2]).then(|| vec![-in_graph(graph), target(own)]));
                }
                _ => {}
            }
        }
        clauses
            .list
            .extend(known.of_edges.iter().filter(|known| known.0 == *role).map(|known| known.1.clone()));
        clauses
    }

    fn add_conjunction(&mut self, whole: Literal, parts: &[Literal]) {
        self.list.extend(parts.iter().map(|&part| vec![-whole, part]));
        self.list.push(parts.iter().map(|part| -part).chain([whole]).collect());
    }

    fn add_node(&mut self, label: &str, end: fn(Formula) -> Literal) {
        let (logic, mut graphs) = (self.logic, Vec::new());
        let mut tests: BTreeMap<&str, Vec<(&Condition, Literal)>> = BTreeMap::new();
        let mut bounds: BTreeMap<_, Vec<(u32, Literal)>> = BTreeMap::new();
        for (own, (_, meaning)) in
            (1..).map(end).zip(&logic.formulas).filter(|(_, formula)| formula.0 == label)
        {
            match meaning {
                Meaning::All(parts) => {
                    self.add_conjunction(own, &parts.iter().copied().map(end).collect::<Vec<_>>())
                }
                Meaning::Kernel(kernel, node) => {
                    self.add_conjunction(own, &[end(logic.kernels[*kernel].2[*node])])
                }
                Meaning::Passes(condition) => {
                    tests.entry(&condition.attribute).or_default().push((condition, own))
                }
                Meaning::InGraph(_) => graphs.push(own),
                Meaning::Children { edge, graph, count, far } => {
                    bounds.entry((edge, graph, far)).or_default().push((*count, own))
                }
                Meaning::Parent { .. } => {}
            }
        }
        // A node is in one of two graphs at least.
        self.list.extend((graphs.len() == 2).then_some(graphs));
        // A greater count implies a lesser.
        for mut bounds in bounds.into_values() {
            bounds.sort_unstable();
            self.list.extend(bounds.windows(2).map(|pair| vec![pair[0].1, -pair[1].1]));
        }
        // An attribute answers its tests in one of the possible ways.
        for tests in tests.into_values() {
            let mut ways = Vec::new();
            for answers in possible_answers(&tests.iter().map(|test| test.0).collect::<Vec<_>>()) {
                self.last += 1;
                ways.push(self.last);
                self.list.extend(
                    tests
                        .iter()
                        .zip(answers)
                        .map(|(test, passes)| vec![-self.last, if passes { test.1 } else { -test.1 }]),
                );
            }
            self.list.push(ways);
        }
        let known = self.known.of_nodes.iter().filter(|clause| logic.label(clause[0]) == label);
        self.list.extend(known.map(|clause| clause.iter().copied().map(end).collect()));
    }
}

/// The answers to some conditions on one attribute: where it is missing, and for a value from each stretch
/// between their constants. Each stretch of numbers has a point just beside a constant. Each stretch of
/// texts starts with the empty text, or with a constant followed by the least character.
fn possible_answers(conditions: &[&Condition]) -> BTreeSet<Vec<bool>> {
    let mut points = [0.into(), "".into(), Value::Boolean(false), Value::Boolean(true)]
        .map(|value| (value, Ordering::Equal))
        .to_vec();
    for Condition { value, .. } in conditions {
        points.push((value.clone(), Ordering::Equal));
        match value {
            Value::Number(_) => {
                points.extend([Ordering::Less, Ordering::Greater].map(|side| (value.clone(), side)))
            }
            Value::Text(text) => points.push((Value::Text(format!("{text}\0")), Ordering::Equal)),
            Value::Boolean(_) => {}
        }
    }
    let passes = |(value, side): &(Value, Ordering), condition: &Condition| {
        // Values of different types are unequal and unordered.
        let Some(order) = value.partial_cmp(&condition.value) else {
            return condition.operator == Operator::NotEqual;
        };
        let passing = match order.then(*side) {
            Ordering::Less => [Operator::Less, Operator::AtMost, Operator::NotEqual],
            Ordering::Equal => [Operator::Equal, Operator::AtMost, Operator::AtLeast],
            Ordering::Greater => [Operator::Greater, Operator::AtLeast, Operator::NotEqual],
        };
        passing.contains(&condition.operator)
    };
    let answers =
        points.iter().map(|point| conditions.iter().map(|condition| passes(point, condition)).collect());
    answers.chain([vec![false; conditions.len()]]).collect()
}

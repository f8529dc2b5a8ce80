//! What keeps a drawing from being a pattern or a data graph, and what to do about it.

use std::collections::BTreeMap;

use subsume_engine::attributes::Operator;
use subsume_engine::limits;
use subsume_engine::notation::parse_conditions;

use super::{Drawing, Element};
use crate::english::is_named;

/// One thing to mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// Where it is marked; `None` if it is about the whole drawing.
    pub element: Option<Element>,
    /// A few words of advice, for the canvas.
    pub brief: &'static str,
    /// What is wrong and what to do, in the user's names.
    pub message: String,
}

impl Problem {
    fn at(element: Element, brief: &'static str, message: String) -> Self {
        Self { element: Some(element), brief, message }
    }

    pub(crate) fn whole(message: String) -> Self {
        Self { element: None, brief: "", message }
    }
}

impl Drawing {
    pub(crate) fn pattern_problems(&self) -> Vec<Problem> {
        if self.nodes.is_empty() {
            return vec![Problem::whole("It is empty. Drag a label into its pane.".into())];
        }
        let mut problems = self.text_problems(false);
        if self.nodes_of(None).next().is_none() {
            problems.push(Problem::whole("It has no core. Make one of its nodes core.".into()));
        }
        self.check_core(&mut problems);
        (0..self.predicates.len()).for_each(|predicate| self.check_predicate(predicate, &mut problems));
        problems
    }

    pub(crate) fn text_problems(&self, is_data: bool) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut owners: BTreeMap<&str, Vec<Option<usize>>> = BTreeMap::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let name = self.symbol(index);
            let mut report =
                |brief, message| problems.push(Problem::at(Element::Node(index), brief, message));
            if node.label.is_empty() {
                report("Give it a label", format!("{name} has no label. Select it and type one."));
            }
            match parse_conditions(&node.conditions) {
                Err(error) => {
                    let (brief, field) = if is_data {
                        ("Fix its attributes", "attributes")
                    } else {
                        ("Fix its conditions", "conditions")
                    };
                    report(
                        brief,
                        format!("In the {field} of {name}, column {}: {}.", error.column, error.message),
                    );
                }
                Ok(values) if is_data => {
                    let repeats = |at: usize| {
                        values[..at].iter().any(|earlier| earlier.attribute == values[at].attribute)
                    };
                    if (0..values.len()).any(|at| values[at].operator != Operator::Equal || repeats(at)) {
                        report(
                            "Use name = value",
                            format!("{name} is a data node: give each attribute one value, as in age = 50."),
                        );
                    }
                }
                Ok(_) => {}
            }
            let parts = owners.entry(&node.variable).or_default();
            let clashes =
                |part: &Option<usize>| part.is_none() || node.predicate.is_none() || *part == node.predicate;
            if !node.variable.is_empty() && parts.iter().any(clashes) {
                report("Rename it", format!("Two nodes are called {name}. Rename one."));
            }
            parts.push(node.predicate);
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let mut report = |brief, advice: &str| {
                problems.push(Problem::at(
                    Element::Edge(index),
                    brief,
                    format!("The edge {} {advice}", self.arrow(index)),
                ));
            };
            if edge.label.is_empty() {
                report("Give it a label", "has no label. Select it and type one.");
            }
            if edge.count == 0 {
                report(
                    "Count from 1 up",
                    "has count 0. Use 1 or more; to forbid the edge, make it “not exists”.",
                );
            } else if edge.count > limits::COUNT {
                report("Lower the count", &format!("has a count over {}. Lower it.", limits::COUNT));
            }
        }
        problems
    }

    /// A node in a message: its variable, or else its label in brackets.
    fn symbol(&self, node: usize) -> String {
        let (variable, label) = (self.variable(node), &self.nodes[node].label);
        if is_named(&variable) {
            variable
        } else {
            format!("({})", if label.is_empty() { "?" } else { label })
        }
    }

    /// An edge in words: `a → b`.
    pub fn arrow(&self, edge: usize) -> String {
        format!("{} → {}", self.symbol(self.edges[edge].from), self.symbol(self.edges[edge].to))
    }

    fn check_core(&self, problems: &mut Vec<Problem>) {
        let components = self.components(|edge| edge.predicate.is_none());
        let mut sizes = vec![0; self.nodes.len()];
        self.nodes_of(None).for_each(|node| sizes[components[node]] += 1);
        let Some(main) = self.nodes_of(None).min_by_key(|&node| std::cmp::Reverse(sizes[components[node]]))
        else {
            return;
        };
        let mut reported = vec![false; self.nodes.len()];
        for node in self.nodes_of(None).filter(|&node| components[node] != components[main]) {
            if !std::mem::replace(&mut reported[components[node]], true) {
                let (loose, rest) = (self.symbol(node), self.symbol(main));
                let message = format!(
                    "{loose} is not connected to {rest} in the core. Draw an edge to it, or delete it."
                );
                problems.push(Problem::at(Element::Node(node), "Connect it", message));
            }
        }
        for (index, edge) in self.edges.iter().enumerate() {
            let is_foreign =
                |&end: &usize| self.nodes[end].predicate.is_some_and(|owner| Some(owner) != edge.predicate);
            if let Some(end) = [edge.from, edge.to].into_iter().find(is_foreign) {
                let (arrow, end) = (self.arrow(index), self.symbol(end));
                problems.push(match edge.predicate {
                    None => Problem::at(Element::Edge(index), "Make both ends core",
                        format!("The core edge {arrow} touches {end}, which is in a predicate. Make {end} core, or delete the edge.")),
                    Some(_) => Problem::at(Element::Edge(index), "Attach it to the core",
                        format!("The edge {arrow} touches {end}, which is in another predicate. Predicates cannot nest or share nodes: make {end} core, or delete the edge.")),
                });
            }
        }
    }

    fn check_predicate(&self, predicate: usize, problems: &mut Vec<Problem>) {
        let element = Element::Predicate(predicate);
        match self.foci(predicate)[..] {
            [] => problems.push(Problem::at(
                element,
                "Attach it to the core",
                "A predicate touches no core node. Draw an edge to it from the node that it is about.".into(),
            )),
            [focus] => {
                let components = self.components(|edge| edge.predicate == Some(predicate));
                let mut cut_off =
                    self.nodes_of(Some(predicate)).filter(|&node| components[node] != components[focus]);
                problems.extend(cut_off.next().map(|node| {
                    let (loose, focus) = (self.symbol(node), self.symbol(focus));
                    let message = format!("{loose} is cut off from {focus}, the focus of its predicate. Draw an edge to it, or delete it.");
                    Problem::at(Element::Node(node), "Connect it", message)
                }));
            }
            [first, second, ..] => {
                let (first, second) = (self.symbol(first), self.symbol(second));
                let message = format!(
                    "A predicate touches two core nodes, {first} and {second}, and may touch only one. Make it core, or end its edge at a new node."
                );
                problems.push(Problem::at(element, "Touch one core node only", message));
            }
        }
    }
}

//! Marking by the engine: any right answer counts, a wrong one gets a counterexample, and what the
//! engine cannot settle is never called wrong.

use std::collections::BTreeMap;
use std::slice::from_ref;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::{Wording, counted, listed, no_view_does, node_name};
use subsume_drawing::{Document, Task};
use subsume_engine::{
    Containment, Graph, MatchedGraph, Pattern, Surplus, Verdict, ViewId, ViewNode, check, equivalent,
    is_partner, prove, refute_partner,
};

/// An answer, with everything that marking it needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Submission {
    task: Task,
    choices: BTreeMap<String, String>,
    query: Pattern,
    views: Vec<Pattern>,
    graph: Graph,
}

/// How an answer fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grade {
    /// It is proved right.
    Right,
    /// It is shown to be wrong.
    Wrong,
    /// The engine cannot tell.
    Undecided,
}

/// A graph on which `query` returns something that `views` do not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witness {
    /// The pattern that returns more.
    pub query: Pattern,
    /// The patterns that return less, if their matches may be shown.
    pub views: Vec<Pattern>,
    /// The graph.
    pub example: MatchedGraph,
    /// What to star in it.
    pub surplus: Surplus,
}

/// A grade with its reason.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marking {
    /// The grade.
    pub grade: Grade,
    /// Why.
    pub message: String,
    /// A counterexample, where the pair's own verdicts do not show it.
    pub witness: Option<Witness>,
}

fn marking(grade: Grade, message: impl Into<String>) -> Marking {
    Marking { grade, message: message.into(), witness: None }
}

/// The views' core nodes, each with the name by which a student chooses it.
pub fn partner_names(views: &[Pattern]) -> Vec<(String, ViewNode)> {
    let mut names = Vec::new();
    for (view, pattern) in (0..).map(ViewId).zip(views) {
        let prefix = if views.len() > 1 { format!("{}.", pattern.name()) } else { String::new() };
        let nodes = pattern.core().numbered_nodes();
        names.extend(nodes.map(|(node, own)| (format!("{prefix}{}", own.variable), ViewNode { view, node })));
    }
    names
}

impl Submission {
    /// The answer that a document holds, or what is still missing from it.
    pub fn new(document: &Document) -> Result<Self, String> {
        let exercise = document.exercise.clone().ok_or("This document is not an exercise.")?;
        let mut patterns = Vec::new();
        for drawing in document.compared_drawings() {
            patterns.push(match drawing.compile() {
                Ok(compiled) => compiled.pattern,
                Err(_) if drawing.nodes.is_empty() => {
                    return Err(format!("The pattern “{}” is empty.", drawing.name));
                }
                Err(problems) => return Err(format!("In “{}”: {}", drawing.name, problems[0].message)),
            });
        }
        let (query, views) = (patterns.remove(0), patterns);
        let is_chosen = |key: &str| exercise.choices.get(key).is_some_and(|choice| !choice.is_empty());
        let mut graph = Graph::default();
        match exercise.task {
            Task::Predict if !is_chosen("traditional") || !is_chosen("strong") => {
                return Err("Answer both questions.".into());
            }
            Task::Lambda if !query.core().nodes().iter().all(|node| is_chosen(&node.variable)) => {
                return Err("Choose a partner for each node.".into());
            }
            Task::Refute if document.data.nodes.is_empty() => {
                return Err("The data graph is empty.".into());
            }
            Task::Refute => {
                graph = document.data.compile_graph().map_err(|problems| problems[0].message.clone())?
            }
            _ => {}
        }
        Ok(Self { task: exercise.task, choices: exercise.choices, query, views, graph })
    }

    /// Marks it.
    pub fn mark(&self) -> Marking {
        match self.task {
            Task::Predict => self.prediction(),
            Task::Lambda => self.lambda(),
            Task::Repair(most_edges) => self.repair(most_edges),
            Task::Describe => self.description(),
            Task::Refute => self.refutation(),
        }
    }

    fn prediction(&self) -> Marking {
        let report = check(&self.query, &self.views);
        let wording = Wording { query: &self.query, views: &self.views, report: &report };
        for (key, question) in [("traditional", Containment::Traditional), ("strong", Containment::Strong)] {
            let verdict = report.verdict(question);
            if verdict != Verdict::Unknown && self.choices.get(key) != Some(&verdict.to_string()) {
                let is_strong = question == Containment::Strong;
                let (asked, reason) =
                    (if is_strong { "Strongly contained" } else { "Contained" }, wording.reason(is_strong));
                return marking(Grade::Wrong, format!("The answer to “{asked}?” is {verdict}. {reason}"));
            }
        }
        if [report.traditional(), report.strong()].contains(&Verdict::Unknown) {
            return marking(
                Grade::Undecided,
                "Nothing speaks against your answer, but the engine cannot settle this pair.",
            );
        }
        marking(Grade::Right, "Both verdicts are right.")
    }

    fn lambda(&self) -> Marking {
        let (proof, names) = (prove(&self.query, &self.views), partner_names(&self.views));
        let mut is_proved = true;
        for (index, node) in self.query.core().numbered_nodes() {
            let Some((name, partner)) =
                names.iter().find(|(name, _)| self.choices.get(&node.variable) == Some(name))
            else {
                return marking(
                    Grade::Wrong,
                    format!("The partner of {} is not a core node of the view.", node_name(node)),
                );
            };
            if proof.as_ref().is_some_and(|proof| proof.is_vacuous() || proof.lambda[index].contains(partner))
                || is_partner(&self.query, &self.views, index, *partner)
            {
                continue;
            }
            is_proved = false;
            let Some(example) = refute_partner(&self.query, &self.views, index, *partner) else { continue };
            let theirs = &example.views[partner.view.0][partner.node];
            let unmatched = example.query[index].iter().filter(|member| !theirs.contains(member));
            let surplus =
                Surplus { nodes: unmatched.map(|&member| (index, member)).collect(), edges: Vec::new() };
            let id = example.graph.id(surplus.nodes[0].1);
            let message = format!("On the graph shown, {id} matches {} but not {name}.", node_name(node));
            // A node that was tagged with its variables on both sides would show the right partner.
            let witness = Witness { query: self.query.clone(), views: Vec::new(), example, surplus };
            return Marking { witness: Some(witness), ..marking(Grade::Wrong, message) };
        }
        if is_proved {
            marking(Grade::Right, "Every match of each node is a match of the partner that you chose.")
        } else {
            marking(Grade::Undecided, "The engine can neither prove nor refute this mapping.")
        }
    }

    fn repair(&self, most_edges: usize) -> Marking {
        let report = check(&self.query, &self.views);
        let reason = Wording { query: &self.query, views: &self.views, report: &report }.strong();
        let edges = self.views.iter().flat_map(Pattern::edges).count();
        let is_copy = |view: &Pattern| equivalent(&self.query, view).verdict() == Verdict::Yes;
        match report.strong() {
            Verdict::No => marking(Grade::Wrong, reason),
            _ if edges > most_edges => marking(
                Grade::Wrong,
                format!("The view has {}, and the limit is {most_edges}.", counted(edges, "edge")),
            ),
            _ if self.views.iter().any(is_copy) => marking(
                Grade::Wrong,
                "A view that means the same as the query is a copy of it, and no repair. Find a view that returns \
                 more than the query does, and from which the query can still be answered.",
            ),
            Verdict::Yes => marking(Grade::Right, reason),
            Verdict::Unknown => marking(Grade::Undecided, reason),
        }
    }

    fn description(&self) -> Marking {
        let (own, wanted) = (&self.query, &self.views[0]);
        let mut is_proved = true;
        for (query, view, fault) in [
            (own, wanted, "your pattern returns something that it should not"),
            (wanted, own, "your pattern misses something that it should return"),
        ] {
            let report = check(query, from_ref(view));
            is_proved &= report.proof.is_ok();
            if let Some(example) = report.counterexample {
                let (surplus, views) = (example.surplus(query, from_ref(view)), vec![view.clone()]);
                let witness = Some(Witness { surplus, query: query.clone(), views, example });
                return Marking {
                    witness,
                    ..marking(Grade::Wrong, format!("On the graph shown, {fault}: it is starred."))
                };
            }
        }
        if is_proved {
            marking(Grade::Right, "Your pattern returns just that, on every graph.")
        } else {
            marking(
                Grade::Undecided,
                "No graph was found that tells your pattern from the intended one, but no proof either.",
            )
        }
    }

    fn refutation(&self) -> Marking {
        let example = MatchedGraph::new(self.graph.clone(), &self.query, &self.views);
        let (query, views) = (self.query.name(), listed(self.views.iter().map(Pattern::name), "or"));
        if !example.surplus(&self.query, &self.views).is_empty() {
            marking(
                Grade::Right,
                format!("On your graph {query} returns something that {}.", no_view_does(&self.views)),
            )
        } else if example.query.is_empty() {
            marking(Grade::Wrong, format!("{query} has no match on this graph."))
        } else {
            marking(
                Grade::Wrong,
                format!("On your graph, all that {query} returns is returned by {views} too."),
            )
        }
    }
}

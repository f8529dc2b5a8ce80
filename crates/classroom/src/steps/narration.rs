//! Each step of a trace in one sentence.

use subsume_drawing::wording::{counted, listed, node_symbol, predicate};
use subsume_engine::printed::{Event, Fall, Procedure, Step};
use subsume_engine::{Direction, EdgeRef, NodeId, Part, Report, Verdict};

use super::Replay;

impl Replay {
    /// What happens at the step with this index.
    pub fn narration(&self, index: usize) -> String {
        let Some(Step { procedure, line, event }) = self.trace.steps.get(index) else { return String::new() };
        let (query, view) = (&self.sides[0].pattern, &self.sides[1].pattern);
        let core_edge = |side, edge| self.arrow(side, EdgeRef(Part::Core, edge));
        let set = |members: Vec<String>| {
            if members.is_empty() { "empty".into() } else { format!("{{{}}}", members.join(", ")) }
        };
        let pair = |(first, second): (usize, usize)| {
            format!("({}, {})", self.variable(0, first), self.variable(1, second))
        };
        match event {
            Event::Begin => beginning(*procedure, *line).into(),
            Event::Start(pairs) => format!(
                "S starts with {}: those that agree on label and conditions.",
                counted(pairs.len(), "pair")
            ),
            Event::Fall(fallen, fall) => format!("{} goes: {}.", pair(*fallen), self.cause(*fallen, *fall)),
            Event::Round(true) => "That round dropped something, so there is another.".into(),
            Event::Round(false) => "That round dropped nothing, so S is settled.".into(),
            Event::PomResult(None) => {
                format!(
                    "Every node of {}⁺ is in some pair, so POM returns S.",
                    view.name().trim_end_matches('⁺')
                )
            }
            Event::PomResult(Some(node)) => {
                format!("{} is in no pair, so POM returns nothing.", self.variable(1, *node))
            }
            Event::LambdaNode(node, to) => format!(
                "λ({}) is {}.",
                self.variable(0, *node),
                set(to.iter().map(|&to| self.variable(1, to)).collect())
            ),
            Event::LambdaEdge(edge, to) => format!(
                "λ({}) is {}.",
                core_edge(0, *edge),
                set(to.iter().map(|&to| core_edge(1, to)).collect())
            ),
            Event::Refine(edge, image) => {
                let ground = if self.is_negative(*edge) {
                    "matching paths lead to them"
                } else {
                    "their ends are paired"
                };
                format!(
                    "{} and {} join {}: {ground}.",
                    self.arrow(0, *edge),
                    core_edge(1, *image),
                    self.relation(*edge, false).symbol()
                )
            }
            Event::Search(start, index) => format!(
                "From {}, look for a part of {} that {} repeats.",
                pair(*start),
                query.name(),
                predicate(view, *index)
            ),
            Event::Candidate(edge, twin) => {
                format!("{} is a candidate: {} is its twin.", self.arrow(0, *edge), self.arrow(1, *twin))
            }
            Event::Prune(edge, node) => format!(
                "{} is pruned: {} has an edge that is no candidate.",
                self.arrow(0, *edge),
                self.variable(0, *node)
            ),
            Event::Eliminate(edges, node) => {
                format!(
                    "{} gains {}, over {}.",
                    self.relation(edges[0], true).symbol(),
                    listed(self.arrows(edges), "and"),
                    self.variable(1, *node)
                )
            }
            Event::Cover(edges) => format!("That covers {}.", listed(self.arrows(edges), "and")),
            Event::Uncovered(edges) if edges.is_empty() => "No predicate edge is left uncovered.".into(),
            Event::Uncovered(edges) => format!("Nothing covers {}.", listed(self.arrows(edges), "or")),
            Event::Return(accepts) => {
                let (not, verb) = if *accepts { ("", "accepts") } else { ("not ", "rejects") };
                let (query, view) = (query.name(), view.name());
                match procedure {
                    Procedure::TContained => {
                        format!("TContained {verb}: it finds {query} {not}contained in {view}.")
                    }
                    Procedure::SContained => {
                        format!("SContained {verb}: it finds {query} {not}strongly contained in {view}.")
                    }
                    _ => "ExtractRels returns the four relations.".into(),
                }
            }
        }
    }

    /// A warning for the first step, if the steps will end against a verdict. `report` is about the query and
    /// the `views` with these names, of which the steps take the first.
    pub fn forecast(&self, report: &Report, views: &[&str]) -> Option<String> {
        let (query, view) = (self.sides[0].pattern.name(), self.sides[1].pattern.name());
        let (accepts, strongly) = self.trace.steps.iter().find_map(|step| {
            let Event::Return(accepts) = step.event else { return None };
            let (verdict, strongly) = match step.procedure {
                Procedure::TContained => (report.traditional(), ""),
                Procedure::SContained => (report.strong(), "strongly "),
                _ => return None,
            };
            (verdict == if accepts { Verdict::No } else { Verdict::Yes }).then_some((accepts, strongly))
        })?;
        let (found, truth) = if accepts { ("", "not ") } else { ("not ", "") };
        let finding = format!("These steps will find {query} {found}{strongly}contained in {view}");
        Some(if views.len() > 1 {
            let views = listed(views, "and");
            format!(
                "{finding}, the only view that they look at. It is {truth}{strongly}contained in {views} together."
            )
        } else {
            format!(
                "{finding}, which is wrong: the paper’s algorithms, as printed, slip on this pair. \
                 The step at which they do is marked."
            )
        })
    }

    fn cause(&self, (first, second): (usize, usize), fall: Fall) -> String {
        let (own, theirs, view) = (self.variable(0, first), self.variable(1, second), &self.sides[1].pattern);
        let (edge, direction) = match fall {
            Fall::Negative(index) => {
                return format!("nothing at {own} forbids as much as {}", predicate(view, index));
            }
            Fall::CoreToPredicate => {
                return format!("{own} is in the core, and {theirs} only in a predicate");
            }
            Fall::Unanswered(edge, direction) => (edge, direction),
        };
        let (wanted, is_out) = (view.edge(edge), direction == Direction::Out);
        let need = match (is_out, wanted.count) {
            (false, _) => format!("a parent by “{}”", wanted.label),
            (true, 1) => format!("a child by “{}”", wanted.label),
            (true, count) => format!("{count} “{}” children", wanted.label),
        };
        let offered = self.positives[0]
            .edges_at(NodeId(first), direction)
            .filter(|offer| offer.label == wanted.label)
            .map(|offer| offer.count)
            .max();
        let offer = match offered {
            None => "none".into(),
            Some(count) if is_out && count < wanted.count => format!("only {count}"),
            Some(_) => {
                format!("none that is paired with {}", node_symbol(view.ends(edge)[usize::from(is_out)]))
            }
        };
        format!("{theirs} needs {need}, and {own} has {offer}")
    }
}

fn beginning(procedure: Procedure, line: u8) -> &'static str {
    match (procedure, line) {
        (Procedure::SContained, 1) => {
            "Strong containment needs traditional containment, so SContained first calls TContained."
        }
        (Procedure::SContained, 3) => {
            "Next: can each predicate be evaluated on the view? ExtractRels looks for the means."
        }
        (Procedure::SContained, _) => "Last, collect the predicate edges that the relations cover.",
        (Procedure::TContained, 1) => {
            "POM looks for S between the positive versions: each core with its “exists” predicates glued on."
        }
        (Procedure::TContained, 2) => {
            "Now the view’s negative predicates: the query must forbid at least as much."
        }
        (Procedure::TContained, 5) => {
            "A core node of the query may not stay paired with a predicate node of the view."
        }
        (Procedure::TContained, _) => "Dropped pairs may have held others up, so POM runs again.",
        (_, 2) => "R⁺: which “exists” edges does the view return in its core?",
        (_, 7) => "E⁺: which parts of an “exists” does the view have as a predicate of its own?",
        (_, 30) => "R⁻: which “not exists” edges does the view return in its core?",
        _ => "E⁻: which “not exists” predicates does the view have too?",
    }
}

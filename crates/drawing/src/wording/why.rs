//! Why a data node matches or does not, in words.

use serde::{Deserialize, Serialize};
use subsume_engine::{Check, Graph, NodeIndex, Pattern, Why};

use super::{grouped, listed, neighbours, predicate};

/// A statement, and the statements that back it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reason {
    /// Whether it says that something is met.
    pub holds: bool,
    /// The statement.
    pub text: String,
    /// Its grounds.
    pub because: Vec<Reason>,
}

/// An explanation about `pattern` and `graph`, put into words.
pub fn reason(pattern: &Pattern, graph: &Graph, why: &Why) -> Reason {
    let verb = if why.holds { "matches" } else { "does not match" };
    let text = format!("{} {verb} {}", name(graph, why.data), pattern.node(why.node).variable);
    Reason { holds: why.holds, text, because: grounds(pattern, graph, why) }
}

/// A node by its id, which must not be taken for a count.
fn name(graph: &Graph, node: NodeIndex) -> String {
    let id = graph.id(node);
    if id.parse::<u64>().is_ok() { format!("node {id}") } else { id.into() }
}

fn grounds(pattern: &Pattern, graph: &Graph, why: &Why) -> Vec<Reason> {
    let ground = |check: &Check| match check {
        Check::Condition(index) => {
            let condition = &pattern.node(why.node).conditions[*index];
            let name = &condition.attribute;
            let actual = graph
                .attribute(why.data, name)
                .map_or(format!("it has no {name}"), |value| format!("its {name} is {value}"));
            (format!("Needs {condition:#}: {actual}"), Vec::new())
        }
        Check::Predicate(index, inner) => {
            let verdict = match (why.holds, inner.holds) {
                (true, _) => "Meets",
                (false, true) => "Has what is forbidden by",
                (false, false) => "Fails",
            };
            (format!("{verdict} {}", predicate(pattern, *index)), grounds(pattern, graph, inner))
        }
        Check::Neighbours { edge, direction, found, named, misses } => {
            let more = (*found > named.len()).then(|| format!("{} more", grouped(found - named.len())));
            let names = listed(named.iter().map(|&node| name(graph, node)).chain(more), "and");
            let has = match (*found, why.holds) {
                (0, _) if misses.is_empty() => "it has none".into(),
                (0, _) => "none of its own will do".into(),
                (_, true) => format!("it has {names}"),
                (_, false) => format!("it has only {names}"),
            };
            (
                format!("Needs {}: {has}", neighbours(pattern, *edge, *direction)),
                misses.iter().map(|miss| reason(pattern, graph, miss)).collect(),
            )
        }
    };
    why.checks.iter().map(ground).map(|(text, because)| Reason { holds: why.holds, text, because }).collect()
}

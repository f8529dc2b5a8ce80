//! A data node in words, and why it matches or does not.

use serde::{Deserialize, Serialize};
use subsume_engine::attributes::Condition;
use subsume_engine::{BoundedMatches, Check, Graph, NodeIndex, Part, Pattern, Semantics, Sign, Why, why};

use super::{grouped, listed, neighbours, node_name, predicate};

/// A data node's labels and attributes.
pub fn node_details(graph: &Graph, node: NodeIndex) -> String {
    let attributes = graph.attributes(node).map(|(name, value)| format!("{name} = {value}"));
    graph.labels(node).map(String::from).chain(attributes).collect::<Vec<_>>().join(", ")
}

/// A statement, and the statements that back it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reason {
    /// Whether it speaks for a match. Lacking what a negative predicate forbids does.
    pub holds: bool,
    /// The statement.
    pub text: String,
    /// Its grounds.
    pub because: Vec<Reason>,
}

/// What a data node is called, unless it goes by its id.
pub type Caption<'a> = &'a dyn Fn(NodeIndex) -> Option<String>;

/// Why `node` is or is not in `found`, which is the result of `pattern` under `semantics`.
pub fn captioned_reasons(
    pattern: &Pattern,
    graph: &Graph,
    semantics: Semantics,
    found: &BoundedMatches,
    node: NodeIndex,
    caption: Caption,
) -> Vec<Reason> {
    let denial = |text: String, because: Vec<Reason>| Reason { holds: false, text, because };
    let explained = why(pattern, graph, semantics, node).into_iter().map(|why| {
        if why.holds == found.matches[why.node.1].binary_search(&node).is_ok() {
            return reason(pattern, graph, &why, caption);
        }
        // It passes every local check, and fails on one of the whole pattern.
        let cause = match semantics {
            Semantics::Isomorphism if found.is_complete => {
                "It has the right neighbours, but no embedding gives each pattern node a data node of its own"
            }
            Semantics::Isomorphism => "No embedding with it was found before the search stopped",
            _ => "Another node of the pattern has no match, so the whole result is empty",
        };
        denial(
            format!("{} does not match {}", called(graph, node, caption), node_name(pattern.node(why.node))),
            vec![denial(cause.into(), Vec::new())],
        )
    });
    let mut reasons: Vec<Reason> = explained.collect();
    if reasons.is_empty() {
        let labels = listed(graph.labels(node), "or");
        let is_witness = pattern.nodes().any(|own| graph.has_label(node, &own.label));
        let aside = is_witness.then(|| {
            denial(
                "Only a predicate has that label, and a predicate is checked but not returned".into(),
                Vec::new(),
            )
        });
        reasons.push(denial(
            format!("No core node of {} is labelled {labels}", pattern.name()),
            Vec::from_iter(aside),
        ));
    }
    reasons
}

fn called(graph: &Graph, node: NodeIndex, caption: Caption) -> String {
    caption(node).unwrap_or_else(|| data_name(graph, node))
}

fn reason(pattern: &Pattern, graph: &Graph, why: &Why, caption: Caption) -> Reason {
    let verb = if why.holds { "matches" } else { "does not match" };
    let text = format!("{} {verb} {}", called(graph, why.data, caption), node_name(pattern.node(why.node)));
    Reason {
        holds: why.holds != is_forbidden(pattern, why),
        text,
        because: grounds(pattern, graph, why, caption),
    }
}

/// Whether it is about a node of a negative predicate.
fn is_forbidden(pattern: &Pattern, why: &Why) -> bool {
    matches!(why.node.0, Part::Predicate(index) if pattern[index].sign() == Sign::Negative)
}

/// A node by its id, which must not be taken for a count.
pub(crate) fn data_name(graph: &Graph, node: NodeIndex) -> String {
    let id = graph.id(node);
    if id.parse::<u64>().is_ok() { format!("node {id}") } else { id.into() }
}

/// What a node has for the attribute that a condition tests.
pub(super) fn actual_value(graph: &Graph, node: NodeIndex, condition: &Condition) -> String {
    let name = &condition.attribute;
    graph.attribute(node, name).map_or(format!("it has no {name}"), |value| format!("its {name} is {value}"))
}

fn grounds(pattern: &Pattern, graph: &Graph, why: &Why, caption: Caption) -> Vec<Reason> {
    let is_forbidden = is_forbidden(pattern, why);
    let needs = if is_forbidden { "The forbidden part needs" } else { "Needs" };
    let ground = |check: &Check| match check {
        Check::Condition(index) => {
            let condition = &pattern.node(why.node).conditions[*index];
            (format!("{needs} {condition:#}: {}", actual_value(graph, why.data, condition)), Vec::new())
        }
        Check::Predicate(index, inner) => {
            let verdict = match (why.holds, inner.holds) {
                (true, _) => "Meets",
                (false, true) => "Has what is forbidden by",
                (false, false) => "Fails",
            };
            (format!("{verdict} {}", predicate(pattern, *index)), grounds(pattern, graph, inner, caption))
        }
        Check::Neighbours { edge, direction, found, named, misses } => {
            let more = (*found > named.len()).then(|| format!("{} more", grouped(found - named.len())));
            let names = listed(named.iter().map(|&node| called(graph, node, caption)).chain(more), "and");
            let has = match (*found, why.holds) {
                (0, _) if misses.is_empty() => "it has none".into(),
                (0, _) => "none of its own will do".into(),
                (_, true) => format!("it has {names}"),
                (_, false) => format!("it has only {names}"),
            };
            (
                format!("{needs} {}: {has}", neighbours(pattern, *edge, *direction)),
                misses.iter().map(|miss| reason(pattern, graph, miss, caption)).collect(),
            )
        }
    };
    let holds = why.holds != is_forbidden;
    why.checks.iter().map(ground).map(|(text, because)| Reason { holds, text, because }).collect()
}

//! Why nothing in a graph matches a pattern.

use std::mem::discriminant;

use subsume_engine::attributes::{Condition, Operator, Value};
use subsume_engine::{Direction, Fall, Graph, Hurdle, NodeIndex, Part, Pattern, Quantified, Sign, fall};

use super::spelling::suggestion;
use super::{counted, grouped, neighbours, node_name, predicate};
use crate::english::{capitalised, distinct};

/// How many of the things that the data lacks are named at once.
const MOST_CAUSES: usize = 3;

/// The cause of an empty result; `None` if `pattern` matches. It is what the data lacks altogether, or else
/// where the last candidate fell. It takes time O(|pattern| · |graph|).
pub fn no_match(pattern: &Pattern, graph: &Graph) -> Option<String> {
    let fall = fall(pattern, graph)?;
    if graph.node_count() == 0 {
        return Some("The graph has no nodes.".into());
    }
    // What only a negative predicate asks for may well be lacking.
    let positive = pattern.signed(Sign::Positive).map(|(_, predicate)| predicate.body());
    let shapes: Vec<_> = [pattern.core()].into_iter().chain(positive).collect();
    lacking(graph, &shapes).or_else(|| Some(last_candidates(pattern, graph, &fall)))
}

/// The first negative predicate that asks for what the data lacks altogether, as a misspelt one does.
pub fn idle_predicate(pattern: &Pattern, graph: &Graph) -> Option<String> {
    pattern.signed(Sign::Negative).find_map(|(index, own)| {
        let (name, cause) = (capitalised(&predicate(pattern, index)), lacking(graph, &[own.body()])?);
        Some(format!("{name} rules nothing out in this data. {cause}"))
    })
}

fn lacking(graph: &Graph, shapes: &[&Quantified]) -> Option<String> {
    let nodes = || shapes.iter().flat_map(|shape| shape.nodes());
    let edges = shapes.iter().flat_map(|shape| shape.edges().iter().map(|edge| shape.edge_type(edge)));
    let conditions = nodes().flat_map(|node| node.conditions.iter().map(move |one| (&node.label, one)));
    // Each question can take a pass over the graph, so none is asked twice.
    let labels = distinct(nodes().map(|node| &node.label)).filter_map(|label| lacking_label(graph, label));
    let edges = distinct(edges).filter_map(|edge| lacking_edge(graph, edge));
    let values = distinct(conditions).filter_map(|(label, condition)| lacking_value(graph, label, condition));
    let causes: Vec<_> = distinct(labels.chain(edges).chain(values)).take(MOST_CAUSES).collect();
    (!causes.is_empty()).then(|| causes.join(" "))
}

fn labelled<'a>(graph: &'a Graph, label: &'a str) -> impl Iterator<Item = NodeIndex> {
    graph.nodes().filter(move |&node| graph.has_label(node, label))
}

fn is_used(graph: &Graph, label: &str) -> bool {
    labelled(graph, label).next().is_some()
}

fn lacking_label(graph: &Graph, label: &str) -> Option<String> {
    (!is_used(graph, label)).then(|| {
        let labels = graph.nodes().flat_map(|node| graph.labels(node));
        format!("No node is labelled `{label}`.{}", suggestion(label, labels))
    })
}

fn lacking_edge(graph: &Graph, [from, label, to]: [&str; 3]) -> Option<String> {
    let leads = |direction| {
        let mut edges = labelled(graph, from).flat_map(|node| graph.edges_at(node, direction));
        edges.any(|(own, far)| own == label && graph.has_label(far, to))
    };
    let labels = || graph.edges().map(|edge| edge.1);
    if leads(Direction::Out) {
        None
    } else if leads(Direction::In) {
        Some(format!(
            "Some “{label}” edges lead from {to} to {from}, but none from {from} to {to}. Reverse the edge."
        ))
    } else if labels().any(|own| own == label) {
        let has_ends = is_used(graph, from) && is_used(graph, to);
        has_ends.then(|| format!("The graph has “{label}” edges, but none from {from} to {to}."))
    } else {
        Some(format!("No edge is labelled `{label}`.{}", suggestion(label, labels())))
    }
}

fn lacking_value(graph: &Graph, label: &str, condition: &Condition) -> Option<String> {
    let Condition { attribute, operator, value } = condition;
    let values = || labelled(graph, label).filter_map(|node| graph.attribute(node, attribute));
    let Some(example) = values().next() else {
        let names = labelled(graph, label).flat_map(|node| graph.attributes(node)).map(|entry| entry.0);
        return is_used(graph, label).then(|| {
            let hint = suggestion(attribute, names);
            format!("No {label} node has the attribute `{attribute}`.{hint}")
        });
    };
    if values().any(|own| condition.holds(Some(own))) {
        return None;
    }
    if values().all(|own| discriminant(own) != discriminant(value)) {
        let bare = value.text().map_or_else(|| value.to_string(), |text| text.trim().to_lowercase());
        if example.text().is_some() && !matches!(operator, Operator::Equal | Operator::NotEqual) {
            return Some(format!(
                "On {label} nodes “{attribute}” is text, such as {example}, but {value} is {}. Texts are ordered by \
                 their letters, so give the data numbers there.",
                kind(value)
            ));
        }
        let (meant, how) = match example {
            Value::Text(_) => {
                // The number 1234 may have been typed as `01234`.
                let spells = |own: &&Value| {
                    own.text().and_then(|own| own.parse().ok()).map(Value::Number).as_ref() == Some(value)
                };
                (
                    values()
                        .find(spells)
                        .cloned()
                        .or(Some(Value::Text(bare)).filter(|_| matches!(value, Value::Number(_)))),
                    "in quotes",
                )
            }
            Value::Number(_) => (bare.parse().ok().map(Value::Number), "as a bare number"),
            Value::Boolean(_) => (bare.parse().ok().map(Value::Boolean), "as a bare true or false"),
        };
        let mended = Condition { value: meant.unwrap_or_else(|| example.clone()), ..condition.clone() };
        let (has, given) = (kind(example), kind(value));
        return Some(format!(
            "On {label} nodes “{attribute}” is {has}, but {value} is {given}. Write it {how}, as in `{mended}`."
        ));
    }
    let wanted = value.text().filter(|_| *operator == Operator::Equal)?;
    Some(format!(
        "No {label} node has `{condition}`.{}",
        suggestion(wanted, values().filter_map(Value::text))
    ))
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Number(_) => "a number",
        Value::Text(_) => "text",
        Value::Boolean(_) => "true or false",
    }
}

fn last_candidates(pattern: &Pattern, graph: &Graph, Fall { node, hurdle, last, .. }: &Fall) -> String {
    let (wanted, is_one) = (pattern.node(*node), last.len() == 1);
    let within = match node.0 {
        Part::Core => String::new(),
        Part::Predicate(index) => format!(" in {}", predicate(pattern, index)),
    };
    let (test, detail) = match *hurdle {
        Hurdle::Label => (format!("the label {}", wanted.label), None),
        Hurdle::Condition(index) => {
            let condition = &wanted.conditions[index];
            (format!("`{condition}`"), range(graph, last, &condition.attribute))
        }
        Hurdle::Predicate(index) => (predicate(pattern, index), None),
        Hurdle::Neighbours(edge, direction, most) => {
            let far = pattern.ends(edge)[usize::from(direction == Direction::Out)];
            let who = if is_one { "It has" } else { "They have at most" };
            let detail = most.map(|most| match most {
                0 => format!("No candidate for {} is at the other end of one.", node_name(far)),
                _ => format!("{who} {} to candidates for {}.", grouped(most), node_name(far)),
            });
            (format!("the need for {}", neighbours(pattern, edge, direction)), detail)
        }
    };
    let (who, verb) =
        if is_one { ("candidate".into(), "falls") } else { (counted(last.len(), "candidate"), "fall") };
    let detail = detail.map(|detail| format!(" {detail}")).unwrap_or_default();
    format!("The last {who} for {}{within} {verb} at {test}.{detail}", node_name(wanted))
}

/// The numbers that `nodes` have for an attribute.
fn range(graph: &Graph, nodes: &[NodeIndex], attribute: &str) -> Option<String> {
    let numbers = nodes.iter().filter_map(|&node| match graph.attribute(node, attribute) {
        Some(Value::Number(number)) => Some(number),
        _ => None,
    });
    let (least, most) = (numbers.clone().min()?, numbers.max()?);
    Some(match (nodes.len(), least == most) {
        (1, _) => format!("Its “{attribute}” is {least}."),
        (_, true) => format!("The only number that they have for “{attribute}” is {least}."),
        _ => format!("Their “{attribute}” ranges from {least} to {most}."),
    })
}

//! A plain, slow matcher, written straight from Definition 5. It shares no code with the engine's.

use std::collections::BTreeSet;

use subsume_engine::{
    Direction, Graph, Matches, Node, NodeIndex, Pattern, Property, Quantified, Sign,
    attributes::{Condition, Operator, Value},
};

fn passes(value: &Value, condition: &Condition) -> bool {
    let order = match (value, &condition.value) {
        (Value::Number(a), Value::Number(b)) => a.cmp(b),
        (Value::Text(a), Value::Text(b)) => a.chars().cmp(b.chars()),
        (Value::Boolean(a), Value::Boolean(b)) => a.cmp(b),
        _ => return condition.operator == Operator::NotEqual,
    };
    match condition.operator {
        Operator::Equal => order.is_eq(),
        Operator::NotEqual => order.is_ne(),
        Operator::Less => order.is_lt(),
        Operator::AtMost => order.is_le(),
        Operator::Greater => order.is_gt(),
        Operator::AtLeast => order.is_ge(),
    }
}

fn fits(graph: &Graph, v: NodeIndex, node: &Node) -> bool {
    graph.labels(v).any(|label| label == node.label)
        && node
            .conditions
            .iter()
            .all(|c| graph.attributes(v).any(|(name, value)| name == c.attribute && passes(value, c)))
}

/// The greatest relation that meets conditions 1 to 3 and 6, among the pairs that are `allowed`.
fn simulate(
    shape: &Quantified,
    graph: &Graph,
    allowed: impl Fn(usize, NodeIndex) -> bool,
) -> BTreeSet<(usize, NodeIndex)> {
    let edges: Vec<_> = graph.edges().collect();
    let mut relation = BTreeSet::new();
    for (u, node) in shape.nodes().iter().enumerate() {
        relation.extend(graph.nodes().filter(|&v| fits(graph, v, node) && allowed(u, v)).map(|v| (u, v)));
    }
    loop {
        let before = relation.clone();
        relation.retain(|&(u, v)| {
            shape.edges().iter().all(|e| {
                let labelled = || edges.iter().filter(|edge| edge.1 == e.label);
                let children = labelled().filter(|edge| edge.0 == v && before.contains(&(e.to.0, edge.2)));
                let mut parents =
                    labelled().filter(|edge| edge.2 == v && before.contains(&(e.from.0, edge.0)));
                (e.from.0 != u
                    || children
                        .map(|&(from, label, to)| u64::from(graph.times(from, label, to)))
                        .sum::<u64>()
                        >= e.count.into())
                    && (e.to.0 != u || parents.next().is_some())
            })
        });
        if relation == before {
            let is_total = (0..shape.nodes().len()).all(|u| relation.iter().any(|pair| pair.0 == u));
            return if is_total { relation } else { BTreeSet::new() };
        }
    }
}

pub fn matches(pattern: &Pattern, graph: &Graph) -> Matches {
    let predicates: Vec<_> =
        pattern.predicates().iter().map(|p| (p, simulate(p.body(), graph, |_, _| true))).collect();
    let relation = simulate(pattern.core(), graph, |u, v| {
        predicates
            .iter()
            .all(|(p, inner)| p.focus().0 != u || inner.contains(&(0, v)) == (p.sign() == Sign::Positive))
    });
    let nodes = (0..pattern.core().nodes().len())
        .map(|u| graph.nodes().filter(|&v| relation.contains(&(u, v))).collect());
    let edges = pattern.core().edges().iter().map(|e| {
        let matched = graph.edges().filter(|&(from, label, to)| {
            label == e.label && relation.contains(&(e.from.0, from)) && relation.contains(&(e.to.0, to))
        });
        matched.map(|(from, _, to)| (from, to)).collect()
    });
    Matches { nodes: nodes.collect(), edges: edges.collect() }
}

/// Whether a property holds of a data node, where `patterns` are the query and then the views.
pub fn holds(property: &Property, patterns: &[Pattern], graph: &Graph, v: NodeIndex) -> Option<bool> {
    let each = |parts: &[Property]| {
        parts.iter().map(|part| holds(part, patterns, graph, v)).collect::<Option<Vec<_>>>()
    };
    Some(match property {
        Property::Passes(c) => graph.attribute(v, &c.attribute).is_some_and(|value| passes(value, c)),
        Property::All(parts) => !each(parts)?.contains(&false),
        Property::Any(parts) => each(parts)?.contains(&true),
        Property::Not(inner) => !holds(inner, patterns, graph, v)?,
        Property::Returned(over) => matches(&patterns[over.view.side()], graph)[over.node].contains(&v),
        Property::Neighbours { direction, edge, count, label, far } => {
            let ends = graph
                .edges()
                .filter(|e| e.1 == edge)
                .map(|e| if *direction == Direction::Out { (e.0, e.2) } else { (e.2, e.0) });
            let others =
                ends.filter(|&(near, other)| near == v && graph.labels(other).any(|own| own == label));
            let answers: Vec<_> =
                others.map(|(_, other)| holds(far, patterns, graph, other)).collect::<Option<_>>()?;
            answers.into_iter().filter(|&answer| answer).count() >= *count as usize
        }
        // It says more than the patterns' results show.
        _ => return None,
    })
}

/// A result as text: for each core node and edge, its matches by id, with labels and attributes.
pub fn described(pattern: &Pattern, graph: &Graph) -> Vec<BTreeSet<String>> {
    let node = |v| {
        format!(
            "{} {:?} {:?}",
            graph.id(v),
            graph.labels(v).collect::<Vec<_>>(),
            graph.attributes(v).collect::<Vec<_>>()
        )
    };
    let result = matches(pattern, graph);
    let nodes = result.nodes.iter().map(|set| set.iter().map(|&v| node(v)).collect());
    let edges = pattern.core().edges().iter().zip(&result.edges).map(|(edge, set)| {
        set.iter()
            .map(|&(from, to)| {
                format!(
                    "{} -{} × {}-> {}",
                    graph.id(from),
                    edge.label,
                    graph.times(from, &edge.label, to),
                    graph.id(to)
                )
            })
            .collect()
    });
    nodes.chain(edges).collect()
}

/// Whether the graph has a node or an edge in the query's result and in no view's.
pub fn refutes_traditional(query: &Pattern, views: &[Pattern], graph: &Graph) -> bool {
    let returned: BTreeSet<String> = views.iter().flat_map(|view| described(view, graph)).flatten().collect();
    described(query, graph).iter().flatten().any(|element| !returned.contains(element))
}

/// Whether the graphs have the same view and different results for the query.
pub fn refutes_strong(query: &Pattern, views: &[Pattern], [first, second]: [&Graph; 2]) -> bool {
    views.iter().all(|view| described(view, first) == described(view, second))
        && described(query, first) != described(query, second)
}

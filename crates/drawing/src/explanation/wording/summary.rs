//! What a pattern asks, in the one short sentence that stands under its title.

use subsume_engine::{Node, NodeId, Pattern, Quantified, Sign};

use super::{counted, is_named, listed};

/// A pattern with more edges is summed up in numbers.
const MOST_EDGES: usize = 9;

/// Verbs that do not end in “s” or “ed”.
const VERBS: [&str; 14] = [
    "won", "wrote", "led", "made", "sold", "bought", "taught", "built", "sent", "met", "paid", "read",
    "took", "ran",
];

/// What `pattern` returns: `Each Film that stars at least 2 Actor nodes.`
pub fn summary(pattern: &Pattern) -> String {
    let core = pattern.core();
    if pattern.edges().count() > MOST_EDGES {
        let (nodes, edges) = (counted(core.nodes().len(), "node"), counted(core.edges().len(), "edge"));
        return format!(
            "A core of {nodes} and {edges}, with {}.",
            counted(pattern.predicates().len(), "predicate")
        );
    }
    let nouns = core.nodes().iter().map(|node| introduced(pattern, core, node, ""));
    let mut text = format!("Each {}", listed(nouns, "and"));
    let mut clauses = clauses(pattern, core, core.nodes().len(), "some");
    // Whatever followed a denial of several things could be read as part of it.
    let mut denials = Vec::new();
    for predicate in pattern.predicates() {
        let (body, is_denied) = (predicate.body(), predicate.sign() == Sign::Negative);
        let is_simple = matches!(body.edges(), [edge] if edge.count == 1 && edge.from != edge.to);
        let own = self::clauses(pattern, body, 1, if is_denied && is_simple { "no" } else { "some" });
        if is_denied && !is_simple { denials.push(joined(&own)) } else { clauses.extend(own) }
    }
    if let Some((subject, _)) = clauses.first_mut() {
        let is_of_core = matches!(core.nodes(), [only] if *subject == known(pattern, only));
        let lead = if is_of_core { " that" } else { " where " };
        let rest = subject.len();
        let all = joined(&clauses);
        text.extend([lead, if is_of_core { &all[rest..] } else { &all }]);
    }
    for (index, denial) in denials.iter().enumerate() {
        text.extend([if index == 0 { ", unless " } else { "; or unless " }, denial]);
    }
    let mut shapes = pattern.predicates().iter().map(|own| own.body()).chain([core]);
    let has_cycle = shapes.any(|shape| shape.edges().len() >= shape.nodes().len());
    text + if has_cycle {
        ". In a cycle, an edge may end at any matching node, not only the same one."
    } else {
        "."
    }
}

/// An edge and its target, in words. A label that starts with a verb needs no others.
fn leading_to(label: &str, count: u32, target: &str) -> String {
    let is_camel = label.starts_with(char::is_lowercase);
    let first =
        label.split(|letter: char| !letter.is_alphabetic() || is_camel && letter.is_uppercase()).next();
    let first = first.unwrap_or_default().to_lowercase();
    let has_ending = first.ends_with("ed") || first.ends_with('s') && !first.ends_with("ss");
    let ends_in = |endings: [&str; 3]| endings.iter().any(|ending| label.ends_with(ending));
    match (count, target.strip_prefix("no ")) {
        _ if ends_in(["By", "_by", "_BY"]) && !first.ends_with('s') => format!("is {label} {target}"),
        _ if has_ending && first.len() > 1 || VERBS.contains(&&*first) => format!("{label} {target}"),
        _ if ends_in(["Of", "_of", "_OF"]) => format!("is {label} {target}"),
        (1, Some(denied)) => format!("has no edge “{label}” to any {denied}"),
        (1, None) => format!("has an edge “{label}” to {target}"),
        _ => format!("has edges “{label}” to {target}"),
    }
}

/// Subjects and what is said of them. A subject is not repeated.
fn joined(clauses: &[(String, String)]) -> String {
    let groups = clauses.chunk_by(|a, b| a.0 == b.0 && !a.0.starts_with("some ") && !a.0.starts_with("no "));
    let groups = Vec::from_iter(
        groups.map(|own| format!("{} {}", own[0].0, listed(own.iter().map(|own| &own.1), "and"))),
    );
    let mut text = String::new();
    for (index, group) in groups.iter().enumerate() {
        text.extend([
            if index == 0 {
                ""
            } else if index + 1 == groups.len() {
                ", and "
            } else {
                ", "
            },
            group,
        ]);
    }
    text
}

/// The variable of a node whose label does not tell it from the others.
fn variable(pattern: &Pattern, node: &Node) -> Option<String> {
    let is_shared = pattern.nodes().any(|other| other.label == node.label && other.variable != node.variable);
    is_shared.then(|| match &*node.variable {
        // It would be read as the article.
        "a" => "“a”".into(),
        own if is_named(own) => own.into(),
        own => own.replace('_', "#"),
    })
}

fn known(pattern: &Pattern, node: &Node) -> String {
    variable(pattern, node)
        .map_or(format!("the {}", node.label), |variable| format!("{} {variable}", node.label))
}

/// A node where it is first spoken of, with its conditions. It needs no variable if it is not spoken of again.
fn introduced(pattern: &Pattern, shape: &Quantified, node: &Node, noun: &str) -> String {
    let mut text = format!("{}{noun}", node.label);
    let mentions =
        shape.edges().iter().flat_map(|edge| [edge.from, edge.to]).filter(|&end| shape[end] == *node);
    if let Some(variable) =
        variable(pattern, node).filter(|_| shape == pattern.core() || mentions.count() > 1)
    {
        text += &format!(" {variable}");
    }
    if !node.conditions.is_empty() {
        text += &format!(
            " ({})",
            Vec::from_iter(node.conditions.iter().map(|own| format!("{own:#}").replacen(' ', "\u{a0}", 2)))
                .join(", ")
        );
    }
    text
}

/// A subject and a predicate for each edge. The first `given` nodes have been introduced already.
fn clauses(pattern: &Pattern, shape: &Quantified, given: usize, article: &str) -> Vec<(String, String)> {
    let mut is_known = Vec::from_iter(shape.node_ids().map(|node| node.0 < given));
    let mut mention = |id: NodeId, count: u32| {
        let node = &shape[id];
        match (std::mem::replace(&mut is_known[id.0], true), count) {
            (true, 1) => known(pattern, node),
            (true, _) => {
                let variable =
                    variable(pattern, node).map_or(String::new(), |variable| format!(" {variable}"));
                format!("at least {count} such {} nodes{variable}", node.label)
            }
            (false, 1) => format!("{article} {}", introduced(pattern, shape, node, "")),
            (false, _) => format!("at least {count} {}", introduced(pattern, shape, node, " nodes")),
        }
    };
    let mut clauses = Vec::new();
    for edge in shape.edges() {
        let (subject, object) = (mention(edge.from, 1), mention(edge.to, edge.count));
        let is_plain_loop = edge.from == edge.to && edge.count == 1;
        let object = if is_plain_loop { format!("some matching {}", shape[edge.to].label) } else { object };
        clauses.push((subject, leading_to(&edge.label, edge.count, &object)));
    }
    clauses
}

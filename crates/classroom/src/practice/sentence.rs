//! The prompt that asks for a pattern: plain English where a theme fits, and a reading of it otherwise.

use subsume_drawing::wording::{listed, read_out};
use subsume_engine::attributes::{Operator, Value};
use subsume_engine::{Edge, Node, NodeId, Pattern, Quantified, Sign};

use super::themes::{Theme, noun, plural, verb};

/// `read_out` only sums up a larger pattern.
const MOST_READ: usize = 60;
pub(super) const NUMBERS: [&str; 10] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

/// A prompt that says exactly what `pattern` returns, unless it is too large.
pub(super) fn describe(pattern: &Pattern) -> Option<String> {
    let literal = || format!("Draw a pattern that means this. {}", read_out(pattern));
    (pattern.size() <= MOST_READ).then(|| natural(pattern).unwrap_or_else(literal))
}

/// The prompt in plain English, for the shapes that it can put without ambiguity.
pub(super) fn natural(pattern: &Pattern) -> Option<String> {
    let labels = distinct(pattern.nodes().map(|node| node.label.as_str()));
    let links = distinct(pattern.edges().map(|edge| edge.label.as_str()));
    let theme = Theme::with(&[&labels[..], &links].concat())?;
    let is_tree = |shape: &Quantified| shape.edges().len() + 1 == shape.nodes().len();
    if !pattern.parts().all(|(_, shape)| is_tree(shape))
        || links.iter().any(|link| theme.kind(link).is_some())
    {
        return None;
    }
    let (core, nodes) = (pattern.core(), pattern.core().nodes());
    let mut text = String::from("Draw a pattern that returns every ");
    match core.edges() {
        [] => {
            text += &format!("{}{}.", phrase(theme, &nodes[0], false)?, clauses(theme, pattern, NodeId(0))?)
        }
        [edge] if nodes[0].label != nodes[1].label => {
            let [from, to] = [edge.from, edge.to].map(|end| noun(&core[end].label));
            let one = |end: NodeId| {
                let phrase = phrase(theme, &core[end], false)?;
                Some(format!("{} {phrase}", if phrase.starts_with(['a', 'e']) { "an" } else { "a" }))
            };
            let (first, second, did) = (one(edge.from)?, one(edge.to)?, verb(&edge.label, true));
            text += &format!(
                "pair of {first} and {second} where the {from} {did} the {to}, with the edge between them."
            );
            for (end, name) in [(edge.from, &from), (edge.to, &to)] {
                let clauses = clauses(theme, pattern, end)?;
                if !clauses.is_empty() {
                    text += &format!(" The {name} must be one{clauses}.");
                }
            }
            if edge.count > 1 {
                text += &format!(" The {from} must be in at least {} such pairs.", number(edge.count));
            }
        }
        _ => return None,
    }
    let named = |what: &str, names: Vec<String>| {
        format!("the {what}{} {}", if names.len() > 1 { "s" } else { "" }, listed(names, "and"))
    };
    text += " It returns nothing else. Use ";
    text += &named("node label", labels.iter().map(|&label| label.into()).collect());
    if !links.is_empty() {
        text += ", and ";
        text += &named("edge label", links.iter().map(|link| format!("“{link}”")).collect());
    }
    Some(text + ".")
}

/// The words in their order, each once.
pub(super) fn distinct<'a>(words: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = std::collections::BTreeSet::new();
    words.filter(|&word| seen.insert(word)).collect()
}

fn number(count: u32) -> String {
    NUMBERS.get((count as usize).wrapping_sub(1)).map_or(count.to_string(), |&word| word.into())
}

fn pronoun(theme: Theme, node: &Node) -> &'static str {
    if theme.kind(&node.label) < Some(2) { "who" } else { "that" }
}

/// `professors aged 60 or more (attribute age)`.
fn phrase(theme: Theme, node: &Node, is_plural: bool) -> Option<String> {
    let (kind, noun) = (theme.kind(&node.label)?, noun(&node.label));
    let noun = if is_plural { plural(&noun) } else { noun };
    let (name, operator, value) = match &node.conditions[..] {
        [] => return Some(noun),
        [own] if own.attribute == theme.attribute(kind) && matches!(own.value, Value::Number(_)) => {
            (&own.attribute, own.operator, &own.value)
        }
        _ => return None,
    };
    let forms = match operator {
        Operator::AtLeast => ["aged # or more", "from # or later", "with at least #"],
        Operator::AtMost => ["aged # or less", "from # or earlier", "with at most #"],
        Operator::Greater => ["older than #", "from after #", "with more than #"],
        Operator::Less => ["younger than #", "from before #", "with fewer than #"],
        Operator::Equal => ["aged exactly #", "from #", "with exactly #"],
        Operator::NotEqual => return None,
    };
    let form = forms[kind.saturating_sub(1)].replace('#', &value.to_string());
    let unit = if kind == 3 { format!(" {name}") } else { String::new() };
    Some(format!("{noun} {form}{unit} (attribute {name})"))
}

fn edges_at(body: &Quantified, node: NodeId) -> impl Iterator<Item = &Edge> {
    body.edges().iter().filter(move |edge| edge.touches(node))
}

/// What the predicates ask of a core node: ` who … and who …`.
fn clauses(theme: Theme, pattern: &Pattern, focus: NodeId) -> Option<String> {
    let (mut flat, mut nested) = (Vec::new(), Vec::new());
    for (_, predicate) in pattern.predicates_at(focus) {
        let (body, sign) = (predicate.body(), predicate.sign());
        if sign == Sign::Negative && edges_at(body, NodeId::FOCUS).count() > 1 {
            return None;
        }
        for edge in edges_at(body, NodeId::FOCUS) {
            let far = edge.other_end(NodeId::FOCUS);
            let clause = format!(
                " {} {}",
                pronoun(theme, &body.nodes()[0]),
                step(theme, body, edge, NodeId::FOCUS, sign)?
            );
            let mut further = Vec::new();
            for next in edges_at(body, far).filter(|&next| next != edge) {
                if edge.from != NodeId::FOCUS || next.from != far || edges_at(body, next.to).count() > 1 {
                    return None;
                }
                further.push(step(theme, body, next, far, Sign::Positive)?);
            }
            if further.is_empty() {
                flat.push(clause);
            } else {
                let each = if edge.count > 1 { " each" } else { "" };
                let both = if further.len() == 2 && edge.count == 1 { " both" } else { "" };
                let who = pronoun(theme, &body[far]);
                nested.push(format!("{clause} {who}{each}{both} {}", listed(further, "and")));
            }
        }
    }
    // Whatever followed a nested clause could be read as part of it.
    (nested.len() <= 1).then(|| [flat, nested].concat().join(" and"))
}

/// `supervised at least two PhD students`, of the node `near`.
fn step(theme: Theme, body: &Quantified, edge: &Edge, near: NodeId, sign: Sign) -> Option<String> {
    let amount = match (sign, edge.count) {
        (_, 2..) if edge.from != near => return None,
        (Sign::Positive, count) => format!("at least {}", number(count)),
        (Sign::Negative, 1) => "no".into(),
        (Sign::Negative, count) => format!("fewer than {}", number(count)),
    };
    let far = phrase(theme, &body[edge.other_end(near)], edge.count > 1)?;
    Some(format!("{} {amount} {far}", verb(&edge.label, edge.from == near)))
}

//! The canonical text of a pattern or graph, which parses back to an equal one.

use std::fmt::{self, Display, Write};

use super::lexer::is_word_character;
use crate::graph::Graph;
use crate::pattern::attributes::{Condition, Value};
use crate::pattern::{NodeId, Pattern, Quantified};

/// Displays a name, in backticks if it needs them.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a>(pub &'a str);

impl Display for Name<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let starts_well = self.0.starts_with(|first: char| !first.is_ascii_digit());
        if starts_well && self.0.chars().all(is_word_character) {
            out.write_str(self.0)
        } else {
            write!(out, "`{}`", self.0.replace('`', "``"))
        }
    }
}

impl Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Number(number) => return number.fmt(out),
            Self::Boolean(truth) => return truth.fmt(out),
            Self::Text(text) => text,
        };
        out.write_char('"')?;
        for character in text.chars() {
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", character.escape_default())?,
                _ if character.is_control() => write!(out, "{}", character.escape_unicode())?,
                _ => out.write_char(character)?,
            }
        }
        out.write_char('"')
    }
}

impl Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operator = if out.alternate() { self.operator.symbol() } else { self.operator.ascii() };
        write!(out, "{} {operator} {}", Name(&self.attribute), self.value)
    }
}

/// Conditions as they stand between a node's braces.
pub fn print_conditions(conditions: &[Condition]) -> String {
    conditions.iter().map(Condition::to_string).collect::<Vec<_>>().join(", ")
}

fn braced(inside: String) -> String {
    if inside.is_empty() { inside } else { format!(" {{{inside}}}") }
}

/// The edges in order, chained wherever one touches the end of the one before.
fn paths(shape: &Quantified, has_focus: bool) -> Vec<String> {
    let mut declared = shape.per_node(false);
    declared[NodeId::FOCUS] = has_focus;
    let mut mention = |index: NodeId| {
        let node = &shape[index];
        if std::mem::replace(&mut declared[index], true) {
            format!("({})", Name(&node.variable))
        } else {
            format!(
                "({}:{}{})",
                Name(&node.variable),
                Name(&node.label),
                braced(print_conditions(&node.conditions))
            )
        }
    };

    let mut end = shape.edges().first().map_or(NodeId(0), |edge| edge.from);
    let mut paths = Vec::new();
    let mut path = mention(end);
    for edge in shape.edges() {
        if !edge.touches(end) {
            end = edge.from;
            paths.push(std::mem::replace(&mut path, mention(end)));
        }
        let count = if edge.count > 1 { format!(" >= {}", edge.count) } else { String::new() };
        let (tail, head) = if edge.from == end { ("-", "->") } else { ("<-", "-") };
        end = edge.other_end(end);
        path += &format!("{tail}[:{}{count}]{head}{}", Name(&edge.label), mention(end));
    }
    paths.push(path);
    paths
}

impl Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "pattern {} {{", Name(self.name()))?;
        for path in paths(self.core(), false) {
            writeln!(out, "  {path}")?;
        }
        for predicate in self.predicates() {
            writeln!(
                out,
                "  {} {{ {} }}",
                predicate.sign().keyword(),
                paths(predicate.body(), true).join(", ")
            )?;
        }
        writeln!(out, "}}")
    }
}

/// A `graph` block: one line for each node, then one for each edge.
pub fn print_graph(name: &str, graph: &Graph) -> String {
    let mut text = format!("graph {} {{\n", Name(name));
    for node in graph.nodes() {
        let labels: String = graph.labels(node).map(|label| format!(":{}", Name(label))).collect();
        let values: Vec<_> =
            graph.attributes(node).map(|(name, value)| format!("{} = {value}", Name(name))).collect();
        text += &format!("  ({}{labels}{})\n", Name(graph.id(node)), braced(values.join(", ")));
    }
    for (from, label, to) in graph.edges() {
        let times = match graph.times(from, label, to) {
            1 => String::new(),
            times => format!(" * {times}"),
        };
        text +=
            &format!("  ({})-[:{}{times}]->({})\n", Name(graph.id(from)), Name(label), Name(graph.id(to)));
    }
    text + "}\n"
}

//! What the nodes and edges of patterns are called in sentences.

use subsume_engine::{EdgeRef, Node, Pattern, ViewNode};

use super::{is_named, listed};
use crate::document::Document;
use crate::picture::scene::split_variable;

/// A node in a sentence: `a`, or `the unnamed PhD`.
pub fn node_name(node: &Node) -> String {
    if is_named(&node.variable) { node.variable.clone() } else { format!("the unnamed {}", node.label) }
}

/// A node in a formula or a table: `a`, or `(PhD)`.
pub fn node_symbol(node: &Node) -> String {
    if is_named(&node.variable) { node.variable.clone() } else { format!("({})", node.label) }
}

/// A node with the pattern that it is in: `V’s a`, or `V’s unnamed PhD`.
pub fn owned_node(pattern: &Pattern, node: &Node) -> String {
    let name = node_name(node);
    let name = if is_named(&node.variable) { &name } else { &name["the ".len()..] };
    format!("{}’s {name}", pattern.name())
}

/// The [`owned_node`] of one of several views.
pub(super) fn view_node(views: &[Pattern], at: ViewNode) -> String {
    owned_node(&views[at.view], &views[at.view].core()[at.node])
}

/// An edge by its ends: `a → b`.
pub fn arrow(pattern: &Pattern, edge: EdgeRef) -> String {
    pattern.ends(edge).map(node_symbol).join(" → ")
}

/// That no view does something: `V does not`, `neither V nor W does`, `none of U, V and W does`.
pub fn no_view_does(views: &[Pattern]) -> String {
    match views {
        [view] => format!("{} does not", view.name()),
        [first, second] => format!("neither {} nor {} does", first.name(), second.name()),
        _ => format!("none of {} does", listed(views.iter().map(Pattern::name), "and")),
    }
}

/// A stretch of a sentence, by how it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Run<'a> {
    /// As it is.
    Plain(&'a str),
    /// As on the drawing, where `a1` is a₁.
    Variable(&'a str),
    /// As code. It stood between backticks.
    Code(&'a str),
}

/// Splits a sentence at its code, and at the words for which `is_variable` holds. Quoted labels stay plain.
pub fn runs<'a>(text: &'a str, is_variable: &dyn Fn(&str) -> bool) -> Vec<Run<'a>> {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let (mut runs, mut plain, mut at) = (Vec::new(), 0, 0);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let closed =
            |close: char| Some(rest[first.len_utf8()..].find(close)? + first.len_utf8() + close.len_utf8());
        let (length, run) = match first {
            '`' => closed('`').map_or((1, None), |end| (end, Some(Run::Code(&rest[1..end - 1])))),
            '“' => (closed('”').unwrap_or(first.len_utf8()), None),
            _ if is_letter(first) => {
                let word = rest.split(|character| !is_letter(character)).next().unwrap_or(rest);
                (word.len(), is_variable(word).then_some(Run::Variable(word)))
            }
            _ => (first.len_utf8(), None),
        };
        if let Some(run) = run {
            runs.extend([Run::Plain(&text[plain..at]), run]);
            plain = at + length;
        }
        at += length;
    }
    runs.push(Run::Plain(&text[plain..]));
    runs.retain(|run| *run != Run::Plain(""));
    runs
}

/// The [`runs`] of a sentence about a document. Only numbered variables count, since `a` is also a word.
pub fn document_runs<'a>(text: &'a str, document: &Document) -> Vec<Run<'a>> {
    let patterns = || document.patterns.iter();
    runs(text, &|word| {
        !split_variable(word).1.is_empty()
            && patterns().all(|pattern| pattern.name != word)
            && patterns().any(|pattern| pattern.nodes.iter().any(|node| node.variable == word))
    })
}

//! Fresh variables, and the labels that the editor offers or guesses.

use std::collections::BTreeSet;

use subsume_engine::attributes::Value;
use subsume_engine::notation::parse_conditions;

use crate::document::Document;
use crate::drawing::{CommentPlace, Drawing};

/// The edges of the paper's university, as source label, edge label and target label.
const UNIVERSITY: [[&str; 3]; 3] =
    [["Pr", "supervised", "PhD"], ["PhD", "published", "Article"], ["PhD", "member", "Project"]];

/// The names in use, most likely first.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Vocabulary {
    /// Node labels.
    pub labels: Vec<String>,
    /// Edge labels, each between the labels of its source and its target.
    pub edges: Vec<[String; 3]>,
    /// Attribute names.
    pub attributes: Vec<String>,
}

/// More names of one sort than this would not help anyone choose.
const MOST_NAMES: usize = 200;

fn add<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if list.len() < MOST_NAMES && !list.contains(&item) {
        list.push(item);
    }
}

/// A node's labels, but for a further one that is only its name, as the attribute `label` shows.
pub(crate) fn kinds<'a, 'v, V: Iterator<Item = (&'v str, &'v Value)>>(
    labels: impl Iterator<Item = &'a str>,
    values: impl Fn() -> V,
) -> impl Iterator<Item = &'a str> {
    let is_name = move |label: &str| {
        values().any(|(name, value)| {
            name.eq_ignore_ascii_case("label") && matches!(value, Value::Text(text) if text == label)
        })
    };
    labels.enumerate().filter(move |&(place, label)| place == 0 || !is_name(label)).map(|(_, label)| label)
}

impl Vocabulary {
    /// The names in a document's patterns and drawn data, and then the paper's.
    pub fn of(document: &Document) -> Self {
        let mut vocabulary = Self::default();
        for drawing in document.patterns.iter().chain([&document.data]) {
            for node in &drawing.nodes {
                let conditions = parse_conditions(&node.conditions).unwrap_or_default();
                let values = || conditions.iter().map(|own| (own.attribute.as_str(), &own.value));
                kinds(node.labels(), values).for_each(|label| vocabulary.add_label(label));
                for condition in &conditions {
                    vocabulary.add_attribute(&condition.attribute);
                }
            }
            for edge in &drawing.edges {
                let [from, to] = [edge.from, edge.to].map(|end| &drawing.nodes[end].label);
                vocabulary.add_edge([from, &edge.label, to]);
            }
        }
        // The paper's labels keep their order, so that the palette does not shuffle in use. Beside another
        // subject they would be false leads.
        let paper = ["Pr", "PhD", "Article", "Project"];
        let is_other = |label: &String| !paper.contains(&label.as_str());
        if !vocabulary.labels.iter().any(is_other)
            || vocabulary.labels.iter().any(|label| paper[..2].contains(&&**label))
        {
            vocabulary.labels.retain(is_other);
            vocabulary.labels.extend(paper.map(String::from));
        }
        UNIVERSITY.into_iter().for_each(|edge| vocabulary.add_edge(edge));
        vocabulary
    }

    /// Adds a node label.
    pub fn add_label(&mut self, label: &str) {
        if !label.is_empty() {
            add(&mut self.labels, label.to_owned());
        }
    }

    /// Adds an edge label, between the labels of its ends.
    pub fn add_edge(&mut self, labels: [&str; 3]) {
        if !labels[1].is_empty() {
            add(&mut self.edges, labels.map(String::from));
        }
    }

    /// Adds an attribute name.
    pub fn add_attribute(&mut self, name: &str) {
        add(&mut self.attributes, name.to_owned());
    }

    /// Gives each edge without a label its likeliest one.
    pub(super) fn label_bare_edges(&self, drawing: &mut Drawing) {
        for edge in 0..drawing.edges.len() {
            if drawing.edges[edge].label.is_empty() {
                drawing.edges[edge].label = self.edge_label(drawing, edge);
            }
        }
    }

    /// The likeliest label for an edge that its ends are not yet joined under; empty if none is.
    pub fn edge_label(&self, drawing: &Drawing, index: usize) -> String {
        let edge = &drawing.edges[index];
        let others =
            || drawing.edges.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, other)| other);
        let is_drawn = |label: &str| {
            others().any(|other| (other.from, other.to) == (edge.from, edge.to) && other.label == label)
        };
        let [source, target] = [edge.from, edge.to].map(|end| &drawing.nodes[end].label);
        let mut between =
            self.edges.iter().filter(|[from, _, to]| from == source && to == target && !to.is_empty());
        between.find(|edge| !is_drawn(&edge[1])).map(|edge| edge[1].clone()).unwrap_or_default()
    }
}

/// The digits that end a name.
fn suffix(name: &str) -> &str {
    &name[name.trim_end_matches(|character: char| character.is_ascii_digit()).len()..]
}

impl Drawing {
    /// `a1`, `b1` and so on in a pattern called `C1`, as in the paper; `v1`, `v2` in data.
    pub(super) fn fresh_variable(&self, is_data: bool) -> String {
        let taken: BTreeSet<&str> = self.nodes.iter().map(|node| node.variable.as_str()).collect();
        let letters =
            ('a'..='z').filter(|_| !is_data).map(|letter| format!("{letter}{}", suffix(&self.name)));
        letters
            .chain((1..).map(|number| format!("v{number}")))
            .find(|name| !taken.contains(name.as_str()))
            .unwrap_or_default()
    }

    pub(super) fn rename_node(&mut self, node: usize, variable: String) {
        let old = std::mem::replace(&mut self.nodes[node].variable, variable);
        for comment in &mut self.comments {
            if let CommentPlace::Before(anchor) | CommentPlace::Beside(anchor) = &mut comment.place
                && *anchor == old
            {
                anchor.clone_from(&self.nodes[node].variable);
            }
        }
    }

    /// Renames nodes that an edit has brought into one scope with a namesake.
    pub(super) fn rename_clashes(&mut self) {
        let mut seen = BTreeSet::new();
        let core_first = self
            .nodes_of(None)
            .chain((0..self.nodes.len()).filter(|&node| self.nodes[node].predicate.is_some()));
        for index in core_first.collect::<Vec<_>>() {
            let (owner, variable) = (self.nodes[index].predicate, self.nodes[index].variable.clone());
            if !variable.is_empty()
                && (seen.contains(&(None, variable.clone())) || !seen.insert((owner, variable)))
            {
                self.nodes[index].variable = self.fresh_variable(false);
            }
        }
    }

    /// Takes a new name. Variables that are numbered after the old name, as `a1` is after `C1`,
    /// are numbered after the new one.
    pub fn adopt_name(&mut self, name: &str) {
        let old = std::mem::replace(&mut self.name, name.to_owned());
        let is_numbered =
            |variable: &str| suffix(variable) == suffix(&old) && variable.len() > suffix(&old).len();
        if !suffix(&old).is_empty() && self.nodes.iter().all(|node| is_numbered(&node.variable)) {
            for node in 0..self.nodes.len() {
                let variable = &self.nodes[node].variable;
                let stem = &variable[..variable.len() - suffix(&old).len()];
                self.rename_node(node, format!("{stem}{}", suffix(name)));
            }
        }
    }
}

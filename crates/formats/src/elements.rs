//! Nodes and edges that come as lists of named texts, as in GraphML, GEXF and GML.

use std::borrow::Cow;
use std::rc::Rc;

use crate::collector::{Collector, Content, Space};
use crate::error::{Fault, Quoted};
use crate::labels::{self, EDGE_KINDS, NODE_KINDS};
use crate::values::{self, Mark, Type};

/// A value as it is written, with its name and the type that the file declares for it.
#[derive(Clone)]
pub(crate) struct Datum {
    pub name: Rc<str>,
    pub declared: Option<Type>,
    pub text: String,
    pub line: usize,
}

impl Datum {
    /// A value that is text, whatever it looks like.
    pub fn text(name: &str, text: &str, line: usize) -> Self {
        Self { name: name.into(), declared: Some(Type::Text), text: text.into(), line }
    }
}

/// Adds a node, with the labels of TinkerPop (`labelV`) or Neo4j (`labels`) if it has them.
pub(crate) fn add_node(line: usize, id: &str, data: &[Datum], collector: &mut Collector) {
    let mut content = Content::default();
    for Datum { name, declared, text, line } in data {
        match &**name {
            "labels" => content.labels.extend(labels::listed(text).map(Cow::from)),
            "labelV" => content.labels.extend(text.split("::").map(|label| label.trim().into())),
            name => {
                let value = match declared {
                    Some(declared) => declared.read(name, text, Mark::Point, *line, collector),
                    None => Some(values::guess(name, text, *line, collector)),
                };
                content.attributes.extend(value.map(|value| (name.into(), value)));
            }
        }
    }
    let key = collector.key(Space::SHARED, id);
    if content.labels.is_empty() {
        let label = first_named(data, ["label"]).map_or("", |index| &data[index].text);
        let kind = first_named(data, NODE_KINDS).map(|index| [&*data[index].name, &data[index].text]);
        collector.unmarked_node(line, key, content, label, kind);
    } else {
        collector.node(line, key, content);
    }
}

/// Adds an edge. One of its `data` is its label, and the others are left out.
pub(crate) fn add_edge(
    line: usize,
    ends: [&str; 2],
    directed: bool,
    data: &[Datum],
    collector: &mut Collector,
) -> Result<(), Fault> {
    let marked = first_named(data, ["labelE", "label"]);
    let labelled = marked.or_else(|| first_named(data, EDGE_KINDS));
    let label = labelled.map_or("", |index| &data[index].text);
    for (index, datum) in data.iter().enumerate() {
        if Some(index) == labelled && marked.is_none() {
            collector.guess(line, format_args!("an edge gets its label from {}", Quoted(&datum.name)));
        } else if Some(index) != labelled && (&*datum.name, &*datum.text) != ("label", label) {
            collector.skip_edge_attribute(datum.line, &datum.name);
        }
    }
    let ends = ends.map(|id| collector.key(Space::SHARED, id));
    collector.edge(line, ends, label, directed)
}

/// The index of the datum that has the earliest of `names`, in any case.
pub(crate) fn first_named(data: &[Datum], names: impl IntoIterator<Item = &'static str>) -> Option<usize> {
    names.into_iter().find_map(|name| data.iter().position(|datum| datum.name.eq_ignore_ascii_case(name)))
}

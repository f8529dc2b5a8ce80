//! Nodes and edges that come as lists of named texts, as in GraphML, GEXF and GML.

use std::borrow::Cow;
use std::rc::Rc;

use subsume_engine::attributes::Value;

use crate::collector::{Collector, Content, Space};
use crate::error::Fault;
use crate::labels::{self, EDGE_KINDS, NODE_KINDS};
use crate::values::{self, Type};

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
    let is_marked = data.iter().any(|datum| matches!(&*datum.name, "labels" | "labelV"));
    let [label, kind] =
        [first_named(data, ["label"]), first_named(data, NODE_KINDS)].map(|at| at.filter(|_| !is_marked));
    let mut content = Content::default();
    for (at, Datum { name, declared, text, .. }) in data.iter().enumerate() {
        match (&**name, *declared) {
            ("labels", _) => content.labels.extend(labels::listed(text).map(Cow::from)),
            ("labelV", _) => content.labels.extend(text.split("::").map(|label| label.trim().into())),
            (name, _) if Some(at) == label => {
                _ = collector.source.label_title.get_or_insert_with(|| name.into())
            }
            (name, Some(Type::ListOrMap)) => collector.skip_attribute(line, name, values::LIST_OR_MAP),
            (name, None) => content.attributes.push((name.into(), values::guess(text))),
            (name, Some(declared)) => {
                let number =
                    matches!(declared, Type::Integer | Type::Decimal).then(|| text.parse().ok()).flatten();
                if number.is_none() && declared != Type::Text && !collector.source.types.contains_key(name) {
                    collector.source.types.insert(name.into(), (declared, None));
                }
                content
                    .attributes
                    .push((name.into(), number.map_or_else(|| text.as_str().into(), Value::Number)));
            }
        }
    }
    let key = collector.key(Space::SHARED, id);
    if content.labels.is_empty() {
        collector.unmarked_node(
            line,
            key,
            content,
            [label, kind].map(|at| at.map_or("", |at| &data[at].text)),
        );
    } else {
        collector.node(line, key, content);
    }
}

/// Adds an edge. One of its `data` is its label, as TinkerPop or Gephi name it or as a kind.
pub(crate) fn add_edge(
    line: usize,
    ends: [&str; 2],
    directed: bool,
    data: &[Datum],
    collector: &mut Collector,
) -> Result<(), Fault> {
    let labelled = first_named(data, ["labelE", "Edge Label"].into_iter().chain(EDGE_KINDS));
    let label = labelled.map_or("", |index| &data[index].text);
    data.iter()
        .filter(|datum| datum.text != label)
        .for_each(|datum| collector.skip_edge_attribute(&datum.name));
    let ends = ends.map(|id| collector.key(Space::SHARED, id));
    collector.edge(line, ends, label, directed)
}

/// The index of the datum that has the earliest of `names`, in any case.
pub(crate) fn first_named(data: &[Datum], names: impl IntoIterator<Item = &'static str>) -> Option<usize> {
    names.into_iter().find_map(|name| data.iter().position(|datum| datum.name.eq_ignore_ascii_case(name)))
}

//! GraphML, with the labels of TinkerPop (`labelV`, `labelE`) and of Neo4j (`labels`, `label`).

mod keys;
mod xml;

use std::borrow::Cow;

use crate::collector::{Collector, Content, NamedEdge, Space};
use crate::error::{Fault, Quoted};
use crate::labels::{self, EDGE_KINDS, NODE_KINDS};
use crate::values::{self, Mark};
use keys::{Datum, Keys, Owner};
use xml::{Tag, Xml};

pub(crate) fn read(text: &str, collector: &mut Collector) -> Result<(), Fault> {
    let mut reader = Reader { xml: Xml::new(text, collector), keys: Keys::new(text.len()) };
    if reader.xml.child()?.is_none_or(|root| root.name() != "graphml") {
        return Err(Fault::foreign("this XML is not GraphML: its root is not `graphml`"));
    }
    reader.xml.collector.recognise("GraphML");
    while let Some(tag) = reader.xml.child()? {
        match tag.name() {
            "key" => reader.keys.declare(&tag, &mut reader.xml)?,
            "graph" => reader.graph(&tag)?,
            _ => reader.xml.skip(&tag)?,
        }
    }
    match reader.xml.child()? {
        Some(tag) => Err(Fault::at(tag.line, "this is not valid XML: an element follows `</graphml>`")),
        None => Ok(()),
    }
}

/// Its methods recurse for nested graphs, as deep as [`Xml`] lets them.
struct Reader<'a, 'c, 'p> {
    xml: Xml<'a, 'c, 'p>,
    keys: Keys,
}

impl Reader<'_, '_, '_> {
    fn graph(&mut self, graph: &Tag) -> Result<(), Fault> {
        let [default] = self.xml.attributes(graph, ["edgedefault"])?;
        let directed = default.as_deref().is_none_or(|word| !word.eq_ignore_ascii_case("undirected"));
        if directed && !default.is_some_and(|word| word.eq_ignore_ascii_case("directed")) {
            let message = "`edgedefault` is not directed or undirected; edges are read as directed";
            self.xml.collector.guess(graph.line, message);
        }
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "node" => self.node(&tag)?,
                "edge" => self.edge(&tag, directed)?,
                _ => self.xml.skip(&tag)?,
            }
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [id, listed] = self.xml.attributes(tag, ["id", "labels"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this node has no `id`"))?;
        let data = self.data(Owner::Node, tag)?;
        let collector = &mut *self.xml.collector;

        let mut content = Content::default();
        content.labels.extend(listed.iter().flat_map(|listed| labels::listed(listed).map(Cow::from)));
        for Datum { name, declared, text, line } in &data {
            let value = match (&**name, declared) {
                ("labelV" | "labels", _) => {
                    content.labels.extend(split_labels(text, if &**name == "labels" { ":" } else { "::" }));
                    None
                }
                (_, Some(declared)) => declared.read(name, text, Mark::Point, *line, collector),
                (_, None) => Some(values::guess(name, text, *line, collector)),
            };
            content.attributes.extend(value.map(|value| (Cow::from(&**name), value)));
        }
        if content.labels.is_empty()
            && let Some(kind) = first_named(&data, ["label"].into_iter().chain(NODE_KINDS))
        {
            collector
                .guess(tag.line, format_args!("a node gets its label from {}", Quoted(&data[kind].name)));
            content.labels.push(data[kind].text.as_str().into());
        }
        let key = collector.key(Space::SHARED, &id);
        collector.node(tag.line, key, content);
        Ok(())
    }

    fn edge(&mut self, tag: &Tag, directed_by_default: bool) -> Result<(), Fault> {
        let [source, target, directed, own_label] =
            self.xml.attributes(tag, ["source", "target", "directed", "label"])?;
        let ends = source
            .zip(target)
            .ok_or_else(|| Fault::at(tag.line, "this edge lacks its `source` or `target`"))?;
        let directed = match directed.as_deref() {
            None => directed_by_default,
            Some(word) => word != "0" && values::boolean(word) != Some(false),
        };
        let data = self.data(Owner::Edge, tag)?;
        let collector = &mut *self.xml.collector;

        let marked = first_named(&data, ["labelE", "label"]);
        let labelled = marked.or_else(|| first_named(&data, EDGE_KINDS).filter(|_| own_label.is_none()));
        for (index, datum) in data.iter().enumerate() {
            if Some(index) != labelled {
                collector.skip_edge_attribute(datum.line, &datum.name);
            } else if marked.is_none() {
                collector
                    .guess(tag.line, format_args!("an edge gets its label from {}", Quoted(&datum.name)));
            }
        }
        let label = labelled.map_or(own_label.as_deref().unwrap_or_default(), |index| &data[index].text);
        let [from, to] = [ends.0, ends.1].map(|id| collector.key(Space::SHARED, &id));
        collector.edge(tag.line, NamedEdge { from, label, to, directed })
    }

    /// Reads a node or an edge to its end, and returns its data, defaults included.
    fn data(&mut self, owner: Owner, element: &Tag) -> Result<Vec<Datum>, Fault> {
        let mut data = Vec::new();
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "data" => data.extend(self.keys.datum(owner, &tag, &mut self.xml)?),
                "graph" => {
                    self.xml.collector.skip(tag.line, "a nested graph is merged into the outer one");
                    self.graph(&tag)?;
                }
                _ => self.xml.skip(&tag)?,
            }
        }
        self.keys.complete(owner, &mut data, element.line)?;
        Ok(data)
    }
}

fn split_labels<'a>(text: &'a str, separator: &'static str) -> impl Iterator<Item = Cow<'a, str>> {
    text.split(separator).map(str::trim).filter(|label| !label.is_empty()).map(Cow::from)
}

/// The index of the datum that has the earliest of `names`, in any case.
fn first_named(data: &[Datum], names: impl IntoIterator<Item = &'static str>) -> Option<usize> {
    names.into_iter().find_map(|name| data.iter().position(|datum| datum.name.eq_ignore_ascii_case(name)))
}

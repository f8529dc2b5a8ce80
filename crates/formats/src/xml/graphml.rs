//! GraphML, with the labels of TinkerPop (`labelV`, `labelE`), of Neo4j (`labels`, `label`) and of yEd.

use super::keys::{Keys, Owner};
use super::stream::{Tag, Xml};
use crate::elements::{Datum, add_edge, add_node, first_named};
use crate::error::Fault;
use crate::values::{self, Type};

/// The elements in which yEd and yEd Live keep the text that is typed on a node or an edge.
const DRAWN_LABELS: [&str; 3] = ["NodeLabel", "EdgeLabel", "Label.Text"];

/// Its methods recurse for nested graphs, as deep as [`Xml`] lets them.
pub(super) struct Reader<'x, 'a, 'c, 'p> {
    pub xml: &'x mut Xml<'a, 'c, 'p>,
    pub keys: Keys,
}

impl Reader<'_, '_, '_, '_> {
    pub fn read(mut self) -> Result<(), Fault> {
        self.xml.collector.recognise("GraphML", Type::Quoted);
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "key" => self.declare(&tag)?,
                "graph" => self.graph(&tag)?,
                _ => self.xml.skip(&tag)?,
            }
        }
        Ok(())
    }

    fn declare(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [id, owners, name, declared, list] =
            self.xml.attributes(tag, ["id", "for", "attr.name", "attr.type", "attr.list"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this key has no `id`"))?;
        let declared = list.map_or_else(|| Type::named(&declared?), |_| Some(Type::ListOrMap));
        let name = name.as_deref().unwrap_or(&id).into();
        let key = Datum { name, declared, text: self.xml.default()?, line: tag.line };
        for (owner, name) in [(Owner::Node, "node"), (Owner::Edge, "edge")] {
            if owners.as_deref().is_none_or(|owners| owners == name || owners == "all") {
                self.keys.declare(owner, &id, key.clone());
            }
        }
        Ok(())
    }

    fn graph(&mut self, graph: &Tag) -> Result<(), Fault> {
        let [default] = self.xml.attributes(graph, ["edgedefault"])?;
        let directed = default.as_deref().is_none_or(|word| !word.eq_ignore_ascii_case("undirected"));
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "node" => self.node(&tag)?,
                "edge" => self.edge(&tag, directed)?,
                "hyperedge" => {
                    let cause = "a hyperedge joins any number of nodes, and an edge here joins two.";
                    self.xml.collector.ask_to_skip(
                        tag.line,
                        cause,
                        ["hyperedges", "skip", "Leave hyperedges out"],
                    );
                    self.xml.skip(&tag)?;
                }
                _ => self.xml.skip(&tag)?,
            }
        }
        Ok(())
    }

    fn node(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [id, listed] = self.xml.attributes(tag, ["id", "labels"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this node has no `id`"))?;
        let mut data = self.data(Owner::Node, tag)?;
        data.splice(..0, listed.map(|listed| Datum::text("labels", &listed, tag.line)));
        add_node(tag.line, &id, &data, self.xml.collector);
        Ok(())
    }

    fn edge(&mut self, tag: &Tag, directed_by_default: bool) -> Result<(), Fault> {
        let [source, target, directed, label] =
            self.xml.attributes(tag, ["source", "target", "directed", "label"])?;
        let (source, target) = source
            .zip(target)
            .ok_or_else(|| Fault::at(tag.line, "this edge lacks its `source` or `target`"))?;
        let directed = match directed.as_deref() {
            None => directed_by_default,
            Some(word) => word != "0" && values::boolean(word) != Some(false),
        };
        let mut data = self.data(Owner::Edge, tag)?;
        data.extend(label.map(|label| Datum::text("label", &label, tag.line)));
        add_edge(tag.line, [&source, &target], directed, &data, self.xml.collector)
    }

    /// Reads a node or an edge to its end, and returns its data, defaults included.
    fn data(&mut self, owner: Owner, element: &Tag) -> Result<Vec<Datum>, Fault> {
        let (mut data, mut drawn) = (Vec::new(), None);
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "data" => {
                    let [id] = self.xml.attributes(&tag, ["key"])?;
                    let id = id.ok_or_else(|| Fault::at(tag.line, "this data has no `key`"))?;
                    let mut datum = self.keys.datum(owner, &id, String::new(), tag.line);
                    match self.xml.text_or_inner(&DRAWN_LABELS)? {
                        (Some(text), _) => {
                            datum.text = text;
                            data.push(datum);
                        }
                        (_, Some(label)) => drawn = drawn.or(Some(Datum::text("label", &label, tag.line))),
                        _ => self.xml.collector.skip_attribute(tag.line, &datum.name, "it holds XML"),
                    }
                }
                "graph" => {
                    self.xml.collector.skip(tag.line, "a nested graph is merged into the outer one");
                    self.graph(&tag)?;
                }
                _ => self.xml.skip(&tag)?,
            }
        }
        self.keys.complete(owner, &mut data, element.line)?;
        if first_named(&data, ["label"]).is_none() {
            data.extend(drawn);
        }
        Ok(data)
    }
}

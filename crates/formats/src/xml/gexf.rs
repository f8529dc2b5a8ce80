//! GEXF, the format of Gephi.

use super::keys::{Keys, Owner};
use super::stream::{Tag, Xml};
use crate::elements::{Datum, add_edge, add_node};
use crate::error::Fault;
use crate::values::Type;

/// Its methods recurse for nested nodes, as deep as [`Xml`] lets them.
pub(super) struct Reader<'x, 'a, 'c, 'p> {
    pub xml: &'x mut Xml<'a, 'c, 'p>,
    pub keys: Keys,
    /// Whether an edge without a type is directed.
    pub directed: bool,
}

impl Reader<'_, '_, '_, '_> {
    pub fn read(mut self) -> Result<(), Fault> {
        self.xml.collector.recognise("GEXF", Type::Quoted);
        self.children(Owner::Node, &mut Vec::new())
    }

    /// Reads the open element to its end. Values of attributes go to `data`, as those of an `owner`.
    fn children(&mut self, owner: Owner, data: &mut Vec<Datum>) -> Result<(), Fault> {
        while let Some(tag) = self.xml.child()? {
            match tag.name() {
                "graph" => {
                    let [default, mode] = self.xml.attributes(&tag, ["defaultedgetype", "mode"])?;
                    self.xml.collector.is_over_time |= mode.as_deref() == Some("dynamic");
                    self.directed = default.is_some_and(|word| word.eq_ignore_ascii_case("directed"));
                    self.children(owner, data)?;
                }
                "attributes" => {
                    let [class] = self.xml.attributes(&tag, ["class"])?;
                    self.children(
                        if class.as_deref() == Some("edge") { Owner::Edge } else { Owner::Node },
                        data,
                    )?;
                }
                "nodes" | "edges" | "attvalues" => self.children(owner, data)?,
                "attribute" => self.declare(owner, &tag)?,
                "attvalue" => {
                    let [key, old_key, value] = self.xml.attributes(&tag, ["for", "id", "value"])?;
                    let key =
                        key.or(old_key).ok_or_else(|| Fault::at(tag.line, "this attvalue has no `for`"))?;
                    data.push(self.keys.datum(
                        owner,
                        &key,
                        value.unwrap_or_default().trim().into(),
                        tag.line,
                    ));
                    self.xml.text()?;
                }
                "node" => self.node(&tag)?,
                "edge" => self.edge(&tag)?,
                // These say who made the file, and how it is drawn.
                "meta" | "color" | "position" | "size" | "shape" | "thickness" => drop(self.xml.text()?),
                _ => self.xml.skip(&tag)?,
            }
        }
        Ok(())
    }

    fn declare(&mut self, owner: Owner, tag: &Tag) -> Result<(), Fault> {
        let [id, title, declared] = self.xml.attributes(tag, ["id", "title", "type"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this attribute has no `id`"))?;
        let declared = declared.and_then(|name| {
            Type::named(if name.starts_with("list") { "list" } else { name.trim_start_matches("big") })
        });
        let name = title.as_deref().unwrap_or(&id).into();
        let key = Datum { name, declared, text: self.xml.default()?, line: tag.line };
        self.keys.declare(owner, &id, key);
        Ok(())
    }

    fn node(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [id, label] = self.xml.attributes(tag, ["id", "label"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this node has no `id`"))?;
        // Writers repeat the id where a node has no label.
        let data =
            self.data(Owner::Node, tag, &[("label", label.as_deref().filter(|label| *label != id))])?;
        add_node(tag.line, &id, &data, self.xml.collector);
        Ok(())
    }

    fn edge(&mut self, tag: &Tag) -> Result<(), Fault> {
        let [source, target, way, label, kind, weight] =
            self.xml.attributes(tag, ["source", "target", "type", "label", "kind", "weight"])?;
        let (source, target) = source
            .zip(target)
            .ok_or_else(|| Fault::at(tag.line, "this edge lacks its `source` or `target`"))?;
        // NetworkX writes an attribute called `type` in the place of the direction.
        let (directed, own_type) = match way.as_deref().map(str::to_ascii_lowercase).as_deref() {
            Some("directed") => (true, None),
            Some("undirected" | "mutual") => (false, None),
            _ => (self.directed, way.as_deref()),
        };
        let own = [
            ("label", label.as_deref()),
            ("kind", kind.as_deref()),
            ("type", own_type),
            ("weight", weight.as_deref()),
        ];
        let data = self.data(Owner::Edge, tag, &own)?;
        add_edge(tag.line, [&source, &target], directed, &data, self.xml.collector)
    }

    /// Reads a node or an edge to its end, and returns its data: those of its tag, and defaults too.
    fn data(&mut self, owner: Owner, tag: &Tag, own: &[(&str, Option<&str>)]) -> Result<Vec<Datum>, Fault> {
        let own = own.iter().filter_map(|&(name, text)| Some(Datum::text(name, text?.trim(), tag.line)));
        let mut data = own.collect();
        self.children(owner, &mut data)?;
        self.keys.complete(owner, &mut data, tag.line)?;
        Ok(data)
    }
}

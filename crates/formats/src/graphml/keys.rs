//! GraphML's `key` elements, which name, type and give defaults to the `data` of nodes and edges.

use std::collections::HashMap;
use std::rc::Rc;

use super::xml::{Tag, Xml};
use crate::error::Fault;
use crate::values::Type;

/// Roughly what one value takes in memory, apart from its text.
const VALUE_BYTES: usize = 64;

/// What a `data` element belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Node,
    Edge,
}

/// A value, with the name and type of its key.
#[derive(Clone)]
pub(super) struct Datum {
    pub name: Rc<str>,
    pub declared: Option<Type>,
    pub text: String,
    pub line: usize,
}

pub(super) struct Keys {
    /// For each owner, the keys by id. A key's text is its default.
    by_id: [HashMap<String, Datum>; 2],
    defaults: [Vec<Datum>; 2],
    /// How many more bytes the defaults may add. Many keys and many nodes multiply.
    allowance: usize,
}

impl Keys {
    pub fn new(file_length: usize) -> Self {
        let allowance = file_length.saturating_mul(20).saturating_add(1 << 26);
        Self { by_id: Default::default(), defaults: Default::default(), allowance }
    }

    /// Reads a `key` element.
    pub fn declare(&mut self, tag: &Tag, xml: &mut Xml) -> Result<(), Fault> {
        let [id, owner, name, declared, list] =
            xml.attributes(tag, ["id", "for", "attr.name", "attr.type", "attr.list"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this key has no `id`"))?;
        let declared = list.map_or_else(|| Type::named(&declared?), |_| Some(Type::ListOrMap));
        let name = name.as_deref().unwrap_or(&id).into();
        let mut key = Datum { name, declared, text: String::new(), line: tag.line };
        while let Some(child) = xml.child()? {
            match child.name() {
                "default" => key.text = xml.text()?.unwrap_or_default(),
                _ => xml.skip(&child)?,
            }
        }
        for (index, name) in ["node", "edge"].into_iter().enumerate() {
            if owner.as_deref().is_none_or(|owner| owner == name || owner == "all") {
                self.defaults[index].extend((!key.text.is_empty()).then(|| key.clone()));
                self.by_id[index].insert(id.to_string(), key.clone());
            }
        }
        Ok(())
    }

    /// Reads a `data` element. One that holds elements, as yEd's shapes do, is left out.
    pub fn datum(&self, owner: Owner, tag: &Tag, xml: &mut Xml) -> Result<Option<Datum>, Fault> {
        let [id] = xml.attributes(tag, ["key"])?;
        let id = id.ok_or_else(|| Fault::at(tag.line, "this data has no `key`"))?;
        let key = self.by_id[owner as usize].get(&*id);
        let (name, declared) =
            key.map_or_else(|| (Rc::from(&*id), None), |key| (key.name.clone(), key.declared));
        let text = xml.text()?;
        if text.is_none() {
            xml.collector.skip_attribute(tag.line, &name, "it holds XML");
        }
        Ok(text.map(|text| Datum { name, declared, text, line: tag.line }))
    }

    /// Adds the defaults that an element's `data` does not override, and drops what is empty.
    pub fn complete(&mut self, owner: Owner, data: &mut Vec<Datum>, line: usize) -> Result<(), Fault> {
        let defaults = &self.defaults[owner as usize];
        if !defaults.is_empty() {
            let mut given: Vec<_> = data.iter().map(|datum| datum.name.clone()).collect();
            given.sort_unstable();
            for default in defaults.iter().filter(|default| given.binary_search(&default.name).is_err()) {
                let cost = VALUE_BYTES + default.name.len() + default.text.len();
                self.allowance = self.allowance.checked_sub(cost).ok_or_else(|| {
                    Fault::at(
                        line,
                        "the defaults of the keys would make the graph over 20 times as large as the file",
                    )
                })?;
                data.push(Datum { line, ..default.clone() });
            }
        }
        data.retain(|datum| !datum.text.is_empty());
        Ok(())
    }
}

//! The declarations of GraphML and GEXF that name, type and give defaults to the data of nodes and edges.

use std::collections::HashMap;

use crate::elements::Datum;
use crate::error::Fault;

/// Roughly what one value takes in memory, apart from its text.
const VALUE_BYTES: usize = 64;

/// What a datum belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Node,
    Edge,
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

    pub fn declare(&mut self, owner: Owner, id: &str, key: Datum) {
        self.defaults[owner as usize].extend((!key.text.is_empty()).then(|| key.clone()));
        self.by_id[owner as usize].insert(id.into(), key);
    }

    /// A value of the key `id`. An undeclared key is its own name.
    pub fn datum(&self, owner: Owner, id: &str, text: String, line: usize) -> Datum {
        let key = self.by_id[owner as usize].get(id);
        let (name, declared) = key.map_or_else(|| (id.into(), None), |key| (key.name.clone(), key.declared));
        Datum { name, declared, text, line }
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

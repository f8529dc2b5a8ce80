//! Labels and attribute names, stored once each.

use std::collections::BTreeMap;
use std::sync::Arc;

/// The number of a name in one graph's [`Symbols`].
pub(crate) type Symbol = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<Arc<str>>,
    numbers: BTreeMap<Arc<str>, Symbol>,
}

impl Symbols {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.numbers.get(name).copied()
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol as usize]
    }

    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name).unwrap_or_else(|| {
            let (symbol, name) = (self.names.len() as Symbol, Arc::<str>::from(name));
            self.names.push(name.clone());
            self.numbers.insert(name, symbol);
            symbol
        })
    }
}

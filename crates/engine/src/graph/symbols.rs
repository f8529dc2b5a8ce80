//! Labels and attribute names, stored once each.

use std::collections::BTreeMap;
use std::sync::Arc;

/// The number of a name in one graph's [`Symbols`].
pub(crate) type Symbol = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    names: Vec<Arc<str>>,
    numbers: BTreeMap<Arc<str>, Symbol>,
    /// The last name to be interned with each [`digest`]. A graph is built from few names, each given many times.
    recent: [u16; 32],
}

fn digest(name: &str) -> usize {
    name.bytes().take(3).fold(name.len(), |digest, byte| digest.wrapping_mul(3).wrapping_add(byte.into()))
        % 32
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

    #[inline]
    pub fn intern(&mut self, name: &str) -> Symbol {
        let recent = self.recent[digest(name)];
        match self.names.get(usize::from(recent)) {
            Some(known) if known.len() == name.len() && known.bytes().eq(name.bytes()) => recent.into(),
            _ => self.look_up_or_add(name),
        }
    }

    fn look_up_or_add(&mut self, name: &str) -> Symbol {
        let symbol = self.find(name).unwrap_or_else(|| {
            let (symbol, name) = (self.names.len() as Symbol, Arc::<str>::from(name));
            self.names.push(name.clone());
            self.numbers.insert(name, symbol);
            symbol
        });
        self.recent[digest(name)] = symbol.try_into().unwrap_or_default();
        symbol
    }
}

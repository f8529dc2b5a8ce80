//! Strings, stored once each.

use std::{collections::HashMap, rc::Rc};

/// Numbers strings from zero, in the order in which they first come.
#[derive(Default)]
pub(super) struct Names {
    names: Vec<Rc<str>>,
    numbers: HashMap<Rc<str>, u32>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn get(&self, number: u32) -> &str {
        &self.names[number as usize]
    }

    pub fn contains(&self, name: &str) -> bool {
        self.numbers.contains_key(name)
    }

    pub fn intern(&mut self, name: &str) -> u32 {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            let (number, name) = (self.names.len() as u32, Rc::<str>::from(name));
            self.names.push(name.clone());
            self.numbers.insert(name, number);
            number
        })
    }
}

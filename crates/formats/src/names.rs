//! Strings, stored once each.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers strings from zero, in the order in which they first come. They lie end to end in one
/// allocation, since looking up the ends of edges is most of the work of an import.
#[derive(Default)]
pub(crate) struct Names {
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, number: u32) -> &str {
        slice(&self.text, &self.ends, number)
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.find(self.hasher.hash_one(name), |&number| self.get(number) == name).copied()
    }

    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let Self { text, ends, numbers, hasher } = self;
            let number = ends.len() as u32;
            text.push_str(name);
            ends.push(text.len());
            let hash = |&number: &u32| hasher.hash_one(slice(text, ends, number));
            *numbers.insert_unique(hash(&number), number, hash).get()
        })
    }
}

fn slice<'a>(text: &'a str, ends: &[usize], number: u32) -> &'a str {
    let start = number.checked_sub(1).map_or(0, |previous| ends[previous as usize]);
    &text[start..ends[number as usize]]
}

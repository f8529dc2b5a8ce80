//! Strings, stored once each.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

const HEAD_BYTES: usize = 11;

/// The first bytes of a name, and then its length, up to one more than fits. It is the whole of a
/// short name, which is therefore found with one access to memory.
type Head = [u8; HEAD_BYTES + 1];

/// Numbers strings from zero, in the order in which they first come. They lie end to end in one
/// allocation, since looking up the ends of edges is most of the work of an import.
#[derive(Default)]
pub(crate) struct Names {
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    numbers: HashTable<(Head, u32)>,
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
        let wanted = head(name);
        let is_it =
            |&(head, number): &_| head == wanted && (name.len() <= HEAD_BYTES || self.get(number) == name);
        self.numbers.find(self.hasher.hash_one(name), is_it).map(|entry| entry.1)
    }

    /// Gives back most of the memory. After this only [`get`](Self::get) works.
    pub fn free_index(&mut self) {
        self.numbers = HashTable::new();
    }

    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let Self { text, ends, numbers, hasher } = self;
            let number = ends.len() as u32;
            text.push_str(name);
            ends.push(text.len());
            let hash = |entry: &(Head, u32)| hasher.hash_one(slice(text, ends, entry.1));
            numbers.insert_unique(hasher.hash_one(name), (head(name), number), hash);
            number
        })
    }
}

fn head(name: &str) -> Head {
    let (mut head, kept) = (Head::default(), name.len().min(HEAD_BYTES));
    head[..kept].copy_from_slice(&name.as_bytes()[..kept]);
    head[HEAD_BYTES] = name.len().min(HEAD_BYTES + 1) as u8;
    head
}

fn slice<'a>(text: &'a str, ends: &[usize], number: u32) -> &'a str {
    let start = number.checked_sub(1).map_or(0, |previous| ends[previous as usize]);
    &text[start..ends[number as usize]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_with_one_beginning_stay_apart() {
        let all: Vec<_> = (0..20)
            .flat_map(|length| (0..500).map(move |end| format!("{}{end}", "x".repeat(length))))
            .collect();
        let mut names = Names::default();
        for (number, name) in (0..).zip(&all).chain((0..).zip(&all)) {
            assert_eq!(names.intern(name), number);
            assert_eq!(names.get(number), name);
        }
    }
}

//! Strings, stored once each.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

const HEAD_BYTES: usize = 11;

/// The first bytes of a name, and its length, up to one more than fits. It is the whole of a short name,
/// which is therefore found with one access to memory.
type Head = [u32; 3];

/// Numbers strings from zero, in the order in which they first come. They lie end to end in one
/// allocation, since looking up the ends of edges is most of the work of an import.
#[derive(Default)]
pub(crate) struct Names {
    text: String,
    /// Where each name ends in `text`.
    ends: Vec<usize>,
    numbers: HashTable<(Head, u32)>,
    hasher: DefaultHashBuilder,
    /// Most ids are row numbers. For each integer that is small beside the number of names, one more than the
    /// number of the name that spells it, or zero. Such a name is not in `numbers`.
    by_integer: Vec<u32>,
    /// What [`intern_again`](Self::intern_again) gave last.
    recent: u32,
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    pub fn get(&self, number: u32) -> &str {
        slice(&self.text, &self.ends, number)
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        integer(name).and_then(|integer| self.by_integer.get(integer)?.checked_sub(1)).or_else(|| {
            let wanted = head(name);
            let is_it = |&(head, number): &_| {
                head == wanted && (name.len() <= HEAD_BYTES || self.get(number) == name)
            };
            self.numbers.find(hash(&self.hasher, wanted, || name), is_it).map(|entry| entry.1)
        })
    }

    /// Gives back most of the memory. After this only [`get`](Self::get) works.
    pub fn free_index(&mut self) {
        (self.numbers, self.by_integer) = Default::default();
    }

    #[inline]
    pub fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    /// Like [`intern`](Self::intern), but quicker for a name that comes many times in a row.
    #[inline]
    pub fn intern_again(&mut self, name: &str) -> u32 {
        if self.ends.is_empty() || !self.get(self.recent).bytes().eq(name.bytes()) {
            self.recent = self.intern(name);
        }
        self.recent
    }

    fn add(&mut self, name: &str) -> u32 {
        let Self { text, ends, numbers, hasher, by_integer, .. } = self;
        let number = ends.len() as u32;
        text.push_str(name);
        ends.push(text.len());
        if let Some(integer) = integer(name).filter(|&integer| integer / 8 < ends.len() + 1024) {
            by_integer.resize(by_integer.len().max(integer + 1), 0);
            by_integer[integer] = number + 1;
        } else {
            let rehash = |&(head, number): &_| hash(hasher, head, || slice(text, ends, number));
            let entry = (head(name), number);
            numbers.insert_unique(rehash(&entry), entry, rehash);
        }
        number
    }
}

/// The integer of up to nine digits that `name` spells in the usual way.
#[inline]
fn integer(name: &str) -> Option<usize> {
    if !(1..=9).contains(&name.len()) || name.len() > 1 && name.starts_with('0') {
        return None;
    }
    name.bytes().try_fold(0, |sum, byte| byte.is_ascii_digit().then(|| 10 * sum + usize::from(byte - b'0')))
}

#[inline]
fn head(name: &str) -> Head {
    let bytes = name.bytes().take(HEAD_BYTES).fold(0, |bytes, byte| bytes << 8 | u128::from(byte));
    [bytes as u32, (bytes >> 32) as u32, (bytes >> 64) as u32 | (name.len().min(HEAD_BYTES + 1) as u32) << 24]
}

#[inline]
fn hash<'a>(hasher: &DefaultHashBuilder, [low, middle, high]: Head, name: impl FnOnce() -> &'a str) -> u64 {
    if (high >> 24) as usize > HEAD_BYTES {
        hasher.hash_one(name())
    } else {
        hasher.hash_one((low, middle, high))
    }
}

#[inline]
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
            assert_eq!([(); 2].map(|()| names.intern_again(name)), [number; 2]);
            assert_eq!(names.get(number), name);
        }
    }

    #[test]
    fn an_integer_keeps_its_number_as_the_names_grow_past_it() {
        let first = ["20000", "7", "07", "+7", "7.0", "0", "00", "", "\0", "999999999", "4294967303"];
        let mut names = Names::default();
        assert!(first.iter().map(|name| names.intern(name)).eq(0..11));
        (0..30_000).for_each(|integer| _ = names.intern(&integer.to_string()));
        assert!(first.iter().map(|name| names.intern(name)).eq(0..11));
        assert_eq!((names.len(), names.find("30000")), (30_008, None));
    }
}

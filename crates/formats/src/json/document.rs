//! JSON taken apart one level at a time. Values stay slices of the text until they are needed,
//! which keeps numbers exact, gives every value a line, and builds no tree.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer as _};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use crate::error::Fault;
use crate::limits;
use crate::lines::Lines;

/// A JSON text: one value, or several in a row.
pub(super) struct Document<'a> {
    text: &'a str,
    lines: RefCell<Lines<'a>>,
}

/// A well-formed value within a [`Document`].
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    document: &'a Document<'a>,
    pub raw: &'a str,
}

/// The entries of an object that have not been taken yet.
#[derive(Clone)]
pub(super) struct Object<'a> {
    pub line: usize,
    pub entries: Vec<(Cow<'a, str>, Json<'a>)>,
}

impl<'a> Document<'a> {
    pub fn new(text: &'a str) -> Result<Self, Fault> {
        let document = Self { text, lines: RefCell::new(Lines::new(text.as_bytes())) };
        match first_too_deep(text) {
            Some(offset) => Err(Fault::too_deep(document.line(offset))),
            None => Ok(document),
        }
    }

    /// The values at the top level.
    pub fn values(&'a self) -> impl Iterator<Item = Result<Json<'a>, Fault>> {
        Deserializer::from_str(self.text).into_iter::<&RawValue>().map(|value| match value {
            Ok(value) => Ok(Json { document: self, raw: value.get() }),
            Err(error) => Err(self.malformed(&error)),
        })
    }

    fn line(&self, offset: usize) -> usize {
        self.lines.borrow_mut().at(offset)
    }

    fn malformed(&self, error: &serde_json::Error) -> Fault {
        // serde_json counts line feeds only, so its place is turned back into an offset.
        let before = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = before.map(str::len).sum::<usize>() + error.column();
        let cause = if error.is_eof() { "it is cut short".into() } else { cause(error) };
        Fault::at(self.line(offset.saturating_sub(1)), format!("this is not valid JSON: {cause}"))
    }
}

impl<'a> Json<'a> {
    /// Where the value starts, and the length of the whole text.
    pub fn position(self) -> (usize, usize) {
        let text = self.document.text;
        (self.raw.as_ptr().addr() - text.as_ptr().addr(), text.len())
    }

    pub fn line(self) -> usize {
        self.document.line(self.position().0)
    }

    pub fn is_array(self) -> bool {
        self.raw.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.raw.starts_with('{')
    }

    /// The items of an array. Any other value has none.
    pub fn items(self) -> impl Iterator<Item = Self> {
        let mut rest = self.raw.strip_prefix('[').unwrap_or_default();
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches([',', ' ', '\t', '\n', '\r']);
            let raw = <&RawValue>::deserialize(&mut Deserializer::from_str(rest)).ok()?.get();
            rest = &rest[raw.len()..];
            Some(Self { raw, ..self })
        })
    }

    /// A string's content, or a number as it is written. `what` names the value in an error.
    pub fn text(self, what: &str) -> Result<Cow<'a, str>, Fault> {
        match self.raw.as_bytes() {
            [b'"', inner @ .., b'"'] if !inner.contains(&b'\\') => Ok(self.raw[1..=inner.len()].into()),
            [b'"', ..] => serde_json::from_str(self.raw).map(Cow::Owned).map_err(|error| self.broken(&error)),
            [b'-' | b'0'..=b'9', ..] => Ok(self.raw.into()),
            _ => Err(Fault::at(self.line(), format!("{what} must be a string"))),
        }
    }

    pub fn object(self, what: &str) -> Result<Object<'a>, Fault> {
        if !self.is_object() {
            return Err(Fault::at(self.line(), format!("{what} must be an object, in braces")));
        }
        let entries = Deserializer::from_str(self.raw).deserialize_map(Entries(self.document));
        Ok(Object { line: self.line(), entries: entries.map_err(|error| self.broken(&error))? })
    }

    /// Visits the items of an array.
    pub fn each(self, what: &str, visit: &mut dyn FnMut(Self) -> Result<(), Fault>) -> Result<(), Fault> {
        if !self.is_array() {
            return Err(Fault::at(self.line(), format!("{what} must be a list, in square brackets")));
        }
        self.items().try_for_each(visit)
    }

    fn broken(self, error: &serde_json::Error) -> Fault {
        Fault::at(self.line(), format!("this is not valid JSON: {}", cause(error)))
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
    }

    /// The entry with the earliest of `keys`, in any case if none has it exactly.
    pub fn find(&self, keys: &[&str]) -> Option<Json<'a>> {
        self.position(keys).map(|index| self.entries[index].1)
    }

    /// Removes the entry that [`find`](Self::find) gives.
    pub fn take_any(&mut self, keys: &[&str]) -> Option<Json<'a>> {
        self.position(keys).map(|index| self.entries.remove(index).1)
    }

    fn position(&self, keys: &[&str]) -> Option<usize> {
        let first = |is_it: &dyn Fn(&str) -> bool| {
            self.entries.iter().position(|(key, json)| is_it(key) && json.raw != "null")
        };
        keys.iter().find_map(|&key| {
            let loose = first(&|other| other.eq_ignore_ascii_case(key))?;
            first(&|other| other == key).or(Some(loose))
        })
    }

    /// Removes an entry. One that is `null` counts as missing.
    pub fn take(&mut self, key: &str) -> Option<Json<'a>> {
        let index = self.entries.iter().position(|entry| entry.0 == key)?;
        Some(self.entries.remove(index).1).filter(|value| value.raw != "null")
    }

    /// Removes an entry that `owner` cannot do without.
    pub fn require(&mut self, key: &str, owner: &str) -> Result<Json<'a>, Fault> {
        self.take(key).ok_or_else(|| Fault::at(self.line, format!("this {owner} has no \"{key}\"")))
    }
}

/// A `serde_json` error without its place, which counts from the start of a slice.
fn cause(error: &serde_json::Error) -> String {
    error.to_string().split(" at line ").next().unwrap_or_default().to_owned()
}

/// A text without the words that Python and JavaScript add to JSON. `NaN` becomes `null`, and
/// `Infinity` a number too large to be held.
pub(super) fn standard(text: &str) -> Cow<'_, str> {
    const WORDS: [(&str, &str); 2] = [("NaN", "null"), ("Infinity", "1e99999")];
    if !WORDS.iter().any(|(word, _)| text.contains(word)) {
        return text.into();
    }
    let (mut standard, mut copied) = (String::with_capacity(text.len()), 0);
    for (offset, _) in outside_strings(text).filter(|(_, byte)| matches!(byte, b'N' | b'I')) {
        if let Some((word, meaning)) =
            WORDS.iter().find(|(word, _)| offset >= copied && text[offset..].starts_with(word))
        {
            standard.extend([&text[copied..offset], meaning]);
            copied = offset + word.len();
        }
    }
    (standard + &text[copied..]).into()
}

/// The offset of the first bracket that is nested beyond the limit.
fn first_too_deep(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    outside_strings(text).find_map(|(offset, byte)| {
        match byte {
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        (depth > limits::NESTING).then_some(offset)
    })
}

fn outside_strings(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut in_string, mut escaped) = (false, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        in_string ^= byte == b'"' && !escaped;
        escaped = in_string && !escaped && byte == b'\\';
        !in_string
    })
}

/// A key that is borrowed unless it has escapes.
#[derive(Deserialize)]
struct EntryKey<'a>(#[serde(borrow)] Cow<'a, str>);

struct Entries<'a>(&'a Document<'a>);

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Vec<(Cow<'a, str>, Json<'a>)>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut entries = Vec::new();
        while let Some((EntryKey(key), value)) = map.next_entry::<_, &RawValue>()? {
            entries.push((key, Json { document: self.0, raw: value.get() }));
        }
        Ok(entries)
    }
}

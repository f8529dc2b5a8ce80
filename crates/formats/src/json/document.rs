//! JSON taken apart one level at a time. Values stay slices of the text until they are needed,
//! which keeps numbers exact, gives every value a line, and builds no tree.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;

use serde::de::{self, MapAccess, SeqAccess, Visitor};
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

    /// The first item, if this is an array that has one.
    pub fn first_item(self) -> Option<Self> {
        let first =
            <&RawValue>::deserialize(&mut Deserializer::from_str(self.raw.strip_prefix('[')?)).ok()?;
        Some(Self { raw: first.get(), ..self })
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
        let mut outcome = Ok(());
        let parsed = Deserializer::from_str(self.raw).deserialize_seq(Items(&mut |raw| {
            outcome = visit(Self { raw, ..self });
            outcome.is_ok()
        }));
        outcome.and(parsed.map_err(|error| self.broken(&error)))
    }

    fn broken(self, error: &serde_json::Error) -> Fault {
        Fault::at(self.line(), format!("this is not valid JSON: {}", cause(error)))
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| entry.1)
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

/// The offset of the first bracket that is nested beyond the limit.
fn first_too_deep(text: &str) -> Option<usize> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    text.bytes().position(|byte| {
        match byte {
            _ if escaped => escaped = false,
            b'"' => in_string = !in_string,
            _ if in_string => escaped = byte == b'\\',
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > limits::NESTING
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

/// Hands the items of an array to a function, for as long as it returns true.
struct Items<'f, 'a>(&'f mut dyn FnMut(&'a str) -> bool);

impl<'a> Visitor<'a> for Items<'_, 'a> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'a>>(self, mut items: S) -> Result<(), S::Error> {
        while let Some(item) = items.next_element::<&RawValue>()? {
            if !self.0(item.get()) {
                return Err(de::Error::custom("stopped"));
            }
        }
        Ok(())
    }
}

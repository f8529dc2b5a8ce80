//! XML as a stream of opening tags, text and closing tags, with lines and a limit on nesting.
//! Only the predefined and numeric entities are expanded, and nothing outside the text is read.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::limits;
use crate::lines::Lines;

pub(super) struct Xml<'a, 'c, 'p> {
    pub collector: &'c mut Collector<'p>,
    reader: Reader<&'a [u8]>,
    lines: Lines<'a>,
    length: usize,
    depth: usize,
}

/// An opening tag.
pub(super) struct Tag<'a> {
    pub line: usize,
    start: BytesStart<'a>,
}

enum XmlEvent<'a> {
    Open(Tag<'a>),
    Text(Cow<'a, str>),
    Close,
}

impl Tag<'_> {
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }
}

impl<'a, 'c, 'p> Xml<'a, 'c, 'p> {
    pub fn new(text: &'a str, collector: &'c mut Collector<'p>) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self { collector, reader, lines: Lines::new(text.as_bytes()), length: text.len(), depth: 0 }
    }

    /// The next element within the open one, or `None` once that is closed. The caller reads the
    /// child to its end before asking for another.
    pub fn child(&mut self) -> Result<Option<Tag<'a>>, Fault> {
        loop {
            match self.piece()? {
                XmlEvent::Open(tag) => return Ok(Some(tag)),
                XmlEvent::Text(_) => {}
                XmlEvent::Close => return Ok(None),
            }
        }
    }

    /// Reads the open element to its end. Returns its text, unless it holds elements.
    pub fn text(&mut self) -> Result<Option<String>, Fault> {
        Ok(self.text_or_inner(&[])?.0)
    }

    /// Like [`text`](Self::text), but also returns the words of the first element within it that has one
    /// of `names`, and any words.
    pub fn text_or_inner(&mut self, names: &[&str]) -> Result<(Option<String>, Option<String>), Fault> {
        let (depth, mut text) = (self.depth, Some(String::new()));
        let (mut inner_depth, mut inner) = (None, String::new());
        while self.depth >= depth.max(1) {
            match (self.piece()?, &mut text) {
                (XmlEvent::Open(tag), _) => {
                    text = None;
                    if names.contains(&tag.name()) && inner.trim().is_empty() {
                        inner_depth = Some(self.depth);
                    }
                }
                (XmlEvent::Text(piece), Some(text)) => text.push_str(&piece),
                (XmlEvent::Text(piece), None) if inner_depth == Some(self.depth) => inner.push_str(&piece),
                _ => inner_depth = inner_depth.filter(|&inner_depth| inner_depth <= self.depth),
            }
        }
        let words: Vec<_> = inner.split_whitespace().collect();
        Ok((text.map(|text| text.trim().to_owned()), (!words.is_empty()).then(|| words.join(" "))))
    }

    /// Reads the declaration of an attribute to its end, and returns its default.
    pub fn default(&mut self) -> Result<String, Fault> {
        let mut default = None;
        while let Some(child) = self.child()? {
            match child.name() {
                "default" => default = self.text()?,
                _ => self.skip(&child)?,
            }
        }
        Ok(default.unwrap_or_default())
    }

    /// Reads an element to its end, and notes that it is left out.
    pub fn skip(&mut self, tag: &Tag) -> Result<(), Fault> {
        self.collector.skip(tag.line, format_args!("a {} element is left out", Quoted(tag.name())));
        self.text().map(drop)
    }

    /// The values of a tag's attributes with the given names.
    pub fn attributes<'t, const N: usize>(
        &mut self,
        tag: &'t Tag,
        names: [&str; N],
    ) -> Result<[Option<Cow<'t, str>>; N], Fault> {
        let mut values = [const { None }; N];
        for attribute in tag.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|_| {
                Fault::at(tag.line, "this is not valid XML: an attribute is not written as name=\"value\"")
            })?;
            if let Some(index) = names.iter().position(|&name| name == attribute.key.0) {
                values[index] = Some(self.expanded(attribute.value, tag.line));
            }
        }
        Ok(values)
    }

    fn expanded<'t>(&mut self, text: Cow<'t, str>, line: usize) -> Cow<'t, str> {
        match unescape(&text) {
            Ok(Cow::Owned(expanded)) => return expanded.into(),
            Ok(Cow::Borrowed(_)) => {}
            Err(_) => self.collector.skip(line, "an XML entity is not expanded, and stays as it is written"),
        }
        text
    }

    fn piece(&mut self) -> Result<XmlEvent<'a>, Fault> {
        loop {
            let offset = self.reader.buffer_position() as usize;
            let line = self.lines.at(offset);
            self.collector.progress.record(offset, self.length);
            let invalid = |cause: &str| Fault::at(line, format!("this is not valid XML: {cause}"));
            return Ok(match self.reader.read_event().map_err(|error| invalid(&error.to_string()))? {
                Event::Start(_) if self.depth == limits::NESTING => return Err(Fault::too_deep(line)),
                Event::Start(start) => {
                    self.depth += 1;
                    XmlEvent::Open(Tag { line, start })
                }
                Event::Eof if self.depth > 0 => return Err(invalid("it is cut short")),
                Event::End(_) | Event::Eof => {
                    self.depth = self.depth.saturating_sub(1);
                    XmlEvent::Close
                }
                Event::Text(text) => XmlEvent::Text(text.xml10_content()),
                Event::CData(text) => XmlEvent::Text(text.xml10_content()),
                Event::GeneralRef(name) => {
                    XmlEvent::Text(self.expanded(format!("&{};", &*name).into(), line))
                }
                _ => continue,
            });
        }
    }
}

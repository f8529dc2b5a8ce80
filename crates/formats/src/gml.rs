//! GML: `graph [ node [ id 1 label "Ann" ] edge [ source 1 target 2 ] ]`.

use quick_xml::escape::unescape;

use crate::collector::Collector;
use crate::elements::{Datum, add_edge, add_node, first_named};
use crate::error::{Fault, Quoted};
use crate::limits;
use crate::lines::Lines;
use crate::names::Names;
use crate::values::Type;

/// The names that GML has for the characters of Latin-1, from the no-break space on.
const ENTITIES: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest \
    Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc \
    Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave \
    aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve \
    oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
/// Values that stand for none. NetworkX starts a list of one item with the last.
const MISSING: [&str; 3] = ["\"\"", "NAN", "\"_networkx_list_start\""];

/// Hears of an entry of the graph: its key and value, its own entries if it is a list, and its offset.
type Visit<'v> = &'v mut dyn FnMut(Datum, Vec<Datum>, usize) -> Result<(), Fault>;

pub(crate) fn read(text: &str, _file: &str, collector: &mut Collector) -> Result<(), Fault> {
    collector.recognise("GML", Type::Quoted);
    // NetworkX numbers the nodes from 0, writes their own ids as labels, and nothing before the graph.
    let mut ids = Tokens::new(text)?.next.eq_ignore_ascii_case("graph").then(Names::default);
    let mut directed = false;
    each_entry(text, &mut |entry, mut data, _| {
        collector.progress.record(0, 1);
        match &*entry.name.to_ascii_lowercase() {
            "directed" => directed = entry.text != "0",
            "node" => {
                let [id, label] = ["id", "label"].map(|name| take(&mut data, name));
                ids = ids.take().zip(id.zip(label)).and_then(|(mut ids, (id, label))| {
                    let count = ids.len();
                    (id == count.to_string() && ids.intern(&label) as usize == count).then_some(ids)
                });
            }
            _ => {}
        }
        Ok(())
    })?;
    let ids = ids.unwrap_or_default();
    collector.source.has_names = ids.len() > 0;

    each_entry(text, &mut |Datum { name, line, .. }, mut data, offset| {
        collector.progress.record(offset, text.len());
        let mut id = |key| {
            let id =
                take(&mut data, key).ok_or_else(|| Fault::at(line, format!("this {name} has no `{key}`")))?;
            let number = id.parse().ok().filter(|&number| (number as usize) < ids.len());
            Ok::<_, Fault>(number.map_or(id, |number| ids.get(number).to_owned()))
        };
        match &*name.to_ascii_lowercase() {
            "node" => {
                let id = id("id")?;
                // A number that repeats the id is neither a kind nor a name.
                data.retain(|own| !(&*own.name == "label" && own.text == id && id.parse::<u64>().is_ok()));
                add_node(line, &id, &data, collector);
            }
            "edge" => {
                let [source, target] = [id("source")?, id("target")?];
                take(&mut data, "id");
                add_edge(line, [&source, &target], directed, &data, collector)?;
            }
            "directed" | "multigraph" => {}
            _ => collector.skip(line, format_args!("the graph's {} is left out", Quoted(&name))),
        }
        Ok(())
    })
}

fn take(data: &mut Vec<Datum>, name: &'static str) -> Option<String> {
    first_named(data, [name]).map(|index| data.remove(index).text)
}

/// Visits the entries of the file's one graph.
fn each_entry(text: &str, visit: Visit) -> Result<(), Fault> {
    let (mut tokens, mut has_graph) = (Tokens::new(text)?, false);
    while !tokens.next.is_empty() {
        if !tokens.next.eq_ignore_ascii_case("graph") {
            entry(&mut tokens, 0)?;
        } else if std::mem::replace(&mut has_graph, true) {
            return Err(Fault::at(
                tokens.line,
                "a second graph starts here; put each graph in a file of its own",
            ));
        } else if tokens.take().and_then(|_| tokens.eat("["))? {
            while !tokens.eat("]")? {
                if let Some((entry, data)) = entry(&mut tokens, 1)? {
                    visit(entry, data, text.len() - tokens.rest.len())?;
                }
            }
        } else {
            return Err(tokens.expected("`[`"));
        }
    }
    if has_graph { Ok(()) } else { Err(Fault::foreign("this GML has no `graph [ … ]`")) }
}

/// Reads a key with its value, unless that is missing, and with its entries if it is a list.
fn entry(tokens: &mut Tokens, depth: usize) -> Result<Option<(Datum, Vec<Datum>)>, Fault> {
    if !tokens.next.starts_with(|first: char| first.is_alphabetic() || first == '_') {
        return Err(tokens.expected(if depth == 0 {
            "a key such as `graph`"
        } else {
            "a key such as `id`, or `]`"
        }));
    }
    let line = tokens.line;
    let (mut datum, mut entries) = (Datum::text(tokens.take()?, "", line), Vec::new());
    if matches!(tokens.next, "" | "]") {
        return Err(tokens.expected(&format!("a value after {}", Quoted(&datum.name))));
    }
    match tokens.take()? {
        value if MISSING.iter().any(|missing| missing.eq_ignore_ascii_case(value)) => return Ok(None),
        "[" if depth == limits::NESTING => return Err(Fault::too_deep(line)),
        "[" => {
            datum.declared = Some(Type::ListOrMap);
            while !tokens.eat("]")? {
                entries.extend(entry(tokens, depth + 1)?.map(|(entry, _)| entry));
            }
        }
        value if value.starts_with('"') => {
            datum.text = without_entities(&value[1..value.len() - 1].replace("\r\n", "\n"))
        }
        value => {
            datum.text = value.into();
            datum.declared = (!value.starts_with(char::is_alphabetic)).then_some(Type::Decimal);
        }
    }
    Ok(Some((datum, entries)))
}

/// An `&` that starts no entity stays.
fn without_entities(text: &str) -> String {
    let mut parts = text.split('&');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |plain, part| {
        let known = part.split_once(';').and_then(|(name, rest)| {
            let letter =
                ENTITIES.split(' ').zip('\u{a0}'..).find(|own| own.0 == name).map(|own| own.1.to_string());
            Some(letter.or_else(|| Some(unescape(&format!("&{name};")).ok()?.into_owned()))? + rest)
        });
        plain + &known.unwrap_or_else(|| format!("&{part}"))
    })
}

/// A place among the words, quoted texts and brackets of a text.
struct Tokens<'a> {
    /// The next token as it is written. It is empty at the end.
    next: &'a str,
    line: usize,
    rest: &'a str,
    lines: (Lines<'a>, usize),
}

impl<'a> Tokens<'a> {
    fn new(text: &'a str) -> Result<Self, Fault> {
        let mut tokens =
            Self { next: "", line: 1, rest: text, lines: (Lines::new(text.as_bytes()), text.len()) };
        tokens.take().map(|_| tokens)
    }

    /// Returns the next token, and moves past it.
    fn take(&mut self) -> Result<&'a str, Fault> {
        let (taken, mut rest) = (self.next, self.rest.trim_start());
        while rest.starts_with('#') {
            rest = rest.trim_start_matches(|next| next != '\n').trim_start();
        }
        self.line = if rest.is_empty() { self.line } else { self.lines.0.at(self.lines.1 - rest.len()) };
        let length = match rest.as_bytes().first() {
            Some(b'"') => {
                2 + rest[1..].find('"').ok_or_else(|| Fault::at(self.line, "this quote is never closed"))?
            }
            Some(b'[' | b']') => 1,
            _ => rest.find(|next: char| next.is_whitespace() || "[]\"".contains(next)).unwrap_or(rest.len()),
        };
        (self.next, self.rest) = rest.split_at(length);
        Ok(taken)
    }

    fn eat(&mut self, bracket: &str) -> Result<bool, Fault> {
        if self.next == bracket { self.take().map(|_| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str) -> Fault {
        let found = if self.next.is_empty() {
            "the file ends".into()
        } else {
            format!("found {}", Quoted(self.next))
        };
        Fault::at(self.line, format!("expected {what}, but {found}"))
    }
}

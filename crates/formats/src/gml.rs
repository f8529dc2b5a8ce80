//! GML: `graph [ node [ id 1 label "Ann" ] edge [ source 1 target 2 ] ]`.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use crate::collector::Collector;
use crate::elements::{Datum, add_edge, add_node, first_named};
use crate::error::{Fault, Quoted};
use crate::limits;
use crate::names::Names;
use crate::tokens::{Language, Tokens};
use crate::values::Type;

const GML: Language = Language {
    comment: "#",
    quotes: "\"",
    has_escapes: false,
    word_length: |text| {
        text.find(|next: char| next.is_whitespace() || "[]\"".contains(next)).unwrap_or(text.len())
    },
};

/// Values that stand for none. NetworkX starts a list of one item with the last.
const MISSING: [&str; 3] = ["\"\"", "NAN", "\"_networkx_list_start\""];

/// Hears of an entry of the graph: its key and value, its own entries if it is a list, and its offset.
type Visit<'v> = &'v mut dyn FnMut(Datum, Vec<Datum>, usize) -> Result<(), Fault>;

pub(crate) fn read(text: &str, _file: &str, collector: &mut Collector) -> Result<(), Fault> {
    collector.recognise("GML");
    // NetworkX numbers the nodes from 0, writes their own ids as labels, and nothing before the graph.
    let mut ids = Tokens::new(text, &GML)?.is(&["graph"]).then(Names::default);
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
    if ids.len() > 0 {
        collector.guess(
            None,
            "the nodes are numbered from 0 and their labels differ, so the labels are their ids",
        );
    }

    each_entry(text, &mut |Datum { name, line, .. }, mut data, offset| {
        collector.progress.record(offset, text.len());
        let mut id = |key| {
            let id =
                take(&mut data, key).ok_or_else(|| Fault::at(line, format!("this {name} has no `{key}`")))?;
            let number = id.parse().ok().filter(|&number| (number as usize) < ids.len());
            Ok(number.map_or(id, |number| ids.get(number).to_owned()))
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
    })?;
    collector.settle_labels(ids.len() > 0);
    Ok(())
}

fn take(data: &mut Vec<Datum>, name: &'static str) -> Option<String> {
    first_named(data, [name]).map(|index| data.remove(index).text)
}

/// Visits the entries of the file's one graph.
fn each_entry(text: &str, visit: Visit) -> Result<(), Fault> {
    let (mut tokens, mut has_graph) = (Tokens::new(text, &GML)?, false);
    while !tokens.next.is_empty() {
        if !tokens.is(&["graph"]) {
            entry(&mut tokens, 0)?;
        } else if std::mem::replace(&mut has_graph, true) {
            return Err(tokens.fault("a second graph starts here; put each graph in a file of its own"));
        } else {
            tokens.take()?;
            tokens.require("[")?;
            while !tokens.eat("]")? {
                if let Some((entry, data)) = entry(&mut tokens, 1)? {
                    visit(entry, data, tokens.offset)?;
                }
            }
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
    if tokens.is(&["", "]"]) {
        return Err(tokens.expected(&format!("a value after {}", Quoted(&datum.name))));
    } else if tokens.is(&MISSING) {
        return tokens.take().map(|_| None);
    } else if let Some(text) = tokens.quoted() {
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n").into()
        } else {
            Cow::from(text)
        };
        datum.text = unescape(&text).unwrap_or(Cow::Borrowed(&text)).into_owned();
        tokens.take()?;
    } else if !tokens.eat("[")? {
        datum.text = tokens.take()?.into();
        datum.declared =
            datum.text.starts_with(|first: char| !first.is_alphabetic()).then_some(Type::Decimal);
    } else if depth == limits::NESTING {
        return Err(Fault::too_deep(line));
    } else {
        datum.declared = Some(Type::ListOrMap);
        while !tokens.eat("]")? {
            entries.extend(entry(tokens, depth + 1)?.map(|(entry, _)| entry));
        }
    }
    Ok(Some((datum, entries)))
}

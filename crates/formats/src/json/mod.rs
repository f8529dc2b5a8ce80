//! The JSON formats, and telling them apart.

mod arrows;
mod arrows_pattern;
mod document;
mod fields;
mod node_link;
mod records;

pub use arrows_pattern::{ArrowsPattern, arrows_pattern};

use crate::collector::Collector;
use crate::error::{Fault, TRIPLES};
use crate::values::Type;
use document::{Document, Json, Object};
use node_link::Search;

/// Formats that are not read: keys that give them away, their name, and what to do.
const OTHERS: [(&[&str], &str, &str); 5] = [
    (&["@context", "@graph", "@id"], "JSON-LD", TRIPLES),
    (&["@value", "outE", "inE"], "GraphSON", "export the graph as GraphML"),
    (&["nbformat"], "a Jupyter notebook", "write its graph with NetworkX's `write_graphml`"),
    (&["_subgraph_cnt"], "Graphviz's JSON", "convert the DOT file to GML with Graphviz's `gv2gml`"),
    (&["$schema"], "a JSON schema, chart or configuration", "open the data that it describes"),
];

/// Whether a text starts like an object, or like a list of objects, lists or strings.
pub(crate) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    text.strip_prefix('[')
        .map_or(text.starts_with('{'), |rest| rest.trim_start().starts_with(['{', '[', '"']))
}

pub(crate) fn read(text: &str, file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let text = document::standard(text);
    let document = Document::new(&text)?;
    let mut values = document.values().peekable();
    let first = values.next().ok_or_else(unknown)??;
    let top = first.items().next().unwrap_or(first);
    let top = if top.is_object() { top.object("a graph")? } else { Object { line: 1, entries: Vec::new() } };
    let is_graph = first.is_object() && node_link::is_graph(&top);
    if !is_graph {
        refuse_others(&top)?;
    }

    if let Some(drawing) = arrows::find(&top).filter(|_| first.is_object()) {
        arrows::Drawing::parse(drawing, collector)?.collect(file, collector)?;
    } else {
        let mut search = Search { collector, format: None, undirected: false };
        if is_graph {
            search.graph(top)?;
        } else {
            search.visit(first, first.is_array() || values.peek().is_some())?;
            values.try_for_each(|json| search.visit(json?, true))?;
        }
        let format = search.format.ok_or_else(unknown)?;
        collector.recognise(format, if format == node_link::OURS { Type::Exact } else { Type::Quoted });
    }
    match values.next().transpose()? {
        Some(json) => {
            Err(Fault::at(json.line(), "more JSON follows the graph; put each graph in a file of its own"))
        }
        None => Ok(()),
    }
}

fn refuse_others(top: &Object) -> Result<(), Fault> {
    if top.entries.iter().any(|(key, _)| key.starts_with("subsume")) {
        return Err(Fault::foreign(
            "this JSON was saved by Subsume, and is not a data file; open it on its own",
        ));
    }
    if top.get("type").is_some_and(|json| matches!(json.raw, "\"FeatureCollection\"" | "\"Feature\"")) {
        return Err(Fault::not_read("GeoJSON", "export its features as a CSV table"));
    }
    let known = OTHERS.iter().find(|other| other.0.iter().any(|key| top.get(key).is_some()));
    known.map_or(Ok(()), |(_, format, advice)| Err(Fault::not_read(format, advice)))
}

fn unknown() -> Fault {
    Fault::foreign(
        "this JSON holds no graph: it needs a list of \"nodes\", each with an \"id\", \
         or of \"edges\", each with a \"source\" and a \"target\"",
    )
}

/// The object of one node or edge, which counts towards the progress.
fn record<'a>(json: Json<'a>, what: &str, collector: &mut Collector) -> Result<Object<'a>, Fault> {
    let (done, total) = json.position();
    collector.progress.record(done, total);
    json.object(what)
}

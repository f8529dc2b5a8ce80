//! The notation's `graph G { ... }`.

use subsume_engine::notation::parse;

use crate::collector::{Collector, Content, Space};
use crate::error::{Fault, Quoted};
use crate::lines::NO_ROW;

/// Whether a text starts like `graph G {` or `pattern P {`, comments aside.
pub(crate) fn is_notation(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    let first = lines.next().unwrap_or_default();
    let word = first.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default();
    ["graph", "pattern"].iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
        && (first.contains('{') || lines.next().is_some_and(|second| second.starts_with('{')))
}

/// Reads the first graph of a text.
pub(crate) fn read(text: &str, _file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let source = parse(text).map_err(|error| Fault::at(error.line, error.message))?;
    let Some((first, others)) = source.graphs.split_first() else {
        return Err(Fault::foreign("this file has patterns, but no `graph Name { … }`"));
    };
    collector.recognise("Subsume notation");
    for other in others {
        let (other, first) = (Quoted(&other.name), Quoted(&first.name));
        collector.skip(None, format_args!("the graph {other} is left out; only the first, {first}, is read"));
    }

    let graph = &first.graph;
    let keys: Vec<_> = graph.nodes().map(|node| collector.key(Space::SHARED, graph.id(node))).collect();
    for (node, &key) in graph.nodes().zip(&keys) {
        let labels = graph.labels(node).map(Into::into).collect();
        let attributes = graph.attributes(node).map(|(name, value)| (name.into(), value.clone())).collect();
        collector.node(NO_ROW, key, Content { labels, attributes });
    }
    graph.edges().try_for_each(|(from, label, to)| {
        collector.progress.record(from as usize, keys.len());
        collector.edge(NO_ROW, [from, to].map(|end| keys[end as usize]), label, true)?;
        collector.multiply_edge(graph.times(from, label, to));
        Ok(())
    })
}

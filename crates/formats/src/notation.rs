//! The notation's `graph G { ... }`.

use subsume_engine::asking::Stake;
use subsume_engine::notation::{parse, with_quotes};

use crate::collector::{Collector, Content, Space};
use crate::error::Fault;
use crate::lines::NO_ROW;
use crate::values::Type;

/// Whether a text starts like `graph G {` or `pattern P {`, comments aside.
pub(crate) fn is_notation(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    let first = lines.next().unwrap_or_default();
    let word = first.split(|character: char| !character.is_alphanumeric()).next().unwrap_or_default();
    ["graph", "pattern"].iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
        && (first.contains('{') || lines.next().is_some_and(|second| second.starts_with('{')))
}

/// Reads the graph of a text, or the chosen one of several.
pub(crate) fn read(text: &str, _file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let mended = collector.choices.is_former.then(|| with_quotes(text));
    let graphs = parse(mended.as_deref().unwrap_or(text))
        .map_err(|error| Fault::at(error.line, error.message))?
        .graphs;
    let chosen = graphs.iter().find(|own| collector.has_chosen("graph", &own.name)).or(graphs.first());
    let graph =
        &chosen.ok_or_else(|| Fault::foreign("this file has patterns, but no `graph Name { … }`"))?.graph;
    collector.recognise("Subsume notation", Type::Exact);
    if graphs.len() > 1 {
        let readings =
            collector.readings(&Vec::from_iter(graphs.iter().map(|own| ["graph", &*own.name, &*own.name])));
        collector.ask(None, "it holds several graphs. Which one is meant?", Stake::Everything, readings);
    }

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

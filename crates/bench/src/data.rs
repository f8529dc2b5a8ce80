//! Matching against DuckDB and Ladybug, and extraction against matching.

use std::fs;
use std::path::Path;

use subsume_bench::{MATCHED, blocks, patterns};
use subsume_engine::notation::parse;
use subsume_engine::{Plan, View, match_pattern};

use crate::{Failure, duckdb, heading, ladybug, load, time};

/// Labels select half of the graph. Only the attribute confines the view to one block.
const VIEWED: &str = "
    pattern Query { (a:A {block = 0, x >= 30})-[:r >= 2]->(b:B) }
    pattern Cached { (a:A {block = 0})-[:r]->(b:B) }";

/// On the generated graph, and on `own`: a file of patterns, then the files of a graph.
pub fn matching(own: &[&str]) -> Result<(), Failure> {
    let mut cases = vec![(blocks(100), patterns(MATCHED))];
    if let [notation, files @ ..] = own {
        cases.push((load(Path::new(""), files)?, parse(&fs::read_to_string(notation)?)?.patterns));
    }
    heading("Edges | Pattern | Result rows | Engine, ms | DuckDB, ms | Speed-up");
    for (graph, patterns) in &cases {
        for pattern in patterns {
            let size = match_pattern(pattern, graph).size();
            let (ours, theirs) =
                (time(|| match_pattern(pattern, graph)), duckdb::time(graph, pattern, size)?);
            let (edges, name) = (graph.edge_count(), pattern.name());
            println!("| {edges} | {name} | {size} | {ours:.2} | {theirs:.0} | {:.0}× |", theirs / ours);
        }
    }
    heading(
        "Edges | Pattern | Engine, ms | Ladybug, ms | Speed-up | From CSV: engine, ms | \
         Ladybug, ms | Speed-up",
    );
    cases.iter().try_for_each(|(graph, patterns)| ladybug::compare(graph, patterns))
}

pub fn view() -> Result<(), Failure> {
    heading("Edges | Nodes in the view | Direct, ms | From the view, ms | Speed-up");
    let patterns = patterns(VIEWED);
    let (query, views) = (&patterns[0], &patterns[1..]);
    let plan = Plan::new(query, views).ok_or("containment is not strong")?;
    for count in [74, 740] {
        let graph = &blocks(count);
        let view = View::new(views, graph);
        if plan.extract(&view) != match_pattern(query, graph) {
            return Err("extraction and matching disagree".into());
        }
        let (direct, extracted) = (time(|| match_pattern(query, graph)), time(|| plan.extract(&view)));
        let (edges, share) =
            (graph.edge_count(), 100.0 * view.graph().node_count() as f64 / graph.node_count() as f64);
        println!("| {edges} | {share:.1}% | {direct:.2} | {extracted:.3} | {:.0}× |", direct / extracted);
    }
    Ok(())
}

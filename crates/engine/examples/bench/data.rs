//! Matching against DuckDB, and extraction against matching, on generated graphs.

use fastrand::Rng;
use subsume_engine::{Graph, GraphBuilder, Plan, View, match_pattern, notation::parse, sql};

use crate::{Failure, duckdb, heading, time};

const BLOCK: u32 = 2000;
const MATCHED: &str = "
    pattern Counted { (a:A {x >= 30})-[:r >= 2]->(b:B)-[:s]->(c:A) }
    pattern Predicates { (a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:A) } not exists { (a)-[:s]->(d:B {x < 50}) } }
    pattern Cycle { (a:A)-[:r]->(b:B)-[:s]->(a) }";
const VIEWED: &str = "
    pattern Query { (a:A {block = 0, x >= 30})-[:r >= 2]->(b:B) }
    pattern Cached { (a:A {block = 0})-[:r]->(b:B) }";

/// Separate blocks of nodes, each node with five edges to random nodes of its block.
fn blocks(count: u32) -> Graph {
    let mut builder = GraphBuilder::default();
    for block in 0..count {
        let (mut rng, first) = (Rng::with_seed(block.into()), block * BLOCK);
        for node in first..first + BLOCK {
            let values = [("block", i64::from(block).into()), ("x", rng.i64(0..100).into())];
            builder.add_node(&node.to_string(), [if rng.bool() { "A" } else { "B" }], values);
        }
        for edge in 0..5 * BLOCK {
            builder.add_edge(first + edge / 5, if rng.bool() { "r" } else { "s" }, first + rng.u32(..BLOCK));
        }
    }
    builder.build()
}

pub fn run() -> Result<(), Failure> {
    let (graph, tenfold) = (blocks(100), blocks(1000));
    heading(&["Pattern", "Result rows", "Engine, ms", "DuckDB, ms", "Speed-up", "On ten times the graph"]);
    for pattern in parse(MATCHED)?.patterns {
        let size = match_pattern(&pattern, &graph).size();
        let [ours, larger] = [&graph, &tenfold].map(|graph| time(|| match_pattern(&pattern, graph)));
        let theirs = duckdb::time(&graph, &sql::matching(&pattern)?, size)?;
        let name = pattern.name();
        println!(
            "| {name} | {size} | {ours:.1} | {theirs:.0} | {:.1}× | {:.1}× |",
            theirs / ours,
            larger / ours
        );
    }

    heading(&["Edges", "Nodes in the view", "Direct, ms", "From the view, ms", "Speed-up"]);
    let patterns = parse(VIEWED)?.patterns;
    let (query, views) = (&patterns[0], &patterns[1..]);
    let plan = Plan::new(query, views).ok_or("containment is not strong")?;
    for graph in [&graph, &tenfold] {
        let view = View::new(views, graph);
        if plan.extract(&view) != match_pattern(query, graph) {
            return Err("extraction and matching disagree".into());
        }
        let (direct, extracted) = (time(|| match_pattern(query, graph)), time(|| plan.extract(&view)));
        let (edges, nodes) = (graph.edge_count(), view.graph().node_count());
        println!("| {edges} | {nodes} | {direct:.1} | {extracted:.2} | {:.0}× |", direct / extracted);
    }
    Ok(())
}

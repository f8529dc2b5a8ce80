//! Both directions, run on the embedded database Ladybug. `scripts/test` installs it and includes the ignored tests.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use subsume_cypher::{read, write};
use subsume_engine::attributes::Value;
use subsume_engine::{Graph, notation};

use crate::generate::{self, core_variables, matches};

type Columns = Vec<BTreeSet<String>>;

/// The ids in each column of each query's result. The database holds `copies` parallel edges for each of the graph's.
fn ladybug(graph: &Graph, copies: usize, queries: &[&String]) -> Vec<Columns> {
    let nodes = graph.nodes().map(|node| {
        let values = graph.attributes(node).map(|(name, value)| match value {
            Value::Text(text) => (name.into(), text.as_str().into()),
            other => (name.into(), serde_json::from_str(&other.to_string()).unwrap()),
        });
        (graph.id(node), graph.labels(node).next(), serde_json::Map::from_iter(values))
    });
    let edges =
        graph.edges().flat_map(|(from, label, to)| vec![(graph.id(from), label, graph.id(to)); copies]);
    let job = serde_json::to_vec(&(Vec::from_iter(nodes), Vec::from_iter(edges), queries)).unwrap();
    let mut child = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cypher/run_ladybug.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(&job).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Runs generated queries, each with the answer that is expected, on several graphs.
fn agrees(copies: usize, case: impl Fn(&mut Rng, &Graph) -> Option<(String, Columns)>) {
    let rounds = std::env::var("SUBSUME_GRAPHS").map_or(4, |number| number.parse().unwrap());
    let (mut wrong, mut matching, per_graph) = (Vec::new(), 0, 50);
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(seed);
        let graph = generate::graph(random);
        let cases = Vec::from_iter((0..10 * per_graph).filter_map(|_| case(random, &graph)).take(per_graph));
        let answers = ladybug(&graph, copies, &Vec::from_iter(cases.iter().map(|(query, _)| query)));
        assert_eq!(answers.len(), per_graph);
        for ((query, expected), answer) in cases.iter().zip(answers) {
            matching += u64::from(!expected[0].is_empty());
            if answer != *expected {
                wrong.push(format!("seed {seed}: {query}\nLadybug: {answer:?}\nours:    {expected:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{} differ:\n{}", wrong.len(), wrong.join("\n\n"));
    assert!(matching * 3 > rounds * per_graph as u64, "only {matching} match anything");
}

#[test]
#[ignore = "needs Ladybug"]
fn a_written_query_returns_the_patterns_nodes_even_over_parallel_edges() {
    agrees(2, |random, graph| {
        let pattern = generate::pattern(random);
        Some((write(&pattern).ok()?, matches(&pattern, &core_variables(&pattern), graph)))
    });
}

#[test]
#[ignore = "needs Ladybug"]
fn a_read_pattern_matches_the_nodes_that_its_query_returns() {
    agrees(1, |random, graph| {
        let (query, variables) = generate::query(random);
        let expected = matches(&read(&query, "Q").ok()?[0].pattern, &variables, graph);
        Some((query, expected))
    });
}

/// Ladybug lets one edge match twice in a `MATCH`, so the third difference cannot be shown on it.
#[test]
#[ignore = "needs Ladybug"]
fn the_warnings_about_cycles_and_parallel_edges_are_needed() {
    let source = notation::parse("graph G { (u:A)-[:r]->(v:B)-[:s]->(w:A)-[:r]->(x:B)-[:s]->(u) }").unwrap();
    let graph = &source.graphs[0].graph;
    let cycle = "MATCH (a:A)-[:r]->(b:B)-[:s]->(a) RETURN a".to_owned();
    let count = "MATCH (a:A) WHERE COUNT { MATCH (a)-[:r]->(b:B) } >= 2 RETURN a".to_owned();
    let (none, both) = (vec![BTreeSet::new()], vec![BTreeSet::from(["u".into(), "w".into()])]);
    assert_eq!(ladybug(graph, 2, &[&cycle, &count]), [none.clone(), both.clone()]);
    for (query, ours) in [(cycle, both), (count, none)] {
        let read = read(&query, "Q").unwrap().remove(0);
        assert_eq!(matches(&read.pattern, &["a".into()], graph), ours);
        assert!(read.notes[0].is_difference);
    }
}

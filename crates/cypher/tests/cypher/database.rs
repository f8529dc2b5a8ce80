//! Both directions, run on the embedded database Ladybug. `scripts/test` installs it and includes the ignored tests.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use subsume_cypher::{Query, read, write};
use subsume_engine::attributes::Value;
use subsume_engine::{Graph, Verdict, check, notation};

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

/// A query that is read, and that no question keeps from a verdict.
fn accepted(text: &str, is_view: bool) -> Option<Query> {
    read(text, "Q").ok()?.pop().filter(|query| !query.questions.iter().any(|own| own.stops(is_view)))
}

#[test]
#[ignore = "needs Ladybug"]
fn whatever_is_accepted_matches_the_nodes_that_its_query_returns() {
    agrees(1, |random, graph| {
        let (query, variables) = generate::query(random);
        let expected = matches(&accepted(&query, false)?.pattern, &variables, graph);
        Some((query, expected))
    });
}

/// Whatever a query returns for a variable, the view returns for one of those that λ maps it to.
#[test]
#[ignore = "needs Ladybug"]
fn no_yes_is_refuted() {
    let random = &mut Rng::with_seed(21);
    let generated = (0..400).map(|_| generate::query(random));
    let all = Vec::from_iter(
        generated.filter_map(|(text, variables)| Some((accepted(&text, false)?, text, variables))),
    );
    let views = Vec::from_iter((0..all.len()).filter(|&at| accepted(&all[at].1, true).is_some()));
    let mut claims = Vec::new();
    for (query, view) in (0..all.len()).flat_map(|query| views.iter().map(move |&view| (query, view))) {
        let [own, other] = [query, view].map(|at| &all[at].0.pattern);
        if query != view && subsume_engine::prove(own, std::slice::from_ref(other)).is_some() {
            let report = check(own, std::slice::from_ref(other));
            assert_eq!(report.traditional(), Verdict::Yes);
            let lambda = report.proof.unwrap().lambda;
            for (column, variable) in all[query].2.iter().enumerate() {
                let over = lambda.nodes[own.core().find(variable).unwrap().0].iter();
                let place = |name: &String| all[view].2.iter().position(|own| own == name).unwrap();
                claims.push((
                    query,
                    column,
                    view,
                    Vec::from_iter(over.map(|to| place(&other.core()[to.node].variable))),
                ));
            }
        }
    }
    let mut tested = 0;
    for _ in 0..3 {
        let answers = ladybug(&generate::graph(random), 1, &Vec::from_iter(all.iter().map(|own| &own.1)));
        for (query, column, view, over) in &claims {
            let is_returned = |id| over.iter().any(|&at| answers[*view][at].contains(id));
            assert!(
                answers[*query][*column].iter().all(is_returned),
                "{}\nis not in\n{}",
                all[*query].1,
                all[*view].1
            );
            tested += usize::from(!answers[*query][*column].is_empty());
        }
    }
    assert!(tested > 500, "only {tested} claims were about any node");
}

/// Ladybug lets one edge match twice in a `MATCH`, so the third difference cannot be shown on it.
#[test]
#[ignore = "needs Ladybug"]
fn the_questions_about_cycles_and_parallel_edges_are_needed() {
    let source = notation::parse("graph G { (u:A)-[:r]->(v:B)-[:s]->(w:A)-[:r]->(x:B)-[:s]->(u) }").unwrap();
    let graph = &source.graphs[0].graph;
    let cycle = "MATCH (a:A)-[:r]->(b:B)-[:s]->(a) RETURN a".to_owned();
    let count = "MATCH (a:A) WHERE COUNT { MATCH (a)-[:r]->(b:B) } >= 2 RETURN a".to_owned();
    let (none, both) = (vec![BTreeSet::new()], vec![BTreeSet::from(["u".into(), "w".into()])]);
    assert_eq!(ladybug(graph, 2, &[&cycle, &count]), [none.clone(), both.clone()]);
    for (query, ours) in [(cycle, both), (count, none)] {
        let read = read(&query, "Q").unwrap().remove(0);
        assert_eq!(matches(&read.pattern, &["a".into()], graph), ours);
        assert!(read.questions[0].is_of_cypher());
    }
}

//! The files in `cases/`, against their recorded answers.

use serde_json::{Value, json};
use subsume_engine::{
    EdgeRef, Elimination, Graph, NodeIndex, Part, Pattern, Plan, Refinement, Report, Verdict, View, ViewNode,
    check,
    notation::{Source, parse},
    sample_graph,
};

use crate::support::{confirm, reference};

fn read(file: &str) -> String {
    std::fs::read_to_string(format!("{}/cases/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn named(source: &Source, name: &str) -> Pattern {
    source.pattern(name).unwrap().clone()
}

/// Each row of `expected.json`, with its query, views and report.
fn expected() -> Vec<(Value, Pattern, Vec<Pattern>, Report)> {
    let rows: Vec<Value> = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(rows.len(), 136);
    let run = |row: Value| {
        let source = parse(&read(row["file"].as_str().unwrap())).unwrap();
        let query = named(&source, row["query"].as_str().unwrap());
        let views: Vec<_> = row["views"]
            .as_array()
            .unwrap()
            .iter()
            .map(|name| named(&source, name.as_str().unwrap()))
            .collect();
        let report = check(&query, &views);
        (row, query, views, report)
    };
    rows.into_iter().map(run).collect()
}

#[test]
fn verdicts_lambda_and_relations_are_as_expected() {
    for (row, query, views, report) in expected() {
        let name = format!("{} {} in {}", row["file"], row["query"], row["views"]);
        let traditional = row["traditional"].as_str().unwrap().replace(", or unknown", "");
        assert_eq!(report.traditional().to_string(), traditional, "{name}");
        assert_eq!(report.strong().to_string(), row["strong"], "{name}");
        assert_eq!(json!(report.printed), row["printed"], "{name}");
        confirm(&query, &views, &report);

        let Ok(proof) = &report.proof else { continue };
        let variables = |nodes: &[ViewNode]| -> Value {
            nodes.iter().map(|n| json!(views[n.view.0].core()[n.node].variable)).collect()
        };
        if let Some(lambda) = row.get("lambda_nodes") {
            let nodes = query.core().nodes().iter().zip(&proof.lambda.nodes);
            assert_eq!(
                nodes.map(|(node, over)| (node.variable.clone(), variables(over))).collect::<Value>(),
                *lambda,
                "{name}"
            );
        }
        let edge = |pattern: &Pattern, edge| {
            let [from, to] = pattern.ends(edge);
            json!({"from": from.variable, "label": pattern.edge(edge).label, "to": to.variable})
        };
        let refined = |all: &[Refinement]| -> Value {
            let over = |r: &Refinement| edge(&views[r.over.view.0], EdgeRef(Part::Core, r.over.edge));
            all.iter().map(|r| json!({"edge": edge(&query, r.edge), "over": over(r)})).collect()
        };
        let eliminated = |all: &[Elimination]| -> Value {
            let edges = |e: &Elimination| e.edges.iter().map(|&one| edge(&query, one)).collect::<Value>();
            all.iter().map(|e| json!({"at": query.node(e.at).variable, "edges": edges(e), "over": variables(&e.over)})).collect()
        };
        if let Some(relations) = row.get("relations") {
            let ours = &proof.relations;
            let ours = json!({"r_plus": refined(&ours.r_plus), "e_plus": eliminated(&ours.e_plus),
                              "r_minus": refined(&ours.r_minus), "e_minus": eliminated(&ours.e_minus)});
            assert_eq!(ours, *relations, "{name}");
        }
    }
}

/// Every graph that is `graph` less one node or one edge.
fn one_smaller(graph: &Graph) -> Vec<Graph> {
    let all: Vec<NodeIndex> = graph.nodes().collect();
    let less_node = graph.nodes().map(|gone| {
        graph.subgraph(&graph.nodes().filter(|&node| node != gone).collect::<Vec<_>>(), graph.edges())
    });
    let less_edge =
        graph.edges().map(|gone| graph.subgraph(&all, graph.edges().filter(|&edge| edge != gone)));
    less_node.chain(less_edge).collect()
}

#[test]
fn counterexamples_are_locally_minimal_and_named_after_their_labels() {
    for (row, query, views, report) in expected() {
        let name = format!("{} {} in {}", row["file"], row["query"], row["views"]);
        if let Some(example) = &report.counterexample {
            assert!(
                !one_smaller(&example.graph)
                    .iter()
                    .any(|less| reference::refutes_traditional(&query, &views, less)),
                "{name}"
            );
        }
        for [a, b] in report.twins.iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
            assert!(
                !one_smaller(&a.graph).iter().any(|less| reference::refutes_strong(
                    &query,
                    &views,
                    [less, &b.graph]
                )),
                "{name}"
            );
        }
        for graph in
            report.counterexample.iter().chain(report.twins.iter().flatten()).map(|example| &example.graph)
        {
            assert!(graph.node_count() <= 10, "{name} has {} nodes", graph.node_count());
            assert!(graph.nodes().all(|node| {
                graph.labels(node).all(|label| graph.id(node).starts_with(&label.to_lowercase()))
            }));
        }
    }
}

#[test]
fn every_yes_and_no_of_the_corpus_is_reproduced() {
    let source = parse(&read("corpus.cgp")).unwrap();
    let table = read("corpus.tsv");
    assert_eq!(table.lines().count(), 480);
    let mut extracted = 0;
    for (seed, line) in (0..).zip(table.lines().skip(1)) {
        let cells: Vec<&str> = line.split('\t').collect();
        let (query, views) = (named(&source, cells[0]), [named(&source, cells[1])]);
        let report = check(&query, &views);
        confirm(&query, &views, &report);
        for (ours, theirs) in [report.traditional(), report.strong()].iter().zip(&cells[2..]) {
            assert!(*theirs == "open" || ours.to_string() == *theirs, "{line}: got {ours}");
        }
        // A yes must hold on data that is made to match the patterns in part.
        let graph = sample_graph(&[query.clone(), views[0].clone()], 40, seed);
        if report.traditional() == Verdict::Yes {
            assert!(!reference::refutes_traditional(&query, &views, &graph), "{line}");
        }
        if report.strong() == Verdict::Yes {
            let direct = reference::matches(&query, &graph);
            assert_eq!(
                Plan::new(&query, &views).unwrap().extract(&View::new(&views, &graph)),
                direct,
                "{line}"
            );
            extracted += usize::from(!direct.is_empty());
        }
    }
    assert!(extracted > 100, "only {extracted} graphs matched");
}

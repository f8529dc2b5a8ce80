//! Writing graphs and match results.

use subsume_engine::{match_pattern, notation::parse};
use subsume_formats::{graph_json, matches_csv, matches_json};

use crate::support::read;

const SOURCE: &str = r#"
    pattern P { (z:Pr)-[:supervised]->(a:PhD) }
    graph G { (`=1+1`:Pr:Staff {n = 9007199254740993, t = "x", ok = true})-[:supervised]->(`b,"o`:PhD) }"#;

#[test]
fn a_graph_is_written_exactly_and_reads_back() {
    let graph = &parse(SOURCE).unwrap().graphs[0].graph;
    let json = serde_json::to_string(&graph_json(graph)).unwrap();
    let expected = [
        r#"{"nodes":[{"id":"=1+1","label":"Pr","labels":["Pr","Staff"],"#,
        r#""attrs":{"n":9007199254740993,"t":"x","ok":true}},{"id":"b,\"o","label":"PhD","attrs":{}}],"#,
        r#""edges":[{"from":"=1+1","label":"supervised","to":"b,\"o"}]}"#,
    ];
    assert_eq!(json, expected.concat());
    let import = read(&[("g", &json)]);
    assert_eq!(&import.graph, graph);
    assert!(import.questions.is_empty() && import.summary.skipped.is_empty());
}

#[test]
fn matches_keep_the_order_of_the_pattern_and_run_no_formula() {
    let source = parse(SOURCE).unwrap();
    let (pattern, graph) = (&source.patterns[0], &source.graphs[0].graph);
    let matches = match_pattern(pattern, graph);
    let expected = [
        r#"{"nodes":{"z":["=1+1"],"a":["b,\"o"]},"edges":[{"edge":{"from":"z","label":"supervised","to":"a"},"#,
        r#""matches":[{"from":"=1+1","label":"supervised","to":"b,\"o"}]}]}"#,
    ];
    assert_eq!(serde_json::to_string(&matches_json(pattern, graph, &matches)).unwrap(), expected.concat());
    insta::assert_snapshot!(matches_csv(pattern, graph, &matches), @r#"
    kind,variable,id,label,to_variable,to_id
    node,z,'=1+1,Pr,,
    node,a,"b,""o",PhD,,
    edge,z,'=1+1,supervised,a,"b,""o"
    "#);
}

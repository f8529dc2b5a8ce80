//! Our JSON, APOC's and that of arrows.app.

use subsume_engine::{Edge, NodeId};
use subsume_formats::{ArrowsPattern, arrows_pattern};

use crate::support::{edges, file, nodes, read, refusal, rows};

const OURS: &str = include_str!("../samples/native.json");
const APOC: &str = include_str!("../samples/apoc.jsonl");
const ARROWS: &str = include_str!("../samples/arrows.json");

#[test]
fn our_json_keeps_types_and_exact_numbers() {
    let import = read(&[("g", OURS)]);
    assert_eq!(nodes(&import.graph), ["1:A:B n=9007199254740993", r#"é:Node t="5" ok=false"#]);
    assert_eq!(edges(&import.graph), ["1 r é"]);
    rows(&import.summary.skipped, "`weight`");
    assert_eq!(rows(&import.summary.skipped, "`huge`"), [3]);
}

#[test]
fn apoc_records_come_as_lines_or_as_a_list() {
    let import = read(&[("g", APOC)]);
    assert_eq!(nodes(&import.graph), [r#"0:User name="Ann""#, "1:User age=7"]);
    assert_eq!(edges(&import.graph), ["0 KNOWS 1"]);
    for (name, row) in [("`kids`", 2), ("`at`", 2)] {
        assert_eq!(rows(&import.summary.skipped, name), [row]);
    }
    let (relationship, node) = APOC.split_once('\n').unwrap();
    for text in
        [format!("[{relationship},{node}]"), format!(r#"{{"nodes":[{node}],"rels":[{relationship}]}}"#)]
    {
        assert_eq!(read(&[("g", &text)]).graph, import.graph);
    }
}

#[test]
fn a_drawing_is_a_graph_with_ids_of_its_own() {
    let graph = read(&[("a.json", ARROWS)]).graph;
    assert_eq!(nodes(&graph)[0], r#"n0:Pr:Staff age=25 zip="75" caption="p""#);
    assert_eq!(nodes(&graph)[2..], ["n2:City", "n3:Node"]);
    let both = read(&[("a.json", ARROWS), ("b.json", ARROWS)]).graph;
    assert_eq!(edges(&both), ["a:n0 supervised a:n1", "b:n0 supervised b:n1"]);
}

#[test]
fn a_drawing_is_a_pattern() {
    let pattern = arrows_pattern(&file("a.json", ARROWS)).unwrap();
    let nodes = pattern.nodes.iter().map(|(node, _)| {
        let conditions: Vec<_> = node.conditions.iter().map(ToString::to_string).collect();
        format!("{}:{} {}", node.variable, node.label, conditions.join(", "))
    });
    let expected = [r#"p:Pr age = 25, zip = "75""#, r#"p_2:PhD kind = "text""#, "n2:City ", "n3: "];
    assert_eq!(nodes.collect::<Vec<_>>(), expected);
    assert_eq!(pattern.nodes[0].1, [-1.5, 2.0]);
    assert_eq!(
        pattern.edges,
        [Edge { from: NodeId(0), to: NodeId(1), label: "supervised".into(), count: 1 }]
    );
    assert_eq!(rows(&pattern.notes, "labels after the first"), [2]);
    assert_eq!(rows(&pattern.notes, "one of its ends"), [7]);
    let sent = serde_json::to_string(&pattern).unwrap();
    assert_eq!(serde_json::from_str::<ArrowsPattern>(&sent).unwrap(), pattern);
}

#[test]
fn the_types_of_a_data_model_are_not_conditions() {
    let model = r#"{"nodes": [{"id": "n0", "labels": ["Pet"], "properties": {"a": "String", "b": "age | int"}}],
                    "relationships": []}"#;
    let pattern = arrows_pattern(&file("a.json", model)).unwrap();
    assert_eq!(pattern.nodes[0].0.conditions, []);
    assert_eq!(rows(&pattern.notes, "data model"), [1]);
    assert!(arrows_pattern(&file("g", OURS)).unwrap_err().message.contains("not an arrows.app export"));
}

#[test]
fn broken_json_is_refused_with_place_and_cause() {
    let nested =
        |depth: usize| format!(r#"{{"nodes": [], "x": {}{}}}"#, "[".repeat(depth - 1), "]".repeat(depth - 1));
    read(&[("g", &nested(64))]);
    for (text, start) in [
        ("{\"nodes\": [\r{\"id\": 1},\r{\"id\" 2}]}", "g:3: this is not valid JSON"),
        ("{\"nodes\": [\n{\"id\": 1}", "g:2: this is not valid JSON: it is cut short"),
        ("{\"nodes\": [\n{\"label\": \"A\"}]}", "g:2: this node has no \"id\""),
        ("{\"edges\": [\n\n[1, 2]]}", "g:3: an edge must be an object"),
        ("{\"nodes\": []}\n{\"nodes\": []}", "g:2: more JSON follows"),
        ("{\"nodes\": {\"a\": []}}", "g: this JSON holds no graph"),
        (&nested(65), "g:1: the nesting is deeper"),
    ] {
        let message = refusal(&[("g", text)]);
        assert!(message.starts_with(start), "{message}");
    }
}

//! Node-link JSON in its dialects.

use crate::support::{asked, edges, listed, nodes, read, refusal, rows};

#[test]
fn every_dialect_gives_one_graph() {
    let flat = r#"{"id": "a", "label": "P", "age": 3}, {"id": "b", "label": "P"}"#;
    let wrapped = r#"{"data": {"id": "a", "label": "P", "age": 3}, "position": {"x": 1}}, {"data": {"id": "b", "label": "P"}}"#;
    let link = r#"{"data": {"id": "e", "source": "a", "target": "b", "interaction": "r"}}"#;
    let a = r#"{"type": "node", "id": "a", "labels": ["P"], "properties": {"age": 3}}"#;
    let b = r#"{"type": "node", "id": "b", "labels": ["P"]}"#;
    let r = r#"{"type": "relationship", "id": "a", "label": "r", "start": {"id": "a"}, "end": {"id": "b"}}"#;
    let [x, y] = [r#""a", "properties": {"age": 3}"#, r#""b", "properties": {}"#]
        .map(|rest| format!(r#"{{"labels": ["P"], "identity": {rest}}}"#));
    let z = r#"{"identity": 0, "start": "a", "end": "b", "type": "r", "properties": {}}"#;
    for text in [
        format!(r#"{{"directed": true, "nodes": [{flat}], "edges": [{{"source": "a", "target": "b", "type": "r", "key": 0}}]}}"#),
        format!(r#"{{"links": [{{"source": 0, "target": 1, "label": "r"}}], "nodes": [{flat}]}}"#),
        format!(r#"{{"nodes": [{flat}], "links": [{{"source": {{"id": "a", "x": 1}}, "target": {{"id": "b"}}, "label": "r"}}]}}"#),
        format!(r#"{{"nodes": [{flat}], "adjacency": [[{{"id": "b", "label": "r"}}], []]}}"#),
        format!(r#"{{"Nodes": [{flat}], "ties": [{{"From": "a", "To": "b", "Label": "r"}}]}}"#),
        format!(r#"[{flat}, {{"from": "a", "to": "b", "label": "r"}}]"#),
        format!(r#"{{"data": {{"name": "G"}}, "elements": {{"nodes": [{wrapped}], "edges": [{link}]}}}}"#),
        format!(r#"{{"elements": [{link}, {wrapped}], "style": [{{"selector": "node"}}]}}"#),
        format!("[{wrapped}, {link}]"),
        format!(r#"[{a}, {b}, {{"type": "relationship", "id": 5, "label": "r", "start": "a", "end": "b", "properties": {{}}}}]"#),
        format!(r#"{{"nodes": {{"a": {a}, "b": {b}}}, "rels": {{"0": {r}}}}}"#),
        format!("{{\"n\": {a}, \"age\": 3}}\n{{\"source\": {a}, \"r\": [{r}], \"target\": {b}}}"),
        format!(r#"{{"p": {{"length": 1, "rels": [{r}], "nodes": [{a}, {b}]}}}}"#),
        format!(r#"[{{"p": {{"start": {x}, "end": {y}, "segments": [{{"start": {x}, "relationship": {z}, "end": {y}}}]}}}}]"#),
        format!(r#"{{"results": [{{"data": [{{"graph": {{"nodes": [{x}, {y}], "relationships": [{z}]}}}}]}}]}}"#),
        r#"{"graph": {"nodes": {"a": {"label": "P", "metadata": {"age": 3}}, "b": {"label": "P"}},
            "edges": [{"source": "a", "target": "b", "relation": "r"}]}}"#.into(),
        r#"{"nodes": [{"key": "a", "attributes": {"label": "P", "age": 3}}, {"key": "b", "attributes": {"label": "P"}}],
            "edges": [{"key": "e1", "source": "a", "target": "b", "attributes": {"label": "r"}}]}"#.into(),
    ] {
        let import = read(&[("g", &text)]);
        assert_eq!(nodes(&import.graph), ["a:P age=3", "b:P"], "{text}");
        assert_eq!(edges(&import.graph), ["a r b"], "{text}");
        assert_eq!(listed(&import), [""; 0], "{text}");
    }
}

#[test]
fn python_has_nan_tuples_and_undirected_multigraphs() {
    let import = read(&[("g", include_str!("../samples/networkx.json"))]);
    assert_eq!(
        nodes(&import.graph),
        [r#"zoë:Person type="Person" note="NaN \" NaN""#, r#"(0, 1):Cell type="Cell""#]
    );
    assert_eq!(edges(&import.graph), ["(0, 1) in zoë", "zoë in (0, 1)"]);
    assert_eq!(rows(&import.summary.skipped, "`pay` is left out"), [2]);
    rows(&import.summary.skipped, "`weight`");
}

#[test]
fn ends_are_positions_only_if_they_cannot_be_ids() {
    for (nodes, [source, target], expected) in [
        (r#"{"id": 1}, {"id": 0}"#, [0, 1], &["0 edge 1"][..]),
        (r#"{"id": 1}, {"id": 2}"#, [0, 1], &["1 edge 2"]),
        (r#"{"id": 1}, {"id": 5}, {"id": 6}"#, [1, 2], &[]),
        (r#"{"name": "a"}, {"name": "b"}"#, [1, 0], &["b edge a"]),
        (r#"{"name": "a"}, {"name": "a"}"#, [1, 0], &["1 edge 0"]),
        (r#""a", "b""#, [1, 0], &["b edge a"]),
    ] {
        let text =
            format!(r#"{{"nodes": [{nodes}], "links": [{{"source": {source}, "target": {target}}}]}}"#);
        assert_eq!(edges(&read(&[("g", &text)]).graph), expected, "{text}");
    }
}

#[test]
fn a_group_is_a_kind_unless_it_is_a_number() {
    let graph = read(&[("g", r#"{"nodes": [{"id": 1, "group": "Firm"}, {"id": 2, "group": 7}]}"#)]).graph;
    assert_eq!(nodes(&graph), [r#"1:Firm group="Firm""#, "2:Node group=7"]);
}

#[test]
fn edges_under_unknown_keys_are_not_lost_silently() {
    let import = read(&[("g", "{\"nodes\": [{\"id\": 1}],\n\"ties\": [{\"a\": 1, \"b\": 1}]}")]);
    asked(&import, "g, row 2: the list `ties` is not read");
    assert_eq!(refusal(&[("g", r#"{"links": [{"from": 1}]}"#)]), "g:1: this edge has no \"to\"");
}

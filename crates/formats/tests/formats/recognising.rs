//! No file is taken for another format.

use crate::support::{asked, file, import, nodes, read, refusal};

#[test]
fn a_known_format_is_named_in_its_refusal() {
    for (text, format) in [
        ("graph G {\n a -- b;\n}", "Graphviz"),
        ("/* x */ strict digraph \"a b\" { a -> b }", "Graphviz"),
        ("graph G { node [shape=box] }", "Graphviz"),
        ("% x\n*Vertices 2\n1 \"a\"\n*Edges\n1 2", "Pajek"),
        ("@prefix ex: <http://example.org/> .", "RDF"),
        ("<http://example.org/a> <http://example.org/b> \"c\" .", "RDF"),
        ("<?xml version='1.0'?><rdf:RDF/>", "RDF/XML"),
        ("-- dump\nDROP TABLE IF EXISTS `a`;", "SQL"),
        ("CREATE TABLE a (\nid,\nname);", "SQL"),
        ("%%MatrixMarket matrix coordinate\n1 2", "Matrix Market"),
        ("nodedef>name VARCHAR,id\na,1", "GDF"),
        ("graph TD\n A --> B", "Mermaid"),
        ("nodes:\n  - id: 1", "YAML"),
        ("<!DOCTYPE html>\n<html lang=en><br>", "HTML"),
        ("<feed/>", "its root is `feed`"),
        (r#"[{"@id": "a", "id": 1}]"#, "JSON-LD"),
        (r#"{"id": 1, "label": "a", "outE": {}}"#, "GraphSON"),
        (r#"{"type": "FeatureCollection", "features": [{"id": 1}]}"#, "GeoJSON"),
        (r#"{"name": "x", "id": 1, "scripts": {"id": 2}}"#, "holds no graph"),
        ("[[1, 2], [2, 3]]", "holds no graph"),
        ("// x\nMATCH (a:A)-->(b) WHERE a.x > 1 RETURN b", "a Cypher query, not data"),
        ("MATCH (a) CALL { RETURN 1 } RETURN a", "a Cypher query, not data"),
        ("PAR1\x15", "Parquet"),
        ("SQLite format 3\0", "SQLite"),
        ("%PDF-1.7", "PDF"),
    ] {
        for name in ["g", "g.csv"] {
            let message = refusal(&[(name, text)]);
            assert!(message.contains(format), "{message}");
        }
        asked(&read(&[("g", text), ("h.csv", "Id\n1")]), format);
    }
    assert!(refusal(&[("g.sif", "a pp b")]).contains("SIF"));
    assert!(import(&[file("g", b"\xd0\xcf\x11\xe0")]).unwrap_err().message.contains(".xls"));
}

#[test]
fn a_title_in_the_words_of_another_format_leaves_a_table_a_table() {
    for title in
        ["Match (2024)", "Create table of staff", "Graph of staff", "Set 1", "Merge (draft) of lists"]
    {
        assert_eq!(
            nodes(&read(&[("P.csv", &format!("{title}\nId,x\na,1"))]).graph),
            [r#"a:P Id="a" x=1"#],
            "{title}"
        );
    }
}

#[test]
fn every_way_of_saving_gives_one_graph() {
    for clean in [
        include_str!("../samples/people.gexf"),
        include_str!("../samples/people.gml"),
        include_str!("../samples/people.cypher"),
        include_str!("../samples/networkx.json"),
    ] {
        let marked = format!("\u{feff}{clean}");
        let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let texts =
            [clean.replace('\n', "\r\n"), clean.replace('\n', "\r"), format!("```x\n{clean}```"), marked];
        for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
            let graph = import(&[file("g.txt", &bytes)]).unwrap().graph;
            assert_eq!(graph, read(&[("g", clean)]).graph, "{}", bytes.escape_ascii());
        }
    }
}

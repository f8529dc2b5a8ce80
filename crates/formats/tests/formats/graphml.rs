//! GraphML.

use crate::support::{edges, nodes, read, refusal, rows};

const TINKERPOP: &str = include_str!("../samples/tinkerpop.graphml");

#[test]
fn keys_defaults_direction_and_entities() {
    let import = read(&[("g", TINKERPOP)]);
    assert_eq!(nodes(&import.graph), [r#"a:Pr name="<é& &secret;" age=30"#, "b&c:Node"]);
    assert_eq!(edges(&import.graph), ["a knows b&c", "a likes a", "b&c knows a"]);
    let skipped = &import.summary.skipped;
    rows(skipped, "`weight`");
    assert_eq!(rows(skipped, "entity is not expanded"), [11]);
    assert_eq!(rows(skipped, "`age` is left out"), [12]);
    assert_eq!(rows(skipped, "holds XML"), [12]);
    assert_eq!(rows(skipped, "`hyperedge`"), [13]);
}

#[test]
fn neo4j_labels_untyped_keys_and_nested_graphs() {
    let text = r#"<graphml><key id="born" for="node" attr.name="born"/><graph edgedefault="directed">
        <node id="n0" labels=":Person:Actor"><data key="labels">:Person:Actor</data><data key="born">1964</data></node>
        <node id="n1"><data key="type">Movie</data><graph edgedefault="directed"><node id="n2" labels=":Scene"/></graph></node>
        <edge source="n0" target="n1" label="ACTED_IN"/>
        </graph></graphml>"#;
    let import = read(&[("g", text)]);
    assert_eq!(nodes(&import.graph), ["n0:Person:Actor born=1964", "n2:Scene", r#"n1:Movie type="Movie""#]);
    assert_eq!(edges(&import.graph), ["n0 ACTED_IN n1"]);
}

#[test]
fn yed_gives_the_labels_that_were_typed() {
    let shape = |name: &str, text: &str| {
        format!(
            "<data key='g'><y:Shape><y:{name}> </y:{name}><y:{name}>{text}<y:Model>x</y:Model></y:{name}>y</y:Shape></data>"
        )
    };
    let [a, b] = ["Big\n Firm", "R&amp;D"].map(|text| shape("NodeLabel", text));
    let edge = shape("EdgeLabel", "owns");
    let import = read(&[(
        "g",
        &format!(
            "<graphml><graph edgedefault='directed'><node id='a'>{a}</node><node id='b'>{b}</node>
             <node id='c'>{b}<data key='label'>Own</data></node><edge source='a' target='b'>{edge}</edge></graph></graphml>"
        ),
    )]);
    assert_eq!(nodes(&import.graph), ["a:Big Firm", "b:R&D", "c:Own"]);
    assert_eq!(edges(&import.graph), ["a owns b"]);
}

#[test]
fn broken_xml_is_refused_with_place_and_cause() {
    let keys: String = (0..2000).map(|id| format!("<key id='{id}'><default>x</default></key>")).collect();
    for (text, start) in [
        ("<graphml>\n<graph>\n<node id='a'>", "g:3: this is not valid XML: it is cut short"),
        ("<graphml>\r<graph></node>", "g:2: this is not valid XML"),
        ("<graphml><graph>\n<edge source='a'/>", "g:2: this edge lacks"),
        ("<feed/>", "g: this XML is not GraphML"),
        (&format!("<graphml>{}", "<graph><node id='a'>".repeat(40)), "g:1: the nesting is deeper"),
        (&format!("<graphml>{keys}<graph>{}", "<node id='a'/>".repeat(2000)), "g:1: the defaults"),
    ] {
        let message = refusal(&[("g", text)]);
        assert!(message.starts_with(start), "{message}");
    }
}

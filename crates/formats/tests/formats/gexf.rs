//! GEXF.

use crate::support::{edges, nodes, read, refusal, rows};

#[test]
fn attributes_defaults_nested_nodes_and_direction() {
    let import = read(&[("g", include_str!("../samples/people.gexf"))]);
    assert_eq!(
        nodes(&import.graph),
        [
            r#"a:Person:Zoë age=34 type="Person" label="Zoë""#,
            r#"b:Person type="Person""#,
            r#"f:Firm:R&D type="Firm" label="R&D""#
        ]
    );
    assert_eq!(edges(&import.graph), ["a knows b", "a works_at f", "b knows a", "b likes b"]);
    assert_eq!(rows(&import.summary.skipped, "`tags`"), [12]);
    rows(&import.summary.skipped, "`weight`");
}

#[test]
fn broken_gexf_is_refused_with_place_and_cause() {
    let keys: String =
        (0..2000).map(|id| format!("<attribute id='{id}'><default>x</default></attribute>")).collect();
    for (text, start) in [
        ("<gexf><graph><nodes>\n<node/>", "g:2: this node has no `id`"),
        ("<gexf><graph><edges>\n<edge source='a'/>", "g:2: this edge lacks"),
        (&format!("<gexf>{}", "<nodes><node id='a'>".repeat(9999)), "g:1: the nesting is deeper"),
        (&format!("<gexf>{keys}{}", "<node id='a'/>".repeat(2000)), "g:1: the defaults"),
    ] {
        let message = refusal(&[("g", text)]);
        assert!(message.starts_with(start), "{message}");
    }
}

//! GML.

use crate::support::{edges, nodes, read, refusal, rows};

#[test]
fn types_entities_lists_and_direction() {
    let import = read(&[("g", include_str!("../samples/people.gml"))]);
    assert_eq!(
        nodes(&import.graph),
        [
            r#"1:Person:Zoë & co type="Person" age=34 pay=1000 zip="007" label="Zoë & co""#,
            r#"2:Firm:Café type="Firm" label="Café""#
        ]
    );
    assert_eq!(edges(&import.graph), ["1 works_at 2"]);
    assert_eq!(rows(&import.summary.skipped, "`graphics`"), [4]);
    rows(&import.summary.skipped, "`weight`");
}

#[test]
fn networkx_keeps_its_ids_in_labels_that_differ() {
    let graph = |label| {
        format!(
            r#"graph [ node [ id 0 label "a" ] node [ id 1 label "{label}" ] edge [ source 0 target 1 ] ]"#
        )
    };
    assert_eq!(edges(&read(&[("g", &graph("b"))]).graph), ["a edge b", "b edge a"]);
    assert_eq!(nodes(&read(&[("g", &graph("b"))]).graph)[0], r#"a:Node:a label="a""#);
    assert_eq!(nodes(&read(&[("g", &graph("7"))]).graph)[1], "7:Node");
    assert_eq!(edges(&read(&[("g", &graph("a"))]).graph), ["0 edge 1", "1 edge 0"]);
}

#[test]
fn broken_gml_is_refused_with_place_and_cause() {
    for (text, start) in [
        ("graph [\rnode [ label \"a\" ] ]", "g:2: this node has no `id`"),
        ("graph [\nedge [ source 1 ] ]", "g:2: this edge has no `target`"),
        ("graph [\nnode [ id ] ]", "g:2: expected a value after `id`"),
        ("graph [\nnode [ id 1 ]\n", "g:2: expected a key such as `id`, or `]`, but the file ends"),
        ("graph [\nlabel \"a ]", "g:2: this quote is never closed"),
        ("graph [ ]\ngraph [ ]", "g:2: a second graph"),
        (&"graph [ ".repeat(99_999), "g:1: the nesting is deeper"),
    ] {
        let message = refusal(&[("g", text)]);
        assert!(message.starts_with(start), "{message}");
    }
}

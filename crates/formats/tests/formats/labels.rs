//! One rule says, in every format, whether `label` holds kinds or names.

use crate::support::{edges, read};

/// A file in each format. In its node, `#` stands for the id, `@` for the label, and `%` for the kind.
const FORMATS: [[&str; 4]; 5] = [
    ["Id,Label,type\n", "#,@,%", "\n", ""],
    ["{\"nodes\": [", r##"{"id": #, "label": "@", "type": "%"}"##, ",", "]}"],
    [
        "<graphml><graph>",
        "<node id='#'><data key='label'>@</data><data key='type'>%</data></node>",
        "",
        "</graph></graphml>",
    ],
    [
        "<gexf><nodes>",
        "<node id='#' label='@'><attvalue for='type' value='%'/></node>",
        "",
        "</nodes></gexf>",
    ],
    ["graph [", r#"node [ id # label "@" type "%" ]"#, " ", "]"],
];

#[test]
fn labels_that_seldom_repeat_are_names() {
    for (labels, kind, first) in [
        ("Ann Bob Cy Di Ed", "", "Node Ann"),
        ("Ann Bob Ann Di Ed", "", "Node Ann"),
        ("Ann Bob Cy Di Ed Flo Gus Hal Ann Bob", "", "Node Ann"),
        ("Ann Bob", "Person", "Person Ann"),
        ("Ann Ann Bob", "Person", "Person Ann"),
        ("Pr PhD Paper", "", "Pr"),
        ("Person Person Person Firm City", "", "Person"),
        ("Person Person Person Firm", "big", "Person"),
    ] {
        for [start, node, between, end] in FORMATS {
            let node = if kind.is_empty() && start.starts_with("Id") { "#,@" } else { node };
            let start = if node == "#,@" { "Id,Label\n" } else { start };
            let nodes = (1..)
                .zip(labels.split(' '))
                .map(|(id, label)| node.replace('#', &id.to_string()).replace('@', label).replace('%', kind));
            let text = [start, &Vec::from_iter(nodes).join(between), end].concat();
            let graph = read(&[("nodes", &text)]).graph;
            assert_eq!(Vec::from_iter(graph.labels(0)).join(" "), first, "{text}");
        }
    }
}

#[test]
fn our_own_json_always_holds_kinds() {
    let nodes =
        ["A", "B", "C", "D", "E"].map(|id| format!(r#"{{"id": "{id}", "label": "{id}", "attrs": {{}}}}"#));
    let graph = read(&[("g", &format!(r#"{{"nodes": [{}]}}"#, nodes.join(",")))]).graph;
    assert_eq!(Vec::from_iter(graph.labels(0)), ["A"]);
}

#[test]
fn a_table_of_no_format_has_more_words_for_a_kind() {
    let nodes = ("a.csv", "name,node_type\nann,Person\nacme,Firm\n");
    let graph = read(&[nodes, ("b.csv", "src,dst,edge_type\nann,acme,owns\nacme,ann,pays\n")]).graph;
    assert_eq!(Vec::from_iter(graph.labels(0)), ["Person", "a"]);
    assert_eq!(edges(&graph), ["acme pays ann", "ann owns acme"]);
}

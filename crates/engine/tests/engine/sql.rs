//! The SQL export, run on DuckDB. `scripts/test` installs DuckDB and includes the ignored tests.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use fastrand::Rng;
use subsume_engine::{
    Graph, GraphBuilder, NodeId, Pattern, Plan,
    attributes::Value,
    notation::parse,
    sql::{self, Unfit},
};

use crate::support::{generate, pattern, reference, shown};

type Rows = Vec<Vec<String>>;

fn duckdb(script: String) -> Rows {
    let mut child = Command::new("python3")
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/run-sql.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap().lines().map(|row| serde_json::from_str(row).unwrap()).collect()
}

/// Text as bytes, so that loading a graph shares no quoting with the export.
fn text(text: &str) -> String {
    format!("decode(from_hex('{}'))", text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>())
}

/// Fills `nodes` and `edges`, with each edge twice. A column is an attribute and its type.
fn load(graph: &Graph, columns: &[(&str, &str)]) -> String {
    let declared: String =
        columns.iter().map(|(name, kind)| format!(", \"{}\" {kind}", name.replace('"', "\"\""))).collect();
    let mut nodes = Vec::new();
    for node in graph.nodes() {
        let values = columns.iter().map(|(name, _)| match graph.attribute(node, name) {
            None => ", NULL".into(),
            Some(Value::Text(value)) => format!(", {}", text(value)),
            Some(value) => format!(", {value}"),
        });
        let values: String = values.collect();
        nodes.extend(
            graph.labels(node).map(|label| format!("('{}', {}{values})", graph.id(node), text(label))),
        );
    }
    let edges = graph.edges().chain(graph.edges());
    let edges: String = edges
        .map(|(from, label, to)| format!(", ('{}', {}, '{}')", graph.id(from), text(label), graph.id(to)))
        .collect();
    format!(
        "CREATE OR REPLACE TABLE nodes (node_id TEXT, node_label TEXT{declared});\nINSERT INTO nodes VALUES {};\n\
         CREATE OR REPLACE TABLE edges (source TEXT, label TEXT, target TEXT);\n\
         INSERT INTO edges VALUES ('no such node', 'r', 'v0'){edges};\n",
        nodes.join(", ")
    )
}

/// The rows of `match_nodes` and `match_edges` by the reference matcher, in order.
pub fn result_rows(query: &Pattern, graph: &Graph) -> Rows {
    let (core, matches) = (query.core(), reference::matches(query, graph));
    let variable = |node: NodeId| core[node].variable.as_str();
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for (node, set) in matches.nodes.iter().enumerate() {
        rows.extend(set.iter().map(|&member| vec![variable(NodeId(node)), graph.id(member)]));
    }
    for (edge, set) in core.edges().iter().zip(&matches.edges) {
        rows.extend(set.iter().map(|&(from, to)| {
            vec![variable(edge.from), variable(edge.to), graph.id(from), &edge.label, graph.id(to)]
        }));
    }
    rows.sort();
    rows.iter().map(|row| row.iter().map(|&cell| cell.into()).collect()).collect()
}

#[derive(Default)]
struct Cases {
    script: String,
    expected: Vec<(String, Rows)>,
}

impl Cases {
    /// Adds a script that must leave the result of `query` on `graph`.
    fn add(&mut self, script: &str, query: &Pattern, graph: &Graph, title: String) {
        let case = self.expected.len().to_string();
        self.script +=
            &format!("{script}SELECT '{case}', * FROM match_nodes;\nSELECT '{case}', * FROM match_edges;\n");
        let rows = result_rows(query, graph).into_iter().map(|row| [vec![case.clone()], row].concat());
        self.expected.push((title, rows.collect()));
    }

    /// Runs them all, and counts those with a match.
    fn run(self) -> usize {
        let mut rows = duckdb(self.script);
        rows.sort();
        for (case, (title, expected)) in self.expected.iter().enumerate() {
            let found: Rows = rows.iter().filter(|row| row[0] == case.to_string()).cloned().collect();
            assert_eq!(&found, expected, "{title}");
        }
        self.expected.iter().filter(|(_, rows)| !rows.is_empty()).count()
    }
}

/// A generated graph whose `x` is a number or missing, as a column's values are.
fn typed_graph(rng: &mut Rng) -> Graph {
    let (graph, mut builder) = (generate::graph(rng), GraphBuilder::default());
    for node in graph.nodes() {
        let numbers = graph.attributes(node).filter(|(_, value)| matches!(value, Value::Number(_)));
        builder.add_node(
            graph.id(node),
            graph.labels(node),
            numbers.map(|(name, value)| (name, value.clone())),
        );
    }
    graph.edges().for_each(|(from, label, to)| builder.add_edge(from, label, to));
    builder.build()
}

/// Of some generated graphs, one on which `pattern` has few matches but not none, if there is one.
pub fn telling(graph: fn(&mut Rng) -> Graph, pattern: &Pattern, seed: u64) -> Graph {
    let mut rng = Rng::with_seed(seed);
    let graphs = (0..12).map(|_| graph(&mut rng));
    graphs.min_by_key(|graph| reference::matches(pattern, graph).size().wrapping_sub(1)).unwrap()
}

#[test]
#[ignore = "needs DuckDB"]
fn duckdb_matches_as_the_definition_does() {
    let mut cases = Cases::default();
    for seed in 0..150 {
        let (query, _) = generate::pair(seed);
        let graph = telling(typed_graph, &query, seed);
        let script = load(&graph, &[("x", "DOUBLE")]) + &sql::matching(sql::Dialect::DuckDb, &query).unwrap();
        cases.add(&script, &query, &graph, format!("seed {seed}\n{query}"));
    }
    assert!(cases.script.matches("-- repeat\n").count() > 30);
    assert!(cases.run() > 75);
}

#[test]
#[ignore = "needs DuckDB"]
fn duckdb_extracts_the_same_result_once_the_graph_is_dropped() {
    let mut cases = Cases::default();
    for seed in 1000..2200 {
        let (query, views) = if seed < 1350 { generate::pair(seed) } else { generate::classroom(seed) };
        let is_new = |plan: &Plan| {
            seed < 1350
                || plan.proof().determinacy.is_some()
                || seed % 8 == 0 && plan.proof().argument.is_some()
        };
        let Some(plan) = Plan::new(&query, &views).filter(is_new) else { continue };
        let graph = telling(typed_graph, &query, seed);
        let script = load(&graph, &[("x", "DOUBLE")])
            + &sql::caching(sql::Dialect::DuckDb, &plan).unwrap()
            + "DROP TABLE nodes;\nDROP TABLE edges;\n"
            + &sql::extraction(sql::Dialect::DuckDb, &plan).unwrap();
        cases.add(&script, &query, &graph, format!("seed {seed}\n{}", shown(&query, &views)));
    }
    assert!(cases.script.matches("from what the views return").count() > 20);
    assert!(cases.run() > 60);
}

#[test]
#[ignore = "needs DuckDB"]
fn duckdb_repeats_until_a_long_path_has_fallen() {
    let path: String = (0..9).map(|node| format!("(v{node}:A)-[:r]->")).collect();
    let graph =
        &parse(&format!("graph G {{ {path}(end:A) (a:A)-[:r]->(b:A)-[:r]->(a) }}")).unwrap().graphs[0].graph;
    let (cycle, mut cases) = (pattern("(x:A)-[:r]->(x)"), Cases::default());
    cases.add(
        &(load(graph, &[]) + &sql::matching(sql::Dialect::DuckDb, &cycle).unwrap()),
        &cycle,
        graph,
        "a cycle".into(),
    );
    assert_eq!(cases.run(), 1);
}

#[test]
#[ignore = "needs DuckDB"]
fn duckdb_takes_odd_names_as_text() {
    let source = parse(
        r#"pattern `P; DROP TABLE nodes;` {
             (`a'; -- repeat`:`O'Neil\` {`we"ird;` = "${x}');\n-- repeat\n", ok = true})-[:`é;`]->(b:B)
           }
           graph G {
             (v0:`O'Neil\` {`we"ird;` = "${x}');\n-- repeat\n", ok = true})-[:`é;`]->(v1:B)
             (v2:`O'Neil\` {`we"ird;` = "${x}", ok = true})-[:`é;`]->(v1)
           }"#,
    )
    .unwrap();
    let (query, graph, mut cases) = (&source.patterns[0], &source.graphs[0].graph, Cases::default());
    let script = load(graph, &[("we\"ird;", "TEXT"), ("ok", "BOOLEAN")])
        + &sql::matching(sql::Dialect::DuckDb, query).unwrap();
    cases.add(&script, query, graph, script.clone());
    assert_eq!(cases.run(), 1);
}

#[test]
fn a_tree_counted_from_its_root_needs_no_fixpoint() {
    let needs_one =
        |body| sql::matching(sql::Dialect::DuckDb, &pattern(body)).unwrap().contains("WITH RECURSIVE");
    assert!(!needs_one("(a:A)-[:r >= 2]->(b:B)<-[:s]-(c:A) not exists { (b)-[:r >= 3]->(d:B) }"));
    assert!(needs_one("(a:A)-[:r]->(b:B)<-[:s >= 2]-(c:A)"));
}

#[test]
fn attributes_that_fit_no_column_are_refused() {
    let refusal = |body| sql::matching(sql::Dialect::DuckDb, &pattern(body)).unwrap_err();
    assert_eq!(refusal(r#"(a:A {x = 1})-[:r]->(b:A {x = "1"})"#), Unfit::TwoTypes("x".into()));
    assert_eq!(refusal("(a:A {age = 1, Age = 2})"), Unfit::SameName("Age".into(), "age".into()));
    assert_eq!(refusal("(a:A {node_id = 1})"), Unfit::SameName("node_id".into(), "node_id".into()));
    assert_eq!(refusal(r#"(a:A {"a\nb" = 1})"#), Unfit::Unprintable("a\nb".into()));
}

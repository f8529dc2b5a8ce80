//! The SQL export, run on DuckDB. `scripts/test` installs DuckDB and includes the ignored tests.

use fastrand::Rng;
use subsume_engine::{
    Graph, GraphBuilder, NodeId, Pattern, Plan,
    attributes::Value,
    notation::parse,
    sql::{self, Dialect, Unfit},
};

use crate::dialects::run;
use crate::support::{generate, pattern, reference, shown};

type Rows = Vec<Vec<String>>;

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
    scripts: Vec<Vec<String>>,
    expected: Vec<(String, Rows)>,
}

impl Cases {
    /// Adds a script that must leave the result of `query` on `graph`.
    fn add(&mut self, script: &str, query: &Pattern, graph: &Graph, title: String) {
        self.scripts.push(vec![script.into()]);
        self.expected.push((title, result_rows(query, graph)));
    }

    /// How often `text` stands in the scripts.
    fn count(&self, text: &str) -> usize {
        self.scripts.iter().map(|case| case[0].matches(text).count()).sum()
    }

    /// Runs them all, and counts those with a match.
    fn run(self) -> usize {
        for (found, (title, expected)) in run(Dialect::DuckDb, &self.scripts).iter().zip(&self.expected) {
            assert_eq!(found.as_ref(), Ok(expected), "{title}");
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
        let script = load(&graph, &[("x", "DOUBLE")]) + &sql::matching(Dialect::DuckDb, &query).unwrap();
        cases.add(&script, &query, &graph, format!("seed {seed}\n{query}"));
    }
    assert!(cases.count("WITH RECURSIVE") > 30);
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
            + &sql::caching(Dialect::DuckDb, &plan).unwrap()
            + "DROP TABLE nodes;\nDROP TABLE edges;\n"
            + &sql::extraction(Dialect::DuckDb, &plan).unwrap();
        cases.add(&script, &query, &graph, format!("seed {seed}\n{}", shown(&query, &views)));
    }
    assert!(cases.count("from what the views return") > 20);
    assert!(cases.run() > 60);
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
        + &sql::matching(Dialect::DuckDb, query).unwrap();
    cases.add(&script, query, graph, script.clone());
    assert_eq!(cases.run(), 1);
}

#[test]
fn a_tree_counted_from_its_root_needs_no_fixpoint() {
    let needs_one = |body| sql::matching(Dialect::DuckDb, &pattern(body)).unwrap().contains("WITH RECURSIVE");
    assert!(!needs_one("(a:A)-[:r >= 2]->(b:B)<-[:s]-(c:A) not exists { (b)-[:r >= 3]->(d:B) }"));
    assert!(needs_one("(a:A)-[:r]->(b:B)<-[:s >= 2]-(c:A)"));
}

#[test]
fn attributes_that_fit_no_column_are_refused() {
    let refusal = |body| sql::matching(Dialect::DuckDb, &pattern(body)).unwrap_err();
    assert_eq!(refusal("(a:A {age = 1, Age = 2})"), Unfit::SameName("Age".into(), "age".into()));
    assert_eq!(refusal("(a:A {node_id = 1})"), Unfit::SameName("node_id".into(), "node_id".into()));
    assert_eq!(refusal(r#"(a:A {"a\nb" = 1})"#), Unfit::Unprintable("a\nb".into()));
}

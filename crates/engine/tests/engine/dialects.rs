//! Each dialect's scripts, run as they stand on its database. `scripts/test` installs the databases.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use subsume_engine::notation::parse;
use subsume_engine::sql::{self, Dialect, Unfit};
use subsume_engine::{Graph, GraphBuilder, Pattern, Plan};

use crate::sql::{result_rows, telling};
use crate::support::{generate, pattern};

/// For each case, the rows of its result, or its error.
fn run(dialect: Dialect, cases: &[Vec<String>]) -> Vec<Result<Vec<Vec<String>>, String>> {
    let mut child = Command::new("python3")
        .args([concat!(env!("CARGO_MANIFEST_DIR"), "/tests/databases.py"), dialect.name()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(&serde_json::to_vec(cases).unwrap()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let result = |line| match serde_json::from_str(line).unwrap() {
        Value::String(error) => Err(error),
        rows => Ok(serde_json::from_value(rows).unwrap()),
    };
    str::from_utf8(&output.stdout).unwrap().lines().map(result).collect()
}

fn graph(body: &str) -> Graph {
    parse(&format!("graph G {{ {body} }}")).unwrap().graphs.remove(0).graph
}

/// A cycle of two nodes, and a path that takes `length` rounds to fall.
fn path_and_cycle(length: usize) -> Graph {
    let path: String = (0..length).map(|node| format!("(v{node}:A)-[:r]->")).collect();
    graph(&format!("{path}(end:A) (a:A)-[:r]->(b:A)-[:r]->(a)"))
}

const VALUES: &str = r#"
    (`it's`:`O'Neil\` {`we"i~/rd;` = "${x}');\n-- repeat\r\n", t = "B", id = 9007199254740993, f = 0.1, n = 1})
    (b:`O'Neil\` {t = "a", id = 9007199254740992, f = 1e-30, any = 12, ok = true, cells = 1, subsume_row = 2, own = 3})
    (c:`O'Neil\` {t = "é", f = 0.30000000000000004, any = "12", ok = false, node_id = 7})
    (d:`O'Neil\` {t = "😀", f = 1e30, any = 9007199254740993}) (e:`O'Neil\` {t = "ﬁ", any = 0.5})
    (`it's`)-[:`é;$$`]->(b)"#;

/// Each is tested on a node of its own, joined to the others by a hub.
const CONDITIONS: [&str; 17] = [
    r#"`we"i~/rd;` = "${x}');\n-- repeat\r\n""#,
    r#"t < "a""#,
    r#"t > "ﬁ""#,
    "t != 1",
    "id = 9007199254740993",
    "id < 9007199254740993",
    "f = 0.1",
    "f > 0, f <= 0.3",
    "f >= 0.30000000000000004",
    "f = 1e30",
    "any = 12",
    r#"any = "12""#,
    "any != 12",
    "any > 9007199254740992",
    "ok = true, cells = 1, own = 3",
    "ok < true",
    "n = 1",
];

/// A pattern with all of `CONDITIONS`, and `VALUES` with a hub for it.
fn values() -> (Pattern, Graph) {
    let nodes =
        CONDITIONS.iter().enumerate().map(|(n, own)| format!("(h)-[:r]->(`${n}'`:`O'Neil\\` {{{own}}})"));
    let lacking = "not exists { (h)-[:r]->(:`O'Neil\\` {gone != 1}) } not exists { (h)-[:r]->(:`O'Neil\\` {xmin != 1}) }";
    let edges = ["`it's`", "b", "c", "d", "e"].map(|node| format!("(h)-[:r]->({node})"));
    (
        pattern(&format!("(h:Hub) {} (`$0'`)-[:`é;$$`]->(`$10'`) {lacking}", String::from_iter(nodes))),
        graph(&format!("{VALUES} (h:Hub) {}", edges.concat())),
    )
}

/// Holds `dialect` against the reference matcher, on chosen cases and on `generated` patterns and plans.
fn agrees(dialect: Dialect, generated: usize, rounds: usize) {
    let (mut cases, mut expected) = (Vec::new(), Vec::new());
    let mut add = |query: &Pattern, graph: &Graph, scripts: &[String]| {
        cases.push([&[sql::tables(dialect, graph).unwrap()], scripts].concat());
        expected.push((query.to_string(), result_rows(query, graph)));
        if dialect == Dialect::Spark && expected.len() == 1 {
            cases.push(Vec::new());
        }
    };
    let chosen = [
        (pattern("(x:A)-[:r]->(x)"), path_and_cycle(rounds)),
        values(),
        (pattern("(x:A {AGE > 0})"), graph("(a:A {age = 1})")),
        (pattern("(x:A)-[:r]->(x)"), GraphBuilder::default().build()),
    ];
    assert!(!result_rows(&chosen[1].0, &chosen[1].1).is_empty());
    for (query, graph) in &chosen {
        add(query, graph, &[sql::matching(dialect, query).unwrap()]);
    }

    let has_loop = |script: &String| script.contains("WITH RECURSIVE");
    let pairs = |from| (from..).map(|seed| (seed, generate::pair(seed)));
    for wants_loop in [true, false] {
        let fits =
            |query: &Pattern| has_loop(&sql::matching(sql::Dialect::DuckDb, query).unwrap()) == wants_loop;
        let found = pairs(0).filter(|(_, (query, _))| fits(query)).filter_map(|(seed, (query, _))| {
            let graph = telling(generate::graph, &query, seed);
            (seed % 8 == 7 || !result_rows(&query, &graph).is_empty()).then_some((query, graph))
        });
        found
            .take(generated)
            .for_each(|(query, graph)| add(&query, &graph, &[sql::matching(dialect, &query).unwrap()]));
    }

    let cyclic = pairs(1000).filter_map(|(seed, (query, views))| Some((seed, Plan::new(&query, &views)?)));
    let cyclic = cyclic.filter(|(_, plan)| has_loop(&sql::extraction(sql::Dialect::DuckDb, plan).unwrap()));
    let by_cases = (1350..).filter_map(|seed| {
        let (query, views) = generate::classroom(seed);
        Some((seed, Plan::new(&query, &views).filter(|plan| plan.proof().determinacy.is_some())?))
    });
    for (seed, plan) in cyclic.take(generated).chain(by_cases.take(generated.min(12))) {
        let scripts = [
            sql::caching(dialect, &plan).unwrap(),
            "DROP TABLE nodes;".into(),
            "DROP TABLE edges;".into(),
            sql::extraction(dialect, &plan).unwrap(),
        ];
        add(plan.query(), &telling(generate::graph, plan.query(), seed), &scripts);
    }

    let results = run(dialect, &cases);
    assert_eq!(results.len(), expected.len());
    for (result, (query, rows)) in results.into_iter().zip(expected) {
        let mut found = result.unwrap_or_else(|error| panic!("{query}\n{error}"));
        found.sort();
        assert_eq!(found, rows, "{query}");
    }
}

#[test]
#[ignore = "needs DuckDB"]
fn duckdb_agrees_with_the_definition() {
    agrees(Dialect::DuckDb, 25, 300);
}

#[test]
#[ignore = "needs PostgreSQL"]
fn postgres_agrees_with_the_definition() {
    agrees(Dialect::Postgres, 25, 300);
}

#[test]
#[ignore = "needs PySpark"]
fn spark_agrees_with_the_definition_also_after_a_restart() {
    agrees(Dialect::Spark, 1, 6);
}

#[test]
#[ignore = "needs Python"]
fn sqlite_agrees_with_the_definition() {
    agrees(Dialect::Sqlite, 25, 3000);
}

#[test]
#[ignore = "needs DuckDB and PostgreSQL"]
fn a_loop_in_comments_that_is_not_repeated_fails() {
    let script = sql::matching(sql::Dialect::DuckDb, &pattern("(x:A)-[:r]->(x)")).unwrap();
    for dialect in [Dialect::DuckDb, Dialect::Postgres, Dialect::Sqlite] {
        let case = |length| vec![sql::tables(dialect, &path_and_cycle(length)).unwrap(), script.clone()];
        let results = run(dialect, &[case(9), case(0)]);
        let cause = if dialect == Dialect::Sqlite { "overflow" } else { "was not repeated to its end" };
        assert!(results[0].as_ref().is_err_and(|error| error.contains(cause)), "{:?}", results[0]);
        assert_eq!(results[1].as_ref().map(Vec::len), Ok(4));
    }
}

#[test]
#[ignore = "needs the four databases"]
fn a_plan_refuses_a_cache_of_other_views_and_trusts_one_without_digests() {
    let (query, data) = (pattern("(a:A {x > 1})"), graph("(low:A {x = 1}) (high:A {x = 2})"));
    let [own, other] = ["(v:A)", "(w:A)"].map(|view| Plan::new(&query, &[pattern(view)]).unwrap());
    for (dialect, _) in Dialect::ALL {
        let extraction = sql::extraction(dialect, &own).unwrap();
        let cases = [
            vec![
                sql::tables(dialect, &data).unwrap(),
                sql::caching(dialect, &other).unwrap(),
                extraction.clone(),
            ],
            vec![sql::caching(dialect, &own).unwrap(), "DROP TABLE view_digests;".into(), extraction],
        ];
        let results = run(dialect, &cases);
        assert!(results[0].as_ref().is_err_and(|error| error.contains("holds other views")), "{results:?}");
        assert_eq!(results[1], Ok(result_rows(&query, &data)));
    }
}

#[test]
#[ignore = "needs DuckDB and PostgreSQL"]
fn a_time_in_the_users_own_table_is_its_text() {
    let table = "CREATE TABLE edges (source TEXT, label TEXT, target TEXT);
        CREATE TABLE nodes (node_id TEXT, node_label TEXT, seen TIMESTAMP, code CHAR(4));
        INSERT INTO nodes VALUES ('early', 'A', '2020-03-01 09:00:00', 'ab'), ('late', 'A', '2020-03-01 13:05:00', 'ab');";
    let query = pattern(r#"(a:A {seen >= "2020-03-01 12:00:00", code = "ab"})"#);
    for dialect in [Dialect::DuckDb, Dialect::Postgres, Dialect::Sqlite] {
        let results = run(dialect, &[vec![table.into(), sql::matching(dialect, &query).unwrap()]]);
        assert_eq!(results, [Ok(vec![vec!["a".into(), "late".into()]])], "{dialect:?}");
    }
}

#[test]
#[ignore = "needs PostgreSQL"]
fn loading_that_fails_or_is_for_another_schema_keeps_the_old_graph() {
    let (dialect, query, old) = (Dialect::Postgres, pattern("(a:A)"), graph("(old:A)"));
    let (load, matching) =
        (|graph: &Graph| sql::tables(dialect, graph).unwrap(), sql::matching(dialect, &query).unwrap());
    let too_wide = Vec::from_iter((0..1600).map(|column| format!("x{column} = 1"))).join(", ");
    let elsewhere = format!("CREATE SCHEMA own; SET search_path = own, public; {}", load(&graph("(new:A)")));
    let failing = vec![load(&old), load(&graph(&format!("(new:A {{{too_wide}}})")))];
    let results = run(dialect, &[failing, vec![elsewhere, matching]]);
    assert!(results[0].as_ref().is_err_and(|error| error.contains("at most 1600 columns")), "{results:?}");
    assert_eq!(results[1], Ok(result_rows(&query, &old)));
}

#[test]
fn what_a_database_cannot_hold_is_refused() {
    let refusal =
        |dialect: Dialect, body| sql::tables(dialect, &graph(body)).err().map(|unfit| unfit.to_string());
    let long = "(a:A {x = 0.123456789012345678901})";
    assert!(refusal(Dialect::Spark, long).unwrap().starts_with("Spark would round the number 0.1234"));
    assert!(matches!(sql::matching(Dialect::Sqlite, &pattern(long)), Err(Unfit::Inexact(..))));
    let twins = "(a:A {age = 1}) (b:B {Age = 1})";
    assert!(refusal(Dialect::DuckDb, twins).unwrap().contains("the same column as `Age`"));
    assert_eq!([refusal(Dialect::Postgres, long), refusal(Dialect::Postgres, twins)], [None, None]);
    assert!(refusal(Dialect::Spark, "(a:A {`${x}` = 1})").unwrap().contains("cannot call a column"));
    assert!(refusal(Dialect::Postgres, "(a:A {xmax = 1})").unwrap().contains("a system column"));
    let left_out = sql::left_out(&graph("(a:A {Node_Id = 1, x = 1}) (b:A {Node_Id = 2})"));
    assert_eq!(left_out, [Unfit::SameName("Node_Id".into(), "node_id".into())]);
}

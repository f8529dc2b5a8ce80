//! Each dialect's scripts, run as they stand on its database. `scripts/test` installs the databases.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use subsume_engine::notation::parse;
use subsume_engine::sql::{self, Dialect, Target, Unfit};
use subsume_engine::{Graph, GraphBuilder, Pattern, Plan};

use crate::sql::{result_rows, telling};
use crate::support::{generate, pattern};

/// For each case, the rows of its result in order, or its error.
pub fn run(dialect: Dialect, cases: &[Vec<String>]) -> Vec<Result<Vec<Vec<String>>, String>> {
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
        rows => {
            let mut rows: Vec<Vec<String>> = serde_json::from_value(rows).unwrap();
            rows.sort();
            Ok(rows)
        }
    };
    let results = Vec::from_iter(str::from_utf8(&output.stdout).unwrap().lines().map(result));
    assert_eq!(results.len(), cases.iter().filter(|case| !case.is_empty()).count());
    results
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
    (f:`O'Neil\` {any = true}) (g:`O'Neil\` {any = 1}) (i:`O'Neil\` {any = "true"})
    (`it's`)-[:`é;$$`]->(b)"#;

/// Each is tested on a node of its own, joined to the others by a hub.
const CONDITIONS: [&str; 22] = [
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
    "n != true",
    "ok != 1",
    "any = true",
    "any = 1",
    r#"any = "true""#,
];

/// A pattern with all of `CONDITIONS`, and `VALUES` with a hub for it.
fn values() -> (Pattern, Graph) {
    let nodes =
        CONDITIONS.iter().enumerate().map(|(n, own)| format!("(h)-[:r]->(`${n}'`:`O'Neil\\` {{{own}}})"));
    let lacking = "not exists { (h)-[:r]->(:`O'Neil\\` {gone != 1}) } not exists { (h)-[:r]->(:`O'Neil\\` {xmin != 1}) }";
    let edges = ["`it's`", "b", "c", "d", "e", "f", "g", "i"].map(|node| format!("(h)-[:r]->({node})"));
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
        (
            pattern("(x:A)-[:r >= 2]->(x)"),
            graph("(a:A)-[:r]->(a)-[:r]->(b:A)-[:r]->(b)-[:r]->(a)<-[:r]-(c:A)<-[:r]-(a) (c)-[:r]->(d:A)"),
        ),
        (pattern("(x:A)-[:r]->(x)"), path_and_cycle(rounds)),
        values(),
        (pattern("(x:A {AGE > 0})"), graph("(a:A {age = 1})")),
        (pattern("(x:A)-[:r]->(x)"), GraphBuilder::default().build()),
    ];
    assert!(!result_rows(&chosen[2].0, &chosen[2].1).is_empty());
    for (query, graph) in &chosen {
        add(query, graph, &[sql::matching(dialect, query).unwrap()]);
    }

    let has_loop = |script: &String| script.contains("WITH RECURSIVE");
    let pairs = |from| (from..).map(|seed| (seed, generate::pair(seed)));
    for wants_loop in [true, false] {
        let fits = |query: &Pattern| has_loop(&sql::matching(Dialect::DuckDb, query).unwrap()) == wants_loop;
        let found = pairs(0).filter(|(_, (query, _))| fits(query)).filter_map(|(seed, (query, _))| {
            let graph = telling(generate::graph, &query, seed);
            (seed % 8 == 7 || !result_rows(&query, &graph).is_empty()).then_some((query, graph))
        });
        found
            .take(generated)
            .for_each(|(query, graph)| add(&query, &graph, &[sql::matching(dialect, &query).unwrap()]));
    }

    let cyclic = pairs(1000).filter_map(|(seed, (query, views))| Some((seed, Plan::new(&query, &views)?)));
    let cyclic = cyclic.filter(|(_, plan)| has_loop(&sql::extraction(Dialect::DuckDb, plan).unwrap()));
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
        let found = result.unwrap_or_else(|error| panic!("{query}\n{error}"));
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
    agrees(Dialect::Sqlite, 100, 3000);
}

/// Steps on one database, each with the rows that it must give, or with words of its error.
struct Story {
    dialect: Dialect,
    cases: Vec<Vec<String>>,
    expected: Vec<Result<Vec<Vec<String>>, Vec<String>>>,
}

impl Story {
    fn new(dialect: Dialect) -> Self {
        Self { dialect, cases: Vec::new(), expected: Vec::new() }
    }

    /// Each of `rows` has its cells between spaces.
    fn gives(&mut self, scripts: &[&str], rows: &[&str]) {
        let mut rows = Vec::from_iter(rows.iter().map(|row| row.split(' ').map(String::from).collect()));
        rows.sort();
        self.cases.push(scripts.iter().map(|&script| script.into()).collect());
        self.expected.push(Ok(rows));
    }

    fn fails(&mut self, scripts: &[&str], words: &[&str]) {
        self.cases.push(scripts.iter().map(|&script| script.into()).collect());
        self.expected.push(Err(words.iter().map(|&word| word.into()).collect()));
    }

    fn matching(&self, body: &str) -> String {
        sql::matching(self.dialect, &pattern(body)).unwrap()
    }

    fn check(self) {
        let steps = self.cases.iter().filter(|case| !case.is_empty());
        for ((found, expected), case) in run(self.dialect, &self.cases).iter().zip(&self.expected).zip(steps)
        {
            let is_right = match (found, expected) {
                (Err(error), Err(words)) => words.iter().all(|word| error.contains(word)),
                _ => found.as_ref().is_ok_and(|rows| expected.as_ref() == Ok(rows)),
            };
            let heads = Vec::from_iter(case.iter().map(|script| script.lines().next()));
            assert!(is_right, "{:?} {heads:?}\n{found:?}\nis not\n{expected:?}", self.dialect);
        }
    }
}

fn going_on(script: &str) -> String {
    format!("-- go on\n{script}")
}

/// A test for each database.
macro_rules! on_each {
    ($name:ident, $story:expr) => {
        mod $name {
            use super::*;
            on_each!($story; duckdb DuckDb, postgres Postgres, spark Spark, sqlite Sqlite);
        }
    };
    ($tell:expr; $($test:ident $dialect:ident),*) => {$(
        #[test]
        #[ignore = "needs its database"]
        fn $test() {
            let mut story = Story::new(Dialect::$dialect);
            $tell(&mut story, Dialect::$dialect);
            story.check();
        }
    )*};
}

on_each!(only_what_subsume_made_is_replaced, replacing);
on_each!(a_plan_needs_a_fresh_cache_of_its_own_views, staleness);
on_each!(the_users_own_tables_give_the_matchers_answer_or_fail, own_tables);

fn replacing(story: &mut Story, dialect: Dialect) {
    let (query, forcing) = (pattern("(a:A)"), Target { dialect, replace: true });
    let [old, new] = ["(old:A)", "(new:A)"].map(|body| sql::tables(dialect, &graph(body)).unwrap());
    let forced = sql::tables(forcing, &graph("(old:A)")).unwrap();
    let plan = Plan::new(&query, &[pattern("(v:A)")]).unwrap();
    let whole = sql::caching_and_extraction(dialect, &plan).unwrap();
    let own = |kind: &str, name: &str| format!("CREATE {kind} {name} AS SELECT 'mine' AS x");

    // Tables with no mark, as an earlier release made them, need `--replace` once.
    let unmarked =
        ["nodes", "edges", "view_digests", "view_matches", "match_nodes"].map(|name| own("TABLE", name));
    story.fails(&[&unmarked.each_ref().map(String::as_str)[..], &[&old]].concat(), &["did not make nodes"]);
    story.gives(&[&forced, &sql::caching_and_extraction(forcing, &plan).unwrap()], &["a old"]);
    story.gives(&[&old, &whole], &["a old"]);
    let mut taken =
        vec![("VIEW", "edges", &new), ("TABLE", "view_nodes", &whole), ("TABLE", "subsume_core_0", &whole)];
    if dialect != Dialect::Spark {
        taken.extend(["nodes", "edges", "view_digests"].map(|name| ("TABLE", name, &new)));
        taken.extend(
            ["match_nodes", "match_edges", "view_matches", "view_edges"].map(|name| ("TABLE", name, &whole)),
        );
    }
    for (kind, name, script) in taken {
        let words = [&format!("Subsume did not make {name}"), "--replace"];
        story.fails(&[&format!("DROP TABLE IF EXISTS {name}"), &own(kind, name), script], &words);
        // Spark's script is one statement.
        if dialect != Dialect::Spark {
            story.fails(&[&going_on(script)], &words);
        }
        story.gives(&[name], &["mine"]);
        let (other, row) = if name == "match_nodes" || name == "nodes" {
            ("view_matches", "0 v old")
        } else {
            ("match_nodes", "a old")
        };
        story.gives(&[other], &[row]);
        if name != "nodes" {
            story.gives(&["nodes"], &["old A"]);
        }
        story.gives(&[&format!("DROP {kind} {name}"), &old, "nodes"], &["old A"]);
        if dialect != Dialect::Spark {
            story.gives(&[&whole], &["a old"]);
        }
    }

    // A table that the user has renamed or copied is theirs.
    story.gives(&["ALTER TABLE nodes RENAME TO kept", &new, "kept"], &["old A"]);
    story.fails(
        &["DROP TABLE nodes", "CREATE TABLE nodes AS SELECT * FROM kept", &new],
        &["did not make nodes"],
    );
    if dialect == Dialect::Spark {
        // Spark forgets the table, but its rows are still the user's.
        story.cases.push(Vec::new());
        story.fails(&[&new], &["did not make nodes"]);
    }
    let matching = sql::matching(forcing, &query).unwrap();
    story.gives(
        &["DROP TABLE IF EXISTS match_nodes", &forced, &own("TABLE", "subsume_core_0"), &new, &matching],
        &["a new"],
    );

    let view = ["DROP TABLE nodes", &own("VIEW", "nodes"), &forced, "nodes"];
    if matches!(dialect, Dialect::Postgres | Dialect::Spark) {
        story.gives(&view, &["old A"]);
    } else {
        story.fails(&view, &["nodes, a view"]);
        story.gives(&["DROP VIEW nodes", &old, "nodes"], &["old A"]);
    }
    let temporary = own("TEMPORARY VIEW", "edges");
    if dialect == Dialect::Spark {
        story.fails(&[&temporary, &new], &["did not make edges"]);
    } else {
        story.fails(&[&format!("{temporary};\n{new}")], &["did not make edges"]);
        // After any other error too, a client that goes on leaves no half of a result.
        let no_edges = "DROP VIEW IF EXISTS temp.edges; DROP TABLE edges";
        let no_edges = if dialect == Dialect::Postgres { "DROP TABLE edges" } else { no_edges };
        story.fails(&[no_edges, &going_on(&story.matching("(b:A)"))], &["edges"]);
        story.gives(&["match_nodes"], &["a new"]);
    }
}

fn staleness(story: &mut Story, dialect: Dialect) {
    let query = pattern("(a:A {x = true})");
    let [own, other] = ["(v:A)", "(w:A)"].map(|view| Plan::new(&query, &[pattern(view)]).unwrap());
    let (caching, extraction) =
        (sql::caching(dialect, &own).unwrap(), sql::extraction(dialect, &own).unwrap());
    let [old, new] = ["(old:A {x = true}) (one:A {x = 1})", "(new:A {x = true})"]
        .map(|body| sql::tables(dialect, &graph(body)).unwrap());
    story.fails(&[&old, &sql::caching(dialect, &other).unwrap(), &extraction], &["holds other views"]);
    story.gives(&[&caching, &extraction], &["a old"]);
    story.fails(&[&new, &extraction], &["loaded after it"]);
    story.gives(&[&caching, &extraction], &["a new"]);
    story.fails(&["DROP TABLE view_digests", &going_on(&extraction)], &["view_digests"]);
    story.gives(&["match_nodes"], &["a new"]);
}

fn own_tables(story: &mut Story, dialect: Dialect) {
    use Dialect::{DuckDb, Postgres, Spark, Sqlite};
    let (text, caseless) = match dialect {
        DuckDb | Sqlite => ("TEXT", "TEXT COLLATE NOCASE"),
        Postgres => ("TEXT", "TEXT COLLATE caseless"),
        Spark => ("STRING", "STRING COLLATE UTF8_LCASE"),
    };
    let plain = if dialect == Spark { "TIMESTAMP_NTZ" } else { "TIMESTAMP" };
    let zoned = match dialect {
        Postgres => "moment",
        Spark => "TIMESTAMP",
        _ => "TIMESTAMPTZ",
    };
    // A column, its type, its cells in the nodes 1 and 2, and conditions that only node 1 passes.
    let mut columns = vec![
        ("city", caseless, ["'Oslo'", "'oslo'"], r#"city = "Oslo", city < "a", city != 5"#),
        ("zip", text, ["'10'", "'9'"], r#"zip < "9", zip != 10"#),
        ("flag", "BOOLEAN", ["TRUE", "FALSE"], "flag = true, flag != 1"),
        ("n", "INT", ["1", "0"], r#"n = 1, n != true, n != "1""#),
        ("small", "REAL", ["0.1", "0.2"], "small = 0.1"),
        ("day", "DATE", ["'2020-03-01'", "NULL"], r#"day = "2020-03-01""#),
        ("seen", plain, ["'2020-03-01 13:05:00'", "NULL"], r#"seen = "2020-03-01 13:05:00""#),
        ("night", plain, ["'2020-03-01T00:00:00.000'", "NULL"], r#"night = "2020-03-01""#),
        ("fine", plain, ["'2020-03-01 00:00:00.123450'", "NULL"], r#"fine = "2020-03-01 00:00:00.12345""#),
        ("far", zoned, ["'2020-03-01 01:05:10.50+02:00'", "NULL"], r#"far = "2020-02-29 23:05:10.5""#),
        ("far0", zoned, ["'2020-03-01 02:00:00+02:00'", "NULL"], r#"far0 = "2020-03-01""#),
        ("opens", "TIME", ["'09:00:00'", "NULL"], r#"opens = "09:00""#),
        ("shuts", "TIME", ["'09:30:15'", "NULL"], r#"shuts = "09:30:15""#),
        ("birthyear", "INT", ["1960", "NULL"], "birthyear = 1960"),
    ];
    if dialect != Sqlite {
        columns.push(("long", "DECIMAL(30, 25)", ["'0.1000000000000000000001'", "'0.1'"], "long > 0.1"));
        columns.push(("odd", "FLOAT", ["'7'", "'NaN'"], "odd != 5"));
    }
    if dialect != Spark {
        columns.push(("code", "CHAR(4)", ["'ab'", "'abc'"], r#"code = "ab""#));
        columns.push(("noon", "TIMETZ", ["'12:00:00+02:00'", "NULL"], r#"noon = "10:00""#));
    }
    if dialect == Postgres {
        columns.push(("price", "MONEY", ["'1234.50'", "NULL"], "price != 5, price = 1234.5"));
    }
    let row = |node: usize| {
        String::from_iter(columns.iter().map(|(_, kind, cells, _)| match dialect {
            Spark => format!(", CAST({} AS {kind})", cells[node]),
            _ => format!(", {}", cells[node]),
        }))
    };
    let mut declared = String::from_iter(columns.iter().map(|(name, kind, ..)| format!(", {name} {kind}")));
    let names = String::from_iter(columns.iter().map(|(name, ..)| format!(", {name}")));
    let mut conditions = Vec::from_iter(columns.iter().map(|column| column.3));
    if dialect != Spark {
        declared += ", twice INT GENERATED ALWAYS AS (n * 2)";
        declared += if dialect == Postgres { " STORED" } else { "" };
        conditions.push("twice = 2");
    }
    let setting = match dialect {
        DuckDb | Spark => "SET TIME ZONE 'Asia/Tokyo'",
        Postgres => {
            "CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
             CREATE DOMAIN moment AS TIMESTAMPTZ;
             ALTER ROLE test SET timezone = 'Asia/Tokyo'; ALTER ROLE test SET DateStyle = German"
        }
        Sqlite => "SELECT 1",
    };
    let (first, second) = (row(0), row(1));
    let tables = [
        setting,
        &format!("CREATE TABLE nodes (node_id INT, node_label {caseless}{declared})"),
        &format!(
            "INSERT INTO nodes (node_id, node_label{names}) VALUES (1, 'A'{first}), (1, 'A'{first}), (2, 'A'{second}), (3, 'a'{first})"
        ),
        &format!("CREATE TABLE edges (source INT, label {caseless}, target INT)"),
        "INSERT INTO edges VALUES (1, 'r', 1), (2, 'R', 2), (3, 'r', 3)",
        &story.matching("(a:A)-[:r]->(a)"),
    ];
    story.gives(&tables, &["a 1", "a a 1 r 1"]);

    let all = format!("(a:A {{{}}})", conditions.join(", "));
    let plan = Plan::new(&pattern(&all), &[pattern("(v:A)")]).unwrap();
    story.gives(&[&sql::caching_and_extraction(dialect, &plan).unwrap()], &["a 1"]);
    if dialect == Spark {
        conditions.retain(|own| own.starts_with("city") || own.starts_with("long") || own.starts_with("odd"));
    }
    for condition in conditions {
        story.gives(&[&story.matching(&format!("(a:A {{{condition}}})"))], &["a 1"]);
    }
    story.gives(&[&story.matching("(a:A {city > 5})")], &[]);
    story.fails(&[&story.matching("(a:A {birthYear = 1960})")], &["column birthyear", "tests birthYear"]);

    let view = "CREATE VIEW nodes AS SELECT node_id, node_label, flag, 'x' AS word FROM people";
    let query = story.matching(r#"(a:A {flag = true, word != 1, word = "x"})"#);
    story.gives(&["ALTER TABLE nodes RENAME TO people", view, &query], &["a 1"]);
    let two = |id: &str| {
        format!(
            "CREATE VIEW nodes AS SELECT node_id, 'A' AS node_label, n FROM people UNION ALL SELECT {id}, 'B', 7"
        )
    };
    let seven = going_on(&story.matching("(a:A {n = 7})"));
    story.fails(&["DROP VIEW nodes", &two("2"), &seven], &["the rows of 2 in nodes differ"]);
    story.fails(&["DROP VIEW nodes", &two("NULL"), &seven], &["has no node_id"]);
    // Spark cannot roll back to the last result, so it leaves none.
    match dialect {
        Spark => story.fails(&["match_nodes"], &["TABLE_OR_VIEW_NOT_FOUND"]),
        _ => story.gives(&["match_nodes"], &["a 1"]),
    }
    let ids = [
        "DROP VIEW nodes",
        &format!("CREATE TABLE nodes (node_id {caseless}, node_label {text})"),
        "INSERT INTO nodes VALUES ('1', 'A'), ('x', 'A'), ('X', 'A')",
        &story.matching("(a:A)"),
    ];
    if dialect != Sqlite {
        return story.fails(&ids, &["nodes.node_id takes different ids for the same"]);
    }
    story.gives(&ids, &["a 1", "a x", "a X"]);
    let untyped = "DROP TABLE edges; CREATE TABLE edges (source, label, target); INSERT INTO edges VALUES (1.0, 'r', 'x')";
    story.gives(&[untyped, &story.matching("(a:A)-[:r]->(b:A)"), "match_nodes"], &["a 1", "b x"]);

    let mixed = |sign: &str| {
        format!(
            "CREATE VIEW nodes AS SELECT node_id, node_label, {sign}zip AS zip FROM people WHERE node_id = 1
             UNION ALL SELECT node_id, node_label, {sign}n FROM people WHERE node_id = 2"
        )
    };
    let plan = Plan::new(&pattern("(a:A {zip = 0})"), &[pattern("(v:A)")]).unwrap();
    let whole = sql::caching_and_extraction(dialect, &plan).unwrap();
    story.gives(&["DROP TABLE nodes", &mixed(""), &story.matching("(a:A {zip = 0})")], &["a 2"]);
    story.fails(&[&going_on(&whole)], &["mixed types"]);
    story.gives(&["DROP VIEW nodes", &mixed("+"), &whole], &["a 2"]);

    let doubtful = "DROP VIEW nodes; CREATE TABLE nodes (node_id, node_label, flag, seen DATETIME);
                    INSERT INTO nodes VALUES (1, 'A', TRUE, 1583020800)";
    story.gives(&[doubtful, &story.matching("(a:A {flag = 1, seen > 0})")], &["a 1"]);
    story.fails(&[&going_on(&story.matching("(a:A {flag = true})"))], &["flag holds 0 or 1"]);
    story
        .fails(&[&going_on(&story.matching(r#"(a:A {seen > "2020-01-01"})"#))], &["seen is declared a date"]);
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
    let cut_short = pattern(&format!("(a:A {{{} = 1}})", "x".repeat(64)));
    assert!(matches!(sql::matching(Dialect::Postgres, &cut_short), Err(Unfit::BadName(..))));
    let left_out = sql::left_out(&graph("(a:A {Node_Id = 1, x = 1}) (b:A {Node_Id = 2})"));
    assert_eq!(left_out, [Unfit::SameName("Node_Id".into(), "node_id".into())]);
}

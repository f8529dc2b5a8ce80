//! Cypher scripts.

use crate::support::{asked, edges, listed, nodes, read, refusal, rows};

#[test]
fn statements_make_find_and_change() {
    let import = read(&[("g", include_str!("../samples/people.cypher"))]);
    assert_eq!(
        nodes(&import.graph),
        [
            r#"ann:Person:Head `A` name="Zoë's; café" age=34 born="1990-01-02""#,
            r#"bob:Person name="Bob" pay=-1500 ok=true"#,
            r#"f:Firm name="Acme" size=1"#,
        ]
    );
    assert_eq!(edges(&import.graph), ["ann works_at f", "bob knows ann", "bob left f"]);
    let skipped = &import.summary.skipped;
    assert_eq!(rows(skipped, "changes nothing"), [2, 10]);
    assert_eq!(rows(skipped, "constraint"), [3]);
    assert_eq!(rows(skipped, "`tags`"), [4]);
    rows(skipped, "`since`");
}

#[test]
fn the_exports_of_apoc_and_memgraph_leave_no_marks() {
    let apoc = r#":begin
        CREATE CONSTRAINT UNIQUE_IMPORT_NAME FOR (node:`L`) REQUIRE (node.`UNIQUE IMPORT ID`) IS UNIQUE;
        :commit
        CALL db.awaitIndexes(300);
        :param rows => [{_id:0, properties:{age:3}}, {_id:1, properties:{}}]
        :begin
        UNWIND $rows AS row
        CREATE (n:`L`{`UNIQUE IMPORT ID`: row._id}) SET n += row.properties SET n:P;
        UNWIND [{start: {_id:0}, end: {_id:1}, properties:{since:1}}] AS row
        MATCH (start:`L`{`UNIQUE IMPORT ID`: row.start._id})
        MATCH (end:`L`{`UNIQUE IMPORT ID`: row.end._id})
        CREATE (start)-[r:r]->(end) SET r += row.properties;
        MATCH (n:`L`)  WITH n LIMIT 1 REMOVE n:`L` REMOVE n.`UNIQUE IMPORT ID`;
        MATCH (n:`L`)  WITH n LIMIT 1 REMOVE n:`L` REMOVE n.`UNIQUE IMPORT ID`;
        MATCH (n:`L`)  WITH n LIMIT 1 REMOVE n:`L` REMOVE n.`UNIQUE IMPORT ID`;
        :commit
        DROP CONSTRAINT UNIQUE_IMPORT_NAME;"#;
    let memgraph = "CREATE INDEX ON :V(__mg_id__);
        CREATE (:V:P {__mg_id__: 0, `age`: 3}); CREATE (:V:P {__mg_id__: 1});
        MATCH (u:V), (v:V) WHERE u.__mg_id__ = 0 AND v.__mg_id__ = 1 CREATE (u)-[:`r`]->(v);
        MATCH (u) REMOVE u:V, u.__mg_id__;";
    for text in [apoc, memgraph] {
        let import = read(&[("g", text)]);
        assert_eq!(nodes(&import.graph), ["0:P age=3", "1:P"]);
        assert_eq!(edges(&import.graph), ["0 r 1"]);
        assert_eq!(listed(&import), [""; 0]);
    }
}

#[test]
fn merge_makes_a_whole_path_unless_it_is_there() {
    let text = "MERGE (:A {id: 1})-[:r]->(:B); MERGE (:A {id: 1})-[:r]-(:B); MERGE (:A {id: 1})-[:s]->(:B {name: 'b'})";
    assert_eq!(edges(&read(&[("g", text)]).graph), ["_1 r _2", "_3 s b"]);
}

#[test]
fn a_join_on_properties_may_be_written_either_way_round() {
    for condition in ["a.at = b.id", "b.id = a.at"] {
        let text = format!(
            "CREATE (n:A {{at: 2}}), (:B {{id: 1}}), (:B {{id: 2}}); MATCH (a:A), (b:B) WHERE {condition} CREATE (a)-[:r]->(b)"
        );
        assert_eq!(edges(&read(&[("g", &text)]).graph), ["n r 2"]);
    }
}

#[test]
fn what_would_surprise_in_a_database_is_asked_about() {
    let import = read(&[("g", "CREATE (a:A);\nCREATE (a)-[:r]->(:B);\nMATCH (c:C) CREATE (c)-[:r]->(c)")]);
    assert_eq!(nodes(&import.graph), ["_1:A", "_2:Node", "_3:B"]);
    asked(&import, "g, row 2: `a` is a new node");
    asked(&import, "g, row 3: this `MATCH` finds nothing");
}

#[test]
fn anything_else_is_refused_by_name() {
    for (text, cause) in [
        ("MATCH (n) DETACH DELETE n", "`DETACH` is not read"),
        ("FOREACH (x IN [1] | CREATE (:A))", "`FOREACH` is not read"),
        ("LOAD CSV FROM 'a.csv' AS row CREATE (:A)", "`LOAD CSV` is not read"),
        ("UNWIND range(1, 9) AS n CREATE (:A)", "`range` is a function"),
        ("CREATE (:A {x: 1 + 2})", "arithmetic"),
        ("CREATE (:A {x: Ann})", "`Ann` is not a variable"),
        ("CREATE (:A {x: $x})", "the parameter `x`"),
        ("MATCH (a:A) WHERE a.x > 1 SET a:B", "`WHERE` is read in a script only"),
        ("MATCH (a:A) WHERE a.x = 1 OR a.x = 2 SET a:B", "`OR` is not read"),
        ("CREATE (a:A)-->(b:B)", "a relationship needs one type"),
        ("CREATE (a:A), (a:B)", "the variable `a` is already in use"),
        ("CREATE (:A {x: 'a})", "this text is never closed"),
        ("CREATE (:A", "expected `)`, but found the end of the text"),
        (&format!("CREATE (:A {{x: {}", "[".repeat(99_999)), "the nesting is deeper"),
        (&format!("CREATE (:A {{x: {}", "date(".repeat(99_999)), "the nesting is deeper"),
        (&format!("{} CREATE (:A)", "UNWIND [1, 2, 3, 4] AS n ".repeat(30)), "the script does"),
    ] {
        let message = refusal(&[("g", &format!("CREATE (:A);\n{text}"))]);
        assert!(message.starts_with(&format!("g:2: {cause}")), "{message}");
    }
    assert!(refusal(&[("g", "MATCH (a:A) CREATE (a)-[:r]->(a)")]).contains("join the scripts"));
}

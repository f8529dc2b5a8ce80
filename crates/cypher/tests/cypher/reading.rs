//! Queries as patterns.

use subsume_cypher::{MOST_BYTES, Query, is_cypher, name_of_file, read};
use subsume_engine::Pattern;

fn one(text: &str) -> Query {
    read(text, "Q").unwrap_or_else(|error| panic!("{text}\n{error}")).remove(0)
}

/// The rows of a table, whose cells are parted by ` ==> `.
fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table.trim().lines().map(|row| row.trim().split_once(" ==> ").unwrap())
}

fn assert_reads(query: &str, body: &str) {
    let expected: Pattern = format!("pattern Q {{ {body} }}").parse().unwrap();
    assert_eq!(one(query).pattern.to_string(), expected.to_string(), "{query}");
}

#[test]
fn conditions_are_read_in_each_spelling() {
    let table = r#"
        30 <= a.x AND a.t <> 'it\'s' AND a.x != -1.5e2 ==> x >= 30, t != "it's", x != -150
        1 < a.x <= 0x10 and (a.y) = 1_000 ==> x > 1, x <= 16, y = 1000
        NOT a.x > 1 AND NOT (a.y = 2 OR NOT a.z < .5) ==> x <= 1, y != 2, z < 0.5
        a.f AND NOT a.g AND a.h = FALSE ==> f = true, g = false, h = false
        a.x IN [1] AND NOT a.y IN ['p', "q"] ==> x = 1, y != p, y != q
        a.t STARTS WITH 'Sa' ==> t >= "Sa", t < "Sb"
        a.x IS NOT NULL AND a.x<-1 AND a:A ==> x < -1
        a.`the day` >= date('2016-01-31') ==> `the day` >= "2016-01-31"
        a.t = ‘\uD83D\uDE00\n’ /* curly */ ==> t = "😀\n""#;
    for (filter, conditions) in rows(table) {
        assert_reads(&format!("MATCH (a:A) WHERE {filter} RETURN a"), &format!("(a:A {{{conditions}}})"));
    }
    assert_reads(
        "match (a IS A {k: 1} WHERE a.x > 2) filter a.y < 3 return a;",
        "(a:A {k = 1, x > 2, y < 3})",
    );
}

#[test]
fn subqueries_become_predicates() {
    let table = "
        (a)-[:r]->(:B {x: 1}) AND NOT (:C)-[:s]->(a) ==> exists { (a)-[:r]->(:B {x = 1}) } not exists { (:C)-[:s]->(a) }
        exists((a)-[:r]->(:B)) AND size((a)-[:s]->(:B)) > 1 ==> exists { (a)-[:r]->(:B) } exists { (a)-[:s >= 2]->(:B) }
        EXISTS { MATCH (a)-[:r]->(b:B) WHERE b.x > 1 AND a.x = 2 RETURN b } ==> (a {x = 2}) exists { (a)-[:r]->(b:B {x > 1}) }
        a.x > 2 AND NOT EXISTS { (a:A)-[:r]->(b:B) WHERE a.x > 1 } ==> (a {x > 2}) not exists { (a)-[:r]->(b:B) }
        NOT EXISTS { (a)-[:r]->(b:B) WHERE COUNT { (b)-[:s]->(c:C) } > 2 } ==> not exists { (a)-[:r]->(b:B)-[:s >= 3]->(c:C) }
        NOT ((a)-[:r]->(:B) AND (a)-[:s]->(:C)) ==> not exists { (a)-[:r]->(:B), (a)-[:s]->(:C) }
        COUNT { (a)-[:r]->(b:B) } <= 2 ==> not exists { (a)-[:r >= 3]->(b:B) }
        2 = COUNT { (b:B)<-[:r]-(a) } ==> exists { (a)-[:r >= 2]->(b:B) } not exists { (a)-[:r >= 3]->(b:B) }
        1 < COUNT { (a)-[:r]->(b:B) } < 5 ==> exists { (a)-[:r >= 2]->(b:B) } not exists { (a)-[:r >= 5]->(b:B) }
        NOT COUNT { (a)-[:r]->(b:B) } >= 4 ==> not exists { (a)-[:r >= 4]->(b:B) }
        COUNT { (a)<-[:r]-(b:B)-[:s]->(c:C) } = 0 ==> not exists { (a)<-[:r]-(b:B)-[:s]->(c:C) }
        COUNT { MATCH (a)-[:r]->(b:B)-[:s]->(c:C) RETURN DISTINCT b } >= 2 ==> exists { (a)-[:r >= 2]->(b:B)-[:s]->(c:C) }
        EXISTS { (a)-[:r]->(b:B) WHERE NOT (b)-[:s]->(:C) } ==> (a)-[:r]->(b:B) not exists { (b)-[:s]->(:C) }
        COUNT { (a)-[:r]->(b:B) } >= 0 ==> (a)";
    for (filter, rest) in rows(table) {
        assert_reads(&format!("MATCH (a:A) WHERE {filter} RETURN a"), &format!("(a:A) {rest}"));
    }
}

#[test]
fn returned_variables_are_core() {
    let table = "
        RETURN * ==> (a:A)-[:r]->(b:B)-[:s]->(c:C)
        RETURN p ==> (a:A)-[:r]->(b:B)-[:s]->(c:C)
        RETURN a, toUpper(c.name) AS b ==> (a:A)-[:r]->(b:B)-[:s]->(c:C)
        RETURN e ==> (a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C) }
        RETURN a {.b, c: 1} ORDER BY c.x ==> (a:A) exists { (a)-[:r]->(b:B)-[:s]->(c:C) }
        RETURN DISTINCT b.a ==> (b:B) exists { (a:A)-[:r]->(b) } exists { (b)-[:s]->(c:C) }
        WHERE (c)-[:t]->(:D) RETURN a ==> (a:A) exists { (a)-[:r]->(b:B)-[:s]->(c:C)-[:t]->(:D) }
        WHERE NOT (b)-[:t]->(:D) RETURN a ==> (a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C) } not exists { (b)-[:t]->(:D) }
        WHERE EXISTS { (a)-[:t]->(:D) WHERE NOT (b)-[:t]->(:D) } AND COUNT { (a)-[:r]->(x:B) WHERE (x)-[:s]->(:C) } > 1 RETURN a, b ==> (a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C) } not exists { (b)-[:t]->(:D) } exists { (a)-[:t]->(:D) } exists { (a)-[:r >= 2]->(x:B)-[:s]->(:C) }
        WHERE (c)-[:t]->(b) RETURN a, b ==> (a:A)-[:r]->(b:B)-[:s]->(c:C)-[:t]->(b)
        WHERE NOT EXISTS { (c)-[:t]->(d:D) } MATCH (c)-[:u]->(d:E) RETURN p, d ==> (a:A)-[:r]->(b:B)-[:s]->(c:C)-[:u]->(d:E) not exists { (c)-[:t]->(d_1:D) }";
    for (rest, body) in rows(table) {
        assert_reads(&format!("MATCH p = (a:A)-[e:r]->(b:B)-[:s]->(c:C) {rest}"), body);
    }
}

#[test]
fn what_can_change_an_answer_is_a_question_and_nothing_else_is() {
    let table = "
        MATCH (a:A)-[:r]->(b:B) WHERE NOT (b)-[:r]->(:B) RETURN DISTINCT a, b ==> none
        MATCH (a:A)-[:r]->(b:B) MATCH (a)-[:r]->(c:B) RETURN a ==> none
        MATCH (:B {x: 1})<-[:r]-(a:A)-[:r]->(:B {x: 2}) RETURN a ==> none
        MATCH (a:A) WHERE COUNT { MATCH (a)-[:r]->(b:B) RETURN DISTINCT b } > 1 AND COUNT { (a)-[:s]->(:B) } > 0 RETURN a ==> none
        MATCH (a:A) ==> none
        EXPLAIN MATCH (a:A) RETURN a.x, a AS b ORDER BY a.y DESC, a.z SKIP 0 ==> none
        MATCH (a:A) RETURN a SKIP 1 LIMIT $n ==> Everything: `SKIP 1` | Everything: `LIMIT $n`
        MATCH (a:A) RETURN a LIMIT 0 ==> Everything: `LIMIT 0`
        MATCH (a:A) RETURN a.x ==> View: attributes of `a`
        MATCH (a:A)-[:r]->(b:B)-[:s]->(c:C) RETURN a, c ==> View: attributes of `b`
        MATCH (a:A)-[:r]->(b:B)-[:s]->(a) RETURN a ==> Everything: `(b)-[:s]->(a)` closes a cycle
        MATCH (a:A) WHERE NOT (a)-[:r]->(a) RETURN a ==> Everything: `(a)-[:r]->(a)` closes a cycle
        MATCH (a:A)-[:r]->(b:B), (:A)-[:r]->(b) RETURN a ==> Everything: `(a)-[:r]->(b)` and `(:A)-[:r]->(b)` are in one `MATCH`
        MATCH (a:A)-[:r]->(b:B), (:C)-[:r]->(b) RETURN a ==> BothLabels: `A` and `C`
        MATCH (a:A) WHERE COUNT { (a)-[:r]->(:B) } = 1 RETURN a ==> Count: `COUNT { (a)-[:r]->(:B) } = 1` counts each";
    for (query, expected) in rows(table) {
        let questions = one(query).questions;
        let expected = Vec::from_iter(expected.split(" | ").filter_map(|own| own.split_once(": ")));
        assert_eq!(questions.len(), expected.len(), "{query}\n{questions:#?}");
        for (question, (stake, words)) in questions.iter().zip(expected) {
            assert!(
                format!("{:?}", question.stake).starts_with(stake) && question.cause.contains(words),
                "{question:?}"
            );
        }
    }
}

/// The place is between `«` and `»`.
#[test]
fn the_rest_is_refused_by_name_at_its_place() {
    let table = "
        WHERE a.x = 1 «OR» a.x = 2 ==> no `OR`
        WHERE NOT «(a.x = 1 AND a.y = 2)» ==> no `OR`
        WHERE NOT «1 < a.x < 3» ==> no `OR`
        WHERE «a.x IN [1, 2]» ==> `IN` with several values
        WHERE a.f «XOR» a.g ==> `XOR`
        -[:r«*»1..2]->(b:B) ==> variable-length
        -[:r]->«{»1,2}(b:B) ==> variable-length
        -[:r «{»w: 1}]->(b:B) ==> edge properties
        -[e:r]->(b:B) WHERE «e».w > 1 ==> edge properties
        «-[:r]-»(b:B) ==> undirected
        «<-[:r]->»(b:B) ==> undirected
        «-->»(b:B) ==> without a type
        -[:r«|»s]->(b:B) ==> choice of labels
        -[:r]->«(b)» RETURN a ==> without a label
        -[:r]->(b:B:«C») ==> several labels
        -[:r]->(b:B {x «>» 1}) ==> after `WHERE`
        , «(b:B)» RETURN a ==> unconnected
        -[e:r]->(b:B) MATCH (a)-[«e»:r]->(c:B) ==> already in use
        RETURN a, «count»(*) ==> aggregates such as `count()`
        RETURN a ORDER BY 1 + «MAX»(a.x) ==> aggregates such as `max()`
        RETURN «b» ==> variable `b`
        «RETURN 1» ==> returns nodes
        RETURN a «MATCH» (b:B) ==> expected `;`
        RETURN a,«» ==> the end of the text
        RETURN a «UNION» MATCH (a:B) RETURN a ==> `UNION`
        «WITH» a RETURN a ==> `WITH`
        «OPTIONAL MATCH» (a)-[:r]->(b:B) ==> `OPTIONAL MATCH`
        «DETACH» DELETE a ==> only reads
        WHERE a.x = «$x» ==> parameters
        WHERE a.x = «null» ==> `null`
        WHERE «a.x IS NULL» ==> `IS NULL`
        WHERE «a.x IS NOT NULL» AND a.y = 1 ==> `IS NOT NULL`
        WHERE a.t «CONTAINS» 'x' ==> `CONTAINS`
        WHERE a.x «+» 1 > 2 ==> arithmetic
        WHERE «toLower»(a.t) = 'x' ==> `toLower()`
        WHERE «a.x > a.y» ==> two properties
        WHERE a.t = «Kim» ==> in quotes
        WHERE a.x = «010» ==> octal
        WHERE a.t = «'it RETURN a» ==> never closed
        -[:r]->(b:A) WHERE «a» <> b ==> whole nodes
        -[:r]->(b:A) WHERE NOT «(b)-[:s]->(a)» ==> two outer nodes
        WHERE «EXISTS { (b:B)-[:r]->(c:C) }» ==> without an edge at an outer node
        WHERE EXISTS { (a)-[:r]->(b:B), «(c:C)» } ==> unconnected
        WHERE EXISTS { MATCH (a)-[:r]->(b:B) RETURN «count»(b) } ==> aggregates
        WHERE EXISTS { MATCH (a)-[:r]->(b:B) RETURN b «LIMIT» 0 } ==> in a subquery
        WHERE NOT EXISTS { (a)-[:r]->(:B) WHERE «a.x = 1» } ==> outer node under `NOT`
        WHERE NOT (a:«C»)-[:r]->(:B) ==> outer node under `NOT`
        WHERE NOT «EXISTS { (a)-[:r]->(b:B) WHERE NOT (b)-[:s]->(:C) }» ==> nested
        WHERE «COUNT { (a)<-[:r]-(:B) } > 1» ==> incoming
        WHERE «COUNT { (a)-[:r]->(:B)-[:s]->(:C) } > 1» ==> counts of paths
        WHERE «COUNT { MATCH (a)-[:r]->(b:B) RETURN DISTINCT b.x } > 1» ==> of values
        WHERE «COUNT { MATCH (a)-[e:r]->(b:B) RETURN DISTINCT e } > 1» ==> of values
        WHERE «COUNT { (a)-[:r]->(:B) } <> 2» ==> `<>` on a count
        WHERE «COUNT { (a)-[:r]->(:B) } > 1000000» ==> from 1 to 1000000
        WHERE COUNT { (a)-[:r]->(:B) } > «1.5» ==> whole number
        WHERE «size» { (a)-[:r]->(:B) } > 1 ==> `COUNT { … }`";
    for (rest, cause) in rows(table) {
        let marked = format!("// é\r\nMATCH (a:A) {rest}");
        let text = marked.replace(['«', '»'], "");
        let error = read(&text, "Q").expect_err(&text);
        let (before, place, after) =
            (&text[..error.span.start], &text[error.span.clone()], &text[error.span.end..]);
        assert_eq!(format!("{before}«{place}»{after}"), marked, "{error}");
        assert_eq!((error.line, error.column), (2, before.len() - "// é\r".len()));
        assert!(error.message.contains(cause), "{text}\n{error}");
    }
}

#[test]
fn statements_are_named() {
    let names = |text: &str| Vec::from_iter(read(text, "f").unwrap().into_iter().map(|query| query.name));
    assert_eq!(names("\u{feff}// View\nMATCH (a:A {t: ';'}) RETURN a;;"), ["f"]);
    let several =
        "// View\nMATCH (a:A); // not\nMATCH (a:A);\n// Two words\nMATCH (a:A);\n\n//View\nMATCH (a:A)";
    assert_eq!(names(several), ["View", "f_2", "f_3", "View_4"]);
    assert_eq!(["a.b/films.cypher", "C:\\x\\v1.2.cql", "q"].map(name_of_file), ["films", "v1.2", "q"]);
    assert!(read(" // nothing", "Q").unwrap_err().message.starts_with("expected `MATCH`"));
}

#[test]
fn a_query_is_told_from_other_texts() {
    for query in [
        "MATCH(a)",
        "/* x */ OPTIONAL MATCH p = (a)",
        "WITH 1 AS x MATCH (a {t: 'CREATE (b)'}) RETURN a.create",
    ] {
        assert!(is_cypher(query), "{query}");
    }
    for other in [
        "",
        "(a:A)-[:r]->(b:B)",
        "CREATE (a); MATCH (a) RETURN a",
        "MATCH (a) MERGE (a)-[:r]->(:B)",
        "Match;Use\n1;2",
    ] {
        assert!(!is_cypher(other), "{other}");
    }
}

#[test]
fn limits_hold_and_deep_nesting_is_refused() {
    let refusal = |text: String| read(&text, "Q").unwrap_err().message;
    for (opener, closer) in [
        ("(", ")"),
        ("NOT ", ""),
        ("[", "]"),
        ("EXISTS { (a)-[:r]->(:A) WHERE ", "}"),
        ("(a {x: ", "})-[:r]->(a)"),
    ] {
        let [openers, closers] = [opener, closer].map(|part| part.repeat(5000));
        let message = refusal(format!("MATCH (a:A) WHERE {openers} a.x {closers} RETURN a"));
        assert!(message.contains("nest 64 deep"), "{message}");
    }
    let doubling = format!("{} a.f {}", "1 <= COUNT { (a)-[:r]->(:A) WHERE ".repeat(60), "} >= 1".repeat(60));
    assert!(refusal(format!("MATCH (a:A) WHERE {doubling}")).contains("may mention nodes"));
    assert!(refusal(format!("MATCH (:A){}", "-[:r]->(:A)".repeat(2000))).contains("2000 nodes"));
    assert_eq!(
        one(&format!("MATCH (a:A){} RETURN a", "-[:r]->(:A)".repeat(1999))).pattern.edges().count(),
        1999
    );
    let conditions = Vec::from_iter((0..101).map(|number| format!("a.x <> {number}"))).join(" AND ");
    assert!(refusal(format!("MATCH (a:A) WHERE {conditions}")).contains("100 conditions"));
    assert!(refusal(" ".repeat(MOST_BYTES + 1)).contains("1000000 bytes"));
}

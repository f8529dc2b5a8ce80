//! What the notation accepts, and what it says about the rest.

use subsume_engine::{
    Edge, Node, NodeId, Pattern, Quantified,
    attributes::{Condition, Operator},
    notation::{condition_warnings, parse, parse_conditions, warnings},
};

use crate::support::pattern;

#[test]
fn other_spellings_give_the_same_pattern() {
    let canonical = "pattern P {\n  (a:Pr {age >= -4.5, g != \"f\", k = true})-[:s >= 2]->(b:PhD)\n  not exists { (b)-[:m]->(_1:X) }\n}\n";
    for text in [
        "PATTERN P{(a:Pr{@age≥-4.50,g≠f,k:TRUE})-[s≥2]->(b:PhD) Not Exists{(b)-[m]->(:X)}}",
        "\u{feff}pattern\u{a0}`P` { // note\r(b:PhD)<-[:s > 1]-(a), (a:Pr {age >= −45e-1 AND g <> “f”; k == true})\r\n not exists { (:X)<-[e:m]-(b) } }",
        "pattern P { not exists { (b:PhD)–[:m]→(:X) } /* x */ (a:Pr {age>=-4.5\n'g'!=‘f’, k=true,})\n  -[:s]->(b), (a)-[:s>=2]->(b) }",
    ] {
        assert_eq!(parse(text).unwrap().patterns[0].to_string(), canonical, "{text}");
    }
}

#[test]
fn a_variable_belongs_to_its_block() {
    let parsed = pattern("(a:A) exists { (a)-[:r]->(b:B) } not exists { (a)-[:r]->(b:C) }");
    let labels: Vec<_> =
        parsed.predicates().iter().map(|predicate| &predicate.body().nodes()[1].label).collect();
    assert_eq!(labels, ["B", "C"]);
}

#[test]
fn any_name_and_text_survives_printing() {
    for name in [
        "σ",
        "日本",
        "हिन्दी",
        "🙂",
        "?+/&#",
        "a b",
        "`",
        "a``b",
        "2x",
        "1",
        "exists",
        "and",
        "true",
        "\"\\\n\0“",
        "a≥b",
        "//",
    ] {
        let condition = Condition { attribute: name.into(), operator: Operator::Less, value: name.into() };
        let node = Node {
            variable: name.into(),
            label: name.into(),
            conditions: vec![condition.clone(), Condition { operator: Operator::NotEqual, ..condition }],
        };
        let core = Quantified::new(
            vec![node],
            vec![Edge { from: NodeId(0), to: NodeId(0), label: name.into(), count: 3 }],
        )
        .unwrap();
        let pattern = Pattern::new(name, core, Vec::new()).unwrap();
        assert_eq!(parse(&pattern.to_string()).unwrap().patterns, [pattern]);
    }
}

#[test]
fn a_text_that_seems_something_else_keeps_its_meaning_and_is_warned_of() {
    for (text, value, seems) in [
        ("pay > 2k", "2k", "a number"),
        ("pay: 1_000", "1_000", "a number"),
        ("{pay = €5}", "€5", "a number"),
        ("pay > age", "age", "an attribute"),
        ("age > 1, pay != age", "age", "an attribute"),
        ("pay = NULL", "NULL", "a missing value"),
    ] {
        assert_eq!(parse_conditions(text).unwrap().pop().unwrap().value, value.into());
        let whole = format!("pattern P {{ (a:3d)-[:r >= 2]->(b:B {{{}}}) }}", text.trim_matches(['{', '}']));
        for (text, found) in [(text, condition_warnings(text)), (&whole, warnings(&whole))] {
            let [warning] = &found[..] else { panic!("{text}: {found:?}") };
            assert_eq!(&text[warning.span.clone()], value);
            assert!(warning.message.contains(&format!("the text \"{value}\", not as {seems}")), "{warning}");
        }
    }
    let plain = "city = Oslo, pay > '2k', ok >= true, n = 1,2b = 3, or = 4";
    assert_eq!((parse_conditions(plain).unwrap().len(), condition_warnings(plain)), (6, vec![]));
}

#[test]
fn a_label_that_looks_like_an_edge_variable_is_warned_of() {
    let found = warnings("pattern P { (a:A)-[knows]->(a)-[e:s]->(a)-[:t]->(a)\n-[r]->(a) }");
    assert_eq!(Vec::from_iter(found.iter().map(|warning| (warning.line, warning.column))), [(2, 3)]);
    assert!(found[0].message.starts_with("`r` is read as the edge's label"));
}

#[test]
fn mistakes_are_reported_with_place_and_cause() {
    // `§` marks the place, and is taken out.
    for (marked, cause) in [
        ("pattern P {\r\n (a:A)-[:r >= §0]->(b:B) }", "not exists"),
        ("pattern P { (a:A)-[:r >= §1000001]->(b:B) }", "1 to 1000000"),
        ("pattern P { (a:A)-[:r §<= 2]->(b:B) }", "least number"),
        ("pattern P { (a:A)§-[:r]-(b:B) }", "points one way"),
        ("pattern P { (a:A)-§->(b:B) }", "edge with a label"),
        ("pattern P { (a:A)-[:co§-author]->(b:B) }", "backticks"),
        ("pattern P {\r (é:A)-[:r]->§(b) }", "`b` has no label"),
        ("pattern P { (a:A)\n\n§(b:B) }", "`b` is not connected to `a`"),
        ("pattern P { (a:A), (a:§B) }", "already has the label `A`"),
        ("pattern §P { }", "at least one core node"),
        ("pattern P { (a:A) §exists { (b:B)-[:r]->(c:C) } }", "no core variable"),
        ("pattern P { (a:A) §exists { (a) } }", "at least one edge"),
        ("pattern P { (a:A)-[:r]->(b:B) exists { (a)-[:s]->§(b) } }", "two core nodes, `a` and `b`"),
        ("pattern P { (a:A) exists { (a)-[:r]->(b:B) §exists { } } }", "cannot hold another"),
        ("pattern P { (a:A) not exists { (a {§x > 1})-[:r]->(b:B) } }", "core node"),
        ("pattern P { (a:A) exists { (a)-[:r]->(b:B) } exists { (a)-[:s]->§(b) } }", "one block only"),
        ("pattern P { (a:A {n = §\"x}) }", "not closed"),
        ("pattern P { (a:A {n = John Smith§}) }", "in quotes"),
        ("pattern P { (a:A {n = §1e99999}) }", "exponent"),
        ("pattern P { (a:A)§\n\n", "to close `P`, but the text ends"),
        ("pattern P { (a:A) } pattern §P { (a:A) }", "already taken"),
        ("pattern P { (a:A {h > -§1,65}) }", "write `-1.65`"),
        ("pattern P { (a:A {h > §1.234,5, x = 1}) }", "write `1234.5`"),
        ("pattern P { (a:A {h > §1,000}) }", "or `1000` for thousands"),
        ("pattern P { (a:A {h > §1,000,000}) }", "no commas"),
        ("pattern P { (a:A {born > §1980-01-01T10:00}) }", "a date or a time goes in quotes"),
        ("pattern P { (a:A {born > §1/2/1980}) }", "a date or a time goes in quotes"),
        ("pattern P { (a:A {born > §01.02.1980}) }", "a date or a time goes in quotes"),
        ("pattern P { (a:A {pay > §b.age}) }", "never with another attribute; if `b.age` is a text"),
        ("pattern P { (a:A {§a.age > 3}) }", "write `age`"),
        ("pattern P { (a:A {Full §Name = Ann}) }", "a name with spaces goes in backticks"),
        ("pattern P { (a:A {pay > §$20}) }", "no currency sign"),
        ("pattern P { (a:A {x = 1 §OR x = 2}) }", "no `or`"),
        ("pattern P { (a:A {x = 1 §|| x = 2}) }", "no `or`"),
        ("pattern P { (a:A) exists { (a)-[:r]->(:B) } §or exists { (a)-[:s]->(:B) } }", "no `or`"),
        ("pattern P { (a:A)-[:r§*1..2]->(b:B) }", "variable length"),
        ("pattern P { (a:A)-[e:r §*..2]->(b:B) }", "variable length"),
        ("pattern P { (a:A)-[§*]->(b:B) }", "variable length"),
        ("§(a:A)", "pattern Name"),
        ("graph G { (a:A {§x > 1}) }", "write `x = 1`"),
        ("graph G { (a:A)-[:r §>= 2]->(a) }", "no count"),
    ] {
        let before = marked.split('§').next().unwrap().replace("\r\n", "\n").replace('\r', "\n");
        let place = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        let error = parse(&marked.replace('§', "")).unwrap_err();
        assert!((error.line, error.column) == place && error.message.contains(cause), "{marked}: {error}");
    }
}

#[test]
fn a_date_that_does_not_sort_as_text_is_warned_of() {
    let count = |text| subsume_engine::notation::condition_warnings(text).len();
    assert_eq!([r#"d > "03/04/2020""#, r#"d <= "3.4.2020""#, r#"d < "2020-3-4""#].map(count), [1; 3]);
    assert_eq!([r#"d > "2020-03-04""#, r#"d = "03/04/2020""#, r#"v > "1.2.3""#].map(count), [0; 3]);
}

//! What the notation accepts, and what it says about the rest.

use subsume_engine::{
    Edge, Node, NodeId, Pattern, Quantified,
    asking::{Against, Stake, date_questions, with_plain_dates},
    attributes::{Condition, Operator},
    notation::{condition_questions, parse, parse_conditions, with_quotes},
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
fn a_word_that_seems_something_else_is_a_mistake_which_quotes_mend() {
    for (text, value, cause) in [
        ("pay > 2k", "2k", "is not a number"),
        ("pay: 1_000", "1_000", "is not a number"),
        ("{pay = €5}", "€5", "is not a number"),
        ("pay > age", "age", "is not a constant"),
        ("pay = NULL", "NULL", "is not a value"),
    ] {
        let error = parse_conditions(text).unwrap_err();
        assert_eq!(&text[error.span.clone()], value);
        assert!(error.message.contains(cause) && error.message.contains(&format!("\"{value}\"")), "{error}");
        assert_eq!(parse_conditions(&with_quotes(text)).unwrap().pop().unwrap().value, value.into());
    }
    let plain = "city = Oslo, pay > '2k', ok >= true, n = 1,2b = 3, or = 4, t <> b";
    assert_eq!((parse_conditions(plain).unwrap().len(), with_quotes(plain)), (7, plain.into()));
    assert_eq!(parse_conditions("name = « Ann »").unwrap()[0].value, "Ann".into());
}

#[test]
fn a_bare_word_and_a_label_with_no_colon_leave_questions_for_the_data() {
    let source = parse("pattern P { (a:A {x = 'q'})-[e:s]->(a)-[:t]->(a)-[r]->(a) }").unwrap();
    assert_eq!(
        Vec::from_iter(source.questions[0].iter().map(|own| &own.stake)),
        [&Stake::MissingEdge("r".into())]
    );
    assert_eq!(condition_questions("age > 1, pay != age")[0].stake, Stake::Word("age".into()));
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
fn a_date_gets_its_standard_spelling_unless_it_has_two_readings() {
    let dated = |condition: &str| pattern(&format!("(a:A {{{condition}}})"));
    for (typed, standard) in [
        ("3.4.2020", "2020-04-03"),
        ("2020-3-4", "2020-03-04"),
        ("4/13/2020", "2020-04-13"),
        ("9:30", "09:30"),
        ("12:05:07.250 AM", "00:05:07.25"),
        ("2020-02-28T23:00-05:30", "2020-02-29 04:30:00+00"),
        ("2020-01-01 00:30:00+0100", "2019-12-31 23:30:00+00"),
        ("2020-01-01T00:00Z", "2020-01-01 00:00:00+00"),
        ("2020-01-01T10:00+01:00[Europe/Oslo]", "2020-01-01 09:00:00+00"),
        ("25:00", "25:00"),
        ("1:5", "1:5"),
        ("1.2.3", "1.2.3"),
    ] {
        assert_eq!(with_plain_dates(&dated(&format!("d > '{typed}'"))), dated(&format!("d > '{standard}'")));
    }
    let count = |condition, against| date_questions(&dated(condition), against).len();
    assert_eq!(
        ["d > '03/04/2020'", "d = '03/04/2020'", "d > '03/03/2020'"].map(|own| count(own, Against::Patterns)),
        [1, 0, 0]
    );
    assert_eq!(count("d = '03/04/2020'", Against::Database), 1);
}

#[test]
fn a_date_is_never_ordered_against_what_is_none() {
    let graph = "graph G { (a:A {d = '2020-03-01', month = 'Mar 2020', serial = 43891, t = 'x'}) }";
    let graph = &parse(graph).unwrap().graphs[0].graph;
    let stops =
        |condition, against| !date_questions(&pattern(&format!("(a:A {{{condition}}})")), against).is_empty();
    for condition in [
        "d > '20200201'",
        "d > 2019",
        "d <= '2020-03'",
        "d >= '01/03'",
        "month > '2020-04-01'",
        "serial > '2020-04-01'",
    ] {
        assert!(
            stops(condition, Against::Imported(graph)) && !stops(condition, Against::Patterns),
            "{condition}"
        );
    }
    assert!(stops("d < 'Dec 2020'", Against::Patterns) && stops("d < '12/2020'", Against::Patterns));
    for condition in
        ["d >= '2020-02'", "d < '202:'", "d > '1 Feb 2020'", "month = 'Mar 2020'", "t > 'a'", "d != 'x'"]
    {
        assert!(!stops(condition, Against::Imported(graph)), "{condition}");
    }
}

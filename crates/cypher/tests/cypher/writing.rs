//! Patterns as Cypher.

use fastrand::Rng;
use subsume_cypher::{read, write};
use subsume_engine::{Pattern, examples, notation};

use crate::generate::{self, core_variables, matches};

fn pattern(body: &str) -> Pattern {
    format!("pattern P {{ {body} }}").parse().unwrap()
}

#[test]
fn a_count_repeats_what_lies_beyond_its_edge() {
    let staffed = pattern(
        "(f:Firm {size > 100})-[:employs >= 3]->(e:Engineer) not exists { (e)<-[:about]-(c:Complaint {open = true}) }",
    );
    let query = "\
MATCH (f:Firm)-[:employs]->(e:Engineer)
WHERE f.size > 100
  AND NOT EXISTS { MATCH (e)<-[:about]-(c:Complaint) WHERE c.open = true }
  AND COUNT {
    MATCH (e_2:Engineer)
    WHERE EXISTS { MATCH (f)-[:employs]->(e_2) }
      AND NOT EXISTS { MATCH (e_2)<-[:about]-(c_2:Complaint) WHERE c_2.open = true }
  } >= 3
RETURN DISTINCT f, e
";
    assert_eq!(write(&staffed).unwrap(), query);
    assert_eq!(read(query, "P").unwrap()[0].pattern, staffed);
}

#[test]
fn names_and_constants_survive() {
    let odd = pattern(
        r#"(`a b`:`Or``der` {`end` != "it's \\ \n\u{1}é😀", n < -1e300, m >= 0.1, k = 1e19})-[:`match`]->(é:Order)-[:`3d`]->(:T)"#,
    );
    let query = write(&odd).unwrap();
    assert!(
        query.starts_with("MATCH (`a b`:`Or``der`)-[:`match`]->(`é`:`Order`)-[:`3d`]->(_1:T)\n"),
        "{query}"
    );
    assert_eq!(read(&query, "P").unwrap()[0].pattern, odd);
}

#[test]
fn what_cypher_cannot_express_is_refused_with_the_reason() {
    let chain =
        |steps, count| String::from_iter((0..steps).map(|step| format!("-[:r >= {count}]->(n{step}:A)")));
    let long_text = "x".repeat(30_000);
    for (body, reason) in [
        ("(a:A)-[:r]->(a)".into(), "`(a)-[:r]->(a)` closes a cycle"),
        ("(a:A) exists { (a)-[:r]->(b:B), (a)-[:s]->(b) }".into(), "`(a)-[:s]->(b)` closes a cycle"),
        (
            "(a:A)-[:r >= 2]->(b:B)-[:t]->(c:C)<-[:s >= 3]-(d:D)".into(),
            "`(d)-[:s >= 3]->(c)` face each other",
        ),
        ("(b:B) not exists { (:A)-[:r >= 2]->(b)<-[:s >= 2]-(:A) }".into(), "face each other"),
        ("(a:A {x = 0.10000000000000001})".into(), "cannot hold 0.10000000000000001"),
        ("(a:A {x < 1e999})".into(), "cannot hold 1e999"),
        ("(a:`\\u0060`)".into(), "not safe"),
        (format!("(a:A) exists {{ (a){} }}", chain(1500, 1)), "too deep"),
        (format!("(a:A){} (n49 {{t = {long_text}}})", chain(50, 2)), "longer than 1000000 bytes"),
    ] {
        let refusal = write(&pattern(&body)).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
    for body in [format!("(a:A){}", chain(1999, 1)), format!("(a:A) not exists {{ (a){} }}", chain(56, 2))] {
        let long = pattern(&body);
        assert_eq!(read(&write(&long).unwrap(), "P").unwrap()[0].pattern.size(), long.size());
    }
}

#[test]
fn the_papers_patterns_come_back_with_their_cores() {
    let patterns =
        [examples::FIGURE_1, examples::FIGURE_3].map(|text| notation::parse(text).unwrap().patterns);
    let written = Vec::from_iter(patterns.iter().flatten().filter_map(|one| Some((one, write(one).ok()?))));
    assert!(written.len() >= 10, "{}", written.len());
    for (pattern, query) in written {
        assert_eq!(read(&query, "P").unwrap()[0].pattern.core(), pattern.core(), "{query}");
    }
}

#[test]
fn a_written_query_is_read_back_without_a_question_and_matches_alike() {
    let (mut written, mut matching) = (0, 0);
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let (pattern, graph) = (generate::pattern(random), generate::graph(random));
        let query = match write(&pattern) {
            Ok(query) => query,
            Err(refusal) if refusal.to_string().contains("face each other") => continue,
            Err(refusal) => panic!("{pattern}\n{refusal}"),
        };
        let again = read(&query, "P").unwrap_or_else(|error| panic!("{query}\n{error}")).remove(0);
        let variables = core_variables(&pattern);
        let expected = matches(&pattern, &variables, &graph);
        assert_eq!(matches(&again.pattern, &variables, &graph), expected, "{pattern}\n{query}");
        assert_eq!(again.questions, [], "{pattern}\n{query}");
        (written, matching) = (written + 1, matching + u32::from(!expected[0].is_empty()));
    }
    assert!(written > 2400 && matching > 1000, "{written} written, {matching} matching");
}

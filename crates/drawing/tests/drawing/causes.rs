//! Why nothing matches, and what the unmatched nodes miss.

use subsume_drawing::wording::{idle_predicate, near_misses, no_match};
use subsume_engine::notation::parse;
use subsume_engine::{Graph, Pattern};

const GRAPH: &str = r#"graph G {
  (ada:Pr {age = 52, city = "Oran", room = "12"})-[:supervised]->(bo:PhD)-[:published]->(x:Article {year = 2020})
  (ada)-[:supervised]->(cy:PhD)
  (di:Pr {age = 38, city = "Tlemcen", room = "007"})-[:supervised]->(ed:PhD)-[:member]->(p:Project)
  (ada)-[:knows]->(fay:Pr)
}"#;

fn pair(body: &str) -> (Pattern, Graph) {
    let mut source = parse(&format!("pattern P {{ {body} }} {GRAPH}")).unwrap();
    (source.patterns.remove(0), source.graphs.remove(0).graph)
}

#[test]
fn the_cause_is_named() {
    let causes = [
        "(a:Pr) not exists { (a)-[:owns]->(b:Yacht) }",
        "(a:Articles)",
        "(a:Yacht)",
        "(a:Pr)-[:supervsied]->(b:PhD)",
        "(a:PhD)-[:supervised]->(b:Pr)",
        "(a:Pr)-[:member]->(b:Project)",
        "(a:Pr {Age > 1})",
        "(a:Pr {year > 1})",
        r#"(a:Pr {age >= "45"})"#,
        "(a:Pr {room = 12})",
        r#"(a:Pr {city = "Tlemsen"})"#,
        "(a:Pr {age > 60}) not exists { (a)-[:owns]->(b:Yacht) }",
        r#"(a:Pr {city = "Tlemcen", age > 40})"#,
        "(a:Pr)-[:supervised >= 3]->(b:PhD)",
        "(a:Pr {age > 40})-[:supervised]->(b:PhD)-[:member]->(c:Project)",
        "(a:PhD) exists { (a)-[:published >= 2]->(b:Article) }",
        "(a:Pr {age > 1}) not exists { (a)-[:supervised]->(b:PhD) }",
        "(a:Pr)-[:knows]->(a)",
        "(a:pr {age > 1})-[:KNOWS]->(b:pr)-[:supervised]->(c:PhD)",
        "(a:A)-[:r]->(b:B)-[:s]->(c:C)",
        "(a:Pr {room = 007})",
        "(a:Pr {id = 1})",
    ]
    .map(|body| {
        let (pattern, graph) = pair(body);
        no_match(&pattern, &graph).unwrap_or("It matches.".into())
    });
    insta::assert_snapshot!(causes.join("\n"), @r#"
    It matches.
    No node is labelled `Articles`. Did you mean `Article`?
    No node is labelled `Yacht`.
    No edge is labelled `supervsied`. Did you mean `supervised`?
    Some “supervised” edges lead from Pr to PhD, but none from PhD to Pr. Reverse the edge.
    The graph has “member” edges, but none from Pr to Project.
    No Pr node has the attribute `Age`. Did you mean `age`?
    No Pr node has the attribute `year`.
    On Pr nodes “age” is a number, but "45" is text. Write it as a bare number, as in `age >= 45`.
    On Pr nodes “room” is text, but 12 is a number. Write it in quotes, as in `room = "12"`.
    No Pr node has `city = "Tlemsen"`. Did you mean `Tlemcen`?
    The last 3 candidates for a fall at `age > 60`. Their “age” ranges from 38 to 52.
    The last candidate for a falls at `age > 40`. Its “age” is 38.
    The last 3 candidates for a fall at the need for 3 “supervised” edges to PhD nodes (b). They have at most 2 to candidates for b.
    The last 2 candidates for b fall at the need for an edge “member” to some Project (c). No candidate for c is at the other end of one.
    The last 3 candidates for a in the “exists” at a (“published”) fall at the need for 2 “published” edges to Article nodes (b). They have at most 1 to candidates for b.
    The last 2 candidates for a fall at the “not exists” at a (“supervised”).
    The last candidate for a falls at the need for an edge “knows” from some Pr (a). No candidate for a is at the other end of one.
    No node is labelled `pr`. Did you mean `Pr`? No edge is labelled `KNOWS`. Did you mean `knows`?
    No node is labelled `A`. No node is labelled `B`. No node is labelled `C`.
    On Pr nodes “room” is text, but 7 is a number. Write it in quotes, as in `room = "007"`.
    No Pr node has the attribute `id`.
    "#);
}

#[test]
fn a_misspelt_negative_predicate_is_noticed() {
    let idle = |branch| {
        let (pattern, graph) = pair(&format!("(a:PhD) not exists {{ (a)-{branch} }}"));
        idle_predicate(&pattern, &graph)
    };
    assert_eq!(idle("[:member]->(:Project)"), None);
    assert_eq!(
        idle("[:member]->(:Projet)").unwrap(),
        "The “not exists” at a (“member”) rules nothing out in this data. No node is labelled `Projet`. Did you mean `Project`?"
    );
}

#[test]
fn a_long_chain_falls_too() {
    let edges: String = (0..500).map(|n| format!("(n{n}:A)-[:r]->(n{}:A)\n", n + 1)).collect();
    let source = parse(&format!("pattern P {{ (a:A)-[:r]->(a) }} graph G {{ {edges} }}")).unwrap();
    let cause = no_match(&source.patterns[0], &source.graphs[0].graph).unwrap();
    assert!(cause.starts_with("The last candidate for a falls at the need for an edge “r”"), "{cause}");
}

#[test]
fn only_a_node_at_fault_is_tagged() {
    let tags = |body| {
        let (pattern, graph) = pair(body);
        let tags =
            near_misses(&pattern, &graph).into_iter().map(|(node, tag)| format!("{} {tag}", graph.id(node)));
        tags.collect::<Vec<_>>().join("; ")
    };
    assert_eq!(tags("(a:Pr {age >= 45})-[:supervised]->(b:PhD)"), "di ✗ age ≥ 45; fay ✗ age ≥ 45");
    assert_eq!(tags("(a:Pr)-[:supervised >= 2]->(b:PhD)"), "di ✗ 1 of 2 supervised; fay ✗ no supervised");
    assert_eq!(tags("(b:PhD) exists { (b)-[:member]->(c:Project) }"), "bo ✗ no member; cy ✗ no member");
    assert_eq!(tags("(b:PhD) not exists { (b)-[:published]->(c:Article) }"), "bo ✗ has published");
    assert_eq!(tags("(a:Pr) exists { (a)-[:knows]->(b:Pr) }"), "di ✗ no knows");
}

//! The sentences, marks and pictures that explain a verdict.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use subsume_drawing::evidence::{Evidence, NoEvidence};
use subsume_drawing::highlights::{Highlights, REASON_ROW};
use subsume_drawing::scene::{Scene, Shape};
use subsume_drawing::stage::Room;
use subsume_drawing::wording::{Reason, Run, Wording, captioned_reasons, runs};
use subsume_drawing::{Drawing, Element, text};
use subsume_engine::notation::parse;
use subsume_engine::{Containment, MatchedGraph, Pattern, Report, Semantics, Verdict, check, examples};

use crate::support::{analysed, figure_3, gallery};

struct Case {
    patterns: Vec<Pattern>,
    report: Report,
}

impl Case {
    /// The first pattern against the others. One graph stands in for the counterexample, and two for the twins.
    fn new(text: &str) -> Self {
        let source = parse(text).unwrap();
        let (query, views) = source.patterns.split_first().unwrap();
        let mut report = check(query, views);
        let matched = |index: usize| MatchedGraph::new(source.graphs[index].graph.clone(), query, views);
        match source.graphs.len() {
            1 => report.counterexample = Some(matched(0)),
            2 => report.twins = Some([0, 1].map(matched)),
            _ => {}
        }
        Self { patterns: source.patterns, report }
    }

    fn wording(&self) -> Wording<'_> {
        Wording { query: &self.patterns[0], views: &self.patterns[1..], report: &self.report }
    }

    fn highlights(&self) -> Highlights {
        let sides: Vec<_> =
            self.patterns.iter().map(|pattern| Drawing::from_pattern(pattern).compile().unwrap()).collect();
        Highlights::new(&sides.iter().collect::<Vec<_>>(), &self.report)
    }

    fn evidence(&self) -> Result<Evidence, NoEvidence> {
        Evidence::new(&self.patterns[0], &self.patterns[1..], &self.report, Containment::Strong)
    }

    /// A line for each picture, with its texts.
    fn drawn(&self) -> String {
        scenes(&self.evidence().unwrap())
            .iter()
            .map(|scene| texts(scene).join(" | "))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

fn scenes(evidence: &Evidence) -> Vec<Scene> {
    let stage = evidence.arranged(0, Room::PAGE).stage(evidence, evidence.gist());
    stage.panes.iter().map(|pane| Scene::clone(&pane.scene)).collect()
}

fn texts(scene: &Scene) -> Vec<&str> {
    let shapes = scene.items.iter().flat_map(|item| &item.shapes);
    shapes
        .filter_map(|shape| if let Shape::Text { text, .. } = shape { Some(&**text) } else { None })
        .collect()
}

/// A professor with some students, who have an article each.
fn professor(students: usize) -> String {
    (1..=students).map(|n| format!("(pr1:Pr)-[:s]->(phd{n}:PhD)-[:p]->(article{n}:Article)\n")).collect()
}

#[test]
fn the_reason_follows_the_failure_to_its_cause() {
    let source = parse(examples::PITFALLS).unwrap();
    let [query, view] = ["Inward1", "Inward2"].map(|name| source.pattern(name).unwrap());
    let case = Case::new(&format!(
        "{query} {view} graph G {{ (t:PhD)<-[:supervised]-(p:Pr)-[:supervised]->(s:PhD)-[:member]->(j:Project) }}"
    ));
    assert_snapshot!(case.wording().traditional(), @"In the counterexample Inward1 returns s, but Inward2 does not. To match Inward2’s y, s needs an edge “supervised” from some Pr (x), but its only one, p, does not count. To match x, p needs 2 “supervised” edges to PhD nodes (y), but at most 1 of its 2 can count, and t does not. To match y, t needs an edge “member” to some Project (z), but has none.");
    let tags =
        |side| Vec::from_iter(case.highlights().marks(side, &[]).marks.into_iter().map(|mark| mark.tag));
    assert_eq!(tags(0), ["returns s"]);
    assert_eq!(tags(1), ["✗ s fails", "✗ p fails", "✗ t fails"]);
}

#[test]
fn each_view_with_the_label_has_its_own_failure() {
    let case = Case::new(
        "pattern Q { (a:Pr {age >= 30}) } pattern V { (a:Pr {age < 50}) } pattern W { (:Pr {age > 50}) }
         graph G { (pr1:Pr {age = 50}) }",
    );
    assert_snapshot!(case.wording().traditional(), @"In the counterexample Q returns pr1, but neither V nor W does. To match V’s a, pr1 needs age < 50, but its age is 50. To match W’s unnamed Pr, pr1 needs age > 50, but its age is 50.");
}

#[test]
fn a_forbidden_branch_is_told_with_what_differs() {
    let case = Case::new(
        "pattern Q { (a:Pr) not exists { (a)-[:s]->(b:PhD)-[:p]->(c:Article) } } pattern V { (x:Pr) }
         graph G { (pr1:Pr) } graph H { (pr1:Pr)-[:s]->(phd1:PhD)-[:p]->(article1:Article) }",
    );
    assert_snapshot!(case.wording().strong(), @"Two graphs give V the same result, yet Q returns pr1 only on the first. To match a, pr1 must not have all that is in the “not exists” at a (“s” and “p”), but it does on the second. That takes an edge “s” to some PhD (b), and it has none on the first and 1 on the second.");
}

#[test]
fn in_the_gallery_one_element_of_the_query_is_marked_and_linked_with_the_counterexample() {
    for (name, document) in gallery() {
        let (patterns, report, highlights) = analysed(&document);
        if report.strong() != Verdict::No {
            continue;
        }
        let marks = highlights.marks(0, &[]).marks;
        let tags =
            Vec::from_iter(marks.iter().filter(|mark| mark.rows == [REASON_ROW]).map(|mark| &*mark.tag));
        assert!(
            matches!(tags[..], [tag] if tag == "not in the cache" || report.twins.is_none() && tag.starts_with("returns ")),
            "{name}"
        );
        let scenes = scenes(&Case { patterns, report }.evidence().unwrap());
        assert!(
            scenes.iter().flat_map(|scene| &scene.items).any(|item| item.rows.contains(&REASON_ROW)),
            "{name}"
        );
    }
}

#[test]
fn an_elimination_lights_the_like_branch_and_no_tag_has_a_number() {
    let (_, _, highlights) = analysed(&figure_3());
    let tagged = |side| {
        Vec::from_iter(
            highlights
                .marks(side, &[])
                .marks
                .into_iter()
                .filter(|mark| !mark.tag.is_empty())
                .map(|mark| (mark.element, mark.tag)),
        )
    };
    let edges = |tags: &[&str]| {
        Vec::from_iter(tags.iter().enumerate().map(|(edge, &tag)| (Element::Edge(edge), tag.to_owned())))
    };
    assert_eq!(
        (tagged(0), BTreeSet::from_iter(tagged(1))),
        (edges(&["R⁺", "R⁺", "E⁺"]), BTreeSet::from_iter(edges(&["R⁺", "R⁺", "R⁺", "E⁺"])))
    );
}

#[test]
fn a_reason_keeps_the_conditions_and_all_the_neighbours_that_do_not_count() {
    let case = Case::new(
        "pattern Q { (b:Band) exists { (b)-[:made]->(p:Album {prize = true}) } not exists { (b)-[:made]->(l:Album {live = true}) } }
         pattern V { (b:Band)-[:made]->(p:Album {prize = true}) }",
    );
    assert_snapshot!(case.wording().strong(), @"Two graphs give V the same result, yet Q returns band1 only on the first. To match b, band1 must not have an edge “made” to some Album with live = true, but it has 1 on the second.");
    let case = Case::new(
        "pattern Q { (a:A) exists {(a)-[:r>=3]->(:B {x != 3})-[:s]->(:A)} exists {(a)-[:r>=4]->(:B {x >= 2})} }
         pattern V { (a:A)-[:r>=2]->(:B {x > 1}) }",
    );
    assert_snapshot!(case.wording().strong(), @"Two graphs give V the same result, yet Q returns a1 only on the first. To match a, a1 needs 3 “r” edges to B nodes, but on the second none of its 4 counts; b1 is one of them. To match the unnamed B, b1 needs an edge “s” to some A: it has 1 on the first and none on the second.");
}

#[test]
fn a_case_is_not_told_by_itself_and_further_failures_are_told_plainly() {
    let case = Case::new(
        "pattern Q { (b:Person) } pattern V1 { (b:Person) exists { (b)-[:knows >= 2]->(b) } }
         pattern V2 { (b:Person) not exists { (b)-[:knows >= 2]->(b) } }",
    );
    assert_snapshot!(case.wording().traditional(), @"On every graph, all that Q returns is also returned by V1 or V2. The mapping λ says where: it pairs each node and edge that Q returns with those that keep its matches. By cases, b is in V1’s b if b has 2 “knows” edges to Person nodes and an edge “knows” from some Person with 2 such edges, where those neighbours in turn have what V1 asks of them; in V2’s b if b does not have all of this: 2 “knows” edges to Person nodes and an edge “knows” from some Person with 2 such edges, where those neighbours in turn have what V1 asks of them.");
    let case = Case::new("pattern Q { (p:Pr) } pattern V { (a:Pr)-[:r]->(b:Pr)-[:r]->(c:Pr)-[:r]->(d:Pr) }");
    assert!(
        case.wording()
            .traditional()
            .ends_with("V has 1 more core node labelled Pr, which pr1 does not match either.")
    );
}

#[test]
fn like_nodes_are_drawn_once() {
    let patterns = "pattern Q { (a:Pr) exists { (a)-[:s >= 20]->(b:PhD) } }
                    pattern V { (x:Pr) exists { (x)-[:s >= 3000]->(y:PhD) } }";
    let case = Case::new(&format!("{patterns} graph G {{ {} }}", professor(2400)));
    assert_snapshot!(case.wording().traditional(), @"In the counterexample Q returns pr1, but V does not. To match V’s x, pr1 needs 3,000 “s” edges to PhD nodes (y), but has only 2,400.");
    assert_snapshot!(case.drawn(), @"pr1 | phd1 × 2,400 | article1 × 2,400 | s | p | What V keeps | nothing | ✗");
}

#[test]
fn twins_are_folded_alike_and_told_with_numbers() {
    let patterns = "pattern Q { (a:Pr) exists { (a)-[:s >= 20]->(b:PhD) } } pattern V { (x:Pr) }";
    let case =
        Case::new(&format!("{patterns} graph G {{ {} }} graph H {{ {} }}", professor(20), professor(19)));
    assert_snapshot!(case.wording().strong(), @"Two graphs give V the same result, yet Q returns pr1 only on the first. To match a, pr1 needs 20 “s” edges to PhD nodes (b): it has 20 on the first and 19 on the second.");
    assert_snapshot!(case.drawn(), @"
    pr1 | phd1 × 19 | article1 × 19 | phd20 | article20 | s | s | p | p | What V keeps | Answer has pr1
    pr1 | phd1 × 19 | article1 × 19 | s | p | What V keeps | Answer is empty
    pr1 | The same cache from both
    ");
}

#[test]
fn a_named_node_leads_its_group() {
    let case = Case::new(&format!(
        "pattern Q {{ (a:Pr)-[:s]->(b:PhD)-[:p]->(c:Article) }} pattern V {{ (x:Pr)-[:s]->(y:PhD)-[:p >= 2]->(z:Article) }}
         graph G {{ {} }}",
        professor(9)
    ));
    assert_snapshot!(case.wording().traditional(), @"In the counterexample Q returns phd1, but V does not. To match V’s y, phd1 needs 2 “p” edges to Article nodes (z), but has only 1.");
    assert_snapshot!(case.drawn(), @"pr1 | phd1 × 9 | article1 × 9 | s | p | What V keeps | nothing | ✗");
}

#[test]
fn multiplicities_are_drawn_and_counted() {
    let case = Case::new(
        "pattern Q { (a:Pr) exists { (a)-[:s >= 1000000]->(b:PhD) } } pattern V { (x:Pr) }
         graph G { (pr1:Pr)-[:s * 1000000]->(phd1:PhD) } graph H { (pr1:Pr)-[:s * 999999]->(phd1:PhD) }",
    );
    assert_snapshot!(case.wording().strong(), @"Two graphs give V the same result, yet Q returns pr1 only on the first. To match a, pr1 needs 1,000,000 “s” edges to PhD nodes (b): it has 1,000,000 on the first and 999,999 on the second.");
    assert_snapshot!(case.drawn(), @"
    pr1 | phd1 | s × 1,000,000 | What V keeps | Answer has pr1
    pr1 | phd1 | s × 999,999 | What V keeps | Answer is empty
    pr1 | The same cache from both
    ");
}

#[test]
fn a_long_chain_is_neither_traced_nor_drawn() {
    let chain =
        |nodes: usize| (1..nodes).map(|n| format!("(n{}:A)-[:r]->(n{n}:A)\n", n - 1)).collect::<String>();
    let case = Case::new(&format!(
        "pattern Q {{ (a:A) }} pattern V {{ {} }} graph G {{ {} }}",
        chain(600),
        chain(599)
    ));
    assert!(
        case.wording().traditional().ends_with("but V does not. The graph is too large to trace the cause.")
    );
    assert_eq!(case.evidence(), Err(NoEvidence::LargeCounterexample));
}

#[test]
fn a_drawing_refuses_multiplicities() {
    let error = text::read("graph G {\n  (a:A)-[:r * 3]->(b:B) }").unwrap_err();
    assert_snapshot!(error, @"line 2, column 13: a drawn graph has no multiplicities; write each edge");
}

#[test]
fn rows_name_their_views() {
    let case = Case::new(
        "pattern Q { (a:Pr) not exists { (a)-[:s]->(:PhD) } }
         pattern V { (a:Pr) } pattern W { (a:Pr) exists { (a)-[:s]->(:PhD) } }",
    );
    let highlights = case.highlights();
    let rows = highlights.rows.iter().map(|row| format!("{}: {}\n", highlights.pair(row), row.note));
    assert_snapshot!(rows.collect::<String>(), @"
    a ↦ V’s a: Every match of a is a match of V’s a
    a → (PhD) ↦ W’s a: Drop every match of W’s a: it has this forbidden branch (“s”)
    ");
}

#[test]
fn nothing_under_a_match_speaks_against_it() {
    fn all_hold(reason: &Reason) -> bool {
        reason.holds && reason.because.iter().all(all_hold)
    }
    let source = parse(
        "pattern P { (s:PhD) not exists { (s)-[:p]->(a:Article {year < 2000}) } }
         graph G { (ann:PhD)-[:p]->(new:Article {year = 2020}) }",
    )
    .unwrap();
    let (pattern, graph) = (&source.patterns[0], &source.graphs[0].graph);
    let found = Semantics::Conditional.matches(pattern, graph).unwrap();
    assert!(all_hold(&captioned_reasons(pattern, graph, Semantics::Conditional, &found, 0, &|_| None)[0]));
}

#[test]
fn variables_and_code_are_set_apart_but_labels_are_not() {
    assert_eq!(
        runs("V’s a1, “a1”, ba1 `id` `", &|word| word == "a1"),
        [
            Run::Plain("V’s "),
            Run::Variable("a1"),
            Run::Plain(", “a1”, ba1 "),
            Run::Code("id"),
            Run::Plain(" `")
        ]
    );
}

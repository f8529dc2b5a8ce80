//! The sample graphs that are made from a pair.

use subsume_drawing::overlay::Overlay;
use subsume_drawing::scene::{Ink, Mark};
use subsume_drawing::stage::{Figure, Room, Stage};
use subsume_drawing::wording::{near_misses, no_match};
use subsume_drawing::{Drawing, Element, Subject, specimen};
use subsume_engine::notation::parse;
use subsume_engine::{Graph, Pattern, check, match_pattern};

use crate::support::gallery;

/// Whether it is whole, with its tags, on the Data screen in a window of 1024 by 768.
fn fits(query: &Pattern, drawing: &Drawing) -> bool {
    let graph = drawing.compile_graph().unwrap();
    let mut marks =
        Overlay { matches: match_pattern(query, &graph), ..Overlay::default() }.marks(drawing, query);
    for (node, tag) in near_misses(query, &graph) {
        assert!(tag.chars().count() <= 30);
        marks
            .marks
            .push(Mark { has_halo: false, ..Mark::new(Element::Node(node as usize), Ink::Fault, tag) });
    }
    let figure = Figure::new(drawing.clone().into(), Subject::Data, marks).titled("Sample", "");
    let stage = Stage::new(&[figure], &[], Room::new(754.0, Some(669.0)));
    stage.fits && stage.panes[0].is_whole()
}

fn has_surplus(query: &Pattern, view: &Pattern, graph: &Graph) -> bool {
    let returned = match_pattern(query, graph).nodes.concat();
    match_pattern(view, graph).nodes.concat().iter().any(|node| !returned.contains(node))
}

fn tags(body: &str) -> Option<String> {
    let query: Pattern = format!("pattern Q {{ {body} }}").parse().unwrap();
    let drawing = specimen(&query, &[])?;
    let tags = near_misses(&query, &drawing.compile_graph().unwrap());
    Some(tags.into_iter().map(|tag| tag.1).collect::<Vec<_>>().join(" "))
}

#[test]
fn the_papers_pairs_match_and_fit() {
    for (name, document) in gallery() {
        let patterns: Vec<Pattern> =
            document.compared().into_iter().filter_map(|index| document.patterns[index].pattern()).collect();
        let (query, views) = (&patterns[0], &patterns[1..]);
        let drawing = specimen(query, views).unwrap();
        assert_eq!(drawing.name, "Sample");
        assert!(fits(query, &drawing), "{name}");
        if name.starts_with("Figure") {
            assert_eq!(no_match(query, &drawing.compile_graph().unwrap()), None, "{name}");
        }
    }
}

#[test]
fn each_condition_count_and_predicate_has_its_near_miss() {
    let all = "(a:Pr {age >= 45})-[:supervised >= 2]->(b:PhD) exists { (b)-[:member]->(c:Project) }
               not exists { (b)-[:published]->(d:Article) }";
    assert_eq!(tags(all).unwrap(), "✗ age ≥ 45 ✗ 1 of 2 supervised ✗ no member ✗ has published");
    let inner = "(b:PhD) exists { (b)-[:published >= 2]->(d:Article {year > 2015}) }";
    assert_eq!(tags(inner).unwrap(), "✗ Article: year > 2015 ✗ 1 of 2 published");
    assert_eq!(tags("(a:A {x < 1, x > 2})").unwrap(), "✗ x < 1 ✗ x > 2");
    assert_eq!(tags("(a:A)-[:r >= 70]->(b:B)").unwrap(), "");
    assert_eq!(tags("(a:A)-[:r >= 1000]->(b:B)"), None);
}

/// The queries of the corpus whose specimens are too large for their pane.
const OVERFLOWING: &str = "\
    Q14 Q18 Q22 Q25 Q40 Q45 Q48 Q58 Q66 Q68 Q72 Q79 Q81 Q82 Q87 Q96 Q108 Q114 Q119 Q123 Q128 Q138 Q141 \
    Q164 Q178 Q183 Q193 Q196 Q210 Q230 Q231 Q250 Q253 Q255 Q256 Q269 Q272 Q291 Q306 Q308 Q315 Q328 Q331 \
    Q334 Q354 Q366 Q382 Q385 Q398 Q411 Q415 Q424 Q434 Q453 Q460 Q473 Q474";
/// The predicates, by query and number, that could have a near miss and have no tagged one.
const LACKING: &str = "\
    Q21.1 Q21.2 Q22.4 Q38.1 Q43.1 Q46.2 Q51.2 Q54.1 Q54.2 Q54.3 Q56.3 Q56.4 Q60.1 Q69.2 Q78.3 Q111.1 \
    Q111.2 Q113.1 Q114.1 Q117.2 Q119.4 Q140.1 Q145.1 Q161.1 Q172.1 Q174.3 Q174.4 Q190.1 Q202.2 Q206.2 \
    Q216.2 Q218.2 Q252.1 Q254.1 Q254.2 Q254.3 Q257.3 Q270.1 Q282.2 Q286.2 Q302.1 Q302.3 Q307.1 Q308.3 \
    Q341.2 Q347.1 Q347.3 Q370.1 Q375.1 Q420.2 Q453.4 Q454.1 Q454.2 Q458.2 Q463.4 Q466.2 Q470.2 Q470.3 \
    Q475.2 Q478.1 Q478.2";

#[test]
fn generated_pairs_get_their_parts() {
    let patterns = parse(include_str!("../../../engine/cases/corpus.cgp")).unwrap().patterns;
    let empty: [Pattern; 1] = ["pattern E { (a:Z) }".parse().unwrap()];
    let (mut overflowing, mut lacking) = (Vec::new(), Vec::new());
    for pair in patterns.chunks(2) {
        let (query, view) = (&pair[0], &pair[1]);
        let drawing = specimen(query, &pair[1..]).unwrap_or_default();
        let graph = drawing.compile_graph().unwrap();
        let is_match = !match_pattern(query, &graph).is_empty();
        assert_eq!(is_match, no_match(query, &graph).is_none());
        assert_eq!(match_pattern(view, &graph).is_empty(), no_match(view, &graph).is_some());
        assert!(is_match || check(query, &empty).counterexample.is_none(), "{query}");
        if !has_surplus(query, view, &graph) {
            let found = check(view, &pair[..1]).counterexample;
            assert!(found.is_none_or(|found| !has_surplus(query, view, &found.graph)), "{query}{view}");
        }
        let tagged = near_misses(query, &graph);
        for (index, predicate) in query.numbered_predicates() {
            let mut others: Vec<_> =
                query.predicates().iter().map(|one| (one.sign(), one.body().clone())).collect();
            others.remove(index.0);
            let forgiving = Pattern::new("F", query.core().clone(), others).unwrap();
            let misses = |graph: &Graph| {
                let returned = match_pattern(query, graph).nodes.concat();
                let mut nodes = match_pattern(&forgiving, graph).nodes.swap_remove(predicate.focus().0);
                nodes.retain(|node| !returned.contains(node));
                nodes
            };
            let is_shown = misses(&graph).iter().any(|&node| tagged.iter().any(|tag| tag.0 == node));
            let exists = || {
                check(&forgiving, &pair[..1])
                    .counterexample
                    .is_some_and(|found| !misses(&found.graph).is_empty())
            };
            if !is_shown && exists() {
                lacking.push(format!("{}.{}", query.name(), index.0 + 1));
            }
        }
        assert!(graph.node_count() <= 50);
        if !fits(query, &drawing) {
            overflowing.push(query.name());
        }
    }
    assert_eq!(overflowing.join(" "), OVERFLOWING);
    assert_eq!(lacking.join(" "), LACKING);
}

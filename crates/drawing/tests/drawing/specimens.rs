//! The sample graphs that are made from a pair.

use subsume_drawing::overlay::Overlay;
use subsume_drawing::scene::{Ink, Mark, Scene};
use subsume_drawing::wording::{near_misses, no_match};
use subsume_drawing::{Drawing, Element, Subject, specimen};
use subsume_engine::notation::parse;
use subsume_engine::{Graph, Pattern, check, match_pattern};

use crate::support::gallery;

fn scene(query: &Pattern, drawing: &Drawing) -> Scene {
    let graph = drawing.compile_graph().unwrap();
    let mut marks =
        Overlay { matches: match_pattern(query, &graph), ..Overlay::default() }.marks(drawing, query);
    for (node, tag) in near_misses(query, &graph) {
        assert!(tag.chars().count() <= 30);
        marks
            .marks
            .push(Mark { has_halo: false, ..Mark::new(Element::Node(node as usize), Ink::Fault, tag) });
    }
    Scene::new(drawing, Subject::Data, &marks)
}

fn fits(query: &Pattern, drawing: &Drawing) -> bool {
    let half = scene(query, drawing).bounds.half;
    half.x <= 300.0 && half.y <= 390.0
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

#[test]
fn generated_pairs_get_their_parts() {
    let patterns = parse(include_str!("../../../engine/cases/corpus.cgp")).unwrap().patterns;
    let empty: [Pattern; 1] = ["pattern E { (a:Z) }".parse().unwrap()];
    let (mut small, mut fitting, mut possible, mut shown) = (0, 0, 0, 0);
    for pair in patterns.chunks(2).step_by(24) {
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
            shown += usize::from(is_shown);
            possible += usize::from(is_shown || exists());
        }
        assert!(graph.node_count() <= 50);
        if query.nodes().count() - query.predicates().len() <= 5 {
            small += 1;
            fitting += usize::from(fits(query, &drawing));
        }
    }
    assert!(shown * 100 >= possible * 90, "{shown} of {possible} predicates have their near miss");
    assert!(fitting * 100 >= small * 90, "{fitting} of {small} fit");
}

//! The other semantics, explanations of matches, and sampled data.

use std::collections::BTreeSet;

use fastrand::Rng;
use subsume_engine::{
    Check, Graph, NodeIndex, Pattern, Plan, Semantics, View, Why, examples, match_pattern, notation::parse,
    sample_graph, why,
};

use crate::support::{generate, pattern};

fn graph(body: &str) -> Graph {
    parse(&format!("graph G {{ {body} }}")).unwrap().graphs.remove(0).graph
}

#[test]
fn the_four_semantics_differ() {
    let fork = pattern("(b:B)<-[:r]-(a:A)-[:r]->(c:B)");
    let data = graph("(a1:A)-[:r]->(b1:B), (a1)-[:r]->(b2:B), (a2:A)-[:r]->(b3:B), (b4:B)");
    let sizes = |semantics: Semantics| {
        semantics.matches(&fork, &data).unwrap().matches.nodes.iter().map(Vec::len).collect::<Vec<_>>()
    };
    assert_eq!(sizes(Semantics::Isomorphism), [1, 2, 2]);
    assert_eq!(sizes(Semantics::DualSimulation), [2, 3, 3]);
    assert_eq!(sizes(Semantics::Conditional), [2, 3, 3]);
    assert_eq!(sizes(Semantics::GraphSimulation), [2, 4, 4]);
    assert!(
        Semantics::GraphSimulation.matches(&pattern("(a:A)-[:s]->(b:B)"), &data).unwrap().matches.is_empty()
    );
    assert_eq!(Semantics::DualSimulation.matches(&pattern("(a:A)-[:r >= 2]->(b:B)"), &data), None);
}

/// The pairs of all injective maps that keep labels, conditions and edges, by trying every map.
fn embedded(pattern: &Pattern, graph: &Graph) -> BTreeSet<(usize, NodeIndex)> {
    let (core, count) = (pattern.core(), graph.node_count() as u32);
    let edges: BTreeSet<_> = graph.edges().collect();
    let maps = (0..count.pow(core.nodes().len() as u32))
        .map(|code| (0..core.nodes().len() as u32).map(|u| code / count.pow(u) % count).collect::<Vec<_>>());
    let is_embedding = |map: &Vec<u32>| {
        map.iter().collect::<BTreeSet<_>>().len() == map.len()
            && core
                .edges()
                .iter()
                .all(|edge| edges.contains(&(map[edge.from.0], &edge.label, map[edge.to.0])))
            && core.nodes().iter().zip(map).all(|(node, &v)| {
                graph.labels(v).any(|label| label == node.label)
                    && node.conditions.iter().all(|c| c.holds(graph.attribute(v, &c.attribute)))
            })
    };
    maps.filter(is_embedding).flat_map(|map| map.into_iter().enumerate()).collect()
}

#[test]
fn isomorphism_agrees_with_trying_every_map() {
    let mut matched = 0;
    for seed in 0..1500 {
        let view = generate::pair(seed).1.remove(0);
        let graph = generate::graph(&mut Rng::with_seed(seed));
        if let Some(found) =
            Semantics::Isomorphism.matches(&view, &graph).filter(|_| view.core().nodes().len() <= 4)
        {
            let pairs =
                found.matches.nodes.iter().enumerate().flat_map(|(u, set)| set.iter().map(move |&v| (u, v)));
            assert!(found.is_complete && pairs.eq(embedded(&view, &graph)), "seed {seed}");
            matched += usize::from(!found.matches.is_empty());
        }
    }
    assert!(matched > 100);
}

#[test]
fn isomorphism_says_when_it_stops_early() {
    let leaves =
        |count: usize| (0..count).map(|leaf| format!("(a:A)-[:r]->(b{leaf}:B)\n")).collect::<String>();
    assert!(!Semantics::Isomorphism.matches(&pattern(&leaves(13)), &graph(&leaves(12))).unwrap().is_complete);
}

#[test]
fn an_explanation_agrees_with_the_matcher_and_names_a_real_failure() {
    fn assert_sound(why: &Why, pattern: &Pattern) {
        assert!(why.holds || !why.checks.is_empty());
        for check in &why.checks {
            match check {
                Check::Neighbours { edge, direction, found, misses, .. } => {
                    let needed = if *direction == subsume_engine::Direction::Out {
                        pattern.edge(*edge).count
                    } else {
                        1
                    };
                    assert_eq!(*found >= needed as usize, why.holds);
                    assert!(misses.iter().all(|miss| !miss.holds));
                    misses.iter().for_each(|miss| assert_sound(miss, pattern));
                }
                Check::Predicate(_, inner) => assert_sound(inner, pattern),
                Check::Condition(_) => {}
            }
        }
    }
    let mut explained = [0; 2];
    for seed in 0..500 {
        let (pattern, _) = generate::pair(seed);
        let graph = generate::graph(&mut Rng::with_seed(seed));
        let matches = match_pattern(&pattern, &graph);
        for why in graph.nodes().flat_map(|node| why(&pattern, &graph, Semantics::Conditional, node)) {
            assert_eq!(why.holds, matches[why.node.1].contains(&why.data), "seed {seed}");
            assert_sound(&why, &pattern);
            explained[usize::from(why.holds)] += 1;
        }
    }
    assert!(explained.iter().all(|&count| count > 200), "only {explained:?} misses and matches");
}

#[test]
fn an_approximate_plan_narrows_step_by_step_and_loses_no_match() {
    let mut with_surplus = 0;
    for seed in 0..1500 {
        let (query, views) = generate::pair(seed);
        let Some(plan) = Plan::approximate(&query, &views) else { continue };
        let rng = &mut Rng::with_seed(seed);
        for graph in (0..10).map(|_| generate::graph(rng)) {
            let (view, direct) = (View::new(&views, &graph), match_pattern(&query, &graph));
            let (extracted, mut results) = (
                plan.extract(&view),
                Vec::from_iter(plan.on_cache(&view).siftings.into_iter().map(|own| own.left)),
            );
            assert!(results.last().is_none_or(|last| *last == extracted.nodes), "seed {seed}");
            assert!(
                plan.on_data(&graph).siftings.last().is_none_or(|last| last.left == direct.nodes),
                "seed {seed}"
            );
            with_surplus += usize::from(extracted != direct);
            results.extend([extracted.nodes, direct.nodes]);
            for pair in results.windows(2) {
                assert!(
                    pair[1]
                        .iter()
                        .zip(&pair[0])
                        .all(|(later, earlier)| later.iter().all(|node| earlier.contains(node))),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(with_surplus > 50);
}

#[test]
fn a_sample_has_the_size_asked_for_and_matches_in_part() {
    let patterns = parse(examples::FIGURE_1).unwrap().patterns;
    let graph = sample_graph(&patterns, 4001, 7);
    assert_eq!(graph.node_count(), 4001);
    assert_eq!(graph.nodes().map(|node| graph.id(node)).collect::<BTreeSet<_>>().len(), 4001);
    assert_eq!(graph, sample_graph(&patterns, 4001, 7));
    assert!(patterns.iter().all(|pattern| (1..900).contains(&match_pattern(pattern, &graph).nodes[0].len())));
}

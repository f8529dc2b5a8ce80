//! Repairs, minimising, and containment among many patterns.

use std::slice::from_ref;

use fastrand::Rng;
use subsume_engine::{
    EdgeId, Pattern, Plan, PredicateId,
    advice::{Mend, containment_order, minimise, repairs, smallest_views},
    examples,
    notation::parse,
    prove_exactly,
};

use crate::support::{generate, pattern, reference, shown};

#[test]
fn c5_needs_c1_and_c4_together() {
    let patterns = parse(examples::FIGURE_1).unwrap().patterns;
    assert_eq!(smallest_views(&patterns[4], &patterns[..4]), Some(vec![0, 3]));
    assert_eq!(smallest_views(&patterns[4], &patterns[..3]), None);
}

#[test]
fn the_order_leaves_out_what_follows_by_a_chain() {
    let arrows = |patterns: &[Pattern]| -> Vec<_> {
        containment_order(patterns)
            .iter()
            .map(|arrow| (arrow.query, arrow.view, arrow.is_strong, arrow.is_equivalence))
            .collect()
    };
    let figure = parse(examples::FIGURE_1).unwrap().patterns;
    assert_eq!(
        arrows(&figure),
        [(0, 1, false, false), (2, 3, true, false), (4, 0, false, false), (4, 2, false, false)]
    );
    let twins = ["(a:A {x >= 1, x <= 1})", "(b:A {x = 1})"].map(pattern);
    assert_eq!(arrows(&twins), [(0, 1, true, true), (1, 0, true, true)]);
}

#[test]
fn repairs_return_predicate_edges_and_relax_counts() {
    let figure = parse(examples::FIGURE_1).unwrap().patterns;
    let first = repairs(&figure[0], &figure[1..2]).remove(0);
    assert_eq!(first.mends, [Mend::Return(PredicateId(0))]);
    assert!(first.pattern.predicates().is_empty() && first.pattern.core().edges().len() == 2);

    let query = pattern(
        "(a:A) exists { (a)-[:r]->(b:B)-[:s >= 2]->(c:C) } not exists { (a)-[:r]->(d:B {x = 1})-[:s]->(e:C) }",
    );
    let view = pattern("(a:A)-[:r]->(b:B)-[:s >= 2]->(c:C)");
    assert_eq!(repairs(&query, &[view])[0].mends, [Mend::Relax { edge: EdgeId(1), count: 1 }]);
    assert_eq!(repairs(&figure[2], &figure[3..4]), []);
}

#[test]
fn every_pair_that_is_only_traditional_gets_repairs_that_work() {
    let mut repaired = 0;
    for seed in 0..700 {
        let (query, views) = generate::pair(seed);
        if prove_exactly(&query, &views).is_some_and(|proof| !proof.is_strong()) {
            let offered = repairs(&query, &views);
            assert!(!offered.is_empty(), "{}", shown(&query, &views));
            for repair in offered {
                let mut views = views.clone();
                views[repair.view] = repair.pattern;
                assert!(Plan::new(&query, &views).is_some(), "{}", shown(&query, &views));
            }
            repaired += 1;
        }
    }
    assert!(repaired > 30);
}

#[test]
fn minimising_removes_what_is_implied() {
    let padded = "(a:A {x > 1, x > 2})-[:r]->(b:B)-[:s]->(c:C), (a)-[:r]->(d:B)-[:s]->(e:C)
                  exists { (a)-[:r]->(f:B) } not exists { (b)-[:t]->(g:C) } not exists { (d)-[:t]->(h:C) }";
    assert_eq!(
        minimise(&pattern(padded)),
        pattern("(a:A {x > 2})-[:r]->(b:B)-[:s]->(c:C) not exists { (b)-[:t]->(g:C) }")
    );
    for pattern in parse(examples::FIGURE_3).unwrap().patterns {
        assert_eq!(minimise(&pattern), pattern);
    }
}

#[test]
fn a_minimised_pattern_returns_the_same() {
    let mut shrunk = 0;
    for seed in 0..400 {
        let (pattern, _) = generate::pair(seed);
        let small = minimise(&pattern);
        if small != pattern {
            shrunk += 1;
            let rng = &mut Rng::with_seed(seed);
            for graph in (0..10).map(|_| generate::graph(rng)) {
                let [before, after] = [&pattern, &small].map(|pattern| reference::matches(pattern, &graph));
                for (node, matches) in small.core().nodes().iter().zip(&after.nodes) {
                    assert_eq!(
                        matches,
                        &before[pattern.core().find(&node.variable).unwrap()],
                        "{pattern}{small}"
                    );
                }
                let refutes = |a, b| reference::refutes_traditional(a, from_ref(b), &graph);
                assert!(!refutes(&pattern, &small) && !refutes(&small, &pattern), "{pattern}{small}");
            }
        }
    }
    assert!(shrunk > 30);
}

//! Seeded properties over generated pairs and graphs. `SUBSUME_PAIRS` sets how many pairs.

use fastrand::Rng;
use subsume_engine::{
    Budget, Lambda, Plan, Proof, SetProof, View, check, match_pattern, never_matches, notation, prove,
    prove_as_sets, prove_at_once, prove_strong, prove_traditional,
};

use crate::support::{confirm, generate, reference, shown};

fn seeds(default: u64) -> std::ops::Range<u64> {
    let count = std::env::var("SUBSUME_PAIRS").map_or(default, |count| count.parse().unwrap());
    assert!(count >= 100, "SUBSUME_PAIRS must be at least 100, for enough pairs of each kind");
    0..count
}

/// A floor that was set for the `default` number of pairs, in proportion to the number tried.
fn scaled(floor: u64, default: u64) -> usize {
    (floor * seeds(default).end / default) as usize
}

#[test]
fn the_matcher_agrees_with_the_definition() {
    let mut matched = 0;
    for seed in seeds(2000) {
        let (pattern, _) = generate::pair(seed);
        let graph = generate::graph(&mut Rng::with_seed(!seed));
        let result = match_pattern(&pattern, &graph);
        assert_eq!(result, reference::matches(&pattern, &graph), "seed {seed}");
        assert!(never_matches(&pattern).is_none() || result.is_empty(), "seed {seed}");
        matched += usize::from(!result.is_empty());
    }
    assert!(matched > scaled(300, 2000), "only {matched} graphs matched");
}

#[test]
fn sets_give_the_same_proof_as_lists() {
    let mut proved = 0;
    for seed in seeds(2000) {
        let (query, views) = generate::pair(seed);
        let listed = prove_traditional(&query, &views, &Budget::default()).ok().map(prove_strong);
        let sets = prove_as_sets(&query, &views);
        if let (Some(sets), Some(listed)) = (&sets, &listed) {
            let Lambda { nodes, edges } = &listed.lambda;
            assert!(
                (0..=nodes.len()).map(|node| sets.partners(node)).eq(nodes.iter().cloned().chain([vec![]]))
            );
            assert!(
                (0..=edges.len()).map(|edge| sets.images(edge)).eq(edges.iter().cloned().chain([vec![]]))
            );
            assert_eq!(sets.is_strong(), listed.is_strong(), "seed {seed}");
            proved += 1;
        }
        assert_eq!(sets.map(SetProof::listed), listed, "seed {seed}");
    }
    assert!(proved > scaled(300, 2000), "only {proved} pairs were proved");
}

#[test]
fn no_yes_is_refuted_and_extraction_equals_direct_matching() {
    let (mut contained, mut extracted) = (0, 0);
    for seed in seeds(2000) {
        let (query, views) = generate::pair(seed);
        let Some(proof) = prove(&query, &views) else { continue };
        let plan = Plan::new(&query, &views);
        let rng = &mut Rng::with_seed(!seed);
        for round in 0..40 {
            let graph = generate::graph(rng);
            let context =
                || format!("seed {seed}\n{}{}", shown(&query, &views), notation::print_graph("G", &graph));
            let matcher = if round < 2 { reference::matches } else { match_pattern };
            let direct = matcher(&query, &graph);
            if let Some(plan) = &plan {
                assert_eq!(plan.extract(&View::new(&views, &graph)), direct, "{}", context());
                extracted += usize::from(!direct.is_empty());
            }
            if direct.is_empty() {
                continue;
            }
            contained += 1;
            let results: Vec<_> = views.iter().map(|view| matcher(view, &graph)).collect();
            for (matches, partners) in direct.nodes.iter().zip(&proof.lambda.nodes) {
                let within = |over: &subsume_engine::ViewNode| {
                    matches.iter().all(|node| results[over.view.0][over.node].contains(node))
                };
                assert!(!partners.is_empty() && partners.iter().all(within), "{}", context());
            }
            for (matches, images) in direct.edges.iter().zip(&proof.lambda.edges) {
                let within = |over: &subsume_engine::ViewEdge| {
                    matches.iter().all(|edge| results[over.view.0][over.edge].contains(edge))
                };
                assert!(!images.is_empty() && images.iter().all(within), "{}", context());
            }
        }
    }
    assert!(
        contained > scaled(5000, 2000) && extracted > scaled(2000, 2000),
        "only {contained} and {extracted} graphs matched"
    );
}

#[test]
fn every_no_is_confirmed_by_the_definition_and_is_the_same_each_time() {
    let mut refuted = 0;
    for seed in seeds(300) {
        let (query, views) = generate::pair(seed);
        let report = check(&query, &views);
        confirm(&query, &views, &report);
        refuted += usize::from(report.counterexample.is_some() || report.twins.is_some());
        assert!(seed % 8 != 0 || report == check(&query, &views), "seed {seed}");
    }
    assert!(refuted > scaled(100, 300), "only {refuted} pairs were refuted");
}

#[test]
fn a_report_that_is_given_at_once_is_the_full_report() {
    let mut given = 0;
    for seed in seeds(2000) {
        let (query, views) = generate::pair(seed);
        if let Some(mut report) = prove_at_once(&query, &views)
            && report.add_printed_at_once(&query, &views)
        {
            assert_eq!(report, check(&query, &views), "seed {seed}");
            given += 1;
        }
    }
    assert!(given > scaled(200, 2000), "only {given} reports were given at once");
}

#[test]
fn a_pattern_is_strongly_contained_in_a_renamed_reordered_copy() {
    for seed in seeds(1500) {
        let (query, views) = generate::pair(seed);
        for pattern in views.iter().chain([&query]) {
            let copy = generate::disguised(pattern, &mut Rng::with_seed(seed));
            assert!(Plan::new(pattern, &[copy]).is_some(), "seed {seed}\n{pattern}");
        }
    }
}

#[test]
fn what_is_proved_does_not_depend_on_the_order_of_drawing() {
    for seed in seeds(3000) {
        let (query, views) = generate::pair(seed);
        let rng = &mut Rng::with_seed(seed);
        let other_views: Vec<_> = views.iter().rev().map(|view| generate::disguised(view, rng)).collect();
        let proofs = [prove(&query, &views), prove(&generate::disguised(&query, rng), &other_views)];
        let [first, second] = proofs.map(|proof| proof.as_ref().map(Proof::is_strong));
        assert_eq!(first, second, "seed {seed}\n{}", shown(&query, &views));
    }
}

#[test]
fn printing_then_parsing_changes_nothing() {
    for seed in seeds(1000) {
        let (query, views) = generate::pair(seed);
        let graph = generate::graph(&mut Rng::with_seed(seed));
        let source = notation::parse(&(shown(&query, &views) + &notation::print_graph("G", &graph))).unwrap();
        assert_eq!(source.patterns, [vec![query], views].concat(), "seed {seed}");
        assert_eq!(source.graphs[0].graph, graph, "seed {seed}");
    }
}

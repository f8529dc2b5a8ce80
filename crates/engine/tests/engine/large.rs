//! Inputs that are large enough to take the engine's other paths, and those at its limits.

use std::slice::from_ref;

use fastrand::Rng;
use subsume_engine::{NodeId, Verdict, check, limits, match_pattern, notation::parse, prove, prove_at_once};

use crate::support::{pattern, reference};

/// A chain and some further edges, written in a random order, so that sweeps settle it slowly.
fn tangle(rng: &mut Rng, nodes: usize, further: usize, labels: usize) -> String {
    let mut edges: Vec<_> = (1..nodes).map(|node| (node - 1, node)).collect();
    edges.extend((0..further).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
    rng.shuffle(&mut edges);
    let node = |index: usize| format!("(n{index}:L{})", index % labels);
    let edge = |(index, &(from, to))| {
        format!("{}-[:r{}]->{}\n", node(from), usize::from(labels > 1 && index % 9 == 0), node(to))
    };
    edges.iter().enumerate().map(edge).collect()
}

/// Without counts and conditions, λ is the views' match on the query, read as a graph.
#[test]
fn the_matcher_and_lambda_agree_with_the_definition_on_long_tangles() {
    let (mut matched, mut proved) = (0, 0);
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let [nodes, own, theirs, labels] = [66..140, 0..12, 0..2, 1..3].map(|range| rng.usize(range));
        let text = tangle(rng, nodes, own, labels);
        let query = pattern(&text);
        let view = if seed % 4 == 0 {
            query.clone()
        } else {
            pattern(&tangle(rng, 2 + seed as usize, theirs, labels))
        };
        let graph = parse(&format!("graph G {{ {text} }}")).unwrap().graphs.remove(0).graph;
        let expected = reference::matches(&view, &graph);
        assert_eq!(match_pattern(&view, &graph), expected, "seed {seed}");
        matched += usize::from(!expected.is_empty());

        let in_graph = |node: NodeId| {
            graph.nodes().find(|&other| graph.id(other) == query.core()[node].variable).unwrap()
        };
        let partners = |node| {
            (0..expected.nodes.len()).filter(|&over| expected.nodes[over].contains(&in_graph(node))).collect()
        };
        let partners: Vec<Vec<_>> = query.core().node_ids().map(partners).collect();
        let images = query.core().edges().iter().map(|edge| {
            let ends = (in_graph(edge.from), in_graph(edge.to));
            let is_image = |&over: &usize| {
                view.core().edges()[over].label == edge.label && expected.edges[over].contains(&ends)
            };
            (0..expected.edges.len()).filter(is_image).collect()
        });
        let images: Vec<Vec<_>> = images.collect();
        let lambda = prove(&query, from_ref(&view)).map(|proof| {
            let nodes =
                proof.lambda.nodes.iter().map(|over| over.iter().map(|over| over.node.0).collect()).collect();
            (
                nodes,
                proof.lambda.edges.iter().map(|over| over.iter().map(|over| over.edge.0).collect()).collect(),
            )
        });
        proved += usize::from(lambda.is_some());
        let is_total = partners.iter().chain(&images).all(|over| !over.is_empty());
        assert_eq!(lambda, is_total.then_some((partners, images)), "seed {seed}");
    }
    assert!(matched > 20 && proved > 15, "only {matched} matched and {proved} were proved");
}

#[test]
fn a_proof_counts_the_pairs_that_it_does_not_list() {
    // On a cycle with chords, everything is a partner of everything.
    let edges =
        (0..2500).map(|edge| format!("(n{}:A)-[:r]->(n{}:A)", edge % 500, (edge + 1 + edge / 500) % 500));
    let ring = pattern(&edges.collect::<String>());
    let mut proof = prove(&ring, from_ref(&ring)).unwrap();
    assert!(proof.lambda.edges.iter().all(|images| images.len() == limits::LISTED_PAIRS / 2500));
    assert_eq!(proof.unlisted, 2500 * 2500 - limits::LISTED_PAIRS);
    assert!(
        !prove_at_once(&ring, from_ref(&ring))
            .is_some_and(|mut report| report.add_printed_at_once(&ring, from_ref(&ring)))
    );

    proof.abridge(600);
    let kept: Vec<_> =
        proof.lambda.nodes.iter().map(Vec::len).chain(proof.lambda.edges.iter().map(Vec::len)).collect();
    assert_eq!(kept, [vec![500, 100], vec![1; 2998]].concat());
    assert_eq!(proof.unlisted + kept.iter().sum::<usize>(), 500 * 500 + 2500 * 2500);
}

#[test]
fn hundreds_of_negative_predicates_are_eliminated_or_refined() {
    let blocks: String = (0..500).map(|k| format!("not exists {{ (c)-[:r]->(:A {{k = {k}}}) }}")).collect();
    let query = pattern(&format!("(c:A)-[:r]->(d:A) {blocks}"));
    for (view, counts) in [(query.clone(), (500, 0)), (pattern("(c:A)-[:r]->(d:A)"), (0, 500))] {
        let report = check(&query, from_ref(&view));
        assert_eq!((report.strong(), report.printed.is_some()), (Verdict::Yes, true));
        let relations = report.proof.unwrap().relations;
        assert_eq!((relations.e_minus.len(), relations.r_minus.len()), counts);
    }
}

#[test]
fn children_that_will_fall_do_not_use_up_the_search_for_a_sum() {
    let doomed: String = (0..110).map(|n| format!("(a)-[:r]->(j{n}:B {{x > 0}})-[:s]->(k:C)")).collect();
    let query = pattern(&format!(
        "{doomed} (a:A)-[:r]->(:B {{x = 1}})-[:s]->(c:C)-[:t]->(d:D) (a)-[:r]->(:B {{x = 2}})-[:s]->(c)"
    ));
    let views =
        ["(b:B)-[:s]->(c:C)-[:t]->(d:D) (a:A)-[:r >= 2]->(b)", "(a:A)-[:r]->(b:B)-[:s]->(c:C)"].map(pattern);
    assert!(prove(&query, &views).is_some());
}

#[test]
fn a_count_of_a_million_builds_no_counterexample_of_that_size() {
    let [fewer, more] = [999_999, 1_000_000].map(|count| pattern(&format!("(a:A)-[:r >= {count}]->(b:B)")));
    assert_eq!(check(&more, from_ref(&fewer)).strong(), Verdict::Yes);
    assert_eq!(check(&fewer, from_ref(&more)).counterexample.unwrap().graph.node_count(), 2);
    let counterexample = check(&pattern("(a:A)-[:r]->(b:B)"), &[more]).counterexample.unwrap();
    assert_eq!(counterexample.graph.node_count(), 2);
}

#[test]
fn a_huge_pattern_is_refused_before_its_end_is_read() {
    let error = parse(&format!("pattern P {{ {} ?", "(a:A)-[:r]->(b:B)\n".repeat(60_000))).unwrap_err();
    assert_eq!((error.line, error.message.contains("10000 edges")), (50_001, true));
}

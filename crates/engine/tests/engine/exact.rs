//! The exact search: the hard cases, and what it says of classroom pairs, against the definition.

use fastrand::Rng;
use subsume_engine::{
    EdgeId, Graph, GraphBuilder, Matches, NodeId, Pairing, Pattern, Plan, Proof, Property, Report, Unsettled,
    Verdict, View, advice, check, equivalent, match_pattern, notation,
};

use crate::support::{confirm, generate, pattern, reference, shown};

fn hard(stem: &str) -> Vec<Pattern> {
    let source = notation::parse(include_str!("../../cases/hard.cgp")).unwrap();
    (1..=3).filter_map(|number| source.pattern(&format!("{stem}{number}")).cloned()).collect()
}

fn report(patterns: &[Pattern]) -> Report {
    check(&patterns[0], &patterns[1..])
}

#[test]
fn the_hard_cases_are_settled_but_for_the_one_that_holds_on_finite_graphs_alone() {
    let rows: Vec<Vec<&str>> =
        include_str!("../../cases/hard.tsv").lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 17);
    for row in rows {
        let patterns = hard(row[0].trim_end_matches('1'));
        let (query, views, report) = (&patterns[0], &patterns[1..], report(&patterns));
        let traditional = if row[0] == "FiniteOnly1" { "unknown" } else { row[2] };
        assert_eq!(
            [report.traditional().to_string(), report.strong().to_string()],
            [traditional, row[3]],
            "{}",
            row[0]
        );
        assert_eq!(Plan::new(query, views).is_some(), row[3] == "yes", "{}", row[0]);
        assert_eq!(report.unsettled.is_some(), traditional == "unknown", "{}", row[0]);
        if report.twins.iter().flatten().all(|twin| twin.graph.node_count() < 100) {
            confirm(query, views, &report);
        }
    }
}

#[test]
fn a_counterexample_is_plain_up_to_5000_nodes_and_has_multiplicities_beyond() {
    for (count, nodes) in [(20, 21), (4_999, 5_000), (5_000, 2), (999_999, 2)] {
        let [query, view] =
            [count, count + 1].map(|count| pattern(&format!("(a:Pr)-[:supervised >= {count}]->(b:PhD)")));
        let graph = check(&query, &[view]).counterexample.unwrap().graph;
        let children: u32 = graph.edges().map(|(from, label, to)| graph.times(from, label, to)).sum();
        assert_eq!((graph.node_count(), children), (nodes, count));
        assert_eq!(notation::parse(&notation::print_graph("G", &graph)).unwrap().graphs[0].graph, graph);
    }
}

#[test]
fn twins_for_two_counts_have_one_professor_each() {
    let [query, view] =
        [30, 20].map(|count| pattern(&format!("(a:Pr) exists {{ (a)-[:supervised >= {count}]->(b:PhD) }}")));
    assert_eq!(check(&query, &[view]).twins.unwrap().map(|twin| twin.graph.node_count()), [31, 21]);
}

/// Written out, the formulas of a long chain would fill the memory.
#[test]
fn a_long_proof_is_not_written_out() {
    let chain: String = (1..40).map(|node| format!("-[:r]->(n{node}:A)")).collect();
    let patterns = ["", "exists { (a)-[:s]->(z:B) }", "not exists { (a)-[:s]->(z:B) }"]
        .map(|split| pattern(&format!("(a:A){chain} {split}")));
    let argument = report(&patterns).proof.unwrap().argument.unwrap();
    assert!(argument.unlisted > 0 && argument.inferences.len() <= 40);
    assert!(argument.cases.iter().flat_map(|case| &case.when).all(|part| part.1.size() <= 40));
}

#[test]
fn a_graph_with_multiplicities_matches_as_the_plain_graph_that_it_stands_for() {
    const COPIES: u32 = 3;
    let mut changed = 0;
    for seed in 0..400 {
        let (rng, (query, _)) = (&mut Rng::with_seed(seed), generate::pair(seed));
        let (base, mut short, mut plain) =
            (generate::graph(rng), GraphBuilder::default(), GraphBuilder::default());
        for node in base.nodes() {
            let add = |builder: &mut GraphBuilder| {
                builder.add_node(
                    "",
                    base.labels(node),
                    base.attributes(node).map(|(name, value)| (name, value.clone())),
                )
            };
            add(&mut short);
            (0..COPIES).for_each(|_| _ = add(&mut plain));
        }
        for (from, label, to) in base.edges() {
            let times = rng.u32(1..=COPIES);
            short.add_edge_times(from, label, to, times);
            for (copy, step) in (0..COPIES).flat_map(|copy| (0..times).map(move |step| (copy, step))) {
                plain.add_edge(from * COPIES + copy, label, to * COPIES + (copy + step) % COPIES);
            }
        }
        let found = match_pattern(&query, &short.build()).nodes;
        let copies = |set: &Vec<u32>| {
            set.iter().flat_map(|node| node * COPIES..(node + 1) * COPIES).collect::<Vec<_>>()
        };
        assert_eq!(
            found.iter().map(copies).collect::<Vec<_>>(),
            match_pattern(&query, &plain.build()).nodes,
            "seed {seed}"
        );
        changed += usize::from(found != match_pattern(&query, &base).nodes);
    }
    assert!(changed > 15, "multiplicities mattered only {changed} times");
}

/// Holds λ, the cases and the inferences against one graph, and gives how many matches fell into a case.
fn hold_against(proof: &Proof, patterns: &[Pattern], graph: &Graph) -> usize {
    let results: Vec<Matches> = patterns.iter().map(|pattern| reference::matches(pattern, graph)).collect();
    let holds = |property: &Property, node| reference::holds(property, patterns, graph, node);
    let (own, mut in_cases) = (&results[0], 0);
    assert!(!proof.is_vacuous() || own.is_empty());
    let nodes = own
        .nodes
        .iter()
        .enumerate()
        .flat_map(|(index, set)| set.iter().map(move |&node| (false, index, (node, node))));
    let edges = own
        .edges
        .iter()
        .enumerate()
        .flat_map(|(index, set)| set.iter().map(move |&edge| (true, index, edge)));
    for (is_edge, index, (from, to)) in nodes.chain(edges) {
        let is_returned = |pairing| match pairing {
            Pairing::Node(own, over) => {
                (!is_edge && own.0 == index).then(|| results[over.view.side()][over.node].contains(&from))
            }
            Pairing::Edge(own, over) => (is_edge && own.0 == index)
                .then(|| results[over.view.side()][over.edge].contains(&(from, to))),
        };
        let mut answers: Vec<_> = match is_edge {
            false => proof.lambda.nodes[index]
                .iter()
                .map(|&over| is_returned(Pairing::Node(NodeId(index), over)))
                .collect(),
            true => proof.lambda.edges[index]
                .iter()
                .map(|&over| is_returned(Pairing::Edge(EdgeId(index), over)))
                .collect(),
        };
        assert!(!answers.contains(&Some(false)), "λ is wrong");
        for case in proof.cases().iter().filter(|case| is_returned(case.pairing).is_some()) {
            let at = |node: NodeId| {
                if is_edge && patterns[0].core().edges()[index].to == node { to } else { from }
            };
            let applies: Option<Vec<bool>> =
                case.when.iter().map(|(node, property)| holds(property, at(*node))).collect();
            assert!(
                applies.is_none_or(|applies| is_returned(case.pairing) == Some(!applies.contains(&false))),
                "{case:?} is wrong"
            );
            answers.push(is_returned(case.pairing));
            in_cases += 1;
        }
        assert!(answers.contains(&Some(true)), "a match is in no case");
    }
    for inference in &proof.inferences(&patterns[0], &patterns[1..]) {
        for node in graph.nodes().filter(|&node| graph.labels(node).any(|label| label == inference.label)) {
            let is_given = inference.given.iter().all(|given| holds(given, node) == Some(true));
            assert!(!is_given || holds(&inference.so, node) != Some(false), "{inference:?} is wrong");
        }
    }
    in_cases
}

#[test]
fn classroom_pairs_are_settled_and_all_that_is_said_of_them_is_true() {
    let (mut in_cases, mut tested, mut unplanned) = (0, 0, 0);
    for seed in 0..std::env::var("SUBSUME_PAIRS").map_or(500, |count| count.parse().unwrap()) {
        let (query, views) = generate::classroom(seed);
        let (report, rng) = (check(&query, &views), &mut Rng::with_seed(!seed));
        println!("seed {seed}\n{}", shown(&query, &views));
        assert_eq!(report.unsettled, None);
        confirm(&query, &views, &report);
        let Some(proof) =
            report.proof.ok().filter(|proof| proof.argument.is_some() || proof.determinacy.is_some())
        else {
            continue;
        };
        let (plan, patterns) =
            (Plan::following(&query, &views, proof.clone()), [std::slice::from_ref(&query), &views].concat());
        unplanned += usize::from(proof.is_strong() && !plan.proof().is_strong());
        for round in 0..30 {
            let graph = generate::graph(rng);
            in_cases += if round < 8 { hold_against(&proof, &patterns, &graph) } else { 0 };
            let (direct, extracted) =
                (match_pattern(&query, &graph), plan.extract(&View::new(&views, &graph)));
            assert!(!plan.proof().is_strong() || extracted == direct);
            assert!(
                direct
                    .nodes
                    .iter()
                    .zip(&extracted.nodes)
                    .all(|(direct, found)| direct.iter().all(|node| found.contains(node)))
            );
            tested += usize::from(plan.proof().determinacy.is_some() && !direct.is_empty());
        }
    }
    assert!(
        in_cases > 500 && tested > 30 && unplanned * 20 < tested,
        "{in_cases} in cases, {tested} tested, {unplanned} unplanned"
    );
}

#[test]
fn advice_and_equivalence_use_the_search() {
    let bands = "exists { (a)-[:s]->(b:B {y >= 1}) } not exists { (a)-[:s]->(c:B {y < 3}) }";
    let [some, senior] =
        ["", "exists { (a)-[:s]->(d:B {y >= 3}) }"].map(|more| pattern(&format!("(a:A) {bands} {more}")));
    assert_eq!(equivalent(&some, &senior).verdict(), Verdict::Yes);
    assert!(advice::containment_order(&[some, senior]).iter().any(|arrow| arrow.is_equivalence));

    let both = "not exists { (a)-[:s]->(b:B {y < 3}) } not exists { (a)-[:s]->(c:B {y >= 3}) }";
    let [short, long] =
        ["", "not exists { (a)-[:s]->(d:B {y >= 1}) }"].map(|more| pattern(&format!("(a:A) {both} {more}")));
    assert_eq!(advice::minimise(&long), short);

    let patterns = hard("DoubleNegation");
    assert_eq!(advice::smallest_views(&patterns[0], &patterns[1..]), Some(vec![0, 1]));
    let patterns = hard("Subtract");
    assert!(!advice::repairs(&patterns[0], &patterns[1..]).is_empty());
}

#[test]
fn an_unknown_says_why_the_search_gave_up() {
    assert_eq!(report(&hard("FiniteOnly")).unsettled, Some(Unsettled::NoFiniteGraph));
    let mut patterns = hard("HasOrNot");
    let chain: String = (1..400).map(|node| format!("-[:r]->(n{node}:N)")).collect();
    patterns.push(pattern(&format!("(n0:N){chain}")));
    assert_eq!(report(&patterns).unsettled, Some(Unsettled::TooLarge));
}

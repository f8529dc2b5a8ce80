//! One small fixture for each rule that the case files do not pin down.

use subsume_engine::{
    Direction, EdgeId, EdgeRef, Never, NodeId, NodeRef, Obstacle, Part, PredicateId, Requirement, Verdict,
    attributes::implies,
    check, equivalent, equivalent_with_focus, examples, never_matches,
    notation::{parse, parse_conditions},
    pattern_only_match,
};

use crate::support::{confirm, pattern};

fn verdicts(query: &str, view: &str) -> String {
    let (query, views) = (pattern(query), [pattern(view)]);
    let report = check(&query, &views);
    confirm(&query, &views, &report);
    format!("{} {}", report.traditional(), report.strong())
}

#[test]
fn example_4_equivalence_with_a_focus() {
    let source = parse(examples::FIGURE_3).unwrap();
    let [c9, c10] = ["C9", "C10"].map(|name| source.pattern(name).unwrap());
    let with_focus = |a, b| {
        let [first, second] =
            [(c9, a), (c10, b)].map(|(pattern, name)| (pattern.core(), pattern.core().find(name).unwrap()));
        equivalent_with_focus(first, second).verdict()
    };
    assert_eq!(equivalent(c9, c10).verdict(), Verdict::No);
    assert_eq!(equivalent(c9, c9).verdict(), Verdict::Yes);
    assert_eq!(with_focus("a9", "a10"), Verdict::Yes);
    assert_eq!(with_focus("c9", "c10"), Verdict::No);
    let chain = pattern("(a:A)-[:r]->(b:A)");
    assert_eq!(
        equivalent_with_focus((chain.core(), NodeId(0)), (chain.core(), NodeId(1))).verdict(),
        Verdict::No
    );
}

#[test]
fn implication_is_semantic() {
    for (given, wanted, expected) in [
        ("x >= 3, x <= 3", "x = 3", true),
        ("x >= 3, x != 3", "x > 3", true),
        ("x > 3, x < 3", "y = 1", true),
        ("x > 3, x < 4", "y = 1", false),
        ("x = 'a'", "x != 1", true),
        ("x != 1", "x != 1.0", true),
        ("", "x != 1", false),
        ("x != true", "x = false", false),
        ("x > false", "x = true", true),
        ("x >= 1, x <= 'z'", "y = 1", true),
        ("x < ''", "y = 1", true),
        ("x > 'a'", "x >= 'a\\u{0}'", true),
        ("x > 'a'", "x >= 'b'", false),
        ("x > 9007199254740992", "x != 9007199254740993", false),
        ("x = 9007199254740993", "x != 9007199254740992", true),
    ] {
        let [a, b] = [given, wanted].map(|text| parse_conditions(text).unwrap());
        assert_eq!(implies(&a, &b), expected, "{given} implies {wanted}");
    }
}

#[test]
fn pattern_only_matching_goes_one_way() {
    let strict = pattern("(a:Pr {age > 50})-[:s >= 2]->(b:PhD)-[:m]->(c:Project)");
    let loose = pattern("(x:Pr {age != 20})-[:s]->(y:PhD)");
    assert_eq!(pattern_only_match(strict.core(), loose.core()), Some(vec![vec![0], vec![1]]));
    assert_eq!(pattern_only_match(loose.core(), strict.core()), None);
}

#[test]
fn numbers_are_dense_and_integers_exact() {
    assert_eq!(verdicts("(a:A {age > 25})", "(a:A {age >= 26})"), "no no");
    assert_eq!(verdicts("(a:A {n = 9007199254740993})", "(a:A {n > 9007199254740992})"), "yes yes");
    assert_eq!(verdicts("(a:A {n = 9007199254740993})", "(a:A {n = 9007199254740992})"), "no no");
    assert_eq!(verdicts("(a:A {s > 'a', s < 'a!'})", "(a:A {s = 'b'})"), "no no");
}

#[test]
fn only_disjoint_children_add_up() {
    let children = |second: &str| {
        format!("(a:A) exists {{ (a)-[:r >= 2]->(b:B {{x < 2}}), (a)-[:r]->(c:B {{{second}}}) }}")
    };
    let view = |count: u32| format!("(a:A) exists {{ (a)-[:r >= {count}]->(b:B) }}");
    assert_eq!(verdicts(&children("x >= 2"), &view(3)), "yes no");
    assert_eq!(verdicts(&children("x >= 2"), &view(4)), "no no");
    assert_eq!(verdicts(&children("x > 1"), &view(3)), "no no");
}

#[test]
fn many_disjoint_children_add_up() {
    let children: String = (0..30).map(|index| format!("(a)-[:r]->(b{index}:B {{x = {index}}}) ")).collect();
    let query = pattern(&format!("(a:A) exists {{ {children} }}"));
    let is_proved = |count: u32| {
        subsume_engine::prove(&query, &[pattern(&format!("(a:A) exists {{ (a)-[:r >= {count}]->(b:B) }}"))])
            .is_some()
    };
    assert_eq!([2, 30, 31].map(is_proved), [true, true, false]);
}

#[test]
fn a_predicate_with_many_parallel_edges_is_not_unfolded() {
    let edges: String = (0..3000).map(|index| format!("(a)-[:r{index}]->(b:B) ")).collect();
    let body = format!("(a:A) exists {{ {edges} }}");
    assert_eq!(verdicts(&body, &body), "yes yes");
}

#[test]
fn a_pattern_that_never_matches_is_contained_in_anything() {
    let contradiction = "(a:A) exists { (a)-[:r]->(b:B {x > 2, x < 1}) }";
    let denial = "(a:A)-[:r >= 2]->(b:B) not exists { (a)-[:r]->(c:B) }";
    assert_eq!(
        never_matches(&pattern(contradiction)),
        Some(Never::Contradiction(NodeRef(Part::Predicate(PredicateId(0)), NodeId(1))))
    );
    assert_eq!(never_matches(&pattern(denial)), Some(Never::SelfDenial(PredicateId(0))));
    assert_eq!(never_matches(&pattern("(a:A) not exists { (a)-[:r]->(b:B {x > 2, x < 1}) }")), None);
    assert_eq!(verdicts(contradiction, "(z:Z)"), "yes yes");
    assert_eq!(verdicts(denial, "(z:Z)"), "yes yes");
}

#[test]
fn a_branch_inside_a_refined_negative_predicate_can_be_eliminated() {
    let query = pattern("(a:A)-[:r]->(e:E) not exists { (a)-[:s]->(b:B {x > 1})-[:t]->(c:C) }");
    let views = ["(a:A)-[:r]->(e:E)", "(a:A)-[:s]->(b:B) exists { (b)-[:t]->(c:C) }"].map(pattern);
    let relations = check(&query, &views).proof.unwrap().relations;
    assert!(relations.uncovered.is_empty());
    assert_eq!(relations.r_minus[0].edge, EdgeRef(Part::Predicate(PredicateId(0)), EdgeId(0)));
    assert_eq!(
        (&relations.e_minus[0].edges[..], relations.e_minus[0].is_excluded),
        (&[EdgeRef(Part::Predicate(PredicateId(0)), EdgeId(1))][..], false)
    );
}

#[test]
fn an_obstacle_is_traced_to_its_first_cause() {
    let obstacle = |query, view| check(&pattern(query), &[pattern(view)]).proof.unwrap_err();
    assert_eq!(obstacle("(a:A)-[:r]->(b:B)", "(a:A)"), Obstacle::NoSuchLabel(NodeId(1)));
    assert_eq!(
        obstacle("(a:A)-[:r]->(b:B), (a)-[:s]->(b)", "(a:A)-[:r]->(b:B)"),
        Obstacle::NoImage(EdgeId(1))
    );
    let deep = obstacle(
        "(a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C) }",
        "(a:A)-[:r]->(b:B) exists { (b)-[:s >= 2]->(c:C) }",
    );
    let Obstacle::Unpromised { lacking, requirement, .. } = deep else { panic!("{deep:?}") };
    assert_eq!(lacking, NodeRef(Part::Core, NodeId(1)));
    assert_eq!(
        requirement,
        Requirement::Neighbours {
            edge: EdgeRef(Part::Predicate(PredicateId(0)), EdgeId(0)),
            direction: Direction::Out,
            promised: 1
        }
    );
}

#[test]
fn large_counts_are_refuted_without_a_huge_graph() {
    let star = |count: u32| format!("(a:A)-[:r >= {count}]->(b:B)");
    assert_eq!(verdicts(&star(30), &star(31)), "no no");
    assert_eq!(verdicts(&star(1_000_000), &star(999_999)), "yes yes");
    assert_eq!(verdicts(&star(999_999), &star(1_000_000)), "no no");
}

#[test]
fn the_longest_chain_is_proved_without_recursion() {
    let chain: String = (1..2000).map(|index| format!("-[:r]->(n{index}:L{index})")).collect();
    assert_eq!(verdicts(&format!("(a:A) exists {{ (a){chain} }}"), &format!("(a:A){chain}")), "yes yes");
}

#[test]
fn the_blame_goes_to_the_edge_that_only_the_view_has() {
    let shared = "(b)-[:r >= 2]->(c:B)-[:r]->(d:A {x <= 2}), (c)-[:r]->(e:A), (d)-[:r]->(c)";
    let query = pattern(&format!("(a:A)-[:r]->(b:A {{x > 1}}) exists {{ {shared} }}"));
    let views = [pattern(&format!("(a:A)-[:r]->(b:A {{x > 1}}), {shared}, (a)-[:s]->(f:B)"))];
    let proof = check(&query, &views).proof;
    let Err(Obstacle::Unpromised { requirement: Requirement::Neighbours { edge, .. }, .. }) = proof else {
        panic!("{proof:?}")
    };
    assert_eq!(views[0].edge(edge).label, "s", "{proof:?}");
}

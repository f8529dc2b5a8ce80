//! A yes of the exact search in words, and the walk through a proof.

use insta::assert_snapshot;
use subsume_drawing::walk::walk;
use subsume_drawing::wording::Wording;
use subsume_drawing::{Compiled, Drawing};
use subsume_engine::notation::parse;
use subsume_engine::{Pattern, Report, check};

fn told(text: &str, tell: impl FnOnce(Wording) -> String) -> String {
    let patterns: Vec<Pattern> = parse(text).unwrap().patterns;
    let report: Report = check(&patterns[0], &patterns[1..]);
    tell(Wording { query: &patterns[0], views: &patterns[1..], report: &report })
}

fn cards(wording: Wording) -> String {
    format!("{}\n{}", wording.traditional(), wording.strong())
}

/// Each claim, after how many elements it lights on each side.
fn claims(wording: Wording) -> String {
    let sides: Vec<Compiled> = [wording.query]
        .into_iter()
        .chain(wording.views)
        .map(|pattern| Drawing::from_pattern(pattern).compile().unwrap())
        .collect();
    let claims = walk(&sides.iter().collect::<Vec<_>>(), wording).into_iter().map(|claim| {
        format!(
            "{:?} {}",
            (0..sides.len()).map(|side| claim.marks(side).marks.len()).collect::<Vec<_>>(),
            claim.text
        )
    });
    claims.collect::<Vec<_>>().join("\n")
}

#[test]
fn a_split_is_walked_case_by_case() {
    let text =
        "pattern Q { (p:Pr {age >= 30}) } pattern V { (x:Pr {age < 50}) } pattern W { (u:Pr {age >= 50}) }";
    assert_snapshot!(told(text, claims), @"
    [0, 0, 0] Is every node and edge that Q returns also returned by V or W, on every graph? A yes needs a proof, and a no needs one graph where that fails.
    [1, 1, 0] Case 1: if p has age < 50, then that match of p is a match of V’s x.
    [1, 0, 1] Case 2: if p has age ≥ 50, then that match of p is a match of W’s u.
    [1, 0, 0] No match of p is left out. For each, p has age < 50; or p has age ≥ 50.
    [2, 1, 1] On every graph, all that Q returns is also returned by V or W. The mapping λ says where: it pairs each node and edge that Q returns with those that keep its matches. By cases, p is in V’s x if p has age < 50; in W’s u if p has age ≥ 50.
    [0, 0, 0] Can Q be answered from the result of V and W alone? Its core can be matched there, which leaves nothing more to decide.
    [0, 0, 0] Q can be answered from the result of V and W alone. Its core is matched on the union of the cases. It has no predicates to check.
    ");
}

#[test]
fn a_counting_argument_gives_its_sum() {
    let text = "pattern Q { (p:Pr) exists { (p)-[:s >= 3]->(b:PhD {y >= 1}) } not exists { (p)-[:s >= 2]->(c:PhD {y < 3}) } }
                pattern V { (x:Pr) exists { (x)-[:s >= 2]->(z:PhD {y >= 3}) } }";
    assert_snapshot!(told(text, claims), @"
    [0, 0] Is every node and edge that Q returns also returned by V, on every graph? A yes needs a proof, and a no needs one graph where that fails.
    [2, 1] If some Pr has at least 3 “s” edges to PhD nodes with y ≥ 1 and at most 1 to PhD nodes with y < 3, then it has at least 2 “s” edges to PhD nodes with y ≥ 3, as 3 − 1 = 2.
    [1, 1] V’s x asks for the label Pr and the “exists” at x (“s”). Every match of p is sure to meet all of that, so it is a match of V’s x.
    [1, 1] On every graph, all that Q returns is also returned by V. The mapping λ says where: it pairs each node and edge that Q returns with those that keep its matches. If some Pr has at least 3 “s” edges to PhD nodes with y ≥ 1 and at most 1 to PhD nodes with y < 3, then it has at least 2 “s” edges to PhD nodes with y ≥ 3, as 3 − 1 = 2.
    [0, 0] Can Q be answered from the result of V alone? Its core can be matched there, which leaves 2 predicates to decide.
    [1, 0] Two graphs give V the same result, yet Q returns pr1 only on the first. To match p, pr1 needs 3 “s” edges to PhD nodes (b): it has 3 on the first and 2 on the second.
    ");
}

#[test]
fn a_sum_that_the_rules_find_is_given_too() {
    let text = "pattern Q { (p:Pr)-[:s >= 2]->(b:PhD {y < 3}) exists { (p)-[:s >= 3]->(c:PhD {y >= 3}) } }
                pattern V { (x:Pr)-[:s >= 4]->(z:PhD) }";
    let sum = "at least 2 “s” edges to PhD nodes with y < 3 and at least 3 to PhD nodes with y ≥ 3, then it has \
               at least 5 “s” edges to PhD nodes, as 2 + 3 = 5.";
    assert!(told(text, |wording| wording.traditional()).ends_with(sum));
}

#[test]
fn a_difference_is_called_one_whichever_way_it_is_proved() {
    let text = |own, theirs| {
        format!(
            "pattern Q {{ (p:Pr) {own} {{ (p)-[:s]->(b:PhD) }} }} pattern V {{ (x:Pr) }} pattern W {{ (u:Pr) {theirs} {{ (u)-[:s]->(w:PhD) }} }}"
        )
    };
    let plan = |wording: Wording| wording.strong();
    assert_snapshot!(told(&text("exists", "not exists"), plan), @"Q can be answered from the result of V and W alone. In place of the “exists” at p (“s”), keep the Pr nodes that are not among the matches of W’s u.");
    assert_snapshot!(told(&text("not exists", "exists"), plan), @"Q can be answered from the result of V and W alone. By elimination (E), “s” edges are settled by which nodes the cache holds. The plan subtracts the matches of W’s u.");
}

#[test]
fn a_no_counts_the_children_that_qualify_and_leaves_out_a_needless_attribute() {
    let text = "pattern Q { (p:Pr) exists { (p)-[:s >= 30]->(b:PhD {y >= 1}) } not exists { (p)-[:s >= 12]->(c:PhD {y < 3}) } }
                pattern V { (x:Pr) exists { (x)-[:s >= 20]->(z:PhD {y >= 3}) } }";
    assert_snapshot!(told(text, |wording| wording.traditional()), @"In the counterexample Q returns pr1, but V does not. To match V’s x, pr1 needs 20 “s” edges to PhD nodes (z), but at most 19 of its 30 can count, and phd1 does not. To match z, phd1 needs y ≥ 3, but its y is 1.");
    let text = "pattern Q { (p:Pr) } pattern V { (x:Pr {age < 50}) } pattern W { (u:Pr {age >= 50}) }";
    assert_snapshot!(told(text, cards), @r"
    In the counterexample Q returns pr1, but neither V nor W does. To match V’s x, pr1 needs age < 50, but it has no age. To match W’s u, pr1 needs age ≥ 50, but it has no age.
    Q is not even contained in V and W, so it cannot be answered from there.
    ");
}

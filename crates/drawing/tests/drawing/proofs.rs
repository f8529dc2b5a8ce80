//! A yes of the exact search in words, and the walk through a proof.

use insta::assert_snapshot;
use subsume_drawing::walk::walk;
use subsume_drawing::wording::{Wording, stage};
use subsume_drawing::{Compiled, Drawing};
use subsume_engine::notation::parse;
use subsume_engine::{Pattern, PlanStep, Report, check};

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
    assert_snapshot!(told(text, claims), @"");
}

#[test]
fn a_counting_argument_gives_its_sum() {
    let text = "pattern Q { (p:Pr) exists { (p)-[:s >= 3]->(b:PhD {y >= 1}) } not exists { (p)-[:s >= 2]->(c:PhD {y < 3}) } }
                pattern V { (x:Pr) exists { (x)-[:s >= 2]->(z:PhD {y >= 3}) } }";
    assert_snapshot!(told(text, claims), @"");
}

#[test]
fn a_difference_is_called_one_whichever_way_it_is_proved() {
    let text = |own, theirs| {
        format!(
            "pattern Q {{ (p:Pr) {own} {{ (p)-[:s]->(b:PhD) }} }} pattern V {{ (x:Pr) }} pattern W {{ (u:Pr) {theirs} {{ (u)-[:s]->(w:PhD) }} }}"
        )
    };
    let plan = |wording: Wording| {
        format!(
            "{}\n{}",
            wording.strong(),
            stage(
                wording.query,
                wording.views,
                wording.report.proof.as_ref().unwrap(),
                PlanStep::Predicate(0)
            )
        )
    };
    assert_snapshot!(told(&text("exists", "not exists"), plan), @"");
    assert_snapshot!(told(&text("not exists", "exists"), plan), @"");
}

#[test]
fn a_no_counts_the_children_that_qualify_and_leaves_out_a_needless_attribute() {
    let text = "pattern Q { (p:Pr) exists { (p)-[:s >= 30]->(b:PhD {y >= 1}) } not exists { (p)-[:s >= 12]->(c:PhD {y < 3}) } }
                pattern V { (x:Pr) exists { (x)-[:s >= 20]->(z:PhD {y >= 3}) } }";
    assert_snapshot!(told(text, |wording| wording.traditional()), @"");
    let text = "pattern Q { (p:Pr) } pattern V { (x:Pr {age < 50}) } pattern W { (u:Pr {age >= 50}) }";
    assert_snapshot!(told(text, cards), @"");
}

//! Edits, the problems that they can leave, and undo.

use fastrand::Rng;
use subsume_drawing::{
    Change, Document, Drawing, Edit, Element, End, History, Position, Target, gallery,
    scene::{Marks, Scene, Subject},
};
use subsume_engine::Sign::{Negative, Positive};

use crate::support::{QUERY, drawing, random_edit};

fn changed(start: Drawing, changes: impl IntoIterator<Item = Change>) -> Drawing {
    let mut document = Document::of(vec![start]);
    changes.into_iter().for_each(|change| drop(document.apply(Edit::On(QUERY, change))));
    Drawing::clone(&document.patterns[0])
}

#[track_caller]
fn assert_becomes(start: &str, changes: impl IntoIterator<Item = Change>, end: &str) {
    let printed = |drawing: Drawing| drawing.compile().unwrap().pattern.to_string();
    assert_eq!(printed(changed(drawing(start), changes)), printed(drawing(end)));
}

const C6: &str = "(b:PhD) not exists { (b)-[:member]->(a:Project), (b)-[:published]->(c:Article) }";
const C7: &str =
    "(b:PhD) not exists { (b)-[:member]->(a:Project) } not exists { (b)-[:published]->(c:Article) }";

#[test]
fn each_edge_from_a_focus_starts_a_predicate_and_its_label_is_guessed() {
    let nodes = ["Project", "Article"].map(|label| Change::AddNode(Position(0, 0), label.into()));
    let edges = [1, 2].map(|node| Change::Connect(0, Target::Node(node), Some(Negative)));
    assert_becomes("(b:PhD)", nodes.into_iter().chain(edges), C7);
}

#[test]
fn predicates_join_split_and_change_sign() {
    assert_becomes(C7, [Change::Join(1, 0)], C6);
    assert_becomes(C6, [Change::Split(0)], C7);
    assert_becomes(C6, [Change::SetRole(Element::Edge(1), Some(Positive))], &C6.replace("not ", ""));
    let namesakes = "(a:A) exists { (a)-[:r]->(b:B) } exists { (a)-[:s]->(b:C) }";
    assert_becomes(namesakes, [Change::Join(0, 1)], "(a:A) exists { (a)-[:r]->(b:B), (a)-[:s]->(c:C) }");
}

#[test]
fn a_branch_goes_from_core_to_predicate_and_back() {
    let core = "(a:A)-[:r]->(b:B)-[:s]->(c:C), (b)-[:t]->(d:D)";
    let demote = || Change::SetRole(Element::Edge(0), Some(Positive));
    assert_becomes(core, [demote()], "(a:A) exists { (a)-[:r]->(b:B)-[:s]->(c:C), (b)-[:t]->(d:D) }");
    assert_becomes(core, [demote(), Change::SetRole(Element::Node(2), None)], core);
    assert_becomes(
        core,
        [Change::SetRole(Element::Node(0), Some(Negative))],
        "(b:B)-[:s]->(c:C), (b)-[:t]->(d:D) not exists { (a:A)-[:r]->(b) }",
    );
    assert_becomes(
        "(a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C) }",
        [demote()],
        "(a:A) exists { (a)-[:r]->(b:B)-[:s]->(c:C) }",
    );
    assert_becomes(
        "(a:A) exists { (a)-[:r]->(b:B) }",
        [Change::Refocus(1)],
        "(b:B) exists { (a:A)-[:r]->(b) }",
    );
}

#[test]
fn a_moved_edge_keeps_its_label_count_and_role() {
    let start = "(a:A)-[:r]->(b:B) not exists { (a)-[:s >= 3]->(c:C) }";
    assert_becomes(
        start,
        [Change::MoveEnd(1, End::Source, 1)],
        "(a:A)-[:r]->(b:B) not exists { (b)-[:s >= 3]->(c:C) }",
    );
}

#[test]
fn an_ill_formed_drawing_is_kept_and_marked_with_advice() {
    let start = "(a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:C)-[:t]->(d:D)-[:u]->(e:E) }";
    let touch =
        [Change::Connect(0, Target::Node(1), Some(Negative)), Change::SetLabel(Element::Edge(4), "x".into())];
    for (changes, element, words) in [
        (vec![Change::Delete(vec![Element::Edge(0)])], Element::Node(1), "b is not connected to a"),
        (touch.into(), Element::Predicate(1), "two core nodes, a and b"),
        (vec![Change::SetLabel(Element::Node(2), String::new())], Element::Node(2), "c has no label"),
        (vec![Change::SetCount(1, 0)], Element::Edge(1), "count 0"),
        (vec![Change::SetConditions(0, "age >".into())], Element::Node(0), "column 6"),
        (vec![Change::SetVariable(3, "a".into())], Element::Node(3), "Two nodes are called a"),
        (vec![Change::Delete(vec![Element::Edge(2)])], Element::Node(3), "d is cut off from b"),
        (vec![Change::Delete(vec![Element::Node(1)])], Element::Predicate(0), "no core node"),
    ] {
        let problems = changed(drawing(start), changes).compile().unwrap_err();
        assert!(
            problems.len() == 1
                && problems[0].element == Some(element)
                && problems[0].message.contains(words),
            "{words}: {problems:?}"
        );
    }
}

#[test]
fn a_copy_over_the_other_side_is_numbered_after_it() {
    let mut document = crate::support::figure_3();
    document.apply(Edit::CopyOver(0, 1));
    assert_eq!(
        document.patterns[1].to_text(Subject::Pattern),
        document.patterns[0].to_text(Subject::Pattern).replace('1', "4")
    );
}

#[test]
fn after_ten_thousand_edits_undo_gives_the_start_and_redo_the_end() {
    let (start, mut rng) = (gallery::welcome(), Rng::with_seed(2026));
    let mut history = History::new(start.clone());
    for step in 0..10_000 {
        let mut document = history.present().clone();
        let outcome = document.apply(random_edit(&mut rng, &document));
        assert_eq!(Document::open(&document.save()).as_ref(), Ok(&document), "step {step}: {outcome:?}");
        for drawing in document.patterns.iter().filter(|_| step % 10 == 0) {
            let marks =
                drawing.compile().map_or_else(|problems| Marks::of_problems(&problems), |_| Marks::default());
            assert!(
                Scene::new(drawing, Subject::Pattern, &marks).bounds.half.length().is_finite(),
                "step {step}"
            );
        }
        history.record(document, (rng.u8(..4) == 0).then_some(1));
    }
    let end = history.present().clone();
    let undone = std::iter::from_fn(|| history.undo().then_some(())).count();
    assert!(undone > 3000 && *history.present() == start && end != start);
    assert_eq!(std::iter::from_fn(|| history.redo().then_some(())).count(), undone);
    assert_eq!(*history.present(), end);
}

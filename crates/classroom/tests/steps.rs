//! Replaying the printed algorithms.

use subsume_classroom::steps::{Replay, pseudocode::lines};
use subsume_drawing::{Document, gallery, scene::Relation};
use subsume_engine::printed::{Event, trace};

fn replay(document: &Document) -> Replay {
    let sides = [0, 1].map(|side| document.patterns[side].compile().unwrap());
    Replay::new(trace(&sides[0].pattern, &sides[1].pattern), sides)
}

#[test]
fn c1_against_c4_ends_in_example_7() {
    let replay = replay(&gallery::FIGURES[1].open(&gallery::FIGURES[1].entries[2]));
    let end = replay.frame(usize::MAX);
    assert_eq!(
        end.pairs[&Relation::RefinePositive],
        ["a1 → b1 ↦ a4 → b4", "a1 → b1 ↦ a4 → d4", "b1 → c1 ↦ b4 → c4"]
    );
    assert_eq!(end.pairs[&Relation::EliminatePositive], ["b1 → d1 ↦ d4"]);
    assert_eq!((end.pairs.len(), end.covered.map(|edges| edges.len())), (3, [3, 0]));
}

#[test]
fn a_falling_pair_and_a_pruned_edge_have_their_reasons() {
    let told = |figure: usize, entry: usize| {
        let replay = replay(&gallery::FIGURES[figure].open(&gallery::FIGURES[figure].entries[entry]));
        (0..replay.trace.steps.len()).map(|index| replay.narration(index)).collect::<Vec<_>>()
    };
    assert!(told(0, 2).contains(&"(b4, b3) goes: b3 needs 2 “member” children, and b4 has only 1.".into()));
    assert!(told(1, 3).contains(&"b1 → c1 is pruned: b1 has an edge that is no candidate.".into()));
}

#[test]
fn every_step_of_the_gallery_has_a_line_and_a_frame() {
    for figure in &gallery::FIGURES {
        for replay in figure.entries.iter().map(|entry| replay(&figure.open(entry))) {
            for (index, step) in replay.trace.steps.iter().enumerate() {
                assert_eq!(
                    lines(step.procedure)
                        .iter()
                        .filter(|line| (line.0..=line.1).contains(&step.line))
                        .count(),
                    1
                );
                let is_lit = replay.frame(index).marks.iter().all(|side| !side.marks.is_empty());
                assert!(
                    is_lit || !matches!(step.event, Event::Fall(..) | Event::Refine(..)),
                    "{}",
                    replay.narration(index)
                );
            }
        }
    }
}

#[test]
fn steps_that_will_end_against_the_verdict_say_so() {
    let forecast = |figure: usize, entry: usize| {
        let entry = &gallery::FIGURES[figure].entries[entry];
        let document = gallery::FIGURES[figure].open(entry);
        let patterns: Vec<_> = document.patterns.iter().filter_map(|drawing| drawing.pattern()).collect();
        replay(&document).forecast(&subsume_engine::check(&patterns[0], &patterns[1..]), entry.views)
    };
    assert_eq!(forecast(1, 2), None);
    assert!(forecast(2, 7).unwrap().contains("Negation1 not contained in Negation2, which is wrong"));
    assert!(forecast(0, 6).unwrap().ends_with("It is strongly contained in C1 and C4 together."));
}

#[test]
fn the_very_step_that_goes_wrong_is_marked() {
    let mut told = Vec::new();
    for figure in &gallery::FIGURES {
        for document in figure.entries.iter().map(|entry| figure.open(entry)) {
            let (patterns, replay) = (document.finished(), replay(&document));
            let slip = replay.slip(&patterns[1..], &subsume_engine::check(&patterns[0], &patterns[1..]));
            assert_eq!(slip.is_some(), figure.title == "Where we differ", "{}", document.title());
            told.extend(slip.map(|slip| format!("{}\n  {}", replay.narration(slip.step), slip.why)));
        }
    }
    insta::assert_snapshot!(told.join("\n"), @"
    λ(a → c) is {x → y}.
      ✗ This step is wrong: in the graph that is shown, Label1 returns the “examined” edge pr1 → phd2 for a → c, but Label2 does not return it for x → y.
    λ(b) is {y}.
      ✗ This step is wrong: in the graph that is shown, Inward1 returns phd1 for b, but Inward2 does not return it for y.
    λ(a) is {x}.
      ✗ This step is wrong: in the graph that is shown, Cycle1 returns pr1 for a, but Cycle2 does not return it for x.
    b → d and y → z join R⁻: matching paths lead to them.
      ✗ This step is wrong: the cache does not settle b → d. The two graphs that are shown have one cache, and two answers.
    E⁺ gains a → b, b → c and b → d, over x.
      ✗ This step is wrong: the cache does not settle a → b. The two graphs that are shown have one cache, and two answers.
    E⁺ gains a → b, over y.
      ✗ This step is wrong: the cache does not settle a → b. The two graphs that are shown have one cache, and two answers.
    (b, z) goes: b is in the core, and z only in a predicate.
      ✗ This step is wrong: b can stand as the witness z, though it is in the core.
    (b, y) goes: nothing at b forbids as much as the “not exists” at y (“published”).
      ✗ This step is wrong: every match of b is a match of y, so the pair should stay.
    (a, x) goes: x needs 2 “supervised” children, and a has only 1.
      ✗ This step is wrong: every match of a is a match of x, so the pair should stay.
    ");
}

#[test]
fn an_edge_that_compare_eliminates_and_the_paper_refines_says_why() {
    let text = "pattern Q { (a:A) exists { (a)-[:r]->(b:B)-[:s]->(c:C) } }
                pattern V { (a:A)-[:r]->(b:B) exists { (a)-[:r]->(d:B)-[:s]->(c:C) } }";
    let patterns = subsume_engine::notation::parse(text).unwrap().patterns;
    let replay = replay(&Document::asking(&patterns[0], &patterns[1..]));
    let proof = subsume_engine::check(&patterns[0], &patterns[1..]).proof.unwrap();
    let told = Vec::from_iter(
        (0..replay.trace.steps.len())
            .filter_map(|step| Some((replay.narration(step), replay.difference(step, &proof)?))),
    );
    assert!(
        matches!(&told[..], [(step, why)] if step.contains("join R⁺") && why.starts_with("Compare has this edge in E⁺")),
        "{told:?}"
    );
}

#[test]
fn each_of_the_nine_examples_has_a_pair_that_says_where_it_is_from() {
    for number in 1..=9 {
        let entries = gallery::FIGURES
            .iter()
            .flat_map(|figure| figure.entries.iter().map(move |entry| (figure, entry)));
        let (figure, entry) = entries.into_iter().find(|own| own.1.examples.contains(&number)).unwrap();
        assert_eq!(gallery::source_of(&figure.open(entry)), Some((figure, entry)));
        assert!(figure.place(entry).starts_with(figure.title) && entry.place().contains(&number.to_string()));
    }
    assert_eq!(gallery::source_of(&gallery::welcome()), None);
}

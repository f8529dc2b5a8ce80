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
    let replay = replay(&gallery::welcome());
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

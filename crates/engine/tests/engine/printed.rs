//! The paper's algorithms as printed.

use std::slice::from_ref;

use subsume_engine::{
    check, examples,
    notation::parse,
    printed::{Event, MOST_STEPS, Run, trace},
};

use crate::support::{generate, pattern};

#[test]
fn each_pitfall_is_named_as_the_cause_of_its_pair() {
    let patterns = parse(examples::PITFALLS).unwrap().patterns;
    assert_eq!(patterns.len(), 18);
    for pair in patterns.chunks(2) {
        let report = check(&pair[0], &pair[1..]);
        assert!(report.printed_disagreement().is_some());
        assert_eq!(format!("{:?}1", report.pitfall.unwrap()), pair[0].name());
    }
}

#[test]
fn the_papers_own_examples_agree_with_their_verdicts() {
    for patterns in [examples::FIGURE_1, examples::FIGURE_3].map(|figure| parse(figure).unwrap().patterns) {
        for (query, view) in patterns.iter().flat_map(|query| patterns.iter().map(move |view| (query, view)))
        {
            assert_eq!(
                check(query, from_ref(view)).printed_disagreement(),
                None,
                "{} in {}",
                query.name(),
                view.name()
            );
        }
    }
}

#[test]
fn counters_rescanning_and_tracing_give_one_answer() {
    let mut accepted = 0;
    for seed in 0..3000 {
        let (query, views) = generate::pair(seed);
        let quick = Run::new(&query, &views[0]).s_contained();
        assert_eq!(Run::as_printed(&query, &views[0]).s_contained(), quick, "seed {seed}");
        assert_eq!(
            trace(&query, &views[0]).steps.pop().unwrap().event,
            Event::Return(quick.strong),
            "seed {seed}"
        );
        accepted += usize::from(quick.strong);
    }
    assert!(accepted > 300);
}

#[test]
fn a_long_trace_is_cut_but_keeps_its_answer() {
    let chain = pattern(&format!(
        "(n:A){}",
        (0..100).map(|index| format!("-[:r]->(n{index}:A)")).collect::<String>()
    ));
    let trace = trace(&chain, &chain);
    assert!(trace.steps.len() == MOST_STEPS + 1 && trace.omitted > 5000);
    assert_eq!(trace.steps[MOST_STEPS].event, Event::Return(true));
}

//! The plots of the complexity theorems.

mod support;

use subsume_classroom::growth::{Plot, Theorem, measure};
use subsume_engine::{count_steps, examples, notation::parse, printed::Run};

#[test]
fn steps_grow_with_the_power_that_each_theorem_gives_or_misses() {
    let expected: [(Theorem, &[f64], &[&str]); 4] = [
        (Theorem::Traditional, &[4.0, 8.0], &["TContained with counters"]),
        (Theorem::Strong, &[8.0, 4.0], &["ExtractRels", "TContained with counters"]),
        (Theorem::Outside, &[1.0, 2.0], &["extraction"]),
        (Theorem::Extraction, &[4.0], &[]),
    ];
    for (theorem, factors, within) in expected {
        let plot = measure(theorem);
        assert_eq!(plot.factors().len(), factors.len());
        for ((_, found), factor) in plot.factors().into_iter().zip(factors) {
            assert!((found / factor - 1.0).abs() < 0.1, "{}", plot.summary());
        }
        assert_eq!(support::within_bound(&plot), within, "{plot:?}");
    }
}

#[test]
fn a_plot_is_the_same_each_time_and_after_travelling() {
    let plot = measure(Theorem::Outside);
    assert_eq!(plot, measure(Theorem::Outside));
    assert_eq!(plot, serde_json::from_str::<Plot>(&serde_json::to_string(&plot).unwrap()).unwrap());
    assert_eq!(
        plot.summary(),
        "From n = 3200 to 6400, steps multiply by 1 for extraction, and by 2 for matching on the graph."
    );
}

#[test]
fn the_texts_of_a_plot_are_inside_it_and_apart() {
    for theorem in Theorem::ALL {
        let scene = measure(theorem).scene();
        assert!(scene.bounds.half.x <= 380.0 && scene.bounds.half.y <= 170.0);
        let frames: Vec<_> = scene.items.iter().filter_map(|item| item.frame).collect();
        for (index, frame) in frames.iter().enumerate() {
            let is_inside = frame.corners().into_iter().all(|corner| scene.bounds.contains(corner));
            let is_clear = frames[..index].iter().all(|other| other.overlap(*frame) == 0.0);
            assert!(is_inside && is_clear, "{theorem:?}: {frame:?}");
        }
    }
}

#[test]
fn counters_and_counting_change_no_answer() {
    let sources = [examples::FIGURE_1, examples::FIGURE_3, examples::PITFALLS];
    let patterns = sources.map(|source| parse(source).unwrap().patterns).concat();
    for query in &patterns {
        for view in &patterns {
            let (answers, steps) = count_steps(|| Run::with_counters(query, view).s_contained());
            assert!(answers == Run::new(query, view).s_contained() && steps > 0);
        }
    }
}

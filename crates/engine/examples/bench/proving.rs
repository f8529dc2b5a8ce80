//! Proving that a large pattern is contained in itself, against the printed algorithms.

use std::slice::from_ref;

use fastrand::Rng;
use subsume_engine::{Pattern, notation::parse, printed::answers_by_rescanning, prove};

use crate::{Failure, heading, time};

fn shaped(shape: &str, nodes: usize, labels: usize) -> Result<Pattern, Failure> {
    let mut rng = Rng::with_seed(1);
    let parent = |node: usize| match shape {
        "chain" => node - 1,
        "star" => 0,
        "tree" => (node - 1) / 2,
        _ => rng.usize(..node),
    };
    let mut edges: Vec<(usize, usize)> = (1..nodes).map(parent).zip(1..).collect();
    if shape == "random" {
        edges.extend((0..nodes).map(|_| (rng.usize(..nodes), rng.usize(..nodes))));
    }
    let node = |index: usize| format!("(n{index}:L{})", index % labels);
    let text: String =
        edges.iter().map(|&(from, to)| format!("{}-[:r]->{}\n", node(from), node(to))).collect();
    Ok(parse(&format!("pattern P {{ {text} }}"))?.patterns.remove(0))
}

pub fn run() -> Result<(), Failure> {
    heading(&["Shape", "Labels", "Proof, ms", "Printed, ms", "Speed-up", "Against 100 nodes"]);
    let mut logarithms = Vec::new();
    for shape in ["chain", "star", "tree", "random"] {
        for labels in [1, 20] {
            let (small, large) = (shaped(shape, 100, labels)?, shaped(shape, 1000, labels)?);
            prove(&large, from_ref(&large)).ok_or("a pattern was not proved to be contained in itself")?;
            let [tenth, ours] = [&small, &large].map(|pattern| time(|| prove(pattern, from_ref(pattern))));
            let printed = time(|| answers_by_rescanning(&large, &large));
            println!(
                "| {shape} | {labels} | {ours:.1} | {printed:.1} | {:.1}× | {:.0}× |",
                printed / ours,
                ours / tenth
            );
            logarithms.push((printed / ours).ln());
        }
    }
    let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
    println!("| Geometric mean | | | | {:.1}× | |", mean.exp());
    Ok(())
}

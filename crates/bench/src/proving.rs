//! Proving that a large pattern is contained in itself, against the printed algorithms.

use std::slice::from_ref;

use subsume_bench::{SHAPES, shaped};
use subsume_engine::printed::Run;
use subsume_engine::{prove, prove_as_sets};

use crate::{Failure, heading, time};

pub fn run() -> Result<(), Failure> {
    heading(
        "Shape | Labels | Pairs in λ | Proof, ms | Printed, ms | Speed-up | Against 100 nodes | \
         With λ listed, ms",
    );
    let mut logarithms = Vec::new();
    for shape in SHAPES {
        for labels in [1, 20] {
            let (small, large) = (shaped(shape, 100, labels), shaped(shape, 1000, labels));
            let lambda = prove(&large, from_ref(&large))
                .ok_or("a pattern was not proved to be contained in itself")?
                .lambda;
            let pairs: usize =
                lambda.nodes.iter().map(Vec::len).chain(lambda.edges.iter().map(Vec::len)).sum();
            let [tenth, ours] =
                [&small, &large].map(|pattern| time(|| prove_as_sets(pattern, from_ref(pattern))));
            let listing = time(|| prove(&large, from_ref(&large)));
            let printed = time(|| Run::as_printed(&large, &large).s_contained());
            println!(
                "| {shape} | {labels} | {pairs} | {ours:.2} | {printed:.1} | {:.1}× | {:.0}× | {listing:.2} |",
                printed / ours,
                ours / tenth
            );
            logarithms.push((printed / ours).ln());
        }
    }
    let mean = logarithms.iter().sum::<f64>() / logarithms.len() as f64;
    println!("| Geometric mean | | | | | {:.1}× | | |", mean.exp());
    Ok(())
}

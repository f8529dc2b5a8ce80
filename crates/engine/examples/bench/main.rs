//! Times proving, matching and extraction, and prints Markdown tables. `scripts/bench` runs it.

mod data;
mod duckdb;
mod proving;

use std::{hint::black_box, time::Instant};

type Failure = Box<dyn std::error::Error>;

/// The least time of up to five runs, in milliseconds. Slow work runs fewer times.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (begun, mut least) = (Instant::now(), f64::INFINITY);
    for _ in (0..5).take_while(|&run| run == 0 || begun.elapsed().as_secs() < 1) {
        let start = Instant::now();
        black_box(work());
        least = least.min(start.elapsed().as_secs_f64() * 1e3);
    }
    least
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn main() -> Result<(), Failure> {
    proving::run()?;
    data::run()
}

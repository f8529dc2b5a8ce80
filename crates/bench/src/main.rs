//! Times the engine natively, and prints Markdown tables. `scripts/bench` runs it.

mod arranging;
mod class;
mod data;
mod decided;
mod duckdb;
#[expect(dead_code, reason = "only the pairs and graphs are needed here")]
#[path = "../../engine/tests/engine/support/generate.rs"]
mod generate;
mod ladybug;
mod limits;
mod loading;
mod proving;
mod tables;

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use subsume_bench::Workload;
use subsume_engine::Graph;
use subsume_formats::{Choices, File, import};

type Failure = Box<dyn std::error::Error>;

/// The least time of up to 20 runs, in milliseconds. No run starts after the first second.
fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (begun, mut least) = (Instant::now(), f64::INFINITY);
    for _ in (0..20).take_while(|&run| run == 0 || begun.elapsed().as_secs() < 1) {
        let start = Instant::now();
        black_box(work());
        least = least.min(start.elapsed().as_secs_f64() * 1e3);
    }
    least
}

/// Starts a table. `columns` has its titles, parted as in its rows.
fn heading(columns: &str) {
    println!("\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}

/// The graph in some files of a folder.
fn load(folder: &Path, names: &[&str]) -> Result<Graph, Failure> {
    let file = |&name: &&str| std::fs::read(folder.join(name)).map(|bytes| File { name: name.into(), bytes });
    Ok(import(&names.iter().map(file).collect::<Result<Vec<_>, _>>()?, &Choices::default(), &mut |_| {})?
        .graph)
}

fn main() -> Result<(), Failure> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["proving"] => proving::run(),
        ["matching", ref own @ ..] => data::matching(own),
        ["decided", ref seeds @ ..] => decided::run(seeds),
        ["pair", seed] => decided::print(seed),
        ["class", folder] => class::run(Path::new(folder)),
        ["arranging"] => arranging::run(),
        ["view"] => data::view(),
        ["limits"] => limits::run(),
        ["loading"] => loading::run(),
        ["load", folder] => loading::once(Path::new(folder)),
        ["workload", name] => {
            let workload = Workload::prepare(name).ok_or("there is no such workload")?;
            println!("{}", time(|| workload.run()));
            Ok(())
        }
        _ => Err("run this with scripts/bench".into()),
    }
}

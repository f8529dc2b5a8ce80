//! Time and memory from CSV files to a match result. Each run has a process of its own.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use subsume_bench::{MATCHED, blocks, patterns};
use subsume_engine::match_pattern;

use crate::tables::Folder;
use crate::{Failure, heading, load};

pub fn run() -> Result<(), Failure> {
    heading("Edges | Read and match, ms | Peak memory, MB | Bytes an edge");
    let mut figures = Vec::new();
    for count in [100, 1000] {
        let graph = blocks(count);
        let tables = Folder::with_tables(&graph, [":ID,:LABEL", ":START_ID,:TYPE,:END_ID"], &[])?;
        let [mut time, mut bytes] = [f64::INFINITY; 2];
        for _ in 0..3 {
            let output = Command::new(std::env::current_exe()?).arg("load").arg(&tables.0).output()?;
            let [own_time, own_bytes]: [f64; 2] = serde_json::from_slice(&output.stdout)?;
            (time, bytes) = (time.min(own_time), own_bytes);
        }
        let edges = graph.edge_count();
        println!("| {edges} | {time:.0} | {:.0} | {:.0} |", bytes / 1e6, bytes / edges as f64);
        figures.push([time, bytes]);
    }
    println!("| Ratio | {:.1}× | {:.1}× | |", figures[1][0] / figures[0][0], figures[1][1] / figures[0][1]);
    Ok(())
}

/// Prints the milliseconds, and the peak resident bytes as Linux reports them.
pub fn once(folder: &Path) -> Result<(), Failure> {
    let start = Instant::now();
    let graph = load(folder, &["nodes.csv", "edges.csv"])?;
    if match_pattern(&patterns(MATCHED)[2], &graph).is_empty() {
        return Err("the graph was not read as it was written".into());
    }
    let (time, status) = (start.elapsed().as_secs_f64() * 1e3, fs::read_to_string("/proc/self/status")?);
    let peak =
        status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1).ok_or("there is no peak")?;
    println!("[{time}, {}]", peak.parse::<u64>()? * 1024);
    Ok(())
}

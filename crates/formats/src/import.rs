//! From files to one graph.

use serde::{Deserialize, Serialize};
use subsume_engine::Graph;

use crate::{
    Error, File, Summary,
    collector::{Collector, Progress},
    decode_text, json,
};

/// A graph, and the account of how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    /// The graph. Every node has a label, and an id of its own.
    pub graph: Graph,
    /// What was read, guessed and left out.
    pub summary: Summary,
}

/// Reads `files` as one graph.
pub fn import(files: &[File], progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    let mut collector = Collector::new(Progress::new(progress));
    for file in files {
        collector.open(&file.name);
        json::read(&decode_text(file)?, &mut collector).map_err(|fault| fault.within(file))?;
    }
    Ok(collector.finish())
}

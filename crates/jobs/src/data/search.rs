//! Finding data nodes by an id, a value, or a part of either.

use serde::{Deserialize, Serialize};
use subsume_engine::NodeIndex;

use super::captions::Captions;

/// How many of the nodes that are found are offered.
const MOST_OFFERED: usize = 8;

/// What a search found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Found {
    /// How many nodes.
    pub count: usize,
    /// Whether they only have the text as a part of an id or a value, since none has it whole.
    pub is_in_part: bool,
    /// The id and the caption of the first few.
    pub first: Vec<[String; 2]>,
}

/// The node with `text` as its id, or else those that have it as a value, or else as a part of either, in any case.
/// With them comes the first.
pub(super) fn search(text: &str, captions: Captions) -> (Option<NodeIndex>, Found) {
    let (graph, wanted) = (captions.graph, text.to_lowercase());
    let having = |test: &dyn Fn(String) -> bool| {
        let texts =
            |node| graph.attributes(node).map(|(_, value)| value.plain()).chain([graph.id(node).into()]);
        Vec::from_iter(graph.nodes().filter(|&node| texts(node).any(|own| test(own.to_lowercase()))))
    };
    let mut nodes = graph.find(text).map_or_else(|| having(&|own| own == wanted), |node| vec![node]);
    let is_in_part = nodes.is_empty();
    if is_in_part {
        nodes = having(&|own| own.contains(&wanted));
    }
    let offered = |&node: &NodeIndex| {
        [graph.id(node).into(), captions.of(node).unwrap_or_else(|| graph.id(node).into())]
    };
    let first = nodes.iter().take(MOST_OFFERED).map(offered).collect();
    (nodes.first().copied(), Found { count: nodes.len(), is_in_part, first })
}

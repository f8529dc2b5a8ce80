//! What a data graph is made of: its names and common values, and which attribute names its nodes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use serde::{Deserialize, Serialize};
use subsume_engine::attributes::Value;
use subsume_engine::{Direction, Graph, NodeIndex};

use super::Vocabulary;
use super::edit::kinds;

/// A label is described by a spread of about this many of its nodes.
const MOST_SAMPLED: usize = 4_000;
const MOST_EDGES_AT_A_NODE: usize = 200;
const MOST_ATTRIBUTES: usize = 40;
const MOST_VALUES: usize = 40;
/// Words in the name of an attribute that suggest a caption, the best first.
const NAME_LIKE: [&str; 7] = ["name", "title", "label", "caption", "code", "desc", "text"];

/// The names in a data graph, the commonest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profile {
    /// Its labels, edges and attributes.
    pub names: Vocabulary,
    /// What the nodes of each of those labels have.
    pub labels: Vec<LabelProfile>,
}

/// What the nodes with one label have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LabelProfile {
    /// The label.
    pub label: String,
    /// Their attributes, each with its commonest values in the notation.
    pub attributes: Vec<(String, Vec<String>)>,
    /// The attribute that is most like a name; empty if none is.
    pub caption: String,
}

/// The distinct items with their total weights, the heaviest first and then the earliest.
fn commonest<T: Copy + Eq + Hash>(items: impl Iterator<Item = (T, usize)>) -> Vec<(T, usize)> {
    let (mut places, mut totals) = (HashMap::new(), Vec::new());
    for (item, weight) in items {
        let place = *places.entry(item).or_insert_with(|| {
            totals.push((item, 0));
            totals.len() - 1
        });
        totals[place].1 += weight;
    }
    totals.sort_by_key(|total| Reverse(total.1));
    totals
}

impl Profile {
    /// Describes a graph. Labels are counted in full, and the rest on a spread of each label's nodes.
    pub fn of(graph: &Graph) -> Self {
        let mut members: BTreeMap<&str, Vec<NodeIndex>> = BTreeMap::new();
        for node in graph.nodes() {
            kinds(graph.labels(node), || graph.attributes(node))
                .for_each(|label| members.entry(label).or_default().push(node));
        }
        let mut members = Vec::from_iter(members);
        members.sort_by_key(|(_, nodes)| (Reverse(nodes.len()), nodes[0]));

        let (mut profile, mut edges) = (Self::default(), Vec::new());
        for (label, nodes) in members {
            profile.names.add_label(label);
            if profile.names.labels.len() == profile.labels.len() {
                continue;
            }
            let step = nodes.len().div_ceil(MOST_SAMPLED);
            let sample: Vec<NodeIndex> = nodes.into_iter().step_by(step).collect();
            let leaving = sample
                .iter()
                .flat_map(|&node| graph.edges_at(node, Direction::Out).take(MOST_EDGES_AT_A_NODE));
            let sorts =
                leaving.flat_map(|(edge, to)| graph.labels(to).map(move |to| ([label, edge, to], step)));
            edges.extend(commonest(sorts));
            let described = LabelProfile::new(graph, label, &sample);
            described.attributes.iter().for_each(|(name, _)| profile.names.add_attribute(name));
            profile.labels.push(described);
        }
        commonest(edges.into_iter()).into_iter().for_each(|(edge, _)| profile.names.add_edge(edge));
        profile
    }

    /// What the nodes with `label` have, if there are any.
    pub fn label(&self, label: &str) -> Option<&LabelProfile> {
        self.labels.iter().find(|described| described.label == label)
    }
}

impl LabelProfile {
    fn new(graph: &Graph, label: &str, sample: &[NodeIndex]) -> Self {
        let names =
            commonest(sample.iter().flat_map(|&node| graph.attributes(node)).map(|(name, _)| (name, 1)));
        let has_numeric_ids = sample.iter().all(|&node| graph.id(node).parse::<u64>().is_ok());
        let (mut attributes, mut captions) = (Vec::new(), Vec::new());
        for (name, _) in names.into_iter().take(MOST_ATTRIBUTES) {
            let values = sample.iter().filter_map(|&node| graph.attribute(node, name));
            let values = commonest(values.map(|value| (value, 1)));
            let texts =
                values.iter().filter(|(value, _)| matches!(value, Value::Text(text) if !text.is_empty()));
            let (share, lower) = (100 * texts.count() / sample.len(), name.to_lowercase());
            // Under any other name, it must be plainly better than the ids.
            let rank = match NAME_LIKE.iter().position(|word| lower.contains(word)) {
                Some(rank) => (share >= 60).then_some((rank, lower != NAME_LIKE[rank])),
                None => {
                    (share >= 90 && sample.len() >= 5 && has_numeric_ids).then_some((NAME_LIKE.len(), true))
                }
            };
            captions.extend(rank.map(|rank| (rank, name)));
            let common = values.iter().take(MOST_VALUES).map(|(value, _)| value.to_string());
            attributes.push((name.to_owned(), common.collect()));
        }
        let caption = captions.into_iter().min_by_key(|caption| caption.0).map_or("", |caption| caption.1);
        Self { label: label.into(), attributes, caption: caption.into() }
    }
}

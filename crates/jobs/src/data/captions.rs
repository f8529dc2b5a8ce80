//! What data nodes are called on the screen.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::Profile;
use subsume_drawing::scene::{Mark, Marks};
use subsume_engine::{Graph, NodeIndex};

/// The attributes that could caption the nodes with one label.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CaptionChoice {
    /// The label.
    pub label: String,
    /// The attributes.
    pub attributes: Vec<String>,
    /// The one in use; empty for the ids.
    pub current: String,
}

/// The captions of a picture, and what else they could be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Captioning {
    /// The nodes that do not go by their ids.
    pub nodes: Vec<(usize, String)>,
    /// The choice for each label that has attributes.
    pub choices: Vec<CaptionChoice>,
}

impl Captioning {
    /// The captions of a graph that is drawn whole, given those that the user chose.
    pub fn of(graph: &Graph, chosen: &BTreeMap<String, String>) -> Self {
        Captions { graph, profile: &Profile::of(graph), chosen }.of_all(graph.nodes())
    }

    /// The captions as marks on the picture.
    pub fn marks(&self) -> Marks {
        self.nodes.iter().map(|(node, name)| Mark::caption(*node, name)).collect()
    }
}

/// A graph with its guessed captions, and those that the user chose.
#[derive(Clone, Copy)]
pub(super) struct Captions<'a> {
    pub graph: &'a Graph,
    pub profile: &'a Profile,
    pub chosen: &'a BTreeMap<String, String>,
}

impl<'a> Captions<'a> {
    /// The attributes of the nodes with `label`.
    pub fn attributes(self, label: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let described = self.profile.label(label).into_iter();
        described.flat_map(|described| &described.attributes).map(|(name, _)| name.as_str())
    }

    /// The attribute that captions the nodes with `label`. A choice that was made for other data is passed over.
    pub fn attribute(self, label: &str) -> Option<&'a str> {
        let fits = |name: &&String| name.is_empty() || self.attributes(label).any(|known| known == *name);
        let name = self.chosen.get(label).filter(fits).or(Some(&self.profile.label(label)?.caption))?;
        (!name.is_empty()).then_some(name)
    }

    /// The label under which a node is captioned: the first that the user chose for, or else its first.
    fn label(self, node: NodeIndex) -> Option<&'a str> {
        self.graph.labels(node).min_by_key(|label| !self.chosen.contains_key(*label))
    }

    /// The captions of a picture of these nodes.
    pub fn of_all(self, nodes: impl Iterator<Item = NodeIndex>) -> Captioning {
        let choice = |label: &String| CaptionChoice {
            label: label.clone(),
            attributes: self.attributes(label).map(String::from).collect(),
            current: self.attribute(label).unwrap_or_default().into(),
        };
        let choices = self.profile.names.labels.iter().map(choice);
        Captioning {
            nodes: nodes.enumerate().filter_map(|(place, node)| Some((place, self.of(node)?))).collect(),
            choices: choices.filter(|choice| !choice.attributes.is_empty()).collect(),
        }
    }

    /// A node's caption, unless it goes by its id.
    pub fn of(self, node: NodeIndex) -> Option<String> {
        let value = self.graph.attribute(node, self.attribute(self.label(node)?)?)?;
        Some(value.plain()).filter(|caption| !caption.is_empty())
    }
}

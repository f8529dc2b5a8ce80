//! What the fields of a node or an edge offer.

use std::sync::Arc;

use subsume_engine::notation::Name;

use super::{Profile, Vocabulary};
use crate::english::distinct;

/// The names to offer, and what is known of the data.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    names: Vocabulary,
    data: Arc<Profile>,
}

/// Where the last condition of a list begins.
fn last_condition(typed: &str) -> usize {
    let (mut start, mut quote, mut is_escaped) = (0, None, false);
    for (at, character) in typed.char_indices() {
        match (quote, character) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) if open == character => quote = None,
            (None, '"' | '\'' | '`') => quote = Some(character),
            (None, ',') => start = at + 1,
            _ => {}
        }
    }
    typed.len() - typed[start..].trim_start().len()
}

/// Whether `whole` begins as `typed` does, apart from case and an opening quote.
fn continues(whole: &str, typed: &str) -> bool {
    let [whole, typed] = [whole, typed].map(|text| text.trim_start_matches(['"', '`']).as_bytes());
    whole.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
}

impl Completions {
    /// Offers `names`, narrowed by the profile of the data. Without data that is empty.
    pub fn new(names: Vocabulary, data: Arc<Profile>) -> Self {
        Self { names, data }
    }

    /// Node labels, the likeliest first.
    pub fn labels(&self) -> Vec<String> {
        self.names.labels.clone()
    }

    /// Edge labels: those between such nodes, then those at one such end, then the rest. Either label may be empty.
    pub fn edge_labels(&self, from_label: &str, to_label: &str) -> Vec<String> {
        let mut edges = Vec::from_iter(&self.names.edges);
        edges.sort_by_key(|[from, _, to]| (from != from_label, to != to_label));
        distinct(edges.into_iter().map(|[_, label, _]| label)).cloned().collect()
    }

    /// Whole lists of conditions that continue `typed`, for a node with `label`: with an attribute, or after one
    /// with its common values.
    pub fn conditions(&self, label: &str, typed: &str) -> Vec<String> {
        let (done, last) = typed.split_at(last_condition(typed));
        let known = self.data.label(label).map(|described| &described.attributes);
        for (name, values) in known.into_iter().flatten() {
            let Some(rest) = last.strip_prefix(&Name(name).to_string()) else { continue };
            let value = rest.trim_start_matches([' ', '<', '>', '=', '!', '≤', '≥', '≠']);
            let operator = &rest[..rest.len() - value.len()];
            if !operator.is_empty() {
                let gap = match operator.trim() {
                    "" => "= ",
                    _ if value.is_empty() && !operator.ends_with(' ') => " ",
                    _ => "",
                };
                let head = &typed[..typed.len() - value.len()];
                let values = values.iter().filter(|whole| continues(whole, value) && *whole != value);
                return values.map(|whole| format!("{head}{gap}{whole}")).collect();
            }
        }
        let names: Vec<&String> = match known {
            Some(attributes) => attributes.iter().map(|(name, _)| name).collect(),
            None => self.names.attributes.iter().collect(),
        };
        let gap = if done.ends_with(',') && last.is_empty() { " " } else { "" };
        let names = names.into_iter().filter(|name| continues(name, last));
        names.map(|name| format!("{done}{gap}{} ", Name(name))).collect()
    }
}

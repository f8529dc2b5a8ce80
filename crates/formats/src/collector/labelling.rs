//! Labels for the nodes of a file that does not mark them. What `label` holds shows only at its end.

use std::mem;

use subsume_engine::NodeIndex;

use super::{Collector, Content, Key, NODE_LABEL};
use crate::error::Quoted;
use crate::labels::{HOLDS_NAMES, LabelSurvey};

/// What a node offers as its label, as symbols.
pub(super) struct Offer {
    node: NodeIndex,
    row: u32,
    label: Option<u32>,
    /// Whether the label is among the node's attributes already.
    is_attribute: bool,
    /// The name of an attribute such as `type`, and its value.
    kind: Option<[u32; 2]>,
}

impl Collector<'_> {
    /// Adds a node whose `label` may be a kind, a name or empty. `kind` is the name and value of an
    /// attribute such as `type`. The file's reader ends with [`settle_labels`](Self::settle_labels).
    pub fn unmarked_node(
        &mut self,
        row: usize,
        key: Key,
        content: Content,
        label: &str,
        kind: Option<[&str; 2]>,
    ) {
        let is_attribute = content.attributes.iter().any(|(name, _)| name.eq_ignore_ascii_case("label"));
        self.node(row, key, content);
        let label = (!label.is_empty()).then(|| self.symbols.intern(label));
        let kind = kind
            .filter(|[_, kind]| !kind.is_empty())
            .map(|texts| texts.map(|text| self.symbols.intern(text)));
        let node = self.find(key).filter(|_| label.is_some() || kind.is_some());
        self.offers.extend(node.map(|node| Offer { node, row: row as u32, label, is_attribute, kind }));
    }

    /// Labels the unmarked nodes of the open file, which may be known to have names for labels.
    pub fn settle_labels(&mut self, are_names: bool) {
        let (offers, mut survey) = (mem::take(&mut self.offers), LabelSurvey::default());
        offers.iter().filter_map(|offer| offer.label).all(|label| survey.add(self.symbols.get(label)));
        let are_names = are_names && offers.iter().any(|offer| offer.label.is_some());
        let holds_names = are_names || survey.holds_names(offers.iter().any(|offer| offer.kind.is_some()));
        if holds_names {
            self.guess(None, HOLDS_NAMES);
        }
        for Offer { node, row, label, is_attribute, kind } in offers {
            if holds_names || label.is_none() {
                let message = match kind {
                    Some([name, _]) => {
                        format!("a node gets its label from {}", Quoted(self.symbols.get(name)))
                    }
                    None => format!("a node gets the label `{NODE_LABEL}`"),
                };
                self.guess(row as usize, message);
                let first = kind.map_or_else(|| self.symbols.intern(NODE_LABEL), |[_, kind]| kind);
                self.labels.push((node, first));
            }
            self.labels.extend(label.map(|label| (node, label)));
            if let Some(name) = label.filter(|_| holds_names && !is_attribute) {
                let value = self.symbols.get(name).into();
                self.attributes.push((node, self.symbols.intern("label"), value));
            }
        }
    }
}

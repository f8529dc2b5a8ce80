//! Labels for the nodes of a file that does not mark them. A node gets each one that a pattern could mean.

use std::collections::BTreeSet;
use std::mem;

use subsume_engine::NodeIndex;
use subsume_engine::asking::{Stake, Test};

use super::{Collector, Content, Key, NODE_LABEL, column};
use crate::composed;
use crate::table::is_same_name;

/// A node, with the symbols of its `label` and of an attribute such as `type`.
pub(super) type Offer = (NodeIndex, [Option<u32>; 2]);

impl Collector<'_> {
    /// Adds a node with the values of its `label`, which may be a kind or a name, and of an attribute such as
    /// `type`. Either may be empty.
    pub fn unmarked_node(&mut self, row: usize, key: Key, content: Content, label_and_kind: [&str; 2]) {
        let node = self.node(row, key, content);
        let symbols =
            label_and_kind.map(|text| (!text.is_empty()).then(|| self.symbols.intern(&composed(text))));
        self.source.offers.push((node, symbols));
    }

    pub(super) fn settle_labels(&mut self) {
        let offers = mem::take(&mut self.source.offers);
        let [labels, kinds] =
            [0, 1].map(|at| BTreeSet::from_iter(offers.iter().filter_map(|offer| offer.1[at])));
        let title = self.source.label_title.take().unwrap_or("label".into());
        let common = self.source.label.take();
        // `Person.csv` may list firms too, if it says which rows are people.
        let is_one_kind =
            |name: &str| labels.iter().chain(&kinds).any(|&own| is_same_name(self.symbols.get(own), name));
        let is_one_kind = is_one_kind(common.as_deref().unwrap_or(NODE_LABEL));
        let labelled = offers.iter().filter(|offer| offer.1[0].is_some()).count();
        // Names seldom repeat. With no kinds beside them, a few nodes are too few to tell.
        let (lead, least) = if kinds.is_empty() { (3, 4) } else { (1, 1) };
        let mut are_names = self.source.has_names || labelled >= least && 2 * labels.len() >= labelled + lead;
        if !are_names && !labels.is_empty() {
            let cause = format!("the pattern tests `{title}`, which gives labels and is not an attribute.");
            are_names = self.implies(
                cause,
                Stake::Tested(column(&title), Test::Any),
                ["labels", "names", "Make it an attribute too"],
            );
        }
        let mut is_on_all = !is_one_kind && (common.is_some() || are_names && kinds.is_empty());
        if !is_on_all && !is_one_kind && labels.len() + kinds.len() > 0 {
            let stake = Stake::Labels(vec![NODE_LABEL.into()], Vec::new());
            is_on_all = self.implies(
                "the pattern asks for the label `Node`, and this file's nodes have other labels.",
                stake,
                ["labels", "node", "Label them Node too"],
            );
        }
        let [title, common] = [&title, common.as_deref().unwrap_or(NODE_LABEL)]
            .map(|name| self.symbols.intern(&composed(name)));
        for (node, [label, kind]) in offers {
            let (first, name) = if are_names { (kind, label) } else { (label.or(kind), None) };
            let common = (is_on_all || first.is_none() && !(is_one_kind && name.is_some())).then_some(common);
            self.labels.extend([first, common, name].into_iter().flatten().map(|label| (node, label)));
            self.attributes.extend(name.map(|name| (node, title, self.symbols.get(name).into())));
        }
    }
}

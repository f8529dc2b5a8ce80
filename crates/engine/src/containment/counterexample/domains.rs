//! The labels and attribute values that a counterexample can be made of.

use std::collections::BTreeMap;

use crate::pattern::{
    Pattern,
    attributes::{Condition, Value, representatives},
};

const MOST_CONDITIONS: usize = 2_000;

/// An attribute, and one value from each region that the patterns' constants cut out.
pub(super) struct Domain<'a> {
    pub attribute: &'a str,
    pub values: Vec<Value>,
}

/// For each node label, the attributes that some pattern tests on it.
pub(super) struct Domains<'a>(pub BTreeMap<&'a str, Vec<Domain<'a>>>);

impl<'a> Domains<'a> {
    /// `None` if one attribute has so many conditions that trying its values would take too long.
    pub fn new(patterns: impl Iterator<Item = &'a Pattern>) -> Option<Self> {
        let mut tested: BTreeMap<&str, BTreeMap<&str, Vec<&Condition>>> = BTreeMap::new();
        for node in patterns.flat_map(Pattern::parts).flat_map(|(_, part)| part.nodes()) {
            let attributes = tested.entry(&node.label).or_default();
            for condition in &node.conditions {
                let conditions = attributes.entry(&condition.attribute).or_default();
                if !conditions.contains(&condition) {
                    conditions.push(condition);
                }
                if conditions.len() > MOST_CONDITIONS {
                    return None;
                }
            }
        }
        let domain =
            |(attribute, conditions): (_, Vec<_>)| Domain { attribute, values: representatives(&conditions) };
        Some(Self(
            tested
                .into_iter()
                .map(|(label, attributes)| (label, attributes.into_iter().map(domain).collect()))
                .collect(),
        ))
    }

    pub fn of(&self, label: &str) -> &[Domain<'a>] {
        &self.0[label]
    }
}

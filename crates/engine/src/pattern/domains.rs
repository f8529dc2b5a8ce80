//! The labels and attribute values that tell some patterns' nodes apart, from which graphs are made up.

use std::collections::BTreeMap;

use super::Pattern;
use super::attributes::{Condition, Value, representatives};

/// An attribute, and one value from each region that the patterns' constants cut out.
pub(crate) struct Domain<'a> {
    pub attribute: &'a str,
    pub values: Vec<Value>,
}

/// For each node label, the attributes that some pattern tests on it.
pub(crate) struct Domains<'a>(pub BTreeMap<&'a str, Vec<Domain<'a>>>);

impl<'a> Domains<'a> {
    /// `None` if one attribute has more than `most` conditions.
    pub fn new(patterns: impl Iterator<Item = &'a Pattern>, most: usize) -> Option<Self> {
        let mut tested: BTreeMap<&str, BTreeMap<&str, Vec<&Condition>>> = BTreeMap::new();
        for node in patterns.flat_map(Pattern::nodes) {
            let attributes = tested.entry(&node.label).or_default();
            for condition in &node.conditions {
                let conditions = attributes.entry(&condition.attribute).or_default();
                if !conditions.contains(&condition) {
                    conditions.push(condition);
                }
                if conditions.len() > most {
                    return None;
                }
            }
        }
        let domain = |(attribute, tests): (_, Vec<_>)| Domain { attribute, values: representatives(&tests) };
        let domains = |(label, tests): (_, BTreeMap<_, _>)| (label, tests.into_iter().map(domain).collect());
        Some(Self(tested.into_iter().map(domains).collect()))
    }

    pub fn of(&self, label: &str) -> &[Domain<'a>] {
        &self.0[label]
    }
}

//! What was written, before variables are resolved.

use std::collections::BTreeSet;

use super::error::Span;
use crate::{Sign, attributes::Condition};

pub(super) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ItemKind {
    Pattern,
    Graph,
}

/// `pattern Name { … }` or `graph Name { … }`.
pub(super) struct Item {
    pub kind: ItemKind,
    pub name: Spanned<String>,
    pub core: Paths,
    pub blocks: Vec<(Spanned<Sign>, Paths)>,
}

#[derive(Default)]
pub(super) struct Paths {
    pub mentions: Vec<Mention>,
    pub arrows: Vec<Arrow>,
}

/// `(variable:Label {conditions})`, where each piece is optional.
pub(super) struct Mention {
    pub span: Span,
    pub variable: Option<String>,
    pub labels: Vec<Spanned<String>>,
    pub conditions: Vec<Spanned<Condition>>,
}

/// An edge between two mentions, given by their indices.
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub count: Option<Spanned<u32>>,
}

/// Names nodes that were written without a variable.
pub(super) struct FreshNames {
    taken: BTreeSet<String>,
    next: usize,
}

impl FreshNames {
    pub fn new(item: &Item) -> Self {
        let paths = item.blocks.iter().map(|(_, paths)| paths).chain([&item.core]);
        let mentions = paths.flat_map(|paths| &paths.mentions);
        Self { taken: mentions.filter_map(|mention| mention.variable.clone()).collect(), next: 0 }
    }

    /// The mention's own variable, or else `_1`, `_2` and so on.
    pub fn variable(&mut self, mention: &Mention) -> String {
        mention.variable.clone().unwrap_or_else(|| {
            loop {
                self.next += 1;
                let name = format!("_{}", self.next);
                if !self.taken.contains(&name) {
                    return name;
                }
            }
        })
    }
}

//! Edits to a document's list of patterns.

use crate::document::{Document, MOST_VIEWS};
use crate::drawing::Drawing;
use crate::english::distinct;

impl Document {
    pub(super) fn copy_over(&mut self, from: usize, to: usize) {
        let (Some(source), Some(target)) = (self.patterns.get(from), self.patterns.get(to)) else { return };
        let mut copy = Drawing::clone(source);
        copy.adopt_name(&target.name);
        self.patterns[to] = copy.into();
    }

    pub(super) fn compare(&mut self, query: usize, views: Vec<usize>) {
        if query >= self.patterns.len() {
            return;
        }
        let is_other = |&view: &usize| view != query && view < self.patterns.len();
        let mut chosen: Vec<_> = distinct(views.into_iter().filter(is_other)).take(MOST_VIEWS).collect();
        if chosen.is_empty() {
            chosen.extend([self.query, 0, 1].into_iter().find(is_other));
        }
        (self.query, self.views) = (query, chosen);
    }

    pub(super) fn add_patterns(&mut self, drawings: Vec<Drawing>) {
        for mut drawing in drawings {
            if drawing.name.is_empty() || self.patterns.iter().any(|pattern| pattern.name == drawing.name) {
                drawing.adopt_name(&self.fresh_name());
            }
            self.patterns.push(drawing.into());
        }
    }

    pub(super) fn show_patterns(&mut self, drawings: Vec<Drawing>) {
        if drawings.is_empty() {
            return;
        }
        let (count, view) = (drawings.len(), self.patterns[self.views[0]].clone());
        self.patterns.retain(|pattern| !pattern.nodes.is_empty());
        let first = self.patterns.len();
        let views = if count > 1 {
            Vec::from_iter(first + 1..first + count)
        } else {
            Vec::from_iter(self.patterns.iter().position(|pattern| *pattern == view))
        };
        self.add_patterns(drawings);
        if self.patterns.len() < 2 {
            self.add_patterns(vec![Drawing::default()]);
        }
        self.compare(first, views);
    }

    pub(super) fn remove_pattern(&mut self, index: usize) {
        if index >= self.patterns.len() {
            return;
        }
        self.patterns.remove(index);
        if self.patterns.len() < 2 {
            self.add_patterns(vec![Drawing::default()]);
        }
        let shifted = |old: usize| (old != index).then(|| old - usize::from(old > index));
        let views: Vec<usize> = self.views.iter().copied().filter_map(shifted).collect();
        let spare = (0..self.patterns.len()).find(|other| !views.contains(other));
        self.compare(shifted(self.query).or(spare).unwrap_or(0), views);
    }
}

//! What can be done with the selection. The bar under a pane and the context menu both list it.

use leptos::prelude::*;
use subsume_drawing::{Change, Element, End, Sheet, geometry::Point};
use subsume_engine::Sign;

use super::Commands;
use crate::{canvas::Surface, state::editor::Aim, widgets::Action};

impl Commands {
    /// The main actions on the selection.
    pub(super) fn selection_actions(self, surface: Surface) -> Vec<Action> {
        let (editor, sheet, drawing) = (self.editor, surface.sheet, surface.drawing.get());
        let change = |label: &str, change: Change| {
            Action::new(label, move || {
                editor.change(sheet, change.clone());
                surface.focus(None);
            })
        };
        let mut actions = Vec::new();
        if let Some(element) = self.lone(sheet).filter(|&element| drawing.has(element)) {
            if !matches!(element, Element::Predicate(_)) {
                actions.push(Action::new("Edit", move || editor.start_typing(sheet, element)).keys("Enter"));
            }
            match element {
                Element::Node(node) => actions
                    .push(Action::new("Draw edge", move || self.aim(surface, Aim::From(node))).keys("E")),
                Element::Edge(edge) => actions.push(change("Reverse", Change::Reverse(edge)).keys("R")),
                Element::Predicate(_) => {}
            }
            let roles = [
                (None, "Make core"),
                (Some(Sign::Positive), "Make exists"),
                (Some(Sign::Negative), "Make not exists"),
            ];
            let is_loose = matches!(element, Element::Node(node) if drawing.nodes[node].predicate.is_none() && !drawing.edges_of(None).any(|(_, edge)| edge.touches(node)));
            let others = roles
                .into_iter()
                .filter(|&(role, _)| sheet != Sheet::Data && !is_loose && role != drawing.role(element));
            actions.extend(others.map(|(role, label)| change(label, Change::SetRole(element, role))));

            if let Some(predicate) = drawing.predicate_of(element) {
                if let Element::Node(node) = element
                    && drawing.can_refocus(node)
                {
                    actions.push(change("Return only this", Change::Refocus(node)));
                }
                let joinable = drawing.joinable(predicate);
                for &other in joinable.iter().take(4) {
                    let first_edge = drawing
                        .edges_of(Some(other))
                        .next()
                        .map(|(edge, _)| drawing.arrow(edge))
                        .unwrap_or_default();
                    let label = if joinable.len() == 1 {
                        "Join predicates".into()
                    } else {
                        format!("Join with {first_edge}")
                    };
                    actions.push(change(&label, Change::Join(predicate, other)));
                }
                if drawing.branches(predicate).len() > 1 {
                    actions.push(change("Split predicate", Change::Split(predicate)));
                }
            }
        } else if editor.selected(sheet).len() > 1 {
            actions.push(Action::new("Duplicate", move || self.duplicate(surface)).keys("Ctrl+D"));
        }
        if !actions.is_empty() {
            actions.push(Action::new("Delete", move || self.delete(surface)).keys("Delete"));
        }
        actions
    }

    /// The rarer actions on the selection.
    pub(super) fn further_actions(self, surface: Surface) -> Vec<Action> {
        let (editor, sheet) = (self.editor, surface.sheet);
        let mut actions = Vec::new();
        if let Some(Element::Edge(edge)) = self.lone(sheet) {
            let ends = [("Move its start", End::Source), ("Move its end", End::Target)];
            actions.extend(
                ends.map(|(label, end)| Action::new(label, move || self.aim(surface, Aim::End(edge, end)))),
            );
        }
        if self.lone(sheet).is_some() {
            actions.push(Action::new("Duplicate", move || self.duplicate(surface)).keys("Ctrl+D"));
        }
        actions.push(Action::new("Copy", move || self.copy_from_menu(surface)).keys("Ctrl+C"));
        if let Some(other) = self.other_side(sheet) {
            actions.push(Action::new("Copy to the other pane", move || {
                self.paste(other, surface.drawing.get_untracked().fragment(&editor.selected(sheet)), None)
            }));
        }
        actions
    }

    /// The context menu at a point of the drawing.
    pub fn context_actions(self, surface: Surface, at: Point) -> Vec<Action> {
        if !self.editor.selected(surface.sheet).is_empty() {
            return [self.selection_actions(surface), self.further_actions(surface)].concat();
        }
        let paste = self.copied.get().map(|copied| {
            Action::new("Paste", move || self.paste(surface, copied.clone(), Some(at))).keys("Ctrl+V")
        });
        let mut actions =
            vec![Action::new("New node", move || self.add_node(surface, Some(at), "")).keys("N")];
        actions.extend(paste);
        actions.extend([
            Action::new("Select all", move || self.select_all(surface)).keys("Ctrl+A"),
            Action::new("Tidy", move || self.editor.change(surface.sheet, Change::Tidy)).keys("T"),
            Action::new("Fit", move || surface.fit()).keys("F"),
        ]);
        actions
    }
}

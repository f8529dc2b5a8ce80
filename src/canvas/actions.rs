//! What can be done with the selection. The bar under a pane and the context menu both list it.

use leptos::prelude::*;
use subsume_drawing::geometry::Point;
use subsume_drawing::gestures::{Aim, Command, Request};
use subsume_drawing::{Change, Element, End, Sheet};
use subsume_engine::Sign;

use super::clipboard::copy_from_menu;
use crate::state::{Action, Canvases, Editor, Model, Surface};

fn action(surface: Surface, label: &str, keys: &'static str, command: Command) -> Action {
    Action::new(label, move || surface.run(command.clone())).keys(keys)
}

/// The main actions on the selection.
pub(super) fn selection_actions(editor: Editor, surface: Surface) -> Vec<Action> {
    let (sheet, drawing, mut actions) = (surface.sheet, surface.drawing.get(), Vec::new());
    let change = |label: &str, change: Change| {
        Action::new(label, move || {
            editor.change(sheet, change.clone());
            surface.focus(None);
        })
    };
    let element = match editor.selected(sheet)[..] {
        [element] if drawing.has(element) => element,
        [] | [_] => return actions,
        _ => {
            return vec![
                action(surface, "Duplicate", "Ctrl+D", Command::Duplicate),
                action(surface, "Delete", "Delete", Command::Delete),
            ];
        }
    };
    let edit = action(surface, "Edit", "Enter", Command::Type(element));
    match element {
        Element::Node(node) => {
            actions.extend([edit, action(surface, "Draw edge", ">", Command::Aim(Aim::From(node)))])
        }
        Element::Edge(edge) => actions.extend([edit, change("Reverse", Change::Reverse(edge)).keys("<")]),
        Element::Predicate(_) => {}
    }
    if sheet != Sheet::Data && drawing.can_change_role(element) {
        let roles = [
            (None, "Make core"),
            (Some(Sign::Positive), "Make exists"),
            (Some(Sign::Negative), "Make not exists"),
        ];
        let others = roles.into_iter().filter(|&(role, _)| role != drawing.role(element));
        actions.extend(others.map(|(role, label)| change(label, Change::SetRole(element, role))));
    }
    if let Some(predicate) = drawing.predicate_of(element) {
        if let Element::Node(node) = element
            && drawing.can_refocus(node)
        {
            actions.push(change("Return only this", Change::Refocus(node)));
        }
        let joinable = drawing.joinable(predicate);
        for &other in joinable.iter().take(4) {
            let label = match drawing.edges_of(Some(other)).next() {
                Some((edge, _)) if joinable.len() > 1 => format!("Join with {}", drawing.arrow(edge)),
                _ => "Join predicates".into(),
            };
            actions.push(change(&label, Change::Join(predicate, other)));
        }
        if drawing.branches(predicate).len() > 1 {
            actions.push(change("Split predicate", Change::Split(predicate)));
        }
    }
    actions.push(action(surface, "Delete", "Delete", Command::Delete));
    actions
}

/// The rarer actions on the selection.
pub(super) fn further_actions(editor: Editor, canvases: Canvases, surface: Surface) -> Vec<Action> {
    let (selected, document, mut actions) =
        (editor.selected(surface.sheet), editor.document.get(), Vec::new());
    if let [Element::Edge(edge)] = selected[..] {
        let ends = [("Move its start", End::Source), ("Move its end", End::Target)];
        actions
            .extend(ends.map(|(label, end)| action(surface, label, "", Command::Aim(Aim::End(edge, end)))));
    }
    if selected.len() == 1 {
        actions.push(action(surface, "Duplicate", "Ctrl+D", Command::Duplicate));
    }
    actions.push(Action::new("Copy", move || copy_from_menu(editor, canvases, surface)).keys("Ctrl+C"));
    let others = document.compared().into_iter().map(Sheet::Pattern).filter(|&sheet| sheet != surface.sheet);
    for other in others.filter_map(|sheet| canvases.surface(sheet)) {
        let name = if document.views.len() == 1 {
            "the other pane".into()
        } else {
            other.drawing.read().name.clone()
        };
        actions.push(action(
            other,
            &format!("Copy to {name}"),
            "",
            Command::Paste(surface.viewport().as_shown(surface.drawing.get()).fragment(&selected), None),
        ));
    }
    actions
}

/// The context menu at a point of the drawing.
pub(super) fn context_actions(
    Model { editor, canvases, .. }: Model,
    surface: Surface,
    at: Point,
) -> Vec<Action> {
    if !editor.selected(surface.sheet).is_empty() {
        return [selection_actions(editor, surface), further_actions(editor, canvases, surface)].concat();
    }
    let mut actions = vec![action(surface, "New node", "N", Command::AddNode(Some(at), String::new()))];
    actions.extend(
        canvases
            .copied
            .get()
            .map(|copied| action(surface, "Paste", "Ctrl+V", Command::Paste(copied, Some(at)))),
    );
    actions.extend([
        action(surface, "Select all", "Ctrl+A", Command::Select(surface.drawing.read().elements().collect())),
        Action::new(
            if canvases.drag_selects.get() { "Pan by dragging" } else { "Select by dragging" },
            move || canvases.drag_selects.update(|selects| *selects = !*selects),
        ),
        Action::new("Zoom in", move || surface.zoom(1.25)).keys("+"),
        Action::new("Zoom out", move || surface.zoom(0.8)).keys("−"),
        action(surface, "Tidy", "T", Command::Change(Change::Tidy)),
        action(surface, "Fit", "F", Command::Request(Request::Fit)),
    ]);
    actions
}

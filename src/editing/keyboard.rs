//! Shortcuts. `dialogs/help.rs` lists them for the user.

use leptos::prelude::*;
use subsume_drawing::{Change, Element, Target, geometry::point};
use subsume_engine::Sign;
use web_sys::KeyboardEvent;

use super::Commands;
use crate::{
    canvas::{Surface, element_of},
    platform::dom,
    state::{editor::Aim, shell::Dialog},
};

/// The key's name, with letters in lower case. A letter goes by its cap, so that Ctrl+Z is undo on
/// QWERTZ and AZERTY; on keyboards without Latin letters, and for digits, by its place.
pub(super) fn key_name(event: &KeyboardEvent) -> String {
    let (key, code) = (event.key(), event.code());
    match code
        .strip_prefix("Key")
        .filter(|_| !key.is_ascii())
        .or(code.strip_prefix("Digit").filter(|digit| matches!(*digit, "1" | "2" | "3")))
    {
        Some(place) => place.to_lowercase(),
        None if key.len() == 1 => key.to_lowercase(),
        None => key,
    }
}

/// Handles Ctrl+Z and its kin, and says whether the key was one of them.
pub(super) fn history_key(commands: Commands, event: &KeyboardEvent) -> bool {
    match key_name(event).as_str() {
        _ if !(event.ctrl_key() || event.meta_key()) || event.alt_key() => return false,
        "z" if !event.shift_key() => commands.editor.undo(),
        "z" | "y" => commands.editor.redo(),
        _ => return false,
    }
    true
}

pub fn listen_for_keys(commands: Commands) {
    commands.listen_for_clipboard();
    // Arrow keys that follow each other are undone together.
    let nudging = StoredValue::new(None::<u64>);
    dom::on_window("keydown", move |event: &KeyboardEvent| {
        if event.default_prevented()
            || commands.shell.show.get().is_some()
            || dom::is_composing(event)
            || dom::closest(event, "dialog, .menu").is_some()
        {
            return;
        }
        let (key, is_command) = (key_name(event), (event.ctrl_key() || event.meta_key()) && !event.alt_key());
        let is_text =
            dom::closest(event, "input:not([type=radio], [type=checkbox]), textarea, select").is_some();
        let run = key
            .starts_with("Arrow")
            .then(|| nudging.get_value().unwrap_or_else(|| commands.editor.new_run()));
        nudging.set_value(run);
        let is_handled = match key.as_str() {
            "s" if is_command => {
                commands.saving.save_file();
                true
            }
            _ if is_text => false,
            "?" if !is_command => {
                commands.shell.open(Dialog::Help);
                true
            }
            _ => {
                history_key(commands, event)
                    || commands.stage.active().is_some_and(|surface| match run {
                        _ if is_command => command_key(commands, surface, &key),
                        _ if event.alt_key() => false,
                        Some(run) => arrow_key(commands, surface, event, run),
                        None => plain_key(commands, surface, event, &key),
                    })
            }
        };
        if is_handled {
            event.prevent_default();
        }
    });
}

fn command_key(commands: Commands, surface: Surface, key: &str) -> bool {
    match key {
        "a" => {
            surface.focus(None);
            commands.select_all(surface);
        }
        "d" => commands.duplicate(surface),
        _ => return false,
    }
    true
}

fn arrow_key(commands: Commands, surface: Surface, event: &KeyboardEvent, run: u64) -> bool {
    let way = match event.key().as_str() {
        _ if dom::closest(event, ".canvas").is_none() => return false,
        "ArrowLeft" => point(-1.0, 0.0),
        "ArrowRight" => point(1.0, 0.0),
        "ArrowUp" => point(0.0, -1.0),
        _ => point(0.0, 1.0),
    };
    if commands.editor.selected(surface.sheet).is_empty() {
        surface.pan(way * -40.0);
    } else {
        commands.nudge(surface, way * if event.shift_key() { 50.0 } else { 10.0 }, run);
    }
    true
}

fn plain_key(commands: Commands, surface: Surface, event: &KeyboardEvent, key: &str) -> bool {
    let (editor, sheet) = (commands.editor, surface.sheet);
    let is_on_control = dom::closest(event, "button, a, input, summary").is_some();
    let current = element_of(event).or(commands.lone(sheet));
    let drawing = surface.drawing.get();
    // A capital letter begins a new label. So does any letter, where there is no label yet.
    let begins_label = |element: Element| {
        let label = match element {
            Element::Node(node) => drawing.nodes.get(node).map(|node| &node.label),
            Element::Edge(edge) => drawing.edges.get(edge).map(|edge| &edge.label),
            Element::Predicate(_) => None,
        };
        let letter = event.key().parse::<char>().ok().filter(|letter| letter.is_alphabetic());
        label.zip(letter).is_some_and(|(label, _)| label.is_empty() || event.shift_key())
    };
    match (key, current, editor.aim.get()) {
        (_, Some(element), None) if begins_label(element) => {
            editor.start_typing(sheet, element);
            // The form has the keyboard by the time the letter is typed.
            return false;
        }
        ("Tab", _, Some(_)) if !drawing.nodes.is_empty() => {
            let (count, here) =
                (drawing.nodes.len(), if let Some(Element::Node(node)) = current { node } else { 0 });
            surface
                .focus(Some(Element::Node((here + if event.shift_key() { count - 1 } else { 1 }) % count)));
        }
        ("Escape", _, Some(_)) => editor.aim.set(None),
        ("Escape", ..) => {
            surface.focus(None);
            editor.select(sheet, Vec::new());
        }
        ("Enter" | " ", ..) if is_on_control => return false,
        ("Enter" | " ", Some(Element::Node(node)), Some(aim)) => {
            commands.land(surface, aim, Target::Node(node))
        }
        ("Enter" | " " | "F2", Some(element), None) => editor.start_typing(sheet, element),
        ("Delete" | "Backspace", ..) => commands.delete(surface),
        ("n", _, Some(aim)) => {
            commands.land(surface, aim, Target::Empty(commands.next_place(surface).into()))
        }
        ("n", ..) => commands.add_node(surface, None, ""),
        ("e", Some(Element::Node(node)), _) => commands.aim(surface, Aim::From(node)),
        ("r", Some(Element::Edge(edge)), _) => editor.change(sheet, Change::Reverse(edge)),
        ("1", ..) => editor.role.set(None),
        ("2", ..) => editor.role.set(Some(Sign::Positive)),
        ("3", ..) => editor.role.set(Some(Sign::Negative)),
        ("t", ..) => editor.change(sheet, Change::Tidy),
        ("f", ..) => surface.fit(),
        ("+" | "=", ..) => surface.zoom(1.25),
        ("-", ..) => surface.zoom(0.8),
        _ => return false,
    }
    true
}

//! Copy, cut and paste. The clipboard holds the notation, and beside it the exact drawing.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::gestures::Command;
use subsume_drawing::text::{self, Drawings};
use subsume_drawing::{Document, Drawing, Sheet};
use web_sys::ClipboardEvent;

use crate::platform::{dom, files};
use crate::state::{Canvases, Editor, Model, Surface};

/// A saved document whose first pattern is what was copied. Unlike the notation, it can hold
/// positions and unfinished pieces.
const EXACT_FORM: &str = "application/x-subsume+json";

/// The selection, or the whole drawing if nothing is selected.
fn copy(editor: Editor, canvases: Canvases, surface: Surface) -> Drawing {
    let (drawing, selected) = (surface.drawing.get_untracked(), editor.selected(surface.sheet));
    let copied = if selected.is_empty() { Drawing::clone(&drawing) } else { drawing.fragment(&selected) };
    canvases.copied.set(Some(copied.clone()));
    copied
}

pub(super) fn copy_from_menu(editor: Editor, canvases: Canvases, surface: Surface) {
    let text = copy(editor, canvases, surface).to_text(surface.sheet.subject());
    // If the browser refuses, Paste in a menu still has the copy.
    spawn_local(async move { drop(files::copy_text(&text).await) });
}

fn paste_text(Model { canvases, importer, saving, notices, .. }: Model, surface: Surface, text: &str) {
    let (paste, is_data) =
        (|drawing| surface.run(Command::Paste(drawing, None)), surface.sheet == Sheet::Data);
    if (text.contains("#v") || text.contains("#homework=")) && !text.contains(char::is_whitespace) {
        return saving.open_link(text).unwrap_or_else(|message| notices.warn(message));
    }
    if let Some(copied) = canvases.copied.get_untracked()
        && copied.to_text(surface.sheet.subject()).trim() == text
    {
        return paste(copied);
    }
    match text::read_pasted(text, is_data) {
        Err(error) => notices.warn(format!("Nothing was pasted: {error}.")),
        Ok(Drawings { mut patterns, mut graphs }) => match (patterns.len(), graphs.len()) {
            (1, 0) => paste(patterns.remove(0)),
            (0, 1) if is_data => paste(graphs.remove(0)),
            _ => importer.add_drawings(patterns, graphs.pop()),
        },
    }
}

pub(super) fn listen_for_clipboard(model @ Model { editor, canvases, .. }: Model) {
    let target = move |event: &ClipboardEvent| {
        let is_text = dom::closest(event, "input, textarea, dialog").is_some();
        Some((canvases.active().filter(|_| !is_text)?, event.clipboard_data()?))
    };
    for (name, deletes) in [("copy", false), ("cut", true)] {
        dom::on_window(name, move |event: &ClipboardEvent| {
            let pane = document().active_element().and_then(|focused| focused.closest(".pane").ok()?);
            let Some((surface, data)) = target(event).filter(|_| pane.is_some()) else { return };
            event.prevent_default();
            let copied = copy(editor, canvases, surface);
            let _ = data.set_data("text/plain", &copied.to_text(surface.sheet.subject()));
            let _ = data.set_data(EXACT_FORM, &Document::of(vec![copied]).save());
            if deletes {
                surface.run(Command::Delete);
            }
        });
    }
    dom::on_window("paste", move |event: &ClipboardEvent| {
        let Some((surface, data)) = target(event) else { return };
        event.prevent_default();
        match data.get_data(EXACT_FORM).ok().and_then(|saved| Document::open(&saved).ok()) {
            Some(document) => surface.run(Command::Paste(Drawing::clone(&document.patterns[0]), None)),
            None => paste_text(model, surface, data.get_data("text/plain").unwrap_or_default().trim()),
        }
    });
}

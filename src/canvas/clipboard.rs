//! Copy, cut and paste. The clipboard holds the notation, and beside it the exact drawing.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::gestures::Command;
use subsume_drawing::text::{self, Drawings};
use subsume_drawing::{Change, Document, Drawing, Sheet, link};
use subsume_jobs::data::composed;
use web_sys::ClipboardEvent;

use crate::platform::loading::on_demand;
use crate::platform::{dom, files};
use crate::state::{Canvases, Editor, Model, Surface, read_cypher};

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

on_demand!(screens, fn foreign_paster() -> fn(Model, Surface, &str, String) = paste_foreign);

/// Pastes what is not the notation, if it is Cypher. Otherwise it reports the `mistake`.
fn paste_foreign(
    Model { editor, importer, notices, .. }: Model,
    surface: Surface,
    text: &str,
    mistake: String,
) {
    let first = text.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
    match read_cypher(text, "Query") {
        Some(Ok(mut patterns)) => {
            if patterns.len() == 1 && surface.sheet != Sheet::Data {
                // A query is whole, so it is not added to another.
                let before = surface.drawing.get_untracked();
                editor.change(
                    surface.sheet,
                    Change::Replace(Drawing { name: before.name.clone(), ..patterns.remove(0) }),
                );
                editor.refit();
                if !before.nodes.is_empty() && surface.drawing.get_untracked() != before {
                    notices.tell(format!(
                        "The Cypher has replaced the drawing of {}. Undo brings that back.",
                        before.name
                    ));
                }
            } else {
                importer.add_drawings(patterns, None);
            }
        }
        Some(Err(error)) => {
            // The text is not on the screen, so its line and column say little.
            let line = text.lines().nth(error.line - 1).unwrap_or_default().replace('`', "'");
            let rest = String::from_iter(line.chars().skip(error.column - 1).take(50));
            let place = if rest.is_empty() { rest } else { format!("\nThat is at `{rest}`") };
            notices.warn(format!("Nothing was pasted: {error}.{place}"));
        }
        None if surface.sheet == Sheet::Data && matches!(&*first.to_uppercase(), "CREATE" | "MERGE") => {
            importer.open_files(vec![files::file("The pasted script", text.as_bytes()).into()])
        }
        None => notices.warn(format!("Nothing was pasted: {mistake}.")),
    }
}

/// Whether a text is one of our links, even one that mail has changed. A pattern's comment may only mention one.
fn is_link(text: &str) -> bool {
    let (first, fragment) = (text.split_whitespace().next().unwrap_or_default(), link::fragment(text));
    let has = |name| link::setting(&fragment, name).is_some();
    (first.contains('#') || first.contains("://"))
        && (link::versioned(&fragment).is_some()
            || ["homework", "lesson", "exercise", "practice"].into_iter().any(has))
}

fn paste_text(
    model @ Model { canvases, importer, saving, notices, .. }: Model,
    surface: Surface,
    text: &str,
) {
    let (paste, is_data) =
        (|drawing| surface.run(Command::Paste(drawing, None)), surface.sheet == Sheet::Data);
    if is_link(text) {
        saving.open_link(text, None);
        return;
    }
    if let Some(copied) = canvases.copied.get_untracked()
        && copied.to_text(surface.sheet.subject()).trim() == text
    {
        return paste(copied);
    }
    match text::read_pasted(text, is_data) {
        Err(error) => {
            let text = text.to_owned();
            spawn_local(async move {
                match foreign_paster().await {
                    // The canvas may have gone in the meantime.
                    Ok(_) if surface.camera.try_get_untracked().is_none() => {}
                    Ok(paste) => paste(model, surface, &text, error.to_string()),
                    Err(failure) => notices.warn(failure),
                }
            });
        }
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
            None => {
                paste_text(model, surface, composed(&data.get_data("text/plain").unwrap_or_default()).trim())
            }
        }
    });
}

//! Files and folders that are dropped anywhere on the page, or chosen with the file picker.

use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement};

use crate::platform::dom::on_window;
use crate::platform::folders;
use crate::state::model;

#[component]
pub fn DropZone() -> impl IntoView {
    let importer = model().importer;
    let is_over = RwSignal::new(false);
    let has_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    on_window("dragover", move |event: &DragEvent| {
        if has_files(event) {
            event.prevent_default();
            is_over.set(true);
        }
    });
    on_window("dragleave", move |event: &DragEvent| {
        if event.related_target().is_none() {
            is_over.set(false);
        }
    });
    on_window("drop", move |event: &DragEvent| {
        is_over.set(false);
        if let Some(items) =
            event.data_transfer().map(|data| folders::dropped(&data)).filter(|items| !items.is_empty())
        {
            event.prevent_default();
            importer.open_files(items);
        }
    });
    let on_choice = move |event| {
        let picker: HtmlInputElement = event_target(&event);
        picker
            .files()
            .filter(|files| files.length() > 0)
            .inspect(|files| importer.open_files(folders::chosen(files)));
        picker.set_value("");
    };
    view! {
        <input node_ref=importer.picker type="file" multiple hidden aria-label="Files to open" on:change=on_choice />
        <div class="drop-zone" hidden=move || !is_over.get()>"Drop data, patterns, a saved document, homework or hand-ins"</div>
    }
}

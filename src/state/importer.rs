//! Bringing files, samples and pasted patterns into the document.

use std::time::Duration;

use js_sys::Array;
use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::Homework;
use subsume_drawing::wording::{counted, listed};
use subsume_drawing::{Change, Document, Drawing, Edit, Sheet, StoredGraph};
use subsume_jobs::data::{
    Job, Loaded, MOST_PLANTED_NODES, Opened, Origin, Reply, Request, Response, Summary,
};
use wasm_bindgen::JsValue;
use web_sys::File;

use super::backup::restore;
use super::rereading::Source;
use super::{DataWorker, Desk, Dialog, Editor, Notices, Page, Saving, Screen};
use crate::platform::loading::on_demand;
use crate::platform::worker::Stop;
use crate::platform::{folders, fresh_key, graph_store};

const LARGEST_OWN_FILE: i32 = 16_000_000;
/// The name of a stored graph that came from no files.
pub const GENERATED: &str = "Generated graph";

/// Files or a sample to open.
pub(super) struct Opening {
    /// What the progress bar says.
    pub doing: &'static str,
    pub origin: Origin,
    pub files: Array,
    pub name: String,
}

#[derive(Clone, Copy)]
pub struct Importer {
    /// What the last import read, guessed and skipped.
    pub summary: RwSignal<Option<Summary>>,
    /// Whether its files are being read again, or why that failed.
    pub rereading: RwSignal<Result<bool, String>>,
    pub(super) source: StoredValue<Option<Source>, LocalStorage>,
    pub picker: NodeRef<html::Input>,
    pub(super) data_worker: DataWorker,
    pub(super) editor: Editor,
    pub(super) page: Page,
    pub(super) notices: Notices,
    pub(super) saving: Saving,
    pub(super) desk: Desk,
}

on_demand!(screens, fn opener() -> fn(Importer, Vec<JsValue>) = Importer::sort_out);

impl Importer {
    pub fn choose_files(self) {
        self.picker.get_untracked().inspect(|picker| picker.click());
    }

    /// Opens whatever the files and folders are: a document, patterns, data, homework or hand-ins.
    pub fn open_files(self, items: Vec<JsValue>) {
        spawn_local(async move {
            opener().await.map_or_else(|failure| self.notices.warn(failure), |open| open(self, items))
        });
    }

    fn sort_out(self, items: Vec<JsValue>) {
        spawn_local(async move {
            if let Err(cause) = self.open_sorted(items).await {
                self.notices.warn(format!("Nothing was opened. {cause}"));
            }
        });
    }

    async fn open_sorted(self, items: Vec<JsValue>) -> Result<(), String> {
        let files = Some(folders::files(items).await?)
            .filter(|files| !files.is_empty())
            .ok_or("The folder is empty.")?;
        let screen = self.page.screen.get_untracked();
        let (mut has_homework, mut has_document) = (false, false);
        for file in files.iter().take(20) {
            let head = folders::head(file, 400).await;
            has_homework |= ["\"subsume-homework\"", "\"assignment\":", "#homework="]
                .iter()
                .any(|mark| head.contains(mark));
            if files.len() == 1 && head.contains("\"subsume-backup\"") {
                let restored = restore(&folders::head(file, LARGEST_OWN_FILE).await);
                self.desk.refresh();
                return restored
                    .map(|done| self.notices.tell(done))
                    .map_err(|cause| format!("{} {cause}.", file.name()));
            }
            has_document |= head.contains("\"subsume\"");
        }
        let has_zip =
            screen != Screen::Data && files.iter().any(|file| file.name().to_lowercase().ends_with(".zip"));
        let is_pile = has_zip || files.len() > 1 && (has_homework || has_document);
        let text =
            if has_homework { folders::head(&files[0], LARGEST_OWN_FILE).await } else { String::new() };
        if is_pile
            || text.matches("#homework=").count() > 1
            || screen == Screen::Marks && self.page.activity.read_untracked().is_none()
        {
            self.desk.inbox.update(|inbox| inbox.extend(files));
            self.page.go_to(Screen::Marks);
        } else if has_homework {
            let fragment = Homework::open(&text)
                .and_then(|homework| homework.fragment().map_err(|error| error.to_string()));
            self.page.start(&fragment.map_err(|cause| format!("{} {cause}.", files[0].name()))?);
        } else {
            let names = files.iter().take(3).map(File::name);
            let name = listed(names.chain((files.len() > 3).then(|| "more".into())), "and");
            let origin = Origin::Files { prefers_pattern: screen != Screen::Data };
            self.start(Opening {
                doing: "Reading the files…", origin, files: files.iter().collect(), name
            });
        }
        Ok(())
    }

    /// Replaces the data with a random graph in the vocabulary of the document's patterns.
    pub fn generate(self, nodes: u32) {
        let own = Some(self.editor.document.get_untracked()).filter(|own| !own.finished().is_empty());
        let document = own.unwrap_or_else(subsume_drawing::gallery::welcome);
        let (mut patterns, doing) = (document.finished(), "Generating a graph…");
        if nodes <= MOST_PLANTED_NODES {
            // The first pattern is the one that is given a match.
            patterns.splice(..0, document.patterns[document.query].pattern());
            return spawn_local(async move {
                match self.data_worker.run(Some(doing), &Job::Generate(patterns, nodes), &Array::new()).await
                {
                    Ok(Reply::Drawing(drawing)) => self.add_drawings(Vec::new(), Some(drawing)),
                    Err(Stop::Failed(cause)) => self.notices.warn(cause),
                    _ => {}
                }
            });
        }
        self.start(Opening {
            doing,
            origin: Origin::Sample(patterns, nodes),
            files: Array::new(),
            name: GENERATED.into(),
        });
    }

    fn start(self, opening: Opening) {
        spawn_local(async move {
            self.rereading.set(Ok(false));
            if let Err(cause) = self.open(opening, None).await {
                self.notices.warn(format!("Nothing was opened. {cause}"));
            }
        });
    }

    /// A graph that is stored already has a key, and keeps it.
    pub(super) async fn open(self, opening: Opening, stored: Option<String>) -> Result<(), String> {
        let (Opening { doing, origin, files, name }, key) =
            (opening, stored.clone().unwrap_or_else(fresh_key));
        let job = Job::Ask(Request::Open(origin.clone(), key.clone()));
        let opened = match self.data_worker.run(Some(doing), &job, &files).await {
            Ok(Reply::Plain(Response::Opened(opened))) => *opened,
            Err(Stop::Failed(cause)) => return Err(cause),
            _ => {
                self.notices.tell("Cancelled. Nothing has changed.");
                return Ok(());
            }
        };
        if !matches!(opened, Opened::Document(_)) {
            self.page.start("");
        }
        match opened {
            Opened::Document(saved) => {
                Document::open(&saved).into_iter().for_each(|document| self.saving.open(document, None));
                // The browser reads UTF-8, and marks what is not. UTF-16 shows by its zero bytes.
                let text = folders::head(&files.get(0).into(), LARGEST_OWN_FILE).await;
                if text.contains('\u{fffd}') && !text.contains('\0') && !saved.contains('\u{fffd}') {
                    self.notices.warn(format!(
                        "{name} is not UTF-8, so it was read as Windows-1252. Check its accented letters."
                    ));
                }
            }
            Opened::Patterns(patterns, data, notes) => {
                self.add_drawings(patterns, data);
                if !notes.is_empty() {
                    self.notices.warn(notes.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"));
                }
            }
            Opened::Graph(loaded) => {
                let is_new_and_large = loaded.drawing.is_none() && stored.is_none();
                self.show(loaded, Source { files: files.clone(), name, key: key.clone() });
                if is_new_and_large {
                    spawn_local(async move {
                        if graph_store::put(&key, &origin, &files).await.is_err() {
                            self.notices.warn("This browser would not store the data graph. It works for now; after a reload, open its files again.");
                        }
                    });
                }
            }
        }
        Ok(())
    }

    /// Adds patterns to the document and compares the first of them, and replaces the data graph.
    pub fn add_drawings(self, patterns: Vec<Drawing>, data: Option<Drawing>) {
        let mut edits = Vec::new();
        if !patterns.is_empty() {
            self.notices.tell(format!(
                "Added {}. The Patterns screen lists them all.",
                counted(patterns.len(), "pattern")
            ));
            edits.push(Edit::ShowPatterns(patterns));
        } else if data.is_some() {
            self.page.screen.set(Screen::Data);
        }
        edits.extend(data.map(|data| Edit::On(Sheet::Data, Change::Replace(data))));
        self.editor.apply_all(edits);
        self.editor.refit.notify();
    }

    fn show(self, Loaded { drawing, size: [nodes, edges], summary, .. }: Loaded, source: Source) {
        // Files that give nothing leave the data as it is, while the user says how to read them.
        if nodes > 0 {
            let (key, name) = (source.key.clone(), source.name.clone());
            self.editor.apply(match drawing {
                Some(drawing) => Edit::On(Sheet::Data, Change::Replace(drawing)),
                None => Edit::Store(StoredGraph { key, name, nodes, edges }),
            });
            self.editor.refit.notify();
        }
        self.page.screen.set(Screen::Data);
        if summary.is_some() {
            self.source.set_value(Some(source));
            self.summary.set(summary);
            if self.page.dialog.get_untracked() != Some(Dialog::ImportSummary) {
                // In one task with the Data screen, it would make that a long one.
                set_timeout(move || self.page.open(Dialog::ImportSummary), Duration::ZERO);
            }
        }
    }
}

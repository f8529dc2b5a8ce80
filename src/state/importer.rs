//! Bringing files, samples and pasted patterns into the document.

use js_sys::Array;
use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::wording::{counted, listed};
use subsume_drawing::{Change, Document, Drawing, Edit, Sheet, StoredGraph};
use subsume_jobs::data::{Loaded, Opened, Origin, Request, Response, Summary};

use super::{DataWorker, Dialog, Editor, Notices, Page, Saving, Screen};
use crate::platform::drafts::Draft;
use crate::platform::loading::on_demand;
use crate::platform::worker::Stop;
use crate::platform::{fresh_key, graph_store};

/// Files or a sample to open.
struct Opening {
    /// What the progress bar says.
    doing: &'static str,
    origin: Origin,
    files: Array,
    name: String,
}

#[derive(Clone, Copy)]
pub struct Importer {
    /// What the last import read, guessed and skipped.
    pub summary: RwSignal<Option<Summary>>,
    pub picker: NodeRef<html::Input>,
    pub(super) data_worker: DataWorker,
    pub(super) editor: Editor,
    pub(super) page: Page,
    pub(super) notices: Notices,
    pub(super) saving: Saving,
}

on_demand!(screens, fn opener() -> fn(Importer, Opening) = Importer::open);

impl Importer {
    pub fn choose_files(self) {
        self.picker.get_untracked().inspect(|picker| picker.click());
    }

    /// Opens whatever the files are: a document, patterns, or data.
    pub fn open_files(self, files: &web_sys::FileList) {
        let files = gloo::file::FileList::from(files.clone());
        if !files.is_empty() {
            let names = files.iter().take(3).map(gloo::file::File::name);
            let name = listed(names.chain((files.len() > 3).then(|| "more".into())), "and");
            let origin = Origin::Files { prefers_pattern: self.page.screen.get_untracked() != Screen::Data };
            let files = files.iter().map(AsRef::<web_sys::File>::as_ref).collect();
            let opening = Opening { doing: "Reading the files…", origin, files, name };
            spawn_local(async move {
                opener().await.map_or_else(|failure| self.notices.warn(failure), |open| open(self, opening))
            });
        }
    }

    /// Replaces the data with a random graph in the vocabulary of the document's patterns.
    pub fn generate(self, nodes: u32) {
        let own = self.editor.document.read_untracked().finished();
        let patterns = if own.is_empty() { subsume_drawing::gallery::welcome().finished() } else { own };
        self.open(Opening {
            doing: "Generating a graph…",
            origin: Origin::Sample(patterns, nodes),
            files: Array::new(),
            name: "Generated graph".into(),
        });
    }

    fn open(self, Opening { doing, origin, files, name }: Opening) {
        spawn_local(async move {
            let key = fresh_key();
            let opened = match self
                .data_worker
                .run(doing, &Request::Open(origin.clone(), key.clone()), &files)
                .await
            {
                Ok(Response::Opened(opened)) => *opened,
                Err(Stop::Failed(cause)) => return self.notices.warn(format!("Nothing was opened. {cause}")),
                _ => return self.notices.tell("Cancelled. Nothing has changed."),
            };
            match opened {
                Opened::Document(saved) => {
                    Document::open(&saved).into_iter().for_each(|document| self.saving.open(document, None))
                }
                Opened::Patterns(patterns, data, notes) => {
                    self.add_drawings(patterns, data);
                    if !notes.is_empty() {
                        self.notices
                            .warn(notes.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"));
                    }
                }
                Opened::Graph(loaded) => {
                    let is_large = loaded.drawing.is_none();
                    self.show(loaded, &key, name);
                    let in_use = |key: &str| Draft::all().iter().any(|draft| draft.document.contains(key));
                    if is_large && graph_store::put(&key, &origin, &files, in_use).await.is_err() {
                        self.notices.warn("This browser would not store the data graph. It works for now; after a reload, open its files again.");
                    }
                }
            }
        });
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

    fn show(self, loaded: Loaded, key: &str, name: String) {
        let Loaded { drawing, size: [nodes, edges], vocabulary, summary } = loaded;
        self.editor.stored_names.set(vocabulary);
        self.editor.apply(match drawing {
            Some(drawing) => Edit::On(Sheet::Data, Change::Replace(drawing)),
            None => Edit::Store(StoredGraph { key: key.into(), name, nodes, edges }),
        });
        self.editor.refit.notify();
        self.page.screen.set(Screen::Data);
        if summary.is_some() {
            self.summary.set(summary);
            self.page.open(Dialog::ImportSummary);
        }
    }
}

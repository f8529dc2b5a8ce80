//! Bringing files, samples and pasted patterns into the document.

use std::time::Duration;

use js_sys::Array;
use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::Homework;
use subsume_drawing::wording::{counted, listed};
use subsume_drawing::{Document, Drawing, Edit, StoredGraph};
use subsume_engine::asking::OpenQuestion;
use subsume_jobs::data::{Loaded, MOST_PLANTED_NODES, Opened, Origin, Request, Response, Summary};
use subsume_workspace::route::Screen;
use wasm_bindgen::JsValue;
use web_sys::File;

use super::backup::restore;
use super::{DataWorker, Desk, Dialog, Editor, Notices, Page, Saving};
use crate::platform::loading::on_demand;
use crate::platform::storage::store;
use crate::platform::worker::Stop;
use crate::platform::{folders, graph_store};

const LARGEST_OWN_FILE: i32 = 16_000_000;
/// The name of a stored graph that came from no files.
pub(super) const GENERATED: &str = "Generated graph";

/// Files or a sample to open.
#[derive(Clone)]
pub(super) struct Opening {
    /// What the progress bar says.
    pub doing: &'static str,
    pub origin: Origin,
    pub files: Array,
    pub name: String,
    /// The key of its reading, which a new one gets afresh.
    pub key: String,
    /// The key of the first reading of these files.
    pub first_key: String,
}

impl Opening {
    fn new(doing: &'static str, origin: Origin, files: Array, name: String) -> Self {
        let key = store().fresh_key();
        Self { doing, origin, files, name, first_key: key.clone(), key }
    }
}

/// One reading of some files. A version of a document names its own by its key, so Undo takes a choice back.
#[derive(Clone)]
pub struct Import {
    pub(super) opening: Opening,
    /// What was read and skipped.
    pub summary: Summary,
    pub questions: Vec<OpenQuestion>,
}

#[derive(Clone, Copy)]
pub struct Importer {
    /// The reading that its dialog shows.
    pub shown: RwSignal<Option<Import>, LocalStorage>,
    /// Whether its files are being read again, or why that failed.
    pub rereading: RwSignal<Result<bool, String>>,
    /// The readings so far.
    pub(super) imports: StoredValue<Vec<Import>, LocalStorage>,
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
            has_homework |= ["\"subsume-homework\"", "\"assignment\":", "#homework=", "#homework%"]
                .iter()
                .any(|mark| head.contains(mark));
            if files.len() == 1 && head.contains("\"subsume-backup\"") {
                let restored = restore(file).await;
                self.desk.changed.notify();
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
            || text.matches("#homework").count() > 1
            || screen == Screen::Marks && self.page.activity.read_untracked().is_none()
        {
            self.desk.inbox.update(|inbox| inbox.extend(files));
            self.page.go_to(Screen::Marks);
        } else if has_homework {
            let homework = Homework::open(&text).map_err(|cause| format!("{} {cause}.", files[0].name()))?;
            self.saving.follow(homework.into(), None);
        } else {
            let names = files.iter().take(3).map(File::name);
            let name = listed(names.chain((files.len() > 3).then(|| "more".into())), "and");
            let origin = Origin::Files { prefers_pattern: screen != Screen::Data, may_ask: true };
            self.start(Opening::new("Reading the files…", origin, files.iter().collect(), name));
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
                match self
                    .data_worker
                    .run(Some(doing), &Request::Generate(patterns, nodes), &Array::new())
                    .await
                {
                    Ok(Response::Drawing(drawing)) => self.add_drawings(Vec::new(), Some(*drawing)),
                    Err(Stop::Failed(cause)) => self.notices.warn(cause),
                    _ => {}
                }
            });
        }
        self.start(Opening::new(doing, Origin::Sample(patterns, nodes), Array::new(), GENERATED.into()));
    }

    fn start(self, opening: Opening) {
        spawn_local(async move {
            self.rereading.set(Ok(false));
            if let Err(cause) = self.open(opening).await {
                self.notices.warn(format!("Nothing was opened. {cause}"));
            }
        });
    }

    pub(super) async fn open(self, opening: Opening) -> Result<(), String> {
        let job = Request::Open(opening.origin.clone(), opening.key.clone());
        let opened = match self.data_worker.run(Some(opening.doing), &job, &opening.files).await {
            Ok(Response::Opened(opened)) => *opened,
            Err(Stop::Failed(cause)) => return Err(cause),
            _ => {
                self.notices.tell("Cancelled. Nothing has changed.");
                return Ok(());
            }
        };
        if !matches!(opened, Opened::Document(_)) {
            self.page.start(None);
        }
        if !matches!(opened, Opened::Graph(_))
            && self.page.dialog.get_untracked() == Some(Dialog::ImportSummary)
        {
            self.page.dialog.set(None);
        }
        let screen = self.page.screen.get_untracked();
        match opened {
            Opened::Document(saved) => {
                Document::open(&saved).into_iter().for_each(|document| self.saving.open(document, screen));
            }
            Opened::Patterns(patterns, data, notes) => {
                self.add_drawings(patterns, data);
                if !notes.is_empty() {
                    self.notices.warn(notes.join("\n"));
                }
            }
            Opened::Graph(loaded) => self.show(loaded, opening),
        }
        Ok(())
    }

    /// Adds patterns to the document and compares the first with the rest, and replaces the data graph.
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
        edits.extend(data.map(|data| Edit::Load(String::new(), data)));
        self.saving.replace_data(edits);
    }

    fn show(self, Loaded { drawing, size: [nodes, edges], summary, questions }: Loaded, opening: Opening) {
        let Opening { origin, files, name, key, first_key, .. } = opening.clone();
        let is_reread = self.current().is_some_and(|own| own.opening.first_key == first_key)
            || self.editor.document.read_untracked().import() == Some(&first_key);
        // Files that give nothing leave the data as it is, while the user says how to read them.
        if nodes > 0 && self.editor.document.read_untracked().import() != Some(&key) {
            self.saving.load_data(vec![match drawing {
                Some(drawing) if is_reread => Edit::Reread(key, drawing),
                Some(drawing) => Edit::Load(key, drawing),
                None => {
                    let stored = StoredGraph { key: key.clone(), name, nodes, edges };
                    graph_store::remember(&key, &origin, &files);
                    spawn_local(async move {
                        if graph_store::put(&key, &origin, &files).await.is_err() {
                            self.notices.warn("This browser would not store the data graph, so it lasts until a reload. File, Drafts can save it with everything else.");
                        }
                    });
                    Edit::Store(stored)
                }
            }], is_reread);
        }
        if nodes > 0 {
            self.page.screen.set(Screen::Data);
        }
        let is_first = opening.key == first_key;
        if let Some(import) = summary.map(|summary| Import { opening, summary, questions }) {
            self.imports.write_value().push(import.clone());
            self.shown.set(Some(import));
            if is_first && self.page.dialog.get_untracked() != Some(Dialog::ImportSummary) {
                // In one task with the Data screen, it would make that a long one.
                set_timeout(move || self.page.open(Dialog::ImportSummary), Duration::ZERO);
            }
        }
    }

    /// The reading that the document's data graph comes from, if this tab has made it.
    pub(super) fn current(self) -> Option<Import> {
        let key = self.editor.document.read_untracked().import()?.to_owned();
        self.imports.read_value().iter().rfind(|import| import.opening.key == key).cloned()
    }
}

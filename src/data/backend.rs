//! The data worker: opening files and samples, and asking about the graph.

use js_sys::Array;
use leptos::{html, prelude::*, task::spawn_local};
use subsume_drawing::{Change, Document, Edit, Sheet, StoredGraph, wording::listed};
use subsume_jobs::data::{Loaded, Opened, Origin, Request, Response, Summary};

use super::Choice;
use crate::{
    editing::Commands,
    extras::Extras,
    platform::{
        drafts::Draft,
        fresh_key, graph_store,
        worker::{Stop, Worker},
    },
    state::{
        editor::Editor,
        notices::Notices,
        saving::Saving,
        shell::{Dialog, Screen, Shell},
    },
};

/// Files or a sample to open.
pub struct Opening {
    /// What the progress bar says.
    doing: &'static str,
    origin: Origin,
    files: Array,
    name: String,
}

#[derive(Clone, Copy)]
pub struct Backend {
    worker: StoredValue<Worker, LocalStorage>,
    /// What each unfinished job is doing, the running one first.
    pub(super) jobs: RwSignal<Vec<&'static str>>,
    /// How much of the running job is done, if it says.
    pub(super) share: RwSignal<Option<f64>>,
    /// What the last import read, guessed and skipped.
    pub summary: RwSignal<Option<Summary>>,
    /// What the Data screen matches. It is kept while another screen is shown.
    pub choice: RwSignal<Choice>,
    pub semantics: RwSignal<subsume_engine::Semantics>,
    pub(super) picker: NodeRef<html::Input>,
    editor: Editor,
    shell: Shell,
    notices: Notices,
    saving: Saving,
    commands: Commands,
    extras: Extras,
}

impl Backend {
    pub fn new() -> Self {
        let share = RwSignal::new(None);
        Self {
            worker: StoredValue::new_local(Worker::new("data", move |done| share.set(Some(done)))),
            jobs: RwSignal::default(),
            share,
            summary: RwSignal::default(),
            choice: RwSignal::new(Choice::Side(0)),
            semantics: RwSignal::default(),
            picker: NodeRef::new(),
            editor: expect_context(),
            shell: expect_context(),
            notices: expect_context(),
            saving: expect_context(),
            commands: expect_context(),
            extras: expect_context(),
        }
    }

    pub fn choose_files(self) {
        self.picker.get_untracked().inspect(|picker| picker.click());
    }

    pub(super) fn cancel(self) {
        self.worker.with_value(Worker::cancel);
    }

    async fn run(self, doing: &'static str, request: &Request, files: &Array) -> Result<Response, Stop> {
        self.jobs.update(|jobs| jobs.push(doing));
        let outcome = self.worker.with_value(|worker| worker.run(request, files)).await;
        self.share.set(None);
        self.jobs.update(|jobs| {
            jobs.remove(jobs.iter().position(|&job| job == doing).unwrap_or_default());
        });
        match outcome {
            Ok(Response::Refused(cause)) => Err(Stop::Failed(cause)),
            outcome => outcome,
        }
    }

    /// Asks about the document's graph, which is first read again if the worker does not have it.
    pub(super) async fn ask(self, request: Request) -> Result<Response, Stop> {
        let stored = self.editor.document.get_untracked().stored;
        match (self.run("Matching…", &request, &Array::new()).await?, stored) {
            (Response::NotOpen, Some(StoredGraph { key, name, .. })) => {
                let missing = format!(
                    "The data graph “{name}” is too large for a link, and is not in this browser. Open its files here, or choose other data."
                );
                let (origin, files) = graph_store::get(&key).await.ok_or(Stop::Failed(missing))?;
                if let Response::Opened(opened) =
                    self.run("Reading the data graph…", &Request::Open(origin, key), &files).await?
                    && let Opened::Graph(loaded) = *opened
                {
                    self.editor.stored_names.set(loaded.vocabulary);
                }
                self.run("Matching…", &request, &Array::new()).await
            }
            (response, _) => Ok(response),
        }
    }

    /// Opens whatever the files are: a document, patterns, or data.
    pub(super) fn open_files(self, files: &web_sys::FileList) {
        let files = gloo::file::FileList::from(files.clone());
        if !files.is_empty() {
            let name = listed(
                files
                    .iter()
                    .take(3)
                    .map(gloo::file::File::name)
                    .chain((files.len() > 3).then(|| "more".into())),
                "and",
            );
            let origin = Origin::Files { prefers_pattern: self.shell.screen.get_untracked() != Screen::Data };
            let files = files.iter().map(AsRef::<web_sys::File>::as_ref).collect();
            let opening = Opening { doing: "Reading the files…", origin, files, name };
            self.extras.with(move |code| (code.open)(self, opening));
        }
    }

    /// Replaces the data with a random graph in the vocabulary of the document's patterns.
    pub fn generate(self, nodes: u32) {
        let patterns_of = |document: Document| {
            document
                .patterns
                .iter()
                .filter_map(|drawing| Some(drawing.compile().ok()?.pattern))
                .collect::<Vec<_>>()
        };
        let own =
            Some(patterns_of(self.editor.document.get_untracked())).filter(|patterns| !patterns.is_empty());
        let patterns = own.unwrap_or_else(|| patterns_of(subsume_drawing::gallery::welcome()));
        self.open(Opening {
            doing: "Generating a graph…",
            origin: Origin::Sample(patterns, nodes),
            files: Array::new(),
            name: "Generated graph".into(),
        });
    }

    pub fn open(self, Opening { doing, origin, files, name }: Opening) {
        spawn_local(async move {
            let key = fresh_key();
            let opened = match self.run(doing, &Request::Open(origin.clone(), key.clone()), &files).await {
                Ok(Response::Opened(opened)) => *opened,
                Err(Stop::Failed(cause)) => return self.notices.warn(format!("Nothing was opened. {cause}")),
                _ => return self.notices.tell("Cancelled. Nothing has changed."),
            };
            match opened {
                Opened::Document(saved) => {
                    Document::open(&saved).into_iter().for_each(|document| self.saving.open(document, None))
                }
                Opened::Patterns(patterns, data, notes) => {
                    self.commands.add_drawings(patterns, data);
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

    fn show(
        self,
        Loaded { drawing, size: [nodes, edges], vocabulary, summary }: Loaded,
        key: &str,
        name: String,
    ) {
        self.editor.stored_names.set(vocabulary);
        self.editor.apply(match drawing {
            Some(drawing) => Edit::On(Sheet::Data, Change::Replace(drawing)),
            None => Edit::Store(StoredGraph { key: key.into(), name, nodes, edges }),
        });
        self.editor.refit.notify();
        self.shell.screen.set(Screen::Data);
        if summary.is_some() {
            self.summary.set(summary);
            self.shell.open(Dialog::ImportSummary);
        }
    }
}

//! The worker that reads and matches data graphs, and its queue of jobs.

use js_sys::Array;
use leptos::prelude::*;
use subsume_drawing::StoredGraph;
use subsume_jobs::data::{Request, Response};

use super::Editor;
use crate::platform::graph_store;
use crate::platform::worker::{Stop, Worker};

#[derive(Clone, Copy)]
pub struct DataWorker {
    worker: StoredValue<Worker, LocalStorage>,
    /// What each unfinished job is doing, the running one first.
    pub jobs: RwSignal<Vec<&'static str>>,
    /// How much of the running job is done, if it says.
    pub share: RwSignal<Option<f64>>,
    editor: Editor,
}

impl DataWorker {
    pub fn new(editor: Editor) -> Self {
        let share = RwSignal::new(None);
        let worker = StoredValue::new_local(Worker::new("data", move |done| share.set(Some(done))));
        Self { worker, jobs: RwSignal::default(), share, editor }
    }

    /// The same worker, asked about another editor's graph.
    pub(super) fn for_editor(self, editor: Editor) -> Self {
        Self { editor, ..self }
    }

    /// Stops the jobs that the progress notice tells of. An idle worker keeps its graph.
    pub fn cancel(self) {
        if !self.jobs.read_untracked().is_empty() {
            self.worker.with_value(Worker::cancel);
        }
    }

    /// Does a job. The progress notice says what it is `doing`, and is not shown for one that says nothing.
    pub(super) async fn run(
        self,
        doing: Option<&'static str>,
        job: &Request,
        files: &Array,
    ) -> Result<Response, Stop> {
        self.jobs.update(|jobs| jobs.extend(doing));
        let outcome = self.worker.with_value(|worker| worker.run(job, files)).await;
        self.share.set(None);
        self.jobs.update(|jobs| {
            jobs.iter().position(|&job| Some(job) == doing).map(|place| jobs.remove(place));
        });
        match outcome {
            Ok(Response::Refused(cause)) => Err(Stop::Failed(cause)),
            outcome => outcome,
        }
    }

    /// Asks about the document's graph, which is first read again if the worker does not have it.
    pub async fn ask(self, doing: Option<&'static str>, job: Request) -> Result<Response, Stop> {
        let stored = self.editor.document.try_get_untracked().and_then(|document| document.stored);
        match (self.run(doing, &job, &Array::new()).await?, stored) {
            (Response::NotOpen, Some(StoredGraph { key, name, .. })) => {
                let missing = format!(
                    "The data graph “{name}” is too large for a link, and is not in this browser. Open its files here, or choose other data."
                );
                let (origin, files) = graph_store::get(&key).await.ok_or(Stop::Failed(missing))?;
                self.run(Some("Reading the data graph…"), &Request::Open(origin, key), &files).await?;
                self.run(doing, &job, &Array::new()).await
            }
            (reply, _) => Ok(reply),
        }
    }
}

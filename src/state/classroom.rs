//! The built-in lessons and exercises, and the worker that makes and marks others.

use std::sync::Arc;

use futures_util::future::{TryFutureExt, try_join_all};
use gloo::timers::callback::Timeout;
use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::de::DeserializeOwned;
use subsume_classroom::lessons::Lesson;
use subsume_classroom::setup::BuiltIn;
use subsume_drawing::Task;
use subsume_jobs::classroom::{Request, Response};
use subsume_workspace::route::Practice;

use super::Notices;
use crate::platform::loading::PATIENCE;
use crate::platform::release::fetch_bytes;
use crate::platform::storage::store;
use crate::platform::worker::{Stop, Worker};

#[derive(PartialEq)]
pub struct Library {
    pub lessons: Vec<Lesson>,
    pub exercises: Vec<BuiltIn>,
}

async fn fetch<T: DeserializeOwned>(name: &str) -> Result<T, ()> {
    let bytes = fetch_bytes(&format!("classroom/{name}.json")).await.map_err(drop)?;
    // `from_slice` would compile a second copy of the JSON reader.
    serde_json::from_str(&String::from_utf8_lossy(&bytes)).map_err(drop)
}

async fn fetch_library() -> Result<Library, ()> {
    let ids: Vec<String> = fetch("lessons").await?;
    Ok(Library {
        lessons: try_join_all(ids.iter().map(|id| fetch(id))).await?,
        exercises: fetch("exercises").await?,
    })
}

/// A generated exercise that nobody has seen.
pub fn fresh_practice(task: Task, level: usize) -> Practice {
    Practice { task, level, seed: store().browser.random() }
}

/// The job that makes it.
pub fn generating(Practice { task, level, seed }: Practice) -> Request {
    Request::Generate(task, level, seed.into())
}

#[derive(Clone, Copy)]
pub struct Classroom {
    library: RwSignal<Option<Arc<Library>>>,
    /// Whether the last try at fetching the library failed or has stalled.
    pub has_failed: RwSignal<bool>,
    worker: StoredValue<Worker, LocalStorage>,
    /// How much of the worker's job is done, if it says.
    pub share: RwSignal<Option<f64>>,
    notices: Notices,
}

impl Classroom {
    pub fn new(notices: Notices) -> Self {
        let share = RwSignal::new(None);
        let worker = StoredValue::new_local(Worker::new("classroom", move |done| share.set(Some(done))));
        Self { library: RwSignal::default(), has_failed: RwSignal::default(), worker, share, notices }
    }

    /// The library, which is fetched when it is first asked for, and once more if that fails.
    pub fn library(self) -> ReadSignal<Option<Arc<Library>>> {
        if self.library.read_untracked().is_none() {
            spawn_local(async move {
                self.has_failed.set(false);
                let _stalled = Timeout::new(PATIENCE, move || self.has_failed.set(true));
                match fetch_library().or_else(|()| fetch_library()).await {
                    _ if self.library.read_untracked().is_some() => {}
                    Ok(fetched) => self.library.set(Some(Arc::new(fetched))),
                    Err(()) => {
                        self.has_failed.set(true);
                        self.notices.warn("The lessons could not be loaded. Check the connection.");
                    }
                }
            });
        }
        self.library.read_only()
    }

    /// Has the worker do a job. The error is a sentence.
    pub async fn run(self, request: &Request, files: &Array) -> Result<Response, String> {
        let outcome = self.worker.with_value(|worker| worker.run(request, files)).await;
        self.share.set(None);
        outcome
            .map_err(|stop| if let Stop::Failed(cause) = stop { cause } else { "It was cancelled.".into() })
    }

    /// Stops the worker's jobs.
    pub fn cancel(self) {
        self.worker.with_value(Worker::cancel);
    }

    /// The answer to `question` as it is now, or `None` while that is worked out.
    pub fn ask(self, question: Memo<Option<Request>>) -> Memo<Option<Result<Arc<Response>, String>>> {
        let last = RwSignal::new(None);
        Effect::new(move || {
            let Some(request) = question.get() else { return };
            spawn_local(async move {
                let answer = self.run(&request, &Array::new()).await.map(Arc::new);
                last.try_set(Some((request, answer)));
            });
        });
        Memo::new(move |_| {
            let (question, last) = (question.read(), last.read());
            last.as_ref()
                .filter(|(asked, _)| question.as_ref() == Some(asked))
                .map(|(_, answer)| answer.clone())
        })
    }
}

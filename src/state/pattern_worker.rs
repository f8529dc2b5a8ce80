//! Putting a changing question to the patterns worker.

use std::sync::Arc;

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_engine::notation::{Source, parse};
use subsume_jobs::patterns::{Request, Response};

use crate::platform::worker::{Stop, Worker};

/// A response, or why there is none.
pub type Answer = Result<Arc<Response>, String>;

/// A patterns worker, which ends with the component that made it.
#[derive(Clone, Copy)]
pub struct PatternWorker(StoredValue<Worker, LocalStorage>);

impl PatternWorker {
    pub fn new() -> Self {
        Self(StoredValue::new_local(Worker::new("patterns", |_| {})))
    }

    pub fn run(self, request: &Request) -> impl Future<Output = Result<Response, Stop>> + use<> {
        self.0.with_value(|worker| worker.run(request, &Array::new()))
    }

    /// Has it load and compile its code, with a small job that nobody waits for.
    pub fn warm_up(self) {
        let pair = "pattern Q { (a:A {x > 1}) exists { (a)-[:r]->(b:B) } } pattern V { (a:A) }";
        let Ok(Source { mut patterns, .. }) = parse(pair) else { return };
        drop(self.run(&Request::Check(patterns.remove(0), patterns)));
    }
}

/// The answer to `question` as it is now, or `None` while that is worked out. An answer is kept
/// with its question, so a stale one is never given. Each caller has a worker of its own.
pub fn ask(question: Memo<Option<Request>>) -> Memo<Option<Answer>> {
    ask_of(PatternWorker::new(), question, None)
}

/// Like [`ask`], with a given worker, and perhaps an answer that is `known` already.
pub fn ask_of(
    worker: PatternWorker,
    question: Memo<Option<Request>>,
    known: Option<(Request, Response)>,
) -> Memo<Option<Answer>> {
    let last = RwSignal::new(known.map(|(request, response)| (request, Ok(Arc::new(response)))));
    let answer = Memo::new(move |_| {
        let (question, last) = (question.get(), last.read());
        last.as_ref().filter(|(asked, _)| question.as_ref() == Some(asked)).map(|(_, answer)| answer.clone())
    });
    on_cleanup(move || _ = worker.0.try_with_value(Worker::supersede));
    Effect::new(move || {
        worker.0.with_value(Worker::supersede);
        // A failure is not kept, so that asking again later tries again.
        if last.read_untracked().as_ref().is_some_and(|(_, answer)| answer.is_err()) {
            last.set(None);
        }
        let Some(request) = question.get().filter(|_| answer.read_untracked().is_none()) else { return };
        // The job is sent after the other effects, which may supersede it, and is done while the edit is painted.
        spawn_local(async move {
            let is_asked = || question.try_with_untracked(|now| now.as_ref() == Some(&request)) == Some(true);
            if !is_asked() {
                return;
            }
            let answer = match worker.run(&request).await {
                Ok(response) => Ok(Arc::new(response)),
                Err(Stop::Failed(cause)) => Err(cause),
                Err(Stop::Cancelled) => return,
            };
            if is_asked() {
                last.set(Some((request, answer)));
            }
        });
    });
    answer
}

//! Putting a changing question to the patterns worker.

use std::sync::Arc;

use js_sys::Array;
use leptos::{prelude::*, task::spawn_local};
use subsume_jobs::patterns::{Request, Response};

use crate::platform::worker::{Stop, Worker};

/// A response, or why there is none.
pub type Answer = Result<Arc<Response>, String>;

/// The answer to `question` as it is now, or `None` while that is worked out. An answer is kept
/// with its question, so a stale one is never given. Each caller has a worker of its own.
pub fn ask(question: Memo<Option<Request>>) -> Memo<Option<Answer>> {
    let worker = StoredValue::new_local(Worker::new("patterns", |_| {}));
    let last = RwSignal::new(None::<(Request, Answer)>);
    let answer = Memo::new(move |_| {
        let (question, last) = (question.get(), last.read());
        last.as_ref().filter(|(asked, _)| question.as_ref() == Some(asked)).map(|(_, answer)| answer.clone())
    });
    Effect::new(move || {
        worker.with_value(Worker::supersede);
        let Some(request) = question.get().filter(|_| answer.read_untracked().is_none()) else { return };
        let job = worker.with_value(|worker| worker.run(&request, &Array::new()));
        spawn_local(async move {
            let answer = match job.await {
                Ok(response) => Ok(Arc::new(response)),
                Err(Stop::Failed(cause)) => Err(cause),
                Err(Stop::Cancelled) => return,
            };
            if question.try_with_untracked(|question| question.as_ref() == Some(&request)) == Some(true) {
                last.set(Some((request, answer)));
            }
        });
    });
    answer
}

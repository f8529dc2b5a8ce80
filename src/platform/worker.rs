//! The page's end of a worker. Jobs run one at a time, and a running one can be stopped, which
//! gloo's worker bridge cannot do.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use futures_channel::oneshot;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use subsume_jobs::Message;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use super::loading::{NOT_LOADED, PATIENCE};
use super::packet::Packet;
use super::release;

#[wasm_bindgen]
extern "C" {
    /// The address of the script that loaded this program.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static SCRIPT: JsValue;
}

/// A job that nobody waits for gets this many milliseconds to end, which is cheaper than a restart.
const GRACE: u32 = 150;

/// Why a job has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    Failed(String),
}

type Reply = oneshot::Sender<Result<Packet, Stop>>;

/// A started worker, which ends when this is dropped.
struct Thread {
    worker: web_sys::Worker,
    /// Until it is ready, this gives it up should its script have stalled.
    starting: Option<Timeout>,
    _listeners: [EventListener; 2],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

struct Inner {
    name: &'static str,
    on_progress: Box<dyn Fn(f64)>,
    thread: Option<Thread>,
    waiting: VecDeque<(Array, Reply)>,
    running: Option<Reply>,
    /// Stops the running job.
    deadline: Option<Timeout>,
}

pub struct Worker(Rc<RefCell<Inner>>);

impl Worker {
    /// The worker `patterns`, `data` or `classroom`. It starts with its first job.
    pub fn new(name: &'static str, on_progress: impl Fn(f64) + 'static) -> Self {
        let on_progress = Box::new(on_progress);
        Self(Rc::new(RefCell::new(Inner {
            name,
            on_progress,
            thread: None,
            waiting: VecDeque::new(),
            running: None,
            deadline: None,
        })))
    }

    /// Queues a job now, and gives its answer later.
    pub fn run<Request: Serialize, Response: DeserializeOwned>(
        &self,
        request: &Request,
        files: &Array,
    ) -> impl Future<Output = Result<Response, Stop>> + use<Request, Response> {
        let (reply, answer) = oneshot::channel();
        let Packet(request) = Packet::new(request);
        self.0.borrow_mut().waiting.push_back((Array::of2(&request, files), reply));
        self.advance();
        async move { answer.await.unwrap_or(Err(Stop::Cancelled))?.open().map_err(Stop::Failed) }
    }

    /// Stops the running job at once, and forgets the waiting ones.
    pub fn cancel(&self) {
        self.0.borrow_mut().waiting.clear();
        self.restart();
    }

    /// Forgets the waiting jobs, and stops the running one unless it ends soon.
    pub fn supersede(&self) {
        let mut inner = self.0.borrow_mut();
        inner.waiting.clear();
        if inner.running.is_some() && inner.deadline.is_none() {
            let this = Rc::downgrade(&self.0);
            inner.deadline = Some(Timeout::new(GRACE, move || Self::with(&this, Self::restart)));
        }
    }

    fn with(this: &Weak<RefCell<Inner>>, act: impl FnOnce(&Self)) {
        if let Some(inner) = this.upgrade() {
            act(&Self(inner));
        }
    }

    fn restart(&self) {
        self.0.borrow_mut().thread = None;
        self.finish(Err(Stop::Cancelled));
    }

    fn finish(&self, outcome: Result<Packet, Stop>) {
        let mut inner = self.0.borrow_mut();
        inner.deadline = None;
        inner.running.take().map(|reply| reply.send(outcome));
        drop(inner);
        self.advance();
    }

    fn advance(&self) {
        let inner = &mut *self.0.borrow_mut();
        if inner.thread.is_none() && !inner.waiting.is_empty() {
            inner.thread = self.start(inner.name);
        }
        match &inner.thread {
            None => Self::fail_waiting(inner),
            Some(thread) if thread.starting.is_none() && inner.running.is_none() => {
                if let Some((job, reply)) = inner.waiting.pop_front() {
                    inner.running = thread.worker.post_message(&job).is_ok().then_some(reply);
                }
            }
            Some(_) => {}
        }
    }

    fn fail_waiting(inner: &mut Inner) {
        for (_, reply) in inner.waiting.drain(..) {
            let _ = reply.send(Err(Stop::Failed(NOT_LOADED.into())));
        }
    }

    fn start(&self, name: &str) -> Option<Thread> {
        let worker =
            web_sys::Worker::new(&format!("worker.js?name={name}&release={}", release::name())).ok()?;
        worker.post_message(&SCRIPT.with(|script| Array::of2(script, &wasm_bindgen::module()))).ok()?;
        let listen = |event, handle: fn(&Self, &web_sys::Event)| {
            let this = Rc::downgrade(&self.0);
            EventListener::new(&worker, event, move |event| Self::with(&this, |this| handle(this, event)))
        };
        let _listeners = [listen("message", Self::receive), listen("error", |this, _| this.crashed())];
        let this = Rc::downgrade(&self.0);
        let starting = Some(Timeout::new(PATIENCE, move || Self::with(&this, Self::crashed)));
        Some(Thread { worker, starting, _listeners })
    }

    fn receive(&self, event: &web_sys::Event) {
        match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(Message::Ready) => {
                self.0.borrow_mut().thread.iter_mut().for_each(|thread| thread.starting = None);
                self.advance();
            }
            Ok(Message::Progress(share)) => (self.0.borrow().on_progress)(share),
            Ok(Message::Done(response)) => self.finish(Ok(response)),
            Ok(Message::Failed(cause)) => self.finish(Err(Stop::Failed(cause))),
            Err(cause) => self.finish(Err(Stop::Failed(cause.to_string()))),
        }
    }

    fn crashed(&self) {
        let thread = self.0.borrow_mut().thread.take();
        if thread.is_some_and(|thread| thread.starting.is_some()) {
            Self::fail_waiting(&mut self.0.borrow_mut());
        }
        self.finish(Err(Stop::Failed(
            "The work stopped, most likely for lack of memory. Your drawing is unharmed.".into(),
        )));
    }
}

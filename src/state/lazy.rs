//! The views that a first verdict does without. They are one part of the program, which is loaded when it
//! is first needed or just after that verdict. The shell says what each of them is.

use std::pin::Pin;

use gloo::timers::callback::Timeout;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::{Sheet, Task};
use subsume_engine::printed::Procedure;
use subsume_workspace::route::Screen;

use super::{Dialog, Notices};
use crate::platform::loading::{NotLoaded, PATIENCE};

/// A screen's figures without its controls, for a lesson, an exercise, a projector or an embed. Each shows
/// the page's `step`, and sets its `last_step`. One that `is_gradual` also reveals its answer step by step.
#[derive(Clone, Copy, PartialEq)]
pub enum Board {
    Compare {
        is_gradual: bool,
    },
    /// The data graph, beside the patterns that are matched, or with `has_all` beside all of them.
    Data {
        is_gradual: bool,
        has_all: bool,
    },
    /// The steps of one procedure, or all.
    Steps(Option<Procedure>),
}

/// The board on which an exercise is done.
impl From<Task> for Board {
    fn from(task: Task) -> Self {
        if task == Task::Refute {
            Self::Data { is_gradual: false, has_all: true }
        } else {
            Self::Compare { is_gradual: false }
        }
    }
}

#[derive(Clone, Copy)]
pub enum LazyView {
    Screen(Screen),
    Activity,
    Board(Board),
    /// The query and its views, with their highlights.
    Pair,
    Repairs,
    Witness,
    Text(Sheet),
    Dialog(Dialog),
}

type Builder = fn(LazyView) -> AnyView;
/// Loads the part, and gives the function that builds its views.
pub type Loader = fn() -> Pin<Box<dyn Future<Output = Result<Builder, NotLoaded>>>>;

#[derive(Clone, Copy)]
pub struct LazyScreens {
    loader: Loader,
    pub builder: RwSignal<Option<Builder>>,
    /// Whether the last try at loading it failed or has stalled.
    pub has_failed: RwSignal<bool>,
    notices: Notices,
}

impl LazyScreens {
    pub fn new(loader: Loader, notices: Notices) -> Self {
        Self { loader, builder: RwSignal::default(), has_failed: RwSignal::default(), notices }
    }

    /// Loads the part. A failure is reported only if something `is_waiting` for it.
    pub fn load(self, is_waiting: bool) {
        spawn_local(async move {
            self.has_failed.set(false);
            let _stalled = Timeout::new(PATIENCE, move || self.has_failed.set(true));
            match (self.loader)().await {
                Ok(builder) if self.builder.read_untracked().is_none() => self.builder.set(Some(builder)),
                Ok(_) => {}
                Err(failure) => {
                    self.has_failed.set(true);
                    is_waiting.then(|| self.notices.warn(failure));
                }
            }
        });
    }
}

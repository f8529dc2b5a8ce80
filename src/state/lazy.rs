//! The views that a first verdict does without. They are one part of the program, which is loaded when it
//! is first needed or just after that verdict. The shell says what each of them is.

use std::pin::Pin;

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Sheet;

use super::{Dialog, Notices, Presenting, Screen};
use crate::platform::loading::NotLoaded;

#[derive(Clone, Copy)]
pub enum LazyView {
    Screen(Screen),
    Lesson,
    Exercise,
    Counterexample,
    Repairs,
    Witness,
    Text(Sheet),
    Dialog(Dialog),
    Presentation(Presenting),
}

type Builder = fn(LazyView) -> AnyView;
/// Loads the part, and gives the function that builds its views.
pub type Loader = fn() -> Pin<Box<dyn Future<Output = Result<Builder, NotLoaded>>>>;

#[derive(Clone, Copy)]
pub struct LazyScreens {
    loader: Loader,
    pub builder: RwSignal<Option<Builder>>,
    /// Whether the last try at loading it failed.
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

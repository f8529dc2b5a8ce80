//! The model of lessons and exercises: what is open, what may be seen, and what has been done.

use std::sync::Arc;

use futures_util::future::try_join_all;
use gloo::storage::{LocalStorage, Storage};
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::de::DeserializeOwned;
use subsume_classroom::lessons::{Lesson, LessonScreen, LessonStep};
use subsume_classroom::marking::{Grade, Marking, Submission};
use subsume_classroom::setup;
use subsume_drawing::Task;
use subsume_jobs::patterns::{Request, Response};

use super::page::Wanted;
use super::{Editor, Matched, Notices, Page, Reveal, Saving, Screen, ask};
use crate::platform::drafts::storage;
use crate::platform::files::fetch_bytes;
use crate::platform::loading::on_demand;

/// In local storage: a JSON list of `lesson ID` and `exercise TITLE` for what has been finished.
const PROGRESS: &str = "subsume.progress";

#[derive(PartialEq)]
pub struct Library {
    pub lessons: Vec<Lesson>,
    pub exercises: Vec<setup::BuiltIn>,
}

async fn fetch<T: DeserializeOwned>(name: &str) -> Result<T, ()> {
    serde_json::from_slice(&fetch_bytes(&format!("classroom/{name}.json")).await.map_err(drop)?).map_err(drop)
}

async fn fetch_library() -> Result<Library, ()> {
    let ids: Vec<String> = fetch("lessons").await?;
    Ok(Library {
        lessons: try_join_all(ids.iter().map(|id| fetch(id))).await?,
        exercises: fetch("exercises").await?,
    })
}

fn stored_progress() -> Vec<String> {
    storage().and_then(|_| LocalStorage::get(PROGRESS).ok()).unwrap_or_default()
}

#[derive(Clone, Copy)]
pub struct Classroom {
    /// It is fetched when it is first needed.
    pub library: RwSignal<Option<Arc<Library>>>,
    pub progress: RwSignal<Vec<String>>,
    /// The option that was chosen at the lesson's current step.
    pub prediction: RwSignal<Option<String>>,
    /// The exercise's answer as it is now, and as it was when Check was pressed.
    pub submission: Memo<Option<Result<Submission, String>>>,
    pub checked: RwSignal<Option<Result<Submission, String>>>,
    /// The grade of the answer as it is now, once it has been checked.
    pub marking: Memo<Option<Marking>>,
    page: Page,
    saving: Saving,

    notices: Notices,
}

on_demand!(screens, fn library_opener() -> fn(Classroom) = Classroom::open_library);

impl Classroom {
    pub fn new(editor: Editor, page: Page, saving: Saving, notices: Notices) -> Self {
        let checked = RwSignal::new(None);
        let submission = Memo::new(move |_| {
            editor.document.with(|document| document.exercise.is_some().then(|| Submission::new(document)))
        });
        let answer = ask(Memo::new(move |_| {
            let answer = submission.get().filter(|now| checked.read().as_ref() == Some(now))?;
            Some(Request::Mark(answer.ok()?.into()))
        }));
        let marking = Memo::new(move |_| match answer.get()?.as_deref() {
            Ok(Response::Mark(marking)) => Some(Marking::clone(marking)),
            Ok(_) => None,
            Err(cause) => Some(Marking { grade: Grade::Undecided, message: cause.clone(), witness: None }),
        });
        let classroom = Self {
            library: RwSignal::default(),
            progress: RwSignal::new(stored_progress()),
            prediction: RwSignal::default(),
            submission,
            checked,
            marking,
            page,
            saving,
            notices,
        };
        if !page.is_embed {
            classroom.follow_links();
            classroom.hold_back_answers(editor);
        }
        classroom
    }

    /// Opens the library whenever a screen or a link needs it.
    fn follow_links(self) {
        let page = self.page;
        let is_shown =
            Memo::new(move |_| page.screen.get() == Screen::Lessons || page.lesson.read().is_some());
        Effect::new(move || {
            if is_shown.get() | page.wanted.read().is_some() {
                spawn_local(async move {
                    library_opener()
                        .await
                        .map_or_else(|failure| self.notices.warn(failure), |open| open(self))
                });
            }
        });
    }

    /// Fetches the library if that is still to do, and opens what a link asks for.
    fn open_library(self) {
        spawn_local(async move {
            if self.library.read_untracked().is_none() {
                match fetch_library().await {
                    Ok(fetched) => self.library.set(Some(Arc::new(fetched))),
                    Err(()) => {
                        return self
                            .notices
                            .warn("The lessons could not be loaded. Check the connection, then reload.");
                    }
                }
            }
            let wanted = self.page.wanted.write_untracked().take();
            if wanted.is_some_and(|wanted| untrack(|| self.open_wanted(wanted)).is_none()) {
                self.notices.warn("This link names a lesson or an exercise that does not exist. The Lessons screen lists those that do.");
            }
        });
    }

    /// `None` if the library has no such lesson or exercise.
    fn open_wanted(self, wanted: Wanted) -> Option<()> {
        let library = self.library.get()?;
        match wanted {
            Wanted::Lesson(id, step) => {
                self.go_to(library.lessons.iter().find(|lesson| lesson.id == id)?, step)
            }
            Wanted::Exercise(id) => self.start(library.exercises.iter().find(|exercise| exercise.id == id)?),
        }
        Some(())
    }

    fn hold_back_answers(self, editor: Editor) {
        let exercise = Memo::new(move |_| {
            editor.document.get().exercise.map(|exercise| (exercise.task, exercise.title))
        });
        Effect::new(move || {
            let grade = self.marking.get().map(|marking| marking.grade);
            let is_asking = || {
                self.step().is_none_or(|(_, step)| step.question.is_some())
                    && self.prediction.read().is_none()
            };
            self.page.reveal.set(match (exercise.get(), grade) {
                (Some((_, title)), Some(Grade::Right)) => {
                    self.finish(format!("exercise {title}"));
                    Reveal::Everything
                }
                (Some((Task::Predict | Task::Repair(_), _)), Some(_)) => Reveal::Everything,
                (Some(_), _) => Reveal::Matches,
                (None, _) if self.page.lesson.read().is_some() && is_asking() => Reveal::Nothing,
                (None, _) => Reveal::Everything,
            });
        });
    }

    /// The open lesson, and its current step.
    pub fn step(self) -> Option<(Lesson, LessonStep)> {
        let ((id, step), library) = (self.page.lesson.get()?, self.library.get()?);
        let lesson = library.lessons.iter().find(|lesson| lesson.id == id)?;
        Some((lesson.clone(), lesson.steps.get(step).or(lesson.steps.last())?.clone()))
    }

    /// Opens a step. Its drawings are kept as the student left them if the step before had the same.
    pub fn go_to(self, lesson: &Lesson, index: usize) {
        let index = index.min(lesson.steps.len().saturating_sub(1));
        let (Some(step), Some(setup)) = (lesson.steps.get(index), lesson.setup(index)) else { return };
        // A question is about the drawings as they are given.
        let open = self.page.lesson.get();
        let is_same = open.is_some_and(|(id, before)| id == lesson.id && lesson.setup(before) == Some(setup));
        if !is_same || step.question.is_some() {
            setup.document().into_iter().for_each(|document| self.saving.open(document, None));
        }
        let (screen, matched) = match step.show {
            LessonScreen::Compare => (Screen::Compare, Matched::Side(0)),
            LessonScreen::Steps => (Screen::Steps, Matched::Side(0)),
            LessonScreen::Query => (Screen::Data, Matched::Side(0)),
            LessonScreen::View => (Screen::Data, Matched::Side(1)),
            LessonScreen::Answer => (Screen::Data, Matched::Answer),
        };
        self.page.matched.set(matched);
        self.page.walks_proof.set(false);
        self.page.semantics.set(step.semantics);
        self.prediction.set(None);
        self.page.hidden.set(Vec::new());
        self.page.screen.set(screen);
        self.page.lesson.set(Some((lesson.id.clone(), index)));
    }

    pub fn start(self, exercise: &setup::BuiltIn) {
        exercise.document().into_iter().for_each(|document| self.saving.open(document, None));
        self.checked.set(None);
        self.page.matched.set(Matched::Side(0));
        self.page.screen.set(Screen::Compare);
    }

    pub fn finish(self, key: String) {
        let mut done = [stored_progress(), self.progress.get_untracked(), vec![key]].concat();
        done.sort();
        done.dedup();
        storage().map(|_| LocalStorage::set(PROGRESS, &done));
        self.progress.set(done);
    }
}

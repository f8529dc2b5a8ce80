//! The model of lessons and exercises: what is open, what may be seen, and what has been done.

use std::sync::Arc;

use futures_util::future::try_join_all;
use gloo::storage::{LocalStorage, Storage};
use leptos::{prelude::*, task::spawn_local};
use serde::de::DeserializeOwned;
use subsume_classroom::{
    lessons::{Lesson, LessonStep, Stage},
    marking::{Grade, Marking, Submission},
    setup,
};
use subsume_drawing::Task;
use subsume_jobs::patterns::{Request, Response};

use crate::{
    data::{Backend, Choice},
    extras::Extras,
    platform::{drafts::storage, files::fetch_bytes},
    state::{
        asking::ask,
        editor::Editor,
        notices::Notices,
        saving::Saving,
        shell::{BuiltIn, Reveal, Screen, Shell},
    },
};

/// In local storage: a JSON list of `lesson ID` and `exercise TITLE` for what has been finished.
const PROGRESS: &str = "subsume.progress";

#[derive(PartialEq)]
pub(super) struct Library {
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
    pub(super) library: RwSignal<Option<Arc<Library>>>,
    pub(super) progress: RwSignal<Vec<String>>,
    /// The option that was chosen at the lesson's current step.
    pub(super) prediction: RwSignal<Option<String>>,
    /// The exercise's answer as it is now, and as it was when Check was pressed.
    pub(super) submission: Memo<Option<Result<Submission, String>>>,
    pub(super) checked: RwSignal<Option<Result<Submission, String>>>,
    /// The grade of the answer as it is now, once it has been checked.
    pub marking: Memo<Option<Marking>>,
    shell: Shell,
    saving: Saving,
    backend: Backend,
    notices: Notices,
}

impl Classroom {
    pub fn new() -> Self {
        let (editor, shell, checked) =
            (expect_context::<Editor>(), expect_context::<Shell>(), RwSignal::new(None));
        let submission = Memo::new(move |_| {
            editor.document.with(|document| document.exercise.is_some().then(|| Submission::new(document)))
        });
        let answer = ask(Memo::new(move |_| {
            submission
                .get()
                .filter(|now| checked.read().as_ref() == Some(now))?
                .ok()
                .map(|now| Request::Mark(now.into()))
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
            shell,
            saving: expect_context(),
            backend: expect_context(),
            notices: expect_context(),
        };
        if !shell.is_embed {
            classroom.follow_links();
            classroom.hold_back_answers(editor);
        }
        classroom
    }

    /// Fetches the library when a screen or a link first needs it, and opens what a link asks for.
    fn follow_links(self) {
        let (Self { shell, library, notices, .. }, extras) = (self, expect_context::<Extras>());
        let is_needed = Memo::new(move |_| {
            shell.screen.get() == Screen::Lessons
                || shell.lesson.read().is_some()
                || shell.wanted.read().is_some()
        });
        Effect::new(move || {
            if is_needed.get() && library.read_untracked().is_none() {
                extras.with(move |code| (code.fetch_library)(self));
            }
        });
        Effect::new(move || {
            let Some(wanted) = shell.wanted.get().filter(|_| library.read().is_some()) else { return };
            let Some(code) = extras.get() else { return };
            shell.wanted.set(None);
            if untrack(|| (code.open_built_in)(self, wanted)).is_none() {
                notices.warn("This link names a lesson or an exercise that does not exist. The Lessons screen lists those that do.");
            }
        });
    }

    pub fn fetch_library(self) {
        spawn_local(async move {
            match fetch_library().await {
                Ok(fetched) => self.library.set(Some(Arc::new(fetched))),
                Err(()) => {
                    self.notices.warn("The lessons could not be loaded. Check the connection, then reload.")
                }
            }
        });
    }

    /// `None` if the library has no such lesson or exercise.
    pub fn open_built_in(self, wanted: BuiltIn) -> Option<()> {
        let library = self.library.get()?;
        match wanted {
            BuiltIn::Lesson(id, step) => {
                self.go_to(library.lessons.iter().find(|lesson| lesson.id == id)?, step)
            }
            BuiltIn::Exercise(id) => self.start(library.exercises.iter().find(|exercise| exercise.id == id)?),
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
            self.shell.reveal.set(match (exercise.get(), grade) {
                (Some((_, title)), Some(Grade::Right)) => {
                    self.finish(format!("exercise {title}"));
                    Reveal::Everything
                }
                (Some((Task::Predict | Task::Repair(_), _)), Some(_)) => Reveal::Everything,
                (Some(_), _) => Reveal::Matches,
                (None, _) if self.shell.lesson.read().is_some() && is_asking() => Reveal::Nothing,
                (None, _) => Reveal::Everything,
            });
        });
    }

    /// The open lesson, and its current step.
    pub(super) fn step(self) -> Option<(Lesson, LessonStep)> {
        let ((id, step), library) = (self.shell.lesson.get()?, self.library.get()?);
        let lesson = library.lessons.iter().find(|lesson| lesson.id == id)?;
        Some((lesson.clone(), lesson.steps.get(step).or(lesson.steps.last())?.clone()))
    }

    /// Opens a step. Its drawings are kept as the student left them if the step before had the same.
    pub(super) fn go_to(self, lesson: &Lesson, index: usize) {
        let index = index.min(lesson.steps.len().saturating_sub(1));
        let (Some(step), Some(setup)) = (lesson.steps.get(index), lesson.setup(index)) else { return };
        // A question is about the drawings as they are given.
        let is_same = self
            .shell
            .lesson
            .get()
            .is_some_and(|(id, before)| id == lesson.id && lesson.setup(before) == Some(setup));
        if !is_same || step.question.is_some() {
            setup.document().into_iter().for_each(|document| self.saving.open(document, None));
        }
        let (screen, choice) = match step.show {
            Stage::Compare => (Screen::Compare, Choice::Side(0)),
            Stage::Steps => (Screen::Steps, Choice::Side(0)),
            Stage::Query => (Screen::Data, Choice::Side(0)),
            Stage::View => (Screen::Data, Choice::Side(1)),
            Stage::Answer => (Screen::Data, Choice::Answer),
        };
        self.backend.choice.set(choice);
        self.backend.semantics.set(step.semantics);
        self.prediction.set(None);
        self.shell.hidden.set(Vec::new());
        self.shell.screen.set(screen);
        self.shell.lesson.set(Some((lesson.id.clone(), index)));
    }

    pub(super) fn start(self, exercise: &setup::BuiltIn) {
        exercise.document().into_iter().for_each(|document| self.saving.open(document, None));
        self.checked.set(None);
        self.backend.choice.set(Choice::Side(0));
        self.shell.screen.set(Screen::Compare);
    }

    pub(super) fn finish(self, key: String) {
        let mut done = [stored_progress(), self.progress.get_untracked(), vec![key]].concat();
        done.sort();
        done.dedup();
        storage().map(|_| LocalStorage::set(PROGRESS, &done));
        self.progress.set(done);
    }
}

//! The place in the lessons, and what it puts on the board.

use std::sync::Arc;

use leptos::prelude::*;
use subsume_classroom::lessons::{Lesson, LessonScreen, LessonStep};
use subsume_workspace::records::finish;
use subsume_workspace::route::{Activity, LessonPlace, Matched, Reply, Screen};

use crate::platform::storage::store;
use crate::state::{Board, Editor, Library, Model, Page, Reveal, model};

#[derive(Clone, Copy)]
pub(super) struct Reader {
    library: StoredValue<Arc<Library>>,
    /// The indices of the lesson and of its step.
    pub at: RwSignal<(usize, usize)>,
    pub reply: RwSignal<Option<Reply>>,
    page: Page,
    editor: Editor,
    /// The page of the user's own screens.
    own_page: Page,
}

/// The lesson and the step that a link names, as `counts` or `counts-2`.
pub(super) fn find(library: &Library, name: &str) -> Option<(usize, usize)> {
    let position =
        |id: &str| library.lessons.iter().position(|lesson| lesson.id == id && !lesson.steps.is_empty());
    position(name).map(|lesson| (lesson, 0)).or_else(|| {
        let (id, number) = name.rsplit_once('-')?;
        let lesson = position(id)?;
        Some((lesson, number.parse::<usize>().ok()?.clamp(1, library.lessons[lesson].steps.len()) - 1))
    })
}

impl Reader {
    /// Provides the model of its board.
    pub fn new(library: Arc<Library>, at: (usize, usize), place: &LessonPlace) -> Self {
        let (own_page, is_large) = (model().page, model().page.is_presenting());
        let Model { page, editor, .. } = model().provide_board(Default::default(), is_large, is_large);
        let reader = Self {
            library: StoredValue::new(library),
            at: RwSignal::new(at),
            reply: RwSignal::new(None),
            page,
            editor,
            own_page,
        };
        reader.go_to(at, false);
        place.reply.inspect(|&reply| reader.answer(reply));
        place.step.inspect(|&step| page.step.set(step));
        Effect::new(move || page.place.set(Some(reader.place(is_large))));
        reader
    }

    /// Where the reader is.
    pub fn place(self, is_presented: bool) -> Activity {
        let step = self.page.last_step.get().map_or(self.page.step.get(), |_| self.page.shown_step());
        Activity::Lesson(LessonPlace {
            name: format!("{}-{}", self.lesson().id, self.at.get().1 + 1),
            reply: self.reply.get(),
            step: Some(step).filter(|step| (1..u16::MAX.into()).contains(step)),
            is_presented,
        })
    }

    pub fn lesson(self) -> Lesson {
        self.library.with_value(|library| library.lessons[self.at.get().0].clone())
    }

    pub fn step(self) -> LessonStep {
        let (lesson, step) = self.at.get();
        self.library.with_value(|library| library.lessons[lesson].steps[step].clone())
    }

    pub fn board(self) -> Board {
        let step = self.step();
        match step.show {
            LessonScreen::Compare => Board::Compare { is_gradual: false },
            LessonScreen::Steps => Board::Steps(step.procedure),
            _ => Board::Data { is_gradual: false, has_all: false },
        }
    }

    pub fn is_asking(self) -> bool {
        self.step().question.is_some() && self.reply.get().is_none()
    }

    pub fn is_in_last_lesson(self) -> bool {
        self.library.with_value(|library| self.at.get().0 + 1 == library.lessons.len())
    }

    pub fn is_last(self) -> bool {
        self.at.get().1 + 1 == self.lesson().steps.len()
    }

    /// Opens a step at its beginning, or at its end.
    fn go_to(self, at: (usize, usize), is_at_end: bool) {
        untrack(|| {
            self.at.set(at);
            let (page, step) = (self.page, self.step());
            let document = self.lesson().setup(at.1).and_then(|setup| setup.document().ok());
            self.editor.reset(document.unwrap_or_default());
            page.matched.set(match step.show {
                LessonScreen::View => Matched::Side(1),
                LessonScreen::Answer => Matched::Answer,
                _ => Matched::Side(0),
            });
            page.semantics.set(step.semantics);
            page.cards.set(step.verdict.into_iter().collect());
            page.reveal.set(Reveal::Nothing);
            page.step.set(0);
            page.last_step.set(None);
            self.reply.set(None);
            if is_at_end || step.question.is_none() {
                self.answer(Reply::Shown);
            }
            if is_at_end {
                page.step.set(usize::MAX);
            }
        });
    }

    /// Takes the first reply to the question, and shows the answer.
    pub fn answer(self, reply: Reply) {
        untrack(|| {
            let step = self.step();
            self.reply.update(|earlier| *earlier = earlier.or(step.question.is_some().then_some(reply)));
            self.page.reveal.set(match step.show {
                _ if step.verdict.is_some() => Reveal::Everything,
                LessonScreen::Answer => Reveal::Elimination,
                _ => Reveal::Matches,
            });
            self.page.step.set(0);
        });
    }

    /// Goes to the next step or the one before. A projector goes on into the next lesson.
    pub fn turn(self, is_forward: bool) {
        let ((lesson, step), is_large) = (self.at.get(), self.page.is_large);
        let length = |lesson: usize| {
            self.library.with_value(|library| library.lessons.get(lesson).map(|lesson| lesson.steps.len()))
        };
        if !is_forward {
            let before = lesson
                .checked_sub(1)
                .filter(|_| is_large)
                .and_then(|lesson| Some((lesson, length(lesson)?.checked_sub(1)?)));
            step.checked_sub(1).map(|step| (lesson, step)).or(before).inspect(|&at| self.go_to(at, is_large));
        } else if !self.is_last() {
            self.go_to((lesson, step + 1), false);
        } else {
            finish(&store(), format!("lesson {}", self.lesson().id));
            if is_large && length(lesson + 1) > Some(0) {
                self.go_to((lesson + 1, 0), false);
            } else if self.page.is_embed {
                self.go_to((lesson, 0), false);
            } else if !is_large {
                self.own_page.go_to(Screen::Lessons);
            }
        }
    }

    /// What a clicker does past the board's own steps: it shows the answer or hides it, and then turns.
    pub fn click(self, is_forward: bool) {
        if is_forward && self.is_asking() {
            self.answer(Reply::Shown);
        } else if !is_forward && self.reply.get().is_some() {
            self.go_to(self.at.get(), false);
        } else {
            self.turn(is_forward);
        }
    }
}

//! A student at work on an assignment: whose work it is, which exercise is open, and how its answer fares.

use leptos::prelude::*;
use subsume_classroom::homework::{Answer, Assignment, Homework, Item, Work, student_key};
use subsume_classroom::marking::{Grade, Marking, Submission};
use subsume_drawing::Vocabulary;
use subsume_jobs::patterns::{Request, Response};
use subsume_workspace::records::{Record, finish};
use subsume_workspace::route::{Activity, Source};

use super::platform::Course;
use crate::platform::storage::store;
use crate::state::{Editor, Model, Notices, ask, model};

#[derive(Clone, Copy)]
pub(super) struct Session {
    pub assignment: StoredValue<Assignment>,
    record: StoredValue<Record>,
    pub work: RwSignal<Work>,
    /// The exercises as this student has them.
    pub items: Memo<Vec<Item>>,
    /// The index of the open exercise; `None` on the cover.
    pub index: RwSignal<Option<usize>>,
    /// The answer as it is now, if that has been checked; or what it still lacks.
    pub checked: Memo<Option<Result<Submission, String>>>,
    pub marking: Memo<Option<Marking>>,
    /// The learning platform, in a SCORM package.
    pub course: Option<Course>,
    submission: Memo<Option<Result<Submission, String>>>,
    last_checked: RwSignal<Option<Result<Submission, String>>>,
    editor: Editor,
    notices: Notices,
    is_embed: bool,
}

impl Session {
    /// Provides the model of its board. `item` is the index of the exercise to open.
    pub fn new(assignment: Assignment, source: Source, item: Option<usize>) -> Self {
        let Model { page, editor, notices, .. } = model().provide_board(Default::default(), false, false);
        let (record, course) =
            (Record::new(&assignment, source.fragment().unwrap_or_default()), Course::connect());
        let work =
            RwSignal::new(course.map_or_else(|| record.current(&store()), |course| course.work(&record)));
        let is_built_in = matches!(source, Source::BuiltIn(_));
        let (is_lone, assignment) = (assignment.id.is_empty(), StoredValue::new(assignment));
        let student = Memo::new(move |_| work.read().student.clone());
        let items =
            Memo::new(move |_| assignment.with_value(|assignment| assignment.items_for(&student.read())));
        let (index, last_checked) = (RwSignal::new(None), RwSignal::new(None));

        // The editor's document lacks the solution, so the answer is put to the question itself.
        let submission = Memo::new(move |_| {
            let item = items.read().get::<usize>(index.get()?)?.clone();
            Some(Submission::new(&Answer::of(&editor.content.read()).on(&item.document)))
        });
        let checked =
            Memo::new(move |_| submission.get().filter(|now| last_checked.read().as_ref() == Some(now)));
        let answer = ask(Memo::new(move |_| Some(Request::Mark(checked.get()?.ok()?.into()))));
        let marking = Memo::new(move |_| match answer.get()?.as_deref() {
            Ok(Response::Mark(marking)) => Some(Marking::clone(marking)),
            Ok(_) => None,
            Err(cause) => Some(Marking { grade: Grade::Undecided, message: cause.clone(), witness: None }),
        });
        let record = StoredValue::new(record);
        let session = Self {
            assignment,
            record,
            work,
            items,
            index,
            checked,
            marking,
            course,
            submission,
            last_checked,
            editor,
            notices,
            is_embed: page.is_embed,
        };

        let may_begin = work.with(|work| !work.student.is_empty() && !work.is_closed);
        session.open(if is_lone { Some(0) } else { item.filter(|_| may_begin) });
        Effect::new(move || {
            page.place.set(Some(Activity::Exercises(source.clone(), index.get().filter(|_| !is_lone))));
        });
        Effect::new(move || {
            editor.document.track();
            if !editor.is_dragging.get() {
                untrack(|| session.note(|_| {}));
            }
        });
        Effect::new(move || {
            let Some(exercise) = session.item().map(|item| item.exercise()) else { return };
            page.show_feedback(exercise.task, marking.read().as_ref());
            if is_built_in && marking.get().is_some_and(|marking| marking.grade == Grade::Right) {
                finish(&store(), format!("exercise {}", exercise.title));
            }
        });
        session
    }

    pub fn is_lone(self) -> bool {
        self.assignment.with_value(|assignment| assignment.id.is_empty())
    }

    pub fn is_marked(self) -> bool {
        self.assignment.with_value(|assignment| assignment.is_marked)
    }

    /// The open exercise.
    pub fn item(self) -> Option<Item> {
        self.items.read().get(self.index.get()?).cloned()
    }

    pub fn answer(self, item: &Item) -> Option<Answer> {
        self.work.read().answers.get(&item.key).cloned()
    }

    /// Whether an exercise's answer is finished; `None` if it is still as it was given.
    pub fn is_finished(self, item: &Item) -> Option<bool> {
        let answer = self
            .answer(item)
            .filter(|answer| !answer.on(&item.document).is_rearrangement_of(&item.document))?;
        let document = answer.on(&item.document);
        // The handout of marked work lacks the pattern that a sentence is held against.
        Some(if item.solution().is_some() {
            document.patterns[document.query].compile().is_ok()
        } else {
            Submission::new(&document).is_ok()
        })
    }

    /// Opens an exercise, or the cover.
    pub fn open(self, index: Option<usize>) {
        untrack(|| {
            let item = index.and_then(|index| self.items.read().get(index).cloned());
            if let Some(item) = &item {
                let given = item.without_solution();
                let [labels, edges, attributes] = item.words.0.clone().map(Vec::from_iter);
                let edges = edges.into_iter().map(|label| [String::new(), label, String::new()]).collect();
                self.editor.stored_names.set(Vocabulary { labels, edges, attributes });
                self.editor
                    .reset(self.answer(item).map_or_else(|| given.clone(), |answer| answer.on(&given)));
            }
            self.last_checked.set(None);
            self.index.set(index.filter(|_| item.is_some()));
        });
    }

    /// Keeps the answer on the board, with a further `change` to it. An untouched exercise has no answer.
    pub fn note(self, change: impl FnOnce(&mut Answer)) {
        let Some(item) = self.item() else { return };
        let before = self.answer(&item).unwrap_or_else(|| Answer::of(&item.without_solution()));
        let mut answer = before.clone();
        answer.take(&self.editor.document.read());
        change(&mut answer);
        if answer != before {
            answer.saved = store().browser.now();
            self.change(|work| drop(work.answers.insert(item.key, answer)));
        }
    }

    /// Changes the work, and keeps it.
    pub fn change(self, change: impl FnOnce(&mut Work)) {
        let (mut work, record, now) =
            (self.work.get_untracked(), self.record.get_value(), store().browser.now());
        let former = work.student.clone();
        change(&mut work);
        (work.begun, work.saved) = (work.beginning().unwrap_or(now), now);
        if self.course.is_none() {
            work = record.completed(&store(), work);
        }
        let is_kept = self
            .course
            .map_or_else(|| record.keep(&store(), &work, &former), |course| course.keep(&work, &record));
        self.work.set(work);
        // The page itself says so, unless it is embedded.
        if !is_kept && self.is_embed {
            self.notices.warn(
                "Your work is not being kept. Before you leave, go to “Hand in” and save it as a file.",
            );
        }
    }

    /// Whether another student's answers are kept under an id.
    pub fn is_taken(self, student: &str) -> bool {
        let work = Work { student: student.into(), ..Work::default() };
        student_key(student) != student_key(&self.work.read().student)
            && !self.record.read_value().completed(&store(), work).answers.is_empty()
    }

    /// Leaves this student's work as it is, and makes way for another's.
    pub fn leave(self) {
        let record = self.record.get_value();
        record.receive(&store(), Work::default());
        self.work.set(record.current(&store()));
    }

    pub fn check(self) {
        let (submission, task) = (self.submission.get(), self.item().map(|item| item.exercise().task));
        if let Some((Ok(_), task)) = submission.as_ref().zip(task).filter(|_| self.checked.read().is_none()) {
            self.note(|answer| answer.note_check(task));
            self.course.inspect(|course| course.report(self.assignment.get_value(), self.work.get(), false));
        }
        self.last_checked.set(submission);
    }

    /// What the student sends to the teacher.
    pub fn hand_in(self) -> Homework {
        let (assignment, mut work) = (self.assignment.with_value(Assignment::handout), self.work.get());
        // A lone exercise may have come with its answer drawn in it.
        for item in assignment.items.iter().filter(|_| self.is_lone()) {
            work.answers.entry(item.key).or_insert_with(|| Answer::of(&item.document));
        }
        Homework { work: Some(work), ..assignment.into() }
    }
}

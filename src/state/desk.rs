//! The teacher's assignments, and the hand-ins that wait to be marked.

use std::collections::BTreeMap;

use leptos::prelude::*;
use subsume_classroom::homework::{Assignment, Homework, MOST_ITEMS, Question, Ruling, Source, Student};
use subsume_drawing::Document;
use subsume_workspace::assignments;
use web_sys::File;

use super::Notices;
use crate::platform::dom::on_window;
use crate::platform::storage::store;

#[derive(Clone, Copy)]
pub struct Desk {
    /// Tells of a change to the stored assignments or rulings, by any tab.
    pub changed: Trigger,
    /// The assignments by their slots, the oldest first.
    pub assignments: Memo<BTreeMap<String, Assignment>>,
    /// The slot of the one that is worked on.
    pub chosen: RwSignal<String>,
    /// Files that have been brought, and not yet read.
    pub inbox: RwSignal<Vec<File>, LocalStorage>,
    pub hand_ins: RwSignal<Vec<Source>>,
    notices: Notices,
}

impl Desk {
    pub fn new(notices: Notices) -> Self {
        let (changed, chosen, hand_ins) = (Trigger::new(), RwSignal::default(), RwSignal::default());
        on_window("storage", move |_: &web_sys::Event| changed.notify());
        let assignments = Memo::new(move |_| {
            changed.track();
            assignments::all(&store())
        });
        Self { changed, assignments, chosen, inbox: RwSignal::new_local(Vec::new()), hand_ins, notices }
    }

    /// The chosen assignment with its slot, or else the newest, among those that `suit`.
    pub fn current(self, suits: impl Fn(&Assignment) -> bool) -> Option<(String, Assignment)> {
        let mut all = self.assignments.get();
        all.retain(|_, assignment| suits(assignment));
        all.remove_entry(&self.chosen.get()).or_else(|| all.pop_last())
    }

    fn choose(self, slot: String) {
        self.changed.notify();
        self.chosen.set(slot);
    }

    /// Keeps a teacher's copy and chooses it.
    pub fn keep(self, teachers: impl Into<Homework>) {
        let teachers = teachers.into();
        let (own, kept) = (&teachers.assignment, self.assignments.get_untracked());
        let is_in_use = untrack(|| self.current(|_| true)).is_some_and(|current| current.1 == *own);
        if !is_in_use && kept.values().any(|other| other != own && other.is_same_as(own)) {
            self.notices.warn(format!(
                "This browser has another version of “{}”, which is kept. The one that you opened ({}) is now in use.",
                own.title, own.size()
            ));
        }
        self.choose(assignments::keep(&store(), teachers));
    }

    pub fn delete(self, slot: &str) {
        assignments::delete(&store(), slot);
        self.changed.notify();
    }

    /// An assignment with its rulings.
    pub fn teachers_copy(self, assignment: Assignment) -> Homework {
        self.changed.track();
        Homework { rulings: assignments::rulings(&store(), &assignment), ..assignment.into() }
    }

    pub fn rule(self, assignment: &Assignment, student: Student, question: Question, yes: bool) {
        assignments::rule(
            &store(),
            assignment,
            vec![Ruling { student, question, yes, saved: store().browser.now() }],
        );
        self.changed.notify();
    }

    /// Changes the teacher's current assignment, or a new one if there is none.
    pub fn change(self, change: impl FnOnce(&mut Assignment)) {
        let current = untrack(|| self.current(|assignment| assignment.is_teachers));
        let (slot, mut assignment) = current.unwrap_or_else(|| (store().fresh_key(), self.blank()));
        change(&mut assignment);
        assignments::put(&store(), &slot, assignment);
        self.choose(slot);
    }

    /// Adds an exercise to the teacher's current assignment.
    pub fn add(self, exercise: Document) {
        self.change(|assignment| {
            if !assignment.add(exercise) {
                self.notices.warn(format!("An assignment may have {MOST_ITEMS} exercises."));
            }
        });
    }

    /// An assignment without exercises.
    pub fn blank(self) -> Assignment {
        let count =
            self.assignments.read_untracked().values().filter(|assignment| assignment.is_teachers).count();
        Assignment::new(store().fresh_key(), format!("Homework {}", count + 1))
    }
}

//! The teacher's assignments, and the hand-ins that wait to be marked.
//!
//! In local storage, `subsume.assignment.SLOT` holds the saved form of one assignment. Hand-ins are not stored.

use std::collections::BTreeMap;

use leptos::prelude::*;
use subsume_classroom::homework::{Assignment, Homework, MOST_ITEMS, Source};
use subsume_drawing::Document;
use web_sys::File;

use super::Notices;
use crate::platform::{fresh_key, storage};

pub(super) const ASSIGNMENT: &str = "subsume.assignment.";

#[derive(Clone, Copy)]
pub struct Desk {
    /// The assignments by their slots, the oldest first. They are read when they are first needed.
    assignments: RwSignal<Option<BTreeMap<String, Assignment>>>,
    /// The slot of the one that is worked on.
    pub chosen: RwSignal<String>,
    /// Files that have been brought, and not yet read.
    pub inbox: RwSignal<Vec<File>, LocalStorage>,
    pub hand_ins: RwSignal<Vec<Source>>,
    /// Whether the teacher gave the points, by a hand-in's place and the index of an exercise.
    pub rulings: RwSignal<BTreeMap<(String, usize), bool>>,
    notices: Notices,
}

impl Desk {
    pub fn new(notices: Notices) -> Self {
        let (assignments, chosen, hand_ins, rulings) = Default::default();
        Self { assignments, chosen, inbox: RwSignal::new_local(Vec::new()), hand_ins, rulings, notices }
    }

    pub fn assignments(self) -> BTreeMap<String, Assignment> {
        self.assignments.get().unwrap_or_else(|| {
            let read = |slot: String| {
                let homework = Homework::open(&storage::read(&format!("{ASSIGNMENT}{slot}"))?).ok()?;
                Some((slot, homework.assignment))
            };
            let all: BTreeMap<_, _> = storage::keys(ASSIGNMENT).into_iter().filter_map(read).collect();
            *self.assignments.write_untracked() = Some(all.clone());
            all
        })
    }

    /// Has the assignments read again.
    pub fn refresh(self) {
        self.assignments.set(None);
    }

    /// The chosen assignment with its slot, or else the newest, among those that `suit`.
    pub fn current(self, suits: impl Fn(&Assignment) -> bool) -> Option<(String, Assignment)> {
        let mut all = self.assignments();
        all.retain(|_, assignment| suits(assignment));
        all.remove_entry(&self.chosen.get()).or_else(|| all.pop_last())
    }

    /// Writes to a slot, or with `None` empties it.
    pub fn put(self, slot: &str, assignment: Option<Assignment>) {
        let (key, mut all) = (format!("{ASSIGNMENT}{slot}"), untrack(|| self.assignments()));
        if let Some(assignment) = assignment {
            if !storage::keep(&key, &Homework::from(assignment.clone()).save()) {
                self.notices
                    .warn("This browser’s storage is full or blocked. Save the teacher’s copy as a file.");
            }
            all.insert(slot.into(), assignment);
        } else {
            storage::remove(&key);
            all.remove(slot);
        }
        self.assignments.set(Some(all));
        self.chosen.set(slot.into());
    }

    /// Keeps an assignment and chooses it. It never takes the place of another version of itself.
    pub fn keep(self, assignment: Assignment) {
        let same = untrack(|| self.assignments()).into_iter().find(|(_, kept)| *kept == assignment);
        self.put(&same.map_or_else(fresh_key, |(slot, _)| slot), Some(assignment));
    }

    /// Changes the teacher's current assignment, or a new one if there is none.
    pub fn change(self, change: impl FnOnce(&mut Assignment)) {
        let current = untrack(|| self.current(|assignment| assignment.is_teachers));
        let (slot, mut assignment) = current.unwrap_or_else(|| (fresh_key(), self.blank()));
        change(&mut assignment);
        self.put(&slot, Some(assignment));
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
            untrack(|| self.assignments()).values().filter(|assignment| assignment.is_teachers).count();
        Assignment::new(fresh_key(), format!("Homework {}", count + 1))
    }
}

//! A student's work, kept in the browser from visit to visit.
//!
//! In local storage, `subsume.work.SLOT` holds `{"key": TEXT, "title": TEXT, "link": FRAGMENT, "works": [WORK, …]}`,
//! with the work that was changed last first. `WORK` is as in a hand-in.

use serde::{Deserialize, Serialize};
use subsume_classroom::homework::{Work, student_key};

use crate::platform::storage;

pub(super) const WORK: &str = "subsume.work.";

/// All that was done on one assignment in this browser, which several students may share.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    /// The assignment's storage key.
    pub key: String,
    pub title: String,
    /// The fragment of the link that opens it.
    pub link: String,
    pub works: Vec<Work>,
}

impl Record {
    fn read(slot: &str) -> Option<Self> {
        serde_json::from_str(&storage::read(&format!("{WORK}{slot}"))?).ok()
    }

    /// The records of all but the built-in exercises, the newest first.
    pub fn homework() -> Vec<Self> {
        let mut all: Vec<Self> = storage::keys(WORK).iter().filter_map(|slot| Self::read(slot)).collect();
        all.retain(|record| !record.link.starts_with("exercise="));
        all.sort_by_key(|record| std::cmp::Reverse(record.works.first().map(|work| work.saved)));
        all
    }

    /// Generated exercises are without end, so they share one slot.
    fn slot(&self) -> &str {
        if self.link.starts_with("practice=") { "practice" } else { &self.key }
    }

    /// The work that is stored now.
    pub fn stored(&self) -> Vec<Work> {
        Self::read(self.slot())
            .filter(|stored| stored.key == self.key)
            .map(|stored| stored.works)
            .unwrap_or_default()
    }

    /// `work`, with what its student has done in other tabs and on earlier visits.
    pub fn completed(&self, mut work: Work) -> Work {
        let key = student_key(&work.student);
        self.stored()
            .into_iter()
            .filter(|stored| student_key(&stored.student) == key)
            .for_each(|stored| work.merge(stored));
        work
    }

    /// Stores a student's work in place of their earlier, and of any without a name. Says whether that was allowed.
    pub fn keep(&self, work: &Work) -> bool {
        let is_anothers = |other: &Work| {
            !other.student.is_empty() && student_key(&other.student) != student_key(&work.student)
        };
        let works = [work.clone()].into_iter().chain(self.stored().into_iter().filter(is_anothers)).collect();
        let record = serde_json::to_string(&Self { works, ..self.clone() });
        record.is_ok_and(|record| storage::keep(&format!("{WORK}{}", self.slot()), &record))
    }
}

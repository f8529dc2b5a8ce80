//! A student's work and progress, kept from visit to visit.
//!
//! [`WORK`] and a slot hold `{"key": TEXT, "title": TEXT, "link": FRAGMENT, "works": [WORK, …]}`, with the work of
//! whoever is at the browser first. `WORK` is as in a hand-in. [`PROGRESS`] holds a list of `lesson ID` and
//! `exercise TITLE`.

use serde::{Deserialize, Serialize};
use subsume_classroom::homework::{Assignment, Work, student_key};

use crate::store::{PROGRESS, Store, WORK};

/// Version 1 keyed a built-in exercise by a digest of its drawings, as it laid them out. Each line has one, and its id.
const FORMER_KEYS: &str = include_str!("former-keys.txt");

/// The key that stands for a key of version 1, or for a later one.
fn migrated(key: &str, link: &str) -> String {
    match FORMER_KEYS.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' ')) {
        Some(id) => format!("exercise={id}"),
        None => if link.starts_with("practice=") { link } else { key }.into(),
    }
}

/// All that was done on one assignment in this browser, which several students may share.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    key: String,
    /// The assignment's title.
    pub title: String,
    /// The fragment of the link that opens it.
    pub link: String,
    /// Each student's work. Only a record that was read from the store has any.
    pub works: Vec<Work>,
}

impl Record {
    /// The record of an assignment that `link` opens.
    pub fn new(assignment: &Assignment, link: String) -> Self {
        let key = migrated(&assignment.storage_key(), "");
        Self { key, title: assignment.title.clone(), link, works: Vec::new() }
    }

    /// Every record, with its key in the store.
    fn all(store: &Store) -> impl Iterator<Item = (String, Self)> {
        store.entries(WORK).into_iter().filter_map(|(place, text)| {
            let record: Self = serde_json::from_str(&text).ok()?;
            Some((place, Self { key: migrated(&record.key, &record.link), ..record }))
        })
    }

    /// The records of all but the built-in and the generated exercises, the newest first.
    pub fn homework(store: &Store) -> Vec<Self> {
        let mut all = Vec::<Self>::new();
        for (_, record) in Self::all(store) {
            let is_set = !record.key.starts_with("exercise=") && !record.key.starts_with("practice=");
            all.extend((is_set && all.iter().all(|other| other.key != record.key)).then_some(record));
        }
        all.sort_by_key(|record| std::cmp::Reverse(record.works.iter().map(|work| work.saved).max()));
        all
    }

    /// Its keys in the store, and each student's work under them. Whoever was last at the browser comes first.
    fn stored(&self, store: &Store) -> (Vec<String>, Vec<Work>) {
        let (mut places, mut works) = (Vec::new(), Vec::<Work>::new());
        for (place, record) in Self::all(store).filter(|(_, record)| record.key == self.key) {
            places.push(place);
            for work in record.works {
                match works.iter_mut().find(|other| student_key(&other.student) == student_key(&work.student))
                {
                    Some(same) => same.merge(work),
                    None => works.push(work),
                }
            }
        }
        (places, works)
    }

    /// The work of whoever was last at the browser.
    pub fn current(&self, store: &Store) -> Work {
        self.stored(store).1.into_iter().next().unwrap_or_default()
    }

    /// `work`, with what its student has done in other tabs and on earlier visits.
    pub fn completed(&self, store: &Store, mut work: Work) -> Work {
        let key = student_key(&work.student);
        let own = self.stored(store).1.into_iter().find(|stored| student_key(&stored.student) == key);
        own.into_iter().for_each(|stored| work.merge(stored));
        work
    }

    /// Stores work as that of whoever is at the browser, in place of what they had under its name or their `former` one.
    /// Says whether it is stored now.
    pub fn keep(&self, store: &Store, work: &Work, former: &str) -> bool {
        let (places, mut works) = self.stored(store);
        works
            .retain(|other| ![&work.student, former].map(student_key).contains(&student_key(&other.student)));
        works.insert(0, work.clone());
        let record = serde_json::to_string(&Self { works, ..self.clone() }).expect("work is JSON");
        store.keep_merged(&format!("{WORK}{}", self.key), &record, places)
    }

    /// Takes in work from a hand-in, and makes its student the one who is at the browser.
    pub fn receive(&self, store: &Store, work: Work) {
        let work = self.completed(store, work);
        self.keep(store, &work, &work.student);
    }
}

/// What has been finished, in any tab.
pub fn progress(store: &Store) -> Vec<String> {
    let lists = store.entries(PROGRESS).into_values();
    lists.filter_map(|list| serde_json::from_str::<Vec<String>>(&list).ok()).flatten().collect()
}

/// Adds to the [`progress`].
pub fn finish(store: &Store, what: String) {
    let mut done = progress(store);
    if !done.contains(&what) {
        done.push(what);
        let list = serde_json::to_string(&done).expect("texts are JSON");
        store.keep_merged(PROGRESS, &list, store.entries(PROGRESS).into_keys().collect());
    }
}

//! The user's work in the browser's storage, which may be full or blocked.
//!
//! A save that fails stays pending until it succeeds: it is read as if it were stored, and outlives a reload. Where two
//! values meet under one key, the later gets a *sibling* key, with its digest at the end. So each sort of work is read
//! from all the keys that begin with its prefix.

use std::cell::RefCell;
use std::collections::BTreeMap;

use subsume_classroom::homework::digest;

/// Before the id of a [draft](crate::drafts).
pub const DRAFT: &str = "subsume.draft.";
/// Before the slot of a student's [record](crate::records).
pub const WORK: &str = "subsume.work.";
/// Before the slot of a teacher's [assignment](crate::assignments).
pub const ASSIGNMENT: &str = "subsume.assignment.";
/// Before the storage key of an assignment, for its rulings.
pub const RULINGS: &str = "subsume.rulings.";
/// The lessons and exercises that are done.
pub const PROGRESS: &str = "subsume.progress";
/// In the tab's area, before the key of a pending save: the digest of what it replaces, a space, and its value.
const PENDING: &str = "subsume.pending.";

/// Whether a key holds work that it would hurt to lose. Progress does not.
pub fn is_work(key: &str) -> bool {
    [DRAFT, WORK, ASSIGNMENT, RULINGS].iter().any(|prefix| key.starts_with(prefix))
}

/// One of a browser's two stores of texts, each with its own limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// What all tabs share, from visit to visit.
    Lasting,
    /// What one tab keeps until it is closed.
    Tab,
}

/// What is needed of a browser.
pub trait Browser {
    /// The value of a key.
    fn read(&self, area: Area, key: &str) -> Option<String>;
    /// Sets a key, and says whether there was room and leave.
    fn write(&self, area: Area, key: &str, value: &str) -> bool;
    /// Removes a key.
    fn remove(&self, area: Area, key: &str);
    /// All keys.
    fn keys(&self, area: Area) -> Vec<String>;
    /// The time, in milliseconds since 1970.
    fn now(&self) -> u64;
    /// A random number.
    fn random(&self) -> u32;
}

/// One tab's view of the lasting area.
pub struct Store {
    /// The browser itself, for what need not be tried again.
    pub browser: Box<dyn Browser>,
    /// For each save that failed: the digest of what it replaces, and its value.
    pending: RefCell<BTreeMap<String, (String, String)>>,
}

fn hexadecimal_digest(value: &str) -> String {
    format!("{:x}", digest(value))
}

fn sibling(key: &str, value: &str) -> String {
    format!("{key}-{}", hexadecimal_digest(value))
}

impl Store {
    /// Takes up the saves that were pending before a reload.
    pub fn new(browser: Box<dyn Browser>) -> Self {
        let mut pending = BTreeMap::new();
        for key in browser.keys(Area::Tab) {
            if let Some(own) = key.strip_prefix(PENDING)
                && let Some((replaced, value)) =
                    browser.read(Area::Tab, &key).unwrap_or_default().split_once(' ')
            {
                pending.insert(own.into(), (replaced.into(), value.into()));
            }
        }
        Self { browser, pending: pending.into() }
    }

    /// A key that no other tab will make. It begins with the time.
    pub fn fresh_key(&self) -> String {
        format!("{}-{}", self.browser.now(), self.browser.random())
    }

    /// The value of a key, pending or stored.
    pub fn read(&self, key: &str) -> Option<String> {
        let pending = self.pending.borrow().get(key).map(|pending| pending.1.clone());
        pending.or_else(|| self.browser.read(Area::Lasting, key))
    }

    /// The keys that begin with `prefix`, in order, with their values.
    pub fn entries(&self, prefix: &str) -> BTreeMap<String, String> {
        let (mut keys, mut entries) = (self.browser.keys(Area::Lasting), BTreeMap::new());
        keys.extend(self.pending.borrow().keys().cloned());
        for key in keys.into_iter().filter(|key| key.starts_with(prefix)) {
            self.read(&key).map(|value| entries.insert(key, value));
        }
        entries
    }

    /// Saves a value, now or as soon as it can. Says whether it was now.
    pub fn keep(&self, key: &str, value: &str) -> bool {
        let earlier = self.pending.borrow_mut().remove(key);
        if earlier.is_none() && self.browser.write(Area::Lasting, key, value) {
            return true;
        }
        let replaced = earlier.map_or_else(|| self.stored_digest(key), |earlier| earlier.0);
        let note = format!("{PENDING}{key}");
        if !self.browser.write(Area::Tab, &note, &format!("{replaced} {value}")) {
            self.browser.remove(Area::Tab, &note);
        }
        self.pending.borrow_mut().insert(key.into(), (replaced, value.into()));
        self.retry();
        !self.is_pending(key)
    }

    /// Like [`Store::keep`], for a value that has taken in those of the keys that are `merged`. They go once it is stored.
    pub fn keep_merged(&self, key: &str, value: &str, merged: Vec<String>) -> bool {
        let is_stored = self.keep(key, value);
        merged.iter().filter(|other| is_stored && *other != key).for_each(|other| self.remove(other));
        is_stored
    }

    /// Saves a value beside any other that its key has. Says whether it was new.
    pub fn add(&self, key: &str, value: &str) -> bool {
        let is_taken = self.read(key).is_some_and(|own| own != value);
        let key = if is_taken { sibling(key, value) } else { key.into() };
        self.read(&key).is_none().then(|| self.keep(&key, value)).is_some()
    }

    /// Removes a key, pending or stored.
    pub fn remove(&self, key: &str) {
        self.pending.borrow_mut().remove(key);
        self.browser.remove(Area::Tab, &format!("{PENDING}{key}"));
        self.browser.remove(Area::Lasting, key);
    }

    /// Tries the pending saves again. None overwrites what another tab has stored meanwhile.
    pub fn retry(&self) {
        self.pending.borrow_mut().retain(|key, (replaced, value)| {
            let is_free = [&*replaced, &hexadecimal_digest(value), &hexadecimal_digest("")]
                .contains(&&self.stored_digest(key));
            let is_stored = self.browser.write(
                Area::Lasting,
                &if is_free { key.clone() } else { sibling(key, value) },
                value,
            );
            is_stored.then(|| self.browser.remove(Area::Tab, &format!("{PENDING}{key}"))).is_none()
        });
    }

    /// Whether the last save of a key is still pending.
    pub fn is_pending(&self, key: &str) -> bool {
        self.pending.borrow().contains_key(key)
    }

    /// Whether any of the user's work is.
    pub fn has_unsaved_work(&self) -> bool {
        self.pending.borrow().keys().any(|key| is_work(key))
    }

    fn stored_digest(&self, key: &str) -> String {
        hexadecimal_digest(&self.browser.read(Area::Lasting, key).unwrap_or_default())
    }
}

/// When a [fresh key](Store::fresh_key) was made.
pub fn time_of(key: &str) -> Option<u64> {
    key.split('-').next()?.parse().ok()
}

//! A teacher's assignments, and the rulings on their hand-ins.
//!
//! [`ASSIGNMENT`] and a slot hold the saved form of one assignment. [`RULINGS`] and its storage key hold a list of
//! [`Ruling`]s, which all its versions share. Hand-ins are not stored.

use std::collections::BTreeMap;

use subsume_classroom::homework::{Assignment, Homework, Ruling};

use crate::store::{ASSIGNMENT, RULINGS, Store};

/// The assignments by their slots, the oldest first.
pub fn all(store: &Store) -> BTreeMap<String, Assignment> {
    let read = |(key, saved): (String, String)| {
        Some((key[ASSIGNMENT.len()..].into(), Homework::open(&saved).ok()?.assignment))
    };
    store.entries(ASSIGNMENT).into_iter().filter_map(read).collect()
}

/// Writes to a slot.
pub fn put(store: &Store, slot: &str, assignment: Assignment) {
    store.keep(&format!("{ASSIGNMENT}{slot}"), &Homework::from(assignment).save());
}

/// Keeps a teacher's copy with its rulings, and gives its slot. It never takes the place of another version of itself.
pub fn keep(store: &Store, Homework { assignment, rulings, .. }: Homework) -> String {
    let same = all(store).into_iter().find(|(_, kept)| *kept == assignment);
    let slot = same.map_or_else(|| store.fresh_key(), |(slot, _)| slot);
    if !rulings.is_empty() {
        rule(store, &assignment, rulings);
    }
    put(store, &slot, assignment);
    slot
}

/// Empties a slot. The rulings go with the last version of their assignment.
pub fn delete(store: &Store, slot: &str) {
    let mut others = all(store);
    if let Some(deleted) = others.remove(slot)
        && others.values().all(|other| other.storage_key() != deleted.storage_key())
    {
        store.entries(&rulings_key(&deleted)).keys().for_each(|key| store.remove(key));
    }
    store.remove(&format!("{ASSIGNMENT}{slot}"));
}

/// The last character keeps one assignment's key from being the beginning of another's.
fn rulings_key(assignment: &Assignment) -> String {
    format!("{RULINGS}{}:", assignment.storage_key())
}

/// The rulings on an assignment's hand-ins, the oldest first.
pub fn rulings(store: &Store, assignment: &Assignment) -> Vec<Ruling> {
    let lists = store.entries(&rulings_key(assignment)).into_values();
    Ruling::standing(
        lists.filter_map(|list| serde_json::from_str::<Vec<Ruling>>(&list).ok()).flatten().collect(),
    )
}

/// Adds to them.
pub fn rule(store: &Store, assignment: &Assignment, new: Vec<Ruling>) {
    let (key, all) = (rulings_key(assignment), Ruling::standing([rulings(store, assignment), new].concat()));
    let list = serde_json::to_string(&all).expect("rulings are JSON");
    store.keep_merged(&key, &list, store.entries(&key).into_keys().collect());
}

//! Opening hand-ins, and finding those that are one person's.

use std::mem::discriminant;

use super::assignment::{Assignment, Item, digest};
use super::cell::given;
use super::format::Homework;
use super::gathering::Source;
use super::student::{Account, Student, student_key};
use super::work::{Answer, Work};

/// A hand-in to the right assignment.
pub(super) struct HandIn<'a> {
    pub source: &'a Source,
    /// The name or id in it, or else the one that its place suggests.
    pub name: String,
    pub student: Student,
    /// The exercises as the hand-in has them.
    pub items: Vec<Item>,
    pub work: Work,
}

impl Assignment {
    /// Whether work on `other` is work on this. A lone exercise goes by its sort, and its title or its patterns.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (&self.items[..], &other.items[..]) {
            _ if !self.id.is_empty() && !other.id.is_empty() => self.id == other.id,
            ([own], [theirs]) => {
                let (a, b) = (own.exercise(), theirs.exercise());
                discriminant(&a.task) == discriminant(&b.task)
                    && (a.title == b.title
                        || a.prompt == b.prompt
                            && given(own) == given(theirs)
                            && own.solution() == theirs.solution())
            }
            _ => false,
        }
    }
}

impl<'a> HandIn<'a> {
    pub fn open(source: &'a Source, teachers: &Assignment) -> Result<Self, String> {
        let text = source.text.as_ref()?;
        let Homework { assignment, work, .. } = Homework::open(text)?;
        if !teachers.is_same_as(&assignment) {
            return Err(format!("belongs to another assignment, “{}”", assignment.title));
        }
        let mut work = match work {
            Some(work) => work,
            // A document holds its answer among its drawings.
            None if assignment.id.is_empty() => {
                let answer = Answer::of(&assignment.items[0].document);
                Work { answers: [(assignment.items[0].key, answer)].into(), ..Work::default() }
            }
            None => return Err("is the assignment itself, with no answers".into()),
        };
        let mut items = assignment.items_for(&work.student);
        if assignment.id != teachers.id {
            let key = teachers.items[0].key;
            work.answers =
                work.answers.remove(&items[0].key).map(|answer| (key, answer)).into_iter().collect();
            items[0].key = key;
        }
        let typed = work.student.trim();
        let name = if typed.is_empty() { &source.owner } else { typed }.to_owned();
        // An id is one person's. A name, or the name of a file, may be anyone's.
        let is_id = work.begun == 0 && !typed.is_empty() && !typed.contains(char::is_whitespace);
        let student = Student {
            name: student_key(&name),
            account: Account::in_path(&source.place),
            work: (!is_id).then(|| work.beginning().unwrap_or(digest(text) >> 16)),
        };
        Ok(Self { source, name, student, items, work })
    }
}

/// Sorts hand-ins by person, in the order of their names. Two are one person's if nothing speaks against it, or if
/// the teacher has said that the students are `joined`.
pub(super) fn by_person<'a>(mut hand_ins: Vec<HandIn<'a>>, joined: &[[&Student; 2]]) -> Vec<Vec<HandIn<'a>>> {
    // Those of which most is known come first, so that one that could belong to two people is seen to.
    hand_ins.sort_by_cached_key(|HandIn { student, .. }| {
        (student.name.clone(), student.account.is_none(), student.work.is_none())
    });
    let mut people = Vec::<Vec<HandIn>>::new();
    for hand_in in hand_ins {
        let own = &hand_in.student;
        let is_joined = |other: &HandIn| {
            joined.iter().any(|pair| *pair == [own, &other.student] || *pair == [&other.student, own])
        };
        let namesakes = people.iter_mut().rev().take_while(|person| person[0].student.name == own.name);
        let mut possible = Vec::from_iter(namesakes.filter(|person| {
            person.iter().all(|other| !other.student.cannot_be(own))
                && person.iter().any(|other| other.student.may_be(own) || is_joined(other))
        }));
        let is_known =
            |person: &&mut Vec<HandIn>| person.iter().any(|other| other.student == *own || is_joined(other));
        match possible.iter().position(is_known).or((possible.len() == 1).then_some(0)) {
            Some(index) => possible[index].push(hand_in),
            None => people.push(vec![hand_in]),
        }
    }
    people
}

//! The marks of a class. Each answer is put to the teacher's own question.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::counted;

use super::assignment::Item;
use super::cell::Cell;
use super::format::Homework;
use super::gathering::Source;
use super::hand_in::{HandIn, by_person};
use super::mistakes::{Mistake, mistakes};
use super::ruling::{Question, Ruling};
use super::student::{Account, Student};

/// A row is compared with this many earlier rows of its name.
const MOST_NAMESAKES: usize = 3;

/// A table of marks, and what could not be marked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gradebook {
    /// The exercises.
    pub columns: Vec<Column>,
    /// The students, in the order of their names.
    pub rows: Vec<Row>,
    /// The hand-ins that are left out.
    pub rejects: Vec<Reject>,
    /// The hand-ins that may or may not be one person's.
    pub doubts: Vec<Doubt>,
}

/// One exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// The key of its exercise.
    pub key: u32,
    /// Its title, which no other column has.
    pub title: String,
    /// What a right answer is worth.
    pub points: u32,
    /// Its wrong answers, the commonest first.
    pub mistakes: Vec<Mistake>,
}

/// One student's hand-in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// The name or id in it, or else the one that its place suggests.
    pub name: String,
    /// Whose it is, by each of their hand-ins, the newest first.
    pub identities: Vec<Student>,
    /// Whether the name was typed by the student.
    pub is_named: bool,
    /// When it was last changed, by the student's clock; 0 if it does not say.
    pub saved: u64,
    /// Where it was found.
    pub place: String,
    /// An answer for each exercise.
    pub cells: Vec<Cell>,
}

/// A hand-in that is left out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reject {
    /// Where it was found.
    pub place: String,
    /// Why, as the rest of a sentence about it.
    pub cause: String,
}

/// Two hand-ins that may or may not be one person's.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Doubt {
    /// What is known of them, and how they are marked.
    pub sentence: String,
    /// The two, if the teacher may say that they are one.
    pub students: Option<[Student; 2]>,
    /// Whether the teacher has said so.
    pub is_joined: bool,
}

impl Gradebook {
    /// Marks the hand-ins from the teacher's copy, and tells `progress` the share that is done. It fails only if that
    /// copy cannot be marked from, and says why as the rest of a sentence.
    pub fn new(
        teachers: &Homework,
        sources: &[Source],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, String> {
        let (assignment, rulings) = (&teachers.assignment, Ruling::standing(teachers.rulings.clone()));
        if assignment.items.iter().any(Item::lacks_solution) {
            return Err(
                "is the students’ copy, which lacks the solutions. Mark from the teacher’s copy".into()
            );
        }
        let (mut book, mut opened) = (Self::default(), Vec::new());
        for source in sources {
            match HandIn::open(source, assignment) {
                Ok(hand_in) => opened.push(hand_in),
                Err(cause) => book.rejects.push(Reject { place: source.place.clone(), cause }),
            }
        }
        let joined = Vec::from_iter(rulings.iter().filter_map(|ruling| match &ruling.question {
            Question::IsSameAs(other) if ruling.yes => Some([&ruling.student, other]),
            _ => None,
        }));
        let hand_ins =
            Vec::from_iter(by_person(opened, &joined).into_iter().map(|person| book.newest(person, &joined)));
        let stages = (hand_ins.len() + assignment.items.len()) as f64;
        let mut known = BTreeMap::new();
        for (hand_in, identities) in &hand_ins {
            let cell = |item: &Item| {
                let theirs = hand_in.items.iter().find(|other| other.key == item.key);
                Cell::new(item, hand_in.work.answers.get(&item.key), theirs, &mut known)
            };
            let cells = assignment.items_for(&hand_in.work.student).iter().map(cell).collect();
            book.rows.push(Row {
                name: hand_in.name.clone(),
                identities: identities.clone(),
                is_named: !hand_in.work.student.trim().is_empty(),
                saved: hand_in.work.saved,
                place: hand_in.source.place.clone(),
                cells,
            });
            progress(book.rows.len() as f64 / stages);
        }
        for (index, item) in assignment.items.iter().enumerate() {
            let mut title = item.exercise().title;
            while ["", "student", "hand_in", "total"].contains(&&*title)
                || book.columns.iter().any(|other| other.title == title)
            {
                title = format!("{title} ({})", index + 1);
            }
            let answers = book.rows.iter().zip(&hand_ins).map(|(row, (hand_in, _))| {
                (&row.cells[index], assignment.variant(item, &hand_in.work.student))
            });
            book.columns.push(Column {
                key: item.key,
                title,
                points: item.points,
                mistakes: mistakes(answers),
            });
            progress((hand_ins.len() + index + 1) as f64 / stages);
        }
        book.doubt_identities();
        book.overrule(&rulings);
        Ok(book)
    }

    /// The newest of one person's hand-ins, with any answers that only their others have. Those become rejects.
    fn newest<'a>(
        &mut self,
        mut person: Vec<HandIn<'a>>,
        joined: &[[&Student; 2]],
    ) -> (HandIn<'a>, Vec<Student>) {
        person.sort_by_key(|hand_in| std::cmp::Reverse(hand_in.work.saved));
        let identities = Vec::from_iter(person.iter().map(|hand_in| hand_in.student.clone()));
        let mut kept = person.remove(0);
        for pair in joined.iter().filter(|pair| pair.iter().all(|student| identities.contains(student))) {
            let sentence = format!("You have said that two hand-ins of {} are one student’s.", kept.name);
            self.doubts.push(Doubt { sentence, students: Some(pair.map(Student::clone)), is_joined: true });
        }
        for older in person {
            let which = if older.work.saved < kept.work.saved { "newer" } else { "first" };
            let given = kept.work.answers.len();
            kept.work.merge(older.work);
            let added = match kept.work.answers.len() - given {
                0 => String::new(),
                added => format!(", together with {} that it lacks", counted(added, "answer")),
            };
            let cause = format!(
                "is a repeated hand-in of {}; the {which} one is marked, from {}{added}",
                kept.name, kept.source.place
            );
            self.rejects.push(Reject { place: older.source.place.clone(), cause });
        }
        (kept, identities)
    }

    /// Notes the rows that share a name, or an account on a platform.
    fn doubt_identities(&mut self) {
        let mut submitters = BTreeMap::new();
        for (index, row) in self.rows.iter().enumerate() {
            let own = &row.identities[0];
            let namesakes =
                self.rows[..index].iter().rev().take_while(|other| other.identities[0].name == own.name);
            for other in namesakes.take(MOST_NAMESAKES) {
                let is_two = other.account().zip(row.account()).is_some_and(|(theirs, own)| theirs != own);
                let who = if is_two {
                    "two different students submitted them"
                } else {
                    "they may be from two people"
                };
                self.doubts.push(Doubt {
                    sentence: format!(
                        "{} and {} both give “{}”, but {who}. Each has its own row.",
                        other.place, row.place, row.name
                    ),
                    students: (!is_two).then(|| [other.identities[0].clone(), own.clone()]),
                    is_joined: false,
                });
            }
            if let Some(other) = row.account().and_then(|account| submitters.insert(account, row)) {
                let sentence = format!(
                    "One student submitted both {}, as “{}”, and {}, as “{}”. Each has its own row.",
                    other.place, other.name, row.place, row.name
                );
                self.doubts.push(Doubt { sentence, students: None, is_joined: false });
            }
        }
    }

    /// Gives the teacher's points to the answers that are as they were when ruled on. Later rulings come later.
    pub fn overrule(&mut self, rulings: &[Ruling]) {
        for Ruling { student, question, yes, .. } in rulings {
            let Question::IsRight(key, digest) = question else { continue };
            let first = self.rows.partition_point(|row| row.identities[0].name < student.name);
            let namesakes =
                self.rows[first..].iter_mut().take_while(|row| row.identities[0].name == student.name);
            let mut possible =
                Vec::from_iter(namesakes.filter(|row| row.identities.iter().any(|own| own.may_be(student))));
            let exact = possible.iter().position(|row| row.identities.contains(student));
            if let Some(row) = exact.or((possible.len() == 1).then_some(0))
                && let Some(column) = self.columns.iter().position(|column| column.key == *key)
            {
                let cell = &mut possible[row].cells[column];
                if cell.digest == *digest {
                    (cell.points, cell.is_ruled) =
                        (Some(u32::from(*yes) * self.columns[column].points), true);
                } else {
                    cell.had_ruling = true;
                }
            }
        }
    }

    /// A sentence for each ruling that was about an answer which has since changed.
    pub fn lapses(&self) -> Vec<String> {
        let mut lapses = Vec::new();
        for Row { name, cells, .. } in &self.rows {
            let lapsed =
                cells.iter().zip(&self.columns).filter(|(cell, _)| cell.had_ruling && !cell.is_ruled);
            lapses.extend(lapsed.map(|(_, Column { title, .. })| {
                format!("{name} has another answer to “{title}” now, so your ruling on it no longer applies.")
            }));
        }
        lapses
    }

    /// What a teacher should look at, as sentences: what was left out, and the answers that are flagged.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::from_iter(
            self.rejects.iter().map(|Reject { place, cause }| format!("{place} is not marked: it {cause}.")),
        );
        warnings
            .extend(self.doubts.iter().filter(|doubt| !doubt.is_joined).map(|doubt| doubt.sentence.clone()));
        warnings.extend(self.lapses());
        for row in &self.rows {
            for (cell, column) in row.cells.iter().zip(&self.columns) {
                let flags = [
                    cell.points.is_none().then(|| {
                        format!(
                            "The engine cannot settle this answer, so its cell and the total are empty. {}",
                            cell.marking.message
                        )
                    }),
                    cell.is_altered.then(|| cell.remark.clone()),
                ];
                warnings.extend(
                    flags
                        .into_iter()
                        .flatten()
                        .map(|flag| format!("{} ({}), “{}”: {flag}", row.name, row.place, column.title)),
                );
            }
        }
        warnings
    }
}

impl Row {
    /// The points for all of it, unless an answer still waits for the teacher.
    pub fn total(&self) -> Option<u32> {
        self.cells.iter().map(|cell| cell.points).sum()
    }

    pub(super) fn account(&self) -> Option<Account> {
        self.identities.iter().find_map(|student| student.account)
    }
}

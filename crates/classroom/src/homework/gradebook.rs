//! The marks of a class. Each answer is put to the teacher's own question.

use std::collections::BTreeMap;
use std::mem::discriminant;

use serde::{Deserialize, Serialize};
use subsume_drawing::wording::counted;
use subsume_drawing::{Drawing, Subject, Task};
use subsume_formats::push_row;

use super::assignment::{Assignment, Item};
use super::format::Homework;
use super::gathering::Source;
use super::mistakes::{Mistake, mistakes};
use super::work::{Answer, Work, asked_patterns, student_key};
use crate::marking::{Grade, Marking, Submission};

/// A table of marks, and what could not be marked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gradebook {
    /// The exercises.
    pub columns: Vec<Column>,
    /// The students, in the order of their names.
    pub rows: Vec<Row>,
    /// The hand-ins that are left out.
    pub rejects: Vec<Reject>,
}

/// One exercise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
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
    pub student: String,
    /// Where it was found.
    pub place: String,
    /// An answer for each exercise.
    pub cells: Vec<Cell>,
}

/// One answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// The engine's grade, with its reason.
    pub marking: Marking,
    /// The points; none while an answer that the engine cannot settle waits for the teacher.
    pub points: Option<u32>,
    /// Whether the student gave an answer.
    pub is_answered: bool,
    /// Whether the hand-in's question is not the teacher's.
    pub is_altered: bool,
    /// What else the teacher should know, such as how many hints were shown.
    pub remark: String,
    /// The saved form of the teacher's question with the answer in it.
    pub document: String,
}

/// A hand-in that is left out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reject {
    /// Where it was found.
    pub place: String,
    /// Why, as the rest of a sentence about it.
    pub cause: String,
}

/// A hand-in to the right assignment.
struct HandIn<'a> {
    source: &'a Source,
    student: String,
    /// The exercises as the hand-in has them.
    items: Vec<Item>,
    work: Work,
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

/// What an exercise gives its student, wherever its nodes have been moved to.
fn given(item: &Item) -> (Task, Vec<String>) {
    let (document, asked) = (item.without_solution(), asked_patterns(&item.document));
    let text = |drawing: &Drawing| drawing.to_text(Subject::Pattern);
    let patterns = document.compared().into_iter().filter(|index| !asked.contains(index));
    (item.exercise().task, patterns.map(|index| text(&document.patterns[index])).collect())
}

impl<'a> HandIn<'a> {
    fn open(source: &'a Source, teachers: &Assignment) -> Result<Self, String> {
        let Homework { assignment, work } = Homework::open(source.text.as_ref()?)?;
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
        let student =
            Some(work.student.trim()).filter(|name| !name.is_empty()).unwrap_or(&source.owner).into();
        Ok(Self { source, student, items, work })
    }
}

impl Gradebook {
    /// Marks the hand-ins, and tells `progress` the share that is done. It fails only if `assignment` cannot
    /// be marked from, and says why as the rest of a sentence.
    pub fn new(
        assignment: &Assignment,
        sources: &[Source],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, String> {
        if assignment.items.iter().filter_map(Item::solution).any(|solution| solution.nodes.is_empty()) {
            return Err(
                "is the students’ copy, which lacks the solutions. Mark from the teacher’s copy".into()
            );
        }
        let mut book = Self::default();
        let hand_ins = book.accept(assignment, sources);
        let stages = (hand_ins.len() + assignment.items.len()) as f64;
        let mut known = BTreeMap::new();
        for hand_in in &hand_ins {
            let cell = |item: &Item| {
                let theirs = hand_in.items.iter().find(|other| other.key == item.key);
                Cell::new(item, hand_in.work.answers.get(&item.key), theirs, &mut known)
            };
            let cells = assignment.items_for(&hand_in.work.student).iter().map(cell).collect();
            book.rows.push(Row {
                student: hand_in.student.clone(),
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
            let answers =
                book.rows.iter().zip(&hand_ins).map(|(row, hand_in)| {
                    (&row.cells[index], assignment.variant(item, &hand_in.work.student))
                });
            book.columns.push(Column { title, points: item.points, mistakes: mistakes(answers) });
            progress((hand_ins.len() + index + 1) as f64 / stages);
        }
        Ok(book)
    }

    /// The newest hand-in of each student, with any answers that only their others have. Those become rejects.
    fn accept<'a>(&mut self, assignment: &Assignment, sources: &'a [Source]) -> Vec<HandIn<'a>> {
        let mut accepted = BTreeMap::<String, HandIn>::new();
        for source in sources {
            let mut hand_in = match HandIn::open(source, assignment) {
                Ok(hand_in) => hand_in,
                Err(cause) => {
                    self.rejects.push(Reject { place: source.place.clone(), cause });
                    continue;
                }
            };
            // A link without a name has nothing else to be known by.
            let is_same_link = |other: &&mut HandIn| {
                other.source.text == source.text
                    && source.owner == source.place
                    && other.student == other.source.place
            };
            let key = student_key(&hand_in.student);
            let earlier = if accepted.contains_key(&key) {
                accepted.get_mut(&key)
            } else {
                accepted.values_mut().find(is_same_link)
            };
            let Some(kept) = earlier else {
                accepted.insert(key, hand_in);
                continue;
            };
            if hand_in.work.saved > kept.work.saved {
                std::mem::swap(kept, &mut hand_in);
            }
            let which = if hand_in.work.saved < kept.work.saved { "newer" } else { "first" };
            let given = kept.work.answers.len();
            if !kept.work.student.is_empty()
                && student_key(&kept.work.student) == student_key(&hand_in.work.student)
            {
                kept.work.merge(hand_in.work);
            }
            let added = match kept.work.answers.len() - given {
                0 => String::new(),
                added => format!(", with {} that only this one has", counted(added, "answer")),
            };
            let cause = format!(
                "is a repeated hand-in of {}; the {which} one is marked, from {}{added}",
                kept.student, kept.source.place
            );
            self.rejects.push(Reject { place: hand_in.source.place.clone(), cause });
        }
        accepted.into_values().collect()
    }

    /// What a teacher should look at, as sentences: what was left out, and the answers that are flagged.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::from_iter(
            self.rejects.iter().map(|Reject { place, cause }| format!("{place} is not marked: it {cause}.")),
        );
        for row in &self.rows {
            for (cell, column) in row.cells.iter().zip(&self.columns) {
                let flags = [
                    cell.points.is_none().then(|| {
                        format!(
                            "The engine cannot settle this answer, so its cell is empty. {}",
                            cell.marking.message
                        )
                    }),
                    cell.is_altered.then(|| cell.remark.clone()),
                ];
                warnings.extend(
                    flags
                        .into_iter()
                        .flatten()
                        .map(|flag| format!("{} ({}), “{}”: {flag}", row.student, row.place, column.title)),
                );
            }
        }
        warnings
    }

    /// The marks as CSV. An answer that waits for the teacher has an empty cell.
    pub fn to_csv(&self) -> String {
        let mut table = String::new();
        let titles = self.columns.iter().map(|column| column.title.as_str());
        push_row(
            &mut table,
            &Vec::from_iter(["student", "hand_in"].into_iter().chain(titles).chain(["total"])),
        );
        for row in &self.rows {
            let points = row.cells.iter().map(|cell| cell.points).chain([Some(row.total())]);
            let points: Vec<String> =
                points.map(|points| points.map(|points| points.to_string()).unwrap_or_default()).collect();
            let cells = [&row.student, &row.place].into_iter().chain(&points);
            push_row(&mut table, &Vec::from_iter(cells.map(String::as_str)));
        }
        table
    }
}

impl Row {
    /// The points so far.
    pub fn total(&self) -> u32 {
        self.cells.iter().filter_map(|cell| cell.points).sum()
    }
}

impl Cell {
    /// `known` has the markings of the answers so far, since many students give the same.
    fn new(
        item: &Item,
        answer: Option<&Answer>,
        theirs: Option<&Item>,
        known: &mut BTreeMap<String, Marking>,
    ) -> Self {
        let document =
            answer.map_or_else(|| item.document.clone(), |answer| answer.counted_on(&item.document));
        let is_answered = answer.is_some();
        let marking = match Submission::new(&document) {
            Ok(submission) if is_answered => {
                let key = serde_json::to_string(&submission).unwrap_or_else(|_| document.save());
                known.entry(key).or_insert_with(|| submission.mark()).clone()
            }
            Err(missing) if is_answered => Marking {
                grade: Grade::Wrong,
                message: format!("It is not finished. {missing}"),
                witness: None,
            },
            _ => Marking { grade: Grade::Wrong, message: "No answer was given.".into(), witness: None },
        };
        let points = match marking.grade {
            Grade::Right => Some(item.points),
            Grade::Wrong => Some(0),
            Grade::Undecided => None,
        };
        let is_other_solution = |theirs: &Item| {
            theirs.solution().is_some_and(|drawing| {
                !drawing.nodes.is_empty() && drawing.pattern() != item.solution().and_then(Drawing::pattern)
            })
        };
        let is_altered =
            theirs.is_some_and(|theirs| given(theirs) != given(item) || is_other_solution(theirs));
        let (checks, hints) = answer.map_or((0, 0), |answer| (answer.checks as usize, answer.hints as usize));
        let remarks = [
            is_altered.then(|| {
                "The question in the hand-in differs from yours, and the answer was put to yours.".into()
            }),
            answer
                .is_some_and(Answer::is_corrected)
                .then(|| "It was changed after the verdicts were shown, and the first answer counts.".into()),
            (checks.max(hints) > 0).then(|| {
                format!("The student used {} and {}.", counted(checks, "check"), counted(hints, "hint"))
            }),
        ];
        let remark = Vec::from_iter(remarks.into_iter().flatten()).join(" ");
        Self { marking, points, is_answered, is_altered, remark, document: document.save() }
    }
}

//! Students' work, rulings and backups. The samples are never edited.

use std::sync::Arc;

use subsume_classroom::homework::{Assignment, Homework, Question, Ruling, Student, Work};
use subsume_classroom::setup::BuiltIn;
use subsume_drawing::Document;
use subsume_workspace::assignments;
use subsume_workspace::backup::Backup;
use subsume_workspace::drafts::Draft;
use subsume_workspace::records::{Record, finish, progress};
use subsume_workspace::store::{Store, WORK};

use crate::browser::Fake;

fn restore(file: &str, store: &Store) -> usize {
    Backup::open(file, file.len() as u64).unwrap().0.restore(store)
}

/// Each built-in exercise, as a release that lays it out otherwise would open it.
fn built_ins() -> Vec<Assignment> {
    let all: Vec<BuiltIn> =
        serde_json::from_str(include_str!("../../../../assets/classroom/exercises.json")).unwrap();
    let moved = |built_in: &BuiltIn| {
        let mut document = built_in.document().unwrap();
        document
            .patterns
            .iter_mut()
            .flat_map(|drawing| &mut Arc::make_mut(drawing).nodes)
            .for_each(|node| node.at.0 += 7);
        Assignment { origin: format!("exercise={}", built_in.id), ..Assignment::lone(document).unwrap() }
    };
    all.iter().map(moved).collect()
}

fn work(student: &str) -> Work {
    Work { student: student.into(), answers: [(0, Default::default())].into(), ..Work::default() }
}

#[test]
fn work_of_version_1_is_found_whatever_the_layout() {
    let store = Fake::default().store();
    restore(include_str!("../samples/v1-work.backup.json"), &store);
    let (count, mut assignments) = (store.entries(WORK).len(), built_ins());
    assignments.push(Assignment { origin: "practice=predict-1-7".into(), ..Assignment::default() });
    for assignment in &assignments {
        let record = Record::new(assignment, assignment.origin.clone());
        let work = record.current(&store);
        assert_eq!(work.answers[&0].hints, 1, "{}", assignment.origin);
        assert!(record.keep(&store, &work, &work.student));
        assert_eq!(record.current(&store), work);
    }
    assert_eq!(store.entries(WORK).len(), count, "the old keys are gone");

    // A teacher's own exercise, which has its positions in its link.
    let [own] = &Record::homework(&store)[..] else {
        panic!("one exercise is neither built in nor generated")
    };
    let record = Record::new(&Homework::open(&own.link).unwrap().assignment, own.link.clone());
    assert_eq!(record.current(&store).answers[&0].hints, 1);
}

#[test]
fn someone_else_stays_someone_else_and_nobodys_work_is_dropped() {
    let (browser, record) = (Fake::default(), Record::new(&built_ins()[0], String::new()));
    record.keep(&browser.store(), &work(""), "");
    record.receive(&browser.store(), work("ann"));
    assert_eq!(record.current(&browser.store()).student, "ann");
    record.receive(&browser.store(), Work::default());
    assert_eq!(record.current(&browser.store()), work(""));
    assert_eq!(
        record.completed(&browser.store(), Work { student: "Ann ".into(), ..Work::default() }).answers.len(),
        1
    );
}

#[test]
fn two_tabs_that_waited_for_room_both_keep_their_work() {
    let (browser, record) = (Fake::default(), Record::new(&built_ins()[0], String::new()));
    let tabs = [browser.store(), browser.new_tab().store()];
    browser.lasting.is_full.set(true);
    for (store, student) in tabs.iter().zip(["ann", "bo"]) {
        assert!(!record.keep(store, &work(student), student) && store.has_unsaved_work());
        finish(store, student.into());
    }
    browser.lasting.is_full.set(false);
    tabs.iter().for_each(|store| store.retry());
    let later = browser.new_tab().store();
    for student in ["ann", "bo"] {
        assert_eq!(
            record.completed(&later, Work { student: student.into(), ..Work::default() }),
            work(student)
        );
    }
    assert_eq!(progress(&later), ["ann", "bo"]);
}

#[test]
fn rulings_stay_with_their_assignment_through_its_file_and_a_backup() {
    let (store, assignment) = (Fake::default().store(), Assignment::new("week-3".into(), "Week 3".into()));
    let student = Student { name: "s1".into(), account: None, work: None };
    let ruling = |yes, saved| Ruling {
        student: student.clone(),
        question: Question::IsRight(1, "ab".into()),
        yes,
        saved,
    };
    let slot =
        assignments::keep(&store, Homework { rulings: vec![ruling(false, 1)], ..assignment.clone().into() });
    let earlier = Backup::new(&store, &Draft::new(&store, String::new(), &Document::default())).0.save();
    assignments::rule(&store, &assignment, vec![ruling(true, 2)]);
    assert_eq!(assignments::keep(&store, assignment.clone().into()), slot);
    assert_eq!([restore(&earlier, &store), restore(&earlier, &store)], [1, 0]);
    assert_eq!(assignments::rulings(&store, &assignment), [ruling(true, 2)]);
    assert_eq!(assignments::rulings(&store, &Assignment::new("week".into(), String::new())), []);
    assignments::delete(&store, &slot);
    assert_eq!(assignments::rulings(&store, &assignment), []);
}

#[test]
fn a_backup_that_is_cut_off_or_newer_is_refused() {
    let file = include_str!("../samples/v2.backup.subsume");
    let (backup, start) = Backup::open(file, file.len() as u64).unwrap();
    assert!(file[start as usize..].starts_with("id,") && backup.graphs[0].files.len() == 2);
    for (damaged, cause) in [
        (&file[..file.len() - 1], "damaged"),
        (&file[..50], "damaged"),
        (&file.replacen(":2", ":3", 1), "newer"),
    ] {
        assert!(Backup::open(damaged, damaged.len() as u64).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn work_on_one_generated_exercise_leaves_that_on_another() {
    let store = Fake::default().store();
    let records = ["practice=predict-1-7", "practice=predict-1-8"].map(|link| {
        let assignment = Assignment { origin: link.into(), ..Assignment::new(String::new(), String::new()) };
        (link, Record::new(&assignment, link.into()))
    });
    for (link, record) in &records {
        record.receive(&store, Work { student: link.to_string(), ..Work::default() });
    }
    for (link, record) in &records {
        assert_eq!(record.current(&store).student, *link);
    }
}

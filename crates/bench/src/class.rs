//! Marking a class: 80 hand-ins of five hard exercises with variants. Half of the answers are wrong, each in
//! a way of its own. The files are left in a folder, for the page's benchmark.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use subsume_classroom::homework::{Answer, Assignment, Gradebook, Homework, VARIANTS, Work, gather};
use subsume_classroom::practice::{generate, solve, variants};
use subsume_drawing::{Document, Sheet, Task};
use subsume_formats::File;

use crate::{Failure, heading, time};

const STUDENTS: usize = 80;

/// Changes a count, a condition or a choice of a right answer.
fn spoil(document: &mut Document, random: &mut fastrand::Rng) {
    let sheets = [Sheet::Pattern(0), Sheet::Pattern(1), Sheet::Data];
    let drawing = match sheets.into_iter().find(|&sheet| document.asks_for(sheet)) {
        Some(Sheet::Pattern(index)) => Arc::make_mut(&mut document.patterns[index]),
        Some(Sheet::Data) => return drop(Arc::make_mut(&mut document.data).edges.pop()),
        None => {
            let choices = document.exercise.iter_mut().flat_map(|exercise| exercise.choices.values_mut());
            let mut choices: Vec<_> = choices.collect();
            let [first, second] = [(); 2].map(|()| random.usize(..choices.len()));
            *choices[first] = if *choices[first] == "no" { "yes".into() } else { choices[second].clone() };
            return;
        }
    };
    if let Some(edge) = random.choice(&mut drawing.edges) {
        edge.count = random.u32(1..6);
    }
    if let Some(node) = random.choice(&mut drawing.nodes) {
        node.conditions = format!("size > {}", random.u32(..4));
    }
}

pub fn run(folder: &Path) -> Result<(), Failure> {
    let (mut teachers, mut random) =
        (Assignment::new("bench".into(), "Bench".into()), fastrand::Rng::with_seed(1));
    for (seed, task) in
        (0..).zip([Task::Predict, Task::Lambda, Task::Repair(0), Task::Describe, Task::Refute])
    {
        teachers.add(generate(task, 2, seed).ok_or("no exercise was generated")?);
    }
    (teachers.is_marked, teachers.is_varied) = (true, true);
    teachers.items.iter_mut().for_each(|item| item.variants = variants(&item.document, VARIANTS, 1));

    let mut files = Vec::new();
    for number in 0..STUDENTS {
        let mut work = Work { student: format!("s{number:02}"), ..Work::default() };
        for item in teachers.items_for(&work.student) {
            let mut document = solve(&item.document).ok_or("an exercise has no solution")?;
            if random.bool() {
                spoil(&mut document, &mut random);
            }
            work.answers.insert(item.key, Answer::of(&document));
        }
        let (name, homework) =
            (format!("{}.json", work.student), Homework { work: Some(work), ..teachers.handout().into() });
        files.push(File { name, bytes: homework.save().into() });
    }
    std::fs::create_dir_all(folder)?;
    std::fs::write(folder.join("teacher.json"), Homework::from(teachers.clone()).save())?;
    files.iter().try_for_each(|file| std::fs::write(folder.join(&file.name), &file.bytes))?;

    let mark = || Gradebook::new(&teachers.clone().into(), &gather(&files), &mut |_| {});
    let book = mark()?;
    let wrong = book.rows.iter().flat_map(|row| &row.cells).filter(|cell| cell.points == Some(0)).count();
    let groups: usize = book.columns.iter().map(|column| column.mistakes.len()).sum();
    heading("Hand-ins | Wrong answers | Groups of them | Marked natively, ms");
    println!("| {} | {wrong} | {groups} | {:.0} |", book.rows.len(), time(mark));
    growth(&Assignment { is_varied: false, ..teachers })
}

/// Ten times the class, where each answer that is drawn is wrong in a way of its own. The hand-ins are in one zip.
fn growth(teachers: &Assignment) -> Result<(), Failure> {
    let solved = teachers.items.iter().map(|item| Some((item.key, solve(&item.document)?)));
    let (solved, mut least) =
        (solved.collect::<Option<Vec<_>>>().ok_or("an exercise has no solution")?, None);
    heading("Hand-ins | Groups of wrong answers | Marked natively, ms | Against the first");
    for students in [40, 400, 4000] {
        let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        for number in 0..students {
            let mut work = Work { student: format!("s{number}"), ..Work::default() };
            for (key, mut document) in solved.iter().cloned() {
                if let Some(index) = (0..2).find(|&index| document.asks_for(Sheet::Pattern(index))) {
                    Arc::make_mut(&mut document.patterns[index]).nodes[0].conditions =
                        format!("size > {number}");
                }
                work.answers.insert(key, Answer::of(&document));
            }
            zip.start_file(format!("{number}/work.json"), zip::write::SimpleFileOptions::default())?;
            zip.write_all(Homework { work: Some(work), ..teachers.handout().into() }.save().as_bytes())?;
        }
        let files = [File { name: "class.zip".into(), bytes: zip.finish()?.into_inner() }];
        let mark = || Gradebook::new(&teachers.clone().into(), &gather(&files), &mut |_| {});
        let (groups, took) =
            (mark()?.columns.iter().map(|column| column.mistakes.len()).sum::<usize>(), time(mark));
        println!("| {students} | {groups} | {took:.0} | {:.1}× |", took / *least.get_or_insert(took));
    }
    Ok(())
}

//! `subsume mark`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use subsume_classroom::homework::{Gradebook, Homework, Source, gather};
use subsume_drawing::wording::counted;
use subsume_formats::File;

use crate::asking::printable;
use crate::input::{MOST_DEPTH, read_file, walk};
use crate::{Failure, links};

/// Reads what [`walk`] has found, which is a folder only if it could go no further.
fn read_hand_in(path: &Path) -> Result<File, Failure> {
    if path.is_dir() {
        return Err(format!(
            "is a folder that cannot be listed, or lies past the limit of {MOST_DEPTH} levels"
        ));
    }
    read_file(path)
}

/// The hand-ins at the arguments. A folder may hold the assignment's own file, which is none.
fn sources(assignment: &Path, arguments: &[PathBuf]) -> Vec<Source> {
    let (mut files, mut unread, own) = (Vec::new(), Vec::new(), assignment.canonicalize().ok());
    for (number, argument) in (1..).zip(arguments) {
        let mut paths = Vec::new();
        walk(argument, 0, &mut paths);
        for path in
            paths.iter().filter(|path| !argument.is_dir() || own.is_none() || path.canonicalize().ok() != own)
        {
            match read_hand_in(path) {
                Ok(mut file) => {
                    if file.name == links::NAME {
                        file.name = format!("link {number}");
                    }
                    files.push(file);
                }
                Err(failure) => {
                    let place = path.display().to_string();
                    let cause = failure
                        .strip_prefix(&format!("{place}: "))
                        .unwrap_or(&failure)
                        .replace("cannot read it", "cannot be read");
                    unread.push(Source {
                        owner: place.clone(),
                        place,
                        text: Err(cause.trim_start_matches("it ").into()),
                    });
                }
            }
        }
    }
    [gather(&files), unread].concat()
}

pub fn run(path: &Path, hand_ins: &[PathBuf]) -> Result<String, Failure> {
    let file = read_file(path)?;
    let refusal = |cause: String| format!("{} {cause}", file.name);
    let text = match &gather(std::slice::from_ref(&file))[..] {
        [source] => source.text.clone().map_err(|cause| cause.replace("hand-in", "assignment")),
        _ => Err("is not one assignment".into()),
    };
    let teachers = text.and_then(|text| Homework::open_for_marking(&text)).map_err(refusal)?;

    let shows_progress = std::io::stderr().is_terminal();
    let mut progress = |share: f64| {
        if shows_progress {
            eprint!("\rMarking… {:.0}%{}", share * 100.0, if share < 1.0 { "" } else { "\n" });
        }
    };
    let book = Gradebook::new(&teachers, &sources(path, hand_ins), &mut progress).map_err(refusal)?;
    for column in &book.columns {
        for mistake in column.mistakes.iter().take(3).filter(|mistake| mistake.rows.len() > 1) {
            let students = counted(mistake.rows.len(), "student");
            let line = format!("“{}”: {students} gave this wrong answer. {}", column.title, mistake.meaning);
            eprintln!("{}", printable(&line));
        }
    }
    book.warnings().iter().for_each(|warning| eprintln!("warning: {}", printable(warning)));
    eprintln!("{} marked, {} left out.", counted(book.rows.len(), "hand-in"), book.rejects.len());
    Ok(book.to_csv())
}

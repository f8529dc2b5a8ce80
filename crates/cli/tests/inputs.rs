//! Files and patterns as people bring them. Each folder in `inputs/` has a pattern `P` in `p.cgp`, data
//! files, and `expected.json`: `why` it matters, and the `matches` of each pattern node, or words
//! that a message must have (`message_names`), or both if either will do. With `stops` the command gives no answer.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;

type Matches = BTreeMap<String, BTreeSet<String>>;

#[derive(Deserialize)]
struct Expected {
    files: Vec<String>,
    why: String,
    matches: Option<Matches>,
    message_names: Option<Vec<String>>,
    #[serde(default)]
    stops: bool,
}

#[derive(Deserialize)]
struct Answer {
    nodes: Matches,
}

/// What went wrong in a case, if anything.
fn failure(case: &Path) -> Option<String> {
    let expected: Expected = serde_json::from_slice(&fs::read(case.join("expected.json")).unwrap()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_subsume"));
    command.args(["match", "p.cgp", "P", "--json", "--graph"]).args(&expected.files).current_dir(case);
    let done = command.output().unwrap();
    let [output, errors] = [&done.stdout, &done.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let passes = if let Some(matches) = expected.matches.filter(|_| done.status.success()) {
        serde_json::from_str::<Answer>(&output).unwrap().nodes == matches
    } else {
        // A file's name, or a line that is quoted from it, is no message.
        let is_echo = |line: &str| line.starts_with("read ") || line.trim_start().starts_with('|');
        let said = Vec::from_iter(errors.lines().filter(|line| !is_echo(line))).join("\n").to_lowercase();
        let has_stopped = done.status.code() == Some(2) && output.is_empty();
        let is_said = |words: Vec<String>| words.iter().all(|word| said.contains(&word.to_lowercase()));
        (has_stopped || !expected.stops) && expected.message_names.is_some_and(is_said)
    };
    (!passes).then(|| format!("{}: {}\n{output}{errors}", case.display(), expected.why))
}

#[test]
fn every_case_is_read_rightly_or_has_its_cause_named() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/inputs")).unwrap();
    let cases: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    assert!(cases.len() >= 71, "only {} cases were found", cases.len());
    let failures: Vec<_> = cases.iter().filter_map(|case| failure(case)).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

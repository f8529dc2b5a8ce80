//! The command on inputs just under and well over each limit, with its memory and time capped.

use std::fs;
use std::process::Command;
use std::time::Instant;

use fastrand::Rng;

use crate::tables::Folder;
use crate::{Failure, heading};

const CAPS: &str = "ulimit -v 2000000; exec timeout 60 \"$@\"";

fn each(count: usize, line: impl FnMut(usize) -> String) -> String {
    (0..count).map(line).collect::<Vec<_>>().join("\n")
}

fn chain(nodes: usize) -> String {
    each(nodes - 1, |node| format!("(n{node}:A)-[:r]->(n{}:A)", node + 1))
}

/// A chain with further edges at random.
fn tangle(nodes: usize, edges: usize) -> String {
    let mut rng = Rng::with_seed(1);
    chain(nodes)
        + "\n"
        + &each(edges + 1 - nodes, |_| format!("(n{})-[:r]->(n{})", rng.usize(..nodes), rng.usize(..nodes)))
}

fn patterns() -> Vec<(&'static str, [String; 2])> {
    let twice = |pattern: String| [pattern.clone(), pattern];
    let negatives = |first: usize| {
        format!("(c:A) {}", each(1999, |k| format!("not exists {{ (c)-[:r]->(:A {{k = {}}}) }}", first + k)))
    };
    let block = |keyword: &str, body: String| format!("(n0:A) {keyword} {{ {body} }}");
    let counted = |count: u64| format!("(a:A)-[:r >= {count}]->(b:A)");
    vec![
        ("Two chains of 2,000 nodes", twice(chain(2000))),
        ("Chains of 1,999 and 2,000 nodes", [chain(1999), chain(2000)]),
        ("Two random patterns of 2,000 nodes and 10,000 edges", twice(tangle(2000, 10_000))),
        ("Those as positive predicates", twice(block("exists", tangle(2000, 10_000)))),
        ("Those as negative predicates", twice(block("not exists", tangle(2000, 10_000)))),
        (
            "Predicates that are chains of 2,000 and 1,999 nodes",
            [2000, 1999].map(|nodes| block("exists", chain(nodes))),
        ),
        ("The same 1,999 negative predicates on each side", twice(negatives(0))),
        ("1,999 negative predicates, against a view of one edge", [negatives(0), counted(1)]),
        ("Counts of 1,000,000 and 999,999", [1_000_000, 999_999].map(counted)),
        ("Counts of 999,999 and 1,000,000", [999_999, 1_000_000].map(counted)),
        ("A chain of 200,000 nodes", twice(chain(200_000))),
        ("A pattern of 200,000 edges", twice(tangle(2000, 200_000))),
        ("A count of a million million", twice(counted(1_000_000_000_000))),
    ]
}

/// A name, and what makes the file.
type Data = (&'static str, fn() -> String);

fn nested(levels: usize) -> String {
    format!(
        r#"{{"nodes": [{{"id": 1, "label": "A"}}], "more": {}{}}}"#,
        "[".repeat(levels - 1),
        "]".repeat(levels - 1)
    )
}

fn edges(count: usize) -> String {
    let rows = (0..count).map(|edge| format!("{},{}\n", edge / 5, edge * 7919 % (count / 5)));
    ["Source,Target\n".into()].into_iter().chain(rows).collect()
}

fn nodes(megabytes: usize) -> String {
    let rows = (0..megabytes * 1000).map(|node| format!("{node:07},A,{}\n", "x".repeat(989)));
    [":ID,:LABEL,text\n".into()].into_iter().chain(rows).collect()
}

fn entities() -> String {
    let doubling = each(60, |level| format!("<!ENTITY e{} \"&e{level};&e{level};\">", level + 1));
    format!(
        "<!DOCTYPE graphml [<!ENTITY e0 \"x\">{doubling}]><graphml><graph><node id=\"&e60;\"/></graph></graphml>"
    )
}

const DATA: [Data; 7] = [
    ("JSON nested 64 deep", || nested(64)),
    ("JSON nested 1,000,000 deep", || nested(1_000_000)),
    ("10 million edges", || edges(10_000_000)),
    ("20 million edges", || edges(20_000_000)),
    ("A file of 499 MB", || nodes(499)),
    ("A file of 1,000 MB", || nodes(1000)),
    ("XML whose entities would expand to 2⁶⁰ bytes", entities),
];

pub fn run() -> Result<(), Failure> {
    heading("Input | Outcome | Seconds");
    let (folder, subsume) = (Folder::new()?, std::env::current_exe()?.with_file_name("subsume"));
    let attempt = |name: &str, arguments: &[&str]| -> Result<(), Failure> {
        let start = Instant::now();
        let output = Command::new("bash")
            .args(["-c", CAPS, "bash"])
            .arg(&subsume)
            .args(arguments)
            .current_dir(&folder.0)
            .output()?;
        let text = String::from_utf8_lossy(&output.stdout);
        let verdict = |question: &str| {
            text.lines().find_map(|line| line.strip_prefix(question)?.split_whitespace().next())
        };
        let outcome = match (output.status.code(), verdict("traditional:").zip(verdict("strong:"))) {
            (Some(0), Some((traditional, strong))) => format!("{traditional}, {strong}"),
            (Some(0), None) => "read".into(),
            (Some(2), _) => "refused".into(),
            _ => format!("**failed**, {}", output.status),
        };
        println!("| {name} | {outcome} | {:.1} |", start.elapsed().as_secs_f64());
        Ok(())
    };
    for (name, [query, view]) in patterns() {
        fs::write(folder.0.join("pair"), format!("pattern Q {{ {query} }} pattern V {{ {view} }}"))?;
        attempt(name, &["check", "pair", "Q", "V"])?;
    }
    fs::write(folder.0.join("pair"), "pattern Q { (a:Node)-[:edge]->(b:Node) }")?;
    for (name, make) in DATA {
        fs::write(folder.0.join("graph"), make())?;
        attempt(name, &["match", "pair", "Q", "--graph", "graph"])?;
    }
    Ok(())
}

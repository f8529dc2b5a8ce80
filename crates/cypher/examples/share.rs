//! Prints the share of a file's queries that are read, and why the others are refused.
//!
//! `cargo run -p subsume-cypher --example share -- FILE [--each]`, where each line of the file is a JSON object
//! with the key `cypher`. `--each` also prints every query with its pattern and questions, or its refusal.

use std::collections::BTreeMap;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: share FILE [--each]")?;
    let prints_each = std::env::args().any(|argument| argument == "--each");
    let (mut all, mut read, mut stopped, mut causes) = (0, 0, [0, 0], BTreeMap::<String, u32>::new());
    for line in std::fs::read_to_string(path)?.lines().filter(|line| !line.trim().is_empty()) {
        let row: serde_json::Value = serde_json::from_str(line)?;
        let text = row["cypher"].as_str().ok_or("a line has no text under `cypher`")?;
        all += 1;
        let outcome = match subsume_cypher::read(text, "Q") {
            Ok(queries) => {
                let questions = Vec::from_iter(queries.iter().flat_map(|query| &query.questions));
                read += 1;
                let stops = [false, true].map(|is_view| questions.iter().any(|own| own.stops(is_view)));
                stopped = [0, 1].map(|at| stopped[at] + u32::from(stops[at]));
                let patterns = queries.iter().map(|query| query.pattern.to_string());
                Vec::from_iter(patterns.chain(questions.iter().map(|own| own.cause.clone()))).join("\n")
            }
            Err(error) => {
                *causes.entry(error.message.split(';').take(1).collect()).or_default() += 1;
                error.to_string()
            }
        };
        if prints_each {
            println!("{text}\n=> {outcome}\n");
        }
    }
    println!(
        "{read} of {all} are read. {} of them ask before any answer, and {} as a view. Refused:",
        stopped[0], stopped[1]
    );
    let mut causes = Vec::from_iter(causes);
    causes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    causes.iter().for_each(|(cause, count)| println!("{count:5}  {cause}"));
    Ok(())
}

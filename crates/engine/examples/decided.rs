//! Counts how many generated pairs get both verdicts, and prints those that do not.
//!
//! `cargo run --release -p subsume-engine --example decided -- FIRST_SEED PAIRS`

#[expect(dead_code, reason = "only the pairs are needed here")]
#[path = "../tests/engine/support/generate.rs"]
mod generate;

use std::{collections::BTreeMap, time::Instant};

use subsume_engine::{Pattern, Verdict, check, notation::parse};

fn tally(title: &str, pairs: impl Iterator<Item = (String, Pattern, Vec<Pattern>)>) {
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    let mut times = Vec::new();
    for (name, query, views) in pairs {
        let start = Instant::now();
        let report = check(&query, &views);
        times.push(start.elapsed());
        let verdicts = format!("{} {}", report.traditional(), report.strong());
        if [report.traditional(), report.strong()].contains(&Verdict::Unknown) {
            println!(
                "// {name}: {verdicts}\n{query}{}",
                views.iter().map(Pattern::to_string).collect::<String>()
            );
        }
        *counts.entry(verdicts).or_default() += 1;
    }
    times.sort();
    let [median, slow, slowest] = [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
    eprintln!(
        "{title}: {counts:?}\n  median {median:.1?}, 99th percentile {slow:.1?}, slowest {slowest:.1?}"
    );
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let number = |index, default| std::env::args().nth(index).map_or(Ok(default), |text| text.parse::<u64>());
    let (first, count) = (number(1, 1_000_000)?, number(2, 10_000)?.max(1));

    let corpus = parse(include_str!("../cases/corpus.cgp"))?;
    let open =
        include_str!("../cases/corpus.tsv").lines().filter(|row| row.contains("open")).filter_map(|row| {
            let mut patterns = row.split('\t').map(|name| corpus.pattern(name).cloned());
            Some((row.to_owned(), patterns.next()??, vec![patterns.next()??]))
        });
    tally("open rows of the corpus", open);
    let generated = (first..first + count).map(|seed| {
        let (query, views) = generate::pair(seed);
        (format!("seed {seed}"), query, views)
    });
    tally("generated pairs", generated);
    Ok(())
}

//! How many generated pairs get both verdicts, a certificate and a plan, and how fast.
//!
//! It takes the first seed and the number of pairs. Pairs that fall short go to standard error.

use std::time::Instant;

use fastrand::Rng;
use subsume_engine::{Containment, Pattern, Plan, Verdict, View, certificate, check, match_pattern};

use crate::{Failure, generate, heading};

/// The random graphs on which each plan is held against direct matching.
const GRAPHS: usize = 20;

pub fn run(arguments: &[&str]) -> Result<(), Failure> {
    let number = |index: usize, default| arguments.get(index).map_or(Ok(default), |text| text.parse::<u64>());
    let (first, count) = (number(0, 1_000_000)?, number(1, 10_000)?.max(1));
    heading(
        "Generator | Pairs | Traditional settled | Both settled | Contained | Of those by search | \
         Strongly | Of those by search | Certified | Planned | Median, ms | 99th percentile | Slowest",
    );
    tally("Classroom", (first..first + count).map(generate::classroom))?;
    tally("With cycles", (first..first + count).map(generate::pair))
}

/// Prints one classroom pair, for the benchmark of the page.
pub fn print(seed: &str) -> Result<(), Failure> {
    let (query, views) = generate::classroom(seed.parse()?);
    [query].iter().chain(&views).for_each(|pattern| print!("{pattern}"));
    Ok(())
}

fn tally(title: &str, pairs: impl Iterator<Item = (Pattern, Vec<Pattern>)>) -> Result<(), Failure> {
    let (mut counts, mut times, random) = ([0; 9], Vec::new(), &mut Rng::with_seed(0));
    for (query, views) in pairs {
        let start = Instant::now();
        let report = check(&query, &views);
        times.push(start.elapsed().as_secs_f64() * 1e3);
        let text = || [&query].into_iter().chain(&views).map(Pattern::to_string).collect::<String>();

        let (proof, is_strong) = (report.proof.as_ref().ok(), report.strong() == Verdict::Yes);
        let written = proof.and_then(|_| certificate(&query, &views, is_strong));
        let written = written
            .filter(|written| is_strong == (written.1 == Containment::Strong))
            .map(|written| written.0);
        if let Some(written) = &written {
            subsume_checker::verify(&query, &views, written)
                .map_err(|cause| format!("{cause}\n{}", text()))?;
        }
        let plan = proof
            .map(|proof| Plan::following(&query, &views, proof.clone()))
            .filter(|plan| plan.proof().is_strong());
        for (plan, graph) in
            plan.iter().flat_map(|plan| [plan; GRAPHS]).map(|plan| (plan, generate::graph(random)))
        {
            if plan.extract(&View::new(&views, &graph)) != match_pattern(&query, &graph) {
                return Err(format!("a plan is wrong\n{}", text()).into());
            }
        }
        let gaps = [
            (
                report.unsettled.is_some(),
                format!("{} {} {:?}", report.traditional(), report.strong(), report.unsettled),
            ),
            (proof.is_some() && written.is_none(), "no certificate".into()),
            (is_strong && plan.is_none(), "no plan".into()),
        ];
        gaps.iter().filter(|gap| gap.0).for_each(|gap| eprintln!("// {title}: {}\n{}", gap.1, text()));
        let row = [
            true,
            report.traditional() != Verdict::Unknown,
            report.unsettled.is_none(),
            proof.is_some(),
            proof.is_some_and(|proof| proof.argument.is_some()),
            is_strong,
            is_strong && proof.is_some_and(|proof| proof.argument.is_some() || proof.determinacy.is_some()),
            written.is_some(),
            plan.is_some(),
        ];
        counts.iter_mut().zip(row).for_each(|(count, holds)| *count += usize::from(holds));
    }
    times.sort_by(f64::total_cmp);
    let times = [50, 99, 100].map(|percent| format!("{:.2}", times[(times.len() - 1) * percent / 100]));
    println!("| {title} | {} | {} |", counts.map(|count| count.to_string()).join(" | "), times.join(" | "));
    Ok(())
}

//! Arranging pairs, with their highlights and their evidence, in the rooms that Compare has for them.

use subsume_drawing::Document;
use subsume_drawing::evidence::Evidence;
use subsume_drawing::highlights::Highlights;
use subsume_drawing::stage::Stage;
use subsume_engine::notation::parse;
use subsume_engine::{Containment, Pattern, Report, check};

use crate::{Failure, generate, heading, time};

#[path = "../../drawing/tests/drawing/rooms.rs"]
mod rooms;

const WINDOWS: [&str; 3] = ["1366 × 768", "1024 × 768", "390 × 844"];

pub fn run() -> Result<(), Failure> {
    heading("What | Window | Median, ms | 99th percentile | Slowest");
    let patterns = parse(include_str!("../../drawing/tests/pairs.cgp"))?.patterns;
    tally("everyday", patterns.chunk_by(|_, next| next.name().starts_with('V')).map(<[_]>::to_vec))?;
    let generated = (1_000_000..1_001_000).map(generate::classroom);
    tally("classroom", generated.map(|(query, views)| [vec![query], views].concat()))
}

/// Each pair is a query and then its views.
fn tally(name: &str, pairs: impl Iterator<Item = Vec<Pattern>>) -> Result<(), Failure> {
    let (mut inputs, mut reports) = (Vec::new(), Vec::new());
    for pair in pairs {
        let document = Document::asking(&pair[0], &pair[1..]);
        let sides = document.compared_drawings().into_iter().map(|drawing| drawing.compile().ok());
        let sides: Vec<_> = sides.collect::<Option<_>>().ok_or("a pair has a mistake")?;
        let report = check(&pair[0], &pair[1..]);
        let highlights = Highlights::new(&Vec::from_iter(&sides), &report);
        inputs.push((document.figures(&highlights, true), highlights.resting(&[])));
        reports.push((pair, report));
    }
    let row = |what: &str, window: &str, mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        let [median, high, most] = [50, 99, 100].map(|share| times[(times.len() - 1) * share / 100]);
        println!(
            "| {what} of {} {name} pairs | {window} | {median:.2} | {high:.2} | {most:.2} |",
            times.len()
        );
    };
    for (window, room) in WINDOWS.into_iter().zip(rooms::ROOMS) {
        row(
            "The patterns",
            window,
            inputs.iter().map(|(figures, pairings)| time(|| Stage::new(figures, pairings, room))).collect(),
        );
    }
    let drawn = |(pair, report): &(Vec<Pattern>, Report)| {
        let evidence = Evidence::new(&pair[0], &pair[1..], report, Containment::Strong).ok()?;
        Some(
            evidence
                .arranged(evidence.example_at(evidence.gist()), rooms::EVIDENCE_ROOMS[0])
                .stage(&evidence, evidence.gist()),
        )
    };
    row("The evidence, made and drawn,", WINDOWS[0], reports.iter().map(|own| time(|| drawn(own))).collect());
    Ok(())
}

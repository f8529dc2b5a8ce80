//! Arranging pairs, with their highlights, in the rooms that Compare has for them.

use subsume_drawing::Document;
use subsume_drawing::highlights::Highlights;
use subsume_drawing::stage::{Room, Stage};
use subsume_engine::notation::parse;
use subsume_engine::{Pattern, check};

use crate::{Failure, generate, heading, time};

const ROOMS: [(&str, Room); 3] = [
    ("1366 × 768", Room::new(915.0, Some(669.0))),
    ("1024 × 768", Room::new(634.0, Some(669.0))),
    ("390 × 844", Room::new(390.0, None)),
];

pub fn run() -> Result<(), Failure> {
    heading("Pairs | Window | Median, ms | 99th percentile | Slowest");
    let patterns = parse(include_str!("../../drawing/tests/pairs.cgp"))?.patterns;
    tally("everyday", patterns.chunk_by(|_, next| next.name().starts_with('V')).map(<[_]>::to_vec))?;
    let generated = (1_000_000..1_001_000).map(generate::classroom);
    tally("classroom", generated.map(|(query, views)| [vec![query], views].concat()))
}

/// Each pair is a query and then its views.
fn tally(name: &str, pairs: impl Iterator<Item = Vec<Pattern>>) -> Result<(), Failure> {
    let mut inputs = Vec::new();
    for pair in pairs {
        let document = Document::asking(&pair[0], &pair[1..]);
        let sides = document.compared_drawings().into_iter().map(|drawing| drawing.compile().ok());
        let sides: Vec<_> = sides.collect::<Option<_>>().ok_or("a pair has a mistake")?;
        let highlights = Highlights::new(&Vec::from_iter(&sides), &check(&pair[0], &pair[1..]));
        let figure = |side| document.figure(side, highlights.marks(side, &[])).in_full(sides.get(side));
        inputs.push((Vec::from_iter((0..pair.len()).map(figure)), highlights.resting(&[])));
    }
    for (window, room) in ROOMS {
        let mut times = Vec::from_iter(
            inputs.iter().map(|(figures, pairings)| time(|| Stage::new(figures, pairings, room))),
        );
        times.sort_by(f64::total_cmp);
        let [median, high, most] = [50, 99, 100].map(|share| times[(times.len() - 1) * share / 100]);
        println!("| {} {name} | {window} | {median:.2} | {high:.2} | {most:.2} |", times.len());
    }
    Ok(())
}

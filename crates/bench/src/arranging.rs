//! Arranging the everyday pairs, with their highlights, in the rooms that Compare has for them.

use subsume_drawing::Document;
use subsume_drawing::highlights::Highlights;
use subsume_drawing::stage::{Room, Stage};
use subsume_engine::check;
use subsume_engine::notation::parse;

use crate::{Failure, heading, time};

const ROOMS: [(&str, Room); 3] = [
    ("1366 × 768", Room::new(915.0, Some(669.0))),
    ("1024 × 768", Room::new(634.0, Some(669.0))),
    ("390 × 844", Room::new(390.0, None)),
];

pub fn run() -> Result<(), Failure> {
    let (patterns, mut inputs) = (parse(include_str!("../../drawing/tests/pairs.cgp"))?.patterns, Vec::new());
    for pair in patterns.chunk_by(|_, next| next.name().starts_with('V')) {
        let document = Document::asking(&pair[0], &pair[1..]);
        let sides = document.compared_drawings().into_iter().map(|drawing| drawing.compile().ok());
        let sides: Vec<_> = sides.collect::<Option<_>>().ok_or("a pair has a mistake")?;
        let highlights = Highlights::new(&Vec::from_iter(&sides), &check(&pair[0], &pair[1..]));
        let figure = |side| document.figure(side, highlights.marks(side, &[])).in_full(sides.get(side));
        inputs.push((Vec::from_iter((0..pair.len()).map(figure)), highlights.resting(&[])));
    }
    heading("Window | Pairs | Median, ms | Slowest, ms");
    for (window, room) in ROOMS {
        let mut times = Vec::from_iter(
            inputs.iter().map(|(figures, pairings)| time(|| Stage::new(figures, pairings, room))),
        );
        times.sort_by(f64::total_cmp);
        println!(
            "| {window} | {} | {:.2} | {:.2} |",
            times.len(),
            times[times.len() / 2],
            times[times.len() - 1]
        );
    }
    Ok(())
}

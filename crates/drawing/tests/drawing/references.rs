//! Reference pictures. Each is a file in `tests/references` that a browser or LaTeX shows. After a change that is
//! meant, run these tests with `UPDATE_REFERENCES=1` and look at the files.

use std::path::Path;

use subsume_drawing::evidence::Evidence;
use subsume_drawing::export::Picture;
use subsume_drawing::overlay::Overlay;
use subsume_drawing::stage::{Figure, Room, Stage};
use subsume_drawing::wording::Wording;
use subsume_drawing::{Document, Drawing, Subject, gallery};
use subsume_engine::notation::parse;
use subsume_engine::{Containment, check, match_pattern};

use crate::support::analysed;

const PATTERNS: &str = "
    pattern Q { (d:Director {age >= 45})-[:directed >= 2]->(f:Film)
                exists { (f)-[:won]->(w:Award) } not exists { (d)-[:actedIn]->(g:Play) } }
    pattern V { (d:Director)-[:directed]->(f:Film) not exists { (d)-[:actedIn]->(g:Play {year > 2000}) } }";

fn pictures() -> [(&'static str, Picture); 4] {
    let patterns = parse(PATTERNS).unwrap().patterns;
    let (query, views) = (&patterns[0], &patterns[1..]);
    let document = Document::asking(query, views);
    let (_, report, highlights) = analysed(&document);
    let (stage, wording) = (
        document.stage(&highlights, Room::new(915.0, Some(669.0))),
        Wording { query, views, report: &report },
    );
    let counterexample = Evidence::new(query, views, &report, Containment::Strong).unwrap();
    let graph = &counterexample.examples[0].graph;
    let data = Drawing::from_graph("G", graph);
    let marks = Overlay(match_pattern(query, graph)).marks(&data, query);
    let films = gallery::welcome().finished();
    let (query, views, report) = (&films[0], &films[1..], &check(&films[0], &films[1..]));
    let cache = Evidence::new(query, views, report, Containment::Strong).unwrap();
    let matched = Stage::new(&[Figure::new(data.into(), Subject::Data, marks)], &[], Room::PAGE);
    [
        ("verdicts", Picture::of_verdicts("Q in V", &stage, wording)),
        ("counterexample", Picture::of_evidence("Q in V", &counterexample, wording)),
        ("cache", Picture::of_evidence("Films", &cache, Wording { query, views, report })),
        ("matches", Picture::of_stage("Matches", &matched)),
    ]
}

#[test]
fn exports_are_like_their_references() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/references");
    for (name, picture) in pictures() {
        let svg = picture.to_svg("", [&[]; 3]);
        let without_fonts = svg.split_inclusive('\n').filter(|line| !line.contains("@font-face")).collect();
        for (ending, text) in [("svg", without_fonts), ("tex", picture.to_tikz(""))] {
            let path = folder.join(name).with_extension(ending);
            if std::env::var_os("UPDATE_REFERENCES").is_some() {
                std::fs::write(&path, &text).unwrap();
            }
            assert!(std::fs::read_to_string(&path).unwrap() == text, "{} has changed", path.display());
        }
    }
}

/// The numbers in the part of `text` from `opening` to `closing`.
fn numbers(text: &str, opening: &str, closing: char) -> Vec<f64> {
    let part = text.split_once(opening).and_then(|own| own.1.split(closing).next()).unwrap_or_default();
    part.split(|letter: char| !letter.is_ascii_digit() && letter != '.')
        .filter_map(|word| word.parse().ok())
        .collect()
}

#[test]
fn tikz_draws_each_path_of_the_svg_with_its_width_and_dashes() {
    const POINTS_IN_A_PIXEL: f64 = 0.75;
    for (name, picture) in pictures() {
        let (svg, tikz) = (picture.to_svg("", [&[]; 3]), picture.to_tikz(""));
        let in_svg = svg.lines().filter(|line| line.starts_with("<path")).map(|line| {
            [" d=\"", "stroke-width=\"", "stroke-dasharray=\""].map(|opening| numbers(line, opening, '"'))
        });
        let in_tikz = tikz.lines().filter(|line| line.trim_start().starts_with(r"\path")).map(|line| {
            [numbers(line, "] ", ';'), numbers(line, "line width=", 'p'), numbers(line, "dash pattern=", ']')]
        });
        let (in_svg, in_tikz) = (Vec::from_iter(in_svg.flatten()), Vec::from_iter(in_tikz.flatten()));
        assert!(in_svg.len() > 30 && in_svg.len() == in_tikz.len(), "{name}");
        for (pixels, points) in in_svg.iter().zip(&in_tikz) {
            let are_alike = pixels.iter().zip(points).all(|(a, b)| (a * POINTS_IN_A_PIXEL - b).abs() < 0.06);
            assert!(are_alike && pixels.len() == points.len(), "{name}: {pixels:?} against {points:?}");
        }
    }
}

//! Links and saved documents.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use fastrand::Rng;
use proptest::{
    collection::vec,
    prelude::{Strategy, any, prop_assert_eq, proptest},
    test_runner::{Config, RngSeed},
};
use subsume_drawing::{
    Change, Comment, CommentPlace, Document, Drawing, Edit, Position, Sheet, Task, format::OpenError,
    gallery, link,
};
use subsume_engine::{Sign, notation::parse};

use crate::support::{gallery, random_edit};

fn packed(saved: &str) -> String {
    format!("v1.{}", URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(saved.as_bytes(), 6)))
}

#[test]
fn links_to_the_papers_pairs_are_short() {
    for (name, document) in gallery() {
        let url = format!(
            "https://a-university.example/~a-lecturer/graph-patterns/subsume/#{}",
            link::encode(&document).unwrap()
        );
        assert!(url.len() < 600, "{name}: {} characters", url.len());
        assert_eq!(link::decode(&url), Ok(document));
    }
}

#[test]
fn linking_then_opening_changes_no_generated_pattern() {
    let corpus =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/cases/corpus.cgp")).unwrap();
    for pair in parse(&corpus).unwrap().patterns.chunks(2) {
        let opened = link::decode(&link::encode(&Document::asking(&pair[0], &pair[1..])).unwrap()).unwrap();
        assert_eq!(
            opened.patterns.iter().map(|drawing| drawing.compile().unwrap().pattern).collect::<Vec<_>>(),
            pair
        );
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 8, max_shrink_iters: 1000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default()
    })]

    /// Each edit has a seed of its own, so a failure shrinks to the few edits that cause it.
    #[test]
    fn linking_then_opening_changes_no_half_drawn_document(seeds in vec(any::<u64>().no_shrink(), 0..300)) {
        let (mut document, mut edits) = (gallery::welcome(), Vec::new());
        for seed in seeds {
            let edit = random_edit(&mut Rng::with_seed(seed), &document);
            edits.push(edit.clone());
            document.apply(edit);
            let opened = link::decode(&link::encode(&document).unwrap());
            prop_assert_eq!(opened.as_ref(), Ok(&document), "after {:?}", edits);
        }
    }
}

#[test]
fn every_cut_or_changed_link_is_refused_or_opens_unchanged() {
    let (document, fragment) = (gallery::welcome(), link::encode(&gallery::welcome()).unwrap());
    for index in 0..fragment.len() {
        assert!(matches!(link::decode(&fragment[..index]), Err(OpenError::Damaged(_))), "cut at {index}");
        let changed = format!("{}x{}", &fragment[..index], &fragment[index + 1..]);
        assert!(link::decode(&changed).ok().is_none_or(|opened| opened == document), "changed at {index}");
    }
    assert_eq!(link::decode(&format!("{fragment}&screen=data).")), Ok(document));
    assert_eq!(link::setting(&format!("{fragment}&hide=e-plus&screen=data."), "screen"), Some("data"));
}

#[test]
fn no_route_gives_two_patterns_one_name() {
    let names = |document: &Document| Vec::from_iter(document.patterns.iter().map(|own| own.name.clone()));
    let mut document = Document::of(["A", "A", "A_2", "A"].map(Drawing::named).into());
    assert_eq!(names(&document), ["A", "A_3", "A_2", "A_4"]);
    document.apply(Edit::On(Sheet::Pattern(1), Change::Rename("A_2".into())));
    document.apply(Edit::On(Sheet::Pattern(3), Change::Replace(Drawing::named("A"))));
    document.apply(Edit::On(Sheet::Pattern(2), Change::Rename("A".into())));
    assert_eq!(names(&document), ["A", "A_2_2", "A_2", "A_3"]);

    let mut document = Document::of(["Q", "V"].map(Drawing::named).into());
    document.slides.push(document.slide(String::new()));
    let opened = link::decode(&packed(&document.save().replace("\"V\"", "\"Q\""))).unwrap();
    assert_eq!(names(&opened), ["Q", "Q_2"]);
    assert_eq!(opened.slides[0].patterns, opened.patterns);
}

#[test]
fn newer_oversized_and_inconsistent_documents_are_told_apart() {
    assert_eq!(link::decode("#v3.anything"), Err(OpenError::Newer(3)));
    assert_eq!(Document::open(r#"{"subsume": 7, "patterns": "of another shape"}"#), Err(OpenError::Newer(7)));
    assert!(matches!(link::decode(&packed(&" ".repeat(link::MOST_BYTES + 1))), Err(OpenError::TooLarge(_))));
    let saved = crate::support::figure_3().save();
    for (sound, unsound) in [
        ("\"views\":[1]", "\"views\":[2]"),
        ("\"views\":[1]", "\"views\":[0]"),
        ("[0,1,\"sup", "[0,9,\"sup"),
        ("\"signs\":\"+\"", "\"signs\":\"+-\""),
        ("\"signs\":\"+\"", "\"signs\":\"\""),
    ] {
        assert!(
            matches!(link::decode(&packed(&saved.replace(sound, unsound))), Err(OpenError::Damaged(_))),
            "{unsound}"
        );
    }
    assert!(matches!(Document::open(&"[".repeat(100_000)), Err(OpenError::Damaged(_))));
}

/// These two files were written by format version 1, and must never be changed.
#[test]
fn only_a_drawing_that_says_so_is_arranged_for_its_room() {
    let tidy = |text| Vec::from_iter(Document::open(text).unwrap().patterns.iter().map(|own| own.is_tidy));
    assert_eq!(tidy(include_str!("../samples/v1.subsume.json")), [false; 3]);
    assert_eq!(tidy(include_str!("../samples/v1-tidy.subsume.json")), [true; 2]);
}

#[test]
fn data_that_a_release_marked_as_a_sample_opens_as_data() {
    let saved = include_str!("../samples/v1.subsume.json");
    let marked = Document::open(&saved.replacen('{', r#"{"sample": true,"#, 1)).unwrap();
    assert!(marked.has_data() && Ok(marked) == Document::open(saved));
}

#[test]
fn the_samples_of_version_1_open_whole() {
    let document = Document::open(include_str!("../samples/v1.subsume.json")).unwrap();
    assert_eq!(link::decode(include_str!("../samples/v1.link")).as_ref(), Ok(&document));
    assert_eq!((document.query, &document.views[..], document.patterns.len()), (1, &[2, 0][..], 3));
    let query = &document.patterns[1];
    assert_eq!(
        query.compile().unwrap().pattern.to_string(),
        "pattern Busy {\n  (a:Pr {age >= 45})-[:supervised >= 2]->(b:PhD)\n  exists { (b)-[:σ]->(c:日本) }\n  not exists { (b)-[:member]->(d:Project) }\n}\n"
    );
    assert_eq!(
        (query.nodes[2].at, &query.predicates[..]),
        (Position(-100, 300), &[Sign::Positive, Sign::Negative][..])
    );
    let places = [
        CommentPlace::Heading,
        CommentPlace::Before("c".into()),
        CommentPlace::Beside("b".into()),
        CommentPlace::End,
    ];
    assert_eq!(query.comments, places.map(|place| Comment { text: "// note".into(), place }));
    assert_eq!((document.patterns[0].edges[0].count, document.patterns[2].nodes.len()), (0, 0));
    assert_eq!(document.data.compile_graph().unwrap().labels(0).collect::<Vec<_>>(), ["Pr", "Dean"]);
    let exercise = document.exercise.clone().unwrap();
    assert_eq!(
        (exercise.task, exercise.prompt.as_str(), exercise.choices["a"].as_str()),
        (Task::Repair(2), "Mend it.", "b")
    );
    assert_eq!(
        (document.slides[0].caption.as_str(), document.slides[0].document().title().as_str()),
        ("First", "Q in V")
    );
    assert_eq!(
        document.stored.map(|stored| (stored.key, stored.nodes, stored.edges)),
        Some(("1-2".into(), 3000, 4000))
    );
}

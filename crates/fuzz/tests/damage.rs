//! Sound inputs with a little damage, given to the fuzz targets. A failure shrinks to the least
//! damage that causes it. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make for a longer search.

#![cfg(not(target_family = "wasm"))]

use std::cell::Cell;

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed, TestError, TestRunner, contextualize_config},
};
use subsume_engine::examples;
use subsume_fuzz::target;

const FILES: &[&str] = &[
    include_str!("../../formats/tests/samples/tinkerpop.graphml"),
    include_str!("../../formats/tests/samples/native.json"),
    include_str!("../../formats/tests/samples/apoc.jsonl"),
    include_str!("../../formats/tests/samples/arrows.json"),
    "id:ID(P){label:A}|n:float|:LABEL\n1|1,5|B;C\n2|1.234|\n",
    ":START_ID(P),:END_ID(Q),:TYPE\n1,1,r\n2,1,\n",
    ":ID,name\n",
    "sep=;\nTitle\n~id;~label;t:string\na;A;\"x\n\"\"é\"\"\"\n",
    "Id,Label,Type,x\n1,Ada,Pr,007\n2,Bo,,true\n",
    "Source\tTarget\tType\n1\t2\tUndirected\n",
    "graph G { (a:A {n = 1})-[:r]->(b:B) }",
];
const MARKS: &[u8] = b"\"'`,;|\t\r\n:(){}[]<>&/*\\=~-.0eu@ \0\xff\xfe\xc3";

/// One of the samples, in which up to three stretches are cut or replaced.
fn damaged(samples: &'static [&str]) -> impl Strategy<Value = Vec<u8>> {
    let scrap = (select(samples), any::<Index>())
        .prop_map(|(other, start)| other.bytes().skip(start.index(other.len())).take(20).collect());
    let filling =
        prop_oneof![6 => vec(select(MARKS), 0..2), 1 => select(&["é’", "≥"]).prop_map(Vec::from), 1 => scrap];
    let length = prop_oneof![4 => Just(0), 3 => 0..12_usize, 1 => Just(usize::MAX)];
    (select(samples), vec((any::<Index>(), length, filling), 0..4)).prop_map(|(sample, wounds)| {
        let mut bytes = Vec::from(sample);
        for (start, length, filling) in wounds {
            let start = start.index(bytes.len() + 1);
            bytes.splice(start..start + length.min(bytes.len() - start), filling);
        }
        bytes
    })
}

/// The share of the inputs that are accepted. Each goes to the first of the targets that takes it.
fn accepted(cases: u32, inputs: impl Strategy<Value = Vec<u8>>, targets: &[&str]) -> f64 {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let (mut runner, count) = (TestRunner::new(contextualize_config(config)), Cell::new(0));
    let outcome = runner.run(&inputs, |bytes| {
        let answer = targets.iter().find_map(|name| target(name).unwrap()(&bytes));
        count.update(|count| count + u32::from(answer.expect("a target takes the input")));
        Ok(())
    });
    if let Err(TestError::Fail(cause, bytes)) = &outcome {
        panic!("{cause}, on b\"{}\"", bytes.escape_ascii());
    }
    outcome.unwrap();
    f64::from(count.get()) / f64::from(runner.config().cases)
}

#[test]
fn damage_gives_a_sound_graph_or_an_error() {
    // The target for tables takes files of any format after a first table, parted by form feeds.
    let several =
        vec(damaged(FILES), 1..3).prop_map(|files| [b"Id\nz\x0c".into(), files.join(&0x0c)].concat());
    let share = accepted(10_000, prop_oneof![damaged(FILES), several], &["tables", "graphml", "native"]);
    assert!((0.2..0.8).contains(&share), "{share} opened");
}

#[test]
fn damaged_tables_without_known_headers_give_a_sound_graph_or_an_error() {
    let samples = &[
        include_str!("../seeds/values.tables"),
        include_str!("../seeds/lists.tables"),
        include_str!("../seeds/matrix.tables"),
        include_str!("../seeds/apoc.tables"),
    ];
    let inputs = damaged(samples).prop_map(|bytes| [b"#\n".into(), bytes].concat());
    let share = accepted(3000, inputs, &["tables"]);
    assert!((0.2..0.95).contains(&share), "{share} opened");
}

#[test]
fn damaged_documents_and_scripts_give_a_sound_graph_or_an_error() {
    let samples: [(_, &[_]); 4] = [
        ("gexf", &[include_str!("../../formats/tests/samples/people.gexf")]),
        ("gml", &[include_str!("../../formats/tests/samples/people.gml")]),
        ("script", &[include_str!("../../formats/tests/samples/people.cypher")]),
        ("networkx", &[include_str!("../../formats/tests/samples/networkx.json")]),
    ];
    for (name, sample) in samples {
        // The target for GML takes whatever has lost its first sign.
        let share = accepted(1500, damaged(sample), &[name, "gml"]);
        assert!((0.2..0.8).contains(&share), "{share} of {name} opened");
    }
}

#[test]
fn damaged_text_is_read_or_refused_at_a_place_in_it() {
    let texts =
        damaged(&[examples::FIGURE_1]).prop_map(|bytes| String::from_utf8_lossy(&bytes).as_bytes().into());
    let share = accepted(3000, texts, &["notation"]);
    assert!((0.2..0.66).contains(&share), "{share} were read");
}

#[test]
fn damaged_cypher_is_read_or_refused_at_a_place_in_it() {
    let texts = damaged(&[include_str!("../seeds/queries.cypher")]);
    let share = accepted(
        1500,
        texts.prop_map(|bytes| String::from_utf8_lossy(&bytes).as_bytes().into()),
        &["cypher"],
    );
    assert!((0.2..0.66).contains(&share), "{share} were read");
}

#[test]
fn no_damaged_certificate_proves_what_is_false() {
    let samples = &[
        include_str!("../seeds/counting.certificate"),
        include_str!("../seeds/cycle.certificate"),
        include_str!("../seeds/strong.certificate"),
    ];
    let digit = (select(samples), any::<Index>(), b'0'..=b'9').prop_map(|(sample, place, digit)| {
        let mut bytes = Vec::from(sample);
        let mut digits: Vec<_> = bytes.iter_mut().filter(|byte| byte.is_ascii_digit()).collect();
        **place.get_mut(&mut digits) = digit;
        bytes
    });
    let texts = damaged(samples).prop_map(|bytes| String::from_utf8_lossy(&bytes).as_bytes().into());
    let share = accepted(1500, prop_oneof![digit, texts], &["certificate"]);
    assert!((0.1..0.6).contains(&share), "{share} passed");
}

#[test]
fn damaged_homework_is_marked_or_refused() {
    let share = accepted(600, damaged(&[include_str!("../seeds/varied.homework")]), &["homework"]);
    assert!((0.2..0.8).contains(&share), "{share} opened");
}

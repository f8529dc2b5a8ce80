//! Damaged files give a sound graph or an error, and never a panic.
//!
//! `SUBSUME_DAMAGE_ROUNDS` sets the number of rounds, for a longer search.

use std::collections::BTreeSet;

use fastrand::Rng;
use subsume_formats::{arrows_pattern, graph_json, import};

use crate::{
    graphml::TINKERPOP,
    json::{APOC, ARROWS, OURS},
    support::{file, read},
};

const SAMPLES: [&str; 11] = [
    TINKERPOP,
    OURS,
    APOC,
    ARROWS,
    "id:ID(P){label:A}|n:float|:LABEL\n1|1,5|B;C\n2|1.234|\n",
    ":START_ID(P),:END_ID(Q),:TYPE\n1,1,r\n2,1,\n",
    ":ID,name\n",
    "sep=;\nTitle\n~id;~label;t:string\na;A;\"x\n\"\"é\"\"\"\n",
    "Id,Label,Type,x\n1,Ada,Pr,007\n2,Bo,,true\n",
    "Source\tTarget\tType\n1\t2\tUndirected\n",
    "graph G { (a:A {n = 1})-[:r]->(b:B) }",
];
const NAMES: [&str; 5] = ["P_r_Q.csv", "P_header.csv", "g.json", "é", ""];
const MARKS: &[u8] = b"\"',;|\t\r\n:(){}[]<>&/\\=~-.0e \0\xff\xfe\xc3";

fn damaged(rng: &mut Rng) -> Vec<u8> {
    let mut bytes = SAMPLES[rng.usize(..SAMPLES.len())].as_bytes().to_vec();
    for _ in 0..rng.usize(..4) {
        let start = rng.usize(..=bytes.len());
        let end = bytes.len().min(start + rng.usize(..12));
        let other = SAMPLES[rng.usize(..SAMPLES.len())].as_bytes();
        match rng.u8(..8) {
            0 => bytes.truncate(start),
            1 | 2 => drop(bytes.drain(start..end)),
            3 => drop(bytes.splice(start..end, other[rng.usize(..other.len())..].iter().copied().take(20))),
            4 => drop(bytes.splice(start..start, "é’".bytes())),
            _ => bytes.insert(start, MARKS[rng.usize(..MARKS.len())]),
        }
    }
    bytes
}

#[test]
fn damage_gives_a_sound_graph_or_an_error() {
    let rounds = std::env::var("SUBSUME_DAMAGE_ROUNDS").map_or(10_000, |rounds| rounds.parse().unwrap());
    let mut opened = 0;
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let files: Vec<_> =
            (0..rng.usize(1..3)).map(|_| file(NAMES[rng.usize(..NAMES.len())], damaged(&mut rng))).collect();
        if let Ok(pattern) = arrows_pattern(&files[0]) {
            let variables: BTreeSet<_> = pattern.nodes.iter().map(|(node, _)| &node.variable).collect();
            assert_eq!(variables.len(), pattern.nodes.len(), "seed {seed}");
        }
        let Ok(import) = import(&files, &mut |done| assert!((0.0..=1.0).contains(&done))) else { continue };
        let graph = &import.graph;
        let ids: BTreeSet<_> = graph.nodes().map(|node| graph.id(node)).collect();
        assert_eq!(ids.len(), graph.node_count(), "seed {seed}");
        assert!(graph.nodes().all(|node| graph.labels(node).next().is_some()), "seed {seed}");
        let json = serde_json::to_string(&graph_json(graph)).unwrap();
        assert_eq!(&read(&[("g", &json)]).graph, graph, "seed {seed}");
        opened += 1;
    }
    assert!((rounds / 5..rounds * 4 / 5).contains(&opened), "{opened} of {rounds} opened");
}

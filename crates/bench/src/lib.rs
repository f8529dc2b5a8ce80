//! The benchmark's inputs, which are the same natively and in a browser.

use std::hint::black_box;
use std::slice::from_ref;

use fastrand::Rng;
use subsume_engine::notation::parse;
use subsume_engine::{Graph, GraphBuilder, Pattern, check, examples, match_pattern, prove_as_sets};
use wasm_bindgen::prelude::wasm_bindgen;

/// The shapes that [`shaped`] knows.
pub const SHAPES: [&str; 4] = ["chain", "star", "tree", "random"];
/// The nodes in one of the [`blocks`].
pub const BLOCK: u32 = 2000;
/// Patterns in the vocabulary of [`blocks`].
pub const MATCHED: &str = "
    pattern Counted { (a:A {x >= 30})-[:r >= 2]->(b:B)-[:s]->(c:A) }
    pattern Predicates { (a:A)-[:r]->(b:B) exists { (b)-[:s]->(c:A) } not exists { (a)-[:s]->(d:B {x < 50}) } }
    pattern Cycle { (a:A)-[:r]->(b:B)-[:s]->(a) }";

/// The patterns of a text that is known to parse.
pub fn patterns(text: &str) -> Vec<Pattern> {
    parse(text).expect("the benchmark's own notation parses").patterns
}

/// A pattern with one edge label. The random one is a random tree with as many edges again.
pub fn shaped(shape: &str, nodes: u32, labels: u32) -> Pattern {
    let mut rng = Rng::with_seed(1);
    let parent = |node: u32| match shape {
        "chain" => node - 1,
        "star" => 0,
        "tree" => (node - 1) / 2,
        _ => rng.u32(..node),
    };
    let mut edges: Vec<(u32, u32)> = (1..nodes).map(parent).zip(1..).collect();
    if shape == "random" {
        edges.extend((0..nodes).map(|_| (rng.u32(..nodes), rng.u32(..nodes))));
    }
    let node = |index: u32| format!("(n{index}:L{})", index % labels);
    let text: String =
        edges.iter().map(|&(from, to)| format!("{}-[:r]->{}\n", node(from), node(to))).collect();
    patterns(&format!("pattern P {{ {text} }}")).remove(0)
}

/// Separate blocks of nodes, each node with five edges to random nodes of its block.
pub fn blocks(count: u32) -> Graph {
    let mut builder = GraphBuilder::default();
    for block in 0..count {
        let (mut rng, first) = (Rng::with_seed(block.into()), block * BLOCK);
        for node in first..first + BLOCK {
            let values = [("block", i64::from(block).into()), ("x", rng.i64(0..100).into())];
            builder.add_node(&node.to_string(), [if rng.bool() { "A" } else { "B" }], values);
        }
        for edge in 0..5 * BLOCK {
            builder.add_edge(first + edge / 5, if rng.bool() { "r" } else { "s" }, first + rng.u32(..BLOCK));
        }
    }
    builder.build()
}

/// Work that is timed both natively and in a browser.
#[wasm_bindgen]
pub struct Workload(Box<dyn Fn()>);

#[wasm_bindgen]
impl Workload {
    /// Prepares the workload `proving`, `refuting` or `matching`.
    pub fn prepare(name: &str) -> Option<Workload> {
        Some(Self(match name {
            "proving" => {
                let all: Vec<_> = SHAPES
                    .iter()
                    .flat_map(|shape| [1, 20].map(|labels| shaped(shape, 1000, labels)))
                    .collect();
                Box::new(move || {
                    all.iter().for_each(|pattern| drop(black_box(prove_as_sets(pattern, from_ref(pattern)))))
                })
            }
            "refuting" => {
                let figures = [examples::FIGURE_1, examples::FIGURE_3].map(patterns);
                Box::new(move || {
                    for (query, figure) in
                        figures.iter().flat_map(|figure| figure.iter().map(move |query| (query, figure)))
                    {
                        figure.chunks(1).for_each(|view| drop(black_box(check(query, view))));
                    }
                })
            }
            "matching" => {
                let (graph, all) = (blocks(100), patterns(MATCHED));
                Box::new(move || {
                    all.iter().for_each(|pattern| drop(black_box(match_pattern(pattern, &graph))))
                })
            }
            _ => return None,
        }))
    }

    /// Does the work once.
    pub fn run(&self) {
        self.0();
    }
}

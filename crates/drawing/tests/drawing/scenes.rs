//! Layout, routing and the placing of labels.

use subsume_drawing::{
    Element, gallery,
    geometry::point,
    scene::{Hit, Marks, Scene, Subject},
    stage::{Figure, Room, Stage},
};
use subsume_engine::{examples, match_pattern, notation::parse};

use crate::legibility::faults;
use crate::support::{analysed, drawing};

#[test]
fn the_pitfalls_and_awkward_shapes_need_no_correction() {
    let awkward = [
        "(a:A)-[:one]->(b:B), (a)-[:two]->(b), (a)-[:three]->(b), (b)-[:back]->(a)",
        "(a:A)-[:one]->(a), (a)-[:two]->(a)-[:three]->(b:B)",
        "(a:A)-[:r]->(b:B)-[:r]->(c:C), (a)-[:shortcut]->(c)",
        "(a:A)-[:r]->(b:B)-[:r]->(c:C)-[:r]->(a)",
    ];
    for drawing in subsume_drawing::text::read(examples::PITFALLS)
        .unwrap()
        .patterns
        .into_iter()
        .chain(awkward.map(drawing))
    {
        let name = drawing.to_text(Subject::Pattern);
        let stage = Stage::new(
            &[Figure::new(drawing.clone().into(), Subject::Pattern, Marks::default())],
            &[],
            Room::PAGE,
        );
        assert_eq!(faults(&stage, 12.0), [""; 0], "{name}");
        let scene = &stage.panes[0].scene;
        assert_eq!(scene.edges.len(), drawing.edges.len(), "{name}");
        for (index, curve) in scene.edges.iter().enumerate() {
            assert_eq!(
                scene.hit(curve.at(0.5), 10.0).map(Hit::element),
                Some(Element::Edge(index)),
                "{name}"
            );
        }
    }
}

#[test]
fn a_node_has_a_body_and_a_rim() {
    let scene = Scene::new(&drawing("(a:A)"), Subject::Pattern, &Marks::default());
    let at = |beyond_side: f64| {
        scene.hit(scene.nodes[0].centre + point(scene.nodes[0].half.x + beyond_side, 0.0), 10.0)
    };
    assert_eq!(
        [at(-20.0), at(-3.0), at(8.0), at(30.0)],
        [Some(Hit::Element(Element::Node(0))), Some(Hit::Rim(0)), Some(Hit::Rim(0)), None]
    );
}

#[test]
fn c1_in_c4_has_the_papers_rows_and_tags() {
    let (_, _, highlights) = analysed(&crate::support::figure_3());
    let rows: Vec<_> = highlights
        .rows
        .iter()
        .map(|row| format!("{}: {}", row.relation.symbol(), highlights.pair(row)))
        .collect();
    insta::assert_snapshot!(rows.join("\n"), @r"
    λ: a1 ↦ a4
    R⁺: a1 → b1 ↦ a4 → b4
    R⁺: a1 → b1 ↦ a4 → d4
    R⁺: b1 → c1 ↦ b4 → c4
    E⁺: b1 → d1 ↦ d4
    ");
    let tags: Vec<_> = highlights.marks(0, &[]).marks.into_iter().map(|mark| mark.tag).collect();
    assert_eq!(tags, ["", "R⁺", "R⁺", "E⁺"]);
}

#[test]
fn the_university_tells_all_the_papers_patterns_apart() {
    let graph = gallery::university().compile_graph().unwrap();
    let patterns =
        [examples::FIGURE_1, examples::FIGURE_3].map(|figure| parse(figure).unwrap().patterns).concat();
    let results: Vec<_> = patterns.iter().map(|pattern| match_pattern(pattern, &graph)).collect();
    for (index, result) in results.iter().enumerate() {
        assert!(!result.is_empty() && !results[..index].contains(result), "pattern {index}");
    }
}

#[test]
fn an_undirected_graph_is_laid_out_round_and_with_room_for_each_node() {
    let ends = (1..34).flat_map(|node| [(node, node - 1), (node, node / 5), (node, node * 7 % 11)]);
    let edges = String::from_iter(ends.map(|(a, b)| format!("(v{a}:A)-[:r]->(v{b}:A)-[:r]->(v{a})")));
    let graph = parse(&format!("graph G {{ {edges} }}")).unwrap().graphs.remove(0).graph;
    let scene =
        Scene::new(&subsume_drawing::Drawing::from_graph("G", &graph), Subject::Data, &Marks::default());
    assert!(scene.bounds.half.x.max(scene.bounds.half.y) < 650.0, "{:?}", scene.bounds);
    for (index, node) in scene.nodes.iter().enumerate() {
        assert!(scene.nodes[..index].iter().all(|other| other.overlap(*node) == 0.0), "{node:?}");
    }
}

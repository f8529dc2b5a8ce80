//! Figures in their rooms.

use std::sync::Arc;

use subsume_drawing::geometry::Point;
use subsume_drawing::highlights::Highlights;
use subsume_drawing::stage::{Pane, Room, Stage};
use subsume_drawing::{Document, Position, link};
use subsume_engine::Pattern;
use subsume_engine::notation::parse;

use crate::generate;
use crate::legibility::{faults, is_joined};
use crate::rooms::ROOMS;
use crate::support::{analysed, everyday, gallery};

/// A generated pair, with names of up to 22 letters.
fn with_long_names((query, views): (Pattern, Vec<Pattern>), seed: u64) -> Document {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut pick = |names: [&'static str; 4]| names[rng.usize(..4)];
    let names = [
        (":A", pick(["Film", "Professor", "ResearchInstitute", "PostdoctoralResearcher"])),
        (":B", pick(["City", "Customer", "ConferenceArticle", "MunicipalWaterCompany"])),
        (":r", pick(["won", "supervises", "collaboratesWith", "HAS_BEEN_REVIEWED_BY"])),
        (":s", pick(["cites", "enrolledIn", "isAffiliatedWith", "wasFirstPublishedIn"])),
    ];
    let attribute = pick(["age", "year", "citations", "yearOfPublication"]);
    let mut text = [&query].into_iter().chain(&views).map(Pattern::to_string).collect::<String>();
    // Two steps, since a new name may start as an old one does.
    names.iter().for_each(|(short, long)| text = text.replace(short, &format!(":#{long}")));
    let text = text
        .replace(":#", ":")
        .replace("{x ", &format!("{{{attribute} "))
        .replace(", x ", &format!(", {attribute} "));
    let patterns = parse(&text).unwrap().patterns;
    Document::asking(&patterns[0], &patterns[1..])
}

fn centres(stage: &Stage) -> Vec<Point> {
    stage
        .panes
        .iter()
        .flat_map(|pane| pane.scene.nodes.iter().map(|&node| pane.on_stage(node).centre))
        .collect()
}

/// Every fault of some documents in the three rooms, and how many of those stages `count` holds of.
fn survey(
    documents: impl Iterator<Item = (String, Document)>,
    count: impl Fn(&Document, &Stage, Room) -> bool,
) -> (Vec<String>, [usize; 3]) {
    let (mut found, mut counts) = (Vec::new(), [0; 3]);
    for (name, document) in documents {
        let highlights = analysed(&document).2;
        for (index, room) in ROOMS.into_iter().enumerate() {
            let stage = document.stage(&highlights, room);
            let mut own = faults(&stage, 12.0);
            own.extend(
                highlights
                    .resting(&[])
                    .iter()
                    .filter(|pair| !is_joined(&stage, pair.row))
                    .map(|_| "λ is missing".into()),
            );
            own.extend((stage.size.x > room.width).then(|| "it is too wide".into()));
            found.extend(own.into_iter().map(|fault| format!("{name} at {}: {fault}", room.width)));
            counts[index] += usize::from(count(&document, &stage, room));
        }
    }
    (found, counts)
}

#[test]
fn generated_pairs_with_long_names_can_be_read_in_every_room() {
    let pairs = (0..1_000).map(|seed| (seed.to_string(), with_long_names(generate::classroom(seed), seed)));
    let (faults, whole) = survey(pairs, |_, stage, _| stage.panes.iter().all(Pane::is_whole));
    assert!(faults.is_empty(), "{} faults: {:#?}", faults.len(), &faults[..faults.len().min(40)]);
    // Once a view with many tags is a little larger than its pane.
    assert_eq!(whole, [1_000, 999, 1_000]);
}

#[test]
fn few_patterns_with_cycles_loops_and_long_names_have_a_fault() {
    let pairs = (0..200).map(|seed| (seed.to_string(), with_long_names(generate::pair(seed), seed)));
    let (_, clean) = survey(pairs, |_, stage, _| faults(stage, 12.0).is_empty());
    assert!(clean.iter().zip([191, 188, 178]).all(|(&clean, least)| clean >= least), "{clean:?}");
}

#[test]
fn everyday_pairs_and_the_papers_fit_their_rooms_with_their_sentences() {
    let documents = || everyday().map(|document| (document.title(), document)).chain(gallery());
    let (faults, fitting) = survey(documents(), |_, stage, _| {
        stage.fits && stage.has_sentences && stage.panes.iter().all(Pane::is_whole)
    });
    assert_eq!((faults, fitting), (vec![], [documents().count(); 3]));
}

#[test]
fn a_verdict_moves_nothing_unless_its_tags_have_no_room() {
    let mut moved = Vec::new();
    for document in everyday().chain(gallery().map(|own| own.1)) {
        let highlights = analysed(&document).2;
        let moves = |&room: &Room| {
            let stage = document.stage(&highlights, room);
            centres(&stage) != centres(&stage.unmarked())
        };
        moved.extend(
            ROOMS.into_iter().filter(moves).map(|room| format!("{} {}", document.title(), room.width)),
        );
    }
    assert_eq!(
        moved,
        ["Q10 in V10 634", "Q11 in V11 634", "Q11 in V11 390", "Q31 in V31 634", "Cycle1 in Cycle2 390"]
    );
}

#[test]
fn what_was_placed_by_hand_keeps_its_order_in_any_room_and_through_a_link() {
    let mut document = everyday().nth(5).unwrap();
    let places = [Position(600, 400), Position(0, 0), Position(-300, 700)];
    for drawing in document.patterns.iter_mut().map(Arc::make_mut) {
        drawing.nodes.iter_mut().zip(places).for_each(|(node, at)| node.at = at);
        drawing.is_tidy = false;
    }
    let opened = link::decode(&link::encode(&document).unwrap()).unwrap();
    assert_eq!(opened, document);
    for room in ROOMS {
        let stage = opened.stage(&analysed(&opened).2, room);
        assert_eq!(
            (stage.fits, faults(&stage, 12.0), stage.panes.iter().all(Pane::is_whole)),
            (true, vec![], true)
        );
        for pane in &stage.panes {
            let [a, b, c] = [0, 1, 2].map(|node| pane.scene.nodes[node].centre);
            assert!(
                ((a.x - b.x) / (b.x - c.x) - 2.0).abs() < 0.05
                    && ((a.y - b.y) / (c.y - b.y) - 4.0 / 7.0).abs() < 0.05
            );
        }
    }
}

#[test]
fn a_drawing_from_text_is_arranged_for_each_room_also_through_a_link() {
    let document = link::decode(&link::encode(&everyday().nth(24).unwrap()).unwrap()).unwrap();
    let width = |room| document.stage(&Highlights::default(), room).panes[0].scene.bounds.half.x;
    assert!(document.patterns[0].is_tidy && width(ROOMS[1]) < width(Room::PAGE));
}

#[test]
fn partners_are_level_and_joined_by_straight_arcs() {
    let text = "pattern Q { (d:Director)-[:directed]->(f:Film {year >= 2000}) exists { (f)-[:stars >= 2]->(a:Actor) } }
        pattern V { (f:Film)-[:stars]->(a:Actor), (f)<-[:directed]-(d:Director) }";
    let patterns = parse(text).unwrap().patterns;
    let document = Document::asking(&patterns[0], &patterns[1..]);
    let stage = document.stage(&analysed(&document).2, ROOMS[0]);
    assert_eq!(Vec::from_iter(stage.arcs.iter().map(|arc| arc.curve.0[0].y == arc.curve.0[3].y)), [true; 2]);
}

#[test]
fn the_arc_of_an_edge_keeps_off_those_of_its_nodes() {
    let text = "pattern Spicy { (c:Chef)-[:cooks]->(d:Dish {price < 20}) exists { (d)-[:uses]->(i:Spice {heat >= 5}) } }
        pattern Menu { (c:Chef)-[:cooks]->(d:Dish) (d)-[:uses]->(i:Spice) }";
    let patterns = parse(text).unwrap().patterns;
    let document = Document::asking(&patterns[0], &patterns[1..]);
    let highlights = analysed(&document).2;
    for height in (420..700).step_by(20) {
        let stage = document.stage(&highlights, Room { height: Some(f64::from(height)), ..ROOMS[1] });
        let pointed = stage.pointed(&highlights.pairings(&[0, 1, 2]));
        assert_eq!((stage.arcs.len(), pointed.len()), (2, 1));
        assert!(stage.arcs.iter().all(|arc| arc.badge.overlap(pointed[0].badge) == 0.0), "{height}");
    }
}

//! What the pictures of the cache claim, against the plain matcher; and whether they can be read.

use std::collections::BTreeSet;

use insta::assert_snapshot;
use subsume_drawing::evidence::{Accent, Evidence, Example, Form, Moment, NoEvidence, Step, smallest_match};
use subsume_drawing::geometry::Rect;
use subsume_drawing::scene::{Layer, Shape, Step as PathStep};
use subsume_drawing::stage::{Pane, Room, Stage};
use subsume_drawing::{Element, gallery};
use subsume_engine::notation::parse;
use subsume_engine::{
    Containment, EdgeRef, Graph, Part, Pattern, Plan, PlanStep, Verdict, View, check, sample_graph,
};

use crate::legibility::faults;
use crate::rooms::EVIDENCE_ROOMS;
use crate::support::everyday;
use crate::{generate, reference, support};

fn evidence(query: &Pattern, views: &[Pattern]) -> Result<Evidence, NoEvidence> {
    Evidence::new(query, views, &check(query, views), Containment::Strong)
}

fn evidence_of(text: &str) -> Evidence {
    let patterns = parse(text).unwrap().patterns;
    evidence(&patterns[0], &patterns[1..]).unwrap()
}

/// A node by its id, or an edge by its ends and its label.
fn name(example: &Example, element: Element) -> String {
    match element {
        Element::Node(node) => example.ids[node].clone(),
        Element::Edge(edge) => {
            let edge = &example.drawing.edges[edge];
            format!(
                "{} {} {}",
                example.ids[edge.from],
                edge.label.split(" × ").next().unwrap(),
                example.ids[edge.to]
            )
        }
        Element::Predicate(_) => unreachable!(),
    }
}

/// The drawn elements that the plain matcher returns for some of `patterns` on `graph`. An edge of a folded graph
/// stands for those between two groups, so it is looked for by one of its ends.
fn returned(example: &Example, patterns: &[Pattern], graph: &Graph) -> BTreeSet<String> {
    let mut all = BTreeSet::new();
    for pattern in patterns {
        let matches = reference::matches(pattern, graph);
        all.extend(matches.nodes.iter().flatten().map(|&node| graph.id(node).to_owned()));
        all.extend(
            matches
                .labelled_edges(pattern)
                .map(|(from, label, to)| format!("{} {label} {}", graph.id(from), graph.id(to))),
        );
    }
    let is_folded = example.drawing.nodes.iter().any(|node| node.label.contains('×'));
    let drawn =
        example.drawing.elements().filter(|element| !is_folded || matches!(element, Element::Node(_)));
    drawn.map(|element| name(example, element)).filter(|own| all.contains(own)).collect()
}

fn named(example: &Example, elements: impl IntoIterator<Item = Element>) -> BTreeSet<String> {
    let is_folded = example.drawing.nodes.iter().any(|node| node.label.contains('×'));
    let told = elements.into_iter().filter(|element| !is_folded || matches!(element, Element::Node(_)));
    told.map(|element| name(example, element)).collect()
}

fn accented(evidence: &Evidence, moment: Moment, test: impl Fn(Accent) -> bool) -> Vec<Element> {
    evidence.frame(moment).accents.iter().filter(|own| test(own.1)).map(|own| own.0).collect()
}

/// The box holds what the views return, and the bold elements are the query's answer. `data` is the whole graph, if
/// the examples are pieces of one.
fn assert_true(evidence: &Evidence, query: &Pattern, views: &[Pattern], data: Option<&Graph>) {
    for (index, example) in evidence.examples.iter().enumerate() {
        let (graph, context) = (data.unwrap_or(&example.graph), format!("{query} {views:?}"));
        assert_eq!(
            named(example, example.cached.iter().copied()),
            returned(example, views, graph),
            "{context}"
        );
        let bold = accented(evidence, Moment::Answer(index), |accent| accent == Accent::Returned);
        assert_eq!(named(example, bold), returned(example, std::slice::from_ref(query), graph), "{context}");
    }
}

/// A count on a badge is that of the node's lit edges, and the sentence gives the same.
fn assert_counts(evidence: &Evidence, query: &Pattern, index: usize, step: &Step) {
    let (example, lit) = (
        &evidence.examples[step.example],
        accented(evidence, Moment::Step(index), |own| own == Accent::Checked),
    );
    for &(element, accent) in &step.frame.accents {
        let (Element::Node(node), Accent::Passes(Some(count)) | Accent::Fails(Some(count))) =
            (element, accent)
        else {
            continue;
        };
        let edges = example
            .graph
            .edges()
            .enumerate()
            .filter(|own| lit.contains(&Element::Edge(own.0)) && own.1.0 as usize == node);
        assert_eq!(
            edges.map(|(_, (from, label, to))| example.graph.times(from, label, to) as usize).sum::<usize>(),
            count
        );
        let counted = match step.plan {
            PlanStep::Count(edge) => EdgeRef(Part::Core, edge),
            PlanStep::Refine(edge) | PlanStep::Skip(edge) => edge,
            other => panic!("{other:?} counts nothing"),
        };
        let has_like =
            example.graph.edges().any(|own| own.0 as usize == node && own.1 == query.edge(counted).label);
        let told = match count {
            0 if has_like => "none that fits".into(),
            0 => "none".into(),
            _ => count.to_string(),
        };
        assert!(
            step.frame.sentence.contains(&format!("{} has {told},", example.ids[node])),
            "{}",
            step.frame.sentence
        );
    }
}

#[test]
fn on_generated_pairs_the_cache_is_what_the_views_return_and_the_steps_end_in_the_answer() {
    let (mut forms, mut steps, mut lone) = ([0; 3], 0, 0);
    for (query, views) in (0..1_000).map(generate::classroom).chain((0..500).map(generate::pair)) {
        let report = check(&query, &views);
        let evidence = match Evidence::new(&query, &views, &report, Containment::Strong) {
            Err(NoEvidence::Vacuous) => continue,
            Err(NoEvidence::Unknown) if report.strong() == Verdict::Unknown => continue,
            Ok(_) if report.proof.as_ref().is_ok_and(|proof| proof.is_strong() && !proof.has_plan()) => {
                continue;
            }
            other => other.unwrap_or_else(|cause| panic!("{cause}: {query}")),
        };
        assert_true(&evidence, &query, &views, None);
        forms[evidence.form as usize] += 1;
        let answer = |index: usize| accented(&evidence, Moment::Answer(index), |own| own == Accent::Returned);
        match evidence.form {
            Form::StickingOut => {
                let faults = accented(&evidence, Moment::Answer(0), |own| own == Accent::Fault);
                assert!(
                    matches!(faults[..], [fault] if answer(0).contains(&fault) && !evidence.examples[0].cached.contains(&fault)),
                    "{query}"
                );
            }
            Form::Twins => assert_eq!(evidence.examples[0].cached, evidence.examples[1].cached),
            Form::Answering => {}
        }
        for (index, step) in evidence.steps.iter().enumerate() {
            let (example, moment) = (&evidence.examples[step.example], Moment::Step(index));
            assert!(evidence.frame(Moment::Answer(step.example)).sentence.contains("just what Q returns"));
            assert!(!answer(step.example).is_empty());
            assert_counts(&evidence, &query, index, step);
            for element in accented(&evidence, moment, |own| matches!(own, Accent::Fails(_))) {
                let said = |words: &str| {
                    step.frame
                        .sentence
                        .split(". ")
                        .any(|own| own.starts_with(&name(example, element)) && own.contains(words))
                };
                assert!(!said("never cached") || !example.cached.contains(&element));
                assert!(
                    !said("and goes")
                        || example.cached.contains(&element) && !answer(step.example).contains(&element),
                    "{query}{}",
                    step.frame.sentence
                );
            }
            let shown =
                accented(&evidence, moment, |own| matches!(own, Accent::Passes(_) | Accent::Fails(_)));
            assert!(
                !accented(&evidence, moment, |own| matches!(own, Accent::Passes(_))).is_empty(),
                "{query} {:?}",
                step.plan
            );
            (steps, lone) = (steps + 1, lone + usize::from(shown.len() < 2 && step.plan != PlanStep::Start));
        }
    }
    assert!(forms.iter().all(|&count| count > 100), "{forms:?}");
    // A step may have nothing to drop: it can follow from the others.
    assert!(lone * 9 < steps, "{lone} of {steps} steps show one node only");
}

#[test]
fn pieces_of_large_data_are_true_of_the_whole() {
    let mut dropped = 0;
    for (seed, (query, views)) in (0..300).map(generate::classroom).enumerate() {
        let patterns = [vec![query.clone()], views.clone()].concat();
        let (graph, plan) = (sample_graph(&patterns, 60, seed as u64), Plan::new(&query, &views));
        let evidence = Evidence::on_data(&query, &views, plan.as_ref(), &graph, &|_| None);
        assert_true(&evidence, &query, &views, Some(&graph));
        assert!(evidence.examples.iter().all(|example| example.ids.len() <= 24));
        let cache = View::new(&views, &graph);
        let size = cache.graph().node_count() + cache.graph().edge_count();
        assert_eq!(
            evidence.title.starts_with("Part of"),
            evidence.examples.iter().any(|own| own.cached.len() < size)
        );
        dropped += evidence
            .steps
            .iter()
            .filter(|step| step.frame.accents.iter().any(|own| matches!(own.1, Accent::Fails(_))))
            .count();
    }
    assert!(dropped > 100, "{dropped}");
}

/// Each step with what it shows, and the sets that it puts together.
fn told(evidence: &Evidence) -> String {
    let step = |step: &Step| {
        let sets = step
            .frame
            .sets
            .iter()
            .map(|set| format!(" [{}{}: {}]", set.sign, set.title, set.names.join(" ")));
        let symbols = String::from_iter(step.relations.iter().map(|own| own.symbol()));
        format!("{symbols} {}\n  {}{}\n", step.instruction, step.frame.sentence, String::from_iter(sets))
    };
    evidence.steps.iter().map(step).collect()
}

#[test]
fn the_first_pair_has_a_step_for_each_relation() {
    let patterns = gallery::welcome().finished();
    assert_snapshot!(told(&evidence(&patterns[0], &patterns[1..]).unwrap()), @"
    λ Start from the cached Director and Film nodes that “directed” edges join.
      director1 is in the cache. director2 is not, and is not needed: λ proves that the cache holds every match of Ensembles.
    λ Keep the cached Film nodes with year ≥ 2000.
      film1 has year = 2000, and stays. film2 has year = 1999, and goes.
    R⁺ Count in the cache: each Film needs at least 2 “stars” edges to Actor nodes.
      film1 has 2, and stays. film3 has 1, and goes.
    E⁺ No need to look for an edge “won” to some Award: every Film that Winners keeps has one.
      film1 is among them, so it has one. film4 has none, and was never cached.
    ");
}

#[test]
fn several_views_are_joined_intersected_and_subtracted() {
    let [busy, idle] = ["exists", "not exists"].map(|sign| format!("(p:Pr) {sign} {{ (p)-[:s]->(:PhD) }}"));
    let three = |[q, v, w]: [&str; 3]| {
        told(&evidence_of(&format!("pattern Q {{ {q} }} pattern V {{ {v} }} pattern W {{ {w} }}")))
    };
    let both = three(["(p:Pr {x > 1, y > 1})", "(p:Pr {x > 1})", "(p:Pr {y > 1})"]);
    assert_snapshot!([three(["(p:Pr)", &busy, &idle]), both, three([&idle, "(p:Pr)", &busy]), three([&busy, "(p:Pr)", &idle])].join("\n"), @"
    λ Start from the cached Pr nodes.
      pr1 is in the cache. λ proves that every match of Q is there. [V: ] [W: pr1]
    λ Put together the Pr nodes that are in V or W.
      pr1 is in W, and stays. pr2 is in V, and stays. [V: pr2] [∪W: pr1] [=Result: pr1 pr2]

    λ Start from the cached Pr nodes.
      pr1 is in the cache. pr2 is not, and is not needed: λ proves that the cache holds every match of Q. [V: pr1] [W: pr1]
    λ Of the Pr nodes, take only those in both V and W.
      pr1 is in both V and W, and stays. pr3 is not in V, and goes. [V: pr1] [∩W: pr1 pr3] [=Result: pr1]

    λ Start from the Pr nodes that V keeps.
      pr1 is in the cache. λ proves that every match of Q is there. [V: pr1] [W: ]
    E⁻ Take away the Pr nodes that W keeps: each has an edge “s” to some PhD.
      pr1 has none, and stays. pr2 has one, and goes. [So far: pr1 pr2] [−W: pr2] [=Result: pr1]

    λ Start from the Pr nodes that V keeps.
      pr1 is in the cache. λ proves that every match of Q is there. [V: pr1] [W: ]
     In place of the “exists” at p (“s”), keep the Pr nodes that are not among the matches of W’s p.
      pr1 passes this test, and stays. pr2 fails this test, and goes. [So far: pr1 pr2] [−W: pr2] [=Result: pr1]
    ");
}

#[test]
fn a_negative_predicate_is_told_with_its_conditions() {
    let query = "pattern Q { (b:Band) not exists { (b)-[:made]->(a:Album {live = true}) } }";
    let views =
        ["pattern V { (b:Band) } pattern W { (b:Band)-[:made]->(a:Album) }", &query.replace('Q', "V")];
    assert_snapshot!(views.map(|views| told(&evidence_of(&format!("{query} {views}")))).join("\n"), @"
    λ Start from the Band nodes that V keeps.
      band1 is in the cache. λ proves that every match of Q is there. [V: band1] [W: ]
    R⁻ Look in the cache, and drop each Band that has an edge “made” to some Album with live = true.
      band1 has none, and stays. band2 has one, and goes.

    λ Start from the cached Band nodes.
      band1 is in the cache. λ proves that every match of Q is there.
    E⁻ No need to look for an edge “made” to some Album with live = true: no Band that V keeps has one.
      band1 has none, and stays. band2 has one, and was never cached.
    ");
}

#[test]
fn a_large_count_is_drawn_once_and_a_large_query_not_at_all() {
    let evidence = evidence_of(
        "pattern Q { (a:A) exists { (a)-[:r >= 1000000]->(b:B) } } pattern V { (a:A)-[:r]->(b:B) }",
    );
    assert_eq!(
        evidence.steps[1].frame.sentence,
        "a1 has 1,000,000, and stays. a3 has 999,999, and goes. “× n” means n such nodes, drawn once."
    );
    let chain = format!(
        "pattern Q {{ {} }}",
        String::from_iter((0..41).map(|n| format!("(n{n}:A{n})-[:r]->(n{0}:A{0})\n", n + 1)))
    );
    let query: Pattern = chain.parse().unwrap();
    assert_eq!(self::evidence(&query, std::slice::from_ref(&query)), Err(NoEvidence::LargeQuery));
    let counted = |count: u32| {
        smallest_match(&format!("pattern Q {{ (a:A)-[:r >= {count}]->(b:B) }}").parse().unwrap(), 60)
    };
    assert_eq!([50, 70].map(|count| counted(count).map(|graph| graph.node_count())), [Some(51), None]);
}

/// The box of a pane, if it has one.
fn cache_box(pane: &Pane) -> Option<Rect> {
    let Shape::Path { path, .. } = &pane.scene.items.iter().find(|item| item.layer == Layer::Hull)?.shapes[0]
    else {
        return None;
    };
    Some(Rect::around(
        path.0.iter().filter_map(|step| if let PathStep::Line(to) = step { Some(*to) } else { None }),
    ))
}

/// What keeps the pictures of some evidence from being read in a room. Whatever that is, the box is true.
fn flaws(evidence: &Evidence, room: Room) -> Vec<String> {
    let mut found = Vec::new();
    for (index, example) in evidence.examples.iter().enumerate() {
        let arrangement = evidence.arranged(if evidence.form == Form::Twins { 0 } else { index }, room);
        let example = evidence
            .part
            .as_ref()
            .filter(|_| arrangement.is_part)
            .map_or(example, |part| &part.examples[index]);
        let steps =
            (0..evidence.steps.len()).map(Moment::Step).filter(|&own| evidence.example_at(own) == index);
        let phases = [Moment::Data(index), Moment::Cache(index)]
            .into_iter()
            .filter(|_| evidence.form == Form::Answering);
        let stages = Vec::from_iter(
            phases.chain(steps).chain([Moment::Answer(index)]).map(|own| arrangement.stage(evidence, own)),
        );
        let places = |stage: &Stage| {
            Vec::from_iter(stage.panes[0].scene.nodes.iter().map(|&node| stage.panes[0].on_stage(node)))
        };
        for stage in &stages {
            assert!(!stage.fits || places(stage) == places(&stages[0]));
            found.extend(
                faults(stage, 12.0).into_iter().chain((!stage.fits).then(|| "it does not fit".into())),
            );
            for (node, frame) in stage.panes[0].scene.nodes.iter().enumerate() {
                let Some(cache) = cache_box(&stage.panes[0]) else { break };
                assert_eq!(
                    cache.holds(*frame),
                    example.cached.contains(&Element::Node(node)),
                    "{:?}",
                    example.graph
                );
            }
        }
    }
    found.sort();
    found.dedup();
    found
}

/// Many steps leave a picture no more than the height that it asks for.
fn beside_steps(evidence: &Evidence, room: Room) -> Room {
    let least = room
        .height
        .filter(|_| evidence.steps.len() > 1)
        .map(|own| own.min(evidence.height(400.0)).max(190.0));
    Room::new(room.width, least.or(room.height))
}

#[test]
fn the_evidence_for_everyday_pairs_and_the_papers_can_be_read_in_the_column() {
    let mut found = Vec::new();
    for document in everyday().chain(support::gallery().map(|own| own.1)) {
        let patterns = document.finished();
        let evidence = evidence(&patterns[0], &patterns[1..]).unwrap();
        for room in EVIDENCE_ROOMS.map(|room| beside_steps(&evidence, room)) {
            let flaws = flaws(&evidence, room);
            found.extend(
                (!flaws.is_empty())
                    .then(|| format!("{} at {}: {}", document.title(), room.width, flaws.join("; "))),
            );
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn the_evidence_for_classroom_pairs_can_be_read_in_the_column() {
    let all = (0..300).map(generate::classroom).filter_map(|(query, views)| evidence(&query, &views).ok());
    let found =
        Vec::from_iter(all.map(|evidence| flaws(&evidence, beside_steps(&evidence, EVIDENCE_ROOMS[0]))));
    let flawed = Vec::from_iter(found.iter().enumerate().filter(|own| !own.1.is_empty()));
    assert!(found.len() > 200 && flawed.is_empty(), "{flawed:?}");
}

#[test]
fn twins_lead_to_their_one_cache_wherever_there_is_room() {
    let evidence = evidence_of(
        "pattern Q { (d:Director)-[:directed]->(f:Film {year >= 2000}) exists { (f)-[:stars >= 2]->(a:Actor) } }
         pattern V { (d:Director)-[:directed]->(f:Film) exists { (f)-[:stars]->(a:Actor) } }",
    );
    let rooms = [423, 447, 480]
        .into_iter()
        .flat_map(|width| (480..640).step_by(9).map(move |height| (width, height)));
    let lacking = rooms.filter(|&(width, height)| {
        let room = Room::new(width.into(), Some(height.into()));
        evidence.arranged(0, room).stage(&evidence, Moment::Answer(0)).panes.len() < 3
    });
    assert_eq!(Vec::from_iter(lacking), []);
}

//! What the page shows of data: names, captions, the table, and generated graphs.

use std::collections::BTreeMap;

use subsume_drawing::{Completions, Document, Edit, Profile, gallery};
use subsume_engine::notation::parse;
use subsume_engine::{Graph, Pattern, Semantics, examples, match_pattern};
use subsume_jobs::data::{Captioning, Data, DataQuery, Order, Request, Response, Session, Task};

fn work(job: Request) -> Response {
    Session::new(|| 0.0).handle(job, &[], &mut |_| {})
}

fn graph(body: &str) -> Graph {
    parse(&format!("graph G {{ {body} }}")).unwrap().graphs.remove(0).graph
}

const TOWNS: &str = r#"(r:Region {name = "North"})-[:has]->(a:Town {name = "Ely", site = "fen, flat", people = 9})
    (r)-[:has]->(b:Town {name = "Hull", site = "coast"}), (r)-[:has]->(c:Town {name = "Looe", site = "coast"})
    (a)-[:road]->(b)"#;

#[test]
fn completions_suit_the_node_and_continue_what_is_typed() {
    let profile = Profile::of(&graph(TOWNS));
    let offers = Completions::new(profile.names.clone(), profile.into());
    assert_eq!(offers.labels(), ["Town", "Region"]);
    assert_eq!(offers.edge_labels("Town", ""), ["road", "has"]);
    assert_eq!(offers.edge_labels("Region", "Town"), ["has", "road"]);
    assert_eq!(offers.conditions("Region", ""), ["name "]);
    assert_eq!(offers.conditions("Town", "people > 1, s"), ["people > 1, site "]);
    assert_eq!(offers.conditions("Town", "site "), [r#"site = "coast""#, r#"site = "fen, flat""#]);
    assert_eq!(offers.conditions("Town", r#"site != "fen, "#), [r#"site != "fen, flat""#]);
    assert_eq!(offers.conditions("Town", "people>="), ["people>= 9"]);
}

#[test]
fn a_caption_is_guessed_for_each_label_and_a_choice_is_saved() {
    let captions = |graph: &Graph, chosen: &BTreeMap<String, String>| {
        Vec::from_iter(Captioning::of(graph, chosen).nodes.into_iter().map(|node| node.1))
    };
    assert!(captions(&gallery::university().compile_graph().unwrap(), &BTreeMap::new()).is_empty());
    let mut document = Document::default();
    assert_eq!(captions(&graph(TOWNS), &document.captions), ["North", "Ely", "Hull", "Looe"]);
    document.apply(Edit::SetCaption("Town".into(), "people".into()));
    document.apply(Edit::SetCaption("Region".into(), "gone".into()));
    assert_eq!(captions(&graph(TOWNS), &Document::open(&document.save()).unwrap().captions), ["North", "9"]);
}

#[test]
fn pages_follow_each_other_in_order_and_missing_values_come_last() {
    let nodes =
        (0..60).map(|n| format!("(v{n}:A {{x = {}}})", n * 37 % 60 * 5)).collect::<Vec<_>>().join(", ");
    let (graph, pattern) =
        (graph(&format!("(bare:A), {nodes}")), "pattern P { (a:A) }".parse::<Pattern>().unwrap());
    let table = |page, order| {
        let (subject, task) =
            (Data::Drawn(graph.clone().into()), Task::Match(pattern.clone(), Semantics::Conditional));
        let query = DataQuery {
            subject,
            task,
            questions: Vec::new(),
            column: 0,
            page,
            chosen: None,
            captions: BTreeMap::new(),
            order,
        };
        let Response::Answer(answer) = work(Request::Show(query)) else { panic!() };
        answer.table
    };
    let field = table(0, None).headings.remove(1).1;
    for is_descending in [false, true] {
        let rows =
            (0..3).flat_map(|page| table(page, Some(Order { field: field.clone(), is_descending })).rows);
        let expected = (0..60).map(|n| (5 * if is_descending { 59 - n } else { n }).to_string());
        assert!(rows.map(|mut row| row.1.remove(1)).eq(expected.chain([String::new()])));
    }
}

#[test]
fn a_small_generated_graph_has_its_size_and_a_match() {
    let all = parse(examples::FIGURE_1).unwrap().patterns;
    for query in &all {
        for nodes in [20, 21, 35, 60] {
            let patterns = [query].into_iter().chain(&all).cloned().collect();
            let Response::Drawing(drawing) = work(Request::Generate(patterns, nodes)) else { panic!() };
            assert_eq!(drawing.nodes.len(), nodes as usize);
            let matches = match_pattern(query, &drawing.compile_graph().unwrap());
            assert!(!matches.nodes[0].is_empty(), "{} on {nodes} nodes", query.name());
        }
    }
}

#[test]
fn a_name_that_is_a_second_label_is_no_kind_of_node() {
    let text = "Id,Label,type\n1,Ann,Person\n2,Bob,Person";
    let file = subsume_formats::File { name: "nodes.csv".into(), bytes: text.into() };
    let graph = subsume_formats::import(&[file], &Default::default(), &mut |_| {}).unwrap().graph;
    assert_eq!(Profile::of(&graph).names.labels, ["Person"]);
    let data = subsume_drawing::Drawing::from_graph("G", &graph).into();
    let document = Document { data, ..Document::default() };
    assert!(!subsume_drawing::Vocabulary::of(&document).labels.contains(&"Ann".into()));
}

#[test]
fn the_picture_of_the_cache_follows_the_choice_of_captions() {
    let pattern = "pattern P { (r:Region)-[:has]->(t:Town {people > 1}) }".parse::<Pattern>().unwrap();
    let mut session = Session::new(|| 0.0);
    let mut told = |caption: &str, column| {
        let query = DataQuery {
            subject: Data::Drawn(graph(TOWNS).into()),
            task: Task::Answer(pattern.clone(), vec![pattern.clone()]),
            questions: Vec::new(),
            column,
            page: 0,
            chosen: None,
            captions: [("Town".into(), caption.into())].into(),
            order: None,
        };
        let Response::Answer(answer) = session.handle(Request::Show(query), &[], &mut |_| {}) else {
            panic!()
        };
        let evidence = answer.evidence.unwrap();
        evidence.frame(*evidence.moments().last().unwrap()).sentence.clone()
    };
    let (by_name, in_other_column, by_site) = (told("name", 0), told("name", 1), told("site", 1));
    assert!(by_name.contains("Ely"), "{by_name}");
    assert_eq!(in_other_column, by_name);
    assert!(by_site.contains("fen, flat") && !by_site.contains("Ely"), "{by_site}");
}

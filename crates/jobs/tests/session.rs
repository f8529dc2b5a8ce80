//! The data worker's session.

use subsume_drawing::gallery;
use subsume_engine::{Semantics, examples, notation::parse};
use subsume_jobs::data::{
    Data, DataQuery, File, Opened, Origin, PAGE_ROWS, Request, Response, Session, Task,
};

fn handle(session: &mut Session, request: Request) -> Response {
    session.handle(request, &[], &mut |_| {})
}

fn open(text: &str) -> Response {
    let files = [File { name: "a file".into(), bytes: text.into() }];
    Session::new(|| 0.0).handle(
        Request::Open(Origin::Files { prefers_pattern: true, may_ask: true }, "key".into()),
        &files,
        &mut |_| {},
    )
}

#[test]
fn a_file_is_known_by_its_content() {
    let opened = |text| {
        if let Response::Opened(opened) = open(text) { *opened } else { panic!("{text} did not open") }
    };
    let saved = gallery::welcome().save();
    assert_eq!(opened(&saved), Opened::Document(saved.clone()));
    assert!(matches!(opened(examples::FIGURE_1), Opened::Patterns(patterns, None, _) if patterns.len() == 5));
    assert!(
        matches!(open("pattern P { (a:A {pay > 2k}) }"), Response::Refused(cause) if cause.contains("2k"))
    );
    assert!(matches!(opened(gallery::UNIVERSITY), Opened::Graph(loaded) if loaded.drawing.is_some()));
    assert!(matches!(opened("Source,Target\npattern,{"), Opened::Graph(loaded) if loaded.size == [2, 1]));
    assert!(
        matches!(open("pattern P {\n(a) }"), Response::Refused(cause) if cause.starts_with("a file, line 2, column 1"))
    );
    assert!(matches!(open(&saved[..90]), Response::Refused(cause) if cause.contains("damaged")));
}

#[test]
fn cypher_queries_open_as_patterns_with_their_questions() {
    let Response::Opened(opened) = open("MATCH (a:A)-[:r]->(a) RETURN a;\nMATCH (b:B) RETURN b LIMIT 1")
    else {
        panic!("the queries open")
    };
    let Opened::Patterns(patterns, None, _) = *opened else { panic!("they are patterns") };
    assert_eq!(Vec::from_iter(patterns.iter().map(|drawing| &drawing.name)), ["a file_1", "a file_2"]);
    assert!(patterns[0].stopping(false)[0].cause.starts_with("`(a)-[:r]->(a)` closes a cycle"));
    assert!(patterns[1].stopping(false)[0].cause.contains("`LIMIT 1`"));
    let refused = open("MATCH (a:A)\nWITH a RETURN a");
    assert!(
        matches!(refused, Response::Refused(cause) if cause.starts_with("a file, line 2, column 1: a pattern has no `WITH`"))
    );
}

#[test]
fn a_stored_graph_is_seen_one_page_and_one_neighbourhood_at_a_time() {
    let (patterns, session) = (parse(examples::FIGURE_1).unwrap().patterns, &mut Session::new(|| 0.0));
    let task = Task::Match(patterns[3].clone(), Semantics::Conditional);
    let query = DataQuery {
        subject: Data::Stored("key".into()),
        task,
        questions: Vec::new(),
        column: 3,
        page: usize::MAX,
        chosen: None,
        captions: Default::default(),
        order: None,
    };
    assert_eq!(handle(session, Request::Show(query.clone())), Response::NotOpen);
    handle(session, Request::Open(Origin::Sample(patterns, 4000), "key".into()));

    let Response::Answer(answer) = handle(session, Request::Show(query)) else { panic!("the graph is open") };
    assert_eq!(answer.listed[1] * PAGE_ROWS + answer.table.rows.len(), answer.counts[3]);
    let picture = answer.picture.unwrap();
    assert_eq!(picture.id(0), answer.table.rows[0].0[0]);
    assert!(answer.chosen.unwrap().reasons[0].holds && picture.node_count() < 20);
    assert_eq!(answer.overlay.0.edges.len(), 2);
    assert!(answer.overlay.0.edges.iter().all(|edges| !edges.is_empty()), "each core edge is in the picture");
}

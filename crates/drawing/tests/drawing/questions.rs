//! Open questions in a document: what keeps them, what answers them, and how they are saved.

use subsume_drawing::{Change, Document, Drawing, Edit, Position, Sheet, link, text};
use subsume_engine::asking::{Column, OpenQuestion, Stake, Test};

fn sample() -> Document {
    Document::open(include_str!("../samples/v2.subsume.json")).unwrap()
}

fn answer(document: &mut Document, question: &OpenQuestion, reading: usize) {
    document.apply(Edit::Answer(question.clone().into(), question.readings[reading].clone()));
}

#[test]
fn version_2_keeps_questions_and_mistakes() {
    let document = sample();
    assert!(document.patterns[1].stopping(true)[0].cause.contains("LIMIT 5"));
    assert!(document.patterns[0].compile().unwrap_err()[0].message.contains("`2k` is not a number"));
    let fragment = link::encode(&document).unwrap();
    assert!(fragment.starts_with("v2."));
    assert_eq!(link::decode(&fragment), Ok(document));
}

#[test]
fn a_word_that_version_1_read_as_a_text_gets_quotes() {
    let saved = r#"{"subsume":1,"patterns":[{"name":"Q","nodes":[[0,0,"a","A","pay > 2k, boss = null, t < b, u = b",0]]},{"name":"V"}],"query":0,"views":[1]}"#;
    let document = Document::open(saved).unwrap();
    assert_eq!(document.patterns[0].nodes[0].conditions, r#"pay > "2k", boss = "null", t < "b", u = b"#);
    assert!(document.patterns[0].compile().is_ok() && document.save().starts_with(r#"{"subsume":1,"#));
}

#[test]
fn a_query_stays_cypher_until_it_is_taken_or_edited() {
    let is_open = |edit| {
        let mut document = sample();
        document.apply(edit);
        document.patterns.iter().any(|drawing| !drawing.stopping(false).is_empty())
    };
    let on_view = |change| Edit::On(Sheet::Pattern(1), change);
    assert!(is_open(Edit::Swap) && is_open(on_view(Change::Move(vec![(0, Position(5, 5))]))));
    assert!(is_open(on_view(Change::Rename("W".into()))) && is_open(Edit::CopyOver(1, 0)));
    assert!(!is_open(on_view(Change::SetConditions(0, "x > 1".into()))));
    let question = sample().patterns[1].questions[0].clone();
    assert!(!is_open(Edit::Answer(question.clone().into(), question.readings[0].clone())));
}

#[test]
fn an_answer_is_written_into_the_conditions() {
    let mut document = Document::of(text::read("pattern Q { (a:A {at > '01/04/2020'}) }").unwrap().patterns);
    let date = document.patterns[0].stopping(false).remove(0);
    answer(&mut document, &date, 1);
    assert_eq!(document.patterns[0].nodes[0].conditions, r#"at > "2020-01-04""#);

    document.apply(Edit::On(Sheet::Pattern(0), Change::SetConditions(0, "pay = bonus".into())));
    let word = document.patterns[0].open_questions().remove(0);
    answer(&mut document, &word, 0);
    assert_eq!(document.patterns[0].nodes[0].conditions, r#"pay = "bonus""#);
    assert_eq!(document.patterns[0].open_questions(), []);
}

#[test]
fn a_drawn_graph_remembers_nothing_of_its_files_that_is_not_drawn() {
    let mut graph: Drawing = text::read("graph G { (a:P {age = 1}) }").unwrap().graphs.remove(0);
    let column = Column { labels: vec!["P".into()], attribute: "age".into() };
    let stakes = [
        Stake::Labels(vec!["P".into(), "secret".into()], Vec::new()),
        Stake::Tested(column, Test::Between(vec![(1.into(), Some("secret".into()))])),
    ];
    graph.remember(&stakes.map(|stake| OpenQuestion::new("secret.csv".into(), stake, Vec::new())));
    assert_eq!(graph.questions.len(), 2);
    assert!(!Document { data: graph.into(), ..Document::default() }.save().contains("secret"));
}

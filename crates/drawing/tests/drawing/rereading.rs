//! Reading a data graph's files again, after it was edited by hand.

use subsume_drawing::{Change, Document, Drawing, Edit, Sheet, Subject, text};

fn graph(body: &str) -> Drawing {
    text::read(&format!("graph G {{ {body} }}")).unwrap().graphs.remove(0)
}

#[test]
fn edits_by_hand_outlive_another_reading() {
    let mut document = Document::default();
    document.apply(Edit::Load(
        "first".into(),
        graph("(a:A {x = 1, y = 1, z = 1})-[:r]->(b:A), (b)-[:r]->(c:A), (d:A)"),
    ));
    assert!(!document.has_own_data());
    let edited = graph("(a:A {x = 2, y = 1}), (b:Mine)-[:r]->(c:A), (c)-[:s]->(e:E)");
    document.apply(Edit::On(Sheet::Data, Change::Replace(edited)));
    assert!(document.has_own_data());

    let read = graph(r#"(a:P {x = "1", y = "1", z = "1"})-[:r]->(b:P), (b)-[:r]->(c:P), (d:P)"#);
    document.apply(Edit::Reread("second".into(), read));
    let expected = graph(r#"(a:P {y = "1", x = 2}), (b:Mine)-[:r]->(c:P), (c)-[:s]->(e:E)"#);
    assert_eq!(document.data.to_text(Subject::Data), expected.to_text(Subject::Data));
    assert_eq!((document.import(), document.has_own_data()), (Some("second"), true));
}

//! Drawings as text, and text as drawings.

use subsume_drawing::{
    Change, Document, Edit, Element, Position,
    scene::Subject,
    text::{read, read_pasted},
    wording::read_out,
};

use crate::support::{QUERY, drawing};

const COMMENTED: &str = "\
// Who is busy?
pattern Busy {
  (a:Pr {age >= 45})-[:supervised >= 2]->(b:PhD) // the core
  not exists {
    /* no projects */
    (b)-[:member]->(c:Project)
  }
  // the end
}
";

#[test]
fn drawing_keeps_the_comments() {
    let mut document = Document::of(read(COMMENTED).unwrap().patterns);
    assert_eq!(document.patterns[0].to_text(Subject::Pattern), COMMENTED);
    document.apply(Edit::On(QUERY, Change::SetVariable(2, "z".into())));
    assert_eq!(document.patterns[0].to_text(Subject::Pattern), COMMENTED.replace("(c:", "(z:"));
    document.apply(Edit::On(QUERY, Change::Delete(vec![Element::Node(2)])));
    assert!(
        document.patterns[0]
            .to_text(Subject::Pattern)
            .ends_with("// the core\n  /* no projects */\n  // the end\n}\n")
    );
}

#[test]
fn typing_keeps_the_places_of_the_nodes_that_remain() {
    let mut old = drawing("(a:A)-[:r]->(b:B)-[:r]->(c:C)");
    let places = [Position(7, 9), Position(400, -30), Position(-200, 500)];
    old.nodes.iter_mut().zip(places).for_each(|(node, at)| node.at = at);
    old.is_tidy = false;
    let mut new = drawing("(a:Relabelled)-[:r]->(renamed:B)-[:r]->(c:C)-[:s]->(d:D)");
    new.keep_positions(&old);
    assert_eq!(
        new.nodes.iter().map(|node| node.at).collect::<Vec<_>>(),
        [&places[..], &[Position(-200, 598)]].concat()
    );
}

#[test]
fn bare_paths_can_be_pasted_and_their_mistakes_keep_their_lines() {
    assert_eq!(read_pasted("// two\n(a:A)-[:r]->(b:B)", false).unwrap().patterns[0].edges.len(), 1);
    assert_eq!(read_pasted("(a:A {x = 1}), (b:B)", true).unwrap().graphs[0].nodes.len(), 2);
    let error = read_pasted("(a:A)\n(a)-[:r]->(b)", false).unwrap_err();
    assert_eq!((error.line, error.column), (2, 11));
}

#[test]
fn a_pattern_reads_as_a_sentence() {
    let sentence = read_out(&read(COMMENTED).unwrap().patterns[0].compile().unwrap().pattern);
    assert_eq!(
        sentence,
        "Find every Pr a (with age ≥ 45) and every PhD b such that a has “supervised” edges to at least 2 such b; \
         and it is not the case that b has an edge “member” to some Project c."
    );
}

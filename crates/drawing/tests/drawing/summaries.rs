//! The sentence that says what a pattern asks.

use subsume_drawing::wording::summary;

#[test]
fn a_summary_says_all_that_its_pattern_asks() {
    for (body, expected) in [
        ("(a:Pr {age >= 45})", "Each Pr (age ≥ 45)."),
        ("(a:Pr)-[:supervised]->(b:PhD)", "Each Pr and PhD where the Pr supervised the PhD."),
        (
            "(a:Pr) exists { (a)-[:supervised >= 2]->(b:PhD) }",
            "Each Pr that supervised at least 2 PhD nodes.",
        ),
        ("(a:Pr) not exists { (a)-[:wrote]->(b:Book) }", "Each Pr that wrote no Book."),
        ("(a:Pr) not exists { (b:Pr)-[:cites]->(a) }", "Each Pr “a” where no Pr cites Pr “a”."),
        (
            "(b:PhD) exists { (b)-[:member]->(c:Project) }",
            "Each PhD that has an edge “member” to some Project.",
        ),
        ("(d:Dog) not exists { (d)-[:bit]->(p:Postman) }", "Each Dog that has no edge “bit” to any Postman."),
        ("(b:PhD) exists { (b)-[:memberOf]->(c:Lab) }", "Each PhD that is memberOf some Lab."),
        ("(c:Course) exists { (c)-[:taught_by]->(p:Pr) }", "Each Course that is taught_by some Pr."),
        ("(f:Film) not exists { (f)-[:ratedBy]->(u:User) }", "Each Film that is ratedBy no User."),
        ("(f:Film) exists { (f)-[:WAS_MADE_BY]->(s:Studio) }", "Each Film that WAS_MADE_BY some Studio."),
        ("(b:PhD) exists { (b)-[:WORKS_AT]->(c:Lab) }", "Each PhD that WORKS_AT some Lab."),
        (
            "(x:Pr)-[:likes]->(x)",
            "Each Pr that likes some matching Pr. In a cycle, an edge may end at any matching node, not only the same one.",
        ),
        // Only both edges together are denied.
        (
            "(a:Pr) not exists { (a)-[:wrote]->(b:Book), (a)-[:won]->(c:Prize) }",
            "Each Pr, unless the Pr wrote some Book and won some Prize.",
        ),
        (
            "(a:Pr) not exists { (a)-[:wrote >= 3]->(b:Book) }",
            "Each Pr, unless the Pr wrote at least 3 Book nodes.",
        ),
    ] {
        let pattern = format!("pattern Q {{ {body} }}").parse().unwrap();
        assert_eq!(summary(&pattern).replace('`', "").replace('\u{a0}', " "), expected);
    }
}

//! The inputs that are measured. Each is chosen to be hard: most pairs take far fewer steps.

use subsume_engine::attributes::Value;
use subsume_engine::{Graph, GraphBuilder, Pattern};

fn pair(query: &str, view: &str) -> [Pattern; 2] {
    [("Q", query), ("V", view)]
        .map(|(name, body)| format!("pattern {name} {{ {body} }}").parse().expect("a family is well written"))
}

/// `template` for each number from `first` to `last`, which stands in for `#`.
fn repeated(template: &str, first: usize, last: usize) -> String {
    (first..=last).map(|index| template.replace('#', &index.to_string())).collect()
}

/// Two chains of `n` articles. All pairs start in S, and each round of Figure 5 settles only one more node.
pub(super) fn chains(n: usize) -> [Pattern; 2] {
    let chain = format!("(a1:Article){}", repeated("-[:cites]->(a#:Article)", 2, n));
    pair(&chain, &chain.replace("(a", "(b"))
}

/// In both, `n` students wrote one article. The search for E⁺ starts from each student of the query, and
/// each time meets every pair of students.
pub(super) fn coauthors(n: usize) -> [Pattern; 2] {
    let students = repeated(", (p)-[:supervised]->(s#:PhD)-[:published]->(a)", 2, n);
    let others = repeated(", (t#:PhD)-[:published]->(b)", 2, n);
    pair(
        &format!("(p:Pr) exists {{ (p)-[:supervised]->(s1:PhD)-[:published]->(a:Article){students} }}"),
        &format!("(x:Pr)-[:supervised]->(t1:PhD) exists {{ (t1)-[:published]->(b:Article){others} }}"),
    )
}

/// A view that holds only the senior professors, however many others there are.
pub(super) fn seniors() -> [Pattern; 2] {
    pair(
        "(p:Pr {age >= 60}) exists { (p)-[:supervised >= 2]->(s:PhD) }",
        "(x:Pr {age >= 60})-[:supervised]->(y:PhD)",
    )
}

/// A query with `n` predicates, each of which is refined over the view's one edge.
pub(super) fn years(n: usize) -> [Pattern; 2] {
    let predicates = repeated(" exists { (p)-[:supervised]->(s#:PhD {year != #}) }", 1, n);
    pair(&format!("(p:Pr){predicates}"), "(x:Pr)-[:supervised]->(y:PhD)")
}

/// Professors with two students each, of whom the first `seniors` are over 60.
pub(super) fn faculty(professors: usize, seniors: usize) -> Graph {
    let number = |value: i64| Value::Number(value.into());
    let mut graph = GraphBuilder::default();
    for index in 0..professors {
        let age = if index < seniors { 65 } else { 40 };
        let professor = graph.add_node(&format!("p{index}"), ["Pr"], [("age", number(age))]);
        for year in [1, 2] {
            let student = graph.add_node(&format!("s{index}-{year}"), ["PhD"], [("year", number(year))]);
            graph.add_edge(professor, "supervised", student);
        }
    }
    graph.build()
}

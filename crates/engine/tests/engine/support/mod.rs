pub mod generate;
pub mod reference;

use subsume_engine::{Pattern, Report, notation};

pub fn pattern(body: &str) -> Pattern {
    notation::parse(&format!("pattern P {{ {body} }}")).unwrap().patterns.remove(0)
}

pub fn shown(query: &Pattern, views: &[Pattern]) -> String {
    std::iter::once(query).chain(views).map(Pattern::to_string).collect()
}

/// Holds a report's counterexamples against the reference matcher.
pub fn confirm(query: &Pattern, views: &[Pattern], report: &Report) {
    if let Some(example) = &report.counterexample {
        assert!(reference::refutes_traditional(query, views, &example.graph), "{}", shown(query, views));
    }
    if let Some([first, second]) = &report.twins {
        assert!(
            reference::refutes_strong(query, views, [&first.graph, &second.graph]),
            "{}",
            shown(query, views)
        );
    }
}

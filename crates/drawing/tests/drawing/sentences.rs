//! The numbers and the causes in the sentences of generated pairs, against their graphs.

use subsume_drawing::lacking_edge;
use subsume_drawing::wording::{MOST_WORDS, Wording};
use subsume_engine::notation::parse_conditions;
use subsume_engine::{Direction, Graph, NodeIndex, Pattern, Report, Verdict, check};

use crate::{generate, reference};

fn pairs() -> impl Iterator<Item = (Pattern, Vec<Pattern>, Report)> {
    let pairs = (0..1_000).map(generate::classroom).chain((0..1_000).map(generate::pair));
    pairs.map(|(query, views)| {
        let report = check(&query, &views);
        (query, views, report)
    })
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split(end).next().unwrap())
}

fn number(word: &str) -> usize {
    if word == "none" { 0 } else { word.replace(',', "").parse().unwrap_or_else(|_| panic!("{word}")) }
}

/// What a sentence says a node needs or must not have.
struct Need<'a> {
    count: usize,
    label: &'a str,
    direction: Direction,
    far: &'a str,
    conditions: String,
}

impl<'a> Need<'a> {
    fn of(words: &'a str) -> Option<Self> {
        let (amount, label, rest) =
            (words.split(' ').next()?, between(words, "“", "”")?, words.split_once('”')?.1);
        let far =
            [" to some ", " from some ", " edges to "].iter().find_map(|lead| rest.strip_prefix(lead))?;
        let conditions = between(rest, " with ", ", but").unwrap_or_default().replace(" and ", ", ");
        Some(Self {
            count: if amount == "an" { 1 } else { number(amount) },
            direction: if rest.starts_with(" from") { Direction::In } else { Direction::Out },
            far: far.split([' ', ',', ':']).next()?,
            label,
            conditions,
        })
    }

    /// How many such neighbours a node has, of those that pass `test`.
    fn had(&self, graph: &Graph, node: NodeIndex, test: &dyn Fn(NodeIndex) -> bool) -> usize {
        let conditions = parse_conditions(&self.conditions).unwrap();
        let fits =
            |far| conditions.iter().all(|own| own.holds(graph.attribute(far, &own.attribute))) && test(far);
        let edges = graph
            .edges_at(node, self.direction)
            .filter(|&(label, far)| label == self.label && graph.has_label(far, self.far) && fits(far));
        edges
            .map(
                |(label, far)| {
                    if self.direction == Direction::Out { graph.times(node, label, far) as usize } else { 1 }
                },
            )
            .sum()
    }
}

/// Checks one sentence of a reason, and says whether it had a number or a value. `graphs` are the one on which the
/// node is returned and the one on which it fails.
fn check_sentence(sentence: &str, graphs: [&Graph; 2], first: &Graph, patterns: &[Pattern]) -> Option<()> {
    let claim = sentence
        .strip_prefix("To match ")
        .or(sentence.strip_prefix("Further on, to match "))?
        .split_once(", ")?
        .1;
    let (id, claim) = claim.split_once(' ')?;
    let node = |graph: &Graph| graph.nodes().find(|&node| graph.id(node) == id).unwrap();
    let (there, is_forbidden) = (graphs[1], claim.starts_with("must not"));
    let words = claim.strip_prefix("needs ").or(claim.strip_prefix("must not have "))?;
    if words.starts_with("all that") || words.contains("such edges") {
        return None;
    }
    let Some(need) = Need::of(words) else {
        let condition = &parse_conditions(words.split(", but").next()?).unwrap()[0];
        let value = there.attribute(node(there), &condition.attribute);
        assert!(!condition.holds(value), "{sentence}");
        assert!(
            sentence.ends_with(
                &value.map_or(format!("no {}", condition.attribute), |value| format!("is {value}"))
            ),
            "{sentence}"
        );
        return Some(());
    };
    let had = |graph: &Graph| need.had(graph, node(graph), &|_| true);
    // The far node of the sentence, if it is one core node of one pattern.
    let variable = between(words, "(", ")").unwrap_or_default();
    let owners =
        Vec::from_iter(patterns.iter().filter(|own| own.nodes().any(|node| node.variable == variable)));
    let counting = if let [owner] = owners[..] {
        owner.core().find(variable).map(|role| reference::matches(owner, there).nodes.swap_remove(role.0))
    } else {
        None
    };
    let counted = counting.map(|set| need.had(there, node(there), &|far| set.contains(&far)));
    if let Some(numbers) = words.split_once(": it has ") {
        let numbers = Vec::from_iter(numbers.1.split(" and ").map(|own| own.split_once(" on the ").unwrap()));
        for (count, ordinal) in numbers {
            let graph =
                graphs.into_iter().find(|&graph| std::ptr::eq(graph, first) == (ordinal == "first")).unwrap();
            assert_eq!(had(graph), number(count), "{sentence}");
        }
    } else if let Some(most) = between(words, "at most ", " ") {
        assert_eq!(had(there), number(between(words, " of its ", " ")?), "{sentence}");
        assert!(number(most) < need.count && counted.is_none_or(|own| own <= number(most)), "{sentence}");
        return Some(());
    } else if words.contains("its only one") || words.contains("none of its") {
        assert_eq!(had(there), between(words, "none of its ", " ").map_or(1, number), "{sentence}");
        assert!(counted.is_none_or(|own| own == 0), "{sentence}");
        return Some(());
    } else {
        let count = between(&words.replace("has only", "has"), " has ", " ").map(number).unwrap();
        assert_eq!(had(there), count, "{sentence}");
    }
    assert_eq!(had(there) >= need.count, is_forbidden, "{sentence}");
    Some(())
}

#[test]
fn each_number_and_value_in_a_reason_is_that_of_the_graph() {
    let mut checked = 0;
    for (query, views, report) in pairs() {
        let wording = Wording { query: &query, views: &views, report: &report };
        let (reason, graphs, first, patterns) = match (&report.counterexample, &report.twins) {
            (Some(example), _) => (wording.traditional(), [&example.graph; 2], &example.graph, views.clone()),
            (_, Some([first, second])) if wording.strong().contains("only on the first") => {
                (wording.strong(), [&first.graph, &second.graph], &first.graph, vec![query.clone()])
            }
            (_, Some([first, second])) => {
                (wording.strong(), [&second.graph, &first.graph], &first.graph, vec![query.clone()])
            }
            _ => continue,
        };
        let sentences = reason.trim_end_matches('.').split(". ");
        checked +=
            sentences.filter_map(|sentence| check_sentence(sentence, graphs, first, &patterns)).count();
    }
    assert!(checked > 800, "{checked}");
}

#[test]
fn a_headline_is_short_and_the_edge_that_it_blames_is_not_cached() {
    let (mut blamed, mut twins) = (0, 0);
    for (query, views, report) in pairs() {
        let wording = Wording { query: &query, views: &views, report: &report };
        for headline in [false, true].map(|is_strong| wording.headline(is_strong)) {
            assert!(
                headline.split_whitespace().count() <= MOST_WORDS && headline.ends_with('.'),
                "{headline}"
            );
        }
        assert!(
            report.traditional() != Verdict::Yes || !wording.traditional().contains("among the matches of"),
            "{}",
            wording.traditional()
        );
        twins += usize::from(report.twins.is_some());
        let Some(edge) = lacking_edge(&query, &views, &report) else { continue };
        let (label, [source, target]) = (&query.edge(edge).label, query.ends(edge));
        let is_lacking = |graph: &Graph| {
            let is_cached = |edge| {
                views
                    .iter()
                    .any(|view| reference::matches(view, graph).labelled_edges(view).any(|own| own == edge))
            };
            graph.edges().any(|own @ (from, _, to)| {
                own.1 == label
                    && graph.has_label(from, &source.label)
                    && graph.has_label(to, &target.label)
                    && !is_cached(own)
            })
        };
        assert!(report.twins.iter().flatten().any(|twin| is_lacking(&twin.graph)), "{query}");
        assert!(
            wording
                .headline(true)
                .contains(&format!("“{label}” edges from {} to {}", source.label, target.label))
        );
        blamed += 1;
    }
    assert!(twins > 200 && blamed == twins, "{blamed} of {twins}");
}

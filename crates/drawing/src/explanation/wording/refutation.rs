//! The reason for a no, in words.

use subsume_engine::{Check, Direction, EdgeRef, Pattern};

use super::why::{actual_value, data_name};
use super::{counted, grouped, listed, neighbours, no_view_does, node_name, owned_node, predicate, wanted};
use crate::explanation::refutation::{Failure, Lack, Refutation, Returned, Step, labelled_neighbours};

const ORDINALS: [&str; 2] = ["first", "second"];

impl Refutation<'_> {
    /// What the query returns: `pr1`, or `the “supervised” edge pr1 → phd1`.
    pub fn element(&self, query: &Pattern) -> String {
        match self.returned {
            Returned::Node(_, node) => data_name(self.here, node),
            Returned::Edge(role, (from, to)) => {
                let label = &query.core()[role].label;
                format!("the “{label}” edge {} → {}", self.here.id(from), self.here.id(to))
            }
        }
    }

    /// The name and the label of the node that is returned, or of the edge's source.
    fn subject<'q>(&self, query: &'q Pattern) -> (String, &'q str) {
        let (role, node) = match self.returned {
            Returned::Node(role, node) => (role, node),
            Returned::Edge(role, (from, _)) => (query.core()[role].from, from),
        };
        (data_name(self.here, node), &query.core()[role].label)
    }

    /// Who returns it and who does not, without a full stop.
    pub fn claim(&self, query: &Pattern, views: &[Pattern]) -> String {
        let returns = format!("{} returns {}", query.name(), self.element(query));
        match self.twin {
            None => format!("{returns}, but {}", no_view_does(views)),
            Some(twin) => format!("{returns} only on the {}", ORDINALS[twin]),
        }
    }

    /// Why it fails, in whole sentences.
    pub fn cause(&self, query: &Pattern, views: &[Pattern]) -> String {
        let pattern = |side: usize| side.checked_sub(1).map_or(query, |view| &views[view]);
        let mut sentences: Vec<String> =
            self.failures.iter().flat_map(|failure| self.failure(pattern(failure.side), failure)).collect();
        let names = listed(views.iter().map(Pattern::name), "or");
        if self.untold > 0 || sentences.is_empty() {
            sentences.push(match (self.returned, self.twin) {
                _ if self.untold > 0 && sentences.is_empty() => {
                    "The graph is too large to trace the cause.".into()
                }
                _ if self.untold > 0 => {
                    let (name, label) = self.subject(query);
                    let more = counted(self.untold, "more core node");
                    let owner = if let [view] = views {
                        format!("{} has", view.name())
                    } else {
                        "The views have".into()
                    };
                    format!("{owner} {more} labelled {label}, which {name} does not match either.")
                }
                (Returned::Node(role, _), None) => {
                    format!("No core node of {names} is labelled {}.", query.core()[role].label)
                }
                (Returned::Edge(role, _), None) => {
                    let label = &query.core()[role].label;
                    if views.iter().flat_map(|view| view.core().edges()).any(|edge| edge.label == *label) {
                        format!(
                            "No “{label}” edge in the core of {names} has ends that these two nodes match."
                        )
                    } else {
                        format!("No core edge of {names} is labelled “{label}”.")
                    }
                }
                (Returned::Node(role, _), Some(twin)) => {
                    format!("The {} has no {} of that name.", ORDINALS[1 - twin], query.core()[role].label)
                }
                (Returned::Edge(..), Some(twin)) => format!("The {} lacks that edge.", ORDINALS[1 - twin]),
            });
        }
        sentences.join(" ")
    }

    fn failure(&self, pattern: &Pattern, failure: &Failure) -> Vec<String> {
        let sentence = |(index, step): (usize, &Step)| {
            let node = pattern.node(step.node);
            let opening = match (index, self.twin) {
                (0, None) => format!("To match {}", owned_node(pattern, node)),
                (1.., _) if failure.is_shortened => format!("Further on, to match {}", node_name(node)),
                _ => format!("To match {}", node_name(node)),
            };
            format!("{opening}, {} {}.", data_name(self.there, step.data), self.lack(pattern, step))
        };
        failure.steps.iter().enumerate().map(sentence).collect()
    }

    fn lack(&self, pattern: &Pattern, step: &Step) -> String {
        let there = self.twin.map_or(String::new(), |twin| format!(" on the {}", ORDINALS[1 - twin]));
        let count = |along| labelled_neighbours(pattern, along, self.there, step.data);
        let contrast = |along| self.contrast(pattern, step, along);
        match step.lack {
            Lack::Condition(index) => {
                let condition = &pattern.node(step.node).conditions[index];
                format!("needs {condition:#}, but{there} {}", actual_value(self.there, step.data, condition))
            }
            Lack::Neighbours(edge, direction) => {
                let needs = neighbours(pattern, edge, direction);
                match (contrast((edge, direction)), count((edge, direction))) {
                    (Some(has), _) => format!("needs {needs}: it {has}"),
                    (None, 0) => format!("needs {needs}, but has none{there}"),
                    (None, count) => format!("needs {needs}, but has only {}{there}", grouped(count)),
                }
            }
            Lack::Matches(edge, direction, found @ 1.., miss) => {
                let (needs, all) = (neighbours(pattern, edge, direction), grouped(count((edge, direction))));
                let miss = miss
                    .map(|miss| format!(", and {} does not", data_name(self.there, miss)))
                    .unwrap_or_default();
                format!("needs {needs}, but{there} at most {} of its {all} can count{miss}", grouped(found))
            }
            Lack::Matches(edge, direction, _, miss) => {
                let needs = neighbours(pattern, edge, direction);
                match (count((edge, direction)), miss.map(|miss| data_name(self.there, miss))) {
                    (1, Some(only)) => {
                        format!("needs {needs}, but{there} its only one, {only}, does not count")
                    }
                    (1, None) => format!("needs {needs}, but{there} its only one does not count"),
                    (all, Some(miss)) => format!(
                        "needs {needs}, but{there} none of its {} counts; {miss} is one of them",
                        grouped(all)
                    ),
                    (all, None) => format!("needs {needs}, but{there} none of its {} counts", grouped(all)),
                }
            }
            Lack::Forbidden(index, ref inner) => {
                let mut met = inner.checks.iter().filter_map(|check| match *check {
                    Check::Neighbours { edge, direction, found, .. } => Some(((edge, direction), found)),
                    _ => None,
                });
                let body = pattern.part(inner.node.0);
                if (body.nodes().len(), body.edges().len()) == (2, 1)
                    && let Some(((edge, direction), found)) = met.next()
                {
                    // The numbers of the twins are by labels alone, so they are told only where those decide.
                    let is_plain = body.nodes()[1].conditions.is_empty()
                        && (direction == Direction::Out || pattern.edge(edge).count == 1);
                    let has = contrast((edge, direction)).filter(|_| is_plain);
                    let has = has.map_or(format!(", but it has {}{there}", grouped(found)), |has| {
                        format!(": it {has}")
                    });
                    return format!("must not have {}{has}", wanted(pattern, edge, direction));
                }
                let numbers = met.find_map(|(along, _)| {
                    let needs = neighbours(pattern, along.0, along.1);
                    Some(format!(". That takes {needs}, and it {}", contrast(along)?))
                });
                let forbidden = predicate(pattern, index);
                format!(
                    "must not have all that is in {forbidden}, but it does{there}{}",
                    numbers.unwrap_or_default()
                )
            }
        }
    }

    /// How many such neighbours the node has on each twin, in words, if the numbers differ.
    fn contrast(&self, pattern: &Pattern, step: &Step, along: (EdgeRef, Direction)) -> Option<String> {
        let (twin, same) = (self.twin?, self.here.find(self.there.id(step.data))?);
        let nodes = [(self.here, same), (self.there, step.data)];
        let counts = nodes.map(|(graph, node)| labelled_neighbours(pattern, along, graph, node));
        let [here, there] = counts.map(|count| if count == 0 { "none".into() } else { grouped(count) });
        (here != there).then(|| {
            format!("has {here} on the {} and {there} on the {}", ORDINALS[twin], ORDINALS[1 - twin])
        })
    }
}

//! What a drawing leaves open, and what an answer changes in it.

use std::collections::BTreeSet;

use subsume_engine::asking::{Against, Flag, OpenQuestion, Reading, Stake, Test, date_questions};
use subsume_engine::notation::{condition_questions, parse_conditions, print_conditions};

use super::Drawing;

impl Drawing {
    /// The questions that it came with, and those on the words without quotes in its conditions.
    pub fn open_questions(&self) -> Vec<OpenQuestion> {
        let mut all = self.questions.clone();
        for question in self.nodes.iter().flat_map(|node| condition_questions(&node.conditions)) {
            all.extend(Some(question).filter(|question| !all.contains(question)));
        }
        all
    }

    /// The questions that keep it from a verdict, as the query or as a view.
    pub fn stopping(&self, is_view: bool) -> Vec<OpenQuestion> {
        let own = self.questions.iter().filter(|question| question.stops(is_view)).cloned();
        own.chain(
            self.may_have_dates()
                .then(|| self.pattern())
                .flatten()
                .into_iter()
                .flat_map(|own| date_questions(&own, Against::Patterns)),
        )
        .collect()
    }

    /// Takes a reading of a question, if that is about this drawing. One answer takes a Cypher query's pattern for good.
    pub(crate) fn answer(&mut self, question: &OpenQuestion, reading: &Reading) {
        let is_taken = question.is_of_cypher() && self.questions.contains(question);
        self.questions.retain(|own| own != question && !(is_taken && own.is_of_cypher()));
        for Flag { subject, value, .. } in reading.flags.iter().filter(|flag| flag.name == "choose") {
            for node in &mut self.nodes {
                let mut conditions = parse_conditions(&node.conditions).unwrap_or_default();
                let mut is_here = false;
                for condition in conditions.iter_mut().filter(|own| own.value.text() == Some(subject)) {
                    is_here = true;
                    if question.stake == Stake::Everything {
                        condition.value = value.as_str().into();
                    }
                }
                if is_here {
                    node.conditions = print_conditions(&conditions);
                }
            }
        }
    }

    /// Keeps the questions that this data graph's files left open, for where those files are not at hand. A link
    /// holds them, so they name nothing that is not drawn.
    pub fn remember(&mut self, questions: &[OpenQuestion]) {
        let is_drawn = |label: &String| {
            self.edges.iter().any(|edge| edge.label == *label)
                || self.nodes.iter().flat_map(|node| node.labels()).any(|own| own == label)
        };
        let values = Vec::from_iter(
            self.nodes.iter().flat_map(|node| parse_conditions(&node.conditions).unwrap_or_default()),
        );
        let names = BTreeSet::from_iter(
            values.iter().map(|own| own.attribute.to_lowercase()).chain(["id".into(), "label".into()]),
        );
        let mut kept = Vec::new();
        for question in questions {
            let (about, stake) = match question.stake.clone() {
                Stake::Merged(..) => {
                    kept.push(question.clone());
                    continue;
                }
                Stake::Tested(column, test) if names.contains(&column.attribute.to_lowercase()) => {
                    let test = match test {
                        Test::Between(_) => Test::Any,
                        Test::Zoneless(_) => Test::Zoneless(Vec::new()),
                        test => test,
                    };
                    (format!("the values of `{}`", column.attribute), Stake::Tested(column, test))
                }
                Stake::MissingEdge(label)
                    if names.contains(&label.to_lowercase()) || is_drawn(&label.to_lowercase()) =>
                {
                    (format!("`{label}` edges"), Stake::MissingEdge(label))
                }
                Stake::Tested(..) | Stake::MissingEdge(_) => continue,
                Stake::Labels(nodes, edges) => {
                    let [nodes, edges] =
                        [nodes, edges].map(|labels| labels.into_iter().filter(is_drawn).collect::<Vec<_>>());
                    if !question.is_listed {
                        continue;
                    }
                    (
                        if nodes.is_empty() { "which edges it has" } else { "which nodes and edges it has" }
                            .into(),
                        Stake::Labels(nodes, edges),
                    )
                }
                stake => ("all of it".into(), stake),
            };
            let cause = format!(
                "This graph came from files that left a question open about {about}. To answer it, open those files again."
            );
            let reading =
                Reading::new("Use the graph as it is drawn", Flag::new("choose", "", "drawn-graph", "keep"));
            let own = OpenQuestion {
                is_listed: question.is_listed,
                ..OpenQuestion::new(cause, stake, vec![reading])
            };
            kept.extend(Some(own).filter(|own| !kept.contains(own)));
        }
        self.questions = kept;
    }
}

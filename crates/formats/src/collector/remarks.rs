//! What the collector says of a file: notes on what is left out, and open questions.

use std::collections::BTreeSet;
use std::fmt::Display;

use subsume_engine::asking::{Flag, OpenQuestion, Reading, Stake, Test};
use subsume_engine::{Graph, NodeIndex};

use super::{Account, Collector, column};
use crate::Note;
use crate::error::Quoted;
use crate::lines::NO_ROW;
use crate::names::Names;

/// How many rows a note lists.
const ROWS_LISTED: usize = 5;
/// How many different notes a file gets, before the rest are counted together.
const NOTES_LISTED: usize = 100;
/// A question about nodes with more labels is taken to be about all nodes.
const MOST_LABELS: usize = 64;

/// A topic for `--choose`, one of its words, and what a button says for that.
pub(crate) type Answer<'a> = [&'a str; 3];

#[derive(Default)]
pub(super) struct Remarks {
    pub notes: Vec<Note>,
    /// The messages of `notes`, in their order.
    messages: Names,
    /// Each with whether it concerns all that the file holds, besides what its stake lists.
    pub questions: Vec<(OpenQuestion, bool)>,
    /// The attributes that have lost a value.
    lost: Names,
}

impl Account {
    /// Notes something that is left out or merged. Notes with the same message are counted together.
    pub(super) fn skip(&mut self, row: Option<usize>, message: &str) {
        let Remarks { notes, messages, .. } = &mut self.remarks;
        let has_room = notes.len() < NOTES_LISTED || messages.find(message).is_some();
        let message = if has_room { message } else { "more is left out than can be listed" };
        let place = messages.intern(message) as usize;
        if place == notes.len() {
            notes.push(Note {
                file: self.file.name.clone(),
                message: message.into(),
                rows: Vec::new(),
                count: 0,
            });
        }
        let Note { rows, count, .. } = &mut notes[place];
        rows.extend(row.filter(|row| *row != NO_ROW && rows.len() < ROWS_LISTED && !rows.contains(row)));
        *count += 1;
    }

    pub(super) fn ask(
        &mut self,
        row: Option<usize>,
        cause: &dyn Display,
        stake: Stake,
        readings: Vec<Reading>,
    ) {
        let row = row.filter(|&row| row != NO_ROW).map_or(String::new(), |row| format!(", row {row}"));
        let question = OpenQuestion::new(format!("{}{row}: {cause}", self.file.name), stake, readings);
        self.remarks.questions.push((question, false));
    }

    pub(super) fn readings(&self, answers: &[Answer]) -> Vec<Reading> {
        let reading = |[topic, word, words]: &Answer| {
            Reading::new(words, Flag::new("choose", &self.file.name, topic, word))
        };
        answers.iter().map(reading).collect()
    }
}

/// The labels of some nodes, or none if there are too many to list.
pub(super) fn labels_of(graph: &Graph, nodes: &[NodeIndex]) -> Vec<String> {
    let mut labels = BTreeSet::new();
    let mut all = nodes.iter().flat_map(|&node| graph.labels(node));
    let are_few = all.all(|label| !labels.insert(label) || labels.len() <= MOST_LABELS);
    labels.into_iter().filter(|_| are_few).map(String::from).collect()
}

impl Collector<'_> {
    pub fn skip(&mut self, row: impl Into<Option<usize>>, message: impl Display) {
        self.account().skip(row.into(), &message.to_string());
    }

    /// Notes a value that a node does not get. A pattern that tests that attribute is asked about it.
    pub fn skip_attribute(&mut self, row: usize, name: &str, why: &str) {
        self.skip(row, format_args!("{} is left out: {why}", Quoted(name)));
        let lost = &mut self.account().remarks.lost;
        if lost.len() == lost.intern(name) as usize {
            let readings = self.readings(&[[name, "skip", "Take such values as missing"]]);
            let cause = format!("a value of {} cannot be read: {why}.", Quoted(name));
            self.ask(row, cause, Stake::Tested(column(name), Test::Any), readings).is_listed = false;
        }
    }

    pub fn skip_edge_attribute(&mut self, name: &str) {
        if self.source.edge_attributes.len() == self.source.edge_attributes.intern(name) as usize {
            self.skip(None, format_args!("{} is left out: edges have no attributes", Quoted(name)));
        }
    }

    /// Whether the user has chosen this word on a topic, for the open file.
    pub fn has_chosen(&mut self, topic: &str, word: &str) -> bool {
        self.choices.has(&Flag::new("choose", &self.account().file.name, topic, word))
    }

    pub fn readings(&mut self, answers: &[Answer]) -> Vec<Reading> {
        self.account().readings(answers)
    }

    /// Leaves a question open, unless the user's choices answer it.
    pub fn ask(
        &mut self,
        row: impl Into<Option<usize>>,
        cause: impl Display,
        stake: Stake,
        readings: Vec<Reading>,
    ) -> &mut OpenQuestion {
        self.account().ask(row.into(), &cause, stake, readings);
        &mut self.last_question().0
    }

    /// Asks of a pattern that has a label of the open file's nodes or edges, or one of `more`.
    pub fn ask_of_all(
        &mut self,
        row: impl Into<Option<usize>>,
        cause: impl Display,
        more: Vec<String>,
        readings: Vec<Reading>,
    ) {
        self.ask(row, cause, Stake::Labels(more.clone(), more), readings);
        self.last_question().1 = true;
    }

    /// Asks once whether something that is left out may stay so.
    pub fn ask_to_skip(&mut self, row: usize, cause: impl Display, answer: Answer) {
        let readings = self.readings(&[answer]);
        if self.account().remarks.questions.iter().all(|own| own.0.readings != readings) {
            self.ask(row, cause, Stake::Everything, readings);
        }
    }

    /// Offers a reading that any pattern with this stake must mean.
    pub fn imply(&mut self, cause: impl Display, stake: Stake, reading: Reading) -> &mut OpenQuestion {
        let question = self.ask(None, cause, stake, vec![reading]);
        (question.is_listed, question.is_implied) = (false, true);
        question
    }

    /// Likewise, for an answer on a topic. Returns whether it has been given.
    pub fn implies(&mut self, cause: impl Display, stake: Stake, answer: Answer) -> bool {
        let reading = self.readings(&[answer]).remove(0);
        self.imply(cause, stake, reading);
        self.has_chosen(answer[0], answer[1])
    }

    /// Whether the open file's edges are to get its `name` as a label too, as a pattern that asks for it means.
    pub fn implies_edge_label(&mut self, name: &str) -> bool {
        let answer = ["edge-labels", "name", "Label them with the file's name too"];
        self.implies(
            format_args!(
                "the pattern asks for {} edges, and this file's edges have other labels.",
                Quoted(name)
            ),
            Stake::MissingEdge(name.into()),
            answer,
        )
    }

    /// Letters in ids are in any answer that lists them.
    pub fn ask_of_encoding(&mut self, question: OpenQuestion) {
        let is_foreign = |ids: &super::Ids| !ids.names.is_ascii();
        let stake = if self.spaces.iter().any(is_foreign) { Stake::Everything } else { Stake::Letters };
        self.account().remarks.questions.push((OpenQuestion { stake, ..question }, false));
    }

    fn last_question(&mut self) -> &mut (OpenQuestion, bool) {
        self.account().remarks.questions.last_mut().expect("one has just been asked")
    }

    /// The questions of one file, with the labels that they concern.
    pub(super) fn questions_of(&mut self, file: usize, graph: &Graph) -> Vec<OpenQuestion> {
        let account = &mut self.accounts[file];
        let labels = labels_of(graph, &account.nodes);
        let edges = &self.edges[account.first_edge..][..account.file.edges];
        let mut questions = std::mem::take(&mut account.remarks.questions);
        for (question, concerns_all) in &mut questions {
            match &mut question.stake {
                Stake::Tested(column, _) if column.labels.is_empty() => column.labels.clone_from(&labels),
                Stake::Labels(on_nodes, on_edges) if *concerns_all => {
                    on_nodes.extend_from_slice(&labels);
                    let own = BTreeSet::from_iter(edges.iter().map(|edge| edge.label));
                    on_edges.extend(own.into_iter().map(|label| self.symbols.get(label).into()));
                    if labels.is_empty() && (edges.is_empty() || !account.nodes.is_empty()) {
                        question.stake = Stake::Everything;
                    }
                }
                _ => {}
            }
        }
        questions.into_iter().map(|own| own.0).collect()
    }
}

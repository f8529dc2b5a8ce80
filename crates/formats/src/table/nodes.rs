//! Rows that are nodes.

use std::borrow::Cow;

use super::Table;
use super::header::Dialect;
use super::ids::IdColumns;
use super::rows::Row;
use super::typing::{self, Typing};
use crate::collector::{Collector, Content, NODE_LABEL};
use crate::error::{Fault, Quoted};
use crate::labels::{self, FREE_KINDS, HOLDS_NAMES, LabelSurvey, NODE_KINDS};
use crate::reading::ColumnRole;

pub(super) struct NodeRows<'t> {
    table: &'t Table<'t>,
    ids: IdColumns,
    pub typings: Vec<Typing>,
    /// Each with whether a cell may be a list of labels.
    label_columns: Vec<(usize, bool)>,
    /// What parts the labels in one cell.
    separator: Option<char>,
    /// The label that the header gives to every node; empty if there is none.
    common: &'t str,
    /// A column such as `Type`, for nodes that have no label but their name.
    kind: Option<usize>,
    /// The last resort, with a note if it is a guess.
    fallback: (String, Option<String>),
}

impl<'t> NodeRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Result<Self, Fault> {
        let header = table.header();
        if table.names.is_some() {
            collector.guess(None, HOLDS_NAMES);
        }
        let label_columns: Vec<_> = header.all(ColumnRole::Label).collect();
        let is_used = |&mark: &char| {
            label_columns.iter().flat_map(|&column| table.sampled(column)).any(|cell| cell.contains(mark))
        };
        let separator = match header.dialect {
            Dialect::Neo4j => [';', '|', ','].into_iter().find(is_used).or(Some(';')),
            Dialect::Gremlin => Some(';'),
            Dialect::Apoc | Dialect::Plain => None,
        };
        if let Some(mark @ ('|' | ',')) = separator {
            collector.guess(None, format_args!("`{mark}` is read as what parts a node's labels"));
        }
        let from_name = table.label_from_name(["", ""]);
        let guess = |label: &str, source: &str| {
            (label.into(), Some(format!("a node gets the label {}{source}", Quoted(label))))
        };
        let fallback = match (&table.choices.label, table.space(ColumnRole::Id), from_name) {
            (Some(label), ..) => (label.clone(), None),
            (_, space, Some(label)) if space.is_empty() || table.is_plain() => {
                guess(&label, &format!(" from {}", table.name_source()))
            }
            (_, "", _) => guess(NODE_LABEL, ""),
            (_, space, _) => guess(labels::from_space(space), " from the id space"),
        };
        Ok(Self {
            table,
            ids: IdColumns::new(table, ColumnRole::Id, collector),
            typings: typing::decide(table, collector)?,
            label_columns: label_columns
                .iter()
                .map(|&column| (column, table.may_list_labels(column)))
                .collect(),
            separator,
            common: header.find(ColumnRole::Id).map_or("", |id| &header.columns[id].label),
            kind: table.kind(),
            fallback,
        })
    }

    /// The column that labels the nodes, and the label of those that no column labels.
    pub fn label_source(&self) -> (Option<usize>, &str) {
        let label = if self.common.is_empty() { &self.fallback.0 } else { self.common };
        (self.label_columns.first().map(|first| first.0).or(self.kind), label)
    }

    /// Whether a row has an id.
    pub fn is_in(&self, row: &Row) -> bool {
        !self.ids.is_empty(row)
    }

    pub fn read(&self, row: &Row, collector: &mut Collector) {
        if !self.is_in(row) {
            return collector.skip_row(row.line, "a row without an id is left out");
        }
        let mut content =
            Content { labels: self.labels(row, collector), attributes: Vec::with_capacity(row.cells.len()) };
        for (index, cell) in row.filled() {
            let column = &self.table.header().columns[index];
            if self.table.keeps(index) {
                let value = self.typings[index].read(&column.name, cell, row.line, collector);
                content.attributes.extend(value.map(|value| (column.name.as_str().into(), value)));
            } else if matches!(column.role, ColumnRole::Attribute | ColumnRole::Ignored) {
                self.table.skip_unnamed(index, row.line, collector);
            }
        }
        let key = self.ids.key(row, collector);
        collector.node(row.line, key, content);
    }

    fn labels<'r>(&'r self, row: &'r Row, collector: &mut Collector) -> Vec<Cow<'r, str>> {
        let mut labels = Vec::new();
        for &(column, may_list) in &self.label_columns {
            match row.cell(column) {
                list if may_list && is_list(list) => labels.extend(labels::listed(list).map(Cow::from)),
                cell => labels
                    .extend(cell.split(|mark| Some(mark) == self.separator).map(|label| label.trim().into())),
            }
        }
        labels.push(self.common.into());
        labels.retain(|label| !label.is_empty());
        if labels.is_empty() {
            labels.push(self.guess(row, collector).into());
        }
        labels.extend(self.table.names.map(|column| row.cell(column).into()));
        labels
    }

    fn guess<'r>(&'r self, row: &'r Row, collector: &mut Collector) -> &'r str {
        if let Some(kind) = self.kind.filter(|&kind| !row.cell(kind).is_empty()) {
            let title = Quoted(&self.table.header().columns[kind].title);
            collector.guess(row.line, format_args!("a node gets its label from {title}"));
            return row.cell(kind);
        }
        if let Some(note) = &self.fallback.1 {
            collector.guess_label(row.line, false, note);
        }
        &self.fallback.0
    }
}

/// Whether a cell is like `["Pr", "Dean"]` or `:Pr:Dean`.
fn is_list(cell: &str) -> bool {
    cell.starts_with(':') || cell.starts_with('[') && cell.ends_with(']')
}

impl Table<'_> {
    /// The column such as `Type` that says what kind of thing a node is.
    fn kind(&self) -> Option<usize> {
        let free = FREE_KINDS[0].iter().filter(|_| !self.is_standard);
        let kind = NODE_KINDS.iter().chain(free).find_map(|name| self.unchosen(name));
        kind.filter(|_| self.is_plain() && self.guesses_labels())
    }

    /// Gephi's `Label` may be any text, such as `[deleted]`.
    fn may_list_labels(&self, column: usize) -> bool {
        !self.header().columns[column].name.eq_ignore_ascii_case("label") || self.sampled(column).all(is_list)
    }

    /// Makes an attribute of a `Label` column that names single nodes, as it does in Gephi itself.
    pub(super) fn set_names_aside(&mut self) {
        let is_open = |&column: &usize| {
            let is_listed = self.sampled(column).all(is_list);
            self.is_plain() && self.lists_nodes() && !self.choices.roles.contains_key(&column) && !is_listed
        };
        self.names =
            self.header().find(ColumnRole::Label).filter(is_open).filter(|&column| self.holds_names(column));
        if let Some(column) = self.names {
            self.layout.header.columns[column].become_attribute();
        }
    }

    fn holds_names(&self, column: usize) -> bool {
        let (mut rows, mut row, mut survey) =
            (self.layout.body.clone(), Row::default(), LabelSurvey::default());
        while rows.read(&mut row).unwrap_or(false)
            && (!self.layout.holds(&row) || survey.add(row.cell(column)))
        {}
        survey.holds_names(NODE_KINDS.into_iter().any(|name| self.header().named(name).is_some()))
    }
}

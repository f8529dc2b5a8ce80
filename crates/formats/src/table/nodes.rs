//! Rows that are nodes.

use std::borrow::Cow;
use std::collections::BTreeSet;

use subsume_engine::asking::{Flag, Reading, Stake, Test};
use subsume_engine::attributes::Value;

use super::header::Dialect;
use super::ids::IdColumns;
use super::rows::Row;
use super::{Table, words};
use crate::collector::{Collector, Content, EDGE_LABEL, NODE_LABEL, column};
use crate::error::Quoted;
use crate::labels::{self, FREE_KINDS, NODE_KINDS};
use crate::reading::{ColumnRole, TableRole};
use crate::values::{self, Type};

/// How many columns, from the left, a pattern may use in another way than they were read.
const OFFERED_COLUMNS: usize = 200;

pub(super) struct NodeRows<'t> {
    ids: IdColumns,
    /// For each column, the attribute that it holds; empty if it holds none.
    pub attributes: Vec<String>,
    /// For each column, whether it is declared to hold numbers, and is read so.
    pub are_numbers: Vec<bool>,
    /// The columns that are marked as labels, and what parts the labels in one cell.
    marked: (Vec<usize>, Option<char>),
    /// A column called `Label`, which may hold names, and one such as `Type`.
    unmarked: [Option<usize>; 2],
    /// The label that the header gives to every node; empty if there is none.
    common: &'t str,
    /// The label of the table as a whole.
    fallback: String,
}

impl<'t> NodeRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Self {
        let header = table.header();
        // Gephi's `Label` may be any text, such as `[deleted]`.
        let is_marked = |&column: &usize| {
            let is_gephis = table.is_plain() && header.columns[column].name.eq_ignore_ascii_case("label");
            !is_gephis || table.chosen.has(ColumnRole::Label) || table.sampled(column).all(is_list)
        };
        let (marked, unmarked): (Vec<_>, Vec<_>) = header.all(ColumnRole::Label).partition(is_marked);
        let is_used = |&mark: &char| {
            marked.iter().flat_map(|&column| table.sampled(column)).any(|cell| cell.contains(mark))
        };
        let separator = match header.dialect {
            Dialect::Neo4j => [';', '|', ','].into_iter().find(is_used).or(Some(';')),
            Dialect::Gremlin => Some(';'),
            Dialect::Apoc | Dialect::Plain => None,
        };
        let mut kinds = NODE_KINDS.iter().chain(FREE_KINDS[0].iter().filter(|_| !table.is_standard));
        let kind = kinds
            .find_map(|name| table.unchosen(name))
            .filter(|_| table.is_plain() && table.guesses_labels());
        let space =
            Some(labels::from_space(table.space(ColumnRole::Id)).to_owned()).filter(|own| !own.is_empty());
        let from_name = table.label_from_name(["", ""]).filter(|_| space.is_none() || table.is_plain());
        collector.source.label = table.chosen.label.clone().or(from_name).or(space);
        collector.source.label_title = unmarked.first().map(|&column| header.title(column));
        offer_edges(table, collector);
        let is_number = |at: usize| {
            matches!(header.columns[at].declared, Some(Type::Integer | Type::Decimal))
                && !table.chosen.types.contains_key(&at)
        };
        Self {
            ids: IdColumns::own(table, collector),
            attributes: attributes(table, collector),
            are_numbers: (0..header.columns.len()).map(is_number).collect(),
            marked: (marked, separator),
            unmarked: [unmarked.first().copied(), kind],
            common: header.find(ColumnRole::Id).map_or("", |id| &header.columns[id].label),
            fallback: collector.source.label.clone().unwrap_or(NODE_LABEL.into()),
        }
    }

    /// The column that labels the nodes, and the label of those that no column labels.
    pub fn label_source(&self) -> (Option<usize>, &str) {
        let column = self.marked.0.first().copied().or(self.unmarked[0]).or(self.unmarked[1]);
        (column, if self.common.is_empty() { &self.fallback } else { self.common })
    }

    /// Returns whether the row has an id.
    pub fn read(&self, row: &Row, collector: &mut Collector) -> bool {
        if self.ids.is_empty(row) {
            return false;
        }
        let mut labels = Vec::<Cow<str>>::new();
        for cell in self.marked.0.iter().map(|&column| row.cell(column)) {
            match is_list(cell) {
                true => labels.extend(labels::listed(cell).map(Cow::from)),
                false => {
                    labels.extend(cell.split(|mark| Some(mark) == self.marked.1).map(|own| own.trim().into()))
                }
            }
        }
        labels.push(self.common.into());
        labels.retain(|label| !label.is_empty());
        let mut content = Content { labels, attributes: Vec::with_capacity(self.attributes.len()) };
        for ((name, cell), &is_number) in self.attributes.iter().zip(&row.cells).zip(&self.are_numbers) {
            // Digits alone show nothing about the decimal mark, so they need not wait for the rest of their column.
            let whole = is_number.then(|| cell.parse::<i64>().ok()).flatten();
            if !name.is_empty() && !cell.is_empty() {
                content.attributes.push((name.into(), whole.map_or_else(|| cell.into(), Value::from)));
            }
        }
        let key = self.ids.key(row, collector);
        if content.labels.is_empty() {
            let offered = self
                .unmarked
                .map(|column| column.map(|column| row.cell(column)).filter(|cell| !values::is_null(cell)));
            collector.unmarked_node(row.line, key, content, offered.map(Option::unwrap_or_default));
        } else {
            collector.node(row.line, key, content);
        }
        true
    }
}

/// Names each column's attribute, and tells the collector of its type. Where a whole header was put in
/// capitals, a pattern may still use the names in lower case.
fn attributes(table: &Table, collector: &mut Collector) -> Vec<String> {
    let (header, is_former) = (table.header(), collector.choices.is_former);
    let is_recased = header.is_recased();
    let mut names = Vec::new();
    for (at, own) in header.columns.iter().enumerate() {
        let is_kept = match own.role {
            ColumnRole::Attribute => true,
            ColumnRole::Id => !(is_former && table.is_plain() && table.is_standard),
            ColumnRole::Source | ColumnRole::Target => table.has_foreign_key() && !is_former,
            ColumnRole::Label | ColumnRole::Ignored => false,
        };
        let (mut name, lower) =
            (if is_kept { own.name.clone() } else { String::new() }, own.name.to_lowercase());
        if is_recased && !name.is_empty() && name != lower {
            let (cause, stake) = (
                format!("the pattern tests {}, and the header has {}.", Quoted(&lower), Quoted(&name)),
                Stake::Tested(column(&lower), Test::Any),
            );
            if is_former
                || at < OFFERED_COLUMNS
                    && collector.implies(cause, stake, [&name, "lower-case", "Name it in lower case"])
            {
                name = lower;
            }
        }
        if name.is_empty()
            && matches!(own.role, ColumnRole::Attribute | ColumnRole::Ignored)
            && table.sampled(at).next().is_some()
        {
            table.skip_unnamed(at, collector);
        }
        collector
            .source
            .types
            .insert(name.clone(), (own.declared.unwrap_or_default(), table.chosen.types.get(&at).copied()));
        names.push(name);
    }
    names
}

/// A pattern with edges that the graph lacks may mean a column as a foreign key, or a table of numbers as a matrix.
fn offer_edges(table: &Table, collector: &mut Collector) {
    let (header, is_recased) = (table.header(), table.header().is_recased());
    let columns = || header.all(ColumnRole::Attribute).take(OFFERED_COLUMNS);
    for at in columns().filter(|_| table.chosen.role.is_none() && header.find(ColumnRole::Source).is_none()) {
        let (name, mut flags) = (&header.columns[at].name, vec![table.flag("target", at, "")]);
        for label in [name.clone()]
            .into_iter()
            .chain(Some(name.to_lowercase()).filter(|lower| is_recased && lower != name))
        {
            flags.extend((label != *name).then(|| Flag::new("choose", table.name, name, "lower-case-edge")));
            let cause = format!(
                "the pattern has {} as an edge, and the column of that name is read as an attribute.",
                Quoted(&label)
            );
            let reading =
                Reading { words: "Make an edge to the node with that id".into(), flags: flags.clone() };
            collector.imply(cause, Stake::MissingEdge(label), reading);
        }
    }
    // A table such as `takes.csv`, with `student_id` and `course_id`, is edges to a pattern that asks for `takes`.
    let (mut keys, name) = (
        columns().filter(|&at| words::owner(&header.columns[at].title).is_some()),
        table.label_from_name(["", ""]),
    );
    if let (Some(source), Some(target), Some(name), false) =
        (keys.next(), keys.next(), name, table.is_chosen())
    {
        let is_plain = keys.next().is_none();
        for label in BTreeSet::from([name.to_uppercase(), name]) {
            let mut reading = table.role_readings([source, target]).remove(1);
            reading.flags.push(Flag::new("label", table.name, "", &label));
            let cause =
                format!("the pattern has {} as an edge, and this table is read as nodes.", Quoted(&label));
            collector.imply(cause, Stake::MissingEdge(label), reading).is_implied = is_plain;
        }
        return;
    }
    let is_weight = |cell| {
        values::is_number(cell) || values::loose_boolean(cell).is_some() || cell.eq_ignore_ascii_case("x")
    };
    let has_weights = columns().count() > 1 && columns().flat_map(|at| table.sampled(at)).all(is_weight);
    if has_weights && table.is_plain() && table.role == Some(TableRole::Nodes) && !table.is_chosen() {
        let cause = "it is read as nodes, and the pattern has edges that no file gives. Is it a matrix?";
        for label in [EDGE_LABEL.into()].into_iter().chain(table.label_from_name(["", ""])) {
            collector.ask(None, cause, Stake::MissingEdge(label), table.matrix_readings()).is_listed = false;
        }
    }
}

/// Whether a cell is like `["Pr", "Dean"]` or `:Pr:Dean`.
fn is_list(cell: &str) -> bool {
    cell.starts_with(':') || cell.starts_with('[') && cell.ends_with(']')
}

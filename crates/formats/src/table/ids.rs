//! Ids in tables: reading them from a row, and deciding which table's nodes they name.

use std::borrow::Cow;
use std::collections::HashMap;

use super::rows::Row;
use super::{Table, words};
use crate::collector::{Collector, Key, Space};
use crate::error::Quoted;
use crate::labels;
use crate::names::Names;
use crate::reading::{ColumnRole, TableRole};

/// `3` for `3.0`, which pandas writes in a column of whole numbers that has an empty cell.
pub(super) fn without_fraction(cell: &str) -> &str {
    match cell.ends_with('0').then(|| cell.trim_end_matches('0').strip_suffix('.')).flatten() {
        Some(whole) if is_digits(whole) => whole,
        _ => cell,
    }
}

fn is_digits(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_integer(cell: &str) -> bool {
    is_digits(without_fraction(cell))
}

/// Whether there are cells, and four in five pass a test.
pub(super) fn are_mostly<'c>(cells: impl Iterator<Item = &'c str>, test: impl Fn(&str) -> bool) -> bool {
    let cells: Vec<_> = cells.collect();
    !cells.is_empty() && cells.iter().filter(|cell| !test(cell)).nth(cells.len() / 5).is_none()
}

/// The columns that hold one id: a node's, a source's or a target's. Several make a composite id.
pub(super) struct IdColumns {
    columns: Vec<usize>,
    space: Space,
    drops_fractions: bool,
}

impl IdColumns {
    pub fn new(table: &Table, role: ColumnRole, collector: &mut Collector) -> Self {
        let columns: Vec<_> = table.header().all(role).collect();
        let drops_fractions = table.drops_fractions;
        let mut cells = columns.iter().flat_map(|&column| table.sampled(column));
        if let Some(cell) = cells.find(|&cell| drops_fractions && without_fraction(cell) != cell) {
            let (cell, id) = (Quoted(cell), Quoted(without_fraction(cell)));
            collector.guess(None, format_args!("an id such as {cell} is read as {id}"));
        }
        if columns.len() > 1 {
            collector.guess(None, "an id that has several columns is their cells, joined");
        }
        Self { columns, space: collector.space(table.space(role)), drops_fractions }
    }

    pub fn is_empty(&self, row: &Row) -> bool {
        self.columns.iter().all(|&column| row.cell(column).is_empty())
    }

    pub fn key(&self, row: &Row, collector: &mut Collector) -> Key {
        let id: Cow<str> = match self.columns[..] {
            [column] => self.plain(row.cell(column)).into(),
            _ => self.columns.iter().map(|&column| self.plain(row.cell(column))).collect(),
        };
        collector.key(self.space, &id)
    }

    /// The key of an id that is not in a row's columns.
    pub fn key_of(&self, id: &str, collector: &mut Collector) -> Key {
        collector.key(self.space, self.plain(id))
    }

    fn plain<'c>(&self, cell: &'c str) -> &'c str {
        if self.drops_fractions { without_fraction(cell) } else { cell }
    }
}

impl Table<'_> {
    /// The name of the id space of the column with this role; empty for the shared one.
    pub(super) fn space(&self, role: ColumnRole) -> &str {
        self.header().find(role).map_or("", |column| &self.header().columns[column].space)
    }

    /// Whether any row has this id in this column.
    pub(super) fn has(&self, column: usize, id: &str) -> bool {
        let all = self.cells[column].get_or_init(|| {
            let (mut all, mut rows, mut row) = (Names::default(), self.layout.body.clone(), Row::default());
            while rows.read(&mut row).unwrap_or(false) {
                all.intern(without_fraction(row.cell(column)));
            }
            all
        });
        !id.is_empty() && all.find(without_fraction(id)).is_some()
    }

    pub(super) fn has_node(&self, id: &str) -> bool {
        self.lists_nodes() && self.header().find(ColumnRole::Id).is_some_and(|column| self.has(column, id))
    }

    /// The first cells of the columns with this role.
    fn ids(&self, role: ColumnRole) -> impl Iterator<Item = &str> {
        self.header().all(role).flat_map(|column| self.sampled(column))
    }

    /// What a table of nodes goes by: its id space, or else the label that it is given or named after.
    pub(super) fn title(&self) -> String {
        let space = Some(labels::from_space(self.space(ColumnRole::Id))).filter(|space| !space.is_empty());
        let label = space.map(String::from).or_else(|| self.choices.label.clone());
        label.or_else(|| labels::from_file_name(&self.file, ["", ""])).unwrap_or_default()
    }

    /// What the title of an end says that it holds the ids of: `Person` for `Person.id`.
    fn owner(&self, end: ColumnRole) -> Option<String> {
        words::owner(&self.header().columns[self.header().find(end)?].title).filter(|owner| !owner.is_empty())
    }

    /// Whether an end is named after a table, by its title or as in `Person_knows_City.csv`.
    pub(super) fn names(&self, end: ColumnRole, title: &str) -> bool {
        let name = labels::from_file_name(&self.file, ["", ""]).unwrap_or_default();
        let mut parts = name
            .match_indices('_')
            .map(|(at, _)| if end == ColumnRole::Source { &name[..at] } else { &name[at..] });
        let column = self.header().find(end).map_or("", |column| &self.header().columns[column].title);
        match self.owner(end) {
            Some(owner) if words::is_same_name(&owner, title) => true,
            _ => words::is_same_name(column, title) || parts.any(|part| words::is_same_name(part, title)),
        }
    }

    /// Whether neither the header nor the user has given an id space to the column with this role.
    fn is_unplaced(&self, role: ColumnRole) -> bool {
        self.space(role).is_empty()
            && !self.header().all(role).any(|column| self.choices.id_spaces.contains_key(&column))
    }

    fn set_space(&mut self, role: ColumnRole, space: &str) {
        for column in self.layout.header.columns.iter_mut().filter(|column| column.role == role) {
            column.space = space.into();
        }
    }
}

const ENDS: [ColumnRole; 2] = [ColumnRole::Source, ColumnRole::Target];

/// Decides how ids are written, and which id space each column of them is in.
pub(super) fn settle(tables: &mut [&mut Table], is_alone: bool) {
    let drops_fractions = tables.iter().all(|table| !has_real_fractions(table));
    let is_beside_nodes = !is_alone || tables.iter().any(|table| table.lists_nodes());
    for table in tables.iter_mut() {
        (table.drops_fractions, table.is_beside_nodes) = (drops_fractions, is_beside_nodes);
    }
    separate(tables);
    for index in 0..tables.len() {
        for (side, end) in ENDS.into_iter().enumerate() {
            let table = &tables[index];
            if table.lists_edges() && table.holder(end) == end && table.is_unplaced(end) {
                place_end(tables, index, side, is_alone);
            }
        }
    }
}

/// Whether a table has ids like the versions `1.0` and `1.1`, or lists both `1` and `1.0`.
fn has_real_fractions(table: &Table) -> bool {
    let has_fraction =
        |id: &str| id.split_once('.').is_some_and(|(whole, rest)| is_digits(whole) && is_digits(rest));
    let nodes: Vec<_> = table.ids(ColumnRole::Id).filter(|_| table.lists_nodes()).collect();
    let ends = ENDS.into_iter().flat_map(|end| table.ids(end));
    nodes.iter().copied().chain(ends).any(|id| has_fraction(id) && !is_integer(id))
        || nodes.iter().any(|&id| without_fraction(id) != id && nodes.contains(&without_fraction(id)))
}

/// Gives id spaces to tables that each number their rows from the start. Tables that share ids
/// may also describe the same nodes, so it takes a sign: edges that are named after them, or
/// different values under one id.
fn separate(tables: &mut [&mut Table]) {
    let is_open = |table: &Table| {
        (table.role == Some(TableRole::Nodes) || table.has_foreign_key())
            && table.is_plain()
            && table.is_unplaced(ColumnRole::Id)
    };
    let titled = tables
        .iter()
        .enumerate()
        .filter(|(_, table)| is_open(table))
        .map(|(index, table)| (index, table.title()));
    let titled: Vec<_> = titled.filter(|(_, title)| !title.is_empty()).collect();
    let is_named = |title: &str| {
        tables.iter().any(|edges| edges.lists_edges() && ENDS.iter().any(|&end| edges.names(end, title)))
    };
    let named: Vec<_> =
        titled.iter().map(|(index, title)| is_named(title) || tables[*index].has_foreign_key()).collect();

    let (mut clashes, mut has_sign) = (Vec::new(), false);
    for ((index, title), &is_named) in titled.iter().zip(&named) {
        let table = &tables[*index];
        let mut clash = None;
        for ((other, other_title), &other_is_named) in titled.iter().zip(&named) {
            let other = &tables[*other];
            if !other_title.eq_ignore_ascii_case(title)
                && let Some(id) = shared_id(table, other).or_else(|| shared_id(other, table))
            {
                let is_row_number = is_integer(id);
                has_sign = has_sign
                    || is_named && (other_is_named || is_row_number)
                    || is_row_number && disagree(table, other);
                clash.get_or_insert((
                    is_row_number,
                    format!("{} is an id of both {} and {}", Quoted(id), Quoted(title), Quoted(other_title)),
                ));
            }
        }
        clashes.extend(clash.map(|clash| (*index, title, clash)));
    }
    for (place, (index, title, (is_row_number, clash))) in clashes.into_iter().enumerate() {
        if has_sign {
            tables[index].set_space(ColumnRole::Id, title);
        } else if is_row_number && place == 0 {
            let advice = "if each table numbers its own rows, choose whose ids each one holds (its id space)";
            tables[index].warnings.push(format!("{clash}, and is read as one node; {advice}"));
        }
    }
}

fn shared_id<'t>(table: &'t Table, other: &Table) -> Option<&'t str> {
    table.ids(ColumnRole::Id).find(|id| other.has_node(id))
}

/// Whether two tables give different values to an attribute under most of the ids that they share.
fn disagree(table: &Table, other: &Table) -> bool {
    let [Some(id), Some(other_id)] = [table, other].map(|table| table.header().find(ColumnRole::Id)) else {
        return false;
    };
    let rows: HashMap<_, _> = other.sample.iter().map(|row| (row.cell(other_id), row)).collect();
    table.header().all(ColumnRole::Attribute).take(64).any(|column| {
        let name = &table.header().columns[column].name;
        let Some(twin) = other.header().named(name).filter(|_| !name.is_empty()) else { return false };
        let pairs = table
            .sample
            .iter()
            .filter_map(|row| Some([row.cell(column), rows.get(row.cell(id))?.cell(twin)]));
        let (same, different): (Vec<_>, Vec<_>) =
            pairs.filter(|pair| !pair.contains(&"")).partition(|[one, other]| one == other);
        different.len() > same.len()
    })
}

/// Puts an end in the id space of the table that it is named after, or else that has most of its ids.
fn place_end(tables: &mut [&mut Table], index: usize, side: usize, is_alone: bool) {
    let (edges, end) = (&tables[index], ENDS[side]);
    let nodes =
        || tables.iter().filter(|nodes| nodes.lists_nodes() && (nodes.is_plain() || edges.is_plain()));
    let owner = edges.owner(end).filter(|_| edges.is_plain() && is_alone);
    let has_spaces = nodes().any(|nodes| !nodes.space(ColumnRole::Id).is_empty());
    if !has_spaces && edges.is_standard {
        return;
    }
    let title = |table: &Table, role| table.header().find(role).map(|column| table.header().title(column));
    let is_key_of =
        |nodes: &Table| edges.has_foreign_key() && title(edges, end) == title(nodes, ColumnRole::Id);
    let named = nodes().filter(|nodes| edges.names(end, &nodes.title()) || is_key_of(nodes));
    let named = named.max_by_key(|nodes| {
        (
            edges.owner(end).is_some_and(|owner| words::is_same_name(&owner, &nodes.title())),
            nodes.title().len(),
        )
    });
    let (mut space, mut name, mut warning) = (String::new(), String::new(), None);
    if let Some(nodes) = named {
        (space, name) = (nodes.space(ColumnRole::Id).into(), nodes.title());
    } else if has_spaces || owner.is_some() {
        let count = |nodes: &Table| edges.ids(end).filter(|id| nodes.has_node(id)).count();
        let counts: Vec<_> = nodes().map(|nodes| (count(nodes), nodes)).collect();
        let most = counts.iter().map(|(count, _)| *count).max().filter(|&most| most > 0);
        let best: Vec<_> =
            counts.iter().filter(|(count, _)| Some(*count) == most).map(|(_, nodes)| nodes).collect();
        // Of tables that fit equally, a target more likely means another than the source does.
        let chosen = best.iter().min_by_key(|nodes| {
            side == 1 && nodes.space(ColumnRole::Id) == edges.space(edges.holder(ENDS[0]))
        });
        space = chosen.map(|nodes| nodes.space(ColumnRole::Id).into()).or(owner).unwrap_or_default();
        if let (Some(chosen), Some(rival)) =
            (chosen, best.iter().find(|nodes| nodes.space(ColumnRole::Id) != space))
        {
            let column =
                edges.header().find(end).map(|column| edges.header().title(column)).unwrap_or_default();
            let (chosen, rival) = (chosen.title(), rival.title());
            let (column, chosen, rival) = (Quoted(&column), Quoted(&chosen), Quoted(&rival));
            warning = Some(format!(
                "the ids in {column} fit both {chosen} and {rival}, and are read as {chosen}; \
                 if that is wrong, choose whose ids the column holds (its id space)"
            ));
        }
    }
    let edges = &mut tables[index];
    edges.set_space(end, &space);
    edges.warnings.extend(warning);
    edges.end_names[side] = name;
}

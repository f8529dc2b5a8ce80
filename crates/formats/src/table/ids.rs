//! Ids in tables: reading them from a row, and deciding which table's nodes they name.

use std::borrow::Cow;
use std::collections::HashMap;

use subsume_engine::asking::{Flag, Reading};

use super::header::Dialect;
use super::rows::Row;
use super::{Table, words};
use crate::collector::{Collector, Key, Space};
use crate::error::Quoted;
use crate::names::Names;
use crate::reading::{ColumnRole, TableRole};
use crate::{Choices, labels, values};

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
    pub columns: Vec<usize>,
    space: Space,
    drops_fractions: bool,
}

impl IdColumns {
    /// Each id that a row has in this role.
    pub fn all(table: &Table, role: ColumnRole, collector: &mut Collector) -> Vec<Self> {
        let (header, drops_fractions) = (table.header(), table.drops_fractions);
        let columns = Vec::from_iter(header.all(role));
        let is_composite = header.dialect == Dialect::Neo4j && !table.chosen.has(role);
        let id = |own: &[usize]| Self {
            columns: own.into(),
            space: collector.space(&header.columns[own[0]].space),
            drops_fractions,
        };
        columns.chunk_by(|_, _| is_composite).map(id).collect()
    }

    /// The id of a row's own node.
    pub fn own(table: &Table, collector: &mut Collector) -> Self {
        let none = Self { columns: Vec::new(), space: Space::SHARED, drops_fractions: table.drops_fractions };
        Self::all(table, ColumnRole::Id, collector).pop().unwrap_or(none)
    }

    pub fn is_empty(&self, row: &Row) -> bool {
        self.columns.iter().all(|&column| row.cell(column).is_empty())
    }

    /// Whether an end is empty, or is what a database writes for that.
    pub fn is_null(&self, row: &Row) -> bool {
        let is_null = |cell: &str| {
            !cell.starts_with(|first: char| first.is_ascii_digit() || first.is_ascii_lowercase())
                && values::is_null(cell)
        };
        self.columns.iter().map(|&column| row.cell(column)).all(|cell| cell.is_empty() || is_null(cell))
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
            let (mut all, mut rows, mut row) = (Names::default(), self.layout.body.rows(), Row::default());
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
        let label = space.map(String::from).or_else(|| self.chosen.label.clone());
        label.or_else(|| labels::from_file_name(self.file, ["", ""])).unwrap_or_default()
    }

    /// What the title of an end says that it holds the ids of: `Person` for `Person.id`.
    fn owner(&self, end: usize) -> Option<String> {
        words::owner(&self.header().columns[end].title).filter(|owner| !owner.is_empty())
    }

    /// Whether an end is named after a table, by its title or as in `Person_knows_City.csv`.
    pub(super) fn names(&self, end: usize, title: &str) -> bool {
        let (name, column) =
            (labels::from_file_name(self.file, ["", ""]).unwrap_or_default(), &self.header().columns[end]);
        let parts = name
            .match_indices('_')
            .map(|(at, _)| if column.role == ColumnRole::Source { &name[..at] } else { &name[at..] });
        parts
            .chain([&*column.title])
            .chain(self.owner(end).as_deref())
            .any(|own| words::is_same_name(own, title))
    }

    /// Whether neither the header nor the user has given an id space to a column.
    fn is_unplaced(&self, column: usize) -> bool {
        self.header().columns[column].space.is_empty() && !self.chosen.id_spaces.contains_key(&column)
    }
}

const ENDS: [ColumnRole; 2] = [ColumnRole::Source, ColumnRole::Target];

/// Decides how ids are written, and which id space each column of them is in.
pub(super) fn settle(tables: &mut [&mut Table], choices: &Choices, is_alone: bool) {
    let drops_fractions = tables.iter().all(|table| !has_real_fractions(table));
    let is_beside_nodes = !is_alone || tables.iter().any(|table| table.lists_nodes());
    for table in tables.iter_mut() {
        (table.drops_fractions, table.is_beside_nodes) = (drops_fractions, is_beside_nodes);
    }
    separate(tables, choices.get("choose", "", "ids"));
    for index in 0..tables.len() {
        for end in tables[index].end_columns() {
            if tables[index].lists_edges() && tables[index].is_unplaced(end) {
                place_end(tables, index, end, is_alone);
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
/// different values under one id. With none, the user is asked.
fn separate(tables: &mut [&mut Table], chosen: Option<&str>) {
    let is_open = |table: &Table| {
        (table.role == Some(TableRole::Nodes) || table.has_foreign_key())
            && table.is_plain()
            && table.header().all(ColumnRole::Id).all(|id| table.is_unplaced(id))
    };
    let titled = tables
        .iter()
        .enumerate()
        .filter(|(_, table)| is_open(table))
        .map(|(index, table)| (index, table.title()));
    let titled: Vec<_> = titled.filter(|(_, title)| !title.is_empty()).collect();
    let is_named = |title: &str| {
        tables.iter().any(|edges| {
            edges.lists_edges() && edges.end_columns().into_iter().any(|end| edges.names(end, title))
        })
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
    let answers =
        [("separate", "Each table has nodes of its own"), ("shared", "They describe the same nodes")];
    let readings = answers.map(|(word, words)| Reading::new(words, Flag::new("choose", "", "ids", word)));
    for (index, title, (is_row_number, clash)) in clashes {
        if chosen.map_or(has_sign, |word| word == "separate") {
            let columns = tables[index].layout.header.columns.iter_mut();
            columns
                .filter(|column| column.role == ColumnRole::Id)
                .for_each(|column| column.space.clone_from(title));
        } else if is_row_number {
            let cause = format!("{clash}. Does each table number its rows in an id space of its own?");
            tables[index].doubts.push((cause, readings.to_vec()));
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
fn place_end(tables: &mut [&mut Table], index: usize, end: usize, is_alone: bool) {
    let edges = &tables[index];
    let (title, side) = (edges.header().title(end), usize::from(edges.header().columns[end].role == ENDS[1]));
    let nodes =
        || tables.iter().filter(|nodes| nodes.lists_nodes() && (nodes.is_plain() || edges.is_plain()));
    let space_of = |nodes: &Table| nodes.space(ColumnRole::Id).to_owned();
    let has_spaces = nodes().any(|nodes| !space_of(nodes).is_empty());
    if !has_spaces && edges.is_standard && !edges.has_foreign_key() {
        return;
    }
    let is_key_of = |nodes: &Table| {
        edges.has_foreign_key()
            && nodes.header().all(ColumnRole::Id).any(|id| nodes.header().title(id) == title)
    };
    let is_owner =
        |nodes: &Table| edges.owner(end).is_some_and(|owner| words::is_same_name(&owner, &nodes.title()));
    let named = nodes().filter(|nodes| edges.names(end, &nodes.title()) || is_key_of(nodes));
    let owner = edges.owner(end).filter(|_| edges.is_plain() && is_alone);
    let (mut space, mut name, mut doubt) = (String::new(), String::new(), None);
    if let Some(nodes) = named.max_by_key(|nodes| (is_owner(nodes), nodes.title().len())) {
        (space, name) = (space_of(nodes), nodes.title());
    } else if has_spaces || owner.is_some() {
        let counts = Vec::from_iter(
            nodes()
                .map(|nodes| (edges.sampled(end).filter(|id| nodes.has_node(id)).count(), space_of(nodes))),
        );
        let most = counts.iter().map(|own| own.0).max().filter(|&most| most > 0);
        let within = |slack: usize| {
            let close =
                counts.iter().filter(|own| own.0 > 0 && most.is_some_and(|most| own.0 + slack >= most));
            let mut spaces = Vec::from_iter(close.map(|own| own.1.clone()));
            spaces.dedup();
            spaces
        };
        // A stray id or two do not rule a table out.
        let (best, close) = (within(0), within(1 + most.unwrap_or(0) / 50));
        // Until the user says, a target means another table than the source does.
        let source = edges.space(if edges.has_foreign_key() { ColumnRole::Id } else { ENDS[0] });
        space =
            best.iter().min_by_key(|own| side == 1 && *own == source).cloned().or(owner).unwrap_or_default();
        if close.len() > 1 {
            let words = |own: &str| {
                if own.is_empty() { "Those with no id space".into() } else { Quoted(own).to_string() }
            };
            let readings =
                close.iter().map(|own| Reading::new(&words(own), edges.flag("id-space", end, own)));
            let cause =
                format!("the ids in {} fit several tables. Which id space are they in?", Quoted(&title));
            doubt = Some((cause, readings.collect()));
        }
    }
    let edges = &mut tables[index];
    (edges.layout.header.columns[end].space, edges.end_names[side]) = (space, name);
    edges.doubts.extend(doubt);
}

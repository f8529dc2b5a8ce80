//! Guessing what a table holds, where its header has no format's own words for it: from its
//! titles, from its first rows, and from the ids that it shares with other tables.

use std::collections::HashSet;

use subsume_engine::attributes::Moment;

use super::Table;
use super::choosing::Chosen;
use super::header::{Column, squeezed};
use super::ids::{self, is_integer};
use super::words::{self, Pair};
use crate::error::Quoted;
use crate::labels;
use crate::reading::{ColumnRole, TableRole};
use crate::values::{self, Mark};

/// How many columns, from the left, may be taken for ids or ends.
const SEARCHED_COLUMNS: usize = 64;
/// One row is no evidence for what a column holds.
const LEAST_ROWS: usize = 2;
/// What is written for the end of a period that goes on.
const OPEN_ENDS: [&str; 6] = ["present", "now", "today", "current", "ongoing", "9999"];
/// The extensions of edge lists.
const EDGE_LISTS: [&str; 4] = ["edges", "edgelist", "el", "ncol"];

/// Tries the better evidence first.
pub(super) fn guess(tables: &mut [&mut Table]) {
    each(tables, Table::by_shape);
    each(tables, Table::set_period_aside);
    for index in 0..tables.len() {
        if let Some(ends) = sure_ends(tables, index) {
            tables[index].become_edges(ends);
        }
    }
    find_ends(tables);
    each(tables, Table::by_titles);
    find_ends(tables);
    each(tables, Table::by_own_ids);
    compare(tables);
    each(tables, Table::by_place);
    compare(tables);
    each(tables, Table::find_label);
    each(tables, Table::doubt_nodes);
}

/// Understands what tables it can from those that are understood.
pub(super) fn compare(tables: &mut [&mut Table]) {
    for index in 0..tables.len() {
        if let Some(id) = referred_column(tables, index) {
            tables[index].become_nodes(id);
        }
    }
    find_ends(tables);
}

fn each<'a>(tables: &mut [&mut Table<'a>], step: fn(&mut Table<'a>)) {
    tables.iter_mut().filter(|table| table.is_plain()).for_each(|table| step(table));
}

/// Whether four in five of the first cells of a column are ids of nodes in the other tables.
fn refers(tables: &[&mut Table], index: usize, column: usize) -> bool {
    ids::are_mostly(tables[index].sampled(column), |cell| is_node(tables, index, cell))
}

fn is_node(tables: &[&mut Table], except: usize, cell: &str) -> bool {
    tables.iter().enumerate().any(|(index, table)| index != except && table.has_node(cell))
}

/// Whether some table's edges end at the cells of this column, and either at no other table's
/// nodes, or are named after this one.
fn is_referred_to(tables: &[&mut Table], index: usize, column: usize) -> bool {
    let mut others =
        tables.iter().enumerate().filter(|&(other, table)| other != index && table.lists_edges());
    others.any(|(_, edges)| {
        edges.end_columns().into_iter().any(|end| {
            let table = &tables[index];
            let is_named =
                table.header().find(ColumnRole::Id) == Some(column) && edges.names(end, &table.title());
            let unknown = edges.sampled(end).filter(|cell| is_named || !is_node(tables, index, cell));
            ids::are_mostly(unknown, |cell| table.has(column, cell))
        })
    })
}

/// Columns such as `src` and `dst`. Beside them `id` is the edge's own, unless other edges end at it.
fn sure_ends(tables: &[&mut Table], index: usize) -> Option<[usize; 2]> {
    let table = &tables[index];
    let pair = table.pair().filter(|pair| pair.is_sure && table.is_plain() && table.may_be_edges())?;
    let id = table.header().find(ColumnRole::Id);
    (!id.is_some_and(|id| is_referred_to(tables, index, id))).then_some(pair.ends)
}

/// Makes edges of each table in which two columns hold the ids of nodes.
fn find_ends(tables: &mut [&mut Table]) {
    for index in 0..tables.len() {
        let table = &tables[index];
        if !table.is_plain() || !table.may_be_edges() {
            continue;
        }
        let are_ends = |ends: &[usize; 2]| ends.iter().all(|&end| refers(tables, index, end));
        let pair = table.pair().map(|pair| pair.ends).filter(|_| table.sample.len() >= LEAST_ROWS);
        let ends = [table.period, pair].into_iter().flatten().find(are_ends).or_else(|| {
            // Small numbers are among the ids by chance.
            let free = table.free_columns();
            let may_refer = |&&column: &&usize| {
                let title = &table.header().columns[column].title;
                let is_own =
                    words::owner(title).is_some_and(|owner| words::is_same_name(&owner, &table.title()));
                table.key().is_none_or(|key| key != column || !is_own)
                    && (table.key().is_none()
                        || words::owner(title).is_some()
                        || !table.sampled(column).all(is_integer))
            };
            let is_open = table.role.is_none() && table.sample.len() >= LEAST_ROWS;
            let mut found =
                free.iter().filter(|_| is_open).filter(may_refer).filter(|&&end| refers(tables, index, end));
            Some([*found.next()?, *found.next()?])
        });
        let id = table.header().find(ColumnRole::Id);
        let Some(ends) = ends.filter(|_| !id.is_some_and(|id| is_referred_to(tables, index, id))) else {
            continue;
        };
        let titles_are_ids =
            ends.iter().all(|&end| is_node(tables, index, &table.header().columns[end].title));
        if titles_are_ids {
            tables[index].lose_header();
        }
        tables[index].become_edges(ends);
    }
}

/// The column that edges end at, in a table without ids or with ids that no edge uses.
fn referred_column(tables: &[&mut Table], index: usize) -> Option<usize> {
    let table = &tables[index];
    let header = table.header();
    let mut columns = table.free_columns();
    let id = header.find(ColumnRole::Id);
    let ends = || {
        let edges = tables.iter().filter(|table| table.lists_edges());
        edges.flat_map(|edges| edges.end_columns().into_iter().flat_map(|end| edges.sampled(end)))
    };
    match table.role {
        _ if !table.is_plain() || table.is_chosen() => return None,
        None => {}
        // Comparing whole columns takes time, so the first rows must give cause.
        Some(TableRole::Nodes) if table.is_standard => {
            let ends: HashSet<_> = ends().collect();
            columns.extend(header.find(ColumnRole::Label));
            columns
                .retain(|&column| table.sampled(column).any(|cell| !is_integer(cell) && ends.contains(cell)));
        }
        Some(TableRole::Nodes) => {}
        Some(_) => return None,
    }
    let is_used = |id| ends().any(|cell| table.has(id, cell));
    if columns.is_empty() || id.is_some_and(is_used) {
        return None;
    }
    columns.into_iter().find(|&column| table.is_distinct(column) && is_referred_to(tables, index, column))
}

impl Table<'_> {
    fn become_edges(&mut self, ends: [usize; 2]) {
        self.layout.header.assign(ends[0], ColumnRole::Source);
        self.layout.header.assign(ends[1], ColumnRole::Target);
        (self.role, self.is_standard) = (Some(TableRole::Edges), self.period == Some(ends));
        // In `ann knows bob` and in `ann,bob,knows`, the column that is left holds the label.
        if let ([label], false) = (&self.free_columns()[..], self.layout.has_header)
            && self.sampled(*label).all(|cell| !values::is_number(cell) && !cell.starts_with('{'))
        {
            self.layout.header.assign(*label, ColumnRole::Label);
        }
    }

    fn become_nodes(&mut self, id: usize) {
        self.layout.header.assign(id, ColumnRole::Id);
        (self.role, self.is_standard) = (Some(TableRole::Nodes), false);
    }

    fn lose_header(&mut self) {
        let chosen = Chosen { has_header: self.chosen.has_header.or(Some(false)), ..self.chosen.clone() };
        if let Ok(table) = Self::laid_out(self.name, self.text, None, self.file, chosen)
            && table.header().columns.len() == self.header().columns.len()
        {
            *self = Self { follows_choices: self.follows_choices, ..table };
        }
    }

    fn may_be_edges(&self) -> bool {
        !self.is_chosen() && (self.role.is_none() || self.role == Some(TableRole::Nodes) && self.is_standard)
    }

    /// The columns that have cells and no role yet. One without a title in a header is an index.
    fn free_columns(&self) -> Vec<usize> {
        let is_free = |&column: &usize| {
            self.sampled(column).next().is_some() && !self.chosen.roles.contains_key(&column)
        };
        self.header().all(ColumnRole::Attribute).take(SEARCHED_COLUMNS).filter(is_free).collect()
    }

    /// Whether a column's first cells could be ids: they are no fractions and no dates.
    fn may_hold_ids(&self, column: usize) -> bool {
        !self
            .sampled(column)
            .any(|cell| values::is_number(cell) && !is_integer(cell) || Moment::parse(cell).is_some())
    }

    fn is_distinct(&self, column: usize) -> bool {
        let distinct: HashSet<_> = self.sampled(column).collect();
        distinct.len() * 2 > self.sample.len() && distinct.len() * 10 >= self.sampled(column).count() * 9
    }

    fn pair(&self) -> Option<Pair> {
        let columns = &self.header().columns;
        let is_period = |column: &usize| self.period.is_some_and(|period| period.contains(column));
        let free = self
            .header()
            .all(ColumnRole::Attribute)
            .take(SEARCHED_COLUMNS)
            .filter(|column| !is_period(column));
        let pair = words::pair(free.map(|column| (column, columns[column].name.as_str())))?;
        let may_be_ends = !self.is_period(pair.ends) && pair.ends.iter().all(|&end| self.may_hold_ids(end));
        // `score1` and `score2` are attributes, though their numbers may be among some ids.
        let title = &columns[pair.ends[0]].title;
        let are_scores = pair.are_twins
            && columns.len() > 2
            && !words::is_key(title)
            && words::owner(title).is_none()
            && self.sampled(pair.ends[0]).all(is_integer)
            && (self.role.is_some() || pair.ends[0] > 0);
        (pair.is_sure || may_be_ends && !are_scores).then_some(pair)
    }

    /// A column whose title and cells are those of ids: `name`, or `user_id` in `users.csv`.
    fn key(&self) -> Option<usize> {
        let title = |column: usize| self.header().columns[column].title.as_str();
        let free = self.free_columns();
        let owners: Vec<_> =
            free.iter().filter_map(|&column| Some((column, words::owner(title(column))?))).collect();
        let name = labels::from_file_name(self.file, ["", ""]).unwrap_or_default();
        let is_own = |(column, owner): &&(usize, String)| {
            words::is_same_name(owner, &name) || owners.len() == 1 && Some(column) == free.first()
        };
        let named = free.iter().copied().filter(|&column| words::is_key(title(column)));
        let named = named
            .filter(|&column| self.is_distinct(column))
            .map(|name| if self.is_numbered() { 0 } else { name });
        owners.iter().filter(is_own).map(|own| own.0).chain(named).find(|&column| self.is_distinct(column))
    }

    /// Whether the first column is one such as `Emp No`, and not the first of two ends.
    fn is_numbered(&self) -> bool {
        let is_numbering = |column| {
            self.header().columns.get(column).is_some_and(|own: &Column| words::is_numbering(&own.title))
        };
        self.free_columns().first() == Some(&0) && is_numbering(0) && !is_numbering(1) && self.is_distinct(0)
    }

    /// Whether two columns hold only dates, or years of which the first is never the later.
    fn is_period(&self, ends: [usize; 2]) -> bool {
        let year = |cell: &str| {
            ids::without_fraction(cell).parse::<u32>().ok().filter(|year| (1500..2200).contains(year))
        };
        let is_open = |cell: &str| {
            cell.is_empty() || values::is_missing(cell) || OPEN_ENDS.contains(&&*cell.to_lowercase())
        };
        let is_month = |cell: &str| {
            [format!("{cell}-01"), format!("01/{cell}")].iter().any(|day| Moment::parse(day).is_some())
        };
        let is_time = |cell: &str| year(cell).is_some() || Moment::parse(cell).is_some() || is_month(cell);
        let is_period = |[from, to]: [&str; 2]| match (year(from), year(to)) {
            (Some(from), Some(to)) => from <= to,
            _ => [from, to].iter().all(|cell| is_time(cell) || is_open(cell)),
        };
        self.sampled(ends[0]).any(is_time)
            && self.sample.iter().all(|row| is_period(ends.map(|end| row.cell(end))))
    }

    /// Knows a matrix: it is square, holds numbers, and has the same ids down as across, or none.
    fn by_shape(&mut self) {
        let header = self.header();
        let width = header.columns.len();
        let is_weight = |cell: &str| values::is_number(cell) || values::is_missing(cell);
        if width < 3
            || self.sample.is_empty()
            || !self.sample.iter().all(|row| row.filled().all(|(at, cell)| at == 0 || is_weight(cell)))
        {
            return;
        }
        let titles: HashSet<_> = header.columns[1..].iter().map(|column| column.title.as_str()).collect();
        let has_ids = self.is_distinct(0) && self.sample.iter().all(|row| titles.contains(row.cell(0)));
        let is_bit =
            |cell: &str| Mark::Point.read(cell).is_ok_and(|number| matches!(&*number.to_string(), "0" | "1"));
        let has_only_bits = self.sample.iter().all(|row| row.filled().all(|(_, cell)| is_bit(cell)));
        let has_zero_diagonal =
            self.sample.iter().enumerate().all(|(at, row)| ids::without_fraction(row.cell(at)) == "0");
        let is_bare =
            self.role.is_none() && self.sampled(0).all(is_weight) && (has_only_bits || has_zero_diagonal);
        if !(has_ids || is_bare)
            || self.layout.body.sound().take(width + 1).count() != width - usize::from(has_ids)
        {
            return;
        }
        if !has_ids && !has_only_bits && width == 3 {
            let readings =
                [self.matrix_readings().remove(0)].into_iter().chain(self.role_readings([0, 1]).pop());
            self.doubts
                .push(("it has three rows of three numbers. What are they?".into(), readings.collect()));
        } else {
            for column in &mut self.layout.header.columns {
                column.become_attribute();
            }
            if has_ids {
                self.layout.header.assign(0, ColumnRole::Id);
            }
            (self.role, self.is_standard) = (Some(TableRole::Matrix), true);
        }
    }

    fn set_period_aside(&mut self) {
        let header = self.header();
        let is_period = |ends: &[usize; 2]| {
            ends.iter().all(|&end| header.columns[end].is_from_or_to()) && self.is_period(*ends)
        };
        self.period = header.ends().filter(is_period);
        if self.period.is_some() {
            self.layout.header.clear(ColumnRole::Source);
            self.layout.header.clear(ColumnRole::Target);
            self.role = self.header().find(ColumnRole::Id).map(|_| TableRole::Nodes);
        }
    }

    /// Takes `node1` and `node2` for ends, or `name` for ids.
    fn by_titles(&mut self) {
        let has_evidence = self.sample.len() >= LEAST_ROWS || self.header().find(ColumnRole::Label).is_some();
        if self.role.is_some() || !has_evidence {
            return;
        }
        let (free, key) = (self.titled_columns(), self.key());
        let is_id = |&column: &usize| words::owner(&self.header().columns[column].title).is_some();
        match (self.pair(), key, &Vec::from_iter(free.iter().copied().filter(is_id))[..]) {
            (Some(pair), ..) if key.is_none_or(|key| key >= pair.ends[0]) => self.become_edges(pair.ends),
            (_, Some(key), _) => self.become_nodes(key),
            (_, _, &[source, target, ..]) => self.become_edges([source, target]),
            _ => {}
        }
    }

    /// The free columns but for an index, which has no title where the others do.
    fn titled_columns(&self) -> Vec<usize> {
        let is_titled =
            |&column: &usize| !self.layout.has_header || !self.header().columns[column].title.is_empty();
        self.free_columns().into_iter().filter(is_titled).collect()
    }

    /// Takes two columns for ends if they share ids, or if an edge list would have them there.
    fn by_own_ids(&mut self) {
        let free = self.titled_columns();
        let (None, &[first, second, ref rest @ ..]) = (self.role, &free[..]) else { return };
        if self.is_indexed() && !self.sampled(0).all(is_integer) {
            return;
        }
        let are_integers = |column| self.sampled(column).all(is_integer);
        let is_list =
            !self.layout.has_header && rest.len() <= 3 && are_integers(first) && are_integers(second);
        let shares = |other| {
            let ids: HashSet<_> = self.sampled(first).collect();
            let are_counts =
                self.is_distinct(first) || rest.len() > 3 || ids.iter().all(|id| ["0", "1"].contains(id));
            let is_by_chance = ids.iter().any(|id| values::is_number(id)) && !rest.is_empty() && are_counts;
            self.sample.len() >= LEAST_ROWS
                && !is_by_chance
                && self.sampled(other).any(|cell| ids.contains(cell))
        };
        let third = rest.first().copied().filter(|_| rest.len() == 1);
        let target = [Some(second), third]
            .into_iter()
            .flatten()
            .find(|&other| shares(other) && self.may_hold_ids(other));
        if let Some(target) = is_list.then_some(second).or(target) {
            self.become_edges([first, target]);
        }
    }

    /// The last resorts: the first columns of `edges.csv` or `nodes.csv`, and an unnamed first column.
    fn by_place(&mut self) {
        if self.role.is_some() {
            return;
        }
        let name = self.file.rsplit(['/', '\\']).next().unwrap_or_default().to_lowercase();
        let is_called = |words: &[&str]| {
            name.split(|letter: char| !letter.is_alphabetic()).any(|word| words.contains(&word))
        };
        let is_edge_list = self.is_named_as_edge_list();
        let has_rows = self.sample.len() >= LEAST_ROWS;
        let is_text = |column| !self.sampled(column).any(values::is_number);
        match (&self.titled_columns()[..], self.period) {
            (&[first, second, ..], period)
                if (has_rows || is_edge_list)
                    && period.is_none_or(|period| !period.contains(&second))
                    && (is_edge_list
                        || is_called(&["edges", "edgelist", "links", "relationships"])
                        || period.is_some() && is_text(first) && is_text(second)) =>
            {
                if is_edge_list {
                    self.lose_header();
                }
                self.become_edges([first, second]);
            }
            (&[first, ..], _)
                if has_rows
                    && first <= usize::from(self.is_indexed())
                    && is_called(&["nodes", "vertices"])
                    && self.is_distinct(first) =>
            {
                self.become_nodes(if self.is_indexed() { 0 } else { first });
            }
            _ if self.is_indexed() => self.become_nodes(0),
            _ if has_rows && self.is_numbered() => self.become_nodes(0),
            (_, Some(period)) => {
                if self.header().columns.len() > 2 {
                    let [from, to] = period.map(|end| Quoted(&self.header().columns[end].title));
                    let cause =
                        format!("{from} and {to} hold a span of time, and no other columns are plainly ids.");
                    self.doubts.push((cause, self.role_readings(period)));
                }
                self.become_edges(period);
            }
            _ => {}
        }
    }

    pub(super) fn is_named_as_edge_list(&self) -> bool {
        self.file
            .rsplit_once('.')
            .is_some_and(|(_, extension)| EDGE_LISTS.contains(&&*extension.to_lowercase()))
    }

    /// Whether the first column has ids and no title, as pandas and R write it.
    fn is_indexed(&self) -> bool {
        let first = self.header().columns.first().map(|column| squeezed(&column.title));
        self.layout.has_header
            && first.is_some_and(|title| matches!(&*title, "" | "unnamed:0"))
            && self.is_distinct(0)
    }

    /// Asks about a matrix with a flaw, which loses its edges when it is read as nodes.
    fn doubt_nodes(&mut self) {
        let Some(id) = self.header().find(ColumnRole::Id).filter(|_| self.lists_nodes()) else { return };
        let ids: HashSet<_> = self.sampled(id).map(str::to_lowercase).collect();
        let titles = self.header().columns.iter().filter(|column| ids.contains(&column.title.to_lowercase()));
        if titles.count() * 2 > ids.len().max(2) {
            let cause =
                "its columns are named like its rows, but it is no square of numbers. Is it a matrix?";
            self.doubts.push((cause.into(), self.matrix_readings()));
        }
    }

    /// Takes `labels`, as Neo4j Browser saves it, for the column of labels.
    fn find_label(&mut self) {
        let header = self.header();
        let is_list =
            |&column: &usize| header.columns[column].name.to_lowercase().split('(').next() == Some("labels");
        let list = header.all(ColumnRole::Attribute).find(is_list);
        if let (None, Some(column)) = (header.find(ColumnRole::Label), list) {
            self.layout.header.assign(column, ColumnRole::Label);
        }
    }
}

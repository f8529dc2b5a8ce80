//! Tables: delimited text and sheets, whose rows are nodes, edges or the rows of a matrix.
//!
//! The tables of an import are laid out one by one, then [settled](settle) together, as each may
//! show what another's columns are for, and only then read.

mod choosing;
mod edges;
mod guessing;
mod header;
mod ids;
mod layout;
mod matrix;
mod nodes;
mod rows;
mod words;
pub(crate) mod workbook;

use std::cell::OnceCell;

use subsume_engine::asking::{Flag, Reading};

pub(crate) use layout::Layout;
pub(crate) use rows::Body;
pub(crate) use words::is_same_name;

use crate::collector::{Collector, NODE_LABEL};
use crate::error::{Fault, Quoted};
use crate::names::Names;
use crate::parts::Part;
use crate::reading::{ColumnReading, ColumnRole, ColumnType, TableReading, TableRole};
use crate::values::Type;
use crate::{Choices, labels};
use choosing::Chosen;
use edges::EdgeRows;
use header::{Dialect, Header};
use layout::PREVIEW_ROWS;
use matrix::MatrixRows;
use nodes::NodeRows;
use rows::Row;

/// How many cells of rows that are left out are kept, as the labels that those rows may have.
const LOST_CELLS: usize = 1000;
/// How many characters of a cell a preview shows.
const PREVIEW_CHARACTERS: usize = 40;

/// A table, and what is known so far of how to read it.
pub(crate) struct Table<'a> {
    /// The file's name, or `file#sheet`.
    name: &'a str,
    text: Body<'a>,
    /// The file's name that may supply a label.
    file: &'a str,
    layout: Layout<'a>,
    sample: Vec<Row>,
    /// The line of a row of totals, which the layout no longer has.
    totals: Option<usize>,
    chosen: Chosen,
    /// Whether that is in force. The first guesses ignore it, so that one choice changes one thing.
    follows_choices: bool,
    /// `None` while the table is not understood.
    role: Option<TableRole>,
    /// Whether the roles are those that the format's own words give.
    is_standard: bool,
    /// Columns called `From` and `To` that hold years or dates, and so may be no ends.
    period: Option<[usize; 2]>,
    /// The tables that the source and the target are named after, if any.
    end_names: [String; 2],
    /// Whether `3.0` is the id `3`.
    drops_fractions: bool,
    /// Whether some table of the import lists nodes.
    is_beside_nodes: bool,
    /// The open questions on all that it holds: their causes and readings.
    doubts: Vec<(String, Vec<Reading>)>,
    /// For each column, all its cells, once another table has been compared with it.
    cells: Vec<OnceCell<Names>>,
}

/// Decides what the tables of one import hold. `is_alone` says that no other file holds a graph.
pub(crate) fn settle(tables: &mut [&mut Table], choices: &Choices, is_alone: bool) {
    guessing::guess(tables);
    if choosing::follow(tables, choices) {
        guessing::compare(tables);
    }
    ids::settle(tables, choices, is_alone);
    tables.iter_mut().for_each(|table| table.cells = Vec::new());
}

impl<'a> Table<'a> {
    /// The table in a part. `layout` is the one that a known header gives it.
    pub fn new(
        part: &'a Part,
        layout: Option<Layout<'a>>,
        file: &'a str,
        choices: &Choices,
    ) -> Result<Self, Fault> {
        Self::laid_out(&part.name, part.body(), layout, file, Chosen::new(&part.name, choices))
    }

    fn laid_out(
        name: &'a str,
        text: Body<'a>,
        layout: Option<Layout<'a>>,
        file: &'a str,
        chosen: Chosen,
    ) -> Result<Self, Fault> {
        let known = layout.filter(|_| chosen.has_header != Some(false));
        let no_rows = || {
            text.rows().read(&mut Row::default()).err().unwrap_or(Fault::foreign("this table has no rows"))
        };
        let mut layout = known.or_else(|| Layout::by_shape(text, chosen.has_header)).ok_or_else(no_rows)?;
        if layout.body.text.contains("\\\"") {
            // The question about such quotes comes before any row is stored.
            let (mut rows, mut row) = (layout.body.rows(), Row::default());
            while rows.read(&mut row)? {}
        }
        let totals = layout.cut_totals();
        let header = &mut layout.header;
        for column in &mut header.columns {
            // A header that is all in one case has lost its spelling, which the file's name may still have.
            if !(column.title.contains(char::is_lowercase) && column.title.contains(char::is_uppercase)) {
                column.space = labels::as_in_file_name(&column.space, file).into();
            }
        }
        let role = match (header.find(ColumnRole::Id), header.ends()) {
            (Some(_), Some(_)) if header.dialect == Dialect::Apoc => Some(TableRole::NodesAndEdges),
            (_, Some(_)) => Some(TableRole::Edges),
            (id, None) => id.map(|_| TableRole::Nodes),
        };
        Ok(Self {
            cells: header.columns.iter().map(|_| OnceCell::new()).collect(),
            sample: layout.sample(),
            name,
            text,
            file,
            layout,
            totals,
            chosen,
            follows_choices: false,
            role,
            is_standard: role.is_some(),
            period: None,
            end_names: Default::default(),
            drops_fractions: false,
            is_beside_nodes: false,
            doubts: Vec::new(),
        })
    }

    /// Whether a text that is not named like a table is evidently one: it has a known header, the
    /// user has made choices for it, or its rows are all equally wide.
    pub fn is_evident(&self) -> bool {
        let width = self.header().columns.len();
        let rows: Vec<_> = self.layout.body.sound().take(self.sample.len() + 1).collect();
        let is_even = rows.iter().all(|row| row.cells.len() >= width && !self.layout.is_too_long(row));
        let has_rows = rows.len() > 1 || !self.layout.has_header && !rows.is_empty();
        let is_meant =
            self.is_named_as_edge_list() || self.chosen.role.is_some() || self.chosen.has_header.is_some();
        self.is_standard || is_meant || width > 1 && is_even && has_rows
    }

    /// Reads the table, and adds how to `readings`.
    pub fn read(&self, collector: &mut Collector, readings: &mut Vec<TableReading>) -> Result<(), Fault> {
        let mut reading = self.outline();
        let Some(role) = self.role.filter(|&role| role != TableRole::Ignored) else {
            readings.push(TableReading { rows: self.layout.body.sound().count(), ..reading });
            self.role.ok_or_else(|| self.not_understood())?;
            collector.skip(None, "the table is left out, as you chose");
            return Ok(());
        };
        self.header().check(self.has_foreign_key(), |column| self.chosen.roles.contains_key(column))?;
        self.introduce(role, collector);
        let nodes = self.lists_nodes().then(|| NodeRows::new(self, collector));
        let mut edges = self.lists_edges().then(|| EdgeRows::new(self, collector)).transpose()?;
        let mut matrix = (role == TableRole::Matrix).then(|| MatrixRows::new(self, collector));
        let ends = self.end_columns();
        reading.rows =
            self.each_row(collector, &mut |row, collector| match (&nodes, &mut edges, &mut matrix) {
                (Some(nodes), ..) if ends.iter().all(|&end| row.cell(end).is_empty()) => {
                    Ok(nodes.read(row, collector))
                }
                // In APOC's table the id beside two ends is the edge's.
                (Some(nodes), Some(edges), _) if self.header().dialect != Dialect::Apoc => {
                    match nodes.read(row, collector) {
                        false if self.has_foreign_key() => Ok(false),
                        is_node => edges.read(row, is_node, collector).map(|()| true),
                    }
                }
                (_, Some(edges), _) => edges.read(row, false, collector).map(|()| true),
                (.., matrix) => matrix.as_mut().map_or(Ok(true), |matrix| matrix.read(row, collector)),
            })?;
        edges.iter().for_each(|edges| edges.ask_of_neighbours(collector));

        let types = collector.close();
        for (at, column) in reading.columns.iter_mut().enumerate() {
            let found = nodes.as_ref().and_then(|nodes| types.get(&nodes.attributes[at]));
            let declared = nodes.as_ref().filter(|nodes| nodes.are_numbers[at]).map(|_| ColumnType::Number);
            column.value_type = found.copied().or(declared).unwrap_or(column.value_type);
        }
        let (column, label) = match (&nodes, &edges) {
            (Some(nodes), _) => nodes.label_source(),
            (_, Some(edges)) => edges.label_source(),
            _ => (None, MatrixRows::label(self)),
        };
        column.iter().for_each(|&column| reading.columns[column].role = ColumnRole::Label);
        readings.push(TableReading { label: column.is_none().then(|| label.into()), ..reading });
        Ok(())
    }

    fn not_understood(&self) -> Fault {
        let header = self.header();
        let titles = (0..header.columns.len().min(12)).map(|at| Quoted(&header.title(at)).to_string());
        let message = format!(
            "no header such as `Id`, or `Source` and `Target`, says what this table holds. Its columns are {}. \
             Which column identifies each row, or which two hold the ends of each edge?",
            Vec::from_iter(titles).join(", ")
        );
        // A sheet of remarks is no table.
        let readings =
            if self.text.is_sheet && !self.is_evident() { Vec::new() } else { self.role_readings([0, 1]) };
        Fault { readings, is_foreign: true, ..Fault::at(header.line, message) }
    }

    /// The flag about a column, which goes by its title unless that would be misread.
    fn flag(&self, name: &str, column: usize, value: &str) -> Flag {
        let title = &self.header().columns[column].title;
        let is_clear =
            !title.is_empty() && !title.contains(['=', '#']) && self.header().named(title) == Some(column);
        Flag::new(name, self.name, &if is_clear { title.clone() } else { format!("#{}", column + 1) }, value)
    }

    fn role_readings(&self, ends: [usize; 2]) -> Vec<Reading> {
        let title = |column| Quoted(&self.header().title(column)).to_string();
        let nodes = Reading::new(&format!("Nodes, with the ids in {}", title(0)), self.flag("id", 0, ""));
        let edges = (ends[1] < self.header().columns.len()).then(|| Reading {
            words: format!("Edges from {} to {}", title(ends[0]), title(ends[1])),
            flags: vec![self.flag("source", ends[0], ""), self.flag("target", ends[1], "")],
        });
        [nodes].into_iter().chain(edges).collect()
    }

    fn matrix_readings(&self) -> Vec<Reading> {
        let roles =
            [("A matrix: a cell that is not zero is an edge", "matrix"), ("Nodes with attributes", "nodes")];
        roles.map(|(words, role)| Reading::new(words, Flag::new("role", self.name, "", role))).into()
    }

    /// What is known of the reading before the rows are read: not their number, types or label.
    fn outline(&self) -> TableReading {
        let header = self.header();
        let column = |(index, column): (usize, &header::Column)| ColumnReading {
            name: header.title(index),
            role: match (self.role, column.role) {
                (Some(TableRole::Matrix), ColumnRole::Attribute) => ColumnRole::Target,
                (Some(TableRole::Edges), ColumnRole::Attribute | ColumnRole::Id) => ColumnRole::Ignored,
                (Some(_), ColumnRole::Attribute) if column.name.is_empty() => ColumnRole::Ignored,
                (_, role) => role,
            },
            value_type: self.chosen.types.get(&index).copied().unwrap_or(ColumnType::Text),
            id_space: Some(column.space.clone()).filter(|space| !space.is_empty()),
        };
        let shortened = |cell: &str| match cell.char_indices().nth(PREVIEW_CHARACTERS) {
            Some((end, _)) => format!("{}…", &cell[..end]),
            None => cell.into(),
        };
        let cells = |row: &Row| (0..header.columns.len()).map(|column| shortened(row.cell(column))).collect();
        TableReading {
            name: self.name.into(),
            role: self.role.unwrap_or(TableRole::Ignored),
            columns: header.columns.iter().enumerate().map(column).collect(),
            preview: self.sample.iter().take(PREVIEW_ROWS).map(cells).collect(),
            rows: 0,
            label: None,
            has_header: self.layout.has_header,
        }
    }

    /// Records the format, and what was left out or left open before any row is read.
    fn introduce(&self, role: TableRole, collector: &mut Collector) {
        let format = match (self.header().dialect, role) {
            (_, TableRole::Matrix) => "adjacency matrix",
            _ if self.text.is_sheet => "Excel sheet",
            (Dialect::Neo4j, _) => "Neo4j CSV",
            (Dialect::Gremlin, _) => "Gremlin CSV",
            (Dialect::Apoc, _) => "APOC CSV",
            (_, TableRole::Edges) if !self.layout.has_header => "edge list",
            _ => "table",
        };
        collector.recognise(format, Type::Untyped);
        collector.source.may_be_continental = self.layout.body.delimiter == b';'
            || self.layout.body.delimiter == b'\t' && !collector.choices.is_former;
        for (cause, readings) in &self.doubts {
            let more = [NODE_LABEL.into(), "edge".into()].into_iter().chain(self.label_from_name(["", ""]));
            collector.ask_of_all(None, cause, more.collect(), readings.clone());
        }
        self.layout
            .titles
            .iter()
            .for_each(|&line| collector.skip(line, "a row above the header is left out"));
        self.totals.iter().for_each(|&line| collector.skip(line, "a row of totals is left out"));
    }

    /// Visits the rows that hold data, and counts them. `visit` says whether a row has the id that it needs.
    fn each_row(
        &self,
        collector: &mut Collector,
        visit: &mut dyn FnMut(&Row, &mut Collector) -> Result<bool, Fault>,
    ) -> Result<usize, Fault> {
        let (mut rows, mut row, mut count) = (self.layout.body.rows(), Row::default(), 0);
        let (total, mut first_lost, mut lost_cells) = (self.layout.body.text.len(), None, Vec::new());
        // A sheet's cells stay in their columns, and an edge list's may be neighbours.
        let may_be_long =
            self.text.is_sheet || !self.layout.has_header && self.role == Some(TableRole::Edges);
        while rows.read(&mut row)? {
            collector.progress.record(total - rows.rest().text.len(), total);
            let flaw = if self.layout.is_repeated_by(&row) {
                collector.skip(row.line, "a row that repeats the header is left out");
                continue;
            } else if self.layout.is_too_long(&row) && !may_be_long {
                "has more cells than there are columns, as when a cell holds the delimiter without quotes"
            } else if visit(&row, collector)? {
                count += 1;
                continue;
            } else {
                "has no id"
            };
            collector.skip(row.line, format_args!("a row is left out: it {flaw}"));
            first_lost.get_or_insert((row.line, flaw));
            let words =
                row.cells.iter().flat_map(|cell| cell.split([';', ':']).chain([cell])).map(String::from);
            lost_cells.extend(words.take(LOST_CELLS - lost_cells.len()));
        }
        if let Some((line, flaw)) = first_lost {
            let readings = collector.readings(&[["bad-rows", "skip", "Leave such rows out"]]);
            lost_cells.extend(self.label_from_name(["", ""]));
            collector.ask_of_all(
                line,
                format_args!("this row {flaw}. Mend the file, or do without the row."),
                lost_cells,
                readings,
            );
        }
        Ok(count)
    }

    fn header(&self) -> &Header {
        &self.layout.header
    }

    fn is_plain(&self) -> bool {
        self.header().dialect == Dialect::Plain
    }

    fn lists_nodes(&self) -> bool {
        matches!(self.role, Some(TableRole::Nodes | TableRole::NodesAndEdges))
    }

    fn lists_edges(&self) -> bool {
        matches!(self.role, Some(TableRole::Edges | TableRole::NodesAndEdges))
    }

    fn has_foreign_key(&self) -> bool {
        self.role == Some(TableRole::NodesAndEdges) && self.header().ends().is_none()
    }

    /// The columns of sources and of targets.
    fn end_columns(&self) -> Vec<usize> {
        self.header().all(ColumnRole::Source).chain(self.header().all(ColumnRole::Target)).collect()
    }

    /// Whether a column such as `type` may supply labels, as the user has not said where they are.
    fn guesses_labels(&self) -> bool {
        self.chosen.label.is_none() && !self.chosen.has(ColumnRole::Label)
    }

    /// The column called `name`, unless the user has said what it is for.
    fn unchosen(&self, name: &str) -> Option<usize> {
        let is_free = |column: &usize| self.header().columns[*column].role == ColumnRole::Attribute;
        self.header().named(name).filter(|column| !self.chosen.roles.contains_key(column)).filter(is_free)
    }

    /// The cells of a column in the first rows, without the empty ones.
    fn sampled(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Only Neo4j's users name a file `Person_nodes.csv`; others would mean a data set by that.
    fn label_from_name(&self, ends: [&str; 2]) -> Option<String> {
        let names_label = self.header().dialect == Dialect::Neo4j || !labels::names_data_set(self.file);
        labels::from_file_name(self.file, ends).filter(|_| names_label)
    }

    /// Notes a column that names no attribute.
    fn skip_unnamed(&self, column: usize, collector: &mut Collector) {
        collector.skip(None, format_args!("the column {} is left out", Quoted(&self.header().title(column))));
    }
}

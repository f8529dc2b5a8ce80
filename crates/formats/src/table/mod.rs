//! Tables: delimited text and sheets, whose rows are nodes, edges or the rows of a matrix.
//!
//! The tables of an import are laid out one by one, then [settled](settle) together, as each may
//! show what another's columns are for, and only then read.

mod choosing;
mod dates;
mod edges;
mod guessing;
mod header;
mod ids;
mod layout;
mod matrix;
mod nodes;
mod rows;
mod typing;
mod words;
pub(crate) mod workbook;

use std::cell::OnceCell;

pub(crate) use layout::{Layout, Text};

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::labels;
use crate::names::Names;
use crate::reading::{ColumnReading, ColumnRole, ColumnType, TableChoices, TableReading, TableRole};
use edges::EdgeRows;
use header::{Dialect, Header};
use layout::PREVIEW_ROWS;
use matrix::MatrixRows;
use nodes::NodeRows;
use rows::Row;

/// How many characters of a cell a preview shows.
const PREVIEW_CHARACTERS: usize = 40;

/// A table, and what is known so far of how to read it.
pub(crate) struct Table<'a> {
    text: Text<'a>,
    /// The file's name that may supply a label.
    file: String,
    layout: Layout<'a>,
    sample: Vec<Row<'a>>,
    /// The line of a row of totals, which the layout no longer has.
    totals: Option<usize>,
    choices: TableChoices,
    /// Whether those are in force. The first guesses ignore them, so that one choice changes one thing.
    follows_choices: bool,
    /// `None` while the table is not understood.
    role: Option<TableRole>,
    /// Whether the roles are those that the format's own words give.
    is_standard: bool,
    /// Columns called `From` and `To` that hold years or dates, and so may be no ends.
    period: Option<[usize; 2]>,
    /// A `Label` column that holds names. It is an attribute, and a second label.
    names: Option<usize>,
    /// The tables that the source and the target are named after, if any.
    end_names: [String; 2],
    /// Whether `3.0` is the id `3`.
    drops_fractions: bool,
    /// Whether some table of the import lists nodes.
    is_beside_nodes: bool,
    warnings: Vec<String>,
    /// For each column, all its cells, once another table has been compared with it.
    cells: Vec<OnceCell<Names>>,
}

/// Decides what the tables of one import hold. `is_alone` says that no other file holds a graph.
pub(crate) fn settle(tables: &mut [&mut Table], is_alone: bool) {
    guessing::guess(tables);
    if tables.iter().any(|table| table.choices != TableChoices::default()) {
        tables.iter_mut().for_each(|table| table.follow_choices());
        guessing::compare(tables);
    }
    ids::settle(tables, is_alone);
    for table in tables {
        table.set_names_aside();
        table.cells = Vec::new();
    }
}

impl<'a> Table<'a> {
    /// The table in a text. `layout` is the one that a known header gives it.
    pub fn new(
        text: Text<'a>,
        layout: Option<Layout<'a>>,
        file: &str,
        choices: TableChoices,
    ) -> Result<Self, Fault> {
        let known = layout.filter(|_| choices.has_header != Some(false));
        let mut layout =
            known.or_else(|| Layout::by_shape(text, choices.has_header)).ok_or_else(|| text.fault())?;
        layout.settle_escapes();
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
            text,
            file: file.into(),
            cells: header.columns.iter().map(|_| OnceCell::new()).collect(),
            sample: layout.sample(),
            layout,
            totals,
            choices,
            follows_choices: false,
            role,
            is_standard: role.is_some(),
            period: None,
            names: None,
            end_names: Default::default(),
            drops_fractions: false,
            is_beside_nodes: false,
            warnings: Vec::new(),
        })
    }

    /// Whether a text that is not named like a table is evidently one: it has a known header, the
    /// user has made choices for it, or its rows are all equally wide.
    pub fn is_evident(&self) -> bool {
        let width = self.header().columns.len();
        let rows: Vec<_> = self.layout.body.sound().take(self.sample.len() + 1).collect();
        let is_even = rows.iter().all(|row| row.cells.len() >= width && self.layout.holds(row));
        let has_rows = rows.len() > 1 || !self.layout.has_header && !rows.is_empty();
        let is_meant = self.is_named_as_edge_list() || self.choices != TableChoices::default();
        self.is_standard || is_meant || width > 1 && is_even && has_rows
    }

    /// Why the table cannot be read, if it cannot.
    pub fn check(&self) -> Result<(), Fault> {
        match self.role {
            Some(TableRole::Ignored) => Ok(()),
            Some(_) => self.header().check(self.has_foreign_key()),
            None => Err(Fault::at(
                self.header().line,
                "this table needs a header that names its ids, or your choice: which column identifies each row, \
                 or which two hold the source and the target of each edge? Headers such as `Id`, `:ID`, `~id`, \
                 or `Source` and `Target`, are known",
            )),
        }
    }

    /// Whether nothing shows what the table holds.
    pub fn is_unknown(&self) -> bool {
        self.role.is_none()
    }

    /// Reads the table, which has passed its [check](Self::check) and is called `name`.
    pub fn read(&self, name: &str, collector: &mut Collector) -> Result<TableReading, Fault> {
        let Some(role) = self.role.filter(|&role| role != TableRole::Ignored) else {
            collector.skip(None, "the table is left out, as you chose");
            return Ok(self.left_out(name));
        };
        self.introduce(role, collector);
        let has_nodes = matches!(role, TableRole::Nodes | TableRole::NodesAndEdges);
        let nodes = has_nodes.then(|| NodeRows::new(self, collector)).transpose()?;
        let has_edges = matches!(role, TableRole::Edges | TableRole::NodesAndEdges);
        let edges = has_edges.then(|| EdgeRows::new(self, collector)).transpose()?;
        let mut matrix = (role == TableRole::Matrix).then(|| MatrixRows::new(self, collector));
        let end_columns = self.end_columns();
        let rows = self.each_row(collector, |row, collector| match (&nodes, &edges, &mut matrix) {
            (Some(nodes), ..) if end_columns.iter().all(|&end| row.cell(end).is_empty()) => {
                nodes.read(row, collector);
                Ok(())
            }
            (Some(nodes), Some(edges), _) if nodes.is_in(row) && self.links_rows() => {
                nodes.read(row, collector);
                edges.read_link(row, collector)
            }
            (_, Some(edges), _) => edges.read(row, collector),
            (.., matrix) => matrix.as_mut().map_or(Ok(()), |matrix| matrix.read(row, collector)),
        })?;

        let mut reading = TableReading { rows, ..self.outline(name) };
        for (column, typing) in reading.columns.iter_mut().zip(nodes.iter().flat_map(|nodes| &nodes.typings))
        {
            (column.value_type, column.is_ambiguous) = (typing.column_type(), typing.is_in_doubt);
        }
        let (column, label) = match (&nodes, &edges) {
            (Some(nodes), _) => nodes.label_source(),
            (_, Some(edges)) => edges.label_source(),
            _ => (None, MatrixRows::label(self)),
        };
        if let Some(column) = column {
            reading.columns[column].role = ColumnRole::Label;
        }
        reading.label = column.is_none().then(|| label.into());
        Ok(reading)
    }

    /// The reading of a table that is left out.
    pub fn left_out(&self, name: &str) -> TableReading {
        let rows = self.layout.body.sound().count();
        TableReading { role: TableRole::Ignored, rows, ..self.outline(name) }
    }

    /// What is known of the reading before the rows are read: not their number, types or label.
    pub fn outline(&self, name: &str) -> TableReading {
        let header = self.header();
        let column = |(index, column): (usize, &header::Column)| ColumnReading {
            name: header.title(index),
            role: match (self.role, column.role) {
                (Some(TableRole::Matrix), ColumnRole::Attribute) => ColumnRole::Target,
                (Some(TableRole::Edges), ColumnRole::Attribute | ColumnRole::Id) => ColumnRole::Ignored,
                (Some(_), ColumnRole::Attribute) if column.name.is_empty() => ColumnRole::Ignored,
                (_, role) => role,
            },
            value_type: self.choices.types.get(&index).copied().unwrap_or(ColumnType::Text),
            is_ambiguous: false,
            id_space: Some(column.space.clone()).filter(|space| !space.is_empty()),
        };
        let shortened = |cell: &str| match cell.char_indices().nth(PREVIEW_CHARACTERS) {
            Some((end, _)) => format!("{}…", &cell[..end]),
            None => cell.into(),
        };
        let cells = |row: &Row| (0..header.columns.len()).map(|column| shortened(row.cell(column))).collect();
        TableReading {
            name: name.into(),
            role: self.role.unwrap_or(TableRole::Ignored),
            columns: header.columns.iter().enumerate().map(column).collect(),
            preview: self.sample.iter().take(PREVIEW_ROWS).map(cells).collect(),
            rows: 0,
            label: None,
            has_header: self.layout.has_header,
        }
    }

    /// Notes the format, and what was decided before any row is read.
    fn introduce(&self, role: TableRole, collector: &mut Collector) {
        let header = self.header();
        collector.recognise(match (header.dialect, role) {
            (_, TableRole::Matrix) => "adjacency matrix",
            _ if self.layout.body.is_sheet => "Excel sheet",
            (Dialect::Neo4j, _) => "Neo4j CSV",
            (Dialect::Gremlin, _) => "Gremlin CSV",
            (Dialect::Apoc, _) => "APOC CSV",
            _ if self.is_standard => "Gephi CSV",
            (_, TableRole::Edges) if !self.layout.has_header => "edge list",
            _ => "table",
        });
        self.warnings.iter().for_each(|warning| collector.warn(None, warning));
        let is_guessed = |column: &usize| !self.is_standard && !self.choices.roles.contains_key(column);
        for (column_role, what) in [
            (ColumnRole::Id, "the ids of nodes"),
            (ColumnRole::Source, "the sources of edges"),
            (ColumnRole::Target, "the targets of edges"),
            (ColumnRole::Label, "labels"),
        ] {
            let is_used = column_role != ColumnRole::Id || role != TableRole::Edges;
            if let Some(column) = header.find(column_role).filter(is_guessed).filter(|_| is_used) {
                collector.guess(None, format_args!("{} is read as {what}", Quoted(&header.title(column))));
            }
        }
        if header.lowered && role != TableRole::Edges {
            collector
                .guess(header.line, "the whole header is capitalised; attributes are named in lower case");
        }
        if self.layout.body.has_escapes {
            collector.guess(None, "a quote after a backslash is read as part of its cell");
        }
        for &line in &self.layout.titles {
            collector.skip(line, "a row above the header is left out");
        }
        if let Some(line) = self.totals {
            collector.skip(line, "a row of totals is left out");
        }
    }

    /// Visits the rows that hold data, notes the others, and counts the first.
    fn each_row(
        &self,
        collector: &mut Collector,
        mut visit: impl FnMut(&Row, &mut Collector) -> Result<(), Fault>,
    ) -> Result<usize, Fault> {
        let (mut rows, mut row, mut count) = (self.layout.body.clone(), Row::default(), 0);
        let is_ragged = rows.is_sheet || !self.layout.has_header;
        while rows.read(&mut row)? {
            let (done, total) = rows.position();
            collector.progress.record(done, total);
            if self.layout.holds(&row) {
                if row.cells.len() < self.header().columns.len() && !is_ragged {
                    collector.guess(
                        row.line,
                        "a row has fewer cells than the header; the last are taken as empty",
                    );
                }
                count += 1;
                visit(&row, collector)?;
            } else if self.layout.has_header && self.header().is_repeated_by(&row) {
                collector.skip(row.line, "a row that repeats the header is left out");
            } else if rows.is_sheet {
                collector.skip_row(row.line, "a row with cells to the right of the header is left out");
            } else {
                let model = if self.layout.has_header { "the header" } else { "the first rows" };
                let advice = "a cell that holds the delimiter needs quotes";
                collector.skip_row(
                    row.line,
                    format_args!("a row with more cells than {model} is left out; {advice}"),
                );
            }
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

    /// The role of the column that has the ids for `role`. Beside a foreign key, a row's own id is the other end.
    fn holder(&self, role: ColumnRole) -> ColumnRole {
        let is_own = self.role == Some(TableRole::NodesAndEdges) && self.header().find(role).is_none();
        if is_own { ColumnRole::Id } else { role }
    }

    /// Whether a row with an id and an end is a node too. In APOC's table that id is the edge's.
    fn links_rows(&self) -> bool {
        self.header().dialect != Dialect::Apoc
    }

    fn has_foreign_key(&self) -> bool {
        self.role == Some(TableRole::NodesAndEdges) && self.header().ends().is_none()
    }

    /// The columns of sources and of targets.
    fn end_columns(&self) -> Vec<usize> {
        self.header().all(ColumnRole::Source).chain(self.header().all(ColumnRole::Target)).collect()
    }

    /// Whether a column's cells become attributes of nodes.
    fn keeps(&self, column: usize) -> bool {
        let column = &self.header().columns[column];
        matches!(column.role, ColumnRole::Attribute | ColumnRole::Id) && !column.name.is_empty()
    }

    /// Whether a column such as `type` may supply labels, as the user has not said where they are.
    fn guesses_labels(&self) -> bool {
        self.choices.label.is_none() && self.choices.roles.values().all(|&role| role != ColumnRole::Label)
    }

    /// The column called `name`, unless the user has said what it is for.
    fn unchosen(&self, name: &str) -> Option<usize> {
        let is_free = |column: &usize| self.header().columns[*column].role == ColumnRole::Attribute;
        self.header().named(name).filter(|column| !self.choices.roles.contains_key(column)).filter(is_free)
    }

    /// The cells of a column in the first rows, without the empty ones.
    fn sampled(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Only Neo4j's users name a file `Person_nodes.csv`; others would mean a data set by that.
    fn label_from_name(&self, ends: [&str; 2]) -> Option<String> {
        let names_label = self.header().dialect == Dialect::Neo4j || !labels::names_data_set(&self.file);
        labels::from_file_name(&self.file, ends).filter(|_| names_label)
    }

    fn name_source(&self) -> &'static str {
        if self.layout.body.is_sheet { "the sheet's name" } else { "the file's name" }
    }

    /// Notes a cell in a column that names no attribute.
    fn skip_unnamed(&self, column: usize, line: usize, collector: &mut Collector) {
        match self.header().columns[column].title.as_str() {
            "" => collector.skip(line, format_args!("column {} has no name, and is left out", column + 1)),
            title => collector.skip(line, format_args!("the column {} is left out", Quoted(title))),
        }
    }
}

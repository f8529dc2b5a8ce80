//! Rows that are edges.

use super::Table;
use super::ids::IdColumns;
use super::rows::Row;
use crate::collector::{Collector, EDGE_LABEL};
use crate::error::{Fault, Quoted};
use crate::labels::{self, EDGE_KINDS, FREE_KINDS};
use crate::limits;
use crate::reading::{ColumnRole, TableRole};

pub(super) struct EdgeRows<'t> {
    table: &'t Table<'t>,
    ends: [IdColumns; 2],
    /// Gephi's `Type`, which may say `Undirected`.
    direction: Option<usize>,
    /// Whether an edge is directed if its row does not say, and the note on that.
    usual_direction: (bool, Option<&'static str>),
    /// The columns that may hold the label, best first.
    label_columns: Vec<usize>,
    /// The label of a row that has none, with a note if it is a guess.
    fallback: (String, Option<String>),
    /// The title of the last column of ends.
    link_label: Option<String>,
}

impl<'t> EdgeRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Result<Self, Fault> {
        refuse_too_many(table)?;
        let header = table.header();
        let roles = [ColumnRole::Source, ColumnRole::Target].map(|end| table.holder(end));
        let end_names = [0, 1].map(|side| match table.space(roles[side]) {
            "" if !table.is_standard => &table.end_names[side],
            space => labels::from_space(space),
        });
        // An edge list is named after its graph.
        let from_name = table.label_from_name(end_names).filter(|_| table.layout.has_header);
        let fallback = match (&table.choices.label, from_name) {
            (None, Some(label)) => {
                let note = format!("an edge gets the label {} from {}", Quoted(&label), table.name_source());
                (label, Some(note))
            }
            (chosen, _) => (chosen.clone().unwrap_or_default(), None),
        };
        let free = FREE_KINDS[1].iter().filter(|_| !table.is_standard);
        let kinds = EDGE_KINDS.iter().chain(free).filter_map(|name| table.unchosen(name));
        let kinds = kinds.filter(|_| table.is_plain() && table.guesses_labels());
        let direction = header.named("type").filter(|&column| {
            table.is_plain()
                && table.choices.roles.get(&column).is_none_or(|&role| role == ColumnRole::Attribute)
        });
        let usual_direction = match direction {
            _ if !table.is_plain() => (true, None),
            Some(_) => (true, Some("an edge whose `Type` is not Directed or Undirected is read as directed")),
            None if is_said_to_be_undirected(table) => (false, None),
            None => (true, Some("an edge is read as directed, from its source to its target")),
        };
        Ok(Self {
            table,
            ends: roles.map(|role| IdColumns::new(table, role, collector)),
            direction,
            usual_direction,
            label_columns: header.all(ColumnRole::Label).chain(kinds).collect(),
            fallback,
            link_label: table.end_columns().last().map(|&column| header.title(column)),
        })
    }

    /// The column that labels the first rows, and the label of rows that no column labels.
    pub fn label_source(&self) -> (Option<usize>, &str) {
        let labels = |&column: &usize| {
            let is_label = |cell| Some(column) != self.direction || is_directed(cell).is_none();
            self.table.sampled(column).any(is_label)
        };
        let label = Some(self.fallback.0.as_str()).filter(|label| !label.is_empty());
        (self.label_columns.iter().copied().find(labels), label.unwrap_or(EDGE_LABEL))
    }

    /// Reads the edge of a row that is a node too. The other cells are the node's, so a title labels it.
    pub fn read_link(&self, row: &Row, collector: &mut Collector) -> Result<(), Fault> {
        let Some(label) = &self.link_label else { return Ok(()) };
        if self.ends.iter().any(|end| end.is_empty(row)) {
            collector.skip(row.line, "an edge without a source or a target is left out");
            return Ok(());
        }
        collector.guess(row.line, format_args!("an edge gets the label {} from its column", Quoted(label)));
        self.add(row, label, true, collector)
    }

    pub fn read(&self, row: &Row, collector: &mut Collector) -> Result<(), Fault> {
        if self.ends.iter().any(|end| end.is_empty(row)) {
            collector.skip_row(row.line, "a row without a source or a target is left out");
            return Ok(());
        }
        let directed = self.direction.and_then(|column| is_directed(row.cell(column)));
        if let (None, Some(note)) = (directed, self.usual_direction.1) {
            collector.guess(row.line, note);
        }
        let direction = self.direction.filter(|_| directed.is_some());
        let is_filled = |&column: &usize| Some(column) != direction && !row.cell(column).is_empty();
        let labelled = self.label_columns.iter().copied().find(is_filled);
        for (index, _) in row.filled().filter(|&(index, _)| Some(index) != direction) {
            let column = &self.table.header().columns[index];
            match column.role {
                ColumnRole::Id | ColumnRole::Source | ColumnRole::Target => {}
                ColumnRole::Label if Some(index) == labelled => {}
                _ if Some(index) == labelled => {
                    collector.guess(
                        row.line,
                        format_args!("an edge gets its label from {}", Quoted(&column.title)),
                    );
                }
                _ if column.name.is_empty() => self.table.skip_unnamed(index, row.line, collector),
                _ => collector.skip_edge_attribute(row.line, &column.name),
            }
        }
        if let (None, Some(note)) = (labelled, &self.fallback.1) {
            collector.guess_label(row.line, true, note);
        }
        let label = labelled.map_or(self.fallback.0.as_str(), |column| row.cell(column));
        self.add(row, label, directed.unwrap_or(self.usual_direction.0), collector)
    }

    fn add(&self, row: &Row, label: &str, directed: bool, collector: &mut Collector) -> Result<(), Fault> {
        let ends = self.ends.each_ref().map(|end| end.key(row, collector));
        collector.edge(row.line, ends, label, directed)
    }
}

/// Whether the first comment of an edge list is SNAP's `# Undirected graph` or KONECT's `% sym`.
fn is_said_to_be_undirected(table: &Table) -> bool {
    let start = table.layout.body.rest().trim_start();
    ["# Undirected", "% sym"].iter().any(|comment| !table.layout.has_header && start.starts_with(comment))
}

fn is_directed(cell: &str) -> Option<bool> {
    let words = [("directed", true), ("undirected", false), ("mutual", false)];
    words.iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|pair| pair.1)
}

/// Counts the rows of a table that is long enough to pass the limit, before any is stored.
fn refuse_too_many(table: &Table) -> Result<(), Fault> {
    const SHORTEST_ROW: usize = "a,b\n".len();
    let (mut rows, mut row) = (table.layout.body.clone(), Row::default());
    let mut count = 0;
    if table.role == Some(TableRole::Edges)
        && rows.position().1 / SHORTEST_ROW > limits::EDGES
        && rows.most_left() > limits::EDGES
    {
        while rows.read(&mut row)? {
            count += 1;
            if count > limits::EDGES {
                return Err(Fault::too_many_edges(row.line));
            }
        }
    }
    Ok(())
}

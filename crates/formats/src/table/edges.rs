//! Tables of edges.

use super::Table;
use super::header::{Dialect, Role};
use super::rows::Row;
use crate::collector::{Collector, NamedEdge};
use crate::error::{Fault, Quoted};
use crate::labels::{self, EDGE_KINDS};
use crate::limits;

pub(super) fn read(
    table: &Table,
    ends: [usize; 2],
    file: &str,
    collector: &mut Collector,
) -> Result<(), Fault> {
    refuse_too_many(table)?;
    let header = &table.header;
    let space_names = ends.map(|end| table.space_name(end, file));
    let spaces = space_names.map(|name| collector.space(name));
    let from_name = table.label_from_name(file, space_names.map(labels::from_space)).map(|label| {
        let message = format!("an edge gets the label {} from the file's name", Quoted(&label));
        (label, message)
    });
    let is_gephi = header.dialect == Dialect::Gephi;
    let direction = header.named("type").filter(|_| is_gephi);
    let kinds = EDGE_KINDS.into_iter().filter_map(|name| header.named(name)).filter(|_| is_gephi);
    let label_columns: Vec<_> = header.find(Role::Label).into_iter().chain(kinds).collect();

    table.each_row(collector, &mut |row, collector| {
        if ends.iter().any(|&end| row.cell(end).is_empty()) {
            collector.skip(row.line, "a row without a source or a target is left out");
            return Ok(());
        }
        let directed = direction.and_then(|column| is_directed(row.cell(column)));
        if is_gephi && directed.is_none() {
            collector
                .guess(row.line, "an edge whose `Type` is not Directed or Undirected is read as directed");
        }
        let direction = direction.filter(|_| directed.is_some());
        let labelled = label_columns
            .iter()
            .copied()
            .find(|&column| Some(column) != direction && !row.cell(column).is_empty());
        for (index, _) in row.filled().filter(|&(index, _)| Some(index) != direction) {
            let column = &header.columns[index];
            match column.role {
                Role::Id | Role::From | Role::To => {}
                Role::Label if Some(index) == labelled => {}
                _ if Some(index) == labelled => {
                    collector.guess(
                        row.line,
                        format_args!("an edge gets its label from {}", Quoted(&column.title)),
                    );
                }
                _ if column.name.is_empty() => table.skip_unnamed(index, row.line, collector),
                _ => collector.skip_edge_attribute(row.line, &column.name),
            }
        }
        let label = match (labelled, &from_name) {
            (Some(column), _) => row.cell(column),
            (None, Some((label, message))) => {
                collector.guess(row.line, message);
                label
            }
            (None, None) => "",
        };
        let [from, to] = [0, 1].map(|end| collector.key(spaces[end], row.cell(ends[end])));
        collector.edge(row.line, NamedEdge { from, label, to, directed: directed.unwrap_or(true) })
    })
}

fn is_directed(cell: &str) -> Option<bool> {
    let words = [("directed", true), ("undirected", false), ("mutual", false)];
    words.iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|pair| pair.1)
}

/// Counts the rows of a table that is long enough to pass the limit, before any is stored.
fn refuse_too_many(table: &Table) -> Result<(), Fault> {
    const SHORTEST_ROW: usize = "a,b\n".len();
    let (mut rows, mut row) = (table.body.clone(), Row::default());
    let mut count = 0;
    if rows.position().1 / SHORTEST_ROW > limits::EDGES && rows.most_left() > limits::EDGES {
        while rows.read(&mut row)? {
            count += 1;
            if count > limits::EDGES {
                return Err(Fault::too_many_edges(row.line));
            }
        }
    }
    Ok(())
}

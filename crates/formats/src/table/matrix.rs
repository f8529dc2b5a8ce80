//! Adjacency matrices.

use super::ids::IdColumns;
use super::rows::Row;
use super::{Table, typing};
use crate::collector::{Collector, Content, EDGE_LABEL, Key};
use crate::error::{Fault, Quoted};
use crate::reading::ColumnRole;
use crate::values;

/// Reads each row as a node, with an edge to each column in which it has anything but zero.
pub(super) struct MatrixRows<'t> {
    table: &'t Table<'t>,
    ids: IdColumns,
    /// For each column, its node, unless it holds the rows' ids or is left out.
    targets: Vec<Option<Key>>,
    /// The nodes of the rows to come, if no column has them: those of the columns, in their order.
    sources: Option<std::vec::IntoIter<Key>>,
}

impl<'t> MatrixRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Self {
        let (header, ids) = (table.header(), IdColumns::new(table, ColumnRole::Id, collector));
        if !table.layout.has_header {
            collector.guess(None, "the matrix has no header, so its columns are numbered from 0");
        }
        let mut targets = vec![None; header.columns.len()];
        let columns = (0..targets.len())
            .filter(|&at| !matches!(header.columns[at].role, ColumnRole::Id | ColumnRole::Ignored));
        for (number, column) in columns.enumerate() {
            let title = &header.columns[column].title;
            let key =
                ids.key_of(&if title.is_empty() { number.to_string() } else { title.clone() }, collector);
            add_node(table, header.line, key, collector);
            targets[column] = Some(key);
        }
        let sources = header
            .find(ColumnRole::Id)
            .is_none()
            .then(|| Vec::from_iter(targets.iter().flatten().copied()).into_iter());
        Self { table, ids, targets, sources }
    }

    pub fn label(table: &'t Table) -> &'t str {
        table.choices.label.as_deref().unwrap_or(EDGE_LABEL)
    }

    pub fn read(&mut self, row: &Row, collector: &mut Collector) -> Result<(), Fault> {
        let from = match &mut self.sources {
            Some(sources) => sources.next(),
            None => (!self.ids.is_empty(row)).then(|| self.ids.key(row, collector)),
        };
        let Some(from) = from else {
            collector.skip_row(row.line, "a row without an id is left out");
            return Ok(());
        };
        add_node(self.table, row.line, from, collector);
        let label = self.table.choices.label.as_deref().unwrap_or_default();
        for (to, cell) in row.filled().filter_map(|(column, cell)| Some((self.targets[column]?, cell))) {
            if cell == "0" || typing::is_missing(cell) || values::boolean(cell) == Some(false) {
                continue;
            }
            let number = (cell != "1").then(|| values::number(cell).map(|number| number.to_string()));
            match number.as_ref().map(Result::as_deref) {
                Some(Ok("0")) => continue,
                None | Some(Ok("1")) => {}
                Some(Ok(_)) => collector.skip(row.line, "a weight is left out: edges have no attributes"),
                Some(Err(_)) => {
                    collector.guess(row.line, format_args!("a cell with {} is read as an edge", Quoted(cell)))
                }
            }
            collector.edge(row.line, [from, to], label, true)?;
        }
        Ok(())
    }
}

/// Another file may say more of the node, and is then no repeat of it.
fn add_node(table: &Table, line: usize, key: Key, collector: &mut Collector) {
    match (collector.is_unknown(key), table.is_beside_nodes) {
        (true, true) => collector.describe(line, key, Content::default()),
        (true, false) => collector.node(line, key, Content::default()),
        (false, _) => {}
    }
}

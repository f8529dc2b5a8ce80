//! Adjacency matrices.

use super::Table;
use super::ids::IdColumns;
use super::rows::Row;
use crate::collector::{Collector, Content, EDGE_LABEL, Key};
use crate::error::Fault;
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
    /// The file's name, if each edge gets that label too.
    named: Option<String>,
}

impl<'t> MatrixRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Self {
        let (header, ids) = (table.header(), IdColumns::own(table, collector));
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
        let named = table.label_from_name(["", ""]).filter(|name| collector.implies_edge_label(name));
        Self { table, ids, targets, sources, named }
    }

    pub fn label(table: &'t Table) -> &'t str {
        table.chosen.label.as_deref().unwrap_or(EDGE_LABEL)
    }

    /// Returns whether the row has an id.
    pub fn read(&mut self, row: &Row, collector: &mut Collector) -> Result<bool, Fault> {
        let from = match &mut self.sources {
            Some(sources) => sources.next(),
            None => (!self.ids.is_empty(row)).then(|| self.ids.key(row, collector)),
        };
        let Some(from) = from else { return Ok(false) };
        add_node(self.table, row.line, from, collector);
        for (to, cell) in
            row.filled().filter_map(|(column, cell)| Some(((*self.targets.get(column)?)?, cell)))
        {
            let is_zero = || values::number(cell).is_ok_and(|number| number.to_string() == "0");
            if !(cell == "0"
                || values::loose_boolean(cell) == Some(false)
                || values::is_missing(cell)
                || ["inf", "infinity", "∞"].iter().any(|none| none.eq_ignore_ascii_case(cell))
                || is_zero())
            {
                for label in [Self::label(self.table)].into_iter().chain(self.named.as_deref()) {
                    collector.edge(row.line, [from, to], label, true)?;
                }
            }
        }
        Ok(true)
    }
}

/// Another file may say more of the node, and is then no repeat of it.
fn add_node(table: &Table, line: usize, key: Key, collector: &mut Collector) {
    match (collector.is_unknown(key), table.is_beside_nodes) {
        (true, true) => collector.describe(line, key, Content::default()),
        (true, false) => drop(collector.node(line, key, Content::default())),
        (false, _) => {}
    }
}

//! Rows that are edges.

use subsume_engine::asking::{Flag, Reading, Stake};

use super::Table;
use super::ids::IdColumns;
use super::rows::Row;
use crate::collector::{Collector, Content, EDGE_LABEL};
use crate::error::{Fault, Quoted};
use crate::labels::{self, EDGE_KINDS, FREE_KINDS};
use crate::limits;
use crate::reading::{ColumnRole, TableRole};

pub(super) struct EdgeRows<'t> {
    table: &'t Table<'t>,
    /// The sources and the targets. Beside a foreign key, one of them is the row's own id.
    ends: [Vec<IdColumns>; 2],
    /// Gephi's `Type`, which may say `Undirected`.
    direction: Option<usize>,
    /// Whether an edge is directed if its row does not say.
    is_directed: bool,
    /// The columns that may hold the label, best first.
    label_columns: Vec<usize>,
    /// The label of a row that has none, and whether the others get an edge with it too.
    fallback: (String, bool),
    /// For each column, the label of the edges that it gives as a foreign key.
    titles: Vec<String>,
    /// Whether all the cells after a source are its targets.
    has_neighbours: bool,
    /// The first line that suggests so, in a table with no header.
    odd_line: Option<usize>,
}

impl<'t> EdgeRows<'t> {
    pub fn new(table: &'t Table, collector: &mut Collector) -> Result<Self, Fault> {
        refuse_too_many(table)?;
        let header = table.header();
        let roles = [ColumnRole::Source, ColumnRole::Target]
            .map(|end| header.find(end).map_or(ColumnRole::Id, |_| end));
        let end_names = [0, 1].map(|side| match table.space(roles[side]) {
            "" if !table.is_standard => &table.end_names[side],
            space => labels::from_space(space),
        });
        // An edge list is named after its graph.
        let from_name = table.label_from_name(end_names).filter(|_| table.layout.has_header);
        let free = FREE_KINDS[1].iter().filter(|_| !table.is_standard);
        let kinds = EDGE_KINDS.iter().chain(free).filter_map(|name| table.unchosen(name));
        let kinds = kinds.filter(|_| table.is_plain() && table.guesses_labels());
        let label_columns = Vec::from_iter(header.all(ColumnRole::Label).chain(kinds));
        let is_hidden = table.is_plain() && !label_columns.is_empty();
        let is_on_all =
            from_name.as_ref().is_some_and(|name| is_hidden && collector.implies_edge_label(name));
        let direction = header.named("type").filter(|&column| {
            table.is_plain()
                && table.chosen.roles.get(&column).is_none_or(|&role| role == ColumnRole::Attribute)
        });
        let is_spare = |at: &usize| {
            !label_columns.contains(at) && Some(*at) != direction && table.sampled(*at).next().is_some()
        };
        for at in header.all(ColumnRole::Attribute).filter(|_| !table.lists_nodes()).filter(is_spare) {
            let name = &header.columns[at].name;
            collector.skip_edge_attribute(&if name.is_empty() { header.title(at) } else { name.clone() });
        }
        // Words beside the ends are labels, unless they are ends in other rows.
        let is_end =
            |cell: &str| table.end_columns().into_iter().any(|end| table.sampled(end).any(|own| own == cell));
        let has_ids = |row: &&Row| header.all(ColumnRole::Label).any(|at| is_end(row.cell(at)));
        // Cypher has its types in capitals, and files seldom have their names so.
        for label in from_name.iter().filter(|_| table.chosen.label.is_none()).map(|name| name.to_uppercase())
        {
            let cause = format!(
                "the pattern asks for {} edges, and the file's name is spelt otherwise.",
                Quoted(&label)
            );
            let reading = Reading::new(
                &format!("Label its edges {}", Quoted(&label)),
                Flag::new("label", table.name, "", &label),
            );
            collector.imply(cause, Stake::MissingEdge(label), reading);
        }
        let title = |at| match header.title(at) {
            title if table.has_foreign_key() && collector.has_chosen(&title, "lower-case-edge") => {
                title.to_lowercase()
            }
            title => title,
        };
        Ok(Self {
            titles: (0..header.columns.len()).map(title).collect(),
            table,
            ends: roles.map(|role| IdColumns::all(table, role, collector)),
            direction,
            is_directed: !is_said_to_be_undirected(table),
            label_columns,
            fallback: (table.chosen.label.clone().or(from_name).unwrap_or_default(), is_on_all),
            has_neighbours: !table.layout.has_header && collector.has_chosen("rows", "neighbours"),
            odd_line: table
                .sample
                .iter()
                .filter(|_| !table.layout.has_header)
                .find(has_ids)
                .map(|row| row.line),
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

    /// If the row `is_node` too, its other cells are the node's, so the title of an end labels each edge.
    pub fn read(&mut self, row: &Row, is_node: bool, collector: &mut Collector) -> Result<(), Fault> {
        let ([sources, targets], (fallback, is_on_all), header) =
            (&self.ends, &self.fallback, self.table.header());
        if self.has_neighbours {
            let from = sources[0].key(row, collector);
            for (at, cell) in row.filled() {
                let node = targets[0].key_of(cell, collector);
                if !self.table.is_beside_nodes {
                    collector.describe(row.line, node, Content::default());
                }
                if at != sources[0].columns[0] {
                    collector.edge(row.line, [from, node], fallback, self.is_directed)?;
                }
            }
            return Ok(());
        } else if !self.table.layout.has_header && row.filled().count() != header.columns.len() {
            self.odd_line.get_or_insert(row.line);
        }
        let directed = self.direction.filter(|_| !is_node).and_then(|column| is_directed(row.cell(column)));
        let is_label = |&&column: &&usize| directed.is_none() || Some(column) != self.direction;
        let own = self
            .label_columns
            .iter()
            .filter(is_label)
            .map(|&column| row.cell(column))
            .find(|cell| !cell.is_empty());
        for (source, target) in
            sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
        {
            if source.is_null(row) || target.is_null(row) {
                if !is_node && sources.len() + targets.len() == 2 {
                    collector.skip(row.line, "a row without a source or a target is left out");
                }
                continue;
            }
            let key = || if header.find(ColumnRole::Target).is_some() { target } else { source };
            let title = is_node.then(|| self.titles[key().columns[0]].as_str());
            let (ends, directed) =
                ([source, target].map(|end| end.key(row, collector)), directed.unwrap_or(self.is_directed));
            collector.edge(row.line, ends, title.or(own).unwrap_or(fallback), directed)?;
            if *is_on_all && own.is_some() && !is_node {
                collector.edge(row.line, ends, fallback, directed)?;
            }
        }
        Ok(())
    }

    pub fn ask_of_neighbours(&self, collector: &mut Collector) {
        if let Some(line) = self.odd_line.filter(|_| !self.table.is_chosen()) {
            let answers =
                [["rows", "edges", "One edge"], ["rows", "neighbours", "A node and all its neighbours"]];
            let (readings, more) = (collector.readings(&answers), [EDGE_LABEL, "Node"].map(String::from));
            collector.ask_of_all(
                line,
                "this row is not just a source and a target. What does each row hold?",
                more.into(),
                readings,
            );
        }
    }
}

/// Whether the first comment of an edge list is SNAP's `# Undirected graph` or KONECT's `% sym`.
fn is_said_to_be_undirected(table: &Table) -> bool {
    let start = table.layout.body.text.trim_start();
    ["# Undirected", "% sym"].iter().any(|comment| !table.layout.has_header && start.starts_with(comment))
}

fn is_directed(cell: &str) -> Option<bool> {
    let words = [("directed", true), ("undirected", false), ("mutual", false)];
    words.iter().find(|(word, _)| word.eq_ignore_ascii_case(cell)).map(|pair| pair.1)
}

/// Counts the rows of a table that is long enough to pass the limit, before any is stored.
fn refuse_too_many(table: &Table) -> Result<(), Fault> {
    const SHORTEST_ROW: usize = "a,b\n".len();
    let body = table.layout.body;
    if table.role == Some(TableRole::Edges)
        && body.text.len() / SHORTEST_ROW > limits::EDGES
        && body.text.bytes().filter(|&byte| byte == b'\n').count() >= limits::EDGES
    {
        let mut lines =
            body.text.lines().enumerate().filter(|(_, line)| line.contains(body.delimiter as char));
        lines.nth(limits::EDGES).map_or(Ok(()), |(at, _)| Err(Fault::too_many_edges(at + 1)))?;
    }
    Ok(())
}

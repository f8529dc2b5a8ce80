//! Tables of nodes.

use std::borrow::Cow;

use super::header::{Dialect, Role};
use super::rows::Row;
use super::{Table, typing};
use crate::collector::{Collector, Content, NODE_LABEL};
use crate::error::{Fault, Quoted};
use crate::labels::{self, HOLDS_NAMES, LabelSurvey, NODE_KINDS};

pub(super) fn read(table: &Table, id: usize, file: &str, collector: &mut Collector) -> Result<(), Fault> {
    let columns = &table.header.columns;
    let space = collector.space(table.space_name(id, file));
    let labelling = Labelling::new(table, id, file, collector)?;
    let typings = typing::decide(table, collector)?;
    table.each_row(collector, &mut |row, collector| {
        if row.cell(id).is_empty() {
            collector.skip(row.line, "a row without an id is left out");
            return Ok(());
        }
        let mut content = Content { labels: labelling.labels(row, collector), attributes: Vec::new() };
        for (index, cell) in row.filled() {
            let column = &columns[index];
            match column.role {
                Role::Label if !labelling.captions => {}
                Role::Id if column.name.is_empty() => {}
                _ if column.name.is_empty() => table.skip_unnamed(index, row.line, collector),
                _ => {
                    let value =
                        typings[index].read(&column.name, cell, row.line, table.body.delimiter, collector);
                    content.attributes.extend(value.map(|value| (column.name.as_str().into(), value)));
                }
            }
        }
        let key = collector.key(space, row.cell(id));
        collector.node(row.line, key, content);
        Ok(())
    })
}

/// Where the nodes of one table get their labels.
struct Labelling<'a> {
    table: &'a Table<'a>,
    /// The label that the header gives to every node; empty if there is none.
    common: &'a str,
    /// Whether the `Label` column names single nodes, as it does in Gephi itself.
    captions: bool,
    /// A column such as `Type`, for nodes that have no label but a caption.
    kind: Option<usize>,
    /// The last resort, with its source.
    fallback: Option<(String, &'static str)>,
}

impl<'a> Labelling<'a> {
    fn new(table: &'a Table, id: usize, file: &str, collector: &mut Collector) -> Result<Self, Fault> {
        let header = &table.header;
        let is_gephi = header.dialect == Dialect::Gephi;
        let kind = NODE_KINDS.into_iter().find_map(|name| header.named(name)).filter(|_| is_gephi);
        let captions = match header.find(Role::Label) {
            Some(column) if is_gephi => survey(table, column)?.holds_names(kind.is_some()),
            _ => false,
        };
        if captions {
            collector.guess(None, HOLDS_NAMES);
        }
        let fallback = match table.space_name(id, file) {
            "" => table.label_from_name(file, ["", ""]).map(|label| (label, "the file's name")),
            space => Some((labels::from_space(space).into(), "the id space")),
        };
        Ok(Self { table, common: &header.columns[id].label, captions, kind, fallback })
    }

    fn labels<'r>(&'r self, row: &'r Row, collector: &mut Collector) -> Vec<Cow<'r, str>> {
        let header = &self.table.header;
        let separates = |character| character == ';' && header.dialect != Dialect::Gephi;
        let cells = row.filled().filter(|&(index, _)| header.columns[index].role == Role::Label);
        let listed = cells.flat_map(|(_, cell)| cell.split(separates)).map(str::trim);
        let mut labels: Vec<_> =
            listed.chain([self.common]).filter(|label| !label.is_empty()).map(Cow::from).collect();
        if labels.is_empty() || self.captions {
            labels.insert(0, self.guess(row, collector).into());
        }
        labels
    }

    fn guess<'r>(&'r self, row: &'r Row, collector: &mut Collector) -> &'r str {
        if let Some(kind) = self.kind.filter(|&kind| !row.cell(kind).is_empty()) {
            let title = Quoted(&self.table.header.columns[kind].title);
            collector.guess(row.line, format_args!("a node gets its label from {title}"));
            return row.cell(kind);
        }
        let Some((label, source)) = &self.fallback else {
            collector.guess(row.line, format_args!("a node gets the label `{NODE_LABEL}`"));
            return NODE_LABEL;
        };
        collector.guess(row.line, format_args!("a node gets the label {} from {source}", Quoted(label)));
        label
    }
}

fn survey(table: &Table, column: usize) -> Result<LabelSurvey, Fault> {
    let (mut rows, mut row, mut survey) = (table.body.clone(), Row::default(), LabelSurvey::default());
    while rows.read(&mut row)? && (!table.holds(&row) || survey.add(row.cell(column))) {}
    Ok(survey)
}

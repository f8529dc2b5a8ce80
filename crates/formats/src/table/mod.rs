//! Tables of nodes or of edges: Neo4j import CSV, Gremlin CSV and Gephi's spreadsheets.

mod edges;
mod header;
mod layout;
mod nodes;
mod rows;
mod typing;

pub(crate) use layout::Table;

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::labels;
use header::{Dialect, Role};

impl Table<'_> {
    /// Reads the table, which is in the file called `file`.
    pub fn read(&self, file: &str, collector: &mut Collector) -> Result<(), Fault> {
        let header = &self.header;
        header.check()?;
        collector.recognise(match header.dialect {
            Dialect::Neo4j => "Neo4j CSV",
            Dialect::Gremlin => "Gremlin CSV",
            Dialect::Gephi => "Gephi CSV",
        });
        for &line in &self.titles {
            collector.skip(line, "a row above the header is left out");
        }
        match (header.ends(), header.find(Role::Id)) {
            (Some(ends), _) => edges::read(self, ends, file, collector),
            (None, id) => {
                if header.lowered {
                    collector.guess(
                        header.line,
                        "the whole header is capitalised; attributes are named in lower case",
                    );
                }
                nodes::read(self, id.expect("a checked header has ends or an id"), file, collector)
            }
        }
    }

    /// The id space of a column. A header that is all in one case has lost its spelling, which the
    /// file's name may still have.
    fn space_name<'a>(&'a self, column: usize, file: &'a str) -> &'a str {
        let column = &self.header.columns[column];
        let is_mixed = column.title.contains(char::is_lowercase) && column.title.contains(char::is_uppercase);
        if is_mixed { &column.space } else { labels::as_in_file_name(&column.space, file) }
    }

    /// Only Neo4j's users name a file `Person_nodes.csv`; others would mean a data set by that.
    fn label_from_name(&self, file: &str, ends: [&str; 2]) -> Option<String> {
        let names_label = self.header.dialect == Dialect::Neo4j || !labels::names_data_set(file);
        labels::from_file_name(file, ends).filter(|_| names_label)
    }

    /// Notes a cell in a column that names no attribute.
    fn skip_unnamed(&self, column: usize, line: usize, collector: &mut Collector) {
        match self.header.columns[column].title.as_str() {
            "" => collector.skip(line, format_args!("column {} has no name, and is left out", column + 1)),
            title => collector.skip(line, format_args!("the column {} is left out", Quoted(title))),
        }
    }
}

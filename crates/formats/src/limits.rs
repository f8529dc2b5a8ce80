//! The largest inputs that are accepted.

/// Bytes in all the files of one import.
pub const BYTES: usize = 500_000_000;
/// Edges in one import, before repeats are merged. An undirected edge counts twice.
pub const EDGES: usize = 10_000_000;
/// Levels of nesting in JSON, XML, GML and Cypher scripts.
pub const NESTING: usize = 64;
/// Cells in one row of a table.
pub const COLUMNS: usize = 20_000;
/// Bytes that all the workbooks of one import inflate to, as XML or as the text of their cells.
pub const WORKBOOK_BYTES: usize = 200_000_000;

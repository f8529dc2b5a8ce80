//! How each table was read, and the user's corrections to that.
//!
//! The page's main thread calls this module, so it must not reach any reader.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::File;

/// The encodings that are worth offering, by their names in the WHATWG Encoding Standard.
pub const ENCODINGS: &[&str] = &[
    "UTF-8",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "windows-1257",
    "windows-1258",
    "windows-874",
    "ISO-8859-2",
    "ISO-8859-4",
    "ISO-8859-5",
    "ISO-8859-6",
    "ISO-8859-7",
    "ISO-8859-8",
    "ISO-8859-13",
    "ISO-8859-15",
    "KOI8-R",
    "KOI8-U",
    "IBM866",
    "macintosh",
    "GBK",
    "Big5",
    "Shift_JIS",
    "EUC-JP",
    "EUC-KR",
];

/// How one table was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableReading {
    /// The file's name, or `file#sheet`.
    pub name: String,
    /// What its rows stand for.
    pub role: TableRole,
    /// Its columns, from the left.
    pub columns: Vec<ColumnReading>,
    /// Its first five rows of data, with a cell for each column. Long cells are cut short.
    pub preview: Vec<Vec<String>>,
    /// The number of its rows of data.
    pub rows: usize,
    /// The label that all its rows get, when no column has it.
    pub label: Option<String>,
    /// Whether a row names the columns.
    pub has_header: bool,
}

/// How one column was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ColumnReading {
    /// Its cell in the header, or `column 3` if it has none.
    pub name: String,
    /// What it is for.
    pub role: ColumnRole,
    /// The type of its values.
    pub value_type: ColumnType,
    /// Whether its dates could have the day or the month first, and the user has not said which.
    pub is_ambiguous: bool,
    /// For ids, sources and targets: their id space, unless it is the one that all files share.
    /// The same id in two spaces names two nodes.
    pub id_space: Option<String>,
}

/// What the rows of a table stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TableRole {
    /// Each row is a node.
    Nodes,
    /// Each row is an edge.
    Edges,
    /// A row with an id is a node, and one with a source or a target is an edge. If the table has only one of
    /// those columns, as a foreign key is, the row's node is the other end.
    NodesAndEdges,
    /// Rows and columns are nodes, and a cell that is not zero is an edge.
    Matrix,
    /// The table is left out.
    Ignored,
}

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnRole {
    /// The id of a node.
    Id,
    /// The label of a node or an edge.
    Label,
    /// The id of the node that an edge leaves.
    Source,
    /// The id of the node that an edge enters.
    Target,
    /// An attribute of a node.
    Attribute,
    /// The column is left out.
    Ignored,
}

/// The type of a column's values. Dates become text such as `2020-03-01`, which sorts by date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnType {
    /// Text, as it is written.
    Text,
    /// Exact numbers.
    Number,
    /// True or false.
    Boolean,
    /// Dates such as `31/12/2020`.
    DateDayFirst,
    /// Dates such as `12/31/2020`.
    DateMonthFirst,
    /// Dates such as `2020-12-31`.
    DateYearFirst,
}

/// The user's corrections to how files are read. Whatever they leave open is guessed.
///
/// They travel as [one more file](Self::to_file) among the inputs of an import. Tables go by
/// [`TableReading::name`], and columns by their position from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choices {
    pub(crate) tables: BTreeMap<String, TableChoices>,
    pub(crate) encodings: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct TableChoices {
    pub role: Option<TableRole>,
    pub label: Option<String>,
    pub has_header: Option<bool>,
    pub roles: BTreeMap<usize, ColumnRole>,
    pub types: BTreeMap<usize, ColumnType>,
    pub id_spaces: BTreeMap<usize, String>,
}

/// The saved form is `{"subsume-choices": 1, "choices": {"tables": {…}, "encodings": {…}}}`.
#[derive(Serialize, Deserialize)]
struct Saved<T> {
    #[serde(rename = "subsume-choices")]
    version: u32,
    choices: T,
}

const VERSION: u32 = 1;

impl Choices {
    /// Whether nothing is chosen.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Says what a table's rows stand for.
    pub fn set_role(&mut self, table: &str, role: TableRole) {
        let table = self.table(table);
        table.role = Some(role);
        table.roles.retain(|_, own| role != TableRole::Nodes || !own.is_end());
    }

    /// Gives a label to the rows of a table that no column gives one. An empty label undoes that.
    pub fn set_label(&mut self, table: &str, label: &str) {
        self.table(table).label = Some(label.trim().to_owned()).filter(|label| !label.is_empty());
    }

    /// Says whether a table's first row names its columns.
    pub fn set_header(&mut self, table: &str, has_header: bool) {
        self.table(table).has_header = Some(has_header);
    }

    /// Says what a column is for. An id, label, source or target displaces the table's earlier one.
    pub fn set_column_role(&mut self, table: &str, column: usize, role: ColumnRole) {
        let TableChoices { role: own, roles, .. } = self.table(table);
        if role.is_end() && *own == Some(TableRole::Nodes) {
            *own = Some(TableRole::NodesAndEdges);
        }
        roles.retain(|_, other| *other != role || !role.is_single());
        roles.insert(column, role);
    }

    /// Says what type a column's values have.
    pub fn set_column_type(&mut self, table: &str, column: usize, value_type: ColumnType) {
        self.table(table).types.insert(column, value_type);
    }

    /// Says which id space a column of ids, sources or targets is in. The empty name is the shared space.
    pub fn set_id_space(&mut self, table: &str, column: usize, space: &str) {
        self.table(table).id_spaces.insert(column, space.trim().into());
    }

    /// Says which encoding a file is in, such as one of [`ENCODINGS`].
    pub fn set_encoding(&mut self, file: &str, encoding: &str) {
        self.encodings.insert(file.into(), encoding.into());
    }

    /// The file that makes an import follow these choices.
    pub fn to_file(&self) -> File {
        let bytes = serde_json::to_vec(&Saved { version: VERSION, choices: self }).unwrap_or_default();
        File { name: "choices.json".into(), bytes }
    }

    /// Whether a file holds choices, and no data. Its name does not matter.
    pub fn is_file(file: &File) -> bool {
        let inside = Self::content(file).trim_ascii_start().strip_prefix(b"{");
        inside.is_some_and(|inside| inside.trim_ascii_start().starts_with(b"\"subsume-choices\""))
    }

    /// The choices in a file. `None` if it holds none, is damaged, or is from a later release.
    pub fn from_file(file: &File) -> Option<Self> {
        let saved: Saved<Self> =
            serde_json::from_str(str::from_utf8(Self::is_file(file).then(|| Self::content(file))?).ok()?)
                .ok()?;
        (saved.version == VERSION).then_some(saved.choices)
    }

    fn content(file: &File) -> &[u8] {
        file.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&file.bytes)
    }

    fn table(&mut self, name: &str) -> &mut TableChoices {
        self.tables.entry(name.into()).or_default()
    }
}

impl ColumnRole {
    fn is_end(self) -> bool {
        matches!(self, Self::Source | Self::Target)
    }

    /// Whether choosing this role for one column takes it from the others.
    pub(crate) fn is_single(self) -> bool {
        !matches!(self, Self::Attribute | Self::Ignored)
    }
}

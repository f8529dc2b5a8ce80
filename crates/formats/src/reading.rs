//! How each table was read, and the words for correcting that.

use serde::{Deserialize, Serialize};

/// The encodings that are worth offering, by their names in the WHATWG Encoding Standard, with spaces between them.
pub const ENCODINGS: &str = "UTF-8 UTF-16LE UTF-16BE windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 \
    windows-1255 windows-1256 windows-1257 windows-1258 windows-874 ISO-8859-2 ISO-8859-4 ISO-8859-5 ISO-8859-6 \
    ISO-8859-7 ISO-8859-8 ISO-8859-13 ISO-8859-15 KOI8-R KOI8-U IBM866 macintosh GBK Big5 Shift_JIS EUC-JP EUC-KR";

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
    /// A row with an id is a node, and one with a source or a target is an edge. If the table has only sources
    /// or only targets, as foreign keys are, the row's node is the other end.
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

impl TableReading {
    /// The column that a flag names: by its title, by its attribute, in any case, or by its number from 1.
    /// After `#` it can only be a number.
    pub fn column(&self, wanted: &str) -> Option<usize> {
        find_column(&Vec::from_iter(self.columns.iter().map(|column| column.name.as_str())), wanted)
    }
}

pub(crate) fn find_column(titles: &[&str], wanted: &str) -> Option<usize> {
    let numbered =
        |number: &str| number.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < titles.len());
    let is_named = |title: &&str| {
        [title, title.split(':').next().unwrap_or(title)]
            .map(str::to_lowercase)
            .contains(&wanted.to_lowercase())
    };
    let titled = || titles.iter().position(|&title| title == wanted).or(titles.iter().position(is_named));
    wanted.strip_prefix('#').and_then(numbered).or_else(titled).or_else(|| numbered(wanted))
}

/// Something that a flag chooses by a word.
pub trait Word: Copy + PartialEq + 'static {
    /// Each value, with its word.
    const ALL: &[(Self, &str)];

    /// Its word.
    fn word(self) -> &'static str {
        Self::ALL.iter().find(|known| known.0 == self).map_or("", |known| known.1)
    }

    /// The value with this word, in any case.
    fn named(word: &str) -> Option<Self> {
        Self::ALL.iter().find(|known| known.1.eq_ignore_ascii_case(word)).map(|known| known.0)
    }
}

impl Word for bool {
    const ALL: &[(Self, &str)] = &[(true, "yes"), (false, "no")];
}

impl Word for TableRole {
    const ALL: &[(Self, &str)] = &[
        (Self::Nodes, "nodes"),
        (Self::Edges, "edges"),
        (Self::NodesAndEdges, "both"),
        (Self::Matrix, "matrix"),
        (Self::Ignored, "ignored"),
    ];
}

/// The word of a role is the name of its flag.
impl Word for ColumnRole {
    const ALL: &[(Self, &str)] = &[
        (Self::Id, "id"),
        (Self::Source, "source"),
        (Self::Target, "target"),
        (Self::Label, "label-column"),
        (Self::Attribute, "attribute"),
        (Self::Ignored, "ignore"),
    ];
}

impl Word for ColumnType {
    const ALL: &[(Self, &str)] = &[
        (Self::Text, "text"),
        (Self::Number, "number"),
        (Self::Boolean, "boolean"),
        (Self::DateDayFirst, "day-first"),
        (Self::DateMonthFirst, "month-first"),
        (Self::DateYearFirst, "year-first"),
    ];
}

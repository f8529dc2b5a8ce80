//! Importing a graph's files as the flags say, with progress on a terminal.

use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use subsume_drawing::wording::{counted, listed};
use subsume_engine::Graph;
use subsume_formats::{
    Choices, ColumnRole, ColumnType, File, TableReading, TableRole, import, outline_tables,
};

use crate::Failure;

/// A shorter import shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);
const HINT: &str = "To say how a table is read, give --id COLUMN, or --source COLUMN and --target COLUMN";

const TABLE_ROLES: [(&str, TableRole); 5] = [
    ("nodes", TableRole::Nodes),
    ("edges", TableRole::Edges),
    ("both", TableRole::NodesAndEdges),
    ("matrix", TableRole::Matrix),
    ("ignored", TableRole::Ignored),
];
const TYPES: [(&str, ColumnType); 6] = [
    ("text", ColumnType::Text),
    ("number", ColumnType::Number),
    ("boolean", ColumnType::Boolean),
    ("day-first", ColumnType::DateDayFirst),
    ("month-first", ColumnType::DateMonthFirst),
    ("year-first", ColumnType::DateYearFirst),
];

// Corrections to how tables are read. Each may be repeated.
#[derive(Args)]
#[command(
    next_help_heading = "Reading tables (a COLUMN is a title, or a number from 1; TABLE= limits a flag to one file or sheet)"
)]
pub struct Reading {
    /// Print each table's role, columns and first rows on standard error
    #[arg(long)]
    show_reading: bool,
    /// What the rows are: nodes, edges, both, matrix or ignored
    #[arg(long, value_name = "[TABLE=]ROLE")]
    role: Vec<String>,
    /// Whether a row names the columns: yes or no
    #[arg(long, value_name = "[TABLE=]ANSWER")]
    header: Vec<String>,
    /// The column of the nodes' ids
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    id: Vec<String>,
    /// The column of the edges' sources
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    source: Vec<String>,
    /// The column of the edges' targets
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    target: Vec<String>,
    /// The column of labels
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    label_column: Vec<String>,
    /// The label of rows that no column labels
    #[arg(long, value_name = "[TABLE=]LABEL")]
    label: Vec<String>,
    /// A column that is only an attribute
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    attribute: Vec<String>,
    /// A column to leave out
    #[arg(long, value_name = "[TABLE=]COLUMN")]
    ignore: Vec<String>,
    /// A column's type: text, number, boolean, or for dates day-first, month-first or year-first
    #[arg(long = "type", value_name = "[TABLE=]COLUMN=TYPE")]
    value_type: Vec<String>,
    /// The id space of a column of ids, sources or targets; the same id in two spaces is two nodes
    #[arg(long, value_name = "[TABLE=]COLUMN=NAME")]
    id_space: Vec<String>,
    /// The encoding, such as windows-1250 or Shift_JIS
    #[arg(long, value_name = "[FILE=]NAME")]
    encoding: Vec<String>,
}

impl Reading {
    /// The graph in `files`. The summary goes to standard error.
    pub fn import(&self, mut files: Vec<File>) -> Result<Graph, Failure> {
        self.add_choices(&mut files)?;
        let style = ProgressStyle::with_template("Reading {wide_bar} {percent:>3}%")
            .map_err(|error| error.to_string())?;
        // It draws only on a terminal.
        let (bar, start) = (ProgressBar::new(1000).with_style(style), Instant::now());
        let outcome = import(&files, &mut |done| {
            if start.elapsed() > PATIENCE {
                bar.set_position((done * 1000.0) as u64);
            }
        });
        bar.finish_and_clear();
        let import = outcome.map_err(|error| {
            let tables = outline_tables(&files).unwrap_or_default();
            match tables.iter().find(|table| table.name == error.file && error.message.contains("column")) {
                Some(table) => format!("{error}\n{HINT}. Its columns are {}.", titles(table)),
                None => error.to_string(),
            }
        })?;
        eprintln!("{}", import.summary);
        let mut columns = import.summary.tables.iter().flat_map(|table| &table.columns);
        if let Some(column) = columns.find(|column| column.is_ambiguous) {
            eprintln!(
                "To choose the order of dates, give --type '{0}=day-first' or --type '{0}=month-first'.",
                column.name
            );
        }
        if import.summary.tables.iter().any(|table| table.role == TableRole::Ignored) && self.role.is_empty()
        {
            eprintln!("{HINT}.");
        }
        for table in import.summary.tables.iter().filter(|_| self.show_reading) {
            eprint!("\n{}", shown(table));
        }
        Ok(import.graph)
    }

    /// Adds the flags to `files` as a file of choices. Encodings decide what tables there are, and
    /// headers what their columns are called, so it goes in that order.
    fn add_choices(&self, files: &mut Vec<File>) -> Result<(), Failure> {
        let saved = files.extract_if(.., |file| Choices::from_file(file).is_some()).last();
        let mut choices = saved.as_ref().and_then(Choices::from_file).unwrap_or_default();
        let file_names: Vec<_> = files.iter().map(|file| file.name.clone()).collect();
        for flag in &self.encoding {
            let (names, encoding) = scope("--encoding", flag, &file_names)?;
            names.iter().for_each(|name| choices.set_encoding(name, encoding));
        }
        if [&self.role, &self.header, &self.label].iter().any(|flags| !flags.is_empty()) {
            self.choose_for_tables(&outline(files, &choices)?, &file_names, &mut choices)?;
        }
        if self.column_roles().iter().any(|(_, flags, _)| !flags.is_empty())
            || self.value_type.len() + self.id_space.len() > 0
        {
            self.choose_for_columns(&outline(files, &choices)?, &mut choices)?;
        }
        files.extend((!choices.is_empty()).then(|| choices.to_file()));
        Ok(())
    }

    fn choose_for_tables(
        &self,
        tables: &[TableReading],
        files: &[String],
        choices: &mut Choices,
    ) -> Result<(), Failure> {
        // A choice makes a table of a text that was not taken for one.
        let names = tables.iter().map(|table| table.name.clone());
        let all: Vec<_> = names.clone().chain(files.iter().cloned()).collect();
        let names = if tables.is_empty() { all.clone() } else { names.collect() };
        let among = |flag: &str| if flag.contains('=') { &all } else { &names };
        for flag in &self.role {
            let (names, word) = scope("--role", flag, among(flag))?;
            let role = one_of("--role", word, &TABLE_ROLES)?;
            names.iter().for_each(|name| choices.set_role(name, role));
        }
        for flag in &self.header {
            let (names, word) = scope("--header", flag, among(flag))?;
            let has_header = one_of("--header", word, &[("yes", true), ("no", false)])?;
            names.iter().for_each(|name| choices.set_header(name, has_header));
        }
        for flag in &self.label {
            let (names, label) = scope("--label", flag, among(flag))?;
            names.iter().for_each(|name| choices.set_label(name, label));
        }
        Ok(())
    }

    fn column_roles(&self) -> [(&str, &[String], ColumnRole); 6] {
        [
            ("--id", &self.id, ColumnRole::Id),
            ("--source", &self.source, ColumnRole::Source),
            ("--target", &self.target, ColumnRole::Target),
            ("--label-column", &self.label_column, ColumnRole::Label),
            ("--attribute", &self.attribute, ColumnRole::Attribute),
            ("--ignore", &self.ignore, ColumnRole::Ignored),
        ]
    }

    fn choose_for_columns(&self, tables: &[TableReading], choices: &mut Choices) -> Result<(), Failure> {
        let mut ids = Vec::new();
        for (name, flags, role) in self.column_roles() {
            for flag in flags {
                let mut found = columns(name, flag, tables)?;
                // `--id name` is not meant for a table of edges, if it fits another; and likewise.
                let is_unlikely = |(table, _): &(&TableReading, usize)| match role {
                    ColumnRole::Id => table.role == TableRole::Edges,
                    ColumnRole::Source | ColumnRole::Target => table.role == TableRole::Nodes,
                    _ => false,
                };
                if !found.iter().all(is_unlikely) {
                    found.retain(|place| !is_unlikely(place));
                }
                for place @ (table, column) in found {
                    // Beside a foreign key, the id is the other end already.
                    if !(matches!(role, ColumnRole::Source | ColumnRole::Target) && ids.contains(&place)) {
                        choices.set_column_role(&table.name, column, role);
                    }
                    ids.extend((role == ColumnRole::Id).then_some(place));
                }
            }
        }
        for flag in &self.value_type {
            let (column, word) =
                flag.rsplit_once('=').ok_or(format!("--type {flag}: write it as COLUMN=TYPE"))?;
            let value_type = one_of("--type", word, &TYPES)?;
            for (table, column) in columns("--type", column, tables)? {
                choices.set_column_type(&table.name, column, value_type);
            }
        }
        for flag in &self.id_space {
            let (column, space) =
                flag.rsplit_once('=').ok_or(format!("--id-space {flag}: write it as COLUMN=NAME"))?;
            for (table, column) in columns("--id-space", column, tables)? {
                choices.set_id_space(&table.name, column, space);
            }
        }
        Ok(())
    }
}

fn outline(files: &mut Vec<File>, choices: &Choices) -> Result<Vec<TableReading>, Failure> {
    files.push(choices.to_file());
    let tables = outline_tables(files);
    files.pop();
    tables.map_err(|error| error.to_string())
}

/// Those of `names` that a flag's value is limited to, and the rest of the value. A table goes by
/// its path, its file's name with or without the extension, or its sheet's name.
fn scope<'a>(flag: &str, value: &'a str, names: &'a [String]) -> Result<(Vec<&'a String>, &'a str), Failure> {
    let Some((wanted, rest)) = value.split_once('=') else { return Ok((names.iter().collect(), value)) };
    let is_wanted = |name: &&String| {
        let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let (book, sheet) = file.rsplit_once('#').unwrap_or((file, file));
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        [name, file, book, sheet, stem].contains(&wanted)
    };
    let found: Vec<_> = names.iter().filter(is_wanted).collect();
    if found.is_empty() {
        Err(format!("{flag}: nothing that is read is called `{wanted}`"))
    } else {
        Ok((found, rest))
    }
}

/// The column that a flag's value names, in each table that has it.
fn columns<'t>(
    flag: &str,
    value: &str,
    tables: &'t [TableReading],
) -> Result<Vec<(&'t TableReading, usize)>, Failure> {
    let names: Vec<_> = tables.iter().map(|table| table.name.clone()).collect();
    let (names, wanted) = scope(flag, value, &names)?;
    let tables: Vec<_> = tables.iter().filter(|table| names.contains(&&table.name)).collect();
    let place = |table: &TableReading| {
        let titles = || table.columns.iter().map(|column| &column.name);
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < table.columns.len());
        let by_title = titles().position(|title| title == wanted);
        by_title.or_else(|| titles().position(|title| title.eq_ignore_ascii_case(wanted))).or_else(by_number)
    };
    let found: Vec<_> = tables.iter().filter_map(|&table| Some((table, place(table)?))).collect();
    match (&found[..], &tables[..]) {
        ([], []) => Err(format!("{flag}: none of the files is a table")),
        ([], [table]) => {
            Err(format!("{flag}: {} has no column `{wanted}`; it has {}", table.name, titles(table)))
        }
        ([], _) => Err(format!("{flag}: no table has a column `{wanted}`")),
        _ => Ok(found),
    }
}

fn one_of<T: Copy>(flag: &str, word: &str, known: &[(&str, T)]) -> Result<T, Failure> {
    let found = known.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, value)| *value);
    found.ok_or_else(|| {
        format!("{flag}: `{word}` is not {}", listed(known.iter().map(|(name, _)| *name), "or"))
    })
}

fn name_of<T: PartialEq>(value: T, known: &[(&'static str, T)]) -> &'static str {
    known.iter().find(|(_, other)| *other == value).map_or("", |(name, _)| name)
}

fn titles(table: &TableReading) -> String {
    const MOST: usize = 12;
    let titles = table.columns.iter().take(MOST).map(|column| format!("`{}`", printable(&column.name)));
    let titles: Vec<_> = titles.chain((table.columns.len() > MOST).then(|| "more".into())).collect();
    listed(titles.iter().map(String::as_str), "and")
}

/// A user's text, which must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A table's reading, with a line for each column.
fn shown(table: &TableReading) -> String {
    let label =
        table.label.as_ref().map(|label| format!(", labelled {}", printable(label))).unwrap_or_default();
    let header = if table.has_header { "" } else { ", no header" };
    let (role, rows) = (name_of(table.role, &TABLE_ROLES), counted(table.rows, "row"));
    let mut text = format!("{}: {role}, {rows}{label}{header}\n", table.name);
    let width = table.columns.iter().map(|column| column.name.chars().count()).max().unwrap_or(0).min(40);
    for (index, column) in table.columns.iter().enumerate() {
        let space = column.id_space.as_ref().map(|space| format!(" ({space})")).unwrap_or_default();
        let role = format!("{:?}", column.role).to_lowercase() + &space;
        let cells: Vec<_> = table.preview.iter().map(|row| row[index].as_str()).collect();
        let (name, value_type) = (&column.name, name_of(column.value_type, &TYPES));
        let line =
            format!("{:>3} {name:width$}  {role:9}  {value_type:11}  {}", index + 1, cells.join(" | "));
        text += &(printable(line.trim_end()) + "\n");
    }
    text
}

//! Importing a graph's files as the flags say, with progress on a terminal.

use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use subsume_drawing::wording::{counted, listed};
use subsume_engine::Pattern;
use subsume_engine::asking::{Flag, deciding};
use subsume_formats::{Choices, ColumnType, File, Import, TableReading, TableRole, Word, import, is_called};

use crate::Failure;
use crate::asking::{flag_with_both, flag_with_subject, flag_with_value, printable};

/// A shorter import shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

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
    /// Read each edge as two, one each way
    #[arg(long)]
    undirected: bool,
}

impl Reading {
    /// The graph in `files`, read as `patterns` can only mean it. The summary goes to standard error.
    pub fn import(
        &self,
        files: &[File],
        mut choices: Choices,
        patterns: &[Pattern],
    ) -> Result<Import, Failure> {
        let own = self.flags()?;
        choices.flags.extend_from_slice(&own);
        let mut import = with_progress(files, &choices)?;
        own.iter().try_for_each(|flag| check_fit(flag, files, &import))?;
        loop {
            let offered = Vec::from_iter(import.questions.iter().filter(|question| question.is_implied));
            let implied = patterns.iter().flat_map(|pattern| deciding(pattern, &import.graph, &offered));
            let flags = Vec::from_iter(implied.flat_map(|question| question.readings[0].flags.clone()));
            if flags.is_empty() {
                break;
            }
            drop(import);
            choices.flags.extend(flags);
            import = with_progress(files, &choices)?;
        }
        eprintln!("{}", import.summary);
        for table in import.summary.tables.iter().filter(|_| self.show_reading) {
            eprint!("\n{}", shown(table));
        }
        Ok(import)
    }

    fn flags(&self) -> Result<Vec<Flag>, Failure> {
        let mut flags = Vec::from_iter(self.undirected.then(|| Flag::new("undirected", "", "", "yes")));
        for (name, texts) in [("role", &self.role), ("header", &self.header), ("label", &self.label)] {
            flags.extend(texts.iter().map(|text| flag_with_value(name, text)));
        }
        let ids = [("id", &self.id), ("source", &self.source), ("target", &self.target)];
        let others =
            [("label-column", &self.label_column), ("attribute", &self.attribute), ("ignore", &self.ignore)];
        for (name, texts) in ids.into_iter().chain(others) {
            flags.extend(texts.iter().map(|text| flag_with_subject(name, text)));
        }
        for (name, texts, form) in
            [("type", &self.value_type, "COLUMN=TYPE"), ("id-space", &self.id_space, "COLUMN=NAME")]
        {
            for text in texts {
                flags.push(flag_with_both(name, text, form)?);
            }
        }
        for flag in &mut flags {
            match flag.name.as_str() {
                "role" => spell::<TableRole>(flag)?,
                "header" => spell::<bool>(flag)?,
                "type" => spell::<ColumnType>(flag)?,
                _ => {}
            }
        }
        Ok(flags)
    }
}

/// Gives a flag's value the spelling of one of its words.
fn spell<T: Word>(Flag { name, value, .. }: &mut Flag) -> Result<(), Failure> {
    let unknown =
        || format!("--{name}: `{value}` is not {}", listed(T::ALL.iter().map(|known| known.1), "or"));
    *value = T::named(value).ok_or_else(unknown)?.word().into();
    Ok(())
}

fn with_progress(files: &[File], choices: &Choices) -> Result<Import, Failure> {
    let style = ProgressStyle::with_template("Reading {wide_bar} {percent:>3}%")
        .map_err(|error| error.to_string())?;
    // It draws only on a terminal.
    let (bar, start) = (ProgressBar::new(1000).with_style(style), Instant::now());
    let outcome = import(files, choices, &mut |done| {
        if start.elapsed() > PATIENCE {
            bar.set_position((done * 1000.0) as u64);
        }
    });
    bar.finish_and_clear();
    outcome.map_err(|error| error.to_string())
}

/// Refuses a flag that names no file or no column.
fn check_fit(
    Flag { name, file, subject, .. }: &Flag,
    files: &[File],
    import: &Import,
) -> Result<(), Failure> {
    let tables = Vec::from_iter(import.summary.tables.iter().filter(|table| is_called(&table.name, file)));
    let is_attribute =
        || name == "type" && import.graph.nodes().any(|node| import.graph.attribute(node, subject).is_some());
    let cause = match &tables[..] {
        [] if !files.iter().any(|own| is_called(&own.name, file)) => {
            format!("nothing that is read is called `{file}`")
        }
        _ if subject.is_empty()
            || tables.iter().any(|table| table.column(subject).is_some())
            || is_attribute() =>
        {
            return Ok(());
        }
        [] => "none of the files is a table".into(),
        [table] => format!("{} has no column `{subject}`; it has {}", table.name, titles(table)),
        _ => format!("no table has a column `{subject}`"),
    };
    Err(format!("--{name}: {cause}"))
}

fn titles(table: &TableReading) -> String {
    const MOST: usize = 12;
    let titles = table.columns.iter().take(MOST).map(|column| format!("`{}`", printable(&column.name)));
    let titles: Vec<_> = titles.chain((table.columns.len() > MOST).then(|| "more".into())).collect();
    listed(titles.iter().map(String::as_str), "and")
}

/// A table's reading, with a line for each column.
fn shown(table: &TableReading) -> String {
    let label =
        table.label.as_ref().map(|label| format!(", labelled {}", printable(label))).unwrap_or_default();
    let header = if table.has_header { "" } else { ", no header" };
    let (role, rows) = (table.role.word(), counted(table.rows, "row"));
    let mut text = format!("{}: {role}, {rows}{label}{header}\n", table.name);
    let width = table.columns.iter().map(|column| column.name.chars().count()).max().unwrap_or(0).min(40);
    for (index, column) in table.columns.iter().enumerate() {
        let space = column.id_space.as_ref().map(|space| format!(" ({space})")).unwrap_or_default();
        let role = format!("{:?}", column.role).to_lowercase() + &space;
        let cells: Vec<_> = table.preview.iter().map(|row| row[index].as_str()).collect();
        let (name, value_type) = (&column.name, column.value_type.word());
        let line =
            format!("{:>3} {name:width$}  {role:9}  {value_type:11}  {}", index + 1, cells.join(" | "));
        text += &(printable(line.trim_end()) + "\n");
    }
    text
}

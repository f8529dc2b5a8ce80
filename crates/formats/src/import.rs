//! From files to one graph: recognising each file, and handing it to its reader.

use serde::{Deserialize, Serialize};
use subsume_engine::Graph;

use crate::collector::{Collector, Progress};
use crate::error::{Fault, Quoted};
use crate::file::{check_size, decode};
use crate::recognise::{self, Format};
use crate::table::Table;
use crate::{Error, File, Summary, labels};

/// The share of the progress that reading takes. Building the graph takes the rest.
const READING: f64 = 0.8;
/// A file with such a name was meant to be read, so the import stops if it cannot be.
const TABLE_EXTENSIONS: [&str; 2] = ["csv", "tsv"];

/// A graph, and the account of how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Import {
    /// The graph. Every node has a label, and an id of its own.
    pub graph: Graph,
    /// What was read, guessed and left out.
    pub summary: Summary,
}

/// Reads `files` as one graph, whatever their formats and order. `progress` hears of the fraction
/// that is done, from 0 to 1, every few thousand records.
///
/// Beside files that hold a graph, one that holds none (a README, say) is left out with a note.
pub fn import(files: &[File], progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    let total = check_size(files)?;
    if files.is_empty() {
        return Err(Error { file: String::new(), line: None, message: "there is no file to read".into() });
    }
    let mut files: Vec<_> = files.iter().collect();
    files.sort_by_key(|file| (&file.name, &file.bytes));
    let header_files: Vec<_> = files.iter().filter_map(|file| HeaderFile::new(file)).collect();

    let mut collector = Collector::new(Progress::new(progress));
    let (mut done, mut foreign) = (0, Vec::new());
    for file in &files {
        done += file.bytes.len();
        collector.progress.begin(READING * done as f64 / total.max(1) as f64);
        collector.open(&file.name);
        match read(file, &header_files, &mut collector) {
            Ok(()) => {}
            Err(fault) if fault.is_foreign => {
                let error = fault.within(file);
                collector.skip(None, format_args!("the file is left out: {}", error.message));
                foreign.push(error);
            }
            Err(fault) => return Err(fault.within(file)),
        }
    }
    if foreign.len() == files.len() { Err(foreign.swap_remove(0)) } else { Ok(collector.finish()) }
}

fn read(file: &File, header_files: &[HeaderFile], collector: &mut Collector) -> Result<(), Fault> {
    let meant = |mut fault: Fault| {
        fault.is_foreign &= !has_extension(&file.name, TABLE_EXTENSIONS);
        fault
    };
    recognise::refuse_binary(&file.bytes).map_err(meant)?;
    let decoded = decode(&file.bytes).map_err(meant)?;
    decoded.note(collector);
    let text = unfenced(&decoded.text);
    if text.trim_start().is_empty() {
        Err(Fault::foreign("this file is empty"))
    } else if let Some(format) = Format::of(text, &file.name).map_err(meant)? {
        format.read(text, &file.name, collector)
    } else if has_extension(&file.name, ["json", "jsonl"]) && Table::find(text).is_none() {
        // The JSON reader can say what is wrong with it.
        Format::Json.read(text, &file.name, collector)
    } else {
        read_table(text, &file.name, header_files, collector)
    }
}

fn read_table(
    text: &str,
    name: &str,
    header_files: &[HeaderFile],
    collector: &mut Collector,
) -> Result<(), Fault> {
    let own = Table::find(text);
    if !own.as_ref().is_some_and(Table::is_marked)
        && let Some(file) =
            header_files.iter().filter(|file| file.heads(name)).max_by_key(|file| file.prefix.len())
        && let Some(header) = Table::find(&file.text)
    {
        collector.guess(None, format_args!("the header is taken from {}", Quoted(file.name)));
        return header.over(text).read(file.name, collector);
    }
    own.ok_or_else(|| unknown(name))?.read(name, collector)
}

fn unknown(name: &str) -> Fault {
    let header = "a header with `Id`, `:ID` or `~id` (nodes), or with `Source` and `Target`, \
                  `:START_ID` and `:END_ID`, or `~from` and `~to` (edges)";
    if has_extension(name, TABLE_EXTENSIONS) {
        Fault::at(1, format!("this table needs {header}"))
    } else {
        Fault::foreign(format!("this is not GraphML, JSON, `graph Name {{ … }}`, or a table under {header}"))
    }
}

fn has_extension(name: &str, extensions: [&str; 2]) -> bool {
    let extension = name.rsplit('.').next().unwrap_or_default();
    extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

/// A text without the Markdown fence that it was copied with. Its lines keep their numbers.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

/// A file such as `movies_header.csv`, which holds the header of `movies.csv` or `movies-part1.csv`.
struct HeaderFile<'a> {
    name: &'a str,
    prefix: &'a str,
    text: String,
}

impl<'a> HeaderFile<'a> {
    fn new(file: &'a File) -> Option<Self> {
        let prefix = labels::stem(&file.name).strip_suffix("header")?.trim_end_matches(['-', '_', '.']);
        let text = decode(&file.bytes).ok()?.text.into_owned();
        let is_header = Table::find(&text).is_some_and(|table| table.is_marked() && table.is_bare());
        is_header.then_some(Self { name: &file.name, prefix, text })
    }

    fn heads(&self, name: &str) -> bool {
        !self.prefix.is_empty() && labels::stem(name).starts_with(self.prefix)
    }
}

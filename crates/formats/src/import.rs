//! From files to one graph: recognising each file, and handing it to its reader.

use serde::{Deserialize, Serialize};
use subsume_engine::Graph;

use crate::collector::Collector;
use crate::error::{Fault, Quoted};
use crate::parts::{self, Part, has_extension};
use crate::recognise::{self, Reader};
use crate::table::{self, Layout, Table};
use crate::{Choices, Error, File, Note, Summary, TableReading, json, labels};

/// The share of the progress that reading takes. Building the graph takes the rest.
const READING: f64 = 0.8;

/// A graph, and the account of how it was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
/// A file of [`Choices`] among them corrects how the others are read.
pub fn import(files: &[File], progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    read_all(files, false, progress)
}

/// Like [`import()`], but a table that is not understood does not stop it. The table is left out with a
/// warning, and the summary has its preview for the user to choose from. The graph may then be empty.
pub fn import_leniently(files: &[File], progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    read_all(files, true, progress)
}

/// The tables in `files`, with the roles that an import would give to them and to their columns.
/// It builds no graph, so it leaves out what that would find: labels, types and numbers of rows.
pub fn outline_tables(files: &[File]) -> Result<Vec<TableReading>, Error> {
    let (parts, choices) = parts::split(files)?;
    let outline = |(part, plan): (&Part, Plan)| match plan {
        Plan::Table(table, _) => Some(table.outline(&part.name)),
        _ => None,
    };
    Ok(parts.iter().zip(plan_all(&parts, &choices)).filter_map(outline).collect())
}

/// How one part is to be read.
enum Plan<'a> {
    Graph(Reader, &'a str),
    /// A table, with the file that its header is taken from, if that is another.
    Table(Box<Table<'a>>, Option<&'a str>),
    Refused(Fault),
}

fn read_all(files: &[File], is_lenient: bool, progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    let (parts, choices) = parts::split(files)?;
    let mut collector = Collector::new(Some(progress));
    let (mut done, mut tables, mut encodings, mut left_out) = (0.0, Vec::new(), Vec::new(), Vec::new());
    for (part, plan) in parts.iter().zip(plan_all(&parts, &choices)) {
        done += part.share;
        collector.progress.begin(READING * done);
        collector.open(&part.name);
        if let Ok(decoded) = &part.decoded {
            decoded.guess.iter().for_each(|(line, message)| collector.guess(*line, message));
            encodings.extend(decoded.encoding.map(|encoding| (part.name.clone(), encoding.into())));
        }
        let outcome = match plan {
            Plan::Graph(read, text) => read(text, &part.name, &mut collector),
            Plan::Refused(fault) => Err(fault),
            Plan::Table(table, header_file) => {
                if let Some(file) = header_file {
                    collector.guess(None, format_args!("the header is taken from {}", Quoted(file)));
                }
                match table.check() {
                    Ok(()) => table.read(&part.name, &mut collector).map(|reading| tables.push(reading)),
                    // A workbook may have a sheet of remarks, and a folder any other text.
                    Err(fault) if is_lenient || table.is_unknown() && !part.is_named_as_table() => {
                        let error = fault.within(&part.name);
                        collector.warn(error.line, format_args!("the table is left out: {}", error.message));
                        tables.push(table.left_out(&part.name));
                        left_out.push(error);
                        Ok(())
                    }
                    Err(fault) => Err(fault),
                }
            }
        };
        match outcome {
            Ok(()) => {}
            Err(fault) if fault.is_foreign => {
                let error = fault.within(&part.name);
                collector.skip(None, format_args!("the file is left out: {}", error.message));
                left_out.push(error);
            }
            Err(fault) => return Err(fault.within(&part.name)),
        }
    }
    if left_out.len() == parts.len() && (!is_lenient || tables.is_empty()) {
        return Err(left_out.swap_remove(0));
    }
    drop(parts);
    let mut import = collector.finish();
    (import.summary.tables, import.summary.encodings) = (tables, encodings);
    warn_of_no_edges(&mut import.summary, &left_out);
    Ok(import)
}

/// Several files and no edge are a sign that the file of edges was taken for something else.
fn warn_of_no_edges(summary: &mut Summary, left_out: &[Error]) {
    if summary.files.iter().any(|file| file.edges > 0) || summary.files.is_empty() {
        return;
    }
    let (file, message) = match (left_out, &summary.files[..]) {
        ([error, ..], _) if summary.warnings.iter().all(|note| note.file != error.file) => {
            (&error.file, format!("the graph has no edges, and this file is left out: {}", error.message))
        }
        ([], [_, .., last]) if summary.tables.len() > 1 => {
            (&last.name, "the graph has no edges: neither this table nor another lists any".into())
        }
        _ => return,
    };
    summary.warnings.push(Note::about(file, message));
}

fn plan_all<'a>(parts: &'a [Part], choices: &Choices) -> Vec<Plan<'a>> {
    let headers: Vec<_> = parts.iter().filter_map(HeaderFile::new).collect();
    let mut plans: Vec<_> =
        parts.iter().map(|part| plan(part, &headers, choices).unwrap_or_else(Plan::Refused)).collect();
    let is_alone = !plans.iter().any(|plan| matches!(plan, Plan::Graph(..)));
    let tables = plans.iter_mut().filter_map(|plan| match plan {
        Plan::Table(table, _) => Some(&mut **table),
        _ => None,
    });
    table::settle(&mut Vec::from_iter(tables), is_alone);
    plans
}

fn plan<'a>(part: &'a Part, headers: &[HeaderFile<'a>], choices: &Choices) -> Result<Plan<'a>, Fault> {
    if part.is_sheet {
        return plan_table(part, &[], choices);
    }
    let meant = |mut fault: Fault| {
        fault.is_foreign &= !part.is_named_as_table();
        fault
    };
    let text = part.text().map_err(|fault| meant(fault.clone()))?;
    if text.trim_start().is_empty() {
        Err(Fault::foreign("this file is empty"))
    } else if let Some(reader) = recognise::reader(text, &part.name).map_err(meant)? {
        Ok(Plan::Graph(reader, text))
    } else if has_extension(&part.name, ["json", "jsonl"]) && Layout::find(part.table_text()).is_none() {
        // The JSON reader can say what is wrong with it.
        Ok(Plan::Graph(json::read, text))
    } else {
        plan_table(part, headers, choices)
    }
}

fn plan_table<'a>(part: &'a Part, headers: &[HeaderFile<'a>], choices: &Choices) -> Result<Plan<'a>, Fault> {
    let own = Layout::find(part.table_text());
    let is_marked = own.as_ref().is_some_and(Layout::is_marked);
    let heads = |header: &&HeaderFile| !is_marked && labels::stem(&part.name).starts_with(header.prefix);
    let header = headers.iter().filter(heads).max_by_key(|header| header.prefix.len());
    let layout = header.map(|header| header.layout.over(part.text().unwrap_or_default())).or(own);
    let label_name = header.map_or(part.label_name.as_str(), |header| header.name);
    let choices = choices.tables.get(&part.name).cloned().unwrap_or_default();
    match Table::new(part.table_text(), layout, label_name, choices) {
        Ok(table) if part.is_sheet || part.is_named_as_table() || table.is_evident() => {
            Ok(Plan::Table(Box::new(table), header.map(|header| header.name)))
        }
        Err(fault) if part.is_named_as_table() => Err(fault),
        _ if part.is_sheet => Err(Fault::foreign("this sheet holds no table")),
        _ => Err(Fault::foreign("this is neither a table nor a graph in a format that Subsume reads")),
    }
}

/// A file such as `movies_header.csv`, which holds the header of `movies.csv` or `movies-part1.csv`.
struct HeaderFile<'a> {
    name: &'a str,
    prefix: &'a str,
    layout: Layout<'a>,
}

impl<'a> HeaderFile<'a> {
    fn new(part: &'a Part) -> Option<Self> {
        let prefix = part.headed_prefix()?;
        let layout =
            Layout::find(part.table_text()).filter(|layout| layout.is_marked() && layout.is_bare())?;
        Some(Self { name: &part.name, prefix, layout })
    }
}

//! From files to one graph: recognising each file, and handing it to its reader.

use subsume_engine::Graph;
use subsume_engine::asking::{Flag, OpenQuestion, Reading, Stake};

use crate::collector::Collector;
use crate::error::Fault;
use crate::file::check_size;
use crate::parts::{self, Part, has_extension};
use crate::recognise::{self, Reader};
use crate::table::{self, Layout, Table};
use crate::{Choices, Error, File, Summary, json, labels};

/// The share of the progress that reading takes. Building the graph takes the rest.
const READING: f64 = 0.8;

/// A graph, and the account of how it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// The graph. Every node has a label, and an id of its own.
    pub graph: Graph,
    /// What was read and left out.
    pub summary: Summary,
    /// What the files leave open. No answer that depends on one of these may be given from the graph.
    pub questions: Vec<OpenQuestion>,
}

/// How one part is to be read.
enum Plan<'a> {
    Graph(Reader, &'a str),
    Table(Box<Table<'a>>),
}

/// Reads `files` as one graph, whatever their formats and order. A file of [`Choices`] among them comes
/// before `choices`. `progress` hears of the fraction that is done, from 0 to 1, every few thousand records.
pub fn import(files: &[File], choices: &Choices, progress: &mut dyn FnMut(f64)) -> Result<Import, Error> {
    let (total, mut choices) = (check_size(files)?, choices.clone());
    let (saved, mut files): (Vec<_>, Vec<_>) = files.iter().partition(|file| Choices::is_file(file));
    for file in saved.into_iter().rev() {
        let damaged =
            || Fault::whole("these choices are damaged, or are from a later release").within(&file.name);
        choices.flags.splice(..0, Choices::from_file(file).ok_or_else(damaged)?.flags);
    }
    files.sort_by_key(|file| (&file.name, &file.bytes));
    if choices.is_former {
        // Release ba65f89 took `\"` for a quote wherever that mended a table.
        let parts = parts::split(&files, total, &choices)?;
        let faults = plan_all(&parts, &choices)
            .into_iter()
            .zip(&parts)
            .filter_map(|(plan, part)| Some((plan.err()?, part)));
        let flags =
            faults.flat_map(|(fault, part)| limited(fault.readings, part)).flat_map(|reading| reading.flags);
        let flags = Vec::from_iter(flags.filter(|flag| flag.subject == "quotes"));
        choices.flags.extend(flags);
    }
    let parts = parts::split(&files, total, &choices)?;

    let mut collector = Collector::new(&choices, Some(progress));
    let (mut done, mut tables, mut encodings) = (0.0, Vec::new(), Vec::new());
    let mut refusal = Some(Fault::whole("there is no file to read").within("")).filter(|_| parts.is_empty());
    let mut has_reading = false;
    for (part, plan) in parts.iter().zip(plan_all(&parts, &choices)) {
        done += part.share;
        collector.progress.begin(READING * done);
        collector.open(&part.name);
        let outcome = plan.and_then(|plan| match plan {
            Plan::Graph(read, text) => {
                read(text, &part.name, &mut collector).map(|()| drop(collector.close()))
            }
            Plan::Table(table) => table.read(&mut collector, &mut tables),
        });
        has_reading |= outcome.as_ref().err().is_none_or(|fault| !fault.readings.is_empty());
        match (outcome, &part.decoded) {
            (Ok(()), Ok(decoded)) => {
                encodings.extend(decoded.encoding.map(|encoding| (part.name.clone(), encoding.into())));
                decoded.question.iter().for_each(|question| collector.ask_of_encoding(question.clone()));
            }
            (Err(fault), _) if !fault.is_foreign => return Err(fault.within(&part.name)),
            (Err(fault), _) => {
                leave_out(part, fault.clone(), &mut collector);
                refusal.get_or_insert(fault.within(&part.name));
            }
            _ => {}
        }
    }
    if let Some(refusal) = refusal.filter(|_| !has_reading) {
        return Err(refusal);
    }
    drop(parts);
    let mut import = collector.finish();
    (import.summary.tables, import.summary.encodings) = (tables, encodings);
    Ok(import)
}

/// A folder may hold a README, and a workbook a sheet of remarks. Any other file was meant to be read.
fn leave_out(part: &Part, Fault { line, message, readings, .. }: Fault, collector: &mut Collector) {
    let mut readings = limited(readings, part);
    collector.skip(line, format_args!("it is left out: {message}"));
    let may_go = collector.choices.in_folders.contains(&part.name) && !part.is_named_as_table();
    let may_go = may_go || part.is_sheet && readings.is_empty();
    readings.push(Reading::new("Leave it out", Flag::new("role", &part.name, "", "ignored")));
    // Its name may still show that a pattern needs it.
    let name = labels::from_file_name(&part.label_name, ["", ""]).unwrap_or_default();
    let stake = if may_go { Stake::MissingEdge(name) } else { Stake::Everything };
    let end = if message.ends_with('?') { "" } else { "." };
    let question = collector.ask(line, format_args!("{message}{end}"), stake, readings);
    question.is_listed = !may_go;
}

/// The readings, with their flags limited to one part.
fn limited(mut readings: Vec<Reading>, part: &Part) -> Vec<Reading> {
    readings
        .iter_mut()
        .flat_map(|reading| &mut reading.flags)
        .for_each(|flag| flag.file.clone_from(&part.name));
    readings
}

fn plan_all<'a>(parts: &'a [Part], choices: &'a Choices) -> Vec<Result<Plan<'a>, Fault>> {
    let headers: Vec<_> = parts.iter().filter_map(HeaderFile::new).collect();
    let mut plans: Vec<_> = parts.iter().map(|part| plan(part, &headers, choices)).collect();
    let is_alone = !plans.iter().any(|plan| matches!(plan, Ok(Plan::Graph(..))));
    let tables = plans.iter_mut().filter_map(|plan| match plan {
        Ok(Plan::Table(table)) => Some(&mut **table),
        _ => None,
    });
    table::settle(&mut Vec::from_iter(tables), choices, is_alone);
    plans
}

fn plan<'a>(part: &'a Part, headers: &[HeaderFile<'a>], choices: &'a Choices) -> Result<Plan<'a>, Fault> {
    let text = part.text().map_err(Fault::clone)?;
    if text.trim_start().is_empty() {
        return Err(Fault::foreign("this file is empty"));
    } else if let Some(reader) = if part.is_sheet { None } else { recognise::reader(text, &part.name)? } {
        let is_left_out = choices.has(&Flag::new("role", &part.name, "", "ignored"));
        return if is_left_out { Err(Fault::foreign("you chose so")) } else { Ok(Plan::Graph(reader, text)) };
    }
    part.body().check_width()?;
    let own = Layout::find(part.body());
    if own.is_none() && has_extension(&part.name, ["json", "jsonl"]) {
        // The JSON reader can say what is wrong with it.
        return Ok(Plan::Graph(json::read, text));
    }
    let is_headed = part.is_sheet || own.as_ref().is_some_and(Layout::is_marked);
    let heads = |header: &&HeaderFile| !is_headed && labels::stem(&part.name).starts_with(header.prefix);
    let header = headers.iter().filter(heads).max_by_key(|header| header.prefix.len());
    let layout = header.map(|header| header.layout.over(part.body())).or(own);
    match Table::new(part, layout, header.map_or(&part.label_name, |header| header.name), choices) {
        Ok(table) if part.is_sheet || part.is_named_as_table() || table.is_evident() => {
            Ok(Plan::Table(table.into()))
        }
        Err(fault) if part.is_named_as_table() || !fault.readings.is_empty() => Err(fault),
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
        let prefix = part.headed_prefix().filter(|_| part.body().check_width().is_ok())?;
        let layout = Layout::find(part.body()).filter(|layout| layout.is_marked() && layout.is_bare())?;
        Some(Self { name: &part.name, prefix, layout })
    }
}

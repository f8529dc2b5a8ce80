//! Reading files and links, and the data graph in them.

use std::io::Read;
use std::path::{Path, PathBuf};

use subsume_drawing::wording::counted;
use subsume_drawing::{Document, Edit};
use subsume_engine::asking::{Against, OpenQuestion, date_questions};
use subsume_engine::{Graph, Pattern};
use subsume_formats::{Choices, File, decode_text, limits};

use crate::arguments::Data;
use crate::{Failure, links};

/// Folders are searched this deep, which also ends a circle of symbolic links.
pub const MOST_DEPTH: usize = 8;
/// A larger graph file is not decoded an extra time just to see whether it is a document.
const MOST_SEARCHED_BYTES: usize = 32 << 20;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file at `path`, or standard input. A link that is no existing path is a file that holds its text.
pub fn read_file(path: &Path) -> Result<File, Failure> {
    if let Some(link) = path.to_str().filter(|text| links::is_link(text) && !path.exists()) {
        return Ok(File { name: links::NAME.into(), bytes: link.trim().into() });
    }
    let name = if is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
    let too_large = || format!("{name}: it is larger than the limit of {} MB", limits::BYTES / 1_000_000);
    let failed = |error| format!("{name}: cannot read it: {error}");
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(std::io::stdin())
    } else if std::fs::metadata(path).map_err(failed)?.len() > limits::BYTES as u64 {
        return Err(too_large());
    } else {
        Box::new(std::fs::File::open(path).map_err(failed)?)
    };
    let mut bytes = Vec::new();
    if source.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)? > limits::BYTES {
        return Err(too_large());
    }
    Ok(File { name, bytes })
}

/// Adds the visible files at `path` to `found`, in the order of their names.
pub fn walk(path: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    let Some(entries) = std::fs::read_dir(path).ok().filter(|_| depth < MOST_DEPTH) else {
        return found.push(path.into());
    };
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| {
        (path.is_file() || path.is_dir())
            && !path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'))
    });
    paths.sort();
    paths.iter().for_each(|path| walk(path, depth + 1, found));
}

/// The link that a file is or carries, if any. `text` is the file's.
pub fn link_of(file: &File, text: &str) -> Option<String> {
    links::link_in(text).or_else(|| (file.name == links::NAME && links::is_link(text)).then(|| text.into()))
}

pub fn open_saved(name: &str, text: &str) -> Result<Document, Failure> {
    Document::open(text).map_err(|error| format!("{name}: as a saved document, it {error}"))
}

/// The document that a file given as a graph holds, if it is a link or a saved document.
fn document_among_data(file: &File) -> Option<Result<Document, Failure>> {
    let begins_as_saved = file.bytes.starts_with(br#"{"subsume":"#);
    if file.bytes.len() > MOST_SEARCHED_BYTES && !begins_as_saved {
        return None;
    }
    // A table is told by its first word, without being decoded twice.
    let first = file.bytes.trim_ascii_start().split(u8::is_ascii_whitespace).next()?;
    if first.is_ascii()
        && first.contains(&b',')
        && !first.iter().any(|byte| b"{<#\0".contains(byte))
        && file.name != links::NAME
    {
        return None;
    }
    let (text, _) = decode_text(file, &Choices::default()).ok()?;
    if let Some(link) = link_of(file, &text) {
        return Some(links::open(&file.name, &link));
    }
    (begins_as_saved || Document::has_saved_keys(&text)).then(|| open_saved(&file.name, &text))
}

fn drawn_graph(name: &str, document: &Document) -> Result<Graph, Failure> {
    if let Some(stored) = &document.stored {
        return Err(format!(
            "{name} does not hold its data graph: {:?} is too large to draw, so it is stored only in the browser \
             that loaded it. Give that graph's own files",
            stored.name
        ));
    }
    if document.data.nodes.is_empty() {
        return Err(format!(
            "{name} has no data graph. Draw one on the Data screen, or give a graph's files"
        ));
    }
    let graph = document.data.compile_graph();
    graph.map_err(|problems| format!("{name}: its data graph is unfinished. {}", problems[0].message))
}

/// The graph in some data files, or the one that is drawn in a document, with all that it leaves open for
/// `patterns`. What was read goes to standard error.
pub fn read_graph(
    data: &Data,
    choices: &Choices,
    patterns: &[Pattern],
) -> Result<(Graph, Vec<OpenQuestion>), Failure> {
    let dates = |against: Against| {
        Vec::from_iter(patterns.iter().flat_map(|pattern| date_questions(pattern, against)))
    };
    let (mut files, mut choices) = (Vec::new(), choices.clone());
    for path in &data.graph {
        // A link or a picture that lies in a folder of data is not what the folder was named for.
        if path.is_dir() {
            let mut found = Vec::new();
            walk(path, 0, &mut found);
            for path in found {
                files.push(read_file(&path)?);
                choices.in_folders.insert(path.display().to_string());
            }
            continue;
        }
        let file = read_file(path)?;
        let Some(document) = document_among_data(&file) else {
            files.push(file);
            continue;
        };
        if data.graph.len() > 1 {
            return Err(format!("--graph: {} stands for a whole graph, so give it alone", file.name));
        }
        let mut document = document.map_err(|cause| format!("--graph: {cause}"))?;
        loop {
            let graph = drawn_graph(&file.name, &document).map_err(|cause| format!("--graph: {cause}"))?;
            let questions = [document.data.questions.clone(), dates(Against::Drawn(&graph))].concat();
            let before = document.data.clone();
            for (question, reading) in questions.iter().filter_map(|own| Some((own, choices.reading(own)?))) {
                document.apply(Edit::Answer(question.clone().into(), reading.clone()));
            }
            if document.data == before {
                let (nodes, edges) =
                    (counted(graph.node_count(), "node"), counted(graph.edge_count(), "edge"));
                eprintln!("{nodes} and {edges}, as drawn in {}", file.name);
                return Ok((graph, questions));
            }
        }
    }
    let import = data.reading.import(&files, choices, patterns)?;
    let questions = [dates(Against::Imported(&import.graph)), import.questions].concat();
    Ok((import.graph, questions))
}

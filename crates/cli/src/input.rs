//! Reading files and links, and finding patterns in them by name.

use std::cell::RefCell;
use std::io::Read;
use std::path::{Path, PathBuf};

use subsume_cypher::Query;
use subsume_drawing::Document;
use subsume_drawing::wording::{counted, distinct, listed};
use subsume_engine::{Graph, Pattern, notation};
use subsume_formats::{File, decode_with_guess, limits};

use crate::reading::Reading;
use crate::{Failure, links};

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

/// The visible files in a folder, in the order of their names.
fn read_folder(path: &Path) -> Result<Vec<File>, Failure> {
    let entries = std::fs::read_dir(path).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
    let mut entries = entries.map_err(|error| format!("{}: cannot read it: {error}", path.display()))?;
    entries.retain(|entry| entry.path().is_file() && !entry.file_name().to_string_lossy().starts_with('.'));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    entries.iter().map(|entry| read_file(&entry.path())).collect()
}

/// The link that a file is or carries, if any. `text` is the file's.
fn link_of(file: &File, text: &str) -> Option<String> {
    links::link_in(text).or_else(|| (file.name == links::NAME && links::is_link(text)).then(|| text.into()))
}

fn open_saved(name: &str, text: &str) -> Result<Document, Failure> {
    Document::open(text).map_err(|error| format!("{name}: as a saved document, it {error}"))
}

/// The document that a file given as a graph holds, if it is a link or a saved document.
fn document_among_data(file: &File) -> Option<Result<Document, Failure>> {
    let begins_as_saved = file.bytes.starts_with(br#"{"subsume":"#);
    if file.bytes.len() > MOST_SEARCHED_BYTES && !begins_as_saved {
        return None;
    }
    let (text, _) = decode_with_guess(file).ok()?;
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

/// The graph in some data files, or the one that is drawn in a document. What was read goes to standard error.
pub fn read_graph(paths: &[PathBuf], reading: &Reading) -> Result<Graph, Failure> {
    let mut files = Vec::new();
    for path in paths {
        // A link or a picture that lies in a folder of data is not what the folder was named for.
        if path.is_dir() {
            files.extend(read_folder(path)?);
            continue;
        }
        let file = read_file(path)?;
        let Some(document) = document_among_data(&file) else {
            files.push(file);
            continue;
        };
        if paths.len() > 1 {
            return Err(format!("--graph: {} stands for a whole graph, so give it alone", file.name));
        }
        let graph = document.and_then(|document| drawn_graph(&file.name, &document));
        let graph = graph.map_err(|cause| format!("--graph: {cause}"))?;
        let (nodes, edges) = (counted(graph.node_count(), "node"), counted(graph.edge_count(), "edge"));
        eprintln!("{nodes} and {edges}, as drawn in {}", file.name);
        return Ok(graph);
    }
    reading.import(files)
}

/// The patterns of a file in the notation or in Cypher, of a saved document, or of a link.
pub struct Library {
    /// What messages call the file.
    pub name: String,
    patterns: Vec<Pattern>,
    /// The Cypher queries whose remarks have not been shown yet.
    queries: RefCell<Vec<Query>>,
    /// The document, with its positions, unless the file is a text of patterns.
    pub document: Option<Document>,
}

impl Library {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let file = read_file(path)?;
        let (text, guess) = decode_with_guess(&file).map_err(|error| error.to_string())?;
        if let Some(guess) = guess {
            eprintln!("warning: {guess}");
        }
        let (link, name) = (link_of(&file, &text), file.name);
        let document = match link {
            Some(link) => Some(links::open(&name, &link)?),
            None if text.trim_start().starts_with('{') => Some(open_saved(&name, &text)?),
            None if text.trim_start().starts_with('<') && text.contains("<svg") => {
                return Err(format!("{name}: this SVG carries no link; only one that Subsume exported does"));
            }
            None => None,
        };
        if let Some(patterns) = document.as_ref().map(Document::finished) {
            return Ok(Self { name, patterns, queries: RefCell::default(), document });
        }
        let is_named_cypher =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cypher"));
        if subsume_cypher::is_cypher(&text) || is_named_cypher && notation::parse(&text).is_err() {
            let lone = if is_standard_input(path) { "Q" } else { subsume_cypher::name_of_file(&name) };
            let queries = subsume_cypher::read(&text, lone).map_err(|error| excerpt(&name, &text, &error))?;
            let patterns = queries.iter().map(|query| query.pattern.clone()).collect();
            return Ok(Self { name, patterns, queries: queries.into(), document: None });
        }
        let source = notation::parse(&text).map_err(|error| excerpt(&name, &text, &error))?;
        for warning in notation::warnings(&text) {
            eprintln!("warning: {}", excerpt(&name, &text, &warning));
        }
        Ok(Self { name, patterns: source.patterns, queries: RefCell::default(), document: None })
    }

    /// The names of its patterns, finished or not.
    pub fn names(&self) -> Vec<&str> {
        match &self.document {
            Some(document) => document.patterns.iter().map(|drawing| drawing.name.as_str()).collect(),
            None => self.patterns.iter().map(Pattern::name).collect(),
        }
    }

    /// The pattern called `name`. The remarks on a Cypher query go to standard error when it is first asked for.
    pub fn pattern(&self, name: &str) -> Result<Pattern, Failure> {
        for query in self.queries.borrow_mut().extract_if(.., |query| query.name == name) {
            for note in query.notes {
                eprintln!("{}: {name}: {note}", if note.is_difference { "warning" } else { "note" });
            }
        }
        self.patterns.iter().find(|pattern| pattern.name() == name).cloned().ok_or_else(|| {
            let mut drawings = self.document.iter().flat_map(|document| &document.patterns);
            let drawn = drawings.find(|drawing| drawing.name == name);
            if let Some(Err(problems)) = drawn.map(|drawing| drawing.compile()) {
                return format!("{}: `{name}` is unfinished. {}", self.name, problems[0].message);
            }
            let more = (self.patterns.len() > 12).then_some("more");
            let known = listed(self.patterns.iter().take(12).map(Pattern::name).chain(more), "and");
            let known = if known.is_empty() { "none" } else { &known };
            format!("{}: there is no pattern `{name}`; it has {known}", self.name)
        })
    }

    /// A query, and the views with these names, each once.
    pub fn question(&self, query: &str, views: &[String]) -> Result<(Pattern, Vec<Pattern>), Failure> {
        let views = distinct(views.iter()).map(|name| self.pattern(name));
        Ok((self.pattern(query)?, views.collect::<Result<_, _>>()?))
    }
}

/// The mistake, and under it the part of its line that holds it.
fn excerpt(name: &str, text: &str, error: &notation::Error) -> String {
    const CONTEXT: usize = 60;
    let shown = |character: char| if character.is_control() { ' ' } else { character };
    let on_line = |character: &char| !matches!(character, '\n' | '\r');
    let mut before: Vec<char> =
        text[..error.span.start].chars().rev().take_while(on_line).take(CONTEXT).map(shown).collect();
    before.reverse();
    let after: String =
        text[error.span.start..].chars().take_while(on_line).take(CONTEXT).map(shown).collect();
    let marker = "^".repeat(text[error.span.clone()].chars().take_while(on_line).count().clamp(1, CONTEXT));
    let (line, indent) = (String::from_iter(&before) + &after, " ".repeat(before.len()));
    format!("{name}:{}:{}: {}\n  | {line}\n  | {indent}{marker}", error.line, error.column, error.message)
}

//! Reading files, and finding patterns in them by name.

use std::io::Read;
use std::path::{Path, PathBuf};

use subsume_drawing::Document;
use subsume_drawing::wording::listed;
use subsume_engine::{Pattern, notation};
use subsume_formats::{File, decode_with_guess, limits};

use crate::Failure;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read_file(path: &Path) -> Result<File, Failure> {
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

/// The files at `paths`, where a folder stands for the visible files in it.
pub fn read_files(paths: &[PathBuf]) -> Result<Vec<File>, Failure> {
    let mut all = Vec::new();
    for path in paths {
        if path.is_dir() {
            let entries = std::fs::read_dir(path).and_then(|entries| entries.collect::<Result<Vec<_>, _>>());
            let mut entries =
                entries.map_err(|error| format!("{}: cannot read it: {error}", path.display()))?;
            entries.retain(|entry| {
                entry.path().is_file() && !entry.file_name().to_string_lossy().starts_with('.')
            });
            entries.sort_by_key(std::fs::DirEntry::file_name);
            all.extend(entries.iter().map(std::fs::DirEntry::path));
        } else {
            all.push(path.clone());
        }
    }
    all.iter().map(|path| read_file(path)).collect()
}

/// The patterns of a file in the notation, or of a saved document.
pub struct Library {
    name: String,
    patterns: Vec<Pattern>,
    /// The saved document, with its positions, if that is what the file is.
    pub document: Option<Document>,
}

impl Library {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let file = read_file(path)?;
        let (text, guess) = decode_with_guess(&file).map_err(|error| error.to_string())?;
        if let Some(guess) = guess {
            eprintln!("warning: {guess}");
        }
        let name = file.name;
        if text.trim_start().starts_with('{') {
            let document =
                Document::open(&text).map_err(|error| format!("{name}: as a saved document, it {error}"))?;
            return Ok(Self { name, patterns: document.finished(), document: Some(document) });
        }
        let source = notation::parse(&text).map_err(|error| excerpt(&name, &text, &error))?;
        Ok(Self { name, patterns: source.patterns, document: None })
    }

    pub fn pattern(&self, name: &str) -> Result<Pattern, Failure> {
        self.patterns.iter().find(|pattern| pattern.name() == name).cloned().ok_or_else(|| {
            let mut drawings = self.document.iter().flat_map(|document| &document.patterns);
            let drawn = drawings.find(|drawing| drawing.name == name);
            if let Some(Err(problems)) = drawn.map(|drawing| drawing.compile()) {
                return format!("{}: `{name}` is unfinished. {}", self.name, problems[0].message);
            }
            let more = (self.patterns.len() > 12).then_some("more");
            let known = listed(self.patterns.iter().take(12).map(Pattern::name).chain(more), "and");
            format!(
                "{}: there is no pattern `{name}`; it has {}",
                self.name,
                if known.is_empty() { "none" } else { &known }
            )
        })
    }

    /// The patterns with these names, each once.
    pub fn views(&self, names: &[String]) -> Result<Vec<Pattern>, Failure> {
        let firsts = names.iter().enumerate().filter(|&(index, name)| !names[..index].contains(name));
        firsts.map(|(_, name)| self.pattern(name)).collect()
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

//! `subsume convert`: patterns in the notation, or as Cypher.

use subsume_engine::asking::{Against, date_questions};
use subsume_formats::Choices;

use crate::Failure;
use crate::arguments::{Convert, Language};
use crate::library::Library;

pub fn run(Convert { file, pattern, to }: &Convert, choices: &Choices) -> Result<String, Failure> {
    let library = Library::read(file, choices)?;
    let names = if pattern.is_some() { pattern.as_slice() } else { &library.names };
    if names.is_empty() {
        return Err(format!("{}: it has no pattern to convert", library.name));
    }
    let (mut texts, mut refusals) = (Vec::new(), Vec::new());
    for name in names {
        let pattern = library.pattern(name, false)?;
        if matches!(to, Language::Cypher) {
            library.settle(name, &date_questions(&pattern, Against::Database))?;
        }
        match to {
            Language::Notation => texts.push(pattern.to_string()),
            Language::Cypher => match subsume_cypher::write(&pattern) {
                Ok(query) if names.len() == 1 => texts.push(query),
                Ok(query) => {
                    // The reader names a statement after a comment of one word, which nothing may end early.
                    let title = name.replace(|c: char| c.is_whitespace() || c.is_control() || c == '\\', "_");
                    texts.push(format!("// {title}\n{};\n", query.trim_end()));
                }
                Err(refusal) => refusals.push(format!("`{name}` is not written as Cypher. {refusal}")),
            },
        }
    }
    if refusals.is_empty() {
        return Ok(texts.join("\n"));
    }
    let others =
        if texts.is_empty() { "" } else { "\n  To convert one of the others, name it after the file." };
    Err(format!("{}: {}{others}", library.name, refusals.join("\n  ")))
}

//! Files from text, and graphs and notes back to text.

use subsume_engine::Graph;
use subsume_engine::asking::{Flag, OpenQuestion};
use subsume_formats::{Choices, Error, File, Import, Note};

pub fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    File { name: name.into(), bytes: content.as_ref().into() }
}

pub fn files(texts: &[(&str, &str)]) -> Vec<File> {
    texts.iter().map(|(name, text)| file(name, text)).collect()
}

pub fn import(files: &[File]) -> Result<Import, Error> {
    subsume_formats::import(files, &Choices::default(), &mut |_| {})
}

/// Flags are parted by commas, and each is `name file subject value`, with `_` for an empty part.
#[track_caller]
pub fn chosen(files: &[File], flags: &str) -> Import {
    let flag = |text: &str| {
        let parts = Vec::from_iter(text.split(' ').map(|part| if part == "_" { "" } else { part }));
        Flag::new(parts[0], parts[1], parts[2], parts[3])
    };
    let choices = Choices { flags: flags.split(", ").map(flag).collect(), ..Choices::default() };
    subsume_formats::import(files, &choices, &mut |_| {}).unwrap()
}

/// The causes of the questions that are shown before any pattern depends on them.
pub fn listed(import: &Import) -> Vec<&str> {
    import.questions.iter().filter(|own| own.is_listed).map(|own| own.cause.as_str()).collect()
}

/// The first question that says `words`.
#[track_caller]
pub fn asked<'a>(import: &'a Import, words: &str) -> &'a OpenQuestion {
    let found = import.questions.iter().find(|question| question.cause.contains(words));
    found.unwrap_or_else(|| panic!("looking for {words:?} in {:#?}", import.questions))
}

#[track_caller]
pub fn read(texts: &[(&str, &str)]) -> Import {
    import(&files(texts)).unwrap()
}

#[track_caller]
pub fn refusal(texts: &[(&str, &str)]) -> String {
    import(&files(texts)).unwrap_err().to_string()
}

/// Each node as `id:Label name=value`.
pub fn nodes(graph: &Graph) -> Vec<String> {
    let describe = |node| {
        let labels = graph.labels(node).map(|label| format!(":{label}"));
        let attributes = graph.attributes(node).map(|(name, value)| format!(" {name}={value}"));
        graph.id(node).to_owned() + &labels.chain(attributes).collect::<String>()
    };
    graph.nodes().map(describe).collect()
}

/// Each edge as `from label to`, in alphabetical order.
pub fn edges(graph: &Graph) -> Vec<String> {
    let describe = |(from, label, to)| format!("{} {label} {}", graph.id(from), graph.id(to));
    let mut edges: Vec<_> = graph.edges().map(describe).collect();
    edges.sort();
    edges
}

/// The rows of the one note that says `words`.
#[track_caller]
pub fn rows<'a>(notes: &'a [Note], words: &str) -> &'a [usize] {
    let found: Vec<_> = notes.iter().filter(|note| note.message.contains(words)).collect();
    assert_eq!(found.len(), 1, "looking for {words:?} in {notes:#?}");
    &found[0].rows
}

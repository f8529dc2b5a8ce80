//! Files from text, and graphs and notes back to text.

use subsume_engine::Graph;
use subsume_formats::{File, Import, Note, import};

pub fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    File { name: name.into(), bytes: content.as_ref().into() }
}

fn files(texts: &[(&str, &str)]) -> Vec<File> {
    texts.iter().map(|(name, text)| file(name, text)).collect()
}

#[track_caller]
pub fn read(texts: &[(&str, &str)]) -> Import {
    import(&files(texts), &mut |_| {}).unwrap()
}

#[track_caller]
pub fn refusal(texts: &[(&str, &str)]) -> String {
    import(&files(texts), &mut |_| {}).unwrap_err().to_string()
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

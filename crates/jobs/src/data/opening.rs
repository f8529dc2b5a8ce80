//! Telling what some dropped files are, and reading them.

use serde::{Deserialize, Serialize};
use subsume_drawing::export::link_in_svg;
use subsume_drawing::geometry::point;
use subsume_drawing::{Document, Drawing, DrawnEdge, DrawnNode, link, text};
use subsume_engine::notation::{Class, highlight, warnings};
use subsume_engine::{Edge, Graph, Pattern, sample_graph};
use subsume_formats::{
    ArrowsPattern, File, Note, Summary, arrows_pattern, decode_with_guess, import_leniently,
};

use super::captions::Captioning;

/// A graph with more nodes than this is not drawn whole, and does not travel in a link.
pub const MOST_DRAWN_NODES: usize = 80;
/// Likewise for edges.
pub const MOST_DRAWN_EDGES: usize = 200;
/// A larger file can only be data.
const LARGEST_DOCUMENT: usize = 16 << 20;

/// How a graph comes into the session. It is kept with the files, to load the graph again.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    /// The files that come with the request. If `prefers_pattern`, arrows.app JSON is a pattern.
    Files {
        /// Whether they were dropped among patterns.
        prefers_pattern: bool,
    },
    /// This many random nodes in the vocabulary of the patterns.
    Sample(Vec<Pattern>, u32),
}

/// What some files turned out to be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Opened {
    /// A whole document, in its saved form.
    Document(String),
    /// Patterns, a data graph if one was declared beside them, and notes on how they were read.
    Patterns(Vec<Drawing>, Option<Drawing>, Vec<Note>),
    /// A data graph.
    Graph(Loaded),
}

/// A data graph that has been read or generated.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loaded {
    /// Its drawing, if it is small. Otherwise it is now the session's graph.
    pub drawing: Option<Drawing>,
    /// Its nodes and its edges.
    pub size: [usize; 2],
    /// What was read, guessed and skipped, if it came from files.
    pub summary: Option<Summary>,
}

/// What was opened, and the graph if it is too large to draw.
pub(super) fn open(
    origin: Origin,
    files: &[File],
    progress: &mut dyn FnMut(f64),
) -> Result<(Opened, Option<Graph>), String> {
    let (graph, summary) = match origin {
        Origin::Sample(patterns, nodes) => (sample_graph(&patterns, nodes, 1), None),
        Origin::Files { prefers_pattern } => {
            if let [file] = files
                && file.bytes.len() <= LARGEST_DOCUMENT
                && let Some(opened) = own_file(file, prefers_pattern)
            {
                return Ok((opened?, None));
            }
            let import = import_leniently(files, progress).map_err(|error| error.to_string())?;
            (import.graph, Some(import.summary))
        }
    };
    let size = [graph.node_count(), graph.edge_count()];
    let drawing = (size[0] <= MOST_DRAWN_NODES && size[1] <= MOST_DRAWN_EDGES).then(|| {
        Drawing::from_graph("G", &graph).with_room_for(&Captioning::of(&graph, &Default::default()).marks())
    });
    let is_large = drawing.is_none();
    Ok((Opened::Graph(Loaded { drawing, size, summary }), is_large.then_some(graph)))
}

/// Reads a file that is not data: a document, an exported SVG, patterns, or Cypher queries.
fn own_file(file: &File, prefers_pattern: bool) -> Option<Result<Opened, String>> {
    let (name, (text, guess)) = (&file.name, decode_with_guess(file).ok()?);

    let start: String = text.chars().filter(|character| !character.is_whitespace()).take(12).collect();
    // A document that is cut short is still known by how we begin one.
    let document = if start.starts_with("{\"subsume\"") || Document::has_saved_keys(&text) {
        Some(Document::open(&text))
    } else {
        link_in_svg(&text).map(link::decode)
    };
    if let Some(document) = document {
        let opened = document.map(|document| Opened::Document(document.save()));
        return Some(opened.map_err(|error| format!("{name} {error}.")));
    }
    if start.starts_with('{') {
        return arrows_pattern(file).ok().filter(|_| prefers_pattern).map(|pattern| Ok(from_arrows(pattern)));
    }
    if subsume_cypher::is_cypher(&text) {
        return Some(from_cypher(name, &text, guess));
    }
    let tokens = highlight(&text);
    let mut keywords = tokens
        .windows(3)
        .filter(|three| three[0].class == Class::Keyword && &text[three[2].span.clone()] == "{");
    keywords.any(|three| text[three[0].span.clone()].eq_ignore_ascii_case("pattern")).then(|| {
        let mut drawings = text::read(&text).map_err(|error| format!("{name}, {error}."))?;
        if drawings.graphs.len() > 1 {
            return Err(format!(
                "{name} declares {} data graphs, and a document holds one.",
                drawings.graphs.len()
            ));
        }
        let doubts = warnings(&text).into_iter().map(|warning| Note::about(name, warning.to_string()));
        let notes = guess.into_iter().chain(doubts).collect();
        Ok(Opened::Patterns(drawings.patterns, drawings.graphs.pop(), notes))
    })
}

fn from_cypher(file: &str, text: &str, guess: Option<Note>) -> Result<Opened, String> {
    let (queries, refusals) = subsume_cypher::read_some(text, subsume_cypher::name_of_file(file));
    if let ([], [error, ..]) = (&queries[..], &refusals[..]) {
        return Err(format!("{file}, {error}."));
    }
    let refusals =
        refusals.iter().map(|error| Note::about(file, format!("a query is left out, at {error}.")));
    let mut notes = Vec::from_iter(guess.into_iter().chain(refusals));
    for query in &queries {
        let place = if queries.len() > 1 { format!(" This is in {}.", query.name) } else { String::new() };
        notes.extend(query.notes.iter().map(|remark| Note::about(file, format!("{remark}{place}"))));
    }
    let drawings = queries.iter().map(|query| Drawing::from_pattern(&query.pattern));
    Ok(Opened::Patterns(drawings.collect(), None, notes))
}

fn from_arrows(ArrowsPattern { nodes, edges, notes, .. }: ArrowsPattern) -> Opened {
    let mut drawing = Drawing::default();
    drawing
        .nodes
        .extend(nodes.iter().map(|&(ref node, [x, y])| DrawnNode { at: point(x, y).into(), ..node.into() }));
    let drawn =
        |edge: Edge| DrawnEdge { count: edge.count, ..DrawnEdge::new(edge.from.0, edge.label, edge.to.0) };
    drawing.edges.extend(edges.into_iter().map(drawn));
    Opened::Patterns(vec![drawing], None, notes)
}

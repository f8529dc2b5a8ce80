//! Telling what some dropped files are, and reading them.

use serde::{Deserialize, Serialize};
use subsume_drawing::export::link_in_svg;
use subsume_drawing::geometry::point;
use subsume_drawing::{Document, Drawing, DrawnEdge, DrawnNode, link, text};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::notation::{Class, highlight};
use subsume_engine::{Edge, Graph, Pattern, sample_graph};
use subsume_formats::{
    ArrowsPattern, Choices, File, Import, Note, Summary, arrows_pattern, decode_text, import,
};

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
        /// Whether they may leave questions open. What release ba65f89 stored is read as it was then.
        #[serde(default)]
        may_ask: bool,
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
    Patterns(Vec<Drawing>, Option<Drawing>, Vec<String>),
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
    /// What was read and skipped, if it came from files.
    pub summary: Option<Summary>,
    /// What they leave open.
    pub questions: Vec<OpenQuestion>,
}

/// What was opened, and the graph if it is too large to draw.
pub(super) fn open(
    origin: Origin,
    files: &[File],
    progress: &mut dyn FnMut(f64),
) -> Result<(Opened, Option<Graph>), String> {
    let (graph, summary, questions) = match origin {
        Origin::Sample(patterns, nodes) => (sample_graph(&patterns, nodes, 1), None, Vec::new()),
        Origin::Files { prefers_pattern, may_ask } => {
            let (saved, others): (Vec<_>, Vec<_>) = files.iter().partition(|file| Choices::is_file(file));
            if let [file] = others[..]
                && file.bytes.len() <= LARGEST_DOCUMENT
                && let Some(opened) = own_file(file, &saved, prefers_pattern)
            {
                return Ok((opened?, None));
            }
            // A file that came in a folder is named by its path.
            let in_folders =
                files.iter().map(|file| file.name.clone()).filter(|name| name.contains('/')).collect();
            let choices = Choices { flags: Vec::new(), in_folders, is_former: !may_ask };
            let Import { graph, summary, questions } =
                import(files, &choices, progress).map_err(|error| error.to_string())?;
            (graph, Some(summary), questions)
        }
    };
    let size = [graph.node_count(), graph.edge_count()];
    let mut drawing = (size[0] <= MOST_DRAWN_NODES && size[1] <= MOST_DRAWN_EDGES)
        .then(|| Drawing::from_graph("G", &graph));
    drawing.iter_mut().for_each(|drawing| drawing.remember(&questions));
    let is_large = drawing.is_none();
    Ok((Opened::Graph(Loaded { drawing, size, summary, questions }), is_large.then_some(graph)))
}

/// Reads a file that is not data, unless its encoding has to be asked about first.
fn own_file(file: &File, saved: &[&File], prefers_pattern: bool) -> Option<Result<Opened, String>> {
    let choices = saved.last().and_then(|file| Choices::from_file(file)).unwrap_or_default();
    let (text, question) = decode_text(file, &choices).ok()?;
    let opened = own_text(file, &text, prefers_pattern)?;
    let asked = |question| Loaded {
        drawing: Some(Drawing::default()),
        size: [0, 0],
        summary: Some(Summary::default()),
        questions: vec![question],
    };
    Some(opened.map(|opened| question.map_or(opened, |question| Opened::Graph(asked(question)))))
}

/// Reads a document, an exported SVG, patterns, or Cypher queries.
fn own_text(file: &File, text: &str, prefers_pattern: bool) -> Option<Result<Opened, String>> {
    let name = &file.name;
    let start: String = text.chars().filter(|character| !character.is_whitespace()).take(12).collect();
    // A document that is cut short is still known by how we begin one.
    let document = if start.starts_with("{\"subsume\"") || Document::has_saved_keys(text) {
        Some(Document::open(text))
    } else {
        link_in_svg(text).map(link::decode)
    };
    if let Some(document) = document {
        let opened = document.map(|document| Opened::Document(document.save()));
        return Some(opened.map_err(|error| format!("{name} {error}.")));
    }
    if start.starts_with('{') {
        return arrows_pattern(file).ok().filter(|_| prefers_pattern).map(|pattern| Ok(from_arrows(pattern)));
    }
    if subsume_cypher::is_cypher(text) {
        return Some(from_cypher(name, text));
    }
    let tokens = highlight(text);
    let mut keywords = tokens
        .windows(3)
        .filter(|three| three[0].class == Class::Keyword && &text[three[2].span.clone()] == "{");
    keywords.any(|three| text[three[0].span.clone()].eq_ignore_ascii_case("pattern")).then(|| {
        let mut drawings = text::read(text).map_err(|error| format!("{name}, {error}."))?;
        if drawings.graphs.len() > 1 {
            return Err(format!(
                "{name} declares {} data graphs, and a document holds one.",
                drawings.graphs.len()
            ));
        }
        Ok(Opened::Patterns(drawings.patterns, drawings.graphs.pop(), Vec::new()))
    })
}

fn from_cypher(file: &str, text: &str) -> Result<Opened, String> {
    let (queries, refusals) = subsume_cypher::read_some(text, subsume_cypher::name_of_file(file));
    if let ([], [error, ..]) = (&queries[..], &refusals[..]) {
        return Err(format!("{file}, {error}."));
    }
    let notes = refusals.iter().map(|error| format!("{file}: a query is left out, at {error}."));
    let drawings = queries
        .into_iter()
        .map(|query| Drawing { questions: query.questions, ..Drawing::from_pattern(&query.pattern) });
    Ok(Opened::Patterns(drawings.collect(), None, notes.collect()))
}

fn from_arrows(ArrowsPattern { nodes, edges, notes, .. }: ArrowsPattern) -> Opened {
    let mut drawing = Drawing::default();
    drawing
        .nodes
        .extend(nodes.iter().map(|&(ref node, [x, y])| DrawnNode { at: point(x, y).into(), ..node.into() }));
    let drawn =
        |edge: Edge| DrawnEdge { count: edge.count, ..DrawnEdge::new(edge.from.0, edge.label, edge.to.0) };
    drawing.edges.extend(edges.into_iter().map(drawn));
    Opened::Patterns(vec![drawing], None, notes.iter().map(Note::to_string).collect())
}

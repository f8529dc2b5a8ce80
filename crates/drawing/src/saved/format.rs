//! The saved form of a document, which links, drafts and files share.
//!
//! It is one JSON object. Nodes and edges are arrays, to keep links short.
//!
//! ```text
//! {"subsume": 1, "patterns": [DRAWING, …], "query": INDEX, "views": [INDEX, …],
//!  "data": DRAWING, "stored": {"key": TEXT, "name": TEXT, "nodes": N, "edges": N},
//!  "captions": {label: attribute},
//!  "scenes": [[caption, [DRAWING of the query, DRAWING of a view, …]], …],
//!  "exercise": {"title": TEXT, "prompt": TEXT, "choices": {TEXT: TEXT},
//!               "task": "predict" | "lambda" | {"repair": N} | "describe" | "refute"}}
//!
//! DRAWING = {"name": TEXT,
//!            "nodes": [[x, y, variable, label, conditions, part], …],
//!            "edges": [[from, to, label, count, part], …],
//!            "signs": "+-…",
//!            "labels": [[node, further label], …],
//!            "comments": [[text, "heading" | "before" | "beside" | "end", variable], …],
//!            "questions": [OPEN QUESTION, …], "tidy": true}
//! ```
//!
//! A `part` is 0 for the core, and n for the predicate whose sign is the nth of `signs`. Members
//! after `views`, and empty ones of a drawing, may be left out. Any change that an older release would
//! misread takes a new version number, and `tests/samples/` keeps a sample of each version.
//!
//! A drawing that is `tidy` is arranged for the room of whoever opens it. Any other was placed by hand. Both hold
//! places, so a release that knows nothing of `tidy` still reads them right.
//!
//! Version 2 is written only where version 1 cannot say the same: it has `questions`, and a word such as `2k` in
//! conditions is a mistake. In version 1 such a word is a text, so it gets quotes when it is opened.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use subsume_engine::asking::OpenQuestion;
use subsume_engine::notation::with_quotes;
use subsume_engine::{Invalid, Sign, limits};

use crate::document::{Document, Exercise, MOST_VIEWS, Slide, StoredGraph, named_apart};
use crate::drawing::{Comment, CommentPlace, Drawing, DrawnEdge, DrawnNode, Position};

/// The latest version.
pub const VERSION: u32 = 2;

/// Why a link, draft or file cannot be opened. It is displayed as the rest of a sentence that
/// begins with what it is about, such as "This link".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OpenError {
    /// It is cut off or changed; the text says how that shows.
    Damaged(String),
    /// It has this version, which is newer than this release reads.
    Newer(u32),
    /// It is over a limit, which the text names.
    TooLarge(String),
}

impl fmt::Display for OpenError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged(cause) => write!(out, "is damaged or cut off ({cause})"),
            Self::Newer(version) => write!(out, "was made by a newer version of Subsume (format {version})"),
            Self::TooLarge(limit) => write!(out, "is too large ({limit})"),
        }
    }
}

impl std::error::Error for OpenError {}

fn damaged(cause: impl ToString) -> OpenError {
    OpenError::Damaged(cause.to_string())
}

#[derive(Deserialize)]
struct Header {
    subsume: u32,
}

#[derive(Serialize, Deserialize)]
struct SavedDocument {
    subsume: u32,
    patterns: Vec<SavedDrawing>,
    query: usize,
    views: Vec<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    data: Option<SavedDrawing>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stored: Option<StoredGraph>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    captions: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    scenes: Vec<(String, Vec<SavedDrawing>)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    exercise: Option<Exercise>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct SavedDrawing {
    name: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    nodes: Vec<(i32, i32, String, String, String, usize)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edges: Vec<(usize, usize, String, u32, usize)>,
    #[serde(skip_serializing_if = "String::is_empty")]
    signs: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    labels: Vec<(usize, String)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    comments: Vec<(String, String, String)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    questions: Vec<OpenQuestion>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    tidy: bool,
}

impl Document {
    /// The earliest version of the saved form that holds it.
    pub(super) fn version(&self) -> u32 {
        let mut drawings =
            self.patterns.iter().chain([&self.data]).chain(self.slides.iter().flat_map(|own| &own.patterns));
        let has_mistake = |node: &DrawnNode| with_quotes(&node.conditions) != node.conditions;
        1 + u32::from(drawings.any(|own| !own.questions.is_empty() || own.nodes.iter().any(has_mistake)))
    }

    /// The document in its saved form.
    pub fn save(&self) -> String {
        let scene = |slide: &Slide| (slide.caption.clone(), save_all(&slide.patterns));
        let saved = SavedDocument {
            subsume: self.version(),
            patterns: save_all(&self.patterns),
            query: self.query,
            views: self.views.clone(),
            data: (*self.data != Drawing::named("G")).then(|| SavedDrawing::new(&self.data)),
            stored: self.stored.clone(),
            captions: self.captions.clone(),
            scenes: self.slides.iter().map(scene).collect(),
            exercise: self.exercise.clone(),
        };
        serde_json::to_string(&saved).expect("lists of texts and integers are JSON")
    }

    /// Whether a text has the keys that tell a saved document from a graph in JSON, in whatever order.
    pub fn has_saved_keys(text: &str) -> bool {
        #[derive(Deserialize)]
        struct Keys {
            #[serde(rename = "subsume")]
            _version: u32,
            #[serde(rename = "patterns")]
            _patterns: serde::de::IgnoredAny,
        }
        serde_json::from_str::<Keys>(text).is_ok()
    }

    /// Opens the saved form of this or any earlier version.
    pub fn open(text: &str) -> Result<Self, OpenError> {
        match serde_json::from_str::<Header>(text).map_err(damaged)?.subsume {
            1..=VERSION => {}
            0 => return Err(damaged("there is no format 0")),
            newer => return Err(OpenError::Newer(newer)),
        }
        let SavedDocument {
            subsume,
            mut patterns,
            query,
            views,
            mut data,
            stored,
            captions,
            mut scenes,
            exercise,
        } = serde_json::from_str(text).map_err(damaged)?;
        let drawings =
            patterns.iter_mut().chain(&mut data).chain(scenes.iter_mut().flat_map(|scene| &mut scene.1));
        for node in drawings.flat_map(|drawing| &mut drawing.nodes).filter(|_| subsume == 1) {
            node.4 = with_quotes(&node.4);
        }
        let compared: BTreeSet<usize> = views.iter().copied().chain([query]).collect();
        if views.is_empty() || compared.len() != views.len() + 1 || compared.last() >= Some(&patterns.len()) {
            return Err(damaged("its query and views are not among its patterns"));
        } else if views.len() > MOST_VIEWS {
            return Err(OpenError::TooLarge(format!("a query may have {MOST_VIEWS} views")));
        }
        if scenes.iter().any(|(_, patterns)| !(2..=MOST_VIEWS + 1).contains(&patterns.len())) {
            return Err(damaged("a scene lacks its query or its views"));
        }
        let slides = scenes
            .into_iter()
            .map(|(caption, patterns)| Ok(Slide { caption, patterns: open_all(patterns)? }))
            .collect::<Result<_, _>>()?;
        let mut data = data.map_or(Ok(Drawing::named("G")), SavedDrawing::open)?;
        data.make_plain();
        let (patterns, data) = (open_all(patterns)?, data.into());
        Ok(Self { patterns, query, views, data, stored, given: None, captions, exercise, slides })
    }
}

fn save_all(drawings: &[Arc<Drawing>]) -> Vec<SavedDrawing> {
    drawings.iter().map(|drawing| SavedDrawing::new(drawing)).collect()
}

fn open_all(saved: Vec<SavedDrawing>) -> Result<Vec<Arc<Drawing>>, OpenError> {
    saved.into_iter().map(|saved| saved.open().map(Arc::new)).collect::<Result<_, _>>().map(named_apart)
}

impl SavedDrawing {
    fn new(drawing: &Drawing) -> Self {
        let part = |predicate: Option<usize>| predicate.map_or(0, |index| index + 1);
        let node = |n: &DrawnNode| {
            (n.at.0, n.at.1, n.variable.clone(), n.label.clone(), n.conditions.clone(), part(n.predicate))
        };
        let comment = |comment: &Comment| {
            let (place, variable) = match &comment.place {
                CommentPlace::Heading => ("heading", ""),
                CommentPlace::Before(variable) => ("before", variable.as_str()),
                CommentPlace::Beside(variable) => ("beside", variable.as_str()),
                CommentPlace::End => ("end", ""),
            };
            (comment.text.clone(), place.to_owned(), variable.to_owned())
        };
        let edge = |e: &DrawnEdge| (e.from, e.to, e.label.clone(), e.count, part(e.predicate));
        let sign = |&sign| if sign == Sign::Positive { '+' } else { '-' };
        let nodes = || drawing.nodes.iter();
        Self {
            name: drawing.name.clone(),
            nodes: nodes().map(node).collect(),
            edges: drawing.edges.iter().map(edge).collect(),
            signs: drawing.predicates.iter().map(sign).collect(),
            labels: nodes()
                .enumerate()
                .flat_map(|(index, n)| n.more_labels.iter().map(move |label| (index, label.clone())))
                .collect(),
            comments: drawing.comments.iter().map(comment).collect(),
            questions: drawing.questions.clone(),
            tidy: drawing.is_tidy,
        }
    }

    fn open(self) -> Result<Drawing, OpenError> {
        if self.nodes.len() > limits::PATTERN_NODES || self.edges.len() > limits::PATTERN_EDGES {
            return Err(OpenError::TooLarge(Invalid::TooLarge.to_string()));
        }
        let mut drawing =
            Drawing { questions: self.questions, is_tidy: self.tidy, ..Drawing::named(self.name) };
        for sign in self.signs.chars() {
            drawing.predicates.push(match sign {
                '+' => Sign::Positive,
                '-' => Sign::Negative,
                _ => return Err(damaged("a predicate has no sign")),
            });
        }
        for (x, y, variable, label, conditions, part) in self.nodes {
            let (at, predicate, more_labels) = (Position(x, y), part.checked_sub(1), Vec::new());
            drawing.nodes.push(DrawnNode { at, variable, label, conditions, predicate, more_labels });
        }
        for (from, to, label, count, part) in self.edges {
            drawing.edges.push(DrawnEdge { from, to, label, count, predicate: part.checked_sub(1) });
        }
        for (node, label) in self.labels {
            let node = drawing.nodes.get_mut(node).ok_or_else(|| damaged("a label has no node"))?;
            node.more_labels.push(label);
        }
        for (text, place, variable) in self.comments {
            let place = match place.as_str() {
                "heading" => CommentPlace::Heading,
                "before" => CommentPlace::Before(variable),
                "beside" => CommentPlace::Beside(variable),
                _ => CommentPlace::End,
            };
            drawing.comments.push(Comment { text, place });
        }

        let used: BTreeSet<usize> = drawing.edges.iter().filter_map(|edge| edge.predicate).collect();
        if drawing.name.is_empty() {
            Err(damaged("a pattern has no name"))
        } else if drawing.edges.iter().any(|edge| edge.from.max(edge.to) >= drawing.nodes.len()) {
            Err(damaged("an edge ends at no node"))
        } else if !used.iter().copied().eq(0..drawing.predicates.len())
            || drawing.nodes.iter().any(|node| node.predicate >= Some(used.len()))
        {
            Err(damaged("its predicates and their edges do not agree"))
        } else {
            Ok(drawing)
        }
    }
}

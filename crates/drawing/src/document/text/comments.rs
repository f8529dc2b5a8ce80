//! Tying a text's comments to the nodes that they stand by, so that drawing keeps them.

use subsume_engine::notation::{Class, highlight};

use super::Drawings;
use crate::drawing::{Comment, CommentPlace};

/// Gives each of `drawings`, which were read from `text`, its comments.
pub(super) fn attach(text: &str, drawings: &mut Drawings) {
    // For each block: whether it is a graph, and its comments.
    let mut blocks: Vec<(bool, Vec<Comment>)> = Vec::new();
    let mut waiting: Vec<String> = Vec::new();
    let mut declared = std::collections::BTreeSet::new();
    let mut declared_on_line: Option<String> = None;
    let (mut depth, mut previous_end) = (0, 0);

    for token in highlight(text) {
        let written = &text[token.span.clone()];
        if text[previous_end..token.span.start].contains(['\n', '\r']) {
            declared_on_line = None;
        }
        previous_end = token.span.end;
        let place = match (token.class, written) {
            (Class::Comment, _) => {
                waiting.push(written.trim_end().to_owned());
                declared_on_line.clone().map(CommentPlace::Beside)
            }
            (Class::Keyword, _) if depth == 0 => {
                blocks.push((written.eq_ignore_ascii_case("graph"), Vec::new()));
                declared.clear();
                Some(CommentPlace::Heading)
            }
            (Class::Variable, _) => {
                let name = written
                    .strip_prefix('`')
                    .and_then(|rest| rest.strip_suffix('`'))
                    .map_or(written.into(), |name| name.replace("``", "`"));
                declared
                    .insert(name.clone())
                    .then(|| CommentPlace::Before(declared_on_line.insert(name).clone()))
            }
            (Class::Punctuation, "{" | "}") => {
                depth += if written == "{" { 1 } else { -1 };
                (depth == 0).then_some(CommentPlace::End)
            }
            _ => None,
        };
        if let (Some(place), Some((_, comments))) = (place, blocks.last_mut()) {
            comments.extend(waiting.drain(..).map(|text| Comment { text, place: place.clone() }));
        }
    }
    if let Some((_, comments)) = blocks.last_mut() {
        comments.extend(waiting.into_iter().map(|text| Comment { text, place: CommentPlace::End }));
    }

    let (mut patterns, mut graphs) = (drawings.patterns.iter_mut(), drawings.graphs.iter_mut());
    for (is_graph, comments) in blocks {
        if let Some(drawing) = if is_graph { graphs.next() } else { patterns.next() } {
            drawing.comments = comments;
        }
    }
}

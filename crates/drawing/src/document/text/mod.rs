//! A drawing as notation, and notation as a drawing.

mod comments;
mod printing;

use subsume_engine::notation::{self, Source};

use crate::drawing::{Drawing, Subject};
use crate::geometry::{Point, Rect, point};
use crate::picture::scene::node_size;

/// The drawings that a text declares.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drawings {
    /// Its patterns, tidily laid out, with their comments.
    pub patterns: Vec<Drawing>,
    /// Likewise its data graphs.
    pub graphs: Vec<Drawing>,
}

/// Reads `pattern` and `graph` blocks. A drawing has no multiplicities, so a graph with any is refused.
pub fn read(text: &str) -> Result<Drawings, notation::Error> {
    let Source { patterns, questions, graphs } = notation::parse(text)?;
    if graphs.iter().any(|named| named.graph.has_multiplicities()) {
        refuse_multiplicity(text)?;
    }
    let mut drawings = Drawings {
        patterns: patterns
            .iter()
            .zip(questions)
            .map(|(own, questions)| Drawing { questions, ..Drawing::from_pattern(own) })
            .collect(),
        graphs: graphs.iter().map(|named| Drawing::from_graph(&named.name, &named.graph)).collect(),
    };
    comments::attach(text, &mut drawings);
    Ok(drawings)
}

/// The error for the first `*` of a text that is otherwise right.
fn refuse_multiplicity(text: &str) -> Result<(), notation::Error> {
    let tokens = notation::highlight(text);
    let Some(star) = tokens.iter().find(|token| &text[token.span.clone()] == "*") else { return Ok(()) };
    // Only the parser makes errors, so it is given a text that ends just there.
    notation::parse(&text[..star.span.end]).map(drop).map_err(|mut error| {
        error.span = star.span.clone();
        error.message = "a drawn graph has no multiplicities; write each edge".into();
        error
    })
}

/// Like [`read`], but bare paths such as `(a:Pr)-[:supervised]->(b:PhD)` are read as a pattern,
/// or as a data graph if `is_data`.
pub fn read_pasted(text: &str, is_data: bool) -> Result<Drawings, notation::Error> {
    let tokens = notation::highlight(text);
    let first = tokens.iter().find(|token| token.class != notation::Class::Comment);
    if first.is_none_or(|token| &text[token.span.clone()] != "(") {
        return read(text);
    }
    read(&format!("{} P {{\n{text}\n}}", if is_data { "graph" } else { "pattern" })).map_err(|mut error| {
        error.line = (error.line - 1).clamp(1, text.lines().count().max(1));
        error
    })
}

impl Drawing {
    /// A drawing of `pattern` with the places and comments of `old`, from which it was derived.
    pub fn redrawn(pattern: &subsume_engine::Pattern, old: &Self) -> Self {
        let mut drawing = Self {
            comments: old.comments.clone(),
            questions: old.questions.clone(),
            ..Self::from_pattern(pattern)
        };
        drawing.keep_positions(old);
        drawing
    }

    /// Takes the places that its nodes have in `old`, if those are by hand. A node is known by its variable, or, if
    /// just that changed, by its label. New nodes keep their tidy place beside a known neighbour.
    pub fn keep_positions(&mut self, old: &Self) {
        let mut is_free = vec![true; old.nodes.len()];
        let mut known: Vec<Option<Point>> = vec![None; self.nodes.len()];
        let old_names: Vec<String> = (0..old.nodes.len()).map(|node| old.variable(node)).collect();
        for pass in 0..3 {
            for (node, place) in self.nodes.iter().zip(&mut known).filter(|(_, place)| place.is_none()) {
                let is_same = |&other: &usize| {
                    let (name, label) =
                        (old_names[other] == node.variable, old.nodes[other].label == node.label);
                    is_free[other] && [name && label, name, label][pass]
                };
                if let Some(other) = (0..old.nodes.len()).find(is_same) {
                    (*place, is_free[other]) = (Some(old.nodes[other].at.into()), false);
                }
            }
        }
        if old.is_tidy || known.iter().all(Option::is_none) {
            return;
        }
        self.is_tidy = false;

        let tidy: Vec<Point> = self.nodes.iter().map(|node| node.at.into()).collect();
        while let Some(first_unknown) = known.iter().position(Option::is_none) {
            let ends = self.edges.iter().flat_map(|edge| [(edge.from, edge.to), (edge.to, edge.from)]);
            let anywhere = (0..known.len()).map(|near| (near, first_unknown));
            let mut pairs = ends.chain(anywhere).filter(|&(_, new)| known[new].is_none());
            let Some((new, mut at)) =
                pairs.find_map(|(near, new)| Some((new, known[near]? + tidy[new] - tidy[near])))
            else {
                break;
            };
            let half = node_size(&self.nodes[new], Subject::Data) * 0.5 + point(80.0, 40.0);
            while known.iter().flatten().any(|&other| Rect { centre: at, half }.contains(other)) {
                at.x += 60.0;
            }
            known[new] = Some(at);
        }
        self.nodes.iter_mut().zip(known).for_each(|(node, place)| node.at = place.unwrap_or_default().into());
    }
}

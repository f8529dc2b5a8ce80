//! The words of a drawing, measured: what stands in each node, beside each edge and under each predicate.

use subsume_engine::Sign;
use subsume_engine::notation::parse_conditions;

use super::font::fitted;
use super::{Font, Ink, Mark, Paint, Path, Shape, Subject, role_stroke, split_variable};
use crate::drawing::{Drawing, DrawnNode, Element};
use crate::english::is_named;
use crate::geometry::{Point, Rect, point};

/// Half the height of a node of one line. Lines that meet a node from the side do so this far below its top.
pub(crate) const HALF_LINE: f64 = 15.0;
const NODE_PADDING: Point = point(10.0, 6.0);
const LEAST_NODE_WIDTH: f64 = 60.0;
const WORD_GAP: f64 = 5.0;
/// Tags start a new line rather than make a block wider than this.
const TAG_LINE: f64 = 110.0;

/// A text, or a tag.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Word {
    text: String,
    font: Font,
    ink: Ink,
    is_pill: bool,
    half: Point,
    /// The index of the mark whose tag it is.
    pub mark: Option<usize>,
}

impl Word {
    fn new(text: &str, font: Font, ink: Ink) -> Self {
        let text = fitted(text);
        let height = if font.size() > Font::SMALLEST { 18.0 } else { 15.0 };
        Self { half: point(font.width(&text), height) * 0.5, text, font, ink, is_pill: false, mark: None }
    }

    fn pill(text: &str, ink: Ink) -> Self {
        let word = Self::new(text, Font::Tag, ink);
        Self { is_pill: true, half: point(word.half.x + 6.0, 9.0), ..word }
    }

    pub fn shapes(&self, centre: Point) -> Vec<Shape> {
        let pill = Shape::area(Path::rounded(Rect { centre, half: self.half }), Paint(self.ink, 1.0));
        let text =
            Shape::text(centre, &self.text, self.font, if self.is_pill { Ink::Paper } else { self.ink });
        if self.is_pill { vec![pill, text] } else { vec![text] }
    }
}

/// A coloured pill with a few words on it.
pub fn tag(centre: Point, text: &str, ink: Ink) -> Vec<Shape> {
    Word::pill(text, ink).shapes(centre)
}

/// Half the size of a [`tag`].
pub(crate) fn tag_half(text: &str) -> Point {
    Word::pill(text, Ink::Text).half
}

/// Centred lines of words.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Block {
    lines: Vec<Vec<Word>>,
    /// Half its size, in whole units.
    pub half: Point,
}

fn line_size(line: &[Word]) -> Point {
    let add = |size: Point, word: &Word| {
        let height = 2.0 * word.half.y + if word.is_pill { 2.0 } else { 0.0 };
        point(size.x + 2.0 * word.half.x + WORD_GAP, size.y.max(height))
    };
    line.iter().fold(point(-WORD_GAP, 0.0), add)
}

impl Block {
    fn new(mut lines: Vec<Vec<Word>>, tags: Vec<Word>, padding: Point) -> Self {
        for (index, tag) in tags.into_iter().enumerate() {
            match lines.last_mut() {
                Some(line) if index > 0 && line_size(line).x + 2.0 * tag.half.x < TAG_LINE => line.push(tag),
                _ => lines.push(vec![tag]),
            }
        }
        let mut size = point(if padding.x > 0.0 { LEAST_NODE_WIDTH - 2.0 * padding.x } else { 0.0 }, 0.0);
        for own in lines.iter().map(|line| line_size(line)) {
            size = point(size.x.max(own.x), size.y + own.y);
        }
        Self { lines, half: point((size.x / 2.0).ceil(), (size.y / 2.0).ceil()) + padding }
    }

    /// Each word with its frame, when the block is around `centre`.
    pub(super) fn words(&self, centre: Point) -> Vec<(Rect, &Word)> {
        let height: f64 = self.lines.iter().map(|line| line_size(line).y).sum();
        let (mut words, mut top) = (Vec::new(), centre.y - height / 2.0);
        for line in &self.lines {
            let size = line_size(line);
            let mut left = centre.x - size.x / 2.0;
            for word in line {
                words.push((
                    Rect { centre: point(left + word.half.x, top + size.y / 2.0), half: word.half },
                    word,
                ));
                left += 2.0 * word.half.x + WORD_GAP;
            }
            top += size.y;
        }
        words
    }
}

/// A pattern node shows its label, and a data node its id too. An id such as `article2` is enough.
pub(crate) fn node_text(node: &DrawnNode, subject: Subject) -> String {
    let labels: Vec<&str> = node.labels().collect();
    let label = if node.label.is_empty() { "?".into() } else { labels.join(", ") };
    match subject {
        Subject::Data if split_variable(&node.variable).0 == label.to_lowercase() => node.variable.clone(),
        Subject::Data if !node.variable.is_empty() => format!("{}: {label}", node.variable),
        _ => label,
    }
}

fn node_block(node: &DrawnNode, subject: Subject, tags: Vec<Word>) -> Block {
    let is_pattern = subject == Subject::Pattern;
    let mut first = Vec::new();
    if is_pattern && !node.variable.is_empty() && is_named(&node.variable) {
        first.push(Word::new(&node.variable, Font::Variable, Ink::Muted));
    }
    let font = if is_pattern && node.predicate.is_none() { Font::Core } else { Font::Label };
    first.push(Word::new(
        &node_text(node, subject),
        font,
        if node.label.is_empty() { Ink::Muted } else { Ink::Text },
    ));

    let mut notes: Vec<String> = match parse_conditions(&node.conditions) {
        Ok(conditions) => conditions.iter().map(|condition| format!("{condition:#}")).collect(),
        Err(_) => vec![node.conditions.clone()],
    };
    // Each condition changes what a pattern means, but data has many values that nobody asks about.
    let most = if is_pattern { 8 } else { 3 };
    if notes.len() > most {
        let hidden = notes.split_off(most - 1);
        notes.push(format!("and {} more", hidden.len()));
    }
    let notes = notes.iter().map(|note| vec![Word::new(note, Font::Note, Ink::Muted)]);
    Block::new([first].into_iter().chain(notes).collect(), tags, NODE_PADDING)
}

/// A node's width and height.
pub fn node_size(node: &DrawnNode, subject: Subject) -> Point {
    node_block(node, subject, Vec::new()).half * 2.0
}

/// A block for each element of a drawing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lettering {
    pub subject: Subject,
    pub nodes: Vec<Block>,
    pub edges: Vec<Block>,
    pub predicates: Vec<Block>,
}

impl Lettering {
    /// The blocks have room for the tags of `marks`, and hold them.
    pub fn new(drawing: &Drawing, subject: Subject, marks: &[Mark]) -> Self {
        let tags = |element: Element| {
            let own =
                marks.iter().enumerate().filter(|(_, mark)| mark.element == element && !mark.tag.is_empty());
            let word = |(index, mark): (usize, &Mark)| match subject {
                Subject::Pattern => Word { mark: Some(index), ..Word::pill(&mark.tag, mark.ink) },
                Subject::Data => Word { mark: Some(index), ..Word::new(&mark.tag, Font::Tag, mark.ink) },
            };
            Vec::from_iter(own.map(word))
        };
        let line = |element, word| Block::new(vec![vec![word]], tags(element), Point::default());
        let mut lettering = Self { subject, nodes: Vec::new(), edges: Vec::new(), predicates: Vec::new() };
        for (index, node) in drawing.nodes.iter().enumerate() {
            lettering.nodes.push(node_block(node, subject, tags(Element::Node(index))));
        }
        for (index, edge) in drawing.edges.iter().enumerate() {
            let label = if edge.label.is_empty() { "?".into() } else { fitted(&edge.label) };
            let mut word = Word::new("", Font::Edge, Ink::Text);
            word.text = if edge.count == 1 { label } else { format!("{label} ≥ {}", edge.count) };
            word.half.x = Font::Edge.width(&word.text) / 2.0;
            lettering.edges.push(line(Element::Edge(index), word));
        }
        for (index, &sign) in drawing.predicates.iter().enumerate() {
            let text = if sign == Sign::Positive { "+ exists" } else { "¬ not exists" };
            let word = Word::new(text, Font::Tag, role_stroke(Some(sign)).paint.0);
            lettering.predicates.push(line(Element::Predicate(index), word));
        }
        lettering
    }

    /// Makes each block at least as large as its fellow in `other`.
    pub fn make_room_for(&mut self, other: &Self) {
        for (own, theirs) in [(&mut self.nodes, &other.nodes), (&mut self.edges, &other.edges)] {
            for (own, theirs) in own.iter_mut().zip(theirs) {
                own.half = point(own.half.x.max(theirs.half.x), own.half.y.max(theirs.half.y));
            }
        }
    }
}

//! Headings and sentences beside a picture: wrapped, and with their variables set as on the drawing.

use crate::explanation::wording::{Run, runs};
use crate::geometry::{Point, point};
use crate::picture::scene::{Font, Ink, split_variable};

/// From one baseline to the next, in font sizes.
const LEADING: f64 = 1.42;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Regular,
    Bold,
    Variable,
    /// The digits that end a variable.
    Subscript,
}

impl Face {
    /// Its size, as a share of its line's. The italic is small for its size.
    pub fn scale(self) -> f64 {
        match self {
            Self::Regular | Self::Bold => 1.0,
            Self::Variable => 1.2,
            Self::Subscript => 0.85,
        }
    }
}

/// A stretch of a line in one face and colour.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Span {
    pub text: String,
    pub face: Face,
    pub ink: Ink,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    /// The start of its baseline, or the middle if it is centred.
    pub at: Point,
    pub is_centred: bool,
    pub size: f64,
    pub spans: Vec<Span>,
}

/// A wide space, at which a line is broken in preference to any other. SVG and TeX would close up plain spaces.
pub(super) const WIDE_SPACE: &str = "\u{a0}\u{a0} ";

type Letter = (char, Face, Ink);

/// Text of one size that is not yet broken into lines.
pub(super) struct Paragraph {
    size: f64,
    letters: Vec<Letter>,
}

impl Paragraph {
    pub fn new(size: f64) -> Self {
        Self { size, letters: Vec::new() }
    }

    pub fn with(mut self, text: &str, face: Face, ink: Ink) -> Self {
        let visible = |character: char| if character.is_control() { ' ' } else { character };
        self.letters.extend(text.chars().map(|character| (visible(character), face, ink)));
        self
    }

    pub fn with_sentence(self, text: &str, is_variable: &dyn Fn(&str) -> bool) -> Self {
        runs(text, is_variable).into_iter().fold(self, |paragraph, run| match run {
            Run::Plain(text) | Run::Code(text) => paragraph.with(text, Face::Regular, Ink::Text),
            Run::Variable(name) => {
                let (stem, digits) = split_variable(name);
                paragraph.with(stem, Face::Variable, Ink::Text).with(digits, Face::Subscript, Ink::Text)
            }
        })
    }

    fn advance(&self, &(character, face, _): &Letter) -> f64 {
        let font = if face == Face::Bold { Font::Core } else { Font::Label };
        font.width(character.encode_utf8(&mut [0; 4])) * self.size / font.size()
    }

    /// About how wide it is on one line.
    pub fn width(&self) -> f64 {
        self.letters.iter().map(|letter| self.advance(letter)).sum()
    }

    fn line(&self, letters: &[Letter], at: Point, is_centred: bool) -> Line {
        let span = |alike: &[Letter]| Span {
            text: alike.iter().map(|letter| letter.0).collect(),
            face: alike[0].1,
            ink: alike[0].2,
        };
        let spans = letters.chunk_by(|a, b| (a.1, a.2) == (b.1, b.2)).map(span).collect();
        Line { at, is_centred, size: self.size, spans }
    }

    /// All of it on one line, around a middle point.
    pub fn centred(&self, centre: Point) -> Line {
        self.line(&self.letters, centre + point(0.0, self.size * 0.35), true)
    }

    /// Its lines under `corner`, and their height. A word is broken only if it is wider than `width`.
    pub fn wrapped(&self, corner: Point, width: f64) -> (Vec<Line>, f64) {
        let (mut lines, mut rest, mut height) = (Vec::new(), &self.letters[..], 0.0);
        while !rest.is_empty() {
            let mut used = 0.0;
            let overflow = rest.iter().position(|letter| {
                used += self.advance(letter);
                used > width
            });
            let end = overflow.map_or(rest.len(), |overflow| {
                let fitting = &rest[..=overflow];
                let is_wide =
                    |letters: &[Letter]| letters.iter().map(|letter| letter.0).eq(WIDE_SPACE.chars());
                let wide = fitting.windows(3).position(is_wide).map(|start| start + 2);
                wide.or_else(|| fitting.iter().rposition(|letter| letter.0 == ' ')).unwrap_or(overflow).max(1)
            });
            lines.push(self.line(&rest[..end], corner + point(0.0, height + self.size * 1.06), false));
            height += self.size * LEADING;
            rest = &rest[end..];
            rest = &rest[rest.iter().take_while(|letter| letter.0 == ' ').count()..];
        }
        (lines, height)
    }
}

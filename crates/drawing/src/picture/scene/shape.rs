//! The two things that a scene is made of, paths and texts, and how they are inked.

use std::fmt::Write;

use crate::geometry::{Curve, Point, Rect, point};

/// A colour, by its job. Each theme gives it a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    /// Core elements and labels.
    Text,
    /// Variables and attributes.
    Muted,
    /// The background.
    Paper,
    /// Positive predicates.
    Positive,
    /// Negative predicates.
    Negative,
    /// λ.
    Lambda,
    /// R⁺ and R⁻.
    Refine,
    /// E⁺ and E⁻.
    Eliminate,
    /// What makes a verdict no.
    Fault,
    /// What keeps a drawing from being a pattern.
    Warning,
    /// The selection.
    Accent,
    /// The matches of one pattern node, as one of [`Ink::SERIES`] colours that mean nothing else.
    Series(u8),
}

impl Ink {
    /// How many colours [`Ink::Series`] has.
    pub const SERIES: usize = 4;

    /// The colour for the pattern node with this index.
    pub fn series(index: usize) -> Self {
        Self::Series((index % Self::SERIES) as u8)
    }

    /// Its name in style sheets, and its value in the light theme as `RRGGBB`.
    pub fn name_and_value(self) -> (&'static str, &'static str) {
        const SERIES: [(&str, &str); Ink::SERIES] =
            [("series-1", "0b7285"), ("series-2", "b3267e"), ("series-3", "5c6b12"), ("series-4", "5b5470")];
        match self {
            Self::Text => ("text", "1a202c"),
            Self::Muted => ("muted", "535d74"),
            Self::Paper => ("paper", "ffffff"),
            Self::Positive => ("positive", "00795a"),
            Self::Negative => ("negative", "c2410c"),
            Self::Lambda => ("lambda", "0b66c3"),
            Self::Refine => ("refine", "a85a00"),
            Self::Eliminate => ("eliminate", "9337a5"),
            Self::Fault => ("fault", "c81e3c"),
            Self::Warning => ("warning", "8a6100"),
            Self::Accent => ("accent", "4f46e5"),
            Self::Series(index) => SERIES[usize::from(index) % Self::SERIES],
        }
    }
}

/// An ink at some strength, from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint(pub Ink, pub f64);

/// How a line is drawn. Its ends and corners are round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    /// Its colour.
    pub paint: Paint,
    /// Its width.
    pub width: f64,
    /// Lengths that are drawn and left out in turn; empty for a solid line.
    pub dashes: &'static [f64],
}

impl Stroke {
    /// A solid line.
    pub fn solid(paint: Paint, width: f64) -> Self {
        Self { paint, width, dashes: &[] }
    }

    /// Its dashes as SVG's `stroke-dasharray`.
    pub fn dash_array(&self) -> String {
        self.dashes.iter().map(|&length| Tenths(length).to_string()).collect::<Vec<_>>().join(" ")
    }
}

/// One step of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    /// Starts at a point.
    Move(Point),
    /// A straight line to a point.
    Line(Point),
    /// A Bézier curve by two control points to a third.
    Curve([Point; 3]),
    /// A straight line back to the start.
    Close,
}

/// An outline.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path(pub Vec<Step>);

impl Path {
    /// The rectangle with round corners. A low one is a pill.
    pub fn rounded(rect: Rect) -> Self {
        let (radius, mut steps) = (rect.radius(), Vec::with_capacity(9));
        let inner = rect.padded(-radius).half;
        for out in [point(0.0, -1.0), point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0)] {
            let next = out.normal() * -1.0;
            let centre = rect.centre + point((out.x + next.x) * inner.x, (out.y + next.y) * inner.y);
            let (a, b) = (out * radius, next * radius);
            steps.push(if steps.is_empty() { Step::Move(centre + a) } else { Step::Line(centre + a) });
            steps.push(Step::Curve([centre + a + b * 0.5523, centre + b + a * 0.5523, centre + b]));
        }
        steps.push(Step::Close);
        Self(steps)
    }

    /// The closed outline through `corners`.
    pub fn polygon(corners: &[Point]) -> Self {
        let steps = corners
            .iter()
            .enumerate()
            .map(|(index, &corner)| if index == 0 { Step::Move(corner) } else { Step::Line(corner) });
        Self(steps.chain([Step::Close]).collect())
    }

    /// The open path along `curve`.
    pub fn along(curve: Curve) -> Self {
        let [a, b, c, d] = curve.0;
        if let Some([into, out]) = curve.turn() {
            let bend = Step::Curve([into.towards(b, 2.0 / 3.0), out.towards(b, 2.0 / 3.0), out]);
            return Self(vec![Step::Move(a), Step::Line(into), bend, Step::Line(d)]);
        }
        Self(vec![Step::Move(a), if curve.is_straight() { Step::Line(d) } else { Step::Curve([b, c, d]) }])
    }

    /// The path as SVG's `d` attribute.
    pub fn to_svg(&self) -> String {
        let mut text = String::new();
        for step in &self.0 {
            let (command, points) = step.parts();
            text.push(command);
            for (index, p) in points.iter().enumerate() {
                let _ = write!(text, "{}{} {}", if index > 0 { " " } else { "" }, Tenths(p.x), Tenths(p.y));
            }
        }
        text
    }
}

impl Step {
    fn parts(&self) -> (char, &[Point]) {
        match self {
            Self::Move(to) => ('M', std::slice::from_ref(to)),
            Self::Line(to) => ('L', std::slice::from_ref(to)),
            Self::Curve(points) => ('C', points),
            Self::Close => ('Z', &[]),
        }
    }
}

/// Displays a coordinate to one decimal place, without a trailing `.0`.
#[derive(Clone, Copy, Debug)]
pub struct Tenths(pub f64);

impl std::fmt::Display for Tenths {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        write!(out, "{}{}", if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs() / 10)?;
        if tenths % 10 == 0 { Ok(()) } else { write!(out, ".{}", tenths.unsigned_abs() % 10) }
    }
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A path, filled and then stroked.
    Path {
        /// Its outline.
        path: Path,
        /// Its inside.
        fill: Option<Paint>,
        /// Its line.
        stroke: Option<Stroke>,
    },
    /// One line of text.
    Text {
        /// The middle of its baseline.
        at: Point,
        /// What it says.
        text: String,
        /// A subscript after it, which may be empty.
        subscript: String,
        /// Its face and size.
        font: super::Font,
        /// Its colour.
        ink: Ink,
    },
}

impl Shape {
    /// A line with no fill.
    pub fn line(path: Path, stroke: Stroke) -> Self {
        Self::Path { path, fill: None, stroke: Some(stroke) }
    }

    /// A fill with no line.
    pub fn area(path: Path, fill: Paint) -> Self {
        Self::Path { path, fill: Some(fill), stroke: None }
    }

    /// Text around a middle point. The digits that end a variable become its subscript.
    pub fn text(centre: Point, text: &str, font: super::Font, ink: Ink) -> Self {
        let (text, subscript) =
            if font == super::Font::Variable { super::split_variable(text) } else { (text, "") };
        Self::Text {
            at: centre + point(0.0, font.size() * 0.35),
            text: text.into(),
            subscript: subscript.into(),
            font,
            ink,
        }
    }
}

//! Pictures for other documents: SVG and TikZ of a scene, and the relations as a LaTeX table.

mod contents;
mod latex;
mod png;
mod prose;
mod slides;
mod svg;
mod tikz;

pub use contents::Contents;
pub use latex::relations_table;
pub use png::png_with_link;
pub use slides::NoCounterexample;
pub use svg::{FONTS, Fonts, escape_markup, link_in_svg};

use self::prose::Line;
use crate::drawing::{Drawing, Subject};
use crate::explanation::highlights::{Highlights, Place};
use crate::geometry::{Curve, Point, Rect, point};
use crate::picture::scene::{Font, Ink, Marks, Paint, Path, Relation, Scene, Shape, Step, Stroke, arc, tag};

const MARGIN: f64 = 24.0;
const GUTTER: f64 = 110.0;
/// The opacity of what is drawn faintly, as on the canvas.
const FADED: f64 = 0.4;

/// Shapes on a page whose top left corner is the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    title: String,
    parts: Vec<Part>,
    size: Point,
}

/// Something on the page.
#[derive(Clone, Debug, PartialEq)]
enum Part {
    Shape(Shape),
    /// Shapes that are drawn faintly, as one.
    Faded(Vec<Shape>),
    Line(Line),
}

impl Part {
    fn translate(&mut self, shift: Point) {
        match self {
            Self::Shape(shape) => translate(shape, shift),
            Self::Faded(shapes) => shapes.iter_mut().for_each(|shape| translate(shape, shift)),
            Self::Line(line) => line.at = line.at + shift,
        }
    }
}

impl Picture {
    /// One pattern or data graph, whole and without highlights.
    pub fn of(drawing: &Drawing, subject: Subject) -> Self {
        let scene = Scene::new(drawing, subject, &Marks::default());
        Self::framed(drawing.name.clone(), parts_of(&scene, Point::default()), scene.bounds)
    }

    /// A query and its views from left to right, with the highlights that are not `hidden`.
    pub fn of_comparison(
        title: &str,
        sides: &[&Drawing],
        highlights: &Highlights,
        hidden: &[Relation],
    ) -> Self {
        let (parts, bounds) = side_by_side(sides, highlights, hidden, |side| {
            let name = &sides[side].name;
            (Font::Core.width(name), Part::Shape(Shape::text(Point::default(), name, Font::Core, Ink::Text)))
        });
        Self::framed(title.into(), parts, bounds)
    }

    /// Its width and height.
    pub fn size(&self) -> Point {
        self.size
    }

    fn framed(title: String, mut parts: Vec<Part>, bounds: Rect) -> Self {
        let bounds = bounds.padded(MARGIN);
        parts.iter_mut().for_each(|part| part.translate(bounds.corners()[0] * -1.0));
        Self { title, parts, size: point((2.0 * bounds.half.x).ceil(), (2.0 * bounds.half.y).ceil()) }
    }
}

/// The sides from left to right, and their bounds. `heading` gives the width of a side's heading, and the
/// heading around the origin.
fn side_by_side(
    sides: &[&Drawing],
    highlights: &Highlights,
    hidden: &[Relation],
    heading: impl Fn(usize) -> (f64, Part),
) -> (Vec<Part>, Rect) {
    let (mut parts, mut corners, mut placed) = (Vec::new(), Vec::new(), Vec::new());
    let mut left = 0.0;
    for (side, drawing) in sides.iter().enumerate() {
        let scene = Scene::new(drawing, Subject::Pattern, &highlights.marks(side, hidden));
        let (least_width, mut heading) = heading(side);
        let width = (2.0 * scene.bounds.half.x).max(least_width);
        let shift = point(left + width / 2.0, scene.bounds.half.y) - scene.bounds.centre;
        parts.extend(parts_of(&scene, shift));
        heading.translate(point(left + width / 2.0, -56.0));
        parts.push(heading);
        corners.extend([point(left, -68.0), point(left + width, 2.0 * scene.bounds.half.y)]);
        left += width + GUTTER;
        placed.push((scene, shift, left - width - 1.5 * GUTTER));
    }

    let frame = |&(side, element): &Place| {
        let (scene, shift, _) = placed.get(side)?;
        scene.anchor(element).map(|frame| Rect { centre: frame.centre + *shift, ..frame })
    };
    let rows = highlights.rows.iter().filter(|row| row.number.is_none() && !hidden.contains(&row.relation));
    let arcs: Vec<(Curve, usize)> = rows
        .filter_map(|row| Some((arc(frame(&row.from[0])?, frame(&row.to[0])?, row.to[0].0), row.to[0].0)))
        .collect();
    corners.extend(arcs.iter().map(|(curve, _)| curve.at(0.5) - point(0.0, 12.0)));
    let lines = arcs
        .iter()
        .map(|&(curve, _)| Shape::line(Path::along(curve), Stroke::solid(Paint(Ink::Lambda, 1.0), 2.2)));
    let tags = arcs.iter().flat_map(|&(curve, side)| {
        let in_gutter =
            (0..=100).map(|step| curve.at(f64::from(step) / 100.0)).find(|at| at.x >= placed[side].2);
        tag(in_gutter.unwrap_or(curve.at(0.5)), Relation::Lambda.symbol(), Ink::Lambda)
    });
    (lines.map(Part::Shape).chain(parts).chain(tags.map(Part::Shape)).collect(), Rect::around(corners))
}

fn parts_of(scene: &Scene, shift: Point) -> Vec<Part> {
    let mut parts = Vec::new();
    for item in &scene.items {
        if item.is_faded {
            parts.push(Part::Faded(item.shapes.clone()));
        } else {
            parts.extend(item.shapes.iter().cloned().map(Part::Shape));
        }
    }
    parts.iter_mut().for_each(|part| part.translate(shift));
    parts
}

fn translate(shape: &mut Shape, shift: Point) {
    match shape {
        Shape::Text { at, .. } => *at = *at + shift,
        Shape::Path { path, .. } => {
            for step in &mut path.0 {
                match step {
                    Step::Move(to) | Step::Line(to) => *to = *to + shift,
                    Step::Curve(points) => *points = points.map(|p| p + shift),
                    Step::Close => {}
                }
            }
        }
    }
}

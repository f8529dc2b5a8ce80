//! Pictures for other documents: SVG and TikZ of a scene, and the relations as a LaTeX table.

mod latex;
mod png;
mod svg;
mod tikz;

pub use latex::relations_table;
pub use png::png_with_link;
pub use svg::{FONTS, Fonts, escape as escape_markup, link_in_svg};

use crate::drawing::{Drawing, Subject};
use crate::explanation::highlights::{Highlights, Place};
use crate::geometry::{Curve, Point, Rect, point};
use crate::picture::scene::{Font, Ink, Marks, Paint, Path, Relation, Scene, Shape, Step, Stroke, arc, tag};

const MARGIN: f64 = 24.0;
const GUTTER: f64 = 110.0;

/// Shapes on a page whose top left corner is the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    title: String,
    shapes: Vec<Shape>,
    size: Point,
}

impl Picture {
    /// One pattern or data graph, whole and without highlights.
    pub fn of(drawing: &Drawing, subject: Subject) -> Self {
        let scene = Scene::new(drawing, subject, &Marks::default());
        Self::framed(drawing.name.clone(), shapes_of(&scene, Point::default()).collect(), scene.bounds)
    }

    /// A query and its views from left to right, with the highlights that are not `hidden`.
    pub fn of_comparison(
        title: &str,
        sides: &[&Drawing],
        highlights: &Highlights,
        hidden: &[Relation],
    ) -> Self {
        let (mut shapes, mut corners, mut placed) = (Vec::new(), Vec::new(), Vec::new());
        let mut left = 0.0;
        for (side, drawing) in sides.iter().enumerate() {
            let scene = Scene::new(drawing, Subject::Pattern, &highlights.marks(side, hidden));
            let width = (2.0 * scene.bounds.half.x).max(Font::Core.width(&drawing.name));
            let shift = point(left + width / 2.0, scene.bounds.half.y) - scene.bounds.centre;
            shapes.extend(shapes_of(&scene, shift));
            shapes.push(Shape::text(point(left + width / 2.0, -56.0), &drawing.name, Font::Core, Ink::Text));
            corners.extend([point(left, -68.0), point(left + width, 2.0 * scene.bounds.half.y)]);
            left += width + GUTTER;
            placed.push((scene, shift, left - width - 1.5 * GUTTER));
        }

        let frame = |&(side, element): &Place| {
            let (scene, shift, _) = placed.get(side)?;
            scene.anchor(element).map(|frame| Rect { centre: frame.centre + *shift, ..frame })
        };
        let rows =
            highlights.rows.iter().filter(|row| row.number.is_none() && !hidden.contains(&row.relation));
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
        Self::framed(title.into(), lines.chain(shapes).chain(tags).collect(), Rect::around(corners))
    }

    /// Its width and height.
    pub fn size(&self) -> Point {
        self.size
    }

    fn framed(title: String, mut shapes: Vec<Shape>, bounds: Rect) -> Self {
        let bounds = bounds.padded(MARGIN);
        shapes.iter_mut().for_each(|shape| translate(shape, bounds.corners()[0] * -1.0));
        Self { title, shapes, size: point((2.0 * bounds.half.x).ceil(), (2.0 * bounds.half.y).ceil()) }
    }
}

fn shapes_of(scene: &Scene, shift: Point) -> impl Iterator<Item = Shape> {
    scene.items.iter().flat_map(|item| item.shapes.clone()).map(move |mut shape| {
        translate(&mut shape, shift);
        shape
    })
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

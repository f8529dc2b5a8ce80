//! Pictures for other documents: SVG and TikZ of a stage, and the relations as a LaTeX table.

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
pub use svg::{FONTS, Fonts, escape_markup, link_in_svg};

use self::prose::{Face, Line, Paragraph};
use crate::drawing::{Drawing, Subject};
use crate::geometry::{Point, Rect, point};
use crate::picture::Camera;
use crate::picture::scene::{Ink, Marks, Shape, Step};
use crate::picture::stage::{Figure, Room, Stage};

const MARGIN: f64 = 18.0;
const TITLE_SIZE: f64 = 14.0;
/// The opacity of what is drawn faintly, as on the canvas.
const FADED: f64 = 0.5;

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
        let figure = Figure::new(drawing.clone().into(), subject, Marks::default());
        Self::of_stage(&drawing.name, &Stage::new(&[figure], &[], Room::PAGE))
    }

    /// All that a stage draws, under its figures' titles.
    pub fn of_stage(title: &str, stage: &Stage) -> Self {
        let (parts, bounds) = parts_of(stage);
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

/// What a stage draws, and its bounds. They are in the units of its scenes, so without its zoom.
fn parts_of(stage: &Stage) -> (Vec<Part>, Rect) {
    let stage = stage.whole();
    let (mut parts, mut frames, unit) = (Vec::new(), Vec::new(), 1.0 / stage.zoom);
    for arc in &stage.arcs {
        let mut arc = arc.clone();
        (arc.curve.0, arc.zoom) = (arc.curve.0.map(|at| at * unit), 1.0);
        parts.push(Part::Shape(arc.line()));
        frames.push(Rect::around(arc.curve.segments().flatten()));
    }
    let top = |of: Rect| {
        let abreast = stage.panes.iter().filter(|pane| pane.frame.corners()[0].y == of.corners()[0].y);
        let tops = abreast.map(|pane| pane.on_stage(pane.scene.bounds).corners()[0].y);
        let arcs =
            stage.arcs.iter().flat_map(|arc| arc.curve.segments().flatten().chain(arc.badge.corners()));
        tops.chain(arcs.filter(|&at| of.contains(at)).map(|at| at.y)).fold(f64::INFINITY, f64::min) * unit
    };
    for pane in &stage.panes {
        let Camera { offset, .. } = pane.camera;
        let (shift, first) = ((pane.frame.corners()[0] + offset) * unit, parts.len());
        for item in &pane.scene.items {
            if item.is_faded {
                parts.push(Part::Faded(item.shapes.clone()));
            } else {
                parts.extend(item.shapes.iter().cloned().map(Part::Shape));
            }
        }
        parts[first..].iter_mut().for_each(|part| part.translate(shift));
        let bounds = Rect::around_all(pane.scene.boxes().chain([pane.scene.bounds]));
        let bounds = Rect { centre: bounds.centre + shift, ..bounds };
        frames.push(bounds);
        let Figure { name, role, .. } = &pane.figure;
        if !name.is_empty() {
            let role = if role.is_empty() { String::new() } else { format!(", {role}") };
            let title = Paragraph::new(TITLE_SIZE).with(name, Face::Bold, Ink::Text).with(
                &role,
                Face::Regular,
                Ink::Muted,
            );
            let centre = point(bounds.centre.x, top(pane.frame) - 1.3 * TITLE_SIZE);
            frames.push(Rect { centre, half: point(title.width(), TITLE_SIZE) * 0.5 });
            parts.push(Part::Line(title.centred(centre)));
        }
    }
    for arc in &stage.arcs {
        for mut shape in arc.tag() {
            translate(&mut shape, arc.badge.centre * unit);
            parts.push(Part::Shape(shape));
        }
        frames.push(Rect { centre: arc.badge.centre * unit, half: arc.badge.half * unit });
    }
    (parts, Rect::around_all(frames))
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

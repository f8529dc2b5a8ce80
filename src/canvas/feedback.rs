//! What the canvas draws besides the scene: the selection, handles, and the gesture under way.

use leptos::prelude::*;
use subsume_drawing::geometry::{Curve, Point, Rect, point};
use subsume_drawing::gestures::{Aim, Gesture, Gestures, NEW_NODE, Spot, end_handle};
use subsume_drawing::scene::{Font, Ink, Paint, Path, Scene, Shape, Stroke, arrow, role_stroke};
use subsume_drawing::{Element, End, Sheet, Target};

use super::items::decoration;
use crate::state::{Editor, Model, Surface, model};

const ACCENT: Paint = Paint(Ink::Accent, 1.0);

fn dot(centre: Point, radius: f64) -> Shape {
    let path = Path::rounded(Rect { centre, half: point(radius, radius) });
    Shape::Path { path, fill: Some(Paint(Ink::Paper, 1.0)), stroke: Some(Stroke::solid(ACCENT, 2.0)) }
}

fn ring(scene: &Scene, node: usize, stroke: Stroke) -> Option<Shape> {
    Some(Shape::line(Path::rounded(scene.nodes.get(node)?.padded(5.0)), stroke))
}

/// The glow behind selected edges and predicates.
#[component]
pub(super) fn Underlays(surface: Surface) -> impl IntoView {
    let editor = model().editor;
    decoration(
        "underlays",
        Box::new(move || {
            let (selected, scene) = (editor.selected(surface.sheet), surface.scene.get());
            let glow = |element| match element {
                Element::Node(_) => None,
                Element::Edge(_) => scene.halo(element, Paint(Ink::Accent, 0.35), 5.0),
                Element::Predicate(_) => scene.halo(element, Paint(Ink::Accent, 0.4), 4.0),
            };
            selected.into_iter().filter_map(glow).collect()
        }),
    )
}

#[component]
pub(super) fn Overlays(surface: Surface, gestures: RwSignal<Gestures>) -> impl IntoView {
    let Model { editor, page, .. } = model();
    decoration(
        "overlays",
        Box::new(move || {
            let (scene, selected) = (surface.scene.get(), editor.selected(surface.sheet));
            let Gestures { gesture, hovered, .. } = gestures.get();
            let mut shapes: Vec<Shape> = Vec::new();
            for element in &selected {
                if let Element::Node(node) = *element {
                    shapes.extend(ring(&scene, node, Stroke::solid(ACCENT, 2.0)));
                }
            }
            match gesture {
                _ if page.is_read_only => {}
                Gesture::Idle | Gesture::Press(..) => {
                    if let [Element::Edge(edge)] = selected[..]
                        && let Some(curve) = scene.edges.get(edge)
                    {
                        shapes.extend([End::Source, End::Target].map(|end| dot(end_handle(curve, end), 5.0)));
                    }
                    let lone = if let [Element::Node(node)] = selected[..] { Some(node) } else { None };

                    let node =
                        if let Some(Element::Node(node)) = hovered.element() { Some(node) } else { lone };
                    if let Spot::Rim(node) = hovered {
                        shapes.extend(ring(&scene, node, Stroke::solid(Paint(Ink::Accent, 0.3), 9.0)));
                    }
                    shapes.extend(node.and_then(|node| scene.nodes.get(node)).into_iter().flat_map(ports));
                    if let Some(Aim::From(node)) =
                        editor.mode.read().aim.filter(|_| editor.mode.read().sheet == surface.sheet)
                    {
                        shapes.extend(ring(
                            &scene,
                            node,
                            Stroke { dashes: &[4.0, 6.0], ..Stroke::solid(ACCENT, 3.0) },
                        ));
                    }
                }
                Gesture::Move { guides, .. } => {
                    let stroke = Stroke { dashes: &[3.0, 5.0], ..Stroke::solid(ACCENT, 1.2) };
                    shapes.extend(
                        guides
                            .into_iter()
                            .map(|[a, b]| Shape::line(Path::along(Curve::straight(a, b)), stroke)),
                    );
                }
                Gesture::Aim(aim, at, Some(target)) => {
                    shapes.extend(loose_edge(surface, editor, aim, at, target).into_iter().flatten())
                }
                Gesture::Box([start, at], _) => {
                    let path = Path::polygon(&[start, point(at.x, start.y), at, point(start.x, at.y)]);
                    shapes.push(Shape::Path {
                        path,
                        fill: Some(Paint(Ink::Accent, 0.08)),
                        stroke: Some(Stroke::solid(ACCENT, 1.0)),
                    });
                }
                Gesture::Pan | Gesture::Aim(..) => {}
            }
            shapes
        }),
    )
}

/// Four dots that show that a rim can be dragged from.
fn ports(node: &Rect) -> [Shape; 4] {
    let ways = [
        point(0.0, -node.half.y),
        point(node.half.x, 0.0),
        point(0.0, node.half.y),
        point(-node.half.x, 0.0),
    ];
    ways.map(|way| dot(node.centre + way, 3.5))
}

/// The edge that letting go would make, with the node that it would end at.
fn loose_edge(surface: Surface, editor: Editor, aim: Aim, at: Point, target: Target) -> Option<Vec<Shape>> {
    let (scene, drawing) = (surface.scene.get(), surface.drawing.get());
    let chosen = editor.mode.read().role.filter(|_| surface.sheet != Sheet::Data);
    let (fixed, role, is_backwards) = match aim {
        Aim::From(node) => (node, drawing.role(Element::Node(node)).or(chosen), false),
        Aim::End(edge, End::Target) => {
            (drawing.edges.get(edge)?.from, drawing.role(Element::Edge(edge)), false)
        }
        Aim::End(edge, End::Source) => (drawing.edges.get(edge)?.to, drawing.role(Element::Edge(edge)), true),
    };
    let (start, stroke) = (*scene.nodes.get(fixed)?, role_stroke(role));
    let mut shapes = Vec::new();
    let end = match (target, aim) {
        (Target::Node(node), _) => {
            shapes.extend(ring(&scene, node, Stroke::solid(Paint(Ink::Accent, 0.4), 9.0)));
            if node == fixed {
                shapes.push(Shape::text(
                    start.centre - point(0.0, start.half.y + 24.0),
                    "loop",
                    Font::Note,
                    Ink::Accent,
                ));
                return Some(shapes);
            }
            *scene.nodes.get(node)?
        }
        (Target::Empty(place), Aim::From(_)) => {
            let ghost = Rect { centre: place.into(), half: NEW_NODE };
            shapes.push(Shape::line(
                Path::rounded(ghost),
                Stroke { paint: Paint(stroke.paint.0, 0.4), ..stroke },
            ));
            ghost
        }
        (Target::Empty(_), Aim::End(..)) => Rect { centre: at, half: Point::default() },
    };
    let (from, to) = if is_backwards { (end, start) } else { (start, end) };
    shapes.extend(arrow(
        Curve::straight(from.centre, to.centre).outside(from.padded(1.0), to.padded(2.0)),
        stroke,
    ));
    Some(shapes)
}

//! Where each part of a drawing goes, once its nodes have their places.

use super::lettering::Lettering;
use super::occupied::{Occupied, beside_edge, on_edge};
use super::{Subject, routing};
use crate::drawing::{Drawing, DrawnNode};
use crate::geometry::{Curve, Point, Rect, cross, point};

/// How far a predicate's tint reaches beyond its nodes.
pub(crate) const TINT: f64 = 7.0;
/// A shorter edge is all arrowhead.
const SHORTEST_EDGE: f64 = 18.0;

/// The course and the label of an edge, for which a layout has kept room. It holds while its `ends` stay as they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Route {
    pub ends: [Rect; 2],
    pub curve: Curve,
    pub label: Rect,
}

/// What a layout gives. Edges that have no route find their own way.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Plan {
    pub centres: Vec<Point>,
    pub routes: Vec<Route>,
}

impl Plan {
    /// The places that the drawing holds, with their distances multiplied by `spread`.
    pub fn stored(drawing: &Drawing, spread: Point) -> Self {
        let places = drawing.nodes.iter().map(|node| Point::from(node.at));
        let centres = places.map(|at| point((at.x * spread.x).round(), (at.y * spread.y).round()));
        Self { centres: centres.collect(), routes: Vec::new() }
    }
}

/// A frame or a curve for each element.
pub(crate) struct Placement {
    pub nodes: Vec<Rect>,
    pub edges: Vec<Curve>,
    pub labels: Vec<Rect>,
    /// The words under each predicate.
    pub captions: Vec<Rect>,
    /// A frame round each predicate's own nodes, the edges between them and its caption.
    pub tints: Vec<Rect>,
    /// How many labels cover something, and thrice how many edges run through a node.
    pub flaws: usize,
    pub bounds: Rect,
}

impl Placement {
    pub fn new(drawing: &Drawing, lettering: &Lettering, plan: &Plan) -> Self {
        Self::within(drawing, lettering, plan, None)
    }

    /// The same with its words inside `view`, if there is one.
    pub fn within(drawing: &Drawing, lettering: &Lettering, plan: &Plan, view: Option<Rect>) -> Self {
        let frames = plan.centres.iter().zip(&lettering.nodes);
        let nodes = Vec::from_iter(frames.map(|(&centre, block)| Rect { centre, half: block.half }));
        let routes =
            Vec::from_iter(drawing.edges.iter().map(|edge| {
                plan.routes.iter().find(|route| route.ends == [nodes[edge.from], nodes[edge.to]])
            }));
        let (edges, blocked) = routing::route(drawing, &nodes, &routes);
        let (mut occupied, middle) =
            (Occupied::new(&nodes, &edges, view), Rect::around_all(nodes.clone()).centre);

        // The labels that have room kept for them go first, so that no other takes it.
        let mut labels = vec![Rect::default(); edges.len()];
        for is_kept in [true, false] {
            for (index, &curve) in edges.iter().enumerate() {
                let half = lettering.edges[index].half;
                let kept = routes[index].filter(|route| route.curve == curve && route.label.half == half);
                if kept.is_some() == is_kept {
                    // Among the many edges of data, only a label on its own line is sure to be read right.
                    let on = on_edge(curve, index).filter(|_| lettering.subject == Subject::Data);
                    let kept = kept.map(|route| (route.label.centre, None));
                    let mut spots = kept
                        .into_iter()
                        .chain(on)
                        .chain(beside_edge(curve, half, middle))
                        .chain(on_edge(curve, index));
                    labels[index] = occupied.place(half, None, &mut spots).0;
                }
            }
        }

        let (mut captions, mut tints) = (Vec::new(), Vec::new());
        for (index, block) in lettering.predicates.iter().enumerate() {
            let mut own = Vec::from_iter(drawing.nodes_of(Some(index)).map(|node| nodes[node]));
            let count = own.len();
            for (edge, drawn) in drawing.edges_of(Some(index)) {
                if count == 0
                    || [drawn.from, drawn.to].iter().all(|&end| drawing.nodes[end].predicate.is_some())
                {
                    own.extend([labels[edge], Rect::around(edges[edge].segments().flatten())]);
                }
            }
            let (whole, half) = (Rect::around_all(own.clone()), block.half);
            let is_foreign = |(node, frame): (&DrawnNode, &Rect)| {
                node.predicate != Some(index) && frame.overlap(whole) > 0.0
            };
            let is_alone = count == 0 || !drawing.nodes.iter().zip(&nodes).any(is_foreign);
            let frames =
                is_alone.then_some(whole).into_iter().chain(own.iter().copied().take(count.max(1)).rev());
            let mut spots =
                [(0.0, 1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0)].into_iter().flat_map(|(x, y)| {
                    frames.clone().map(move |frame| {
                        let reach = frame.half + half + point(5.0, 3.0);
                        (frame.centre + point(x * reach.x, y * reach.y), None)
                    })
                });
            let caption = occupied.place(half, None, &mut spots).0;
            tints.push(Rect::around_all([
                whole.padded(TINT),
                Rect { half: half + point(TINT, 4.0), ..caption },
            ]));
            captions.push(caption);
        }

        let is_short =
            |curve: &&Curve| curve.is_straight() && (curve.0[3] - curve.0[0]).length() < SHORTEST_EDGE;
        let flaws = occupied.flaws + 3 * blocked + edges.iter().filter(is_short).count();
        let bends = edges.iter().flat_map(Curve::segments).map(|ends| ends[0]);
        let boxes = nodes.iter().chain(&labels).chain(&tints).flat_map(|frame| frame.corners());
        let bounds = Rect::around(boxes.chain(bends));
        Self { nodes, edges, labels, captions, tints, flaws, bounds }
    }

    /// How many pairs of nodes touch. It takes time quadratic in their number.
    pub fn collisions(&self) -> usize {
        let earlier = |(index, own): (usize, &Rect)| {
            self.nodes[..index].iter().filter(|other| other.padded(4.0).overlap(*own) > 0.0).count()
        };
        self.nodes.iter().enumerate().map(earlier).sum()
    }

    /// How many pairs of edges cross. It takes time quadratic in their number.
    pub fn crossings(&self) -> usize {
        let mut segments = Vec::new();
        for (edge, curve) in self.edges.iter().enumerate() {
            segments.extend(curve.segments().map(|ends| (edge, ends)));
        }
        let earlier = |(index, own): (usize, &(usize, [Point; 2]))| {
            segments[..index].iter().filter(|other| other.0 != own.0 && cross(own.1, other.1)).count()
        };
        segments.iter().enumerate().map(earlier).sum()
    }
}

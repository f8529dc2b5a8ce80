//! Where the arcs across the panes run: always for λ on nodes, and for any pair that is pointed at.

use std::cell::LazyCell;
use std::sync::Arc;

use super::highlights::{Highlights, Place};
use crate::drawing::Element;
use crate::geometry::{Curve, Point, Rect};
use crate::picture::Camera;
use crate::picture::scene::{Relation, Scene, arc_among};

/// With more pairs of nodes than this, only those that are pointed at get their arcs.
const MOST_RESTING_ARCS: usize = 24;
/// Arcs bend round this many nodes, and as many labels. Among more, they would cross some anyway.
const MOST_AVOIDED: usize = 32;

/// The arc of one pair.
#[derive(Clone, Debug, PartialEq)]
pub struct PairArc {
    /// The index of its row.
    pub row: usize,
    /// That row's relation.
    pub relation: Relation,
    /// The words on it.
    pub tag: String,
    /// Its course.
    pub curve: Curve,
    /// Where its tag is.
    pub middle: Point,
}

/// The pane of the query or of a view.
pub struct Pane {
    /// What it holds.
    pub scene: Arc<Scene>,
    /// How it shows that.
    pub camera: Camera,
    /// Where it is.
    pub frame: Rect,
}

impl Pane {
    /// Where a frame of the scene is, unless it is out of sight.
    fn shown(&self, frame: Rect) -> Option<Rect> {
        Some(self.camera.framed(frame, self.frame)).filter(|frame| self.frame.contains(frame.centre))
    }
}

/// The panes, and the layer of arcs that lies over them, in any one system of coordinates. They are asked only if
/// there is an arc.
pub trait Panes {
    /// Each side's pane, if it has one yet.
    fn panes(&self) -> Vec<Option<Pane>>;
    /// The frame that arcs should keep within. They are measured from its top left corner.
    fn layer(&self) -> Rect;
}

/// The nodes, the room round each, and the words on the edges.
fn obstacles(panes: &[Option<Pane>]) -> Vec<Rect> {
    /// An arc that comes nearer to a node seems to end there.
    const CLEARANCE: f64 = 10.0;
    let (mut nodes, mut words) = (Vec::new(), Vec::new());
    for pane in panes.iter().flatten() {
        let shown = pane.scene.nodes.iter().filter_map(|&node| pane.shown(node));
        nodes.extend(shown.take(MOST_AVOIDED - nodes.len()));
        let items = pane.scene.items.iter().filter(|item| matches!(item.element, Element::Edge(_)));
        words.extend(items.filter_map(|item| pane.shown(item.frame?)).take(MOST_AVOIDED - words.len()));
    }
    nodes.iter().flat_map(|&node| [node, node.padded(CLEARANCE)]).chain(words).collect()
}

/// The arcs of the rows that rest or are `lit`, less those of `hidden` relations and of elements out of sight.
pub fn pair_arcs(
    highlights: &Highlights,
    lit: &[usize],
    hidden: &[Relation],
    panes: &dyn Panes,
) -> Vec<PairArc> {
    let layer = LazyCell::new(|| panes.layer());
    let in_layer = |frame: Rect| Rect { centre: frame.centre - layer.corners()[0], ..frame };
    let placed = |pane: Option<Pane>| pane.map(|pane| Pane { frame: in_layer(pane.frame), ..pane });
    let panes = LazyCell::new(|| Vec::from_iter(panes.panes().into_iter().map(placed)));
    let obstacles = LazyCell::new(|| obstacles(&panes));
    let locate = |&(side, element): &Place| {
        let pane = panes.get(side)?.as_ref()?;
        Some([pane.shown(pane.scene.anchor(element)?)?, pane.frame])
    };
    let rest = highlights.rows.iter().filter(|row| row.number.is_none()).count() <= MOST_RESTING_ARCS;
    let mut arcs: Vec<PairArc> = Vec::new();
    for (index, row) in highlights.rows.iter().enumerate() {
        if hidden.contains(&row.relation) || !(lit.contains(&index) || rest && row.number.is_none()) {
            continue;
        }
        let Some([from, _]) = row.from.first().and_then(locate) else { continue };
        for [to, pane] in row.to.iter().filter_map(locate) {
            let (curve, tag) =
                (arc_among(from, to, row.to[0].0, &obstacles, Some(in_layer(*layer))), highlights.tag(index));
            let middle = tag_place(curve, &tag, pane, &arcs, &obstacles);
            arcs.push(PairArc { row: index, relation: row.relation, tag, curve, middle });
        }
    }
    arcs
}

/// Where the arc enters the view's pane, or as near as is free of other tags and, if it can be, of `obstacles`.
fn tag_place(curve: Curve, tag: &str, pane: Rect, others: &[PairArc], obstacles: &[Rect]) -> Point {
    let entry =
        (0..=200).map(|step| f64::from(step) / 200.0).find(|&t| pane.contains(curve.at(t))).unwrap_or(0.5);
    let room = |other: &PairArc| 24.0 + 5.0 * (tag.chars().count() + other.tag.chars().count()) as f64;
    let is_free = |at: &Point| {
        others
            .iter()
            .all(|other| (other.middle.x - at.x).abs() > room(other) || (other.middle.y - at.y).abs() > 26.0)
    };
    let shifts = [0.0, -0.07, 0.07, -0.14, 0.14, -0.21, 0.21].into_iter();
    let places = shifts.map(|shift| curve.at((entry + shift).clamp(0.1, 0.9))).filter(is_free);
    let covers = |at: &Point| obstacles.iter().any(|obstacle| obstacle.padded(14.0).contains(*at));
    places.min_by_key(covers).unwrap_or(curve.at(entry))
}

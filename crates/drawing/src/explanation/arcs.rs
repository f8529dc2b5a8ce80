//! Where the arcs across the panes run: always for λ on nodes, and for any pair that is pointed at.

use std::cell::LazyCell;

use super::highlights::{Highlights, Place};
use crate::drawing::Element;
use crate::geometry::{Curve, Point, Rect};
use crate::picture::scene::{Relation, arc_among};

/// With more pairs of nodes than this, only those that are pointed at get their arcs.
const MOST_RESTING_ARCS: usize = 24;
/// Arcs bend round this many nodes. Among more, they would cross some anyway.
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

/// The panes of the query and its views, all in one system of coordinates. They are asked only if there is an arc.
pub trait Panes {
    /// How many nodes each side has.
    fn node_counts(&self) -> Vec<usize>;
    /// The frames of an element and of its pane.
    fn locate(&self, place: Place) -> Option<[Rect; 2]>;
    /// The frame that arcs should keep within.
    fn room(&self) -> Rect;
}

/// The arcs of the rows that rest or are `lit`, less those of `hidden` relations and of elements out of sight.
pub fn pair_arcs(
    highlights: &Highlights,
    lit: &[usize],
    hidden: &[Relation],
    panes: &dyn Panes,
) -> Vec<PairArc> {
    let locate = |&place: &Place| panes.locate(place).filter(|[frame, pane]| pane.contains(frame.centre));
    let nodes = LazyCell::new(|| {
        let sides = panes.node_counts().into_iter().enumerate();
        let places = sides.flat_map(|(side, count)| (0..count).map(move |node| (side, Element::Node(node))));
        Vec::from_iter(places.take(MOST_AVOIDED).filter_map(|place| Some(locate(&place)?[0])))
    });
    let room = LazyCell::new(|| panes.room());
    let rest = highlights.rows.iter().filter(|row| row.number.is_none()).count() <= MOST_RESTING_ARCS;
    let mut arcs: Vec<PairArc> = Vec::new();
    for (index, row) in highlights.rows.iter().enumerate() {
        if hidden.contains(&row.relation) || !(lit.contains(&index) || rest && row.number.is_none()) {
            continue;
        }
        let Some([from, _]) = row.from.first().and_then(locate) else { continue };
        for [to, pane] in row.to.iter().filter_map(locate) {
            let (curve, tag) = (arc_among(from, to, row.to[0].0, &nodes, Some(*room)), highlights.tag(index));
            let middle = tag_place(curve, &tag, pane, &arcs);
            arcs.push(PairArc { row: index, relation: row.relation, tag, curve, middle });
        }
    }
    arcs
}

/// Where the arc enters the view's pane, or as near as is free.
fn tag_place(curve: Curve, tag: &str, pane: Rect, others: &[PairArc]) -> Point {
    let entry =
        (0..=200).map(|step| f64::from(step) / 200.0).find(|&t| pane.contains(curve.at(t))).unwrap_or(0.5);
    let room = |other: &PairArc| 24.0 + 5.0 * (tag.chars().count() + other.tag.chars().count()) as f64;
    let is_free = |at: &Point| {
        others
            .iter()
            .all(|other| (other.middle.x - at.x).abs() > room(other) || (other.middle.y - at.y).abs() > 26.0)
    };
    let shifts = [0.0, -0.07, 0.07, -0.14, 0.14, -0.21, 0.21].into_iter();
    shifts.map(|shift| curve.at((entry + shift).clamp(0.1, 0.9))).find(is_free).unwrap_or(curve.at(entry))
}

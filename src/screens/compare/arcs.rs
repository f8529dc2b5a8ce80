//! The arcs across the panes: always for λ on nodes, and for any pair that is pointed at.

use std::cell::LazyCell;

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::geometry::{Curve, Point, Rect};
use subsume_drawing::highlights::{Place, Row};
use subsume_drawing::scene::{Paint, Path, Shape, Stroke, Tenths, arc_among, tag};
use subsume_drawing::{Element, Sheet};

use crate::canvas::shape;
use crate::platform::dom;
use crate::state::{Model, model};

/// With more pairs of nodes than this, only those that are pointed at get their arcs.
const MOST_RESTING_ARCS: usize = 24;
/// Arcs bend round this many nodes. Among more, they would cross some anyway.
const MOST_AVOIDED: usize = 32;

#[derive(Clone, PartialEq)]
struct PairArc {
    index: usize,
    row: Row,
    tag: String,
    curve: Curve,
    /// Where its tag is.
    middle: Point,
}

#[component]
pub(super) fn Arcs() -> impl IntoView {
    let Model { analysis, canvases, page, .. } = model();
    let layer = NodeRef::<svg::Svg>::new();
    let arcs = Memo::new(move |_| {
        let Some(layer) = layer.get() else { return Vec::new() };
        // Asking where something is makes the browser lay out the page, so it waits for the first arc.
        let origin = LazyCell::new(|| dom::frame(&layer).corners()[0]);
        let sheets: Vec<Sheet> = analysis.sides.read().iter().map(|side| Sheet::Pattern(side.0)).collect();
        // An element that is panned out of sight has no arc.
        let locate = |&(side, element): &Place| {
            let surface = canvases.surface(*sheets.get(side)?)?;
            surface.size.track();
            let (frame, pane) = (surface.locate(element)?, surface.frame());
            pane.contains(frame.centre)
                .then(|| [frame, pane].map(|rect| Rect { centre: rect.centre - *origin, ..rect }))
        };
        let nodes = LazyCell::new(|| {
            let count = |side: usize| {
                canvases.surface(sheets[side]).map_or(0, |surface| surface.scene.read().nodes.len())
            };
            let places = (0..sheets.len())
                .flat_map(|side| (0..count(side)).map(move |node| (side, Element::Node(node))));
            Vec::from_iter(places.take(MOST_AVOIDED).filter_map(|place| Some(locate(&place)?[0])))
        });
        let room = LazyCell::new(|| Rect { centre: dom::frame(&layer).half, ..dom::frame(&layer) });
        let (highlights, lit, hidden) = (analysis.highlights.read(), analysis.lit.get(), page.unseen());
        let rest = highlights.rows.iter().filter(|row| row.number.is_none()).count() <= MOST_RESTING_ARCS;
        let mut arcs: Vec<PairArc> = Vec::new();
        for (index, row) in highlights.rows.iter().enumerate() {
            if hidden.contains(&row.relation) || !(lit.contains(&index) || rest && row.number.is_none()) {
                continue;
            }
            let Some([from, _]) = row.from.first().and_then(locate) else { continue };
            for [to, pane] in row.to.iter().filter_map(locate) {
                let curve = arc_among(from, to, row.to[0].0, &nodes, Some(*room));
                // The tag sits where the arc enters the view's pane, or as near as is free.
                let steps = (0..=200).map(|step| f64::from(step) / 200.0);
                let entry = steps.clone().find(|&t| pane.contains(curve.at(t))).unwrap_or(0.5);
                let words = highlights.tag(index);
                let room =
                    |other: &PairArc| 24.0 + 5.0 * (words.chars().count() + other.tag.chars().count()) as f64;
                let is_free = |at: &Point| {
                    arcs.iter().all(|other| {
                        (other.middle.x - at.x).abs() > room(other) || (other.middle.y - at.y).abs() > 26.0
                    })
                };
                let middle = [0.0, -0.07, 0.07, -0.14, 0.14, -0.21, 0.21]
                    .into_iter()
                    .map(|shift| curve.at((entry + shift).clamp(0.1, 0.9)))
                    .find(is_free);
                arcs.push(PairArc {
                    index,
                    row: row.clone(),
                    tag: words,
                    curve,
                    middle: middle.unwrap_or(curve.at(entry)),
                });
            }
        }
        arcs
    });

    let is_dim = move |index: usize| analysis.lit.with(|lit| !lit.is_empty() && !lit.contains(&index));
    let line = move |arc: &PairArc| {
        let line =
            Shape::line(Path::along(arc.curve), Stroke::solid(Paint(arc.row.relation.ink(), 1.0), 2.2));
        view! { <g class="arc" class:dim=is_dim(arc.index) data-relation=arc.row.relation.id()>{shape(&line)}</g> }
    };
    let label = move |arc: &PairArc| {
        let (index, scale) = (arc.index, if page.is_large { "1.25" } else { "1" });
        let place = format!("translate({} {}) scale({scale})", Tenths(arc.middle.x), Tenths(arc.middle.y));
        view! {
            <g class="tag" transform=place class:dim=is_dim(index) on:pointerenter=move |_| analysis.light_row(index) on:pointerleave=move |_| analysis.light(Vec::new())>
                {svg::title().child(arc.row.relation.meaning())}
                {tag(Point::default(), &arc.tag, arc.row.relation.ink()).iter().map(shape).collect_view()}
            </g>
        }
    };
    view! {
        <svg node_ref=layer class="arcs scene" aria-hidden="true">{move || arcs.get().iter().map(line).collect_view()}</svg>
        <svg class="arcs above scene" aria-hidden="true">{move || arcs.get().iter().map(label).collect_view()}</svg>
    }
}

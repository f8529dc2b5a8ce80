//! The pictures of evidence. An example is laid out once for its room, so nothing moves from one moment to the next.

use std::sync::Arc;

use super::{Accent, Evidence, Example, Form, Moment};
use crate::drawing::{Drawing, DrawnEdge, Element, Subject};
use crate::english::grouped;
use crate::explanation::highlights::REASON_ROW;
use crate::geometry::{Curve, Point, Rect, point};
use crate::picture::layout::{Boxed, CacheBox};
use crate::picture::scene::{
    Font, Ink, Item, Layer, Lettering, Mark, Marks, Paint, Path, Placement, Plan, Scene, Shape, Stroke,
    arrow, description,
};
use crate::picture::stage::{Figure, Room, Stage};

/// The room round a graph, the height of a twin's title, and that of the words under it.
const MARGIN: f64 = 6.0;
const HEAD: f64 = 36.0;
const FOOT: f64 = 21.0;
/// The height of the arrows from two twins to their one cache.
const ARROWS: f64 = 24.0;
/// What a row of a graph takes, and the room across that one node of it does.
const ROW: f64 = 84.0;
const ACROSS: f64 = 135.0;
/// Text is larger than the least only in a room that is wider than this, and never more than `MOST_ZOOM` times.
const USUAL_WIDTH: f64 = 480.0;
const MOST_ZOOM: f64 = 1.5;
/// Like edges at one node share a label, in a graph of up to this many edges; unless it stands alone, has few, and all fit.
const MOST_SHARING: usize = 40;
const FEW_EDGES: usize = 8;
/// Twins with more nodes are not tried side by side in a column.
const MOST_ABREAST: usize = 8;
/// A room that is wider than this scrolls rather than show a part.
const WIDE: f64 = 700.0;
const SHORT_TITLE: &str = "Cache";
const BLANK: &str = " ";
/// What is drawn of a scene and is no part of its drawing goes under this name.
const DECORATION: Element = Element::Predicate(0);
const TINT: Paint = Paint(Ink::Lambda, 0.09);

/// One graph with its places.
#[derive(Clone, Debug, PartialEq)]
struct Laid {
    /// Each element has room for its longest words.
    lettering: Lettering,
    inside: Vec<bool>,
    title: String,
    plan: Plan,
}

/// Where the graphs of some evidence go in a room.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrangement {
    /// Whether it is of twins that do not fit side by side, so that each moment shows one.
    pub is_switched: bool,
    /// Whether it is of the evidence's [`part`](Evidence::part).
    pub is_part: bool,
    shares_labels: bool,
    room: Room,
    zoom: f64,
    /// The size of a graph's pane, in pixels.
    pane: Point,
    laid: Laid,
    /// The cache that twins share, if there is room for it under them.
    shared: Option<(Drawing, Laid)>,
}

impl Example {
    fn has(&self, element: Element) -> bool {
        self.cached.binary_search(&element).is_ok()
    }

    /// The drawing with the words that are shown. With the cache, an edge in it that is not kept says so.
    fn worded(&self, has_cache: bool, shares_labels: bool) -> Drawing {
        let (mut drawing, edges) = (self.drawing.clone(), &self.drawing.edges);
        let ends = |edge: &DrawnEdge| [edge.from, edge.to].map(|end| &self.labels[end]);
        let is_stray = |index: usize| {
            !self.has(Element::Edge(index))
                && [edges[index].from, edges[index].to].iter().all(|&end| self.has(Element::Node(end)))
        };
        // An edge without a label must not be taken for another sort, and twins must have the same labels.
        let is_plain = |index: usize| {
            let (edge, accents) = (&edges[index], &self.frames[0].accents);
            let differs = |accent| accents.contains(&(Element::Edge(index), accent));
            edges.iter().all(|other| ends(other) != ends(edge) || other.label == edge.label)
                && !(edge.label.contains('×')
                    || is_stray(index)
                    || differs(Accent::Fault)
                    || differs(Accent::Absent))
        };
        for (index, edge) in edges.iter().enumerate() {
            let tells = |other: usize| {
                let own = &edges[other];
                ends(own) == ends(edge)
                    && (own.from == edge.from || own.to == edge.to)
                    && drawing.edges[other].label != BLANK
            };
            if has_cache && is_stray(index) {
                drawing.edges[index].label += " (not kept)";
            } else if shares_labels
                && edges.len() <= MOST_SHARING
                && is_plain(index)
                && (0..index).any(|other| tells(other) && is_plain(other))
            {
                drawing.edges[index].label = BLANK.into();
            }
        }
        drawing
    }

    /// The drawing of just what is cached.
    fn cache_alone(&self) -> Drawing {
        let (place, mut drawing) =
            (|node| self.cached.binary_search(&Element::Node(node)).unwrap_or_default(), Drawing::default());
        for &element in &self.cached {
            match element {
                Element::Node(node) => drawing.nodes.push(self.drawing.nodes[node].clone()),
                Element::Edge(edge) => {
                    let edge = &self.drawing.edges[edge];
                    drawing.edges.push(DrawnEdge::new(place(edge.from), edge.label.clone(), place(edge.to)));
                }
                Element::Predicate(_) => {}
            }
        }
        drawing
    }

    /// About how high a room it wants at some width.
    fn height(&self, width: f64) -> f64 {
        let (count, edges) = (self.drawing.nodes.len(), &self.drawing.edges);
        let mut depths = vec![0; count];
        for _ in 0..count.min(4) {
            edges.iter().for_each(|edge| depths[edge.to] = depths[edge.to].max(depths[edge.from] + 1).min(4));
        }
        let rows = (count as f64 * ACROSS / width)
            .ceil()
            .max(1.0 + f64::from(depths.into_iter().max().unwrap_or(0)));
        let is_full = count as f64 * ACROSS > 0.7 * rows * width && self.cached.len() < count + edges.len();
        ROW * rows + if is_full { ROW / 2.0 } else { ROW / 10.0 }
    }
}

impl Laid {
    fn boxed<'a>(&'a self, drawing: &'a Drawing) -> Boxed<'a> {
        Boxed {
            drawing,
            lettering: &self.lettering,
            inside: &self.inside,
            title: Font::Tag.width(&self.title),
            short_title: Font::Tag.width(SHORT_TITLE),
        }
    }

    /// `drawings` are one graph with different words. It is `None` if it `must_fit` and does not.
    fn new(
        drawings: &[Drawing],
        inside: Vec<bool>,
        title: &str,
        room: Point,
        must_fit: bool,
    ) -> Option<Self> {
        let mut lettering = Lettering::new(&drawings[0], Subject::Data, &[]);
        drawings[1..]
            .iter()
            .for_each(|other| lettering.make_room_for(&Lettering::new(other, Subject::Data, &[])));
        // Two labels side by side must not read as one.
        lettering.edges.iter_mut().for_each(|block| block.half.x += 3.0);
        let title = if Font::Tag.width(title) > 0.6 * room.x { SHORT_TITLE } else { title }.into();
        let mut laid = Self { lettering, inside, title, plan: Plan::default() };
        laid.plan = laid.boxed(&drawings[0]).plan(room, must_fit)?;
        Some(laid)
    }

    fn size(&self, drawing: &Drawing) -> Point {
        self.boxed(drawing).measure(&self.plan).0
    }

    /// The scene without its tags. Its bounds hold the box, even if that is not drawn.
    fn scene(&self, drawing: &Drawing, marks: &Marks, has_cache: bool) -> Scene {
        let mut lettering = Lettering::new(drawing, Subject::Data, &[]);
        lettering.make_room_for(&self.lettering);
        let placed = Placement::new(drawing, &lettering, &self.plan);
        let cache = self.boxed(drawing).cache(&placed);
        let mut scene = Scene::placed(drawing, &lettering, placed, marks);
        scene.items.retain(|item| !matches!((item.layer, item.element), (Layer::Label, Element::Edge(edge)) if drawing.edges[edge].label == BLANK));
        let Some(CacheBox { frame, title, is_short, flaws }) = cache else { return scene };
        (scene.bounds, scene.flaws) =
            (Rect::around_all([scene.bounds, frame.padded(1.0)]), scene.flaws + flaws);
        if !has_cache {
            return scene;
        }
        // A label hides its own line with a patch of paper, which takes the box's tint.
        for item in scene.items.iter_mut().filter(|item| item.layer == Layer::Label && item.shapes.len() > 1)
        {
            if let Some(own) = item.frame.filter(|own| frame.contains(own.centre)) {
                item.shapes.insert(1, Shape::area(Path::rounded(own.padded(1.0)), TINT));
            }
        }
        let stroke = Some(Stroke::solid(Paint(Ink::Lambda, 1.0), 1.3));
        let mut words = vec![Shape::text(
            title.centre,
            if is_short { SHORT_TITLE } else { &self.title },
            Font::Tag,
            Ink::Lambda,
        )];
        words.extend(
            (!self.inside.contains(&true))
                .then(|| Shape::text(title.centre + point(0.0, 20.0), "nothing", Font::Note, Ink::Muted)),
        );
        scene.items.push(Item::new(
            Layer::Hull,
            DECORATION,
            vec![Shape::Path { path: Path::rounded(frame), fill: Some(TINT), stroke }],
        ));
        scene.items.push(Item { frame: Some(title), ..Item::new(Layer::Label, DECORATION, words) });
        scene.put_in_order();
        scene
    }
}

impl Evidence {
    /// About how many pixels high a room of some width should be, for each of its graphs to be clear.
    pub fn height(&self, width: f64) -> f64 {
        let graphs = self.examples.iter().map(|example| example.height(width)).fold(0.0, f64::max);
        graphs + if self.form == Form::Twins { HEAD + FOOT + ARROWS + 2.0 * ROW } else { 0.0 }
    }

    /// Lays out the example with this index in `room`; or both, if they are twins.
    pub fn arranged(&self, example: usize, room: Room) -> Arrangement {
        let part = self.part.as_ref().filter(|_| room.height.is_some() && room.width < WIDE * room.scale());
        let own = &self.examples[example];
        let has_few = self.form != Form::Twins && own.drawing.edges.len() <= FEW_EDGES;
        let would_share = has_few && own.worded(true, true) != own.worded(true, false);
        let labelled = would_share.then(|| self.tried(example, room, true, false)).flatten();
        let own = labelled.or_else(|| self.tried(example, room, part.is_some(), true));
        own.or_else(|| Some(Arrangement { is_part: true, ..part?.tried(example, room, false, true)? }))
            .expect("what need not fit has a plan")
    }

    fn tried(&self, example: usize, room: Room, must_fit: bool, shares_labels: bool) -> Option<Arrangement> {
        let (own, are_twins) = (&self.examples[example], self.form == Form::Twins);
        let width =
            if room.width.is_finite() { room.width } else { USUAL_WIDTH * if are_twins { 1.5 } else { 0.9 } };
        let spare =
            room.height.map_or(1.0, |height| (width / USUAL_WIDTH).min(height / self.height(USUAL_WIDTH)));
        let zoom = room.scale().max(spare.min(MOST_ZOOM * room.scale()));
        let examples = if are_twins { &self.examples[..] } else { std::slice::from_ref(own) };
        let drawings = Vec::from_iter(examples.iter().map(|own| own.worded(true, shares_labels)));
        let inside = Vec::from_iter((0..own.drawing.nodes.len()).map(|node| own.has(Element::Node(node))));
        let foot = examples.iter().map(|own| Font::Tag.width(&own.frames[0].foot)).fold(0.0, f64::max) * zoom;
        let trim = if are_twins { HEAD * room.scale().sqrt() } else { 0.0 }
            + FOOT * zoom * foot.min(1.0)
            + 2.0 * MARGIN;
        let lay = |width: f64, spared: f64, must_fit| {
            let height =
                room.height.map_or(1.3 * own.height(width / zoom), |height| (height - trim) / zoom - spared);
            Laid::new(
                &drawings,
                inside.clone(),
                &self.title,
                point((width - 2.0 * MARGIN) / zoom, height),
                must_fit,
            )
        };
        // Small twins leave a row for their one cache, unless that crowds them.
        let row = ARROWS + ROW + 2.0 * MARGIN + 6.0;
        let is_crowded = room
            .height
            .is_some_and(|height| (height - trim) / zoom - row < 0.85 * own.height(width / 2.0 / zoom));
        let spared = [row, 0.0].into_iter().skip(usize::from(is_crowded || inside.len() > MOST_ABREAST / 2));
        let is_small = are_twins
            && (inside.len() <= MOST_ABREAST || width > 2.0 * USUAL_WIDTH || room.width.is_infinite());
        let abreast = spared
            .filter(|_| is_small && foot < width / 2.0 - MARGIN)
            .find_map(|spared| lay(width / 2.0, spared, true));
        let is_switched = are_twins && abreast.is_none();
        let width = if abreast.is_some() { (width / 2.0).floor() } else { width };
        let laid = abreast.or_else(|| lay(width, 0.0, must_fit))?;
        let size = laid.size(&drawings[0]);
        // A lone graph has no other to keep its size with, so it fills its room a little more.
        let fitting = room.height.map_or(1.0, |height| {
            ((width - 8.0 * MARGIN) / size.x.max(foot / zoom)).min((height - trim - 6.0 * MARGIN) / size.y)
        });
        let zoom = if self.examples.len() == 1 || is_switched { zoom.max(fitting.min(1.2)) } else { zoom };
        let size = size * zoom;
        let need = point(
            if room.width.is_finite() { width } else { size.x.max(200.0) + 4.0 * MARGIN },
            (size.y + trim + 2.0).ceil(),
        );

        let rest = room.height.map_or(3.0 * ROW, |height| (height - need.y - 2.0 * MARGIN) / zoom - ARROWS);
        let shared = (are_twins && !is_switched && rest >= ROW / 1.3).then(|| {
            let drawing = own.cache_alone();
            let (inside, room) =
                (vec![true; drawing.nodes.len()], point((2.0 * need.x - 2.0 * MARGIN) / zoom, rest));
            let laid =
                Laid::new(std::slice::from_ref(&drawing), inside, "The same cache from both", room, true)?;
            Some((drawing, laid)).filter(|own| !own.0.nodes.is_empty())
        });
        let shared = shared.flatten();
        let pane = point(need.x, room.height.filter(|_| shared.is_none()).unwrap_or(need.y));
        Some(Arrangement { is_switched, is_part: false, shares_labels, room, zoom, pane, laid, shared })
    }

    /// How the elements of `drawing` look at a moment.
    fn marks(&self, drawing: &Drawing, moment: Moment) -> Marks {
        let (example, accents, mut marks) =
            (&self.examples[self.example_at(moment)], &self.frame(moment).accents, Marks::default());
        let has_cache = !matches!(moment, Moment::Data(_)) && !self.title.is_empty();
        let ink = if let Moment::Step(step) = moment {
            self.steps[step].relations.first().map(|own| own.ink())
        } else {
            None
        };
        let is = |element: Element, accent: Accent| accents.contains(&(element, accent));
        for element in drawing.elements() {
            let is_edge = matches!(element, Element::Edge(_));
            let (is_out, is_bold) = (has_cache && !example.has(element), is(element, Accent::Returned));
            let own = accents.iter().filter(|own| own.0 == element).find_map(|own| match own.1 {
                Accent::Fault | Accent::Fails(_) => Some(Paint(Ink::Fault, 1.0)),
                Accent::Passes(_) => Some(Paint(Ink::Positive, 1.0)),
                _ => None,
            });
            let paint = own.unwrap_or(if is_out && !is_bold {
                Paint(Ink::Muted, 0.75)
            } else {
                Paint(Ink::Text, 1.0)
            });
            let dashes: &[f64] = if is_edge && is_out && !is_bold { &[0.5, 3.5] } else { &[] };
            let stroke = Stroke { paint, width: if is_bold { 2.4 } else { 1.3 }, dashes };
            marks.restyled.push((element, description(drawing, Subject::Data, element), stroke));
        }
        for &(element, accent) in accents {
            let badge = |ink, count: Option<usize>, sign: &str, meaning: &str| Mark {
                has_halo: false,
                description: format!(
                    "{} {meaning}",
                    if let Element::Node(node) = element { &example.ids[node] } else { "This edge" }
                ),
                ..Mark::new(
                    element,
                    ink,
                    count.map_or(sign.into(), |count| format!("{} {sign}", grouped(count))),
                )
            };
            match accent {
                Accent::Returned => {}
                Accent::Gone => drop(marks.faded.insert(element)),
                Accent::Absent => drop(marks.absent.insert(element)),
                Accent::Checked => marks.marks.push(Mark::new(element, ink.unwrap_or(Ink::Muted), "")),
                Accent::Passes(count) => marks.marks.push(badge(Ink::Positive, count, "✓", "passes")),
                Accent::Fails(count) => marks.marks.push(badge(Ink::Fault, count, "✗", "fails")),
                Accent::Fault => {
                    let is_tagged = self.form != Form::Twins && matches!(element, Element::Node(_));
                    let mark = badge(Ink::Fault, None, if is_tagged { "✗" } else { "" }, "is at fault");
                    marks.marks.push(Mark { has_halo: true, rows: vec![REASON_ROW], ..mark });
                }
            }
        }
        marks
    }
}

impl Arrangement {
    /// The picture of a moment of the example that it was made for.
    pub fn stage(&self, evidence: &Evidence, moment: Moment) -> Stage {
        let evidence = evidence.part.as_deref().filter(|_| self.is_part).unwrap_or(evidence);
        let is_abreast = evidence.form == Form::Twins && !self.is_switched;
        let moments = if is_abreast { evidence.moments() } else { vec![moment] };
        let pane = |(place, moment): (usize, Moment)| {
            let corner = point(place as f64 * self.pane.x, 0.0);
            self.pane(evidence, moment, Rect::around([corner, corner + self.pane]))
        };
        let mut panes = Vec::from_iter(moments.into_iter().enumerate().map(pane));
        panes.extend(self.shared.iter().map(|(drawing, laid)| self.shared_pane(drawing, laid)));
        Stage::of_scenes(panes, self.room, self.zoom)
    }

    fn pane(&self, evidence: &Evidence, moment: Moment, frame: Rect) -> (Figure, Rect, Scene, Point) {
        let (index, foot) = (evidence.example_at(moment), &evidence.frame(moment).foot);
        let has_cache = !matches!(moment, Moment::Data(_)) && !evidence.title.is_empty();
        let drawing = evidence.examples[index].worded(has_cache, self.shares_labels);
        let marks = evidence.marks(&drawing, moment);
        let mut scene = self.laid.scene(&drawing, &marks, has_cache);
        if !foot.is_empty() {
            let half = point(Font::Tag.width(foot) / 2.0, 8.0);
            let own = Rect {
                centre: point(scene.bounds.centre.x, scene.bounds.corners()[1].y + FOOT - half.y),
                half,
            };
            let words = vec![Shape::text(own.centre, foot, Font::Tag, Ink::Text)];
            scene.items.push(Item { frame: Some(own), ..Item::new(Layer::Label, DECORATION, words) });
            scene.bounds = Rect::around_all([scene.bounds, own]);
            scene.put_in_order();
        }
        // Tags may reach into the margin, but do not move the picture.
        let (bounds, head) =
            (scene.bounds, if evidence.form == Form::Twins { HEAD * self.room.scale().sqrt() } else { 0.0 });
        let view = Rect {
            centre: bounds.centre,
            half: (frame.half - point(3.0, 3.0 + head / 2.0)) * (1.0 / self.zoom),
        };
        scene.tag(&marks.marks, Some(view).filter(|view| view.holds(bounds)), &[]);
        scene.bounds = bounds;

        let focus = marks.marks.iter().find_map(|mark| scene.anchor(mark.element)).unwrap_or(bounds).centre;
        let (name, role) = match (evidence.form, moment) {
            (Form::Twins, _) => (["First graph", "Second graph"][index], ""),
            (Form::StickingOut, _) => ("", "Counterexample graph"),
            (_, Moment::Data(_)) => ("", "The data"),
            (_, Moment::Answer(_)) => ("", "The answer"),
            _ => ("", "The cache"),
        };
        let figure = Figure::new(Arc::new(drawing), Subject::Data, marks);
        (Figure { name: name.into(), role: role.into(), has_cache, ..figure }, frame, scene, focus)
    }

    /// The one cache, with an arrow from each twin.
    fn shared_pane(&self, drawing: &Drawing, laid: &Laid) -> (Figure, Rect, Scene, Point) {
        let mut scene = laid.scene(drawing, &Marks::default(), true);
        let (own, reach) = (scene.bounds, self.pane.x / self.zoom / 2.0);
        for side in [-1.0, 1.0] {
            let end =
                point(own.centre.x + side * (0.45 * reach).min(own.half.x / 2.0), own.corners()[0].y - 3.0);
            let start = point(own.centre.x + side * 0.85 * reach, end.y - ARROWS + 4.0);
            let shapes = arrow(Curve::straight(start, end), Stroke::solid(Paint(Ink::Lambda, 1.0), 1.6));
            scene.items.push(Item::new(Layer::Hull, DECORATION, shapes.into()));
            scene.bounds = Rect::around_all([scene.bounds, Rect::around([start])]);
        }
        scene.put_in_order();
        let bottom = (self.pane.y + 2.0 * (scene.bounds.half.y * self.zoom + MARGIN)).ceil();
        let bottom = self.room.height.map_or(bottom, |height| height.min(bottom + ROW / 2.0));
        let figure = Figure::new(Arc::new(drawing.clone()), Subject::Data, Marks::default());
        let figure = Figure { role: "The cache of both graphs".into(), has_cache: true, ..figure };
        (figure, Rect::around([point(0.0, self.pane.y), point(2.0 * self.pane.x, bottom)]), scene, own.centre)
    }
}

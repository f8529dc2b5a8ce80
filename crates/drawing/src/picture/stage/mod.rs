//! The stage: from figures, their room and the size of text, to the place of everything.
//!
//! [`Stage::new`] is a pure function. The editor, the boards, the preview and the exports all paint its result.
//!
//! 1. Each figure's words are measured, and it gets several layouts.
//! 2. `sharing` chooses the panes, the zoom and a layout for each figure.
//! 3. `arcs` joins the partners.
//! 4. Tags go where there is room, so that a verdict moves nothing. Only if one finds none are the figures
//!    arranged again, with their tags measured in.

mod arcs;
mod holding;
mod sharing;

use std::borrow::Cow;
use std::sync::Arc;

pub use arcs::{PairArc, Pairing, Place};

use super::Camera;
use super::layout::{Layouts, Level, Likeness, aired};
use super::scene::{Font, Lettering, Mark, Marks, Placement, Plan, Scene, Subject};
use crate::drawing::Drawing;
use crate::geometry::{Curve, Point, Rect, point};

/// The least room between a figure and the sides of its pane.
const MARGIN: f64 = 11.0;

/// Where figures are to be shown, in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    /// Its width, which may be infinite.
    pub width: f64,
    /// Its height; none if it is as high as it needs to be.
    pub height: Option<f64>,
    /// The least size of text.
    pub text: f64,
    /// Whether the panes show their texts even where there is no room to spare.
    pub needs_texts: bool,
}

impl Room {
    /// A page of its own, as large as the figures need.
    pub const PAGE: Self = Self::new(f64::INFINITY, None);

    /// A room for text of the usual least size.
    pub const fn new(width: f64, height: Option<f64>) -> Self {
        Self { width, height, text: Font::SMALLEST, needs_texts: false }
    }

    pub(crate) fn scale(self) -> f64 {
        self.text / Font::SMALLEST
    }
}

/// A drawing with all that is shown on it and round it.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The drawing.
    pub drawing: Arc<Drawing>,
    /// What it is of.
    pub subject: Subject,
    /// What is laid over it.
    pub marks: Marks,
    /// The first words of its title. Without them it has no title.
    pub name: String,
    /// The rest of its title.
    pub role: String,
    /// What stands under its title.
    pub sentence: String,
    /// The height of the text that stands under it where there is room; 0 if it has none.
    pub text_height: f64,
    /// The least size of its pane, without the title and the text.
    pub least: Point,
    /// Whether it has a box round what the views keep.
    pub has_cache: bool,
    /// Whether its tags are part of it from the start, and so inside its nodes.
    pub holds_tags: bool,
}

impl Figure {
    /// A drawing with its marks, and no title.
    pub fn new(drawing: Arc<Drawing>, subject: Subject, marks: Marks) -> Self {
        let (name, role, sentence, least) = Default::default();
        let marks = Marks { marks: marks.on(&drawing), ..marks };
        let drawing = if let Cow::Owned(shown) = marks.captioned(&drawing) { shown.into() } else { drawing };
        Self {
            drawing,
            subject,
            marks,
            name,
            role,
            sentence,
            text_height: 0.0,
            least,
            has_cache: false,
            holds_tags: false,
        }
    }

    /// The same under a title, which its pane is then wide enough for.
    pub fn titled(self, name: &str, role: &str) -> Self {
        let width = ((Font::Core.width(name) + Font::Label.width(role)) * 1.15 + 40.0).min(190.0);
        Self {
            name: name.into(),
            role: role.into(),
            least: point(width.max(self.least.x), self.least.y),
            ..self
        }
    }

    /// The same without its text, and perhaps without its drawing, to stand in for it for a moment.
    pub fn sketched(&self, has_drawing: bool) -> Self {
        let own = Self { text_height: 0.0, ..self.clone() };
        if has_drawing { own } else { Self { drawing: Arc::default(), marks: Marks::default(), ..own } }
    }

    /// Whether it is worth arranging again for its tags, and showing whole however high that is.
    fn is_small(&self) -> bool {
        self.drawing.nodes.len() <= 20
    }

    fn lettering(&self, holds_tags: bool) -> Lettering {
        let tags = if holds_tags || self.holds_tags { &self.marks.marks[..] } else { &[] };
        Lettering::new(&self.drawing, self.subject, tags)
    }
}

/// One figure in its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Pane {
    /// What it shows.
    pub figure: Figure,
    /// Where it is on the stage.
    pub frame: Rect,
    /// The height of its title and sentence.
    pub head: f64,
    /// The height of its text, which is 0 if that is not shown.
    pub foot: f64,
    /// What it paints.
    pub scene: Arc<Scene>,
    /// How it shows that.
    pub camera: Camera,
    /// The scene without the tags that stand beside its elements.
    untagged: Arc<Scene>,
    holds_tags: bool,
    plan: Plan,
    /// The factors on the distances of a drawing by hand.
    spread: Point,
}

impl Pane {
    /// The part of it that is for the drawing, from its own top left corner.
    pub fn area(&self) -> Rect {
        Rect::around([point(2.0, self.head), self.frame.half * 2.0 - point(2.0, self.foot + 2.0)])
    }

    /// Whether all of its scene is in sight.
    pub fn is_whole(&self) -> bool {
        self.scene.nodes.is_empty() || self.camera.view(self.area()).holds(self.scene.bounds)
    }

    /// The camera that shows all of its scene, however small that makes it.
    pub fn overview(&self) -> Camera {
        Camera::fitting(self.scene.bounds, self.area().padded(-MARGIN), self.camera.zoom.max(1.0))
    }

    /// Where a frame of its scene is on the stage.
    pub fn on_stage(&self, frame: Rect) -> Rect {
        self.camera.framed(frame, self.frame)
    }

    fn paint(&mut self, lettering: &Lettering, placed: Placement, holds_tags: bool) {
        self.untagged = Scene::placed(&self.figure.drawing, lettering, placed, &self.figure.marks).into();
        (self.scene, self.holds_tags) = (self.untagged.clone(), holds_tags || self.figure.holds_tags);
    }

    /// Adds `marks` and the figure's own tags to its scene, clear of `lines`.
    fn tag(&mut self, mut marks: Vec<Mark>, lines: &[Curve]) {
        marks.extend(
            self.figure.marks.marks.iter().filter(|mark| !self.holds_tags && !mark.tag.is_empty()).cloned(),
        );
        if !marks.is_empty() {
            let view = Some(self.camera.view(self.area())).filter(|view| view.holds(self.scene.bounds));
            Arc::make_mut(&mut self.scene).tag(&marks, view, lines);
        }
    }

    /// Puts `bounds` in the middle, or higher. What is too large shows the part round `focus`.
    fn aim(&mut self, bounds: Rect, focus: Point, zoom: f64) {
        let area = self.area();
        let spare = area.half * (1.0 / zoom) - bounds.half;
        let along = |focus: f64, middle: f64, spare: f64| {
            if spare < 0.0 { focus.clamp(middle + spare - MARGIN, middle - spare + MARGIN) } else { middle }
        };
        let raised =
            if self.figure.drawing.is_tidy { (spare.y * 0.25).max(spare.y - 70.0).max(0.0) } else { 0.0 };
        let middle = point(
            along(focus.x, bounds.centre.x, spare.x),
            along(focus.y, bounds.centre.y, spare.y) + raised,
        );
        let offset = area.centre - middle * zoom;
        self.camera = Camera { offset: point(offset.x.round(), offset.y.round()), zoom };
    }
}

/// Figures in their panes, and the arcs between them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stage {
    /// One for each figure.
    pub panes: Vec<Pane>,
    /// The arcs that are always shown.
    pub arcs: Vec<PairArc>,
    /// Its size. It may be higher than its room, which then scrolls.
    pub size: Point,
    /// The zoom of all panes, until they are steered.
    pub zoom: f64,
    /// Whether the figures' sentences are shown.
    pub has_sentences: bool,
    /// Whether every figure is whole, and the room need not scroll.
    pub fits: bool,
    room: Option<Room>,
    pairings: Vec<Pairing>,
}

impl Stage {
    /// Arranges `figures` in `room`. The first is the query, if there are patterns, and `pairings` lead from it.
    pub fn new(figures: &[Figure], pairings: &[Pairing], room: Room) -> Self {
        let mut best = Self::arranged(figures, pairings, room, false);
        let is_crowded = |stage: &Self| stage.panes.iter().any(|pane| pane.scene.crowded > 0);
        if is_crowded(&best) && figures.iter().all(Figure::is_small) {
            let mut tagged = figures.to_vec();
            for (index, figure) in tagged.iter_mut().enumerate() {
                figure.marks.marks.extend(arcs::partner_tags(pairings, index));
            }
            for (figures, pairings) in
                [(figures, pairings), (&tagged, &[])].into_iter().take(1 + usize::from(!pairings.is_empty()))
            {
                let other = is_crowded(&best).then(|| Self::arranged(figures, pairings, room, true));
                best = other.filter(|other| other.flaws() < best.flaws()).unwrap_or(best);
            }
        }
        best
    }

    /// How many words cover something, and how many edges run through a node.
    pub fn flaws(&self) -> usize {
        self.panes.iter().map(|pane| pane.scene.flaws + pane.scene.crowded).sum()
    }

    fn arranged(figures: &[Figure], pairings: &[Pairing], room: Room, holds_tags: bool) -> Self {
        let Some(first) = figures.first() else { return Self::default() };
        let letterings = Vec::from_iter(figures.iter().map(|figure| figure.lettering(holds_tags)));
        let likeness = |index: usize| match figures[index].subject {
            Subject::Pattern if index > 0 && !first.drawing.is_large() => Likeness::View(&first.drawing),
            Subject::Pattern if figures.len() > 1 => Likeness::Query,
            _ => Likeness::None,
        };
        let own = |index: usize| Layouts::new(&figures[index].drawing, &letterings[index], likeness(index));
        let mut layouts = Vec::from_iter((0..figures.len()).map(own));
        let share = |layouts: &[Layouts]| {
            sharing::share(figures, &Vec::from_iter(layouts.iter().map(|own| &own.choices[..])), room)
        };
        let (mut sharing, mut has_more) = (share(&layouts), false);
        for (own, share) in layouts.iter_mut().zip(&sharing.shares) {
            let (size, chosen) = (share.frame.half * 2.0, own.choices[share.choice]);
            // The panes may have overflowed their room, or have been too low for want of a better layout.
            let height =
                room.height.map_or(size.y.max(size.x), |height| size.y * (height / sharing.height).min(1.0));
            let inner = point(size.x, height - share.head - share.foot) - point(2.0, 2.0) * (MARGIN + 1.0);
            has_more |= own.try_harder(chosen, inner * (1.0 / room.scale()), !sharing.fits);
        }
        if has_more {
            sharing = share(&layouts);
        }
        let (zoom, shares) = (sharing.zoom, &sharing.shares);
        let choice = |index: usize| layouts[index].choices[shares[index].choice];

        // Trees that stand side by side share their rows if there is room, so that partners are level.
        let is_abreast = |index: &usize| {
            let (own, first) = (shares[*index].frame, shares[0].frame);
            (own.centre.y, own.half.y) == (first.centre.y, first.half.y)
                && figures[*index].subject == figures[0].subject
                && !layouts[*index].levels(choice(*index)).is_empty()
        };
        let mut abreast = Vec::from_iter((0..figures.len()).filter(is_abreast));
        let (mut common, mut head): (Vec<Level>, f64) = Default::default();
        for &index in &abreast {
            let levels = layouts[index].levels(choice(index));
            common.resize(common.len().max(levels.len()), Level::default());
            common.iter_mut().zip(levels).for_each(|(common, own)| common.add(own));
            head = head.max(shares[index].head);
        }
        let inner = |index: usize, head: f64| {
            (shares[index].frame.padded(-MARGIN).half * 2.0 - point(0.0, head + shares[index].foot))
                * (1.0 / zoom)
        };
        if common.iter().map(|level| level.gap + level.height).sum::<f64>() > inner(0, head).y
            || !abreast.iter().all(|&index| layouts[index].is_tree())
        {
            abreast.clear();
        }

        let (mut panes, mut placements) = (Vec::new(), Vec::new());
        for (index, (figure, share)) in figures.iter().zip(shares).enumerate() {
            let is_abreast = abreast.contains(&index);
            let head = if is_abreast { head } else { share.head };
            let (choice, inner) = (choice(index), inner(index, head));
            let levels = if is_abreast { common.clone() } else { layouts[index].levels(choice) };
            let place = |levels: &[Level], room: Point| {
                let (plan, spread) = layouts[index].plan(choice, levels, room);
                (Placement::new(&figure.drawing, &letterings[index], &plan), plan, spread)
            };
            let mut best = place(&aired(levels.clone(), Some(inner.y - 12.0)), inner);
            // Spreading a drawing out can put a label on an edge that it was clear of.
            if !figure.drawing.is_large()
                && (best.0.flaws > 0
                    || !Rect { centre: best.0.bounds.centre, half: inner * 0.5 }
                        .padded(MARGIN / 2.0)
                        .holds(best.0.bounds))
            {
                best = Some(place(&levels, Point::default()))
                    .filter(|tight| tight.0.flaws < best.0.flaws.max(1))
                    .unwrap_or(best);
            }
            let ((placed, plan, spread), (scene, untagged, camera)) = (best, Default::default());
            panes.push(Pane {
                figure: figure.clone(),
                frame: share.frame,
                head,
                foot: share.foot,
                scene,
                camera,
                untagged,
                holds_tags,
                plan,
                spread,
            });
            placements.push(placed);
        }
        let together = Rect::around_all(abreast.iter().map(|&index| placements[index].bounds));
        for (index, (pane, placed)) in panes.iter_mut().zip(placements).enumerate() {
            let mut bounds = placed.bounds;
            if abreast.contains(&index) {
                (bounds.centre.y, bounds.half.y) = (together.centre.y, together.half.y);
            }
            pane.aim(bounds, placed.nodes.first().map_or(bounds.centre, |node| node.centre), zoom);
            pane.paint(&letterings[index], placed, holds_tags);
        }
        let size = Rect::around_all(panes.iter().map(|pane| pane.frame)).half * 2.0;
        let (has_sentences, fits, pairings) = (sharing.has_sentences, sharing.fits, pairings.to_vec());
        let mut stage =
            Self { panes, arcs: Vec::new(), size, zoom, has_sentences, fits, room: Some(room), pairings };
        stage.link();
        stage
    }

    /// Scenes that are laid out already, each with its figure's title, its pane's frame, and the point to show if
    /// not all of it fits.
    pub(crate) fn of_scenes(scenes: Vec<(Figure, Rect, Scene, Point)>, room: Room, zoom: f64) -> Self {
        let pane = |(figure, frame, scene, focus): (Figure, Rect, Scene, Point)| {
            let (head, bounds, scene) =
                (sharing::head(&figure, room, 0.0, 0.0), scene.bounds, Arc::new(scene));
            let (foot, camera, plan, spread) = Default::default();
            let mut pane = Pane {
                figure,
                frame,
                head,
                foot,
                untagged: scene.clone(),
                scene,
                camera,
                holds_tags: true,
                plan,
                spread,
            };
            pane.aim(bounds, focus, zoom);
            pane
        };
        let panes = Vec::from_iter(scenes.into_iter().map(pane));
        let size = Rect::around_all(panes.iter().map(|pane| pane.frame)).half * 2.0;
        Self { fits: panes.iter().all(Pane::is_whole), panes, size, zoom, ..Self::default() }
    }

    /// The same figures in the same room, with nothing laid over them.
    pub fn unmarked(&self) -> Self {
        let figure = |pane: &Pane| Figure { marks: Marks::default(), ..pane.figure.clone() };
        Self::new(&Vec::from_iter(self.panes.iter().map(figure)), &[], self.room.unwrap_or(Room::PAGE))
    }

    /// The same figures with every one of them whole: as they are, or else on a page of their own.
    pub fn whole(&self) -> Cow<'_, Self> {
        if self.room.is_none() || self.panes.iter().all(Pane::is_whole) {
            return Cow::Borrowed(self);
        }
        let figures = Vec::from_iter(self.panes.iter().map(|pane| pane.figure.clone()));
        Cow::Owned(Self::new(&figures, &self.pairings, Room::PAGE))
    }
}

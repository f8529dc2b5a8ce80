//! A scene's items as SVG elements.
//!
//! Each scene is compared with the last, and only the elements that differ are changed. The browser takes long
//! to lay out new elements, so a large change is spread over several frames.

use std::cell::Cell;
use std::sync::Arc;

use subsume_drawing::Element;
use subsume_drawing::scene::{Item, Layer, Scene, Shape};
use wasm_bindgen_futures::spawn_local;
use web_sys::Event;

use super::shapes::{Attributes, append, create, repaint, reusable, update};
use crate::platform::events::{closest, next_frame};

/// How much all painters together change in one frame.
const WORK_A_FRAME: usize = 500;
/// How much of that a large scene gets in the task that has laid it out. It is enough for an ordinary edit.
const WORK_AT_ONCE: usize = 100;
/// The work of making an item, removing it or changing its words. Any other change of its look is 1.
const MAKING: usize = 4;
/// The work of moving an item of a large scene. In a drag that is free, or the drawing would tear.
const MOVING: usize = 3;
/// Painting any of a scene costs as much as it is large, so a huge one gets no more frames than this.
const MOST_FRAMES: usize = 15;
/// A scene with more items than this is marked as `large`, for the styles.
const LARGE: usize = 500;
const LAYER_CLASSES: [&str; 7] = ["hull", "halo", "edge", "node", "label", "predicate", "tag"];

thread_local! {
    /// The work that was done in this frame.
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

/// Counts some more work in this frame, unless it has had `most`.
fn afford(work: usize, most: usize) -> bool {
    let spent = SPENT.get();
    if spent == 0 {
        spawn_local(async {
            next_frame().await;
            SPENT.set(0);
        });
    }
    SPENT.set(spent + if spent < most { work } else { 0 });
    spent < most
}

/// How an element is named in the `data-element` attribute of its items.
pub fn element_code(element: Element) -> String {
    match element {
        Element::Node(index) => format!("n{index}"),
        Element::Edge(index) => format!("e{index}"),
        Element::Predicate(index) => format!("p{index}"),
    }
}

/// The element whose item an event happened on.
pub fn element_of(event: &Event) -> Option<Element> {
    let code = closest(event, "[data-element]")?.get_attribute("data-element")?;
    let (kind, index) = code.split_at_checked(1)?;
    let make = match kind {
        "n" => Element::Node,
        "e" => Element::Edge,
        _ => Element::Predicate,
    };
    index.parse().ok().map(make)
}

/// The table rows of the item that an event happened on.
pub fn rows_of(event: &Event) -> Vec<usize> {
    let rows = closest(event, "[data-rows]").and_then(|item| item.get_attribute("data-rows"));
    rows.iter().flat_map(|rows| rows.split(' ')).filter_map(|row| row.parse().ok()).collect()
}

/// How a scene is shown. While some rows are `lit`, the items that have no part in them are dimmed.
#[derive(Default)]
pub struct Look {
    pub is_dragged: bool,
    pub is_interactive: bool,
    pub lit: Vec<usize>,
    pub selected: Vec<Element>,
}

impl Look {
    fn of(&self, item: &Item) -> Appearance {
        Appearance {
            is_interactive: self.is_interactive,
            is_dim: !self.lit.is_empty() && !item.rows.iter().any(|row| self.lit.contains(row)),
            is_selected: self.selected.contains(&item.element),
        }
    }
}

/// How an item is shown, apart from what it is.
#[derive(Clone, Copy, PartialEq)]
struct Appearance {
    is_interactive: bool,
    is_dim: bool,
    is_selected: bool,
}

fn is_control(item: &Item, appearance: Appearance) -> bool {
    appearance.is_interactive && matches!(item.layer, Layer::Node | Layer::Edge | Layer::PredicateTag)
}

fn attributes(item: &Item, appearance: Appearance) -> Attributes {
    let (is_control, is_tag) = (is_control(item, appearance), item.layer == Layer::Tag);
    let (dim, faded) =
        (if appearance.is_dim { " dim" } else { "" }, if item.is_faded { " faded" } else { "" });
    let rows: Vec<String> = item.rows.iter().map(usize::to_string).collect();
    let when = |condition: bool, value: &str| condition.then(|| value.to_owned());
    vec![
        ("class", Some(format!("{}{dim}{faded}", LAYER_CLASSES[item.layer as usize]))),
        ("data-element", Some(element_code(item.element))),
        ("data-relation", item.relation.map(|relation| relation.id().into())),
        ("data-rows", when(!rows.is_empty(), &rows.join(" "))),
        ("role", when(is_control, "button").or(when(is_tag, "img"))),
        (
            "tabindex",
            when(
                is_control
                    || appearance.is_interactive
                        && is_tag
                        && (item.relation.is_some() || !item.rows.is_empty()),
                "0",
            ),
        ),
        ("aria-label", when((is_control || is_tag) && !item.description.is_empty(), &item.description)),
        ("aria-pressed", when(is_control, if appearance.is_selected { "true" } else { "false" })),
        ("aria-hidden", when(!is_control && !is_tag, "true")),
    ]
}

/// An item's elements in the DOM.
struct Painted {
    group: web_sys::Element,
    /// A tag's tooltip, or the wider line by which a thin edge is clicked on.
    aid: Option<web_sys::Element>,
    shapes: Vec<web_sys::Element>,
    appearance: Appearance,
}

impl Painted {
    fn new(item: &Item, appearance: Appearance) -> Self {
        let group = create("g");
        let aid = match item.layer {
            Layer::Tag => Some(append(&group, "title")),
            Layer::Edge if is_control(item, appearance) => {
                Some(append(&group, "path")).inspect(|grip| drop(grip.set_attribute("class", "grip")))
            }
            _ => None,
        };
        let mut painted = Self { group, aid, shapes: Vec::new(), appearance };
        painted.show(None, item, appearance);
        painted
    }

    fn show(&mut self, old: Option<&Item>, item: &Item, appearance: Appearance) {
        let is_same = old == Some(item);
        if is_same && appearance == self.appearance {
            return;
        }
        update(
            &self.group,
            &old.map(|old| attributes(old, self.appearance)).unwrap_or_default(),
            &attributes(item, appearance),
        );
        self.appearance = appearance;
        if is_same {
            return;
        }
        match (&self.aid, item.layer, item.shapes.first()) {
            (Some(grip), Layer::Edge, Some(Shape::Path { path, .. })) => {
                drop(grip.set_attribute("d", &path.to_svg()))
            }
            (Some(title), ..) => {
                let meaning = item.relation.map(|relation| format!("\n{}", relation.meaning()));
                title.set_text_content(Some(&(item.description.clone() + &meaning.unwrap_or_default())));
            }
            _ => {}
        }
        repaint(&self.group, &mut self.shapes, old.map_or(&[], |old| &old.shapes), &item.shapes);
    }
}

/// The items that a group shows, each with its scene and its index there, in the order of their keys. So no
/// element ever moves, which would take the keyboard from it.
#[derive(Default)]
pub struct Painter {
    shown: Vec<(Arc<Scene>, usize, Painted)>,
    /// The scene of the last call.
    aim: Arc<Scene>,
}

impl Painter {
    /// Brings the children of `root` nearer to showing `scene`. Unless it says that they now do, it must be
    /// called again in the next frame.
    pub fn paint(&mut self, root: &web_sys::Element, scene: &Arc<Scene>, look: &Look) -> bool {
        let size = scene.items.len().max(self.shown.len());
        let is_new = !Arc::ptr_eq(&std::mem::replace(&mut self.aim, scene.clone()), scene);
        let most =
            if is_new && size > LARGE { WORK_AT_ONCE } else { WORK_A_FRAME.max(MAKING * size / MOST_FRAMES) };
        self.paint_up_to(most, root, scene, look)
    }

    /// For a scene that is known to be small.
    pub fn paint_at_once(&mut self, root: &web_sys::Element, scene: &Arc<Scene>, look: &Look) {
        self.paint_up_to(usize::MAX, root, scene, look);
    }

    fn paint_up_to(&mut self, most: usize, root: &web_sys::Element, scene: &Arc<Scene>, look: &Look) -> bool {
        let mut earlier =
            std::mem::replace(&mut self.shown, Vec::with_capacity(scene.items.len())).into_iter().peekable();
        let (mut is_done, is_large) = (true, scene.items.len() > LARGE);
        let mut affords = |work| {
            is_done &= most == usize::MAX || afford(work, most);
            is_done
        };
        for index in 0..=scene.items.len() {
            let item = scene.items.get(index);
            let is_gone = |old: &Item| item.is_none_or(|item| old.key() < item.key());
            while let Some(gone) = earlier.next_if(|(scene, index, _)| is_gone(&scene.items[*index])) {
                if affords(MAKING) { gone.2.group.remove() } else { self.shown.push(gone) }
            }
            let Some(item) = item else { break };
            if let Some((old_scene, old_index, mut painted)) =
                earlier.next_if(|(scene, index, _)| scene.items[*index].key() == item.key())
            {
                let (old, appearance) = (&old_scene.items[old_index], look.of(item));
                let is_allowed = if reusable(&old.shapes, &item.shapes) < item.shapes.len() {
                    affords(MAKING)
                } else if old.shapes != item.shapes {
                    look.is_dragged || !is_large || affords(MOVING)
                } else {
                    old == item && painted.appearance == appearance || affords(1)
                };
                if is_allowed {
                    painted.show(Some(old), item, appearance);
                    self.shown.push((scene.clone(), index, painted));
                } else {
                    self.shown.push((old_scene, old_index, painted));
                }
            } else if affords(MAKING) {
                let painted = Painted::new(item, look.of(item));
                let _ = root.insert_before(&painted.group, earlier.peek().map(|next| &*next.2.group));
                self.shown.push((scene.clone(), index, painted));
            }
        }
        for (class, is_so) in [("large", is_large), ("unfinished", !is_done)] {
            let _ = root.class_list().toggle_with_force(class, is_so);
        }
        is_done
    }
}

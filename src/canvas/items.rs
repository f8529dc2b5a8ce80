//! A scene's items as SVG elements.
//!
//! One effect compares each scene with the last, and changes only the elements that differ. A
//! signal for each item would cost time quadratic in their number, as all would follow one scene.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::svg;
use subsume_drawing::Element;
use subsume_drawing::scene::{Item, Layer, Scene, Shape};
use web_sys::Event;

use super::shapes::{Attributes, append, create, repaint, update};
use crate::platform::dom;
use crate::state::element_code;

const LAYER_CLASSES: [&str; 7] = ["hull", "halo", "edge", "node", "label", "predicate", "tag"];

/// The element whose item an event happened on.
pub fn element_of(event: &Event) -> Option<Element> {
    let code = dom::closest(event, "[data-element]")?.get_attribute("data-element")?;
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
    let rows = dom::closest(event, "[data-rows]").and_then(|item| item.get_attribute("data-rows"));
    rows.iter().flat_map(|rows| rows.split(' ')).filter_map(|row| row.parse().ok()).collect()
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

/// Turns the children of `root` from showing `old` to showing `new`. Both are in the order of their
/// keys, so no element moves, which would take the keyboard from it.
fn paint(
    root: &web_sys::Element,
    painted: Vec<Painted>,
    old: &[Item],
    new: &[Item],
    appearance: &dyn Fn(&Item) -> Appearance,
) -> Vec<Painted> {
    let (mut earlier, mut now) = (old.iter().zip(painted).peekable(), Vec::with_capacity(new.len()));
    for item in new {
        while let Some((_, gone)) = earlier.next_if(|(old, _)| old.key() < item.key()) {
            gone.group.remove();
        }
        now.push(match earlier.next_if(|(old, _)| old.key() == item.key()) {
            Some((old, mut painted)) => {
                painted.show(Some(old), item, appearance(item));
                painted
            }
            None => {
                let painted = Painted::new(item, appearance(item));
                let _ = root.insert_before(&painted.group, earlier.peek().map(|(_, next)| &*next.group));
                painted
            }
        });
    }
    earlier.for_each(|(_, gone)| gone.group.remove());
    now
}

/// While some rows are `lit`, the items that have no part in them are dimmed.
#[component]
pub(super) fn Items(
    scene: Signal<Arc<Scene>>,
    lit: Signal<Vec<usize>>,
    selected: Signal<Vec<Element>>,
    is_interactive: bool,
) -> impl IntoView {
    let root = NodeRef::<svg::G>::new();
    Effect::new(move |earlier: Option<(Arc<Scene>, Vec<Painted>)>| {
        let Some(root) = root.get() else { return Default::default() };
        let ((old, painted), scene, lit, selected) =
            (earlier.unwrap_or_default(), scene.get(), lit.get(), selected.get());
        let appearance = |item: &Item| Appearance {
            is_interactive,
            is_dim: !lit.is_empty() && !item.rows.iter().any(|row| lit.contains(row)),
            is_selected: selected.contains(&item.element),
        };
        let painted = untrack(|| paint(&root, painted, &old.items, &scene.items, &appearance));
        (scene, painted)
    });
    view! { <g node_ref=root></g> }.into_any()
}

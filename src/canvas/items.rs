//! A scene's items as SVG elements.

use std::sync::Arc;

use leptos::{either::Either, prelude::*};
use subsume_drawing::{
    Element,
    scene::{Font, Ink, Item, Layer, Paint, Scene, Shape, Tenths},
};
use web_sys::Event;

use crate::platform::dom;

const LAYER_CLASSES: [&str; 7] = ["hull", "halo", "edge", "node", "label", "predicate", "tag"];

fn colour(ink: Ink) -> String {
    format!("var(--{})", ink.name_and_value().0)
}

pub fn shape(shape: &Shape) -> impl IntoView + use<> {
    let strength = |Paint(_, strength)| (strength < 1.0).then(|| format!("{}e-2", Tenths(strength * 100.0)));
    match shape {
        Shape::Path { path, fill, stroke } => Either::Left(view! {
            <path
                d=path.to_svg()
                fill=fill.map_or("none".into(), |fill| colour(fill.0))
                fill-opacity=fill.and_then(strength)
                stroke=stroke.map(|stroke| colour(stroke.paint.0))
                stroke-opacity=stroke.and_then(|stroke| strength(stroke.paint))
                stroke-width=stroke.map(|stroke| Tenths(stroke.width).to_string())
                stroke-dasharray=stroke.filter(|stroke| !stroke.dashes.is_empty()).map(|stroke| stroke.dash_array())
            />
        }),
        Shape::Text { at, text, subscript, font, ink } => Either::Right(view! {
            <text
                x=Tenths(at.x).to_string()
                y=Tenths(at.y).to_string()
                fill=colour(*ink)
                font-size=Tenths(font.size()).to_string()
                class=if *font == Font::Variable { "variable" } else if font.is_bold() { "bold" } else { "" }
            >
                {text.clone()}
                {(!subscript.is_empty()).then(|| view! { <tspan dy="4" font-size="13">{subscript.clone()}</tspan> })}
            </text>
        }),
    }
}

fn code(element: Element) -> String {
    match element {
        Element::Node(index) => format!("n{index}"),
        Element::Edge(index) => format!("e{index}"),
        Element::Predicate(index) => format!("p{index}"),
    }
}

/// Finds the item that takes the keyboard for an element.
pub(super) fn selector(element: Element) -> String {
    format!("[data-element={}][tabindex]", code(element))
}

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
pub(super) fn rows_of(event: &Event) -> Vec<usize> {
    let rows = dom::closest(event, "[data-rows]").and_then(|item| item.get_attribute("data-rows"));
    rows.iter().flat_map(|rows| rows.split(' ')).filter_map(|row| row.parse().ok()).collect()
}

/// While some rows are `lit`, the items that have no part in them are dimmed.
#[component]
pub(super) fn Items(
    scene: Signal<Arc<Scene>>,
    lit: Signal<Vec<usize>>,
    selected: Signal<Vec<Element>>,
    is_interactive: bool,
) -> impl IntoView {
    let item = move |key: (Layer, Element, usize)| {
        let (layer, element, _) = key;
        let item = Memo::new(move |_| scene.read().item(key).cloned());
        let read = move |part: fn(&Item) -> Option<String>| move || item.read().as_ref().and_then(part);
        let is_control = is_interactive && matches!(layer, Layer::Node | Layer::Edge | Layer::PredicateTag);
        let is_tag = layer == Layer::Tag;
        let class = move || {
            let (item, lit) = (item.read(), lit.read());
            let is_dim = item
                .as_ref()
                .is_some_and(|item| !lit.is_empty() && !item.rows.iter().any(|row| lit.contains(row)));
            let is_faded = item.as_ref().is_some_and(|item| item.is_faded);
            let layer = LAYER_CLASSES[layer as usize];
            format!("{layer}{}{}", if is_dim { " dim" } else { "" }, if is_faded { " faded" } else { "" })
        };
        // A thin line needs a wider one to be clicked on.
        let grip = move || match item.read().as_ref()?.shapes.first()? {
            Shape::Path { path, .. } => Some(path.to_svg()),
            Shape::Text { .. } => None,
        };
        let description = read(|item| (!item.description.is_empty()).then(|| item.description.clone()));
        view! {
            <g
                class=class
                data-element=code(element)
                data-relation=read(|item| item.relation.map(|relation| relation.id().into()))
                data-rows=read(|item| (!item.rows.is_empty()).then(|| item.rows.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")))
                role=if is_control { Some("button") } else { is_tag.then_some("img") }
                tabindex=move || (is_control || is_interactive && is_tag && item.read().as_ref().is_some_and(|item| item.relation.is_some())).then_some("0")
                aria-label=move || description().filter(|_| is_control || is_tag)
                aria-pressed=move || is_control.then(|| if selected.read().contains(&element) { "true" } else { "false" })
                aria-hidden=(!is_control && !is_tag).then_some("true")
            >
                {is_tag.then(|| leptos::svg::title().child(read(|item| Some(item.relation.map_or(item.description.clone(), |relation| format!("{}\n{}", item.description, relation.meaning()))))))}
                {(is_control && layer == Layer::Edge).then(|| view! { <path class="grip" d=grip /> })}
                {move || item.read().iter().flat_map(|item| &item.shapes).map(shape).collect_view()}
            </g>
        }
    };
    // In one list, arriving highlights would make it move other items, and a moved item loses the keyboard.
    let list = move |layer: usize| {
        let keys = Memo::new(move |_| {
            scene.read().items.iter().map(Item::key).filter(|key| key.0 as usize == layer).collect::<Vec<_>>()
        });
        view! { <For each=move || keys.get() key=|key| *key children=item /> }
    };
    (0..LAYER_CLASSES.len()).map(list).collect_view().into_any()
}

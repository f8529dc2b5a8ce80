//! A scene's shapes as SVG elements.

use gloo::utils::document;
use subsume_drawing::geometry::{Curve, point};
use subsume_drawing::scene::{Font, Ink, Paint, Path, Shape, Tenths, role_stroke};
use subsume_drawing::{Camera, Role};
use web_sys::Element;

/// An attribute that has no value is left out.
pub(super) type Attributes = Vec<(&'static str, Option<String>)>;

const SUBSCRIPT: [(&str, &str); 2] = [("dy", "3"), ("font-size", "12")];

fn colour(ink: Ink) -> String {
    format!("var(--{})", ink.name_and_value().0)
}

fn attributes(shape: &Shape) -> Attributes {
    let strength = |Paint(_, strength)| (strength < 1.0).then(|| format!("{}e-2", Tenths(strength * 100.0)));
    match shape {
        Shape::Path { path, fill, stroke } => vec![
            ("d", Some(path.to_svg())),
            ("fill", Some(fill.map_or("none".into(), |fill| colour(fill.0)))),
            ("fill-opacity", fill.and_then(strength)),
            ("stroke", stroke.map(|stroke| colour(stroke.paint.0))),
            ("stroke-opacity", stroke.and_then(|stroke| strength(stroke.paint))),
            ("stroke-width", stroke.map(|stroke| Tenths(stroke.width).to_string())),
            (
                "stroke-dasharray",
                stroke.filter(|stroke| !stroke.dashes.is_empty()).map(|stroke| stroke.dash_array()),
            ),
        ],
        Shape::Text { at, font, ink, .. } => vec![
            ("x", Some(Tenths(at.x).to_string())),
            ("y", Some(Tenths(at.y).to_string())),
            ("fill", Some(colour(*ink))),
            ("font-size", Some(Tenths(font.size()).to_string())),
            (
                "class",
                if *font == Font::Variable {
                    Some("variable".into())
                } else {
                    font.is_bold().then(|| "bold".into())
                },
            ),
        ],
    }
}

/// A text's words and its subscript; `None` for a path.
fn words(shape: &Shape) -> Option<[&str; 2]> {
    if let Shape::Text { text, subscript, .. } = shape { Some([text, subscript]) } else { None }
}

/// The `transform` of a group that is seen through `camera`, as an attribute or in a style.
pub fn transform(Camera { offset, zoom }: Camera) -> String {
    format!("matrix({0}e-4,0,0,{0}e-4,{1},{2})", Tenths(zoom * 1e4), Tenths(offset.x), Tenths(offset.y))
}

/// The line on a role's button.
pub fn role_sample(role: Role) -> Shape {
    Shape::line(Path::along(Curve::straight(point(2.0, 5.0), point(22.0, 5.0))), role_stroke(role))
}

/// A new SVG element, as the last child of `parent`.
pub(super) fn append(parent: &Element, name: &str) -> Element {
    let element = create(name);
    let _ = parent.append_child(&element);
    element
}

pub(super) fn create(name: &str) -> Element {
    document().create_element_ns(Some("http://www.w3.org/2000/svg"), name).expect("SVG has this element")
}

/// Sets those of the attributes that differ from `old`, which has the same names or none.
pub(super) fn update(element: &Element, old: &Attributes, new: &Attributes) {
    for (index, (name, value)) in new.iter().enumerate() {
        match value {
            _ if old.get(index).and_then(|old| old.1.as_ref()) == value.as_ref() => {}
            Some(value) => drop(element.set_attribute(name, value)),
            None => drop(element.remove_attribute(name)),
        }
    }
}

/// How many shapes, from the first on, can keep their elements.
pub(super) fn reusable(old: &[Shape], new: &[Shape]) -> usize {
    old.iter().zip(new).take_while(|(old, new)| words(old) == words(new)).count()
}

/// Turns `elements`, the last children of `parent`, from showing `old` to showing `new`.
pub fn repaint(parent: &Element, elements: &mut Vec<Element>, old: &[Shape], new: &[Shape]) {
    let kept = reusable(old, new);
    elements.drain(kept..).for_each(|element| element.remove());
    for ((element, old), new) in elements.iter().zip(old).zip(new).filter(|((_, old), new)| old != new) {
        update(element, &attributes(old), &attributes(new));
    }
    for shape in &new[kept..] {
        let element = append(parent, if words(shape).is_some() { "text" } else { "path" });
        update(&element, &Vec::new(), &attributes(shape));
        if let Some([text, subscript]) = words(shape) {
            element.set_text_content(Some(text));
            if !subscript.is_empty() {
                let lowered = append(&element, "tspan");
                update(
                    &lowered,
                    &Vec::new(),
                    &SUBSCRIPT.map(|(name, value)| (name, Some(value.into()))).into(),
                );
                lowered.set_text_content(Some(subscript));
            }
        }
        elements.push(element);
    }
}

//! The sizes and places on which the editor and its preview must agree.

use gloo::utils::window;
use subsume_drawing::geometry::Rect;
use subsume_drawing::scene::{Font, Subject, Tenths};
use subsume_drawing::stage::{Figure, Pane, Room, Stage};
use web_sys::Element;

use super::transform;
use crate::platform::events::frame;

/// How many labels the palette offers.
pub const PALETTE_LABELS: usize = 6;
/// The width of a printed page within its margins, in pixels.
const PRINTED_WIDTH: f64 = 690.0;

/// The room that an element offers. The styles say how small text may be in it, and whether it grows with its
/// stage, which it does unless it clips.
pub fn room_of(element: &Element) -> Option<Room> {
    let (size, style) = (frame(element).half * 2.0, window().get_computed_style(element).ok()??);
    let grows = style.get_property_value("overflow-y").ok()? == "visible";
    let text = style.get_property_value("--least-text").ok()?.trim().parse::<u8>().ok()?.into();
    (size.x > 0.0).then(|| Room { text, ..Room::new(size.x.floor(), (!grows).then_some(size.y.floor())) })
}

/// The style that gives a stage its size, on the screen and on paper.
pub fn stage_style(stage: &Stage) -> String {
    let percent = (100.0 * PRINTED_WIDTH / stage.size.x).min(100.0);
    format!("width:{}px;height:{}px;--printed:{}%", stage.size.x as u32, stage.size.y as u32, percent as u32)
}

/// The style that puts a pane in its place. On paper all of its drawing shows.
pub fn pane_style(pane: &Pane) -> String {
    let (corner, size) = (pane.frame.corners()[0], pane.frame.half * 2.0);
    let [left, top, width, height, foot] =
        [corner.x, corner.y, size.x, size.y, pane.foot].map(|own| own as u32);
    let whole = if pane.is_whole() { pane.camera } else { pane.overview() };
    format!(
        "left:{left}px;top:{top}px;width:{width}px;height:{height}px;--foot:{foot}px;--whole:{}",
        transform(whole)
    )
}

/// The bold words of a figure's title, and the others: `Query` and `C1`.
pub fn title_of(figure: &Figure) -> [String; 2] {
    match figure
        .role
        .split_once(' ')
        .filter(|_| figure.subject == Subject::Pattern && !figure.name.is_empty())
    {
        Some((_, role)) => [role[..1].to_ascii_uppercase() + &role[1..], figure.name.clone()],
        None => [figure.name.clone(), figure.role.clone()],
    }
}

/// The style of the field for a pattern's name.
pub fn name_width(name: &str) -> String {
    format!("width:calc({}em + 16px)", Tenths(Font::Core.width(name) / Font::Core.size()))
}

/// The style that tells how large a picture with these bounds is at the least size of text.
pub fn extent(bounds: Rect) -> String {
    format!("--width:{}px;--height:{}px", (bounds.half.x * 2.0) as u32 + 1, (bounds.half.y * 2.0) as u32 + 1)
}

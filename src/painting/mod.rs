//! Scenes and arcs as SVG elements. It does without Leptos, so that the first download can use it.

mod arcs;
mod frames;
mod items;
mod shapes;

pub use arcs::{dim_arcs, paint_arcs};
pub use frames::{PALETTE_LABELS, extent, name_width, pane_style, room_of, stage_style, title_of};
pub use items::{Look, Painter, element_code, element_of, rows_of};
pub use shapes::{repaint, role_sample, transform};

//! Scenes and arcs as SVG elements. It does without Leptos, so that the first download can use it.

mod arcs;
mod items;
mod shapes;
mod sizes;

pub use arcs::{dim_arcs, paint_arcs};
pub use items::{Look, Painter, element_code, element_of, rows_of};
pub use shapes::{repaint, role_sample, transform};
pub use sizes::{LARGEST_ZOOM, PALETTE_LABELS, ROOMY_PANES, extent, name_width};

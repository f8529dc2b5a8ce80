//! The sizes on which the editor and its preview must agree.

use subsume_drawing::geometry::Rect;
use subsume_drawing::scene::Font;

/// How many labels the palette offers.
pub const PALETTE_LABELS: usize = 6;
/// How far a board enlarges a small drawing, unless it is presenting.
pub const LARGEST_ZOOM: f64 = 1.1;
/// With more panes than this, the stage has the class `crowded`.
pub const ROOMY_PANES: usize = 3;

/// The style of the field for a pattern's name.
pub fn name_width(name: &str) -> String {
    format!("width:{}px", Font::Core.width(name).min(160.0) as u32 + 14)
}

/// The style that tells a board how much room something with these bounds needs.
pub fn extent(bounds: Rect) -> String {
    format!("--width:{}px;--height:{}px", (bounds.half.x * 2.0) as u32 + 1, (bounds.half.y * 2.0) as u32 + 1)
}

//! The controls round a canvas: the pane, the toolbar, the palette, and the two ways of typing.

mod fields;
mod palette;
mod pane;
mod text_panel;
mod tokens;
mod toolbar;

pub use pane::Pane;
pub use text_panel::TextPanel;
pub use toolbar::{HelpButton, HistoryButtons, Toolbar};

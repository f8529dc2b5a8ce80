//! The tools round a canvas: commands, keys, the clipboard, the palette, and typing in place.

mod actions;
mod clipboard;
mod commands;
mod fields;
mod keyboard;
mod palette;
mod pane;
mod text_panel;
mod toolbar;

pub use commands::Commands;
pub use keyboard::listen_for_keys;
pub use pane::Pane;
pub use text_panel::TextPanel;
pub use toolbar::{HistoryButtons, Toolbar};

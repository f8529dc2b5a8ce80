//! Pointer and key events to edits, as a state machine that needs no browser.
//!
//! ```text
//! Input ─ Gestures::handle ─┐
//! Key ─ EditorState::key ───┼─ Command ─ EditorState::run ─ Edit, and Requests to the page
//! a button or a menu ───────┘
//! ```
//!
//! # Adding a gesture
//!
//! | To add | Change |
//! |---|---|
//! | a tap or a double tap | `tap`, in `pointer.rs` |
//! | a drag | [`Gesture`], and its arms in `begin_drag`, `drag` and `release` there |
//! | something new to point at | [`Spot`] and `Viewport::spot`, in `viewport.rs` |
//! | a key | `command`, in `keys.rs` |
//! | what any of them does | [`Command`] and its arm in [`EditorState::run`], in `commands.rs` |
//!
//! Test it in `tests/drawing/gestures.rs`. In the page, `src/canvas/feedback.rs` draws a drag while it
//! lasts, and `src/shell/dialogs/help.rs` lists the gestures and keys.

mod commands;
mod editor;
mod keys;
mod pointer;
mod typing;
mod viewport;

pub use commands::Command;
pub use editor::{Aim, EditorState, Mode, Request, Typing};
pub use keys::Key;
pub use pointer::{Gesture, Gestures, Input, Pointer};
pub use typing::{conditions_mistake, is_misplaced_condition, read_count};
pub use viewport::{NEW_NODE, Spot, Viewport, end_handle};

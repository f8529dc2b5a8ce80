//! Small components that several screens use.

mod asking;
mod clicker;
mod lazy;
mod link;
mod menu;
mod modal;
mod name_field;
mod names;

pub use asking::asking;
pub use clicker::{Clicker, Headline};
pub use lazy::{in_turn, lazy, loading_library};
pub use link::{CopyField, QrCode};
pub use menu::{MenuButton, MenuLayer};
pub use modal::Modal;
pub use name_field::{NameField, name_taken};
pub use names::{element_name, glossed, graded, moment, prose};

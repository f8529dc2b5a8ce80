//! Small components that several screens use.

mod lazy;
mod menu;
mod modal;
mod name_field;
mod names;

pub use lazy::lazy;
pub use menu::{MenuButton, MenuLayer};
pub use modal::Modal;
pub use name_field::NameField;
pub use names::{element_name, glossed, prose};

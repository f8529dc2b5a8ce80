//! Small components that several screens use.

mod menu;
mod modal;
mod names;
mod notices;

pub use menu::{Action, MenuButton, MenuLayer, Menus};
pub use modal::Modal;
pub use names::{element_name, glossed};
pub use notices::NoticeList;

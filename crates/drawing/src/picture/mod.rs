//! How drawings look: where their nodes go, the shapes that show them, and how several share a room.

mod camera;
pub mod layout;
pub mod scene;
pub mod stage;

pub use camera::Camera;

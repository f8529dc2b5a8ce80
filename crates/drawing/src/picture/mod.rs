//! How a drawing looks: where its nodes go, the shapes that show it, and the part that is in view.

mod camera;
pub mod layout;
pub mod scene;

pub use camera::Camera;
mod springs;

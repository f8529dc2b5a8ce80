//! One folder a screen. None imports another: what two of them share is in `state`, `widgets` or `canvas`.

pub mod compare;
pub mod data;
pub mod exercises;
pub mod homework;
pub mod lessons;
pub mod patterns;
pub mod present;
pub mod steps;

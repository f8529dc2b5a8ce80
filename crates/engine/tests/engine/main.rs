//! The engine's tests through its public interface.

mod cases;
mod notation;
mod properties;
mod rules;
mod support;

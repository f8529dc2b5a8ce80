//! The engine's tests through its public interface.

mod advice;
mod cases;
mod data;
mod dialects;
mod exact;
mod large;
mod notation;
mod printed;
mod properties;
mod rules;
mod sql;
mod support;

//! Teaching the paper: lessons, exercises and their marking, and the printed algorithms in words.

pub mod lessons;
pub mod marking;
pub mod setup;
pub mod steps;

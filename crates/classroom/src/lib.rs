//! Teaching the paper: lessons, exercises and their marking, and the printed algorithms in words.

pub mod growth;
pub mod homework;
pub mod lessons;
pub mod marking;
pub mod practice;
pub mod setup;
pub mod steps;

//! The readers and writers, through the public API.

mod choices;
mod export;
mod files;
mod graphml;
mod guesses;
mod json;
mod saved;
mod support;
mod tables;
mod values;
mod workbooks;

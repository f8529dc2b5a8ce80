//! The readers and writers, through the public API.

mod export;
mod files;
mod graphml;
mod json;
mod saved;
mod support;
mod tables;

//! The readers and writers, through the public API.

mod asking;
mod choices;
mod export;
mod files;
mod former;
mod gexf;
mod gml;
mod graphml;
mod guesses;
mod json;
mod labels;
mod node_link;
mod recognising;
mod saved;
mod scripts;
mod support;
mod tables;
mod values;
mod workbooks;

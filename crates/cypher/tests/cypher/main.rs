//! Cypher in and out.

mod database;
mod generate;
mod reading;
mod writing;

//! Drafts, routes, stored homework and backups, over a browser of the tests' own.

mod browser;
mod keeping;
mod routes;
mod walk;

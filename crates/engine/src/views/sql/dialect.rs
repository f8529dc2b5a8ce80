//! The databases that a script can be written for.

use serde::{Deserialize, Serialize};

/// A database. Its scripts run there as they stand, loops included, and compare values as the matcher does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dialect {
    /// DuckDB.
    DuckDb,
    /// PostgreSQL.
    Postgres,
    /// Apache Spark. A script is one `BEGIN … END` statement.
    Spark,
    /// SQLite.
    Sqlite,
}

impl Dialect {
    /// Each dialect, with the name of its database.
    pub const ALL: [(Self, &str); 4] = [
        (Self::DuckDb, "DuckDB"),
        (Self::Postgres, "PostgreSQL"),
        (Self::Spark, "Spark"),
        (Self::Sqlite, "SQLite"),
    ];

    /// The name of the database.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }
}

/// Where a script will run, and what it may do there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// The database.
    pub dialect: Dialect,
    /// Whether the script may replace tables and views that Subsume did not make.
    pub replace: bool,
}

impl From<Dialect> for Target {
    fn from(dialect: Dialect) -> Self {
        Self { dialect, replace: false }
    }
}

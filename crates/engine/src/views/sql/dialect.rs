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

/// A whole script, with what its database needs round the statements.
pub(super) fn whole(dialect: Option<Dialect>, script: String) -> String {
    let Some(dialect) = dialect else { return script };
    let script = format!("-- A script for {}.\n{script}", dialect.name());
    match dialect {
        Dialect::Postgres => {
            format!("SET client_encoding = 'UTF8';\nSET client_min_messages = warning;\n{script}")
        }
        Dialect::Spark => format!("BEGIN\n{script}END;\n"),
        Dialect::DuckDb | Dialect::Sqlite => script,
    }
}

/// Drops each of `tables` that is there, in the schema where it will be made.
pub(super) fn drop_old<'a>(dialect: Option<Dialect>, tables: impl IntoIterator<Item = &'a str>) -> String {
    if dialect == Some(Dialect::Postgres) {
        // A bare name would also reach a table in a later schema of the search path.
        let tables = Vec::from_iter(tables.into_iter().map(|table| format!("%1$I.{table}"))).join(",\n  ");
        return format!(
            "DO $$ BEGIN EXECUTE format('DROP TABLE IF EXISTS {tables}', current_schema()); END $$;\n"
        );
    }
    let is_spark = dialect == Some(Dialect::Spark);
    let mut script = String::new();
    if is_spark {
        script += "-- Without a metastore, Spark forgets a table but keeps its folder. Dropping a table there clears it.\n";
    }
    for table in tables {
        script += &format!("DROP TABLE IF EXISTS {table};\n");
        if is_spark {
            script += &format!(
                "  CREATE TABLE IF NOT EXISTS subsume_old (x INT); \
                 ALTER TABLE subsume_old SET LOCATION '{table}'; DROP TABLE subsume_old;\n"
            );
        }
    }
    script
}

//! `subsume sql` and `subsume tables`.

use subsume_engine::sql::{self, Dialect};

use crate::Failure;
use crate::arguments::{Data, Database, Half, Sql};
use crate::input::{Library, read_graph};
use crate::matching::plan;

fn dialect(database: Database) -> Dialect {
    match database {
        Database::Duckdb => Dialect::DuckDb,
        Database::Postgres => Dialect::Postgres,
        Database::Spark => Dialect::Spark,
        Database::Sqlite => Dialect::Sqlite,
    }
}

pub fn run(arguments: &Sql) -> Result<String, Failure> {
    let library = Library::read(&arguments.file)?;
    let (pattern, views) = library.question(&arguments.pattern, &arguments.via)?;
    let dialect = arguments.dialect.map(dialect);
    match (plan(&pattern, &views)?, arguments.only) {
        (None, _) => sql::matching(dialect, &pattern),
        (Some(plan), Some(Half::Caching)) => sql::caching(dialect, &plan),
        (Some(plan), Some(Half::Extraction)) => sql::extraction(dialect, &plan),
        (Some(plan), None) => sql::caching_and_extraction(dialect, &plan),
    }
    .map_err(|unfit| format!("{}: {unfit}", library.name))
}

pub fn tables(data: &Data, database: Database) -> Result<String, Failure> {
    let graph = read_graph(&data.graph, &data.reading)?;
    sql::left_out(&graph).iter().for_each(|unfit| eprintln!("warning: left out: {unfit}"));
    sql::tables(dialect(database), &graph).map_err(|unfit| format!("--graph: {unfit}"))
}

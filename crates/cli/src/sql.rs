//! `subsume sql` and `subsume tables`.

use subsume_engine::sql::{self, Dialect};

use crate::Failure;
use crate::arguments::{Data, Database, Half, Sql, Target};
use crate::input::{Library, read_graph};
use crate::matching::plan;

fn target(flags: &Target) -> sql::Target {
    let dialect = match flags.dialect {
        Database::Duckdb => Dialect::DuckDb,
        Database::Postgres => Dialect::Postgres,
        Database::Spark => Dialect::Spark,
        Database::Sqlite => Dialect::Sqlite,
    };
    sql::Target { dialect, replace: flags.replace }
}

pub fn run(arguments: &Sql) -> Result<String, Failure> {
    let library = Library::read(&arguments.file)?;
    let (pattern, views) = library.question(&arguments.pattern, &arguments.via)?;
    let target = target(&arguments.target);
    match (plan(&pattern, &views)?, arguments.only) {
        (None, _) => sql::matching(target, &pattern),
        (Some(plan), Some(Half::Caching)) => sql::caching(target, &plan),
        (Some(plan), Some(Half::Extraction)) => sql::extraction(target, &plan),
        (Some(plan), None) => sql::caching_and_extraction(target, &plan),
    }
    .map_err(|unfit| format!("{}: {unfit}", library.name))
}

pub fn tables(data: &Data, flags: &Target) -> Result<String, Failure> {
    let graph = read_graph(&data.graph, &data.reading)?;
    sql::left_out(&graph).iter().for_each(|unfit| eprintln!("warning: left out: {unfit}"));
    sql::tables(target(flags), &graph).map_err(|unfit| format!("--graph: {unfit}"))
}

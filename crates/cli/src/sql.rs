//! `subsume sql` and `subsume tables`.

use subsume_engine::asking::{Against, date_questions, for_data};
use subsume_engine::sql::{self, Dialect};
use subsume_formats::Choices;

use crate::Failure;
use crate::arguments::{Data, Database, Half, Sql, Target};
use crate::asking::stop;
use crate::input::read_graph;
use crate::library::Library;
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

pub fn run(arguments: &Sql, choices: &Choices) -> Result<String, Failure> {
    let library = Library::read(&arguments.file, choices)?;
    let (pattern, views) = library.question(&arguments.pattern, &arguments.via)?;
    for own in views.iter().chain([&pattern]) {
        library.settle(own.name(), &date_questions(own, Against::Database))?;
    }
    let (pattern, views) =
        (for_data(&pattern, None), Vec::from_iter(views.iter().map(|view| for_data(view, None))));
    let target = target(&arguments.target);
    match (plan(&pattern, &views)?, arguments.only) {
        (None, _) => sql::matching(target, &pattern),
        (Some(plan), Some(Half::Caching)) => sql::caching(target, &plan),
        (Some(plan), Some(Half::Extraction)) => sql::extraction(target, &plan),
        (Some(plan), None) => sql::caching_and_extraction(target, &plan),
    }
    .map_err(|unfit| format!("{}: {unfit}", library.name))
}

pub fn tables(data: &Data, flags: &Target, choices: &Choices) -> Result<String, Failure> {
    let (graph, mut questions) = read_graph(data, choices, &[])?;
    // The tables are for any pattern.
    questions.retain(|question| question.is_listed);
    stop(&questions)?;
    sql::left_out(&graph).iter().for_each(|unfit| eprintln!("warning: left out: {unfit}"));
    sql::tables(target(flags), &graph).map_err(|unfit| format!("--graph: {unfit}"))
}

//! `subsume sql`.

use subsume_engine::sql;

use crate::Failure;
use crate::arguments::{Half, Sql};
use crate::input::Library;
use crate::matching::plan;

pub fn run(arguments: &Sql) -> Result<String, Failure> {
    let library = Library::read(&arguments.file)?;
    let (pattern, views) = (library.pattern(&arguments.pattern)?, library.views(&arguments.via)?);
    match (plan(&pattern, &views)?, arguments.only) {
        (None, _) => sql::matching(&pattern),
        (Some(plan), Some(Half::Caching)) => sql::caching(&plan),
        (Some(plan), Some(Half::Extraction)) => sql::extraction(&plan),
        (Some(plan), None) => sql::caching_and_extraction(&plan),
    }
    .map_err(|unfit| format!("{}: {unfit}", library.name))
}

//! What stands round a script's statements, so that it replaces only what Subsume made, and changes nothing
//! if it refuses.
//!
//! Each table gets a mark that names it, and that goes when the table is dropped: a comment, or an empty
//! index in SQLite, or a file in its folder in Spark, whose scripts cannot read comments.

use super::Dialect::{self, DuckDb, Postgres, Spark, Sqlite};
use super::script::{NEXT, Script};

const MARK: &str = "Made by Subsume as ";
/// The table by which Spark reaches a folder.
const PROBE: &str = "subsume_probe";

/// A query for the tables and views that a new table may collide with: `name` and `is_ours`, and what
/// else its dialect needs.
pub(super) fn catalogue(dialect: Dialect) -> String {
    match dialect {
        DuckDb => format!(
            "SELECT lower(table_name) AS name, table_type = 'VIEW' AS is_view, table_catalog = 'temp' AS is_temporary,\n    \
             table_comment IS NOT DISTINCT FROM '{MARK}' || table_name AS is_ours FROM information_schema.tables\n    \
             WHERE table_catalog = 'temp' OR table_catalog = current_database() AND table_schema = current_schema()"
        ),
        Postgres => format!(
            "SELECT relname AS name, relkind, oid, relkind <> 'r' AS is_view, relpersistence = 't' AS is_temporary,\n    \
             obj_description(oid, 'pg_class') IS NOT DISTINCT FROM '{MARK}' || relname AS is_ours FROM pg_class\n    \
             WHERE relnamespace IN (pg_my_temp_schema(), to_regnamespace(quote_ident(current_schema())))"
        ),
        Spark => "SELECT inline(subsume_found)".into(),
        Sqlite => "SELECT lower(name) AS name, type = 'view' AS is_view, is_temporary,\n    \
             NOT is_temporary AND (name, 'subsume_made_' || name) IN (SELECT tbl_name, name FROM sqlite_master) AS is_ours\n    \
             FROM (SELECT *, 0 AS is_temporary FROM sqlite_master UNION ALL SELECT *, 1 FROM sqlite_temp_master)\n    \
             WHERE type IN ('table', 'view')"
            .into(),
    }
}

/// Marks a new table as Subsume's.
pub(super) fn mark(dialect: Dialect, table: &str) -> String {
    match dialect {
        DuckDb | Postgres => format!("COMMENT ON TABLE {table} IS '{MARK}{table}';"),
        Spark => spark_mark(&format!("{table}/_subsume"), &[table]),
        // The index would have followed a table that the user renamed.
        Sqlite => format!(
            "DROP INDEX IF EXISTS main.subsume_made_{table}; CREATE INDEX subsume_made_{table} ON {table} (0) WHERE 0;"
        ),
    }
}

fn spark_mark(folder: &str, tables: &[&str]) -> String {
    let names = listed(tables);
    format!(
        "CREATE TABLE {PROBE} USING parquet LOCATION '{folder}' AS SELECT array({names}) AS names; DROP TABLE {PROBE};"
    )
}

/// An expression that fails with the text `message`.
pub(super) fn failure(dialect: Dialect, message: &str) -> String {
    match dialect {
        DuckDb => format!("error({message})"),
        Postgres => format!("pg_temp.subsume_fail({message})"),
        Spark => format!("raise_error({message})"),
        Sqlite => format!("json_extract('0', {message})"),
    }
}

/// A query that fails with the messages that the queries `faults` give, if there are any.
pub(super) fn refusal(dialect: Dialect, faults: &[String]) -> String {
    let (value, joined) =
        (failure(dialect, "message"), if dialect == Sqlite { "group_concat" } else { "string_agg" });
    format!(
        "SELECT {value} FROM (SELECT {joined}(message, '; ') AS message FROM (\n  {}\n) faults) f WHERE message IS NOT NULL",
        faults.join("\n  UNION ALL ")
    )
}

fn listed(tables: &[&str]) -> String {
    format!("'{}'", tables.join("', '"))
}

/// A line for each of `tables`, with its name in place of `@`.
fn each(tables: &[&str], line: &str) -> String {
    tables.iter().map(|table| line.replace('@', table) + "\n").collect()
}

/// The whole script.
pub(super) fn whole(script: Script, title: &str) -> String {
    let Script { dialect, replace, mut faults, lines, results, scratch, .. } = script;
    let mut scratch = Vec::from_iter(scratch.iter().map(String::as_str));
    scratch.extend((dialect == Spark).then_some(NEXT));
    let all = [&results[..], &scratch].concat();
    let (names, catalogue) = (listed(&all), catalogue(dialect));
    // These two cannot choose between `DROP TABLE` and `DROP VIEW` as they run.
    let is_stuck = if matches!(dialect, DuckDb | Sqlite) { "is_view" } else { "FALSE" };
    let is_refused = if replace { is_stuck } else { "NOT is_ours" };
    faults.push(format!(
        "SELECT 'Subsume did not make ' || name || CASE WHEN {is_stuck} THEN ', a view, which even --replace keeps. Drop it first'\n    \
         ELSE '. Rename or drop it, or write the script with --replace' END AS message\n    \
         FROM ({catalogue}) c\n    WHERE name IN ({names}) AND {is_refused}"
    ));
    let (refusal, drops) = (refusal(dialect, &faults), each(&scratch, "DROP TABLE IF EXISTS @;"));

    // In DuckDB and SQLite the first check comes before `BEGIN`, so a client that stops there has no transaction
    // open. A client may go on after any error, so the end rolls back unless it finds every table, and that of the check.
    let begin = |temporary: &str, lasting: &str| {
        let old = match replace {
            true => each(&all, &format!("DROP TABLE IF EXISTS {temporary}.@; {lasting}")),
            false => each(&results, lasting),
        };
        format!("BEGIN;\nCREATE TEMP TABLE subsume_passed AS {refusal};\n{old}")
    };
    let is_whole = format!(
        "(SELECT COUNT(*) FROM ({catalogue}) c\n    WHERE name IN ({names}, 'subsume_passed')\n    \
         AND NOT is_view AND is_temporary = (name LIKE 'subsume%')) = {}",
        all.len() + 1
    );
    let failed = "an earlier statement failed, so nothing was changed";
    // A bare `DROP` before the table is made would also reach one in another schema.
    let (before, after) = match dialect {
        DuckDb => (
            format!(
                "SET VARIABLE subsume_check = ({refusal});\n{}",
                begin("temp.main", "CREATE OR REPLACE TABLE @ (x INT); DROP TABLE @;")
            ),
            format!(
                "SET VARIABLE subsume_check = (SELECT error('{failed}') WHERE NOT {is_whole});\n\
                 {drops}DROP TABLE subsume_passed;\nCOMMIT;"
            ),
        ),
        Sqlite => (
            format!("{refusal};\n{}", begin("temp", "DROP TABLE IF EXISTS main.@;")),
            format!(
                "CREATE TEMP TABLE subsume_end (is_whole, passed CONSTRAINT \"{failed}\" CHECK (passed));\n\
                 INSERT INTO subsume_end SELECT {is_whole}, 1;\n{drops}DROP TABLE IF EXISTS temp.subsume_passed;\n\
                 UPDATE OR ROLLBACK subsume_end SET passed = is_whole;\nDROP TABLE temp.subsume_end;\nCOMMIT;"
            ),
        ),
        Postgres => (
            format!(
                "SET client_encoding = 'UTF8';\nBEGIN;\n\
                 SET LOCAL client_min_messages = warning; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 1;\n\
                 CREATE TEMP TABLE subsume_end (x INT CONSTRAINT \"{failed}\" UNIQUE INITIALLY DEFERRED) ON COMMIT DROP;\n\
                 INSERT INTO subsume_end VALUES (0), (0);\n\
                 CREATE FUNCTION pg_temp.subsume_fail(TEXT) RETURNS INT LANGUAGE plpgsql AS $$ BEGIN RAISE '%', $1; END $$;\n\
                 CREATE TEMP TABLE subsume_passed ON COMMIT DROP AS {refusal};\n\
                 DO $$ DECLARE subsume_row RECORD; BEGIN\n\
                 FOR subsume_row IN SELECT oid, CASE relkind WHEN 'v' THEN 'VIEW' WHEN 'm' THEN 'MATERIALIZED VIEW'\n    \
                 WHEN 'f' THEN 'FOREIGN TABLE' ELSE 'TABLE' END AS kind FROM ({catalogue}) c\n    \
                 WHERE name IN ({names}) ORDER BY relkind DESC\n\
                 LOOP EXECUTE format('DROP %s %s', subsume_row.kind, subsume_row.oid::regclass); END LOOP;\nEND $$;\n"
            ),
            format!(
                "DELETE FROM subsume_end WHERE {is_whole};\n{drops}DROP FUNCTION pg_temp.subsume_fail;\nCOMMIT;"
            ),
        ),
        Spark => {
            // Without a metastore, Spark forgets a table but keeps its folder. Dropping a table there clears it.
            let clear = format!(
                "CREATE TABLE {PROBE} (x INT); ALTER TABLE {PROBE} SET LOCATION '@'; DROP TABLE {PROBE};"
            );
            let view = "BEGIN DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN END; DROP VIEW IF EXISTS @; END; ";
            let old =
                each(&all, &format!("{}DROP TABLE IF EXISTS @;\n  {clear}", if replace { view } else { "" }));
            // One mark, for the time of the run, stands for all the tables that the script drops again.
            let unmark = each(&["_subsume"], &clear);
            (
                format!(
                    "BEGIN\n{}{refusal};\n{old}{unmark}{}\n",
                    spark_catalogue(&names),
                    spark_mark("_subsume", &scratch)
                ),
                format!("{drops}{unmark}END;"),
            )
        }
    };
    format!("-- A script for {}. {title}\n\n{before}{}\n\n{after}\n", dialect.name(), lines.join("\n"))
}

/// Fills `subsume_found`. A table, or a folder with no table, is Subsume's if a mark names it and lies with its rows.
fn spark_catalogue(names: &str) -> String {
    format!(
        "DECLARE subsume_found ARRAY<STRUCT<name: STRING, is_ours: BOOLEAN>> DEFAULT array();
DECLARE subsume_name, subsume_file STRING;
FOR subsume_row AS SELECT explode(array_union(array({names}), array('nodes'))) AS subsume_next_name DO
  SET subsume_name = subsume_next_name;
  BEGIN
    DECLARE EXIT HANDLER FOR TABLE_OR_VIEW_NOT_FOUND BEGIN
      EXECUTE IMMEDIATE 'CREATE TABLE {PROBE} USING binaryFile OPTIONS (recursiveFileLookup true) LOCATION \\'' || subsume_name || '\\'';
      SET subsume_file = (SELECT '*' FROM {PROBE} LIMIT 1);
      DROP TABLE {PROBE};
    END;
    DECLARE EXIT HANDLER FOR SQLEXCEPTION SET subsume_file = '';
    EXECUTE IMMEDIATE 'SHOW CREATE TABLE ' || subsume_name;
    SET subsume_file = COALESCE((SELECT input_file_name() FROM IDENTIFIER(subsume_name) LIMIT 1), '*');
  END;
  IF subsume_file IS NOT NULL THEN
    EXECUTE IMMEDIATE 'CREATE TABLE {PROBE} (names ARRAY<STRING>) USING parquet LOCATION \\''
      || IF(startswith(subsume_name, 'subsume_'), '', subsume_name || '/') || '_subsume\\'';
    SET subsume_found = (SELECT array_append(subsume_found, (subsume_name AS name, COUNT(*) > 0 AS is_ours))
      FROM (SELECT names, regexp_replace(input_file_name(), '_subsume/[^/]*$', '') AS folder FROM {PROBE})
      WHERE array_contains(names, subsume_name) AND (subsume_file = '*' OR startswith(subsume_file, folder)));
    DROP TABLE {PROBE};
  END IF;
END FOR;\n"
    )
}

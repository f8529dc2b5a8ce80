//! Conditions on attributes.
//!
//! A dialect's script reads each row as JSON, or the like. So a column may be missing, or be of any type,
//! and a condition still means what it means to the matcher.

use super::Dialect::{self, DuckDb, Postgres, Spark, Sqlite};
use super::columns::LONGEST_NAME;
use super::text::{identifier, literal};
use crate::pattern::attributes::{Condition, Number, Operator, Value};

/// The rows of the table `nodes`, as the `n` that [`condition`] tests.
pub(super) fn rows(dialect: Option<Dialect>, nodes: &str, attributes: &[String]) -> String {
    let cells = match dialect.filter(|_| !attributes.is_empty()) {
        None => return format!("{nodes} n"),
        Some(DuckDb) => format!("to_json(struct_pack(*COLUMNS(*))) AS cells FROM {nodes}"),
        Some(Postgres) => return postgres_rows(nodes, attributes),
        Some(Spark) => {
            format!("CAST(to_variant_object(struct(*)) AS MAP<STRING, VARIANT>) AS cells FROM {nodes}")
        }
        // The join adds the columns that are missing. The pragma tells capitals apart, as a name does not.
        Some(Sqlite) => {
            let (mut cells, mut missing) = (Vec::new(), Vec::new());
            for attribute in attributes {
                let (column, name) = (identifier(dialect, attribute), literal(dialect, attribute));
                cells.push(format!(
                    "\n    CASE WHEN {name} IN (SELECT name FROM pragma_table_info('{nodes}')) \
                     THEN {column} END AS {column}"
                ));
                missing.push(format!("NULL AS {column}"));
            }
            let (cells, missing) = (cells.join(","), missing.join(", "));
            format!("{cells}\n    FROM {nodes} NATURAL LEFT JOIN (SELECT {missing} LIMIT 0)")
        }
    };
    format!("(SELECT node_id, node_label, {cells}) n")
}

/// A name that is no column of the table reaches the `NULL` outside. JSON alone would write a time with a `T`,
/// and keep the padding of a `char(n)`.
fn postgres_rows(nodes: &str, attributes: &[String]) -> String {
    let (mut cells, mut missing) = (String::new(), Vec::new());
    for attribute in attributes.iter().filter(|name| (1..=LONGEST_NAME).contains(&name.len())) {
        let (column, name) = (identifier(Some(Postgres), attribute), literal(Some(Postgres), attribute));
        cells += &format!(
            "\n    || jsonb_build_object({name}, CASE WHEN pg_typeof({column}) = ANY ('{{timestamp,timestamptz,bpchar}}'::regtype[])\
             \n      THEN to_jsonb({column}::text) ELSE to_jsonb({column}) END)"
        );
        missing.push(format!("NULL AS {column}"));
    }
    format!(
        "(SELECT found.* FROM (SELECT {}) missing, LATERAL (SELECT node_id, node_label, '{{}}'::jsonb{cells} AS cells\n    \
         FROM (SELECT * FROM {nodes}) own) found) n",
        missing.join(", ")
    )
}

/// A test that `NULL` fails, as a missing attribute does.
pub(super) fn condition(dialect: Option<Dialect>, condition: &Condition) -> String {
    let Condition { attribute, operator, value } = condition;
    let sign = if *operator == Operator::NotEqual { "<>" } else { operator.ascii() };
    let comparison = format!("{sign} {}", constant(dialect, value));
    let Some(dialect) = dialect else { return format!("n.{} {comparison}", identifier(None, attribute)) };
    let (kind, plain) = cell(dialect, attribute);
    let cast = |to: &str| format!("CAST({plain} AS {to})");
    let (kinds, typed) = match (value, dialect) {
        (Value::Number(number), DuckDb) => ("IN ('BIGINT', 'UBIGINT', 'DOUBLE')", cast(exact_type(*number))),
        (Value::Number(_), Postgres) => ("= 'number'", cast("NUMERIC")),
        (Value::Number(number), Spark) => {
            ("RLIKE '^(BIGINT|DOUBLE|FLOAT|DECIMAL)'", cast(exact_type(*number)))
        }
        (Value::Number(_), Sqlite) => ("IN ('integer', 'real')", plain.clone()),
        (Value::Text(_), DuckDb) => ("= 'VARCHAR'", format!("{plain} COLLATE \"binary\"")),
        (Value::Text(_), Postgres) => ("= 'string'", format!("{plain} COLLATE \"C\"")),
        (Value::Text(_), Spark) => ("RLIKE '^(STRING|DATE|TIME)'", format!("{plain} COLLATE UTF8_BINARY")),
        (Value::Text(_), Sqlite) => ("= 'text'", plain.clone()),
        (Value::Boolean(_), DuckDb | Spark) => ("= 'BOOLEAN'", cast("BOOLEAN")),
        (Value::Boolean(_), Postgres) => ("= 'boolean'", cast("BOOLEAN")),
        (Value::Boolean(_), Sqlite) => ("= 'integer'", plain.clone()),
    };
    let test = format!("CASE WHEN {kind} {kinds}\n      THEN {typed} {comparison}");
    // A value of another type is unequal.
    if *operator == Operator::NotEqual {
        format!("{test} ELSE {plain} IS NOT NULL END")
    } else {
        format!("{test} END")
    }
}

/// The name of the type of an attribute of the row `n`, and its value, which is text except in SQLite.
fn cell(dialect: Dialect, attribute: &str) -> (String, String) {
    let key = match dialect {
        DuckDb => literal(Some(dialect), &format!("/{}", attribute.replace('~', "~0").replace('/', "~1"))),
        Postgres | Spark => literal(Some(dialect), attribute),
        Sqlite => identifier(Some(dialect), attribute),
    };
    match dialect {
        DuckDb => (format!("json_type(cells, {key})"), format!("(cells ->> {key})")),
        Postgres => (format!("jsonb_typeof(cells -> {key})"), format!("(cells ->> {key})")),
        Spark => (
            format!("schema_of_variant(try_element_at(cells, {key}))"),
            format!("CAST(try_element_at(cells, {key}) AS STRING)"),
        ),
        Sqlite => (format!("typeof(n.{key})"), format!("n.{key}")),
    }
}

/// A value as a literal.
pub(super) fn constant(dialect: Option<Dialect>, value: &Value) -> String {
    match value {
        Value::Text(text) => literal(dialect, text),
        Value::Boolean(truth) => truth.to_string().to_uppercase(),
        Value::Number(number) => {
            // A long decimal literal is not always rounded to the nearest float.
            let is_long = dialect.is_some() && number.as_integer().is_none() && number.to_string().len() > 15;
            number
                .as_float()
                .filter(|_| is_long)
                .map_or_else(|| number.to_string(), |float| format!("{float:e}"))
        }
    }
}

/// Whether `number` is an integer that floats do not tell from its neighbours.
pub(super) fn is_long_integer(number: Number) -> bool {
    number.as_integer().is_some_and(|integer| integer.unsigned_abs() >= 1 << f64::MANTISSA_DIGITS)
}

/// A type in which every 64-bit number compares rightly with `constant`.
fn exact_type(constant: Number) -> &'static str {
    if is_long_integer(constant) { "DECIMAL(38, 9)" } else { "DOUBLE" }
}

//! Conditions on attributes, and the other places where a database's own comparisons are not the matcher's.
//!
//! A script reads each cell as a kind and a value. So a column may be missing, or be of any type and collation,
//! and a condition still means what it means to the matcher.

use super::Dialect::{self, DuckDb, Postgres, Spark, Sqlite};
use super::frame::failure;
use super::text::{identifier, literal};
use crate::pattern::attributes::{Condition, Operator, Value};

/// A query for the `name` of each column of `table`, and in SQLite for its declared `type`.
pub(super) fn columns(dialect: Dialect, table: &str) -> String {
    match dialect {
        DuckDb => format!("SELECT column_name AS name FROM (DESCRIBE {table})"),
        Postgres => {
            format!(
                "SELECT attname::text AS name FROM pg_attribute WHERE attrelid = '{table}'::regclass AND attnum > 0"
            )
        }
        Spark => format!(
            "SELECT explode(json_object_keys(to_json(struct(t.*), map('ignoreNullFields', 'false')))) AS name\n    \
             FROM (SELECT 1) LEFT JOIN (SELECT * FROM {table} LIMIT 0) t"
        ),
        // A copy of a table loses the declared types.
        Sqlite if table == "view_nodes" => "SELECT name, type FROM view_columns".into(),
        Sqlite => format!("SELECT name, upper(type) AS type FROM pragma_table_xinfo('{table}')"),
    }
}

/// The id in `column`. SQLite has no types to keep `1`, `1.0` and `'1'` together, so there it becomes text.
pub(super) fn id(dialect: Dialect, column: &str) -> String {
    match dialect {
        Sqlite => format!(
            "CASE WHEN +{column} = CAST({column} AS INTEGER) + 0 THEN CAST({column} AS INTEGER) || '' ELSE {column} END"
        ),
        _ => column.into(),
    }
}

/// `value` as text that is compared by code point.
pub(super) fn exact(dialect: Dialect, value: &str) -> String {
    match dialect {
        DuckDb | Sqlite => format!("CAST({value} AS TEXT) COLLATE \"binary\""),
        Postgres => format!("CAST({value} AS TEXT) COLLATE \"C\""),
        Spark => format!("CAST({value} AS STRING) COLLATE UTF8_BINARY"),
    }
}

/// The rows of the table `nodes`, as [`condition`] tests them. The table `known` has its [`columns`].
pub(super) fn rows(dialect: Dialect, nodes: &str, known: &str, attributes: &[String]) -> String {
    let (mut cells, mut missing) = (format!("{} AS node_id, node_label", id(dialect, "node_id")), Vec::new());
    for (index, attribute) in attributes.iter().enumerate() {
        // The database may take a name with other capitals for the column's.
        let own = format!("FROM {known} WHERE name = {}", literal(dialect, attribute));
        let column = identifier(dialect, attribute);
        let declared = format!("(SELECT type {own})");
        let [kind, value] = cell(dialect, &column, &declared);
        cells += &format!(
            ",\n    CASE WHEN (SELECT COUNT(*) {own}) > 0 THEN {kind} END AS subsume_kind{index},\n    \
             {value} AS subsume_value{index}"
        );
        if dialect == Sqlite {
            // The kind that the cell may stand for, though it is not stored so. Views and copies lose declared types.
            cells += &format!(
                ",\n    CASE WHEN {declared} IN ('', 'NUM') AND +{column} IN (0, 1) THEN 'boolean'\n      \
                 WHEN {} AND {column} <> '' AND (typeof({column}) <> 'text' OR time({column}) IS NULL) THEN 'string' END AS subsume_doubt{index}",
                is_time(&declared)
            );
        }
        missing.push(format!("NULL AS {column}"));
    }
    // A name that is no column of the table reaches a `NULL` of that name.
    let missing = missing.join(", ");
    match dialect {
        Sqlite => format!("SELECT {cells}\n    FROM {nodes} NATURAL LEFT JOIN (SELECT {missing} LIMIT 0)"),
        DuckDb => {
            format!("SELECT {cells}\n    FROM (FROM {nodes} UNION ALL BY NAME SELECT {missing} WHERE FALSE)")
        }
        Postgres | Spark => format!(
            "SELECT found.* FROM (SELECT {missing}) missing, LATERAL (SELECT {cells}\n    \
             FROM (SELECT * FROM {nodes}) own) found"
        ),
    }
}

fn is_time(declared: &str) -> String {
    format!("({declared} LIKE '%DATE%' OR {declared} LIKE '%TIME%')")
}

/// The kind of the cell in column `c`, and its value, which is text but for SQLite's numbers. The kind is
/// `number`, `string`, `boolean` or another word, or `NULL` where the attribute is missing.
fn cell(dialect: Dialect, c: &str, declared: &str) -> [String; 2] {
    let without = |end: &str, text: &str| format!("replace(replace({text} || '~', '{end}~', ''), '~', '')");
    let (day, hour) = (|text: &str| without(" 00:00:00", text), |text: &str| without(":00", text));
    let text = format!("CAST({c} AS {})", if dialect == Spark { "STRING" } else { "TEXT" });
    let (plain_day, plain_hour) = (day(&text), hour(&text));
    let in_utc = |zoned: &str, plain: &str| {
        format!("CAST(CAST(timezone('UTC', CAST({text} AS {zoned})) AS {plain}) AS TEXT)")
    };
    let (utc_day, utc_hour) = (day(&in_utc("TIMESTAMPTZ", "TIMESTAMP")), hour(&in_utc("TIMETZ", "TIME")));
    match dialect {
        DuckDb => [
            format!(
                "CASE COALESCE(json_type(to_json({c})), 'NULL') WHEN 'NULL' THEN NULL WHEN 'VARCHAR' THEN 'string' WHEN 'BOOLEAN' THEN 'boolean'\n      \
                 WHEN 'ARRAY' THEN 'array' WHEN 'OBJECT' THEN 'object' ELSE IF({text} LIKE '%nan', NULL, 'number') END"
            ),
            format!(
                "CASE WHEN typeof({c}) = 'JSON' THEN to_json({c}) ->> '$'\n      \
                 WHEN typeof({c}) = 'TIMESTAMP WITH TIME ZONE' THEN {utc_day}\n      \
                 WHEN typeof({c}) = 'TIME WITH TIME ZONE' THEN {utc_hour}\n      \
                 WHEN typeof({c}) SIMILAR TO 'TIMESTAMP.*' THEN {plain_day}\n      \
                 WHEN typeof({c}) SIMILAR TO 'TIME.*' THEN {plain_hour} ELSE {text} END"
            ),
        ],
        Postgres => {
            // `COALESCE` takes a domain to its base type.
            let own = format!("pg_typeof(COALESCE({c}, NULL))");
            [
                format!(
                    "CASE WHEN {own} = ANY ('{{real,float8,numeric}}'::regtype[]) THEN CASE WHEN {text} <> 'NaN' THEN 'number' END\n      \
                     WHEN {own} = 'money'::regtype AND {text} <> '' THEN 'number' ELSE NULLIF(jsonb_typeof(to_jsonb({c})), 'null') END"
                ),
                format!(
                    "CASE {own} WHEN 'bpchar'::regtype THEN {text} WHEN 'money'::regtype THEN {text}::money::numeric::text\n      \
                     WHEN 'timestamptz'::regtype THEN {utc_day}\n      WHEN 'timetz'::regtype THEN {utc_hour}\n      \
                     WHEN 'timestamp'::regtype THEN {plain_day}\n      WHEN 'time'::regtype THEN {plain_hour}\n      \
                     ELSE to_jsonb({c}) #>> '{{}}' END"
                ),
            ]
        }
        Spark => {
            let json = format!(
                "to_json(array({c}), map('timeZone', 'UTC', 'timestampFormat', 'yyyy-MM-dd HH:mm:ss.SSSSSS'))"
            );
            let utc_day = day(&format!("regexp_replace(get_json_object({json}, '$[0]'), '[.]?0*$', '')"));
            [
                format!(
                    "CASE WHEN typeof({c}) IN ('float', 'double') THEN IF({text} <> 'NaN', 'number', NULL)\n      \
                     ELSE decode(substr({json}, 2, 1), 'n', NULL, '\"', 'string', 't', 'boolean', 'f', 'boolean', \
                     '[', 'array', '{{', 'object', 'number') END"
                ),
                format!(
                    "CASE WHEN typeof({c}) = 'timestamp' THEN {utc_day}\n      \
                     WHEN typeof({c}) = 'timestamp_ntz' THEN {plain_day}\n      \
                     WHEN typeof({c}) LIKE 'time(%' THEN {plain_hour} ELSE {text} END"
                ),
            ]
        }
        Sqlite => {
            // SQLite has no booleans. They are 0 and 1 in a column declared so, and blobs among other values.
            let is_flag = format!("{declared} LIKE 'BOOL%' AND +{c} IN (0, 1)");
            let is_word = format!("+{c} IN (CAST('true' AS BLOB), CAST('false' AS BLOB))");
            // Its functions would round a fraction of a second, so that is cut out and put back.
            let (head, tail) = (
                format!("substr({c}, 1, instr({c} || '.', '.') - 1)"),
                format!("substr({c}, instr({c} || '.', '.'))"),
            );
            let zone = format!("ltrim({tail}, '.0123456789')");
            let moment =
                |read: &str| format!("{read}({head} || {zone}) || rtrim(replace({tail}, {zone}, ''), '.0')");
            [
                format!(
                    "CASE WHEN {is_flag} OR {is_word} THEN 'boolean' WHEN typeof({c}) IN ('integer', 'real') THEN 'number'\n      \
                     WHEN typeof({c}) = 'text' THEN 'string' ELSE NULLIF(typeof({c}), 'null') END"
                ),
                format!(
                    "CASE WHEN {is_flag} THEN iif({c}, 'true', 'false') WHEN {is_word} THEN {text}\n      \
                     WHEN {} THEN COALESCE(CASE\n      \
                     WHEN {c} GLOB '??:??*' THEN {}\n      WHEN {c} GLOB '????-??-??*' THEN {} END, {c}) ELSE {c} END",
                    is_time(declared),
                    hour(&moment("time")),
                    day(&moment("datetime"))
                ),
            ]
        }
    }
}

/// A test of the attribute at `index` in [`rows`]. `NULL` fails it, as a missing attribute does.
pub(super) fn condition(dialect: Dialect, index: usize, condition: &Condition) -> String {
    let Condition { attribute, operator, value: wanted } = condition;
    let sign = if *operator == Operator::NotEqual { "<>" } else { operator.ascii() };
    let (kind, value) = (format!("subsume_kind{index}"), format!("subsume_value{index}"));
    let as_text = |text: &str| format!("{} {sign} {}", exact(dialect, &value), literal(dialect, text));
    let (own, test) = match (wanted, dialect) {
        (Value::Text(text), _) => ("string", as_text(text)),
        (Value::Boolean(truth), _) => ("boolean", as_text(&truth.to_string())),
        (Value::Number(_), Sqlite) => ("number", format!("{value} {sign} {}", constant(dialect, wanted))),
        (Value::Number(number), Postgres) => ("number", format!("CAST({value} AS NUMERIC) {sign} {number}")),
        // Floats have the range. Where they see no difference, decimals have the digits.
        (Value::Number(number), DuckDb | Spark) => {
            let size = number.as_float().map_or(i64::MAX as u128, |float| float.abs() as u128);
            let scale = size.checked_ilog10().map_or(38, |log| 37_u32.saturating_sub(log));
            let compared = |to: &str, sign: &str| {
                format!("TRY_CAST({value} AS {to}) {sign} TRY_CAST('{number}' AS {to})")
            };
            let (tie, exactly) = (compared("DOUBLE", "="), compared(&format!("DECIMAL(38, {scale})"), sign));
            (
                "number",
                format!(
                    "COALESCE(CASE WHEN {tie}\n      THEN {exactly} END,\n      {})",
                    compared("DOUBLE", sign)
                ),
            )
        }
    };
    // A value of another type is unequal.
    let otherwise =
        if *operator == Operator::NotEqual { format!(" ELSE {kind} IS NOT NULL") } else { String::new() };
    let cause = match (dialect, wanted) {
        (Sqlite, Value::Boolean(_)) => {
            "holds 0 or 1, but is not declared BOOLEAN. Declare it so, or compare it with a number"
        }
        (Sqlite, Value::Text(_)) => {
            "is declared a date or a time, but holds one that is not ISO text. Convert it with datetime()"
        }
        _ => return format!("CASE WHEN {kind} = '{own}' THEN {test}{otherwise} END"),
    };
    let failure = failure(dialect, &literal(dialect, &format!("the column {attribute} {cause}")));
    format!(
        "CASE WHEN subsume_doubt{index} = '{own}' THEN {failure}\n      WHEN {kind} = '{own}' THEN {test}{otherwise} END"
    )
}

/// A value as a literal.
pub(super) fn constant(dialect: Dialect, value: &Value) -> String {
    match value {
        Value::Text(text) => literal(dialect, text),
        Value::Boolean(truth) => truth.to_string().to_uppercase(),
        Value::Number(number) => {
            // A long decimal literal is not always rounded to the nearest float.
            let is_long = number.as_integer().is_none() && number.to_string().len() > 15;
            number
                .as_float()
                .filter(|_| is_long)
                .map_or_else(|| number.to_string(), |float| format!("{float:e}"))
        }
    }
}

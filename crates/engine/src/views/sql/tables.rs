//! A graph as a script that makes and fills `nodes` and `edges`.

use std::collections::{BTreeMap, BTreeSet};

use super::Dialect::{self, DuckDb, Postgres, Spark, Sqlite};
use super::columns::{Unfit, check_name, check_number, name_fault};
use super::conditions::constant;
use super::dialect::Target;
use super::digests;
use super::frame::whole;
use super::script::Script;
use super::text::{identifier, literal};
use crate::graph::Graph;
use crate::pattern::attributes::Value;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Text,
    Boolean,
    Integer,
    /// Integers, of which some are too long for a float.
    LongInteger,
    Float,
    /// Values of several types.
    Any,
}

impl Type {
    fn of(value: &Value) -> Self {
        match value {
            Value::Text(_) => Self::Text,
            Value::Boolean(_) => Self::Boolean,
            Value::Number(number) => match number.as_integer() {
                Some(integer) if integer.unsigned_abs() >= 1 << f64::MANTISSA_DIGITS => Self::LongInteger,
                Some(_) => Self::Integer,
                None => Self::Float,
            },
        }
    }

    fn with(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Integer, wider @ (Self::LongInteger | Self::Float))
            | (wider @ (Self::LongInteger | Self::Float), Self::Integer) => wider,
            _ => Self::Any,
        }
    }

    fn name(self, dialect: Dialect) -> &'static str {
        match (self, dialect) {
            (Self::Text, Spark) => "STRING",
            (Self::Text, _) => "TEXT",
            (Self::Boolean, _) => "BOOLEAN",
            (Self::Integer | Self::LongInteger, _) => "BIGINT",
            (Self::Float, Postgres) => "NUMERIC",
            (Self::Float, _) => "DOUBLE",
            (Self::Any, DuckDb) => "JSON",
            (Self::Any, Postgres) => "JSONB",
            (Self::Any, Spark) => "VARIANT",
            (Self::Any, Sqlite) => "BLOB",
        }
    }
}

type Column<'a> = (&'a str, Type);

/// A script that replaces `nodes` and `edges` with the tables of `graph`, and puts an end to the cache.
pub fn tables(target: impl Into<Target>, graph: &Graph) -> Result<String, Unfit> {
    let mut script = Script::new(target.into(), Vec::new());
    let dialect = script.dialect;
    if graph.has_multiplicities() {
        return Err(Unfit::Multiplicities);
    }
    let attributes = attributes(dialect, graph)?;
    let text = |name| (name, Type::Text);
    let nodes = graph.nodes().flat_map(|node| {
        let values = attributes.iter().map(move |(name, _)| graph.attribute(node, name).cloned());
        graph.labels(node).map(move |label| {
            [Some(graph.id(node).into()), Some(label.into())].into_iter().chain(values.clone()).collect()
        })
    });
    let edges = graph.edges().map(|(from, label, to)| [graph.id(from), label, graph.id(to)]);
    let edges = edges.map(|cells| cells.map(|cell| Some(cell.into())).into());

    digests::record(&mut script, &[]);
    fill(&mut script, "nodes", &[&["node_id", "node_label"].map(text), &attributes[..]].concat(), nodes);
    fill(&mut script, "edges", &["source", "label", "target"].map(text), edges);
    if dialect == Postgres {
        script.add("ANALYZE nodes, edges;".into());
    }
    Ok(whole(script, "It loads a graph into nodes and edges."))
}

/// Why each attribute that [`tables()`] leaves out can be no column, such as one called `node_id`.
pub fn left_out(graph: &Graph) -> Vec<Unfit> {
    let names = graph.nodes().flat_map(|node| graph.attributes(node)).map(|(name, _)| name);
    let names = BTreeSet::from_iter(names.filter(|name| check_name(name).is_err()));
    names.into_iter().filter_map(|name| check_name(name).err()).collect()
}

/// The columns for the attributes, but for those that are [`left_out`].
fn attributes(dialect: Dialect, graph: &Graph) -> Result<Vec<Column<'_>>, Unfit> {
    let mut types = BTreeMap::new();
    for (name, value) in graph.nodes().flat_map(|node| graph.attributes(node)) {
        if check_name(name).is_ok() {
            check_number(dialect, name, value)?;
            let own = Type::of(value);
            types.entry(name).and_modify(|known: &mut Type| *known = known.with(own)).or_insert(own);
        }
    }
    let mut lowered = BTreeMap::new();
    for &name in types.keys() {
        let twin = lowered.insert(name.to_lowercase(), name);
        if let Some(twin) = twin.filter(|_| dialect != Postgres) {
            return Err(Unfit::SameName(name.into(), twin.into()));
        }
        if name_fault(dialect, name).is_some() {
            return Err(Unfit::BadName(name.into(), dialect));
        }
    }
    Ok(types.into_iter().collect())
}

fn fill(
    script: &mut Script,
    table: &'static str,
    columns: &[Column],
    rows: impl Iterator<Item = Vec<Option<Value>>>,
) {
    let dialect = script.dialect;
    let declare = |(name, own): &Column| format!("{} {}", identifier(dialect, name), own.name(dialect));
    script.lasting(table, &format!("({})", Vec::from_iter(columns.iter().map(declare)).join(", ")));
    // Spark parses `VALUES` slowly and starts a job for each statement, so it gets long strings of JSON.
    let most = if dialect == Spark { 4 << 20 } else { 1 << 16 };
    let each = if dialect == Spark { json_cell } else { cell };
    let mut rows = rows.peekable();
    while rows.peek().is_some() {
        let mut batch = String::new();
        while let Some(row) = rows.next_if(|_| batch.len() < most) {
            let cells = row.iter().zip(columns).map(|(value, (_, own))| each(dialect, *own, value.as_ref()));
            let cells = Vec::from_iter(cells).join(",");
            batch += &if dialect == Spark { format!(",[{cells}]") } else { format!(",\n({cells})") };
        }
        let batch = &batch[1..];
        script.add(match dialect {
            Spark => format!("INSERT INTO {table} {};", spark_rows(columns, batch)),
            _ => format!("INSERT INTO {table} VALUES{batch};"),
        });
    }
}

fn json(value: &Value) -> String {
    match value {
        Value::Text(text) => serde_json::Value::from(text.as_str()).to_string(),
        _ => value.to_string(),
    }
}

fn cell(dialect: Dialect, own: Type, value: Option<&Value>) -> String {
    match value {
        None => "NULL".into(),
        // As text, since DuckDB would give all the numbers in one `VALUES` a common scale.
        Some(value) if dialect != Sqlite && matches!(own, Type::Any | Type::Float) => {
            literal(dialect, &json(value))
        }
        Some(Value::Boolean(truth)) if own == Type::Any => format!("CAST('{truth}' AS BLOB)"),
        Some(value) => constant(dialect, value),
    }
}

fn json_cell(_: Dialect, own: Type, value: Option<&Value>) -> String {
    match value {
        None => "null".into(),
        Some(value) if own == Type::Text => json(value),
        Some(value) => json(&Value::Text(json(value))),
    }
}

fn spark_rows(columns: &[Column], rows: &str) -> String {
    let cells = columns.iter().enumerate().map(|(index, (_, own))| match own {
        Type::Any => format!("parse_json(r[{index}])"),
        _ => format!("CAST(r[{index}] AS {})", own.name(Spark)),
    });
    format!(
        "SELECT {}\n  FROM (SELECT explode(from_json({}, 'ARRAY<ARRAY<STRING>>')) AS r)",
        Vec::from_iter(cells).join(", "),
        literal(Spark, &format!("[{rows}]"))
    )
}

//! From the same CSV files to the same answers, here and in the graph database Ladybug.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use subsume_engine::attributes::Value;
use subsume_engine::{Graph, NodeIndex, Pattern, match_pattern};

use crate::tables::{Folder, cell};
use crate::{Failure, time};

/// The milliseconds of one query, and the ids in each column of its result.
type Answer = (f64, Vec<Vec<NodeIndex>>);

/// A graph as Ladybug wants it: a file for each node label, and one for each edge label between two of them.
/// Ids are integers. Both sides take the labels from the files' names.
#[derive(Default)]
struct Tables {
    files: BTreeMap<String, String>,
    /// The statements that load them.
    loading: Vec<String>,
}

impl Tables {
    fn new(graph: &Graph) -> Self {
        let label = |node| graph.labels(node).next().unwrap_or_default();
        let (mut tables, mut columns) = (Self::default(), BTreeMap::<_, BTreeMap<_, _>>::new());
        for node in graph.nodes() {
            let own = columns.entry(label(node)).or_default();
            for (name, value) in graph.attributes(node) {
                let kind = own.entry(name).or_insert("long");
                match value {
                    Value::Number(number) if number.as_integer().is_some() => {}
                    Value::Number(_) if *kind != "string" => *kind = "double",
                    _ => *kind = "string",
                }
            }
        }
        for (label, columns) in &columns {
            let header: String = columns.iter().map(|(name, kind)| format!(",{name}:{kind}")).collect();
            tables.files.insert(format!("{label}.csv"), format!(":ID({label}){header}\n"));
            let typed =
                columns.iter().map(|(name, kind)| format!(", `{name}` {}", kind.replace("long", "int64")));
            tables.loading.push(format!(
                "CREATE NODE TABLE `{label}` (id INT64 PRIMARY KEY{})",
                String::from_iter(typed)
            ));
            tables
                .loading
                .push(format!("COPY `{label}` FROM '{label}.csv' (header = true, auto_detect = false)"));
        }
        for node in graph.nodes() {
            let values: String = columns[label(node)]
                .keys()
                .map(|name| format!(",{}", cell(graph.attribute(node, name))))
                .collect();
            let _ =
                writeln!(tables.files.entry(format!("{}.csv", label(node))).or_default(), "{node}{values}");
        }

        let mut edges = BTreeMap::<_, BTreeMap<_, String>>::new();
        for (from, kind, to) in graph.edges() {
            let _ = writeln!(
                edges.entry(kind).or_default().entry([from, to].map(label)).or_default(),
                "{from},{to}"
            );
        }
        for (kind, groups) in edges {
            let ends: String = groups.keys().map(|[from, to]| format!("FROM `{from}` TO `{to}`, ")).collect();
            tables.loading.push(format!("CREATE REL TABLE `{kind}` ({})", ends.trim_end_matches(", ")));
            for ([from, to], rows) in groups {
                let name = format!("{from}_{kind}_{to}.csv");
                let options = format!("header = true, auto_detect = false, from = '{from}', to = '{to}'");
                tables.loading.push(format!("COPY `{kind}` FROM '{name}' ({options})"));
                tables.files.insert(name, format!(":START_ID({from}),:END_ID({to})\n{rows}"));
            }
        }
        tables
    }
}

/// Prints a row for each of the patterns that Cypher can express.
pub fn compare(graph: &Graph, patterns: &[Pattern]) -> Result<(), Failure> {
    let (tables, folder) = (Tables::new(graph), Folder::new()?);
    tables.files.iter().try_for_each(|(name, text)| fs::write(folder.0.join(name), text))?;
    let names = Vec::from_iter(tables.files.keys().map(String::as_str));
    let load = || crate::load(&folder.0, &names);
    let (loaded, loading) = (load()?, time(load));

    let (patterns, queries): (Vec<_>, Vec<_>) =
        patterns.iter().filter_map(|pattern| Some((pattern, query(pattern)?))).unzip();
    let output =
        folder.run_python("src/run_ladybug.py", &serde_json::to_string(&(&tables.loading, queries))?)?;
    let (their_loading, answers): (f64, Vec<Answer>) = serde_json::from_slice(&output.stdout)
        .map_err(|_| String::from_utf8_lossy(&output.stderr).into_owned())?;

    for (pattern, (theirs, columns)) in patterns.into_iter().zip(answers) {
        let ids = |nodes: &Vec<NodeIndex>| {
            let mut ids: Vec<NodeIndex> =
                nodes.iter().filter_map(|&node| loaded.id(node).parse().ok()).collect();
            ids.sort_unstable();
            ids
        };
        if !match_pattern(pattern, &loaded).nodes.iter().map(ids).eq(columns) {
            return Err(format!("Ladybug did not give the engine's result for {}", pattern.name()).into());
        }
        let ours = time(|| match_pattern(pattern, &loaded));
        let (whole, their_whole) = (loading + ours, their_loading + theirs);
        println!(
            "| {} | {} | {ours:.2} | {theirs:.0} | {:.0}× | {whole:.0} | {their_whole:.0} | {:.1}× |",
            graph.edge_count(),
            pattern.name(),
            theirs / ours,
            their_whole / whole
        );
    }
    Ok(())
}

/// The exported query, returning only the ids, and with their repeats.
fn query(pattern: &Pattern) -> Option<String> {
    let exported = subsume_cypher::write(pattern).ok()?;
    let (body, variables) = exported.rsplit_once("RETURN DISTINCT ")?;
    Some(format!("{body}RETURN {}.id", variables.trim_end().replace(',', ".id,")))
}

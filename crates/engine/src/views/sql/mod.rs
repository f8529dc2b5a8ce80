//! Patterns and extraction plans as SQL scripts, for data that lives in a database.
//!
//! A script reads `nodes(node_id, node_label, …)`, which has a column for each attribute, and
//! `edges(source, label, target)`. It writes `match_nodes` and `match_edges`. It gives the matcher's
//! answer or fails, and replaces only tables that Subsume made, unless its [`Target`] allows more.
//!
//! ```
//! use subsume_engine::sql::Dialect;
//!
//! let source = subsume_engine::notation::parse("pattern Busy { (p:Pr)-[:supervised >= 2]->(s:PhD) }")?;
//! let script = subsume_engine::sql::matching(Dialect::DuckDb, &source.patterns[0])?;
//! assert!(script.contains("HAVING COUNT(DISTINCT target) >= 2"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod columns;
mod conditions;
mod dialect;
mod digests;
mod fixpoint;
mod frame;
mod property;
mod script;
mod tables;
mod text;

pub use columns::Unfit;
pub use dialect::{Dialect, Target};
pub use tables::{left_out, tables};

use super::Plan;
use crate::containment::Residue;
use crate::pattern::{EdgeId, NodeId, Pattern, PredicateId, Sign};
use frame::whole;
use script::{Filters, MatchTables, Script, Tables};
use text::comment;

const GRAPH: Tables = Tables { nodes: "nodes", edges: "edges" };
const VIEW: Tables = Tables { nodes: "view_nodes", edges: "view_edges" };

/// A script that tests the attributes of `patterns`, and begins with the graph in `tables`.
fn begin<'a>(
    target: Target,
    tables: Tables,
    patterns: impl IntoIterator<Item = &'a Pattern>,
) -> Result<Script, Unfit> {
    let mut script = Script::new(target, columns::check(target.dialect, patterns)?);
    script.check(tables);
    script.read(tables);
    Ok(script)
}

/// A script that matches `pattern` on the tables `nodes` and `edges`.
pub fn matching(target: impl Into<Target>, pattern: &Pattern) -> Result<String, Unfit> {
    let mut script = begin(target.into(), GRAPH, [pattern])?;
    let sets = match_sets(&mut script, pattern, "subsume");
    write_result(&mut script, GRAPH, pattern, &sets);
    Ok(whole(script, &format!("It matches {} into match_nodes and match_edges.", comment(pattern.name()))))
}

/// A script that matches the plan's views on `nodes` and `edges`, and keeps their result in
/// `view_matches`, `view_nodes` and `view_edges`. `view_digests` tells which views they were.
pub fn caching(target: impl Into<Target>, plan: &Plan) -> Result<String, Unfit> {
    let mut script = begin(target.into(), GRAPH, plan.views())?;
    write_caching(&mut script, plan);
    Ok(whole(script, &format!("It caches {} in view_matches, view_nodes and view_edges.", view_names(plan))))
}

fn write_caching(script: &mut Script, plan: &Plan) {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for (number, view) in plan.views().iter().enumerate() {
        let sets = match_sets(script, view, &format!("subsume_view{number}"));
        nodes.extend(view.core().nodes().iter().zip(&sets).map(|(node, set)| {
            format!("SELECT {number}, {}, node_id FROM {set}", script.literal(&node.variable))
        }));
        edges.extend(view.core().edges().iter().map(|edge| script.matched_edges(edge, &sets, "")));
    }
    script.note("The result");
    script.result("view_matches", "SELECT 0 AS view_number, '' AS variable, node_id FROM nodes", &nodes);
    let returned =
        format!("SELECT * FROM nodes WHERE {0} IN (SELECT {0} FROM view_matches)", script.id("node_id"));
    script.result("view_nodes", "SELECT * FROM nodes", &[returned]);
    script.result("view_edges", "SELECT source, label, target FROM edges", &edges);
    if script.dialect == Dialect::Sqlite {
        script.lasting("view_columns", &format!("AS {}", conditions::columns(Dialect::Sqlite, "nodes")));
        // A column of a compound view may hold values that its affinity converts when they are stored.
        let changed = "SELECT 'nodes has a column of mixed types, which a cache would convert. Define it as +column' \
                       AS message\n    WHERE EXISTS (SELECT * FROM view_nodes EXCEPT SELECT * FROM nodes)";
        script.refuse(changed.into());
    }
    digests::record(script, plan.views());
}

fn view_names(plan: &Plan) -> String {
    Vec::from_iter(plan.views().iter().map(|view| comment(view.name()))).join(", ")
}

/// A script that runs `plan` on the tables that [`caching`] wrote, and reads no others. It fails on a
/// cache of other views, and on one from before the graph was last loaded by [`tables()`].
pub fn extraction(target: impl Into<Target>, plan: &Plan) -> Result<String, Unfit> {
    let mut script = begin(target.into(), VIEW, plan.views().iter().chain([plan.query()]))?;
    digests::require(&mut script, plan.views(), &view_names(plan));
    Ok(finish_extraction(script, plan))
}

/// One script that does the work of [`caching`], and then that of [`extraction`].
pub fn caching_and_extraction(target: impl Into<Target>, plan: &Plan) -> Result<String, Unfit> {
    let mut script = begin(target.into(), GRAPH, plan.views().iter().chain([plan.query()]))?;
    write_caching(&mut script, plan);
    script.read(VIEW);
    Ok(finish_extraction(script, plan))
}

fn finish_extraction(mut script: Script, plan: &Plan) -> String {
    let query = plan.query();
    let start = |node: NodeId| {
        vec![property::filter(&mut script, plan.views(), &query.core()[node].label, &plan.start(node))]
    };
    let mut filters: Filters = query.core().node_ids().map(start).collect();
    for (id, predicate) in query.numbered_predicates() {
        if let Some(test) = plan.proof().test(id) {
            script.note(&format!(
                "Predicate {} of {}, from what the views return",
                id.0 + 1,
                comment(query.name())
            ));
            let label = &query.core()[predicate.focus()].label;
            filters[predicate.focus()].push(property::filter(&mut script, plan.views(), label, test));
            continue;
        }
        let Some(residue) = Residue::new(&plan.proof().relations, id, predicate.sign()) else { continue };
        let mut known = predicate.body().per_node(Vec::new());
        for (node, partners) in residue.known {
            known[node].extend(
                partners.iter().map(|&partner| property::returned(&script, plan.views(), "node_id", partner)),
            );
        }
        let filter = predicate_filter(&mut script, query, id, "subsume", known, &residue.skipped);
        filters[predicate.focus()].push(filter);
    }
    script.note(&format!("The core of {}", comment(query.name())));
    let sets = script.core(query.core(), "subsume_core", filters);
    write_result(&mut script, VIEW, query, &sets);
    let (name, views) = (comment(query.name()), view_names(plan));
    whole(script, &format!("It extracts {name} from the cache of {views} into match_nodes and match_edges."))
}

fn match_sets(script: &mut Script, pattern: &Pattern, prefix: &str) -> MatchTables {
    let mut filters = pattern.core().per_node(Vec::new());
    for (id, predicate) in pattern.numbered_predicates() {
        let unfiltered = predicate.body().per_node(Vec::new());
        filters[predicate.focus()].push(predicate_filter(script, pattern, id, prefix, unfiltered, &[]));
    }
    script.note(&format!("The core of {}", comment(pattern.name())));
    script.core(pattern.core(), &format!("{prefix}_core"), filters)
}

/// Matches a predicate, and gives the test that it sets on its focus.
fn predicate_filter(
    script: &mut Script,
    pattern: &Pattern,
    id: PredicateId,
    prefix: &str,
    filters: Filters,
    skipped: &[EdgeId],
) -> String {
    let (body, sign) = (pattern.part(id.part()), pattern[id].sign());
    let (name, focus) = (comment(pattern.name()), comment(&body.nodes()[0].variable));
    script.note(&format!("Predicate {} of {name}: {}, on {focus}", id.0 + 1, sign.keyword()));
    let holders = script.focus(body, &format!("{prefix}_predicate{}", id.0 + 1), filters, skipped);
    match sign {
        Sign::Positive => format!("node_id IN (SELECT node_id FROM {holders})"),
        Sign::Negative => script.outside(&holders),
    }
}

fn write_result(script: &mut Script, Tables { nodes, edges }: Tables, pattern: &Pattern, sets: &MatchTables) {
    let (core, dialect) = (pattern.core(), script.dialect);
    let variable = |node: NodeId| text::literal(dialect, &core[node].variable);
    script.note("The result");
    let rows =
        sets.iter_enumerated().map(|(node, set)| format!("SELECT {}, node_id FROM {set}", variable(node)));
    script.result(
        "match_nodes",
        &format!("SELECT '' AS variable, node_id FROM {nodes}"),
        &Vec::from_iter(rows),
    );
    let rows = core.edges().iter().map(|edge| {
        script.matched_edges(edge, sets, &format!("{}, {}, ", variable(edge.from), variable(edge.to)))
    });
    let columns =
        format!("SELECT '' AS source_variable, '' AS target_variable, source, label, target FROM {edges}");
    script.result("match_edges", &columns, &rows.collect::<Vec<_>>());
}

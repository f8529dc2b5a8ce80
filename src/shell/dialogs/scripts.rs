//! The Export dialog's files for programs: Cypher, SQL scripts, and the certificate.

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Drawing;
use subsume_engine::asking::{Against, date_questions, for_data};
use subsume_engine::sql::{self, Dialect, Unfit};
use subsume_engine::{Pattern, Proof};
use subsume_jobs::patterns::{Proved, Request, Response, Written};

use super::reading::select;
use crate::platform::files::{blob, download, saved};
use crate::platform::worker::Stop;
use crate::state::{Analysis, PatternWorker};

fn save(name: &str, file: Proved, (text, note): Written) -> String {
    let Some(text) = text else { return note };
    match file {
        Proved::Plan(_) => download(name, "sql", &blob(&text, "application/sql")),
        Proved::Certificate => {
            download(&format!("{name} certificate"), "json", &blob(&text, "application/json"))
        }
    }
    format!("{} {note}", saved()).trim_end().into()
}

fn cypher_button(pattern: Pattern, status: RwSignal<String>) -> AnyView {
    let label = format!("{} in Cypher", pattern.name());
    let go = move |_| {
        status.set(match subsume_cypher::write(&pattern) {
            Ok(query) => {
                download(pattern.name(), "cypher", &blob(&query, "text/plain"));
                saved().into()
            }
            Err(refusal) => format!("There is no exact Cypher for {}: {refusal}", pattern.name()),
        });
    };
    view! { <button on:click=go>{label}</button> }.into_any()
}

/// Buttons for the drawn `data`, each compared pattern, the plan and the certificate, as far as those exist.
pub(super) fn script_buttons(
    analysis: Analysis,
    data: &Drawing,
    status: RwSignal<String>,
) -> Option<AnyView> {
    let (query, views) = analysis.question.get()?;
    if let Some(open) =
        views.iter().chain([&query]).find_map(|own| date_questions(own, Against::Database).pop())
    {
        return Some(
            view! { <p>{open.cause}" Write it as in \"2020-12-31\" to get Cypher or SQL."</p> }.into_any(),
        );
    }
    let names: Vec<&str> = views.iter().map(Pattern::name).collect();
    let (name, worker) =
        (StoredValue::new(format!("{} from {}", query.name(), names.join(", "))), PatternWorker::new());
    let dialect = StoredValue::new(Dialect::DuckDb);
    let script = |label: String, name: String, write: Box<dyn Fn(Dialect) -> Result<String, Unfit>>| {
        let go = move |_| {
            let written = write(dialect.get_value()).map_or_else(
                |unfit| (None, format!("There is no SQL for this: {unfit}.")),
                |script| (Some(script), String::new()),
            );
            status.set(save(&name, Proved::Plan(dialect.get_value()), written));
        };
        view! { <button on:click=go>{label}</button> }
    };
    let direct = |pattern: Pattern| {
        let name = pattern.name().to_owned();
        script(
            format!("Match {name}"),
            name,
            Box::new(move |dialect| sql::matching(dialect, &for_data(&pattern, None))),
        )
    };
    let loading = data.compile_graph().ok().filter(|graph| graph.node_count() > 0).map(|graph| {
        if data.questions.iter().any(|question| question.is_listed) {
            return view! { <span class="caption">"The data graph is not offered, as its files leave a question open."</span> }.into_any();
        }
        script("Load the data graph".into(), "tables".into(), Box::new(move |dialect| sql::tables(dialect, &graph))).into_any()
    });
    let patterns = Vec::from_iter([query].into_iter().chain(views));
    let cypher = patterns.iter().map(|pattern| cypher_button(pattern.clone(), status)).collect_view();
    let direct = patterns.into_iter().map(direct).collect_view();
    let proved = move |kind: fn(Dialect) -> Proved, label: String| {
        let go = move |_| {
            let Some((query, views)) = analysis.question.get_untracked() else { return };
            let file = kind(dialect.get_value());
            let spelt =
                |own: Pattern| if matches!(file, Proved::Plan(_)) { for_data(&own, None) } else { own };
            let (query, views) = (spelt(query), views.into_iter().map(spelt).collect());
            let (job, name) = (worker.run(&Request::Write(file, query, views)), name.get_value());
            status.set("Writing…".into());
            spawn_local(async move {
                status.try_set(match job.await {
                    Ok(Response::Write(written)) => save(&name, file, written),
                    Err(Stop::Failed(cause)) => cause,
                    _ => String::new(),
                });
            });
        };
        view! { <button on:click=go>{label}</button> }
    };
    let has = move |test: fn(&Proof) -> bool| {
        analysis.finding().is_some_and(|finding| finding.report.proof.as_ref().is_ok_and(test))
    };
    let buttons = view! {
        <fieldset>
            <legend>"Cypher, for a graph database"</legend>
            <div class="row wrapping">{cypher}</div>
        </fieldset>
        <fieldset>
            <legend>"SQL, for node and edge tables in a database"</legend>
            <div class="row wrapping">
                {select("Database".into(), &Dialect::ALL, Dialect::DuckDb, move |chosen| dialect.set_value(chosen))}
                {loading}
                {direct}
                {move || has(Proof::has_plan).then(|| proved(Proved::Plan, format!("Answer {}", name.get_value())))}
            </div>
        </fieldset>
        {move || has(|_| true).then(|| view! {
            <fieldset>
                <legend>"The proof of the yes, for a separate program to check"</legend>
                <div class="row">{proved(|_| Proved::Certificate, "Certificate".into())}</div>
            </fieldset>
        })}
    };
    Some(buttons.into_any())
}

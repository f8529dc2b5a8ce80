//! The Export dialog's SQL scripts.

use leptos::prelude::*;
use subsume_engine::{Pattern, Plan, Verdict, sql};

use crate::platform::files::{blob, download};
use crate::state::{Analysis, Status};

/// A button for each compared pattern, and one for the extraction plan if there is one.
pub(super) fn sql_buttons(analysis: Analysis, status: RwSignal<String>) -> Option<AnyView> {
    let (query, views) = analysis.question.get()?;
    let save = move |name: &str, script: Result<String, sql::Unfit>| {
        status.set(match script {
            Ok(script) => {
                download(name, "sql", &blob(&script, "application/sql"));
                "✓ Saved with your downloads.".into()
            }
            Err(unfit) => format!("There is no SQL for this: {unfit}."),
        });
    };
    let direct = |pattern: Pattern| {
        let label = format!("Match {}", pattern.name());
        view! { <button on:click=move |_| save(pattern.name(), sql::matching(&pattern))>{label}</button> }
    };
    let direct: Vec<_> = [query].into_iter().chain(views).map(direct).collect();
    let via_views = move || {
        let Status::Found(finding) = analysis.status.get() else { return None };
        let names: Vec<&str> = finding.views.iter().map(Pattern::name).collect();
        let name = format!("{} from {}", finding.query.name(), names.join(", "));
        let (label, is_strong) = (format!("Answer {name}"), finding.report.strong() == Verdict::Yes);
        let go = move |_| {
            if let Some(plan) = Plan::new(&finding.query, &finding.views) {
                save(&name, sql::caching_and_extraction(&plan));
            }
        };
        is_strong.then(|| view! { <button on:click=go>{label}</button> })
    };
    Some(
        view! {
            <fieldset>
                <legend>"SQL, for node and edge tables in a database"</legend>
                <div class="row wrapping">{direct}{via_views}</div>
            </fieldset>
        }
        .into_any(),
    )
}

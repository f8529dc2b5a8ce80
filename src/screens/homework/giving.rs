//! Giving an assignment out, as a link, a file or a SCORM package, and saving the teacher's own copy.

use gloo::file::Blob;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::{Assignment, Homework};
use subsume_jobs::classroom::{Request, Response};

use crate::platform::files::{blob, download, saved};
use crate::platform::release;
use crate::state::{Classroom, Model, model};
use crate::widgets::CopyField;

async fn package(classroom: Classroom, assignment: Assignment, has_solutions: bool) -> Result<(), String> {
    let files =
        release::files().await.map_err(|_| "The app’s files could not be loaded. Check the connection.")?;
    let name = format!("{} SCORM", assignment.title);
    if let Response::Package(zip) =
        classroom.run(&Request::Package(Homework::from(assignment).save(), has_solutions), &files).await?
    {
        download(&name, "zip", &Blob::new_with_options(&zip[..], Some("application/zip")).into());
    }
    Ok(())
}

#[component]
pub(super) fn Giving(assignment: Memo<Assignment>) -> impl IntoView {
    let Model { classroom, saving, desk, .. } = model();
    let (status, has_solutions) = (RwSignal::new(String::new()), RwSignal::new(false));
    let fragment = Memo::new(move |_| Homework::from(assignment.read().handout()).fragment());
    let link =
        Signal::derive(move || format!("{}#{}", release::address(), fragment.get().unwrap_or_default()));
    // What was copied or saved is not what is on the screen any more.
    Effect::watch(move || assignment.track(), move |_, _, _| status.set(String::new()), false);
    let save = move |name: String, copy: Homework| {
        download(&name, "subsume.json", &blob(&copy.save(), "application/json"));
        status.set(saved().into());
    };
    let save_package = move |_| {
        status.set("Packing the app…".into());
        let (assignment, has_solutions) = (assignment.get(), has_solutions.get());
        spawn_local(async move {
            status
                .try_set(package(classroom, assignment, has_solutions).await.err().unwrap_or(saved().into()));
        });
    };
    let refusal =
        move || fragment.get().err().map(|error| format!("The assignment {error}. Give it out as a file."));
    view! {
        <section class="stack" aria-label="Give it out">
            <h3>"Give it out"</h3>
            <p class="complaint">{refusal}</p>
            <Show when=move || fragment.read().is_ok()><CopyField name="Students’ link" button="Copy link" text=link status /></Show>
            <div class="row wrapping">
                <button on:click=move |_| save(assignment.get().title, assignment.read().handout().into())>"Save the students’ file"</button>
                <button on:click=move |_| saving.follow(Homework::from(assignment.get().handout()).into(), None)>"Try it as a student"</button>
            </div>
            <p class="caption">"The link holds the assignment as it is now. If you change it here, give out the new link."</p>
            <h3>"Or in a learning platform"</h3>
            <p class="caption" hidden=move || !assignment.read().is_marked>"Allow one attempt in the platform’s settings. Moodle’s default is unlimited attempts, so a student could read their score and start again."</p>
            <Show when=move || assignment.with(|assignment| assignment.is_marked && assignment.has_sentences())>
                <label class="switch">
                    <input type="checkbox" prop:checked=has_solutions on:change=move |event| has_solutions.set(event_target_checked(&event)) />
                    <span>"Put the solutions in the package: "<span class="caption">"it can then score “Draw a sentence”, but a student who reads its source can find them. Without them it sends no score once a sentence is drawn, and students send you their hand-in files."</span></span>
                </label>
            </Show>
            <p><button on:click=save_package>"Save a SCORM package"</button></p>
            <h3>"Keep for yourself"</h3>
            <p class="caption">"Marks come from your own copy, which has the solutions and your rulings on hand-ins. It is in this browser alone until you save it."</p>
            <p><button on:click=move |_| save(format!("{} teacher", assignment.get().title), desk.teachers_copy(assignment.get()))>"Save the teacher’s copy"</button></p>
            <p role="status">{status}</p>
        </section>
    }
}

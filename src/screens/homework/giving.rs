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

async fn package(classroom: Classroom, assignment: Assignment) -> Result<(), String> {
    let files =
        release::files().await.map_err(|_| "The app’s files could not be loaded. Check the connection.")?;
    let name = format!("{} SCORM", assignment.title);
    if let Response::Package(zip) =
        classroom.run(&Request::Package(Homework::from(assignment).save()), &files).await?
    {
        download(&name, "zip", &Blob::new_with_options(&zip[..], Some("application/zip")).into());
    }
    Ok(())
}

#[component]
pub(super) fn Giving(assignment: Memo<Assignment>) -> impl IntoView {
    let Model { classroom, page, .. } = model();
    let status = RwSignal::new(String::new());
    let fragment = Memo::new(move |_| Homework::from(assignment.read().handout()).fragment());
    let link =
        Signal::derive(move || format!("{}#{}", release::address(), fragment.get().unwrap_or_default()));
    // What was copied or saved is not what is on the screen any more.
    Effect::watch(move || assignment.track(), move |_, _, _| status.set(String::new()), false);
    let save = move |name: String, copy: Assignment| {
        download(&name, "subsume.json", &blob(&Homework::from(copy).save(), "application/json"));
        status.set(saved().into());
    };
    let save_package = move |_| {
        status.set("Packing the app…".into());
        let assignment = assignment.get();
        spawn_local(async move {
            status.try_set(package(classroom, assignment).await.err().unwrap_or(saved().into()));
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
                <button on:click=move |_| save(assignment.get().title, assignment.read().handout())>"Save the students’ file"</button>
                <button on:click=save_package>"Save a SCORM package"</button>
                <button disabled=move || fragment.read().is_err() on:click=move |_| page.start(&fragment.get().unwrap_or_default())>"Try it as a student"</button>
            </div>
            <p class="caption">"The link holds the assignment as it is now. If you change it here, give out the new link."</p>
            <h3>"Keep for yourself"</h3>
            <p class="caption">"Marks come from your own copy, which has the solutions. It is in this browser alone until you save it."</p>
            <p><button on:click=move |_| save(format!("{} teacher", assignment.get().title), assignment.get())>"Save the teacher’s copy"</button></p>
            <p role="status">{status}</p>
        </section>
    }
}

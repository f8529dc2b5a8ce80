//! Making an exercise from the current drawing. Only sorts that have a solution are offered.

use leptos::prelude::*;
use subsume_classroom::homework::Assignment;
use subsume_classroom::practice::sort_name;
use subsume_drawing::{Document, Edit, Exercise, Task};
use subsume_jobs::classroom::{Request, Response};
use subsume_workspace::route::{SORTS, Screen};

use crate::state::{Dialog, Model, model};

pub fn author() -> AnyView {
    let Model { editor, analysis, classroom, .. } = model();
    if analysis.question.read_untracked().is_none() {
        return view! { <p>"An exercise is made from the query and the view on the Compare screen. Finish them first, and answer any question there."</p> }.into_any();
    }
    let pair = editor.document.get_untracked();
    let (name, saved) = (pair.title(), pair.save());
    let posed = classroom.ask(Memo::new(move |_| Some(Request::Pose(saved.clone(), SORTS.into()))));
    let body = move || match posed.get().as_ref().map(Result::as_deref) {
        Some(Ok(Response::Pose(posed))) => {
            let open = |saved: String| Document::open(&saved).map_err(|error| error.to_string());
            untrack(|| form(&name, posed.iter().map(|posed| posed.clone().and_then(open)).collect()))
        }
        Some(Err(cause)) => view! { <p>{cause.clone()}</p> }.into_any(),
        _ => view! { <p class="caption">"Finding the sorts of exercise that suit this pair…"</p> }.into_any(),
    };
    body.into_any()
}

/// `posed` has an exercise for each of [`SORTS`], or why there is none.
fn form(name: &str, posed: Vec<Result<Document, String>>) -> AnyView {
    let Model { page, saving, desk, .. } = model();
    let (sort, posed) =
        (RwSignal::new(posed.iter().position(Result::is_ok).unwrap_or_default()), StoredValue::new(posed));
    let usual = Memo::new(move |_| posed.read_value().get(sort.get())?.as_ref().ok()?.exercise.clone());
    // What was typed over the usual title, prompt and limit.
    let [title, prompt, limit] = [(); 3].map(|()| RwSignal::new(None::<String>));
    let known_limit = move || if let Task::Repair(most) = usual.get()?.task { Some(most) } else { None };
    let exercise = Memo::new(move |_| {
        let usual = usual.get()?;
        let task = match (usual.task, limit.get()) {
            (Task::Repair(_), Some(typed)) => Task::Repair(typed.trim().parse().ok()?),
            (task, _) => task,
        };
        let mut document = posed.read_value()[sort.get()].clone().ok()?;
        let (title, prompt) = (title.get().unwrap_or(usual.title), prompt.get().unwrap_or(usual.prompt));
        document.apply(Edit::SetExercise(Some(Exercise { title, prompt, task, choices: usual.choices })));
        Some(document)
    });

    let option = move |(index, task): (usize, Task)| {
        let obstacle = posed.read_value().get(index).and_then(|posed| posed.clone().err());
        let choose = move |_| {
            sort.set(index);
            prompt.set(None);
        };
        view! {
            <label class="switch">
                <input type="radio" name="sort" checked=index == sort.get_untracked() disabled=obstacle.is_some() on:change=choose />
                {sort_name(task)}<span class="caption">{obstacle.map(|obstacle| format!("({obstacle})"))}</span>
            </label>
        }
    };
    let make_link = move |_| {
        let Some(document) = exercise.get() else { return };
        Assignment::lone(document.clone()).into_iter().for_each(|lone| desk.keep(lone));
        saving.open(document, Screen::Compare);
        page.open(Dialog::Share);
    };
    let add = move |_| {
        exercise.get().into_iter().for_each(|document| desk.add(document));
        page.dialog.set(None);
        page.screen.set(Screen::Homework);
    };
    let is_unfinished = move || exercise.read().is_none();
    view! {
        <fieldset><legend>"From "{name.to_owned()}</legend>{SORTS.into_iter().enumerate().map(option).collect_view()}</fieldset>
        <label class="field">
            <span>"Title"</span>
            <input type="text" prop:value=move || title.get().or(usual.get().map(|usual| usual.title)) on:input=move |event| title.set(Some(event_target_value(&event))) />
        </label>
        <label class="field">
            <span>"Prompt"</span>
            <textarea rows="3" prop:value=move || prompt.get().or(usual.get().map(|usual| usual.prompt)) on:input=move |event| prompt.set(Some(event_target_value(&event)))></textarea>
        </label>
        <label class="field" hidden=move || known_limit().is_none()>
            <span>"Most edges in the view. A solution with "{known_limit}" is known."</span>
            <input type="text" inputmode="numeric" prop:value=move || limit.get().or(known_limit().map(|most| most.to_string())) on:input=move |event| limit.set(Some(event_target_value(&event))) />
        </label>
        <div class="row wrapping">
            <button class="primary" disabled=is_unfinished on:click=add>"Add to the homework"</button>
            <button disabled=is_unfinished on:click=make_link>"Make the link"</button>
        </div>
        <p class="caption">"A link to one exercise checks answers and gives hints, so it is for practice. Homework can be marked work."</p>
    }
    .into_any()
}

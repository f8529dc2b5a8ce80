//! "Try it on data".

use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_drawing::Edit;
use subsume_jobs::data::{Request, Response};
use subsume_workspace::route::{Matched, Screen};

use super::Model;
use crate::platform::loading::on_demand;
use crate::platform::worker::Stop;

on_demand!(screens, fn trier() -> fn(Model) = show_answer);

/// Goes to "Answer from the view". Without data of the user's own, it first builds a sample from the pair.
pub fn try_on_data(model: Model) {
    spawn_local(async move {
        trier().await.map_or_else(|failure| model.notices.warn(failure), |show| show(model))
    });
}

fn show_answer(Model { editor, analysis, page, notices, data_worker, .. }: Model) {
    let lacks_data =
        move || editor.content.with_untracked(|document| document.has_sample || !document.has_data());
    spawn_local(async move {
        if let Some((query, views)) = analysis.question.get_untracked().filter(|_| lacks_data()) {
            let asked = Some((query.clone(), views.clone()));
            match data_worker
                .run(Some("Building a sample…"), &Request::Specimen(query, views), &Default::default())
                .await
            {
                _ if analysis.question.get_untracked() != asked || !lacks_data() => return,
                Ok(Response::Drawing(drawing)) => editor.apply(Edit::Sample(*drawing)),
                Err(Stop::Failed(cause)) => return notices.warn(format!("There is no sample. {cause}")),
                _ => return,
            }
        }
        page.matched.set(Matched::Answer);
        page.screen.set(Screen::Data);
    });
}

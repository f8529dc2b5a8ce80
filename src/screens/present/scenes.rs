//! Editing the document's list of scenes.

use leptos::prelude::*;
use subsume_drawing::{Edit, Slide};
use subsume_workspace::route::{Activity, Presented, Settings};

use crate::state::{Model, model};

pub fn scenes() -> AnyView {
    let Model { editor, page, .. } = model();
    let slides = Memo::new(move |_| editor.document.get().slides);
    let change = move |run: Option<u64>, change: &dyn Fn(&mut Vec<Slide>)| {
        let mut changed = slides.get_untracked();
        change(&mut changed);
        editor.apply_in(run, Edit::SetSlides(changed));
    };
    let current = move |caption: String| editor.document.get_untracked().slide(caption);
    let row = move |index: usize| {
        let (slide, run) = (Memo::new(move |_| slides.read().get(index).cloned()), editor.new_run());
        let name = move |what: &'static str| format!("{what} scene {}", index + 1);
        let caption =
            move |event| change(Some(run), &|slides| slides[index].caption = event_target_value(&event));
        let open = move |_| {
            if let Some(slide) = slide.get() {
                editor.apply(Edit::ShowPatterns(
                    slide.patterns.iter().map(|drawing| (**drawing).clone()).collect(),
                ));
                page.dialog.set(None);
            }
        };
        view! {
            <li class="draft">
                <div>
                    <input type="text" aria-label=name("Caption of") prop:value=move || slide.get().map(|slide| slide.caption) on:input=caption />
                    <p class="caption">{move || slide.get().map(|slide| format!("{}. {}", index + 1, slide.document().title()))}</p>
                </div>
                <button aria-label=name("Bring forward") disabled=index == 0 on:click=move |_| change(None, &|slides| slides.swap(index, index - 1))>"↑"</button>
                <button aria-label=name("Put on the canvas") title="Put its patterns on the canvas" on:click=open>"Open"</button>
                <button aria-label=name("Update") title="Replace it with the pair on the canvas" on:click=move |_| change(None, &|slides| slides[index] = current(slides[index].caption.clone()))>"Update"</button>
                <button aria-label=name("Delete") on:click=move |_| change(None, &|slides| drop(slides.remove(index)))>"Delete"</button>
            </li>
        }
    };
    let add = move |_| change(None, &|slides| slides.push(current(editor.document.get_untracked().title())));
    view! {
        <p class="caption">"A scene is a captioned copy of a query and its views. The scenes travel in the link, and come along when you press New or open an example."</p>
        <ol class="plain-list"><For each=move || 0..slides.read().len() key=|index| *index children=row /></ol>
        <div class="row wrapping">
            <button on:click=add>"Add "{move || editor.document.read().title()}</button>
            <button class="primary end" disabled=move || slides.read().is_empty() on:click=move |_| page.present(Activity::Presentation(Presented::Scene(0), Settings::default()))>"Present the scenes"</button>
        </div>
    }
    .into_any()
}

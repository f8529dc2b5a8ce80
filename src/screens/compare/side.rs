//! The pane of the query, or of one view.

use leptos::prelude::*;
use subsume_drawing::{Change, Drawing, Edit, MOST_VIEWS, Sheet};

use crate::canvas::Pane;
use crate::state::{Action, Editor, Minimiser, Model, model};
use crate::widgets::{MenuButton, NameField, prose};

/// A pane's menu offers this many of the other patterns; the Patterns screen has them all.
const MOST_OFFERED: usize = 8;

fn actions(editor: Editor, minimiser: Minimiser, index: usize) -> Vec<Action> {
    let (document, sheet) = (editor.document.get_untracked(), Sheet::Pattern(index));
    let (query, views) = (document.query, document.views.clone());
    let edit = |label: String, edit: Edit| Action::new(label, move || editor.apply(edit.clone()));
    let mut actions = vec![
        edit("Tidy".into(), Edit::On(sheet, Change::Tidy)).keys("T"),
        Action::new("Minimise", move || minimiser.start(index)),
        edit("Clear".into(), Edit::On(sheet, Change::Replace(Drawing::named(&editor.drawing(sheet).name)))),
    ];
    if index != query && views.len() > 1 {
        actions.push(edit(
            "Stop using this view".into(),
            Edit::Compare(query, views.iter().copied().filter(|&view| view != index).collect()),
        ));
    }
    if views.len() < MOST_VIEWS {
        let more: Vec<usize> = views.iter().copied().chain([document.patterns.len()]).collect();
        actions.push(Action::new("Add another view", move || {
            editor.apply_all(vec![
                Edit::AddPatterns(vec![Drawing::default()]),
                Edit::Compare(query, more.clone()),
            ])
        }));
    }
    for other in
        (0..document.patterns.len()).filter(|other| !document.compared().contains(other)).take(MOST_OFFERED)
    {
        let instead = |shown: usize| if shown == index { other } else { shown };
        actions.push(edit(
            format!("Show {} here", document.patterns[other].name),
            Edit::Compare(instead(query), views.iter().copied().map(instead).collect()),
        ));
    }
    actions
}

#[component]
pub(super) fn SidePane(index: usize) -> impl IntoView {
    let Model { editor, analysis, page, minimiser, survey, .. } = model();
    let sheet = Sheet::Pattern(index);
    let role = Memo::new(move |_| {
        editor.document.with(|document| document.role_of(usize::from(document.query != index)))
    });
    let name = Memo::new(move |_| format!("{}, {}", editor.drawing(sheet).name, role.get()));
    let counted = Memo::new(move |_| survey.of(index).filter(|_| !page.is_board));
    let marks = Memo::new(move |_| {
        let mut marks = analysis.marks(sheet);
        marks.marks.extend(counted.get().into_iter().flat_map(|counted| counted.tags));
        marks
    });
    let cause = move || Some(view! { <p class="no-match" role="note">{prose(&counted.get()?.cause?)}</p> });
    view! {
        <Pane sheet name marks>
            <NameField index />
            <span class="caption">{role}</span>
            {(!page.is_board).then(|| view! {
                <MenuButton label="" class="dropdown quiet" name=Signal::derive(move || format!("Options for {}", editor.drawing(sheet).name)) actions=move || actions(editor, minimiser, index) />
            })}
            {cause}
        </Pane>
    }
}

//! The stage of the query and its views, and the pane of each.

use leptos::prelude::*;
use subsume_drawing::{Change, Drawing, Edit, MOST_VIEWS, Sheet, Task};

use crate::canvas::{Pane, StageView};
use crate::painting::title_of;
use crate::state::{Action, Model, Seat, model};
use crate::widgets::{MenuButton, NameField, prose};

/// What the export calls the stage.
pub const PATTERNS: &str = "The patterns";
/// A pane's menu offers this many of the other patterns; the Patterns screen has them all.
const MOST_OFFERED: usize = 8;

fn actions(Model { editor, minimiser, page, .. }: Model, seat: Seat, index: usize) -> Vec<Action> {
    let (document, sheet) = (editor.document.get_untracked(), Sheet::Pattern(index));
    let (query, views) = (document.query, document.views.clone());
    let edit = |label: String, edit: Edit| Action::new(label, move || editor.apply(edit.clone()));
    let mut actions = vec![
        edit("Tidy".into(), Edit::On(sheet, Change::Tidy)).keys("T"),
        Action::new("Minimise", move || minimiser.start(index)),
        edit("Clear".into(), Edit::On(sheet, Change::Replace(Drawing::named(&editor.drawing(sheet).name)))),
    ];
    if seat.read(|pane| pane.foot == 0.0) {
        actions.insert(0, Action::new("Show the text", move || page.shows_text.set(true)));
    } else if page.shows_text.get() {
        actions.insert(0, Action::new("Show the text only if it fits", move || page.shows_text.set(false)));
    }
    for from in (0..document.patterns.len()).filter(|&from| from != index).take(MOST_OFFERED) {
        let [theirs, own] = [from, index].map(|pattern| &document.patterns[pattern].name);
        actions.push(edit(format!("Copy {theirs} over {own}"), Edit::CopyOver(from, index)));
    }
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
pub fn Sides() -> impl IntoView {
    let Model { editor, analysis, page, survey, .. } = model();
    let compared = Memo::new(move |_| {
        let document = editor.content.get();
        let hides_view = document.exercise.as_ref().is_some_and(|exercise| exercise.task == Task::Describe);
        if hides_view { vec![document.query] } else { document.compared() }
    });
    // The marks hold while a node is dragged.
    let marks = Memo::new(move |_| {
        Vec::from_iter(compared.get().into_iter().map(|index| {
            let (mut marks, counted) =
                (analysis.marks(Sheet::Pattern(index)), survey.of(index).filter(|_| !page.is_board));
            let (tags, cause) = counted.map(|counted| (counted.tags, counted.cause)).unwrap_or_default();
            marks.marks.extend(tags);
            (index, marks, cause)
        }))
    });
    let figures = Memo::new(move |_| {
        let figure = |(side, (index, marks, cause)): (usize, (usize, _, Option<String>))| {
            let mut figure = analysis.figure(side, marks)?;
            if !page.is_board {
                figure = figure.in_full(analysis.sides.read().get(side)?.1.as_ref().ok());
                figure.sentence = cause.unwrap_or(figure.sentence);
            }
            Some(editor.worked_on(Sheet::Pattern(index), figure))
        };
        Vec::from_iter(marks.get().into_iter().enumerate().map_while(figure))
    });
    let resting = Memo::new(move |_| analysis.highlights.read().resting(&page.unseen()));
    let pointed = Signal::derive(move || analysis.highlights.read().pairings(&analysis.lit.read()));
    let sheets = Signal::derive(move || {
        Vec::from_iter(compared.get().into_iter().map(|index| Some(Sheet::Pattern(index))))
    });
    let pane = |(seat, sheet)| match sheet {
        Sheet::Pattern(index) => view! { <SidePane seat index /> }.into_any(),
        Sheet::Data => ().into_any(),
    };
    view! { <StageView name=PATTERNS figures resting pointed sheets pane=Callback::new(pane) /> }
}

#[component]
fn SidePane(seat: Seat, index: usize) -> impl IntoView {
    let model @ Model { editor, page, survey, .. } = model();
    let sheet = Sheet::Pattern(index);
    let name = Memo::new(move |_| {
        editor.content.with(|document| {
            let name = document.patterns.get(index).map_or("", |drawing| &drawing.name);
            format!("{name}, {}", document.role_of(usize::from(document.query != index)))
        })
    });
    let role = Memo::new(move |_| seat.read(|pane| title_of(&pane.figure)[0].clone()));
    let is_cause =
        Memo::new(move |_| !page.is_board && survey.of(index).is_some_and(|counted| counted.cause.is_some()));
    let sentence = Memo::new(move |_| seat.read(|pane| pane.figure.sentence.clone()));
    let has_room = Memo::new(move |_| seat.staging.stage.read().has_sentences || is_cause.get());
    view! {
        <Pane sheet seat name>
            <div class="pane-title">
                <strong title=move || (!has_room.get()).then(|| sentence.get())>{role}</strong>
                <NameField index />
                {(!page.is_board).then(|| view! {
                    <MenuButton label="" class="dropdown quiet" name=Signal::derive(move || format!("Options for {}", editor.drawing(sheet).name)) actions=move || untrack(|| actions(model, seat, index)) />
                })}
            </div>
            <p class="sentence" class:no-match=is_cause role=move || is_cause.get().then_some("note") hidden=move || !has_room.get()>
                {move || prose(&sentence.read())}
            </p>
        </Pane>
    }
}

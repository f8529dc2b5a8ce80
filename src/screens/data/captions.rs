//! Choosing the attribute that captions the nodes of each label.

use leptos::prelude::*;
use subsume_drawing::Edit;
use subsume_jobs::data::CaptionChoice;

use super::matching::Matching;
use crate::state::model;

#[component]
pub(super) fn CaptionChooser(matching: Matching) -> impl IntoView {
    let editor = model().editor;
    let choices = Memo::new(move |_| matching.captioning.read().choices.clone());
    let menu = move |CaptionChoice { label, attributes, .. }| {
        let (name, label) = (format!("Caption of {label}"), StoredValue::new(label));
        let option = move |attribute: String| {
            let (value, text) =
                (attribute.clone(), if attribute.is_empty() { "Id".into() } else { attribute.clone() });
            let is_current = move || {
                choices
                    .read()
                    .iter()
                    .any(|choice| choice.label == label.get_value() && choice.current == attribute)
            };
            view! { <option value=value prop:selected=is_current>{text}</option> }
        };
        view! {
            <label>
                <span>{label.get_value()}</span>
                <select aria-label=name on:change=move |event| editor.apply(Edit::SetCaption(label.get_value(), event_target_value(&event)))>
                    {[String::new()].into_iter().chain(attributes).map(option).collect_view()}
                </select>
            </label>
        }
    };
    view! {
        <fieldset class="captions" hidden=move || choices.read().is_empty()>
            <legend>"Caption nodes by"</legend>
            <For each=move || choices.get() key=|choice| (choice.label.clone(), choice.attributes.clone()) children=menu />
        </fieldset>
    }
}

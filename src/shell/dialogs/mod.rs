//! The dialogs, of which one at a time is open.

mod drafts;
mod export;
mod gallery;
mod generate;
mod help;
mod reading;
mod scripts;
mod share;
mod summary;

use leptos::prelude::*;

use crate::canvas::PairEvidence;
use crate::screens::{homework, present};
use crate::state::Dialog;
use crate::widgets::Modal;

pub fn dialog(dialog: Dialog) -> AnyView {
    let modal = |title: &'static str, class, body: fn() -> AnyView| {
        view! { <Modal title class>{body()}</Modal> }.into_any()
    };
    match dialog {
        Dialog::Gallery => modal("Examples from the paper", "wide", gallery::gallery),
        Dialog::Share => modal("Share", "", share::share),
        Dialog::Export => modal("Export", "", export::export),
        Dialog::Drafts => modal("Drafts in this browser", "", drafts::drafts),
        Dialog::Help => modal("Gestures and keys", "wide", help::help),
        Dialog::Author => modal("Make an exercise", "", homework::author),
        Dialog::Scenes => modal("Scenes", "", present::scenes),
        Dialog::Generate => modal("Generate a data graph", "", generate::generate),
        Dialog::ImportSummary => modal("What was imported", "wide", summary::summary),
        Dialog::Evidence => modal("Evidence", "full", || view! { <PairEvidence /> }.into_any()),
    }
}

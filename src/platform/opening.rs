//! What the page opens on: after a reload this tab's draft, else the link, else the newest draft.

use gloo::utils::window;
use subsume_drawing::format::OpenError;
use subsume_drawing::scene::Relation;
use subsume_drawing::{Document, gallery, link};
use subsume_jobs::patterns::{Request, Response};

use super::drafts::{self, Draft};
use super::release;

/// Whether the app is inside another's page, or a learning platform's.
pub fn is_embed() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&', '=']).any(|word| word == "embed") || release::packaged().is_some()
}

/// The address's fragment, or that of a SCORM package.
pub fn fragment() -> String {
    let own = || window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned();
    release::packaged().unwrap_or_else(own)
}

/// The relations that a fragment switches off.
pub fn hidden_relations(fragment: &str) -> Vec<Relation> {
    let ids = link::setting(fragment, "hide").unwrap_or_default();
    Relation::ALL.into_iter().filter(|relation| ids.split(',').any(|id| id == relation.id())).collect()
}

/// What the editor takes over from the preview.
#[derive(Default)]
pub struct Handover {
    /// A question for the worker, with its answer.
    pub known: Option<(Request, Response)>,
    /// Whether the user has begun to draw already.
    pub is_drawing: bool,
}

#[derive(Default)]
pub struct Opening {
    pub document: Document,
    /// The text that it was read from; empty for the welcome.
    pub saved: String,
    /// The draft that has that text.
    pub draft: Option<Draft>,
    pub is_linked: bool,
    /// A linked exercise, which never becomes the user's own document.
    pub exercise: Option<Document>,
    pub link_error: Option<OpenError>,
    /// Why newer drafts were passed over.
    pub draft_errors: Vec<OpenError>,
}

impl Opening {
    pub fn find(fragment: &str) -> Self {
        let open = |saved: String| Ok((Document::open(&saved)?, saved));
        let mut linked = link::has_document(fragment).then(|| link::saved_form(fragment).and_then(open));
        let exercise =
            linked.take_if(|linked| linked.as_ref().is_ok_and(|(document, _)| document.exercise.is_some()));
        let mut opening =
            Self { exercise: exercise.and_then(|exercise| Some(exercise.ok()?.0)), ..Self::default() };

        // The address can be a moment behind the draft.
        if let Some(draft) = drafts::reloaded().filter(|_| !is_embed())
            && let Ok(document @ Document { exercise: None, .. }) = draft.open()
        {
            return Self { document, saved: draft.document.clone(), draft: Some(draft), ..opening };
        }
        match linked {
            Some(Ok((document, saved))) => return Self { document, saved, is_linked: true, ..opening },
            Some(Err(error)) => opening.link_error = Some(error),
            None => {}
        }
        if is_embed() {
            return opening;
        }
        for draft in Draft::all() {
            match draft.open() {
                Ok(document) if document.exercise.is_some() => {}
                Ok(document) => {
                    return Self { document, saved: draft.document.clone(), draft: Some(draft), ..opening };
                }
                Err(error) => opening.draft_errors.push(error),
            }
        }
        Self { document: gallery::welcome(), ..opening }
    }
}

//! What can be shown in place of the user's own screens. Each has a document of its own, so the user's stays as it is.
//!
//! ```text
//! #lesson=counts-2&answer=1&step=3&present=lesson
//! #exercise=neither    #practice=describe-2-71    #homework=PAYLOAD&item=2    #v1.DOCUMENT WITH AN EXERCISE
//! #v1.DOCUMENT&present=scenes&scene=2&step=3      #v1.DOCUMENT&present=pair&screen=steps
//! ```

use subsume_drawing::link::setting;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActivityKind {
    Lesson,
    /// An assignment, or one exercise.
    Exercises,
    /// The user's own document, one step at a time.
    Presentation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Activity {
    pub kind: ActivityKind,
    /// The fragment of its link, less any document of the user's.
    pub settings: String,
    /// Whether it fills a projector.
    pub is_large: bool,
}

impl Activity {
    pub(super) fn named_by(fragment: &str, is_embed: bool) -> Option<Self> {
        let has = |name| setting(fragment, name).is_some();
        let kind = if ["homework", "exercise", "practice"].into_iter().any(has) {
            ActivityKind::Exercises
        } else if has("lesson") {
            ActivityKind::Lesson
        } else if has("present") || is_embed && matches!(setting(fragment, "screen"), Some("steps" | "data"))
        {
            ActivityKind::Presentation
        } else {
            return None;
        };
        let settings = Vec::from_iter(fragment.split('&').filter(|part| part.contains('='))).join("&");
        Some(Self {
            kind,
            settings,
            is_large: has("present") && !is_embed && kind != ActivityKind::Exercises,
        })
    }
}

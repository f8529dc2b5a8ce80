//! The saved form of homework, which links, files and the browser's storage share.
//!
//! ```text
//! {"subsume-homework": 1,
//!  "assignment": {"id": TEXT, "title": TEXT, "marked": BOOL, "varied": BOOL, "teacher": BOOL,
//!                 "origin": "exercise=ID" | "practice=NAME",
//!                 "items": [{"key": N, "points": N, "exercise": DOCUMENT,
//!                            "words": [[label, …], [edge label, …], [attribute, …]],
//!                            "variants": [VARIANT, …]}, …]},
//!  "work": {"student": TEXT, "begun": MILLISECONDS, "saved": MILLISECONDS, "closed": BOOL,
//!           "answers": {KEY: {"drawings": DOCUMENT, "choices": {TEXT: TEXT}, "first": {TEXT: TEXT},
//!                             "checks": N, "hints": N, "saved": MILLISECONDS}}},
//!  "rulings": [RULING, …]}
//! ```
//!
//! `DOCUMENT` is a document's [saved form](subsume_drawing::format), and `VARIANT` a
//! [`Variant`](crate::practice::Variant). Only a hand-in has `work`. Only a teacher's copy has a [`Ruling`], and
//! it is then of version 2, since a reader of version 1 would give other marks. A link is `#homework=PAYLOAD`, packed as a
//! [document's](subsume_drawing::link) is. A saved document with an exercise is homework too: an assignment of one.

use serde::{Deserialize, Serialize};
use subsume_drawing::format::OpenError;
use subsume_drawing::{Document, link};

use super::assignment::{Assignment, MOST_ITEMS, MOST_POINTS};
use super::ruling::Ruling;
use super::work::Work;

const VERSION: u32 = 2;

/// An assignment, and in a hand-in one student's work on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    /// The questions. Those in a hand-in let its student go on working, and no mark rests on them.
    pub assignment: Assignment,
    /// The answers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub work: Option<Work>,
    /// What the teacher has decided about the hand-ins.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rulings: Vec<Ruling>,
}

#[derive(Deserialize)]
struct Header {
    #[serde(rename = "subsume-homework")]
    homework: Option<u32>,
    subsume: Option<u32>,
}

fn damaged(cause: impl ToString) -> OpenError {
    OpenError::Damaged(cause.to_string())
}

fn unreadable(error: serde_json::Error) -> OpenError {
    if error.is_eof() { damaged("it ends too early") } else { damaged(error) }
}

impl From<Assignment> for Homework {
    fn from(assignment: Assignment) -> Self {
        Self { assignment, work: None, rulings: Vec::new() }
    }
}

impl Homework {
    /// Its saved form.
    pub fn save(&self) -> String {
        let members = serde_json::to_string(self).expect("texts, integers and maps of them are JSON");
        let version = if self.rulings.is_empty() { 1 } else { VERSION };
        format!("{{\"subsume-homework\":{version},{}", &members[1..])
    }

    /// The fragment of its link, without the `#`.
    pub fn fragment(&self) -> Result<String, OpenError> {
        Ok(format!("homework={}", link::pack(&self.save())?))
    }

    /// Opens a saved form or a link. The error is the rest of a sentence, such as "holds no exercise".
    pub fn open(text: &str) -> Result<Self, String> {
        Self::read(text.trim()).map_err(|error| error.to_string())?.ok_or_else(|| "holds no exercise".into())
    }

    /// Opens a copy to mark from. A hand-in's own questions cannot be trusted for that.
    pub fn open_for_marking(text: &str) -> Result<Self, String> {
        let homework = Some(Self::open(text)?).filter(|homework| homework.work.is_none());
        homework.ok_or("is a hand-in, and marks come from the teacher’s copy".into())
    }

    fn read(text: &str) -> Result<Option<Self>, OpenError> {
        let lone = |document| Assignment::lone(document).map(Self::from);
        let saved = if text.starts_with('{') {
            text.to_owned()
        } else if let Some(payload) = link::setting(&link::fragment(text), "homework") {
            link::unpack(payload)?
        } else {
            return link::decode(text).map(lone);
        };
        match serde_json::from_str(&saved).map_err(unreadable)? {
            Header { homework: Some(1..=VERSION), .. } => {}
            Header { homework: Some(0), .. } => return Err(damaged("there is no format 0")),
            Header { homework: Some(newer), .. } => return Err(OpenError::Newer(newer)),
            Header { subsume: Some(_), .. } => return Document::open(&saved).map(lone),
            _ => return Ok(None),
        }
        let homework: Self = serde_json::from_str(&saved).map_err(unreadable)?;
        let items = &homework.assignment.items;
        let is_repeated = |index: usize| items[..index].iter().any(|item| item.key == items[index].key);
        if items.len() > MOST_ITEMS || items.iter().any(|item| item.points > MOST_POINTS) {
            Err(OpenError::TooLarge(format!(
                "an assignment may have {MOST_ITEMS} exercises of {MOST_POINTS} points"
            )))
        } else if items.iter().any(|item| item.document.exercise.is_none())
            || (0..items.len()).any(is_repeated)
        {
            Err(damaged("an exercise lacks its question or a key of its own"))
        } else {
            Ok(Some(homework)
                .filter(|homework| homework.assignment.is_teachers || !homework.assignment.items.is_empty()))
        }
    }
}

impl Work {
    /// The answers alone, packed small for a learning platform to keep.
    pub fn pack(&self) -> Result<String, OpenError> {
        link::pack(&serde_json::to_string(self).map_err(damaged)?)
    }

    /// Opens what [`Work::pack`] wrote.
    pub fn unpack(packed: &str) -> Result<Self, OpenError> {
        serde_json::from_str(&link::unpack(packed)?).map_err(damaged)
    }
}

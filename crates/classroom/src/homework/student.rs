//! Telling whose a hand-in is.

use serde::{Deserialize, Serialize};

/// A name or an id without its capitals and spare spaces.
pub fn student_key(student: &str) -> String {
    Vec::from_iter(student.split_whitespace()).join(" ").to_lowercase()
}

/// The number by which a learning platform files a student's submissions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Account {
    /// A participant of a Moodle assignment.
    Moodle(u64),
    /// A user of Canvas.
    Canvas(u64),
}

impl Account {
    /// Moodle writes `Ann Lee_101_assignsubmission_file`. Canvas writes `leeann_101_`, with `LATE_` before the number
    /// if it was late, and then `link.html`, `text.html`, or an upload's number and name.
    pub(super) fn in_path(path: &str) -> Option<Self> {
        path.split(['/', '\\']).find_map(|name| {
            if let Some((student, _)) = name.split_once("_assignsubmission") {
                return student.rsplit('_').next()?.parse().ok().map(Self::Moodle);
            }
            let [_, user, next, ..] = Vec::from_iter(name.split('_').filter(|&part| part != "LATE"))[..]
            else {
                return None;
            };
            let is_upload = next.parse::<u64>().is_ok_and(|upload| upload >= 100);
            let is_canvas = is_upload || next.starts_with("link.html") || next.starts_with("text.html");
            user.parse().ok().filter(|_| is_canvas).map(Self::Canvas)
        })
    }
}

/// All that is known of whose a hand-in is.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Student {
    /// The [key](student_key) of the name or id that it gives.
    pub name: String,
    /// Who submitted it, if it came from a learning platform.
    pub account: Option<Account>,
    /// What all hand-ins of one piece of work share. Without it, the name is taken to be one person's alone.
    pub work: Option<u64>,
}

impl Student {
    /// Whether nothing suggests that the two are different people. A platform's word counts most.
    pub(super) fn may_be(&self, other: &Self) -> bool {
        let by_account = self.account.zip(other.account).map(|(own, theirs)| own == theirs);
        let by_work = self.work.zip(other.work).map(|(own, theirs)| own == theirs);
        self.name == other.name && by_account.or(by_work) != Some(false)
    }

    /// Whether a platform says that the two are different people.
    pub(super) fn cannot_be(&self, other: &Self) -> bool {
        self.account.zip(other.account).is_some_and(|(own, theirs)| own != theirs)
    }
}

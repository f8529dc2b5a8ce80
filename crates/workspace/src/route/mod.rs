//! What a link opens. A fragment is parsed once, into a [`Link`], and printed only from a [`Route`], which has no place
//! for a student's work or a teacher's copy.
//!
//! ```text
//! #v1.DOCUMENT&screen=steps&step=3                #lesson=counts-2&answer=1&step=3&present=lesson
//! #v1.DOCUMENT&present=scenes&scene=2&step=3      #v1.DOCUMENT&present=pair&screen=steps
//! #exercise=neither    #practice=describe-2-71    #homework=PAYLOAD&item=2    #v1.DOCUMENT WITH AN EXERCISE
//! ```

mod practice;
mod settings;

use std::sync::Arc;

use subsume_classroom::homework::{Assignment, Homework};
use subsume_drawing::format::OpenError;
use subsume_drawing::link::setting;
use subsume_drawing::{Document, link};

pub use practice::{Practice, SORTS};
use settings::index_setting;
pub use settings::{Matched, Screen, Settings};

/// What is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Route {
    /// One of the user's own screens.
    Own(Settings),
    /// Something in their place.
    Activity(Activity),
}

/// What is shown in place of the user's own screens. Each has a document of its own, so the user's stays as it is.
#[derive(Clone, Debug, PartialEq)]
pub enum Activity {
    /// A lesson.
    Lesson(LessonPlace),
    /// An assignment or one exercise, and the index of the exercise that is open.
    Exercises(Source, Option<usize>),
    /// The user's own document, on a board.
    Presentation(Presented, Settings),
}

/// A place in a lesson.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LessonPlace {
    /// The lesson's id, perhaps with a hyphen and the number of a step.
    pub name: String,
    /// What was said to that step's question.
    pub reply: Option<Reply>,
    /// The index of the board's own step, unless it is where the lesson puts it.
    pub step: Option<usize>,
    /// Whether it is for a projector.
    pub is_presented: bool,
}

/// What was said to a lesson's question.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply {
    /// The option with this index.
    Chosen(usize),
    /// The answer was shown without a choice, as it is to a room.
    Shown,
}

/// Where exercises come from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// The built-in one with this id.
    BuiltIn(String),
    /// The generator.
    Practice(Practice),
    /// A students' copy.
    Handout(Arc<Assignment>),
}

/// What a presentation shows of the document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presented {
    /// The scene with this index, step by step.
    Scene(usize),
    /// The screen that the settings name, step by step.
    Gradually,
    /// That screen with its answer, as in an embed.
    AtOnce,
}

/// All that a link or a file brings.
pub struct Link {
    /// What to show.
    pub route: Route,
    /// A document to open.
    pub document: Option<Document>,
    /// A hand-in or a teacher's copy, to be stored.
    pub homework: Option<Homework>,
}

impl Source {
    /// The fragment that opens it.
    pub fn fragment(&self) -> Result<String, OpenError> {
        match self {
            Self::BuiltIn(id) => Ok(format!("exercise={id}")),
            Self::Practice(practice) => Ok(format!("practice={practice}")),
            Self::Handout(assignment) => Homework::from(Assignment::clone(assignment)).fragment(),
        }
    }
}

impl Activity {
    /// The beginning of a lesson.
    pub fn lesson(id: &str, is_presented: bool) -> Self {
        Self::Lesson(LessonPlace { name: id.into(), is_presented, ..LessonPlace::default() })
    }

    /// Whether it is for a projector, unless it is embedded.
    pub fn is_presented(&self) -> bool {
        matches!(self, Self::Lesson(LessonPlace { is_presented: true, .. }) | Self::Presentation(..))
    }
}

impl From<Homework> for Link {
    fn from(homework: Homework) -> Self {
        let route = if homework.assignment.is_teachers {
            Route::Own(Settings { screen: Screen::Homework, ..Settings::default() })
        } else {
            Route::Activity(Activity::Exercises(Source::Handout(homework.assignment.clone().into()), None))
        };
        Self { route, document: None, homework: Some(homework) }
    }
}

/// A document with an exercise is homework of one, and never becomes the user's own.
impl From<Document> for Link {
    fn from(document: Document) -> Self {
        let own =
            Self { route: Route::Own(Settings::default()), document: Some(document.clone()), homework: None };
        Assignment::lone(document).map_or(own, |lone| Homework::from(lone).into())
    }
}

impl Link {
    /// Reads a link, or its fragment. The error is a sentence.
    pub fn parse(link: &str, is_embed: bool) -> Result<Self, String> {
        let fragment = &link::fragment(link);
        let named = |name| setting(fragment, name);
        let failure = |cause: String| {
            let advice = if cause.contains("newer version") {
                "Reload to look for an update"
            } else {
                "Ask its sender for it again"
            };
            format!("This link {cause}. {advice}. Nothing of yours has changed.")
        };
        let mut link = if named("homework").is_some() {
            Homework::open(fragment).map_err(failure)?.into()
        } else if link::has_document(fragment) {
            link::decode(fragment).map_err(|error| failure(error.to_string()))?.into()
        } else {
            Self { route: Route::Own(Settings::default()), document: None, homework: None }
        };
        match &mut link.route {
            Route::Activity(Activity::Exercises(_, item)) => *item = index_setting(fragment, "item"),
            _ if link.homework.is_some() && is_embed => {
                return Err("This is the teacher’s copy. Embed the students’ link instead.".into());
            }
            _ if link.homework.is_some() => {}
            route => *route = Route::named_by(fragment, is_embed),
        }
        Ok(link)
    }
}

impl Route {
    fn named_by(fragment: &str, is_embed: bool) -> Self {
        let (named, settings) = (|name| setting(fragment, name), Settings::parse(fragment));
        Self::Activity(if let Some(name) = named("exercise").or(named("practice")) {
            Activity::Exercises(
                Practice::parse(name).map_or(Source::BuiltIn(name.into()), Source::Practice),
                None,
            )
        } else if let Some(name) = named("lesson") {
            Activity::Lesson(LessonPlace {
                name: name.into(),
                reply: named("answer")
                    .map(|_| index_setting(fragment, "answer").map_or(Reply::Shown, Reply::Chosen)),
                step: index_setting(fragment, "step"),
                is_presented: named("present").is_some(),
            })
        } else {
            let presented = match named("present") {
                Some("scenes") => Presented::Scene(index_setting(fragment, "scene").unwrap_or(0)),
                Some(_) => Presented::Gradually,
                None if is_embed && matches!(settings.screen, Screen::Steps | Screen::Data) => {
                    Presented::AtOnce
                }
                None => return Self::Own(settings),
            };
            Activity::Presentation(presented, settings)
        })
    }

    /// Its fragment, without the `#`. The user's `own` document is in it only if it shows that.
    pub fn fragment(&self, own: &Document) -> Result<String, OpenError> {
        let numbered = |name, index: &Option<usize>| {
            index.map(|index| format!("&{name}={}", index + 1)).unwrap_or_default()
        };
        Ok(match self {
            Self::Own(settings) => format!("{}{settings}", link::encode(own)?),
            Self::Activity(Activity::Presentation(presented, settings)) => {
                let what = match presented {
                    Presented::Scene(index) => format!("&present=scenes&scene={}", index + 1),
                    Presented::Gradually => "&present=pair".into(),
                    Presented::AtOnce => String::new(),
                };
                format!("{}{what}{settings}", link::encode(own)?)
            }
            Self::Activity(Activity::Exercises(source, item)) => source.fragment()? + &numbered("item", item),
            Self::Activity(Activity::Lesson(LessonPlace { name, reply, step, is_presented })) => {
                let answer = match reply {
                    Some(Reply::Chosen(option)) => format!("&answer={}", option + 1),
                    Some(Reply::Shown) => "&answer=shown".into(),
                    None => String::new(),
                };
                format!(
                    "lesson={name}{answer}{}{}",
                    numbered("step", step),
                    if *is_presented { "&present=lesson" } else { "" }
                )
            }
        })
    }
}

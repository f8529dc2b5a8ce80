//! What an export draws, and so all that the link inside it may hold.

use std::collections::BTreeSet;

use subsume_engine::notation::parse_conditions;

use crate::document::{Document, Exercise, Sheet, Task};
use crate::drawing::{Drawing, Subject};
use crate::picture::scene::{Marks, Scene, Shape};
use crate::saved::link;

/// What an export draws of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contents {
    /// The query and its views, with their highlights or their verdicts.
    Answer,
    /// The query and its views, as a question.
    Question,
    /// Something that no document holds, such as a counterexample, a step or matches.
    Unlinked,
    /// One pattern, or the data graph.
    Alone(Sheet),
}

impl Contents {
    /// The link to just that, on the site at `base`. It is empty if no document holds just that.
    pub fn link(self, document: &Document, base: &str) -> String {
        let fragment = self.document(document).and_then(|drawn| link::encode(&drawn).ok());
        fragment.map(|fragment| format!("{base}#{fragment}")).unwrap_or_default()
    }

    fn document(self, whole: &Document) -> Option<Document> {
        match self {
            Self::Answer => Some(whole.bare_pair()),
            Self::Question => {
                let (title, prompt) = (whole.title(), Task::PREDICTION.into());
                let exercise = Exercise { title, prompt, task: Task::Predict, choices: Default::default() };
                Some(Document { exercise: Some(exercise), ..whole.bare_pair() })
            }
            Self::Unlinked => None,
            Self::Alone(sheet) => {
                let drawing = Drawing { comments: Vec::new(), ..Drawing::clone(whole.drawing(sheet)?) };
                if sheet != Sheet::Data {
                    return Some(Document::of(vec![drawing]));
                }
                shows_all_values(&drawing).then(|| Document { data: drawing.into(), ..Document::default() })
            }
        }
    }
}

/// A picture cuts a long value short, and of many values shows only the first.
fn shows_all_values(graph: &Drawing) -> bool {
    let shapes =
        Scene::new(graph, Subject::Data, &Marks::default()).items.into_iter().flat_map(|item| item.shapes);
    let text = |shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None };
    let shown = BTreeSet::from_iter(shapes.filter_map(text));
    graph.nodes.iter().all(|node| {
        parse_conditions(&node.conditions)
            .is_ok_and(|values| values.iter().all(|value| shown.contains(&format!("{value:#}"))))
    })
}

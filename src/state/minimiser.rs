//! "Minimise": replacing a pattern with a smaller one that is proved equivalent.

use leptos::prelude::*;
use subsume_drawing::wording::counted;
use subsume_drawing::{Change, Drawing, Sheet};
use subsume_engine::Pattern;
use subsume_jobs::patterns::{Request, Response};

use super::{Editor, Notices, ask};

#[derive(Clone, Copy)]
pub struct Minimiser {
    /// The pattern that is being minimised, with its index.
    pub subject: RwSignal<Option<(usize, Pattern)>>,
    editor: Editor,
    notices: Notices,
}

fn conditions(pattern: &Pattern) -> usize {
    let own = pattern.predicates().iter().flat_map(|predicate| &predicate.body().nodes()[1..]);
    own.chain(pattern.core().nodes()).map(|node| node.conditions.len()).sum()
}

impl Minimiser {
    pub fn new(editor: Editor, notices: Notices) -> Self {
        let subject = RwSignal::new(None::<(usize, Pattern)>);
        // Changing the pattern meanwhile calls the job off.
        let live = Memo::new(move |_| {
            subject.get().filter(|(index, pattern)| {
                editor.drawing(Sheet::Pattern(*index)).pattern().as_ref() == Some(pattern)
            })
        });
        let answer = ask(Memo::new(move |_| live.get().map(|(_, pattern)| Request::Minimise(pattern))));
        Effect::new(move || {
            match (live.get(), answer.get().as_ref().map(Result::as_deref)) {
                (Some(_), None) => return,
                (Some((_, before)), Some(Ok(Response::Minimise(after)))) if *after == before => {
                    notices.tell(format!(
                        "{} is already minimal: nothing was found that it could do without.",
                        before.name()
                    ));
                }
                (Some((index, before)), Some(Ok(Response::Minimise(after)))) => {
                    let sheet = Sheet::Pattern(index);
                    editor.change(sheet, Change::Replace(Drawing::redrawn(after, &editor.drawing(sheet))));
                    let edges = counted(before.edges().count() - after.edges().count(), "edge");
                    let conditions = counted(conditions(&before) - conditions(after), "condition");
                    notices.tell(format!(
                        "Removed {edges} and {conditions}. {} is proved equivalent to what it was.",
                        before.name()
                    ));
                }
                (_, Some(Err(cause))) => notices.warn(cause),
                _ => {}
            }
            if subject.read_untracked().is_some() {
                subject.set(None);
            }
        });
        Self { subject, editor, notices }
    }

    pub fn start(self, index: usize) {
        match self.editor.drawing(Sheet::Pattern(index)).pattern() {
            Some(pattern) => self.subject.set(Some((index, pattern))),
            None => self.notices.tell("Finish the pattern first."),
        }
    }
}

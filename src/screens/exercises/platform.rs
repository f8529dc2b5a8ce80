//! In a SCORM package: the platform names the student, keeps their work, and is told their score.

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::scorm::MOST_SUSPENDED;
use subsume_classroom::homework::{Assignment, Homework, Row, Source, Work};
use subsume_drawing::wording::listed;
use subsume_jobs::classroom::{Request, Response};

use crate::platform::scorm::Platform;
use crate::platform::{dom, release};
use crate::state::{Classroom, Record, model};

/// Stands in for work that is too large for the platform, and is kept in the browser.
const IN_BROWSER: &str = "(in the browser)";

#[derive(Clone, Copy)]
pub(super) struct Course {
    platform: StoredValue<Platform, LocalStorage>,
    /// What became of the last handing in: a sentence about the score, or about why there is none.
    pub outcome: RwSignal<Option<Result<String, String>>>,
    classroom: Classroom,
}

impl Course {
    pub fn connect() -> Option<Self> {
        let platform = release::packaged().and_then(|_| Platform::connect())?;
        if matches!(&*platform.get("cmi.core.lesson_status"), "" | "not attempted") {
            platform.set("cmi.core.lesson_status", "incomplete");
        }
        platform.set("cmi.core.exit", "suspend");
        let platform = StoredValue::new_local(platform);
        dom::on_window("pagehide", move |_: &web_sys::Event| platform.with_value(Platform::finish));
        Some(Self { platform, outcome: RwSignal::default(), classroom: model().classroom })
    }

    /// The work of the platform's student, as they left it.
    pub fn work(self, record: &Record) -> Work {
        let [student, suspended] = ["cmi.core.student_id", "cmi.suspend_data"]
            .map(|element| self.platform.read_value().get(element));
        let mut work = Work::unpack(&suspended).unwrap_or_default();
        work.student = Some(student).filter(|student| !student.is_empty()).unwrap_or("student".into());
        if suspended == IN_BROWSER { record.completed(work) } else { work }
    }

    /// Says whether the work is kept.
    pub fn keep(self, work: &Work, record: &Record) -> bool {
        let packed = work.pack().ok().filter(|packed| packed.len() <= MOST_SUSPENDED);
        let platform = self.platform.read_value();
        (packed.is_some() || record.keep(work))
            && platform.set("cmi.suspend_data", packed.as_deref().unwrap_or(IN_BROWSER))
            && platform.commit()
    }

    async fn mark(self, assignment: Assignment, work: Work) -> Result<Row, String> {
        let homework = Homework { assignment, work: Some(work) };
        let source = Source { place: String::new(), owner: String::new(), text: Ok(homework.save()) };
        match self.classroom.run(&Request::Mark(homework.save(), vec![source]), &Array::new()).await? {
            Response::Mark(mut book) => book.rows.pop(),
            _ => None,
        }
        .ok_or("Your work could not be marked.".into())
    }

    /// Marks the work, and tells the platform its score. If `is_final`, it also sets the `outcome`.
    pub fn report(self, assignment: Assignment, work: Work, is_final: bool) {
        spawn_local(async move {
            let points = assignment.points();
            let outcome = self.mark(assignment, work).await.and_then(|row| self.send(&row, points, is_final));
            if is_final {
                self.outcome.try_set(Some(outcome));
            }
        });
    }

    fn send(self, row: &Row, points: u32, is_final: bool) -> Result<String, String> {
        let platform = self.platform.try_read_value().ok_or("The page was left.")?;
        let hundredths =
            (u64::from(row.total()) * 10_000 + u64::from(points / 2)).checked_div(points.into()).unwrap_or(0);
        let score = format!("{}.{:02}", hundredths / 100, hundredths % 100);
        let mut values =
            vec![("cmi.core.score.min", "0"), ("cmi.core.score.max", "100"), ("cmi.core.score.raw", &score)];
        values.extend(is_final.then_some(("cmi.core.lesson_status", "completed")));
        let open: Vec<_> = (1..)
            .zip(&row.cells)
            .filter(|(_, cell)| cell.points.is_none())
            .map(|(number, _)| number)
            .collect();
        let flag = (!open.is_empty()).then(|| {
            format!(" The engine could not settle exercise {}, which has no points until a teacher has marked it from the hand-in file.", listed(open, "and"))
        });
        // Not every platform keeps comments.
        flag.as_ref().filter(|_| is_final).map(|flag| platform.set("cmi.comments", flag));
        if values.into_iter().all(|(element, value)| platform.set(element, value)) && platform.commit() {
            Ok(format!("Handed in: {} of {points} points.{}", row.total(), flag.unwrap_or_default()))
        } else {
            Err("The platform did not take your score. Try again, or save your work as a file.".into())
        }
    }
}

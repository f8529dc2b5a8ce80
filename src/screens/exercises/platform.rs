//! In a SCORM package: the platform names the student, keeps their work, and is told their score.

use js_sys::Array;
use leptos::prelude::*;
use leptos::task::spawn_local;
use subsume_classroom::homework::scorm::MOST_SUSPENDED;
use subsume_classroom::homework::{Assignment, Homework, Work};
use subsume_drawing::wording::listed;
use subsume_jobs::classroom::{Request, Response};
use subsume_workspace::records::Record;

use crate::platform::scorm::Platform;
use crate::platform::storage::store;
use crate::platform::{dom, release};
use crate::state::{Classroom, model};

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
        if suspended.trim() == IN_BROWSER { record.completed(&store(), work) } else { work }
    }

    /// Says whether the work is kept.
    pub fn keep(self, work: &Work, record: &Record) -> bool {
        let packed = work.pack().ok().filter(|packed| packed.len() < MOST_SUSPENDED);
        (packed.is_some() || record.keep(&store(), work, &work.student))
            && self
                .platform
                .read_value()
                .send(&[("cmi.suspend_data", packed.as_deref().unwrap_or(IN_BROWSER))])
    }

    /// Marks the work, and tells the platform its score. If `is_final`, it also sets the `outcome`.
    pub fn report(self, assignment: Assignment, work: Work, is_final: bool) {
        spawn_local(async move {
            let (most, homework) = (assignment.points(), Homework { work: Some(work), ..assignment.into() });
            let outcome = match self.classroom.run(&Request::Score(homework.save()), &Array::new()).await {
                Ok(Response::Score(points)) => self.send(&points, most, is_final),
                outcome => Err(outcome.err().unwrap_or_default()),
            };
            if is_final {
                self.outcome.try_set(Some(outcome));
            }
        });
    }

    /// While an answer is not settled there is no score, and the attempt stays incomplete.
    fn send(self, points: &[Option<u32>], most: u32, is_final: bool) -> Result<String, String> {
        let platform = self.platform.try_read_value().ok_or("The page was left.")?;
        let refusal = "The platform did not take your work. Try again, or save your work as a file.";
        let Some(total) = points.iter().copied().sum::<Option<u32>>() else {
            let open = Vec::from_iter(
                (1..).zip(points).filter(|(_, points)| points.is_none()).map(|(number, _)| number),
            );
            let open =
                format!("{} {}", if open.len() == 1 { "exercise" } else { "exercises" }, listed(open, "and"));
            // Not every platform keeps comments.
            is_final.then(|| {
                platform.call(
                    "LMSSetValue",
                    &["cmi.comments", &format!("A teacher must mark {open} from the hand-in file.")],
                )
            });
            let advice = format!(
                "Your course has no score yet, because your teacher must mark {open}. Save the hand-in as a file, and send it to them."
            );
            return platform
                .send(&[("cmi.core.lesson_status", "incomplete")])
                .then_some(advice)
                .ok_or(refusal.into());
        };
        let hundredths =
            (u64::from(total) * 10_000 + u64::from(most / 2)).checked_div(most.into()).unwrap_or(0);
        let score = format!("{}.{:02}", hundredths / 100, hundredths % 100);
        let mut values =
            vec![("cmi.core.score.min", "0"), ("cmi.core.score.max", "100"), ("cmi.core.score.raw", &score)];
        values.extend(is_final.then_some(("cmi.core.lesson_status", "completed")));
        platform.send(&values).then(|| format!("Handed in: {total} of {most} points.")).ok_or(refusal.into())
    }
}

//! `subsume link` and `subsume render`.

use std::sync::Arc;

use subsume_drawing::evidence::Evidence;
use subsume_drawing::export::{Contents, FONTS, Picture, relations_table};
use subsume_drawing::highlights::Highlights;
use subsume_drawing::scene::Subject;
use subsume_drawing::stage::Room;
use subsume_drawing::wording::Wording;
use subsume_drawing::{Compiled, Document, Edit, MOST_VIEWS, Sheet, link};
use subsume_engine::{Containment, Pattern, Verdict, check};
use subsume_formats::Choices;

use crate::Failure;
use crate::arguments::{Format, Question, Render, Show};
use crate::library::Library;

/// The document that asks the question. A saved document keeps its positions.
fn document(library: &Library, query: &Pattern, views: &[Pattern]) -> Result<Document, Failure> {
    if views.len() > MOST_VIEWS {
        return Err(format!("the page shows at most {MOST_VIEWS} views at a time"));
    }
    let Some(mut document) = library.document.clone().filter(|_| !views.contains(query)) else {
        let mut document = Document::asking(query, views);
        for drawing in document.patterns.iter_mut().map(Arc::make_mut) {
            drawing.questions = library.open_questions(&drawing.name).cloned().collect();
        }
        return Ok(document);
    };
    document.exercise = None;
    let index =
        |pattern: &Pattern| document.patterns.iter().position(|drawing| drawing.name == pattern.name());
    let views =
        if views.is_empty() { document.views.clone() } else { views.iter().filter_map(index).collect() };
    document.apply(Edit::Compare(index(query).unwrap_or_default(), views));
    Ok(document)
}

fn site(base: &str) -> &str {
    base.split('#').next().unwrap_or(base)
}

pub fn link(question: &Question, base: &str, choices: &Choices) -> Result<String, Failure> {
    let library = Library::read(&question.file, choices)?;
    let (query, views) = library.question(&question.query, &question.views)?;
    let document = document(&library, &query, &views)?;
    let fragment = link::encode(&document).map_err(|error| format!("the link {error}"))?;
    Ok(format!("{}#{fragment}\n", site(base)))
}

pub fn render(arguments: &Render, choices: &Choices) -> Result<String, Failure> {
    let library = Library::read(&arguments.file, choices)?;
    let (query, views) = library.question(&arguments.query, &arguments.views)?;
    let document = document(&library, &query, &views)?;
    let drawings = document.compared_drawings();

    let (title, show) = (document.title(), arguments.show.unwrap_or(Show::Highlights));
    if matches!(arguments.format, Format::Table) && show != Show::Highlights {
        return Err("--show chooses a picture, so it needs --format svg or tikz".into());
    }

    let stage = |highlights: &Highlights| document.stage(highlights, Room::PAGE);
    let (picture, highlights) = if views.is_empty() {
        if matches!(show, Show::Verdicts | Show::Cache | Show::Counterexample) {
            return Err("verdicts and their evidence need at least one view".into());
        }
        (Picture::of(drawings[0], Subject::Pattern), None)
    } else if show == Show::Plain {
        (Picture::of_stage(&title, &stage(&Highlights::default())), None)
    } else {
        let sides: Result<Vec<Compiled>, _> = drawings.iter().map(|drawing| drawing.compile()).collect();
        let sides = sides.map_err(|problems| problems[0].message.clone())?;
        let report = check(&query, &views);
        let wording = Wording { query: &query, views: &views, report: &report };
        if matches!(arguments.format, Format::Table) && report.proof.is_err() {
            eprintln!("note: {title} has no proof of containment, so there are no relations to list");
        }
        let highlights = Highlights::new(&sides.iter().collect::<Vec<_>>(), &report);
        let picture = match show {
            Show::Verdicts => Picture::of_verdicts(&title, &stage(&highlights), wording),
            Show::Counterexample if report.strong() == Verdict::Yes => {
                return Err(format!("{title}: there is no counterexample: both verdicts are yes"));
            }
            Show::Cache | Show::Counterexample => {
                let evidence = Evidence::new(&query, &views, &report, Containment::Strong);
                Picture::of_evidence(&title, &evidence.map_err(|cause| format!("{title}: {cause}"))?, wording)
            }
            _ => Picture::of_stage(&title, &stage(&highlights)),
        };
        (picture, Some(highlights))
    };
    let contents = match show {
        _ if views.is_empty() => Contents::Alone(Sheet::Pattern(document.query)),
        Show::Plain => Contents::Question,
        Show::Cache | Show::Counterexample => Contents::Unlinked,
        Show::Highlights | Show::Verdicts => Contents::Answer,
    };
    let link = contents.link(&document, site(&arguments.base.base));
    match arguments.format {
        Format::Svg => Ok(picture.to_svg(&link, FONTS)),
        Format::Tikz => Ok(picture.to_tikz(&link)),
        Format::Table => {
            Ok(relations_table(&highlights.ok_or("a table of relations needs at least one view")?, &link))
        }
    }
}

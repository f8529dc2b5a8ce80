//! The patterns of a file by their names, with what they leave open.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;

use subsume_drawing::wording::{distinct, listed};
use subsume_drawing::{Document, Edit};
use subsume_engine::asking::{Against, OpenQuestion, date_questions, with_constants, with_plain_dates};
use subsume_engine::{Pattern, notation};
use subsume_formats::{Choices, decode_text};

use crate::asking::{printable, stop};
use crate::input::{is_standard_input, link_of, open_saved, read_file};
use crate::{Failure, links};

/// The patterns of a file in the notation or in Cypher, of a saved document, or of a link.
pub struct Library<'c> {
    /// What messages call the file.
    pub name: String,
    /// The names of its patterns, finished or not, in their order.
    pub names: Vec<String>,
    patterns: BTreeMap<String, (Pattern, Vec<OpenQuestion>)>,
    /// The document, with its positions, unless the file is a text of patterns.
    pub document: Option<Document>,
    /// The question of its encoding.
    encoding: Option<OpenQuestion>,
    choices: &'c Choices,
    /// What `--as-pattern` has set aside so far.
    pub left_out: RefCell<Vec<String>>,
}

impl<'c> Library<'c> {
    pub fn read(path: &Path, choices: &'c Choices) -> Result<Self, Failure> {
        let file = read_file(path)?;
        // An `--encoding` that is meant for the data leaves patterns in UTF-8 alone.
        let plain = decode_text(&file, &Choices::default()).ok().filter(|decoded| decoded.1.is_none());
        let (text, encoding) =
            plain.map_or_else(|| decode_text(&file, choices), Ok).map_err(|error| error.to_string())?;
        let (link, name) = (link_of(&file, &text), file.name);
        let mut document = match link {
            Some(link) => Some(links::open(&name, &link)?),
            None if text.trim_start().starts_with('{') => Some(open_saved(&name, &text)?),
            None if text.trim_start().starts_with('<') && text.contains("<svg") => {
                return Err(format!("{name}: this SVG carries no link; only one that Subsume exported does"));
            }
            None => None,
        };
        let is_named_cypher =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cypher"));
        let found: Vec<_> = if let Some(Document { patterns, .. }) = &document {
            patterns
                .iter()
                .filter_map(|drawing| Some((drawing.pattern()?, drawing.open_questions())))
                .collect()
        } else if subsume_cypher::is_cypher(&text) || is_named_cypher && notation::parse(&text).is_err() {
            let lone = if is_standard_input(path) { "Q" } else { subsume_cypher::name_of_file(&name) };
            let queries = subsume_cypher::read(&text, lone).map_err(|error| excerpt(&name, &text, &error))?;
            queries.into_iter().map(|query| (query.pattern, query.questions)).collect()
        } else {
            let source = notation::parse(&text).map_err(|error| excerpt(&name, &text, &error))?;
            source.patterns.into_iter().zip(source.questions).collect()
        };
        let mut names = Vec::from_iter(found.iter().map(|own| own.0.name().to_owned()));
        if let Some(document) = &mut document {
            names = document.patterns.iter().map(|drawing| drawing.name.clone()).collect();
            for question in
                Vec::from_iter(document.patterns.iter().flat_map(|drawing| drawing.stopping(true)))
            {
                let reading = choices.reading(&question).cloned();
                reading
                    .into_iter()
                    .for_each(|reading| drop(document.apply(Edit::Answer(question.clone().into(), reading))));
            }
        }
        let patterns = found.into_iter().rev().map(|own| (own.0.name().into(), own)).collect();
        Ok(Self { name, names, patterns, document, encoding, choices, left_out: RefCell::default() })
    }

    /// The pattern called `name`, unless a question keeps it from any answer, or from being a view.
    pub fn pattern(&self, name: &str, is_view: bool) -> Result<Pattern, Failure> {
        let (pattern, questions) = self.patterns.get(name).ok_or_else(|| self.missing(name))?;
        let encoding = self.encoding.iter().filter(|_| !pattern.to_string().is_ascii());
        self.settle(name, questions.iter().filter(|question| question.stops(is_view)).chain(encoding))?;
        let dates = date_questions(pattern, Against::Database);
        let chosen =
            Vec::from_iter(dates.iter().filter_map(|own| self.choices.reading(own)).map(|own| &own.flags[0]));
        Ok(with_plain_dates(&with_constants(pattern, &|_, condition| {
            let date = chosen.iter().find(|flag| condition.value.text() == Some(&flag.subject));
            date.map_or_else(|| condition.value.clone(), |flag| flag.value.as_str().into())
        })))
    }

    /// A query, and the views with these names, each once.
    pub fn question(&self, query: &str, views: &[String]) -> Result<(Pattern, Vec<Pattern>), Failure> {
        let query = self.pattern(query, false)?;
        let views =
            distinct(views.iter()).map(|name| self.pattern(name, true)).collect::<Result<Vec<_>, _>>()?;
        for pattern in views.iter().chain([&query]).filter(|_| !views.is_empty()) {
            self.settle(pattern.name(), &date_questions(pattern, Against::Patterns))?;
        }
        Ok((query, views))
    }

    /// All that the text of a pattern leaves open, and that no flag answers.
    pub fn open_questions(&self, name: &str) -> impl Iterator<Item = &OpenQuestion> {
        self.all_questions(name).filter(|question| self.choices.reading(question).is_none())
    }

    /// Likewise, answered or not.
    pub fn all_questions(&self, name: &str) -> impl Iterator<Item = &OpenQuestion> {
        self.patterns.get(name).into_iter().flat_map(|own| &own.1)
    }

    /// Fails unless the flags answer these questions on a pattern. Says what `--as-pattern` leaves out.
    pub fn settle<'q>(
        &self,
        name: &str,
        questions: impl IntoIterator<Item = &'q OpenQuestion>,
    ) -> Result<(), Failure> {
        let mut open = Vec::new();
        for question in questions {
            let is_own = self.all_questions(name).any(|own| own == question);
            let cause = if is_own { format!("{name}: {}", question.cause) } else { question.cause.clone() };
            if self.choices.reading(question).is_none() {
                open.push(OpenQuestion { cause, ..question.clone() });
            } else if question.is_of_cypher() && self.left_out.borrow().last() != Some(&cause) {
                eprintln!("note: --as-pattern leaves this out. {}", printable(&cause));
                self.left_out.borrow_mut().push(cause);
            }
        }
        stop(&open)
    }

    fn missing(&self, name: &str) -> Failure {
        let mut drawings = self.document.iter().flat_map(|document| &document.patterns);
        if let Some(Err(problems)) =
            drawings.find(|drawing| drawing.name == name).map(|drawing| drawing.compile())
        {
            return format!("{}: `{name}` is unfinished. {}", self.name, problems[0].message);
        }
        let finished = self.names.iter().filter(|own| self.patterns.contains_key(*own)).map(String::as_str);
        let known = listed(finished.take(12).chain((self.patterns.len() > 12).then_some("more")), "and");
        format!(
            "{}: there is no pattern `{name}`; it has {}",
            self.name,
            if known.is_empty() { "none" } else { &known }
        )
    }
}

/// The mistake, and under it the part of its line that holds it.
fn excerpt(name: &str, text: &str, error: &notation::Error) -> String {
    const CONTEXT: usize = 60;
    let shown = |character: char| if character.is_control() { ' ' } else { character };
    let on_line = |character: &char| !matches!(character, '\n' | '\r');
    let mut before: Vec<char> =
        text[..error.span.start].chars().rev().take_while(on_line).take(CONTEXT).map(shown).collect();
    before.reverse();
    let after: String =
        text[error.span.start..].chars().take_while(on_line).take(CONTEXT).map(shown).collect();
    let marker = "^".repeat(text[error.span.clone()].chars().take_while(on_line).count().clamp(1, CONTEXT));
    let (line, indent) = (String::from_iter(&before) + &after, " ".repeat(before.len()));
    format!("{name}:{}:{}: {}\n  | {line}\n  | {indent}{marker}", error.line, error.column, error.message)
}

//! The flags that answer open questions, and the message that names them.

use clap::Args;
use subsume_engine::asking::{Flag, OpenQuestion};
use subsume_formats::Choices;

use crate::Failure;

/// A message lists no more questions than this.
const MOST_LISTED: usize = 8;

#[derive(Args)]
#[command(next_help_heading = "Answering a question that an input leaves open")]
pub struct Answers {
    /// Take a Cypher query's pattern, though the query says more
    #[arg(long, global = true)]
    as_pattern: bool,
    /// Take one reading, as a message offers it
    #[arg(long, global = true, value_name = "[FILE=]TOPIC=READING")]
    choose: Vec<String>,
    /// A file's encoding, such as windows-1250 or Shift_JIS
    #[arg(long, global = true, value_name = "[FILE=]NAME")]
    encoding: Vec<String>,
}

impl Answers {
    pub fn choices(&self) -> Result<Choices, Failure> {
        let mut flags = Vec::from_iter(self.as_pattern.then(|| Flag::new("as-pattern", "", "", "")));
        flags.extend(self.encoding.iter().map(|text| flag_with_value("encoding", text)));
        for text in &self.choose {
            flags.push(flag_with_both("choose", text, "TOPIC=READING")?);
        }
        Ok(Choices { flags, ..Choices::default() })
    }
}

/// Reads `[FILE=]VALUE`.
pub fn flag_with_value(name: &str, text: &str) -> Flag {
    let (file, value) = text.split_once('=').unwrap_or(("", text));
    Flag::new(name, file, "", value)
}

/// Reads `[FILE=]SUBJECT`.
pub fn flag_with_subject(name: &str, text: &str) -> Flag {
    let Flag { file, value, .. } = flag_with_value(name, text);
    Flag::new(name, &file, &value, "")
}

/// Reads `[FILE=]SUBJECT=VALUE`.
pub fn flag_with_both(name: &str, text: &str, form: &str) -> Result<Flag, Failure> {
    let (subject, value) = text.rsplit_once('=').ok_or(format!("--{name} {text}: write it as {form}"))?;
    Ok(Flag { value: value.into(), ..flag_with_subject(name, subject) })
}

/// A flag as it is typed into a shell.
fn typed(Flag { name, file, subject, value }: &Flag) -> String {
    let parts = [file, subject, value].into_iter().filter(|part| !part.is_empty()).map(String::as_str);
    let text = Vec::from_iter(parts.chain((name == "id-space" && value.is_empty()).then_some(""))).join("=");
    match text.chars().all(|own| own.is_alphanumeric() || "=-_./:".contains(own)) {
        true => format!("--{name} {text}").trim_end().into(),
        false => format!("--{name} '{}'", text.replace('\'', r"'\''")),
    }
}

/// Fails if there are `questions`, with the cause of each and the flags for its readings.
pub fn stop(questions: &[OpenQuestion]) -> Result<(), Failure> {
    let mut lines = Vec::new();
    let groups = Vec::from_iter(questions.chunk_by(|one, other| one.readings == other.readings));
    for group in groups.iter().take(MOST_LISTED) {
        lines.extend(group.iter().take(MOST_LISTED).map(|question| format!("  {}", question.cause)));
        let flags = |flags: &[Flag]| Vec::from_iter(flags.iter().map(typed)).join(" ");
        lines.extend(
            group[0]
                .readings
                .iter()
                .map(|reading| format!("    {}  ({})", flags(&reading.flags), reading.words)),
        );
    }
    lines.extend((groups.len() > MOST_LISTED).then(|| format!("  and {} more", groups.len() - MOST_LISTED)));
    let lines = Vec::from_iter(lines.iter().map(|line| printable(line))).join("\n");
    match groups.len() {
        0 => Ok(()),
        _ if questions.iter().all(|question| question.readings.is_empty()) => Err(lines.trim_start().into()),
        1 => Err(format!("the answer depends on an open question. Choose a reading with its flag.\n{lines}")),
        _ => Err(format!(
            "the answer depends on open questions. Choose a reading of each with its flag.\n{lines}"
        )),
    }
}

/// A user's text, which must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

//! The `subsume` command.

mod arguments;
mod asking;
mod certificate;
mod check;
mod convert;
mod input;
mod json;
mod library;
mod links;
mod marking;
mod matching;
mod pictures;
mod reading;
mod sql;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use subsume_engine::examples;

use arguments::{Arguments, Command, ExampleFile};

/// What a command prints, and whether its check passed.
struct Output {
    text: String,
    is_success: bool,
}

impl From<String> for Output {
    fn from(text: String) -> Self {
        Self { text, is_success: true }
    }
}

/// A message about bad input.
type Failure = String;

fn run(Arguments { command, answers }: Arguments) -> Result<Output, Failure> {
    let choices = &answers.choices()?;
    match command {
        Command::Check(arguments) => check::run(&arguments, choices),
        Command::Verify { question, certificate } => certificate::verify(&question, &certificate, choices),
        Command::Match(arguments) => matching::run(&arguments, choices).map(Output::from),
        Command::Link { question, base } => pictures::link(&question, &base.base, choices).map(Output::from),
        Command::Render(arguments) => pictures::render(&arguments, choices).map(Output::from),
        Command::Mark { assignment, hand_ins } => marking::run(&assignment, &hand_ins).map(Output::from),
        Command::Convert(arguments) => convert::run(&arguments, choices).map(Output::from),
        Command::Sql(arguments) => sql::run(&arguments, choices).map(Output::from),
        Command::Tables { data, target } => sql::tables(&data, &target, choices).map(Output::from),
        Command::Example { file } => Ok(Output::from(String::from(match file {
            ExampleFile::Figure1 => examples::FIGURE_1,
            ExampleFile::Figure3 => examples::FIGURE_3,
            ExampleFile::Pitfalls => examples::PITFALLS,
            ExampleFile::University => subsume_drawing::gallery::UNIVERSITY,
        }))),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "subsume", &mut script);
            Ok(String::from_utf8_lossy(&script).into_owned().into())
        }
    }
}

fn main() -> ExitCode {
    let printed = run(Arguments::parse()).and_then(|output| {
        match std::io::stdout().write_all(output.text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot write the output: {error}"))
            }
            _ => Ok(output.is_success),
        }
    });
    match printed {
        Ok(is_success) => ExitCode::from(u8::from(!is_success)),
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}

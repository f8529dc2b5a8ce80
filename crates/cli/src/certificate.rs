//! `subsume check --certificate` and `subsume verify`.

use std::fs;
use std::path::Path;

use subsume_drawing::wording::{NO_CERTIFICATE, Wording, formula};
use subsume_engine::{Containment, Pattern, Verdict, certificate};
use subsume_formats::{Choices, decode_text};

use crate::arguments::Question;
use crate::input::read_file;
use crate::library::Library;
use crate::{Failure, Output};

/// Writes the certificate of the strongest yes that has one, and notes on standard error what has none.
pub fn write(Wording { query, views, report }: Wording, path: &Path) -> Result<(), Failure> {
    let Ok(proof) = &report.proof else {
        let verdict = report.traditional();
        eprintln!("note: no certificate was written: only a yes has one, and the verdict is {verdict}.");
        return Ok(());
    };
    let Some((text, proved)) = certificate(query, views, proof.is_strong()) else {
        eprintln!("note: no certificate was written. {NO_CERTIFICATE}");
        return Ok(());
    };
    if proof.is_strong() && proved == Containment::Traditional {
        eprintln!("note: the certificate is of traditional containment only. {NO_CERTIFICATE}");
    }
    fs::write(path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

pub fn verify(question: &Question, path: &Path, choices: &Choices) -> Result<Output, Failure> {
    let library = Library::read(&question.file, choices)?;
    let (query, views) = library.question(&question.query, &question.views)?;
    let file = read_file(path)?;
    let text = decode_text(&file, choices).map_err(|_| "it is not text".to_owned());
    let proved = text.and_then(|(text, _)| subsume_checker::verify(&query, &views, &text));
    let claim = |is_strong| formula(query.name(), views.iter().map(Pattern::name), is_strong, Verdict::Yes);
    let text = match &proved {
        Ok(Containment::Strong) => format!("accepted: it proves {}, and so {}.\n", claim(true), claim(false)),
        Ok(Containment::Traditional) => {
            format!("accepted: it proves {}. It makes no claim about strong containment.\n", claim(false))
        }
        Err(cause) => format!("refused: {}: {cause}.\n", file.name),
    };
    Ok(Output { text, is_success: proved.is_ok() })
}

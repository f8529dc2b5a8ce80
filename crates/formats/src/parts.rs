//! The parts of an import: its files as text, and a workbook's sheets.

use crate::error::Fault;
use crate::file::{Decoded, decode};
use crate::table::{Body, workbook};
use crate::{Choices, Error, File, former, labels, limits, recognise};

/// A file with such a name was meant to be read, so the import stops if it cannot be.
const TABLE_EXTENSIONS: [&str; 2] = ["csv", "tsv"];
/// What spreadsheets call a sheet that nobody has named.
const UNNAMED_SHEETS: [&str; 9] =
    ["sheet", "tabelle", "feuil", "hoja", "foglio", "blad", "arkusz", "planilha", "лист"];

/// A text file, or one sheet of a workbook.
pub(crate) struct Part<'a> {
    /// The file's name, or `file#sheet`.
    pub name: String,
    /// The file's name that may supply a label. For a sheet it is made from the sheet's.
    pub label_name: String,
    pub is_sheet: bool,
    /// Its share of the bytes of the import.
    pub share: f64,
    pub decoded: Result<Decoded<'a>, Fault>,
}

/// The parts of some files, which have `total` bytes.
pub(crate) fn split<'a>(files: &[&'a File], total: usize, choices: &Choices) -> Result<Vec<Part<'a>>, Error> {
    let (mut parts, mut room) = (Vec::new(), limits::WORKBOOK_BYTES);
    for file in files {
        let (name, share) = (&file.name, file.bytes.len() as f64 / total.max(1) as f64);
        let whole =
            |decoded| Part { name: name.clone(), label_name: name.clone(), is_sheet: false, share, decoded };
        let plain = |text: String| Ok(Decoded { text: text.into(), ..Decoded::default() });
        if !workbook::is_workbook(&file.bytes) {
            let decoded = decode(file, choices);
            let is_open =
                choices.is_former && !decoded.as_ref().is_ok_and(|decoded| decoded.question.is_none());
            let mut decoded = is_open
                .then(|| former::text(&file.bytes, decoded.as_ref().ok().and_then(|own| own.encoding)))
                .flatten()
                .map_or(decoded, plain);
            if let (Ok(Decoded { text, .. }), Some("backslash")) =
                (&mut decoded, choices.get("choose", name, "quotes"))
                && matches!(recognise::reader(text, name), Ok(None))
            {
                *text = Vec::from_iter(text.split("\\\\").map(|part| part.replace("\\\"", "\"\"")))
                    .join("\\")
                    .into();
            }
            parts.push(whole(decoded));
            continue;
        }
        let sheets = workbook::sheets(&file.bytes, &mut room).map_err(|fault| fault.within(&file.name))?;
        let count = sheets.len();
        if count == 0 {
            parts.push(whole(Err(Fault::foreign("this workbook is empty"))));
        }
        parts.extend(sheets.into_iter().map(|(sheet, text)| {
            let word = sheet.trim_end_matches(|end: char| end.is_ascii_digit() || end == ' ').to_lowercase();
            let label_name = match (UNNAMED_SHEETS.contains(&word.as_str()), count) {
                (true, 1) => name.clone(),
                (true, _) => String::new(),
                (false, _) => format!("{sheet}.sheet"),
            };
            let (name, share) = (format!("{name}#{sheet}"), share / count as f64);
            Part { name, label_name, is_sheet: true, share, decoded: plain(text) }
        }));
    }
    Ok(parts)
}

impl Part<'_> {
    /// Its text, without the Markdown fence that it was copied with. Its lines keep their numbers.
    pub fn text(&self) -> Result<&str, &Fault> {
        let text = &self.decoded.as_ref()?.text;
        let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
        Ok(inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric)))
    }

    pub fn body(&self) -> Body<'_> {
        Body::new(self.text().unwrap_or_default(), self.is_sheet)
    }

    pub fn is_named_as_table(&self) -> bool {
        !self.is_sheet && has_extension(&self.name, TABLE_EXTENSIONS)
    }

    /// `movies` for `movies_header.csv`, which may head `movies.csv` or `movies-part1.csv`.
    pub fn headed_prefix(&self) -> Option<&str> {
        let prefix = labels::stem(&self.name).strip_suffix("header")?.trim_end_matches(['-', '_', '.']);
        Some(prefix).filter(|prefix| !prefix.is_empty() && !self.is_sheet)
    }
}

pub(crate) fn has_extension(name: &str, extensions: [&str; 2]) -> bool {
    let extension = name.rsplit('.').next().unwrap_or_default();
    extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

//! Excel workbooks. Each sheet becomes the text of a table, with a line for each row.

use std::fmt::{Display, Write};
use std::io::{Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, Xlsx};
use zip::ZipArchive;

use crate::error::{Fault, Quoted};
use crate::limits;

/// The days up to the end of the year 9999, where Excel's calendar stops.
const LAST_DAY: f64 = 2_958_466.0;

/// Whether a file is a zip with the parts of an `.xlsx` workbook. Their names are not compressed.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    const PART: &[u8] = b"xl/workbook.xml";
    bytes.starts_with(b"PK\x03\x04") && bytes.windows(PART.len()).any(|name| name == PART)
}

/// The name and the text of each sheet that has anything in it. `room` is what the workbooks of
/// this import may still inflate to.
pub(crate) fn sheets(bytes: &[u8], room: &mut usize) -> Result<Vec<(String, String)>, Fault> {
    let mut text_room = *room;
    measure(bytes, room)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for sheet in
        workbook.sheets_metadata().to_vec().into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet)
    {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        let (mut text, mut last) = (String::new(), None);
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            if *cell.get_value() == DataRef::Empty {
                continue;
            }
            let ((row, column), (last_row, last_column)) = (cell.get_position(), last.unwrap_or((0, 0)));
            if Some((row, column)) <= last {
                return Err(damaged(format_args!("the cells of {} are out of order", Quoted(&sheet.name))));
            }
            let gaps = [row - last_row, if row == last_row { column - last_column } else { column }];
            // Cells that lie far apart, or that share one long text, take more room than their XML.
            if (text.len() as u64 + u64::from(gaps[0]) + u64::from(gaps[1])) > text_room as u64 {
                return Err(too_large());
            }
            text.extend([("\n", gaps[0]), (",", gaps[1])].map(|(gap, count)| gap.repeat(count as usize)));
            write(&mut text, cell.get_value()).map_err(damaged)?;
            last = Some((row, column));
        }
        text_room = text_room.checked_sub(text.len()).ok_or_else(too_large)?;
        sheets.extend(last.map(|_| (sheet.name, text)));
    }
    *room = text_room.min(*room);
    Ok(sheets)
}

/// Inflates every part once, since the sizes that a zip declares may be false.
fn measure(bytes: &[u8], room: &mut usize) -> Result<(), Fault> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(*room as u64 + 1);
        let mut start = Vec::new();
        part.by_ref().take(1 << 16).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() + std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)? as usize;
        *room = room.checked_sub(size).ok_or_else(too_large)?;
        check_string_count(&String::from_utf8_lossy(&start), size)?;
    }
    Ok(())
}

/// calamine reserves memory for as many shared strings as a part claims to have.
fn check_string_count(start: &str, size: usize) -> Result<(), Fault> {
    let claims = start.split("uniqueCount").skip(1).filter_map(|rest| rest.split(['"', '\'']).nth(1));
    match claims.filter_map(|count| count.parse::<u64>().ok()).max() {
        Some(count) if count > (size / "<si/>".len()).max(1 << 20) as u64 => {
            Err(damaged("it claims more texts than it has room for"))
        }
        _ => Ok(()),
    }
}

fn write(text: &mut String, value: &DataRef) -> std::fmt::Result {
    let mut quoted = |cell: &str| write!(text, "\"{}\"", cell.replace('"', "\"\""));
    match value {
        DataRef::String(cell) | DataRef::DateTimeIso(cell) | DataRef::DurationIso(cell) => quoted(cell),
        DataRef::SharedString(cell) => quoted(cell),
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Float(number) => write!(text, "{}", as_shown(*number)),
        DataRef::Bool(truth) => write!(text, "{truth}"),
        DataRef::DateTime(moment) => write_moment(text, moment),
        DataRef::Error(error) => quoted(&error.to_string()),
        DataRef::Empty => Ok(()),
    }
}

/// Excel shows and saves 15 digits of a fraction, so that 0.1 + 0.2 is 0.3.
fn as_shown(number: f64) -> f64 {
    if number.fract() == 0.0 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}

fn write_moment(text: &mut String, moment: &ExcelDateTime) -> std::fmt::Result {
    let days = moment.as_f64();
    if !(0.0..LAST_DAY).contains(&days) {
        return write!(text, "{days}");
    }
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return write!(text, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    write!(text, "{year:04}-{month:02}-{day:02}")?;
    if days.fract() == 0.0 { Ok(()) } else { write!(text, " {hour:02}:{minute:02}:{second:02}") }
}

fn damaged(cause: impl Display) -> Fault {
    Fault::whole(format!("this workbook is damaged ({cause}); save it again, or save its sheets as CSV"))
}

fn too_large() -> Fault {
    let limit = limits::WORKBOOK_BYTES / 1_000_000;
    Fault::whole(format!(
        "this workbook inflates to more than the limit of {limit} MB; save its sheets as CSV"
    ))
}

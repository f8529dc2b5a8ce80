//! An assignment as a SCORM 1.2 package: a zip of the app, whose page names the assignment, and a manifest.

use std::io::Write;

use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchiveWriter};
use subsume_drawing::export::escape_markup;
use subsume_formats::File;

use super::assignment::Assignment;
use super::format::Homework;

/// The name of the `meta` element in which a package's page has the fragment of its assignment.
pub const META: &str = "assignment";
/// The most characters that SCORM 1.2 promises to keep for a student.
pub const MOST_SUSPENDED: usize = 4_096;
const PAGE: &str = "index.html";
/// 1 January 1980.
const FIRST_ZIP_DAY: i64 = 315_532_800;

/// The package, from the site's files. Marked work holds no solution, and so cannot score a sentence, unless
/// it `has_solutions`.
pub fn package(assignment: &Assignment, has_solutions: bool, site: &[File]) -> Result<Vec<u8>, String> {
    let handout =
        Assignment { is_marked: assignment.is_marked && !has_solutions, ..assignment.clone() }.handout();
    let packaged = Homework::from(Assignment { is_marked: assignment.is_marked, ..handout });
    let fragment = packaged.fragment().map_err(|error| format!("the assignment {error}"))?;
    let page = site.iter().find(|file| file.name == PAGE).ok_or("the site has no page")?;
    let page = String::from_utf8_lossy(&page.bytes).replacen(
        "</head>",
        &format!("<meta name=\"{META}\" content=\"{fragment}\" /></head>"),
        1,
    );

    let manifest = manifest(assignment, site);
    let own = [("imsmanifest.xml", manifest.as_bytes()), (PAGE, page.as_bytes())];
    let others =
        site.iter().filter(|file| file.name != PAGE).map(|file| (file.name.as_str(), &file.bytes[..]));
    let write = || {
        let mut zip = ZipArchiveWriter::new(Vec::new());
        for (name, bytes) in own.into_iter().chain(others) {
            let file = zip.new_file(name).last_modified(UtcDateTime::from_unix(FIRST_ZIP_DAY));
            let (mut entry, _) = file.compression_method(CompressionMethod::DEFLATE).start()?;
            entry.write_all(&miniz_oxide::deflate::compress_to_vec(bytes, 6))?;
            entry.finish(DataDescriptorOutput::new(crc32fast::hash(bytes), bytes.len() as u64))?;
        }
        zip.finish()
    };
    write().map_err(|error| error.to_string())
}

fn manifest(assignment: &Assignment, site: &[File]) -> String {
    let id: String = assignment.id.chars().filter(char::is_ascii_alphanumeric).collect();
    // The schema allows a title 200 characters.
    let title = escape_markup(&assignment.title.chars().take(200).collect::<String>());
    let files: String =
        site.iter().map(|file| format!("      <file href=\"{}\"/>\n", escape_markup(&file.name))).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="subsume-{id}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="assignment" identifierref="app">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="app" type="webcontent" adlcp:scormtype="sco" href="{PAGE}">
{files}    </resource>
  </resources>
</manifest>
"#
    )
}

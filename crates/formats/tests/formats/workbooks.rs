//! Excel workbooks.

use std::io::{Cursor, Write};

use subsume_formats::{Error, Import, TableRole};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{edges, file, import, nodes};

/// A workbook with these sheets, each given as its rows in XML. Style 1 is that of a date.
fn workbook(sheets: &[(&str, &str)], shared: &str) -> Vec<u8> {
    let each = |item: fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(at, sheet)| item(at, sheet.0)).collect::<String>()
    };
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let listed = each(|at, name| format!(r#"<sheet name="{name}" sheetId="{at}" r:id="r{at}"/>"#));
    let links = each(|at, _| {
        format!(r#"<Relationship Id="r{at}" Type="KINDS/worksheet" Target="worksheets/{at}.xml"/>"#)
    });
    let root = format!(r#"<Relationship Id="r" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/>"#);
    let styles = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let mut parts = vec![
        ("_rels/.rels".to_owned(), format!("<Relationships>{root}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".into(),
            format!("<Relationships>{}</Relationships>", links.replace("KINDS", kinds)),
        ),
        ("xl/styles.xml".into(), styles.into()),
        ("xl/sharedStrings.xml".into(), shared.into()),
    ];
    for (at, (_, rows)) in sheets.iter().enumerate() {
        parts.push((
            format!("xl/worksheets/{at}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ));
    }
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Rows of cells, where a cell that is no XML is text.
fn sheet(rows: &[&[&str]]) -> String {
    let cell = |cell: &&str| {
        if cell.starts_with('<') {
            cell.to_string()
        } else {
            format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#)
        }
    };
    rows.iter().map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>())).collect()
}

fn open(bytes: &[u8]) -> Result<Import, Error> {
    import(&[file("g.xlsx", bytes)])
}

const NO_STRINGS: &str = "<sst></sst>";

#[test]
fn each_sheet_is_a_table() {
    let people = sheet(&[
        &["Staff, 2024"],
        &["Id", "note", "pay", "joined", "ok"],
        &[
            "<c><v>1</v></c>",
            "a;\"b\"\nc",
            "<c><v>0.30000000000000004</v></c>",
            r#"<c s="1"><v>43891</v></c>"#,
            r#"<c t="b"><v>1</v></c>"#,
        ],
        &["<c><v>2</v></c>", r#"<c t="s"><v>0</v></c>"#, r#"<c t="e"><v>#DIV/0!</v></c>"#],
    ]);
    let knows = sheet(&[&["src", "dst"], &["1", "2"]]);
    let sheets =
        [("Person", &*people), ("knows", &knows), ("Empty", ""), ("About", &sheet(&[&["Made by hand"]]))];
    let import = open(&workbook(&sheets, "<sst><si><t>Zoë</t></si></sst>")).unwrap();
    assert_eq!(import.graph.attribute(0, "note"), Some(&"a;\"b\"\nc".into()));
    assert!(nodes(&import.graph)[0].ends_with(r#" pay=0.3 joined="2020-03-01" ok=true"#));
    assert_eq!(nodes(&import.graph)[1], r#"2:Person Id=2 note="Zoë""#);
    assert_eq!(edges(&import.graph), ["1 knows 2"]);
    let tables: Vec<_> =
        import.summary.tables.iter().map(|table| (table.name.as_str(), table.role)).collect();
    assert_eq!(
        tables,
        [
            ("g.xlsx#Person", TableRole::Nodes),
            ("g.xlsx#knows", TableRole::Edges),
            ("g.xlsx#About", TableRole::Ignored)
        ]
    );
}

#[test]
fn a_lone_unnamed_sheet_is_named_after_its_workbook() {
    let import = open(&workbook(&[("Sheet1", &sheet(&[&["Id"], &["a"]]))], NO_STRINGS)).unwrap();
    assert_eq!(nodes(&import.graph), [r#"a:g Id="a""#]);
}

#[test]
fn a_damaged_or_swollen_workbook_is_refused() {
    let sound = workbook(&[("A", &sheet(&[&["Id"], &["a"]]))], NO_STRINGS);
    let at = |place: &str| format!(r#"<row><c r="{place}"><v>1</v></c></row>"#);
    let long_text = format!("<sst><si><t>{}</t></si></sst>", "x".repeat(1 << 20));
    for (bytes, cause) in [
        (sound[..sound.len() - 30].to_vec(), "is damaged"),
        (
            workbook(&[("A", &(at("B2") + &at("A1")))], NO_STRINGS),
            "is damaged (the cells of `A` are out of order)",
        ),
        (
            workbook(&[("A", "")], r#"<sst uniqueCount="999999999999999999"></sst>"#),
            "is damaged (it claims more texts",
        ),
        (workbook(&[("A", "")], NO_STRINGS), "is empty"),
        (
            workbook(&[("A", &at("ZZZZZZZZZ4000000000"))], NO_STRINGS),
            "inflates to more than the limit of 200 MB",
        ),
        (
            workbook(&[("A", &r#"<row><c t="s"><v>0</v></c></row>"#.repeat(300))], &long_text),
            "inflates to more",
        ),
    ] {
        let message = open(&bytes).unwrap_err().to_string();
        assert!(message.starts_with(&format!("g.xlsx: this workbook {cause}")), "{message}");
    }
}

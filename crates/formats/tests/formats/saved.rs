//! Files as people save them give the same graph as clean ones.

use subsume_formats::{decode_text, import};

use crate::support::{file, nodes, read, rows};

const CLEAN: &str = "~id,~label,name:string,score:double\nv1,Pr,Zoë €,1.5\nv2,PhD,Al,-20\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_way_of_saving_a_table_gives_one_graph() {
    let marked = format!("\u{feff}{CLEAN}");
    let texts = [
        marked.clone(),
        CLEAN.into(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",,\n,,,\n\n"),
        CLEAN.replace(',', " , "),
        CLEAN.replace(',', "|"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace("1.5", "\"1,5\""),
        CLEAN.replace("~id,~label,name:string,score:double", "~ID,~LABEL,NAME:STRING,SCORE:DOUBLE"),
        CLEAN.replace("~id,~label,name:string,score:double", "~Id,~Label,Name:String,Score:Double"),
        CLEAN.replace(':', " : "),
        format!("sep=^\n{}", CLEAN.replace(',', "^")),
        format!("Graph of staff, 2024\n\n{CLEAN}"),
        format!("{CLEAN}{CLEAN}"),
        format!("```csv\n{CLEAN}```\n"),
    ];
    let windows_1252 = CLEAN.chars().map(|character| if character == '€' { 0x80 } else { character as u8 });
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        windows_1252.collect(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let graph = import(&[file("t.txt", &bytes)], &mut |_| {}).unwrap().graph;
        let expected = [r#"v1:Pr name="Zoë €" score=1.5"#, r#"v2:PhD name="Al" score=-20"#];
        assert_eq!(nodes(&graph), expected, "{}", bytes.escape_ascii());
    }
}

#[test]
fn capitals_are_undone_only_where_the_header_shows_them() {
    assert_eq!(
        nodes(&read(&[("Person.csv", "ID:ID(PERSON),AGE:INT\na,5")]).graph),
        [r#"a:Person id="a" age=5"#]
    );
    assert_eq!(nodes(&read(&[("Book.csv", ":ID,ISBN\na,x")]).graph), [r#"a:Book ISBN="x""#]);
}

#[test]
fn a_guessed_encoding_is_reported_with_its_line() {
    let import = import(&[file("t.csv", b"Id\na\nZo\xeb")], &mut |_| {}).unwrap();
    assert_eq!(rows(&import.summary.guessed, "Windows-1252"), [3]);
}

#[test]
fn a_stray_byte_does_not_spoil_utf_8() {
    let bytes = ["Gödé à ".as_bytes(), b"Zo\xeb"].concat();
    assert_eq!(decode_text(&file("t", bytes)).unwrap(), "Gödé à Zoë");
}

#[test]
fn what_cannot_be_decoded_is_named() {
    for (bytes, start) in [
        (&b"PK\x03\x04..."[..], "t: this is a workbook"),
        (b"\x1f\x8b\x08", "t: this file is compressed"),
        (b"\xff\xfea\0\n\0b", "t:2: the UTF-16 text is damaged"),
        (b"\xef\xbb\xbfa\n\xeb", "t:2: the file is marked as UTF-8"),
        (b"<?xml version='1.0' encoding='KOI8-R'?>\xeb", "t:1: the encoding `koi8-r`"),
    ] {
        let message = decode_text(&file("t", bytes)).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_code_page_is_detected_and_western_names_stay_western() {
    for (encoding, names) in [
        (encoding_rs::WINDOWS_1250, ["Łukasz Wałęsa", "Małgorzata Dąbrowska"]),
        (encoding_rs::WINDOWS_1250, ["Antonín Dvořák", "Tomáš Černý"]),
        (encoding_rs::WINDOWS_1251, ["Иван Петров", "Мария"]),
        (encoding_rs::WINDOWS_1253, ["Γιώργος", "Μαρία Παπαδοπούλου"]),
        (encoding_rs::WINDOWS_1254, ["Ayşe Yılmaz", "Çağlar Doğan"]),
        (encoding_rs::SHIFT_JIS, ["山田 たろう", "すずき 花子"]),
        (encoding_rs::GBK, ["北京大学", "上海交通大学"]),
        (encoding_rs::WINDOWS_1252, ["Anaïs", "Loïc"]),
        (encoding_rs::WINDOWS_1252, ["Søren", "Åse £5"]),
        (encoding_rs::WINDOWS_1252, ["Søren Müller", "Iñaki Nuñez, François"]),
    ] {
        let table = format!("Id\tx\n{}\t1\n{}\t2", names[0], names[1]);
        let import = import(&[file("t.csv", encoding.encode(&table).0)], &mut |_| {}).unwrap();
        assert_eq!([0, 1].map(|node| import.graph.id(node)), names);
        assert_eq!(import.summary.encodings, [("t.csv".into(), encoding.name().into())]);
    }
    let xml = b"<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xe1'/></graph></graphml>";
    assert_eq!(import(&[file("g", xml)], &mut |_| {}).unwrap().graph.id(0), "А");
}

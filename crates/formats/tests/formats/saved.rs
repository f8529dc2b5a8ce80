//! Files as people save them give the same graph as clean ones.

use subsume_formats::{Choices, decode_text};

use crate::support::{asked, chosen, file, import, listed, nodes, read};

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
        CLEAN.replace(':', " : "),
        format!("sep=^\n{}", CLEAN.replace(',', "^")),
        format!("Graph of staff, 2024\n\n{CLEAN}"),
        format!("{CLEAN}{CLEAN}"),
        format!("```csv\n{CLEAN}```\n"),
    ];
    let windows_1252 = CLEAN.chars().map(|character| if character == '€' { 0x80 } else { character as u8 });
    let encoded =
        [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), windows_1252.collect()];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let graph = import(&[file("t.txt", &bytes)]).unwrap().graph;
        let expected = [r#"v1:Pr name="Zoë €" score=1.5"#, r#"v2:PhD name="Al" score=-20"#];
        assert_eq!(nodes(&graph), expected, "{}", bytes.escape_ascii());
    }
}

#[test]
fn a_guessed_encoding_is_a_question() {
    let files = [file("t.csv", b"Id\na\nZo\xeb")];
    let import = import(&files).unwrap();
    assert_eq!(asked(&import, "t.csv is not valid UTF-8").readings[0].words, "windows-1252: `Zoë`");
    let import = chosen(&files, "encoding t.csv _ windows-1251");
    assert_eq!((import.graph.id(1), listed(&import)), ("Zoл", vec![]));
}

#[test]
fn the_repairs_that_lapsed_are_questions() {
    let stray = ["Gödé à ".as_bytes(), b"Zo\xeb"].concat();
    for bytes in [&stray[..], b"\xff\xfea\0\n\0b", b"\xef\xbb\xbfa\n\xeb"] {
        assert!(decode_text(&file("t", bytes), &Choices::default()).unwrap().1.is_some());
    }
    for (bytes, name) in
        [(u16::to_le_bytes as fn(u16) -> [u8; 2], "UTF-16LE"), (u16::to_be_bytes, "UTF-16BE")]
    {
        let files = [file("t.csv", utf16(CLEAN, bytes))];
        asked(&import(&files).unwrap(), "UTF-16 with no byte-order mark");
        assert_eq!(chosen(&files, &format!("encoding _ _ {name}")).graph, read(&[("t.csv", CLEAN)]).graph);
    }
}

#[test]
fn letters_are_composed() {
    assert_eq!(
        nodes(&read(&[("P.csv", "Id,cite\u{301}\nu\u{308},Zu\u{308}rich")]).graph),
        [r#"ü:P Id="ü" cité="Zürich""#]
    );
}

#[test]
fn a_code_page_is_asked_about_and_can_be_chosen() {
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
        let files = [file("t.csv", encoding.encode(&table).0)];
        let guessed = import(&files).unwrap();
        let offered =
            asked(&guessed, "not valid UTF-8").readings.iter().map(|reading| &*reading.flags[0].value);
        assert!(Vec::from_iter(offered).contains(&encoding.name()), "{names:?}");
        let import = chosen(&files, &format!("encoding _ _ {}", encoding.name()));
        assert_eq!([0, 1].map(|node| import.graph.id(node)), names);
        assert_eq!(import.summary.encodings, [("t.csv".into(), encoding.name().into())]);
    }
    let xml = b"<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xe1'/></graph></graphml>";
    assert_eq!(import(&[file("g", xml)]).unwrap().graph.id(0), "А");
}

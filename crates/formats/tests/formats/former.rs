//! Files that release ba65f89 stored open with no question, as they did then.

use subsume_formats::{Choices, File, import};

use crate::support::{edges, file, listed, nodes};

#[test]
fn each_opens_as_it_did() {
    let wide = Vec::from_iter("Id,t\na,é".encode_utf16().flat_map(u16::to_le_bytes));
    let cases: [(&[File], &[&str], &[&str]); 10] = [
        (&[file("P.csv", wide)], &[r#"a:P t="é""#], &[]),
        (
            &[file("P.csv", ["Id,t\na,Gödé à ".as_bytes(), b"Zo\xeb"].concat())],
            &[r#"a:P t="Gödé à Zoë""#],
            &[],
        ),
        (&[file("P.csv", b"Id,t\na,S\xf8ren")], &[r#"a:P t="Søren""#], &[]),
        (&[file("P.csv", "Id,t\na,\"5\\\", x\"")], &[r#"a:P t="5\", x""#], &[]),
        (
            &[file("P.csv", encoding_rs::WINDOWS_1250.encode("Id,t\na,Małgorzata Dąbrowska").0)],
            &[r#"a:P t="Małgorzata Dąbrowska""#],
            &[],
        ),
        (&[file("P.csv", "ID,AGE\na,5")], &["a:P age=5"], &[]),
        (&[file("P.csv", "Id,at\na,04/03/2021\na,05/03/2021")], &[r#"a:P at="2021-03-04""#], &[]),
        (
            &[file("P.csv", "Id\na"), file("r.csv", "from,to\na,a\na,b"), file("x.ttl", "@prefix")],
            &["a:P"],
            &["a r a"],
        ),
        (&[file("g.cgp", "graph G { (a:P {pay = 2k}) } graph H { (h:P) }")], &[r#"a:P pay="2k""#], &[]),
        (&[file("g.json", r#"{"nodes": [{"id": "a", "zip": "75"}]}"#)], &[r#"a:Node zip="75""#], &[]),
    ];
    for (files, expected_nodes, expected_edges) in cases {
        let import = import(files, &Choices { is_former: true, ..Choices::default() }, &mut |_| {}).unwrap();
        assert_eq!(nodes(&import.graph), expected_nodes);
        assert_eq!(edges(&import.graph), expected_edges);
        assert_eq!(listed(&import), [""; 0]);
    }
}

//! The flags that say how tables are read.

use std::path::Path;
use std::process::Command;

const FILES: [(&str, &[u8]); 4] = [
    ("p.cgp", b"pattern P { (p:Person {joined > \"2021-04-01\"})-[:at]->(f:Node) }"),
    ("staff.csv", b"wer,joined\n\xe0,04/03/2021\nbob,01/02/2021"),
    ("jobs.csv", b"1;acme;\xe0\n2;inc;bob"),
    ("pairs.csv", b"a,b\nx,y"),
];

/// The exit status, the output and the error output of `subsume match`, in a folder with [`FILES`].
fn run(folder: &str, words: &str) -> (i32, String, String) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    std::fs::create_dir_all(&folder).unwrap();
    FILES.iter().for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_subsume"));
    let output = command
        .args(format!("match p.cgp P --graph {words}").split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn flags_open_tables_that_say_nothing_of_themselves() {
    let flags = "staff.csv jobs.csv --csv --encoding cp1251 --id wer --label staff=Person --label jobs.csv=at \
                 --header jobs=no --source jobs=3 --target jobs=2 --id-space jobs=2=Node";
    let (status, output, errors) = run("flags", &format!("{flags} --type joined=month-first --show-reading"));
    assert_eq!((status, output.lines().last()), (0, Some("edge,p,а,at,f,acme")), "{errors}");
    assert!(errors.contains("\ntotal   4 nodes, 2 edges\n"), "{errors}");
    assert!(errors.ends_with("  2 joined  attribute  month-first  04/03/2021 | 01/02/2021\n"), "{errors}");

    let (status, output, errors) = run("flags", flags);
    assert_eq!((status, &*output), (2, ""));
    assert!(errors.contains("staff.csv: `joined` has dates like"), "{errors}");
    assert!(errors.contains("--type staff.csv=joined=month-first  (The month)"), "{errors}");
}

#[test]
fn a_refusal_names_what_would_help() {
    for (flags, cause) in [
        ("", "--source pairs.csv=a --target pairs.csv=b  (Edges from `a` to `b`)"),
        (" --id c", "--id: pairs.csv has no column `c`; it has `a` and `b`"),
        (" --id other=a", "--id: nothing that is read is called `other`"),
        (" --role rows", "--role: `rows` is not nodes, edges, both, matrix or ignored"),
        (" --type a", "--type a: write it as COLUMN=TYPE"),
        (" --encoding morse", "`morse` is not a known encoding"),
    ] {
        let (status, _, errors) = run("refusals", &format!("pairs.csv{flags}"));
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_folder_is_read_with_the_folders_in_it() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("nested/data/edges");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("at.csv"), "from,to\na,b").unwrap();
    std::fs::write(folder.join("../README.md"), "# Data").unwrap();
    let (status, _, errors) = run("nested", "data");
    assert!(status == 0 && errors.contains("total   2 nodes, 1 edge"), "{errors}");
}

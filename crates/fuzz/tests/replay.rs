//! The fuzzer's findings and seeds, run without the fuzzer.

use std::{fs, path::Path};

use subsume_fuzz::target;

fn files(folder: &str) -> Vec<(String, Vec<u8>)> {
    let entries =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap().map(Result::unwrap);
    let files: Vec<_> = entries
        .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap()))
        .collect();
    assert!(!files.is_empty(), "{folder} is empty");
    files
}

/// A finding's name begins with that of its target, which panics if the fault is back.
#[test]
fn every_finding_is_mended() {
    for (name, bytes) in files("findings") {
        println!("{name}");
        assert!(
            target(name.split('-').next().unwrap()).unwrap()(&bytes).is_some(),
            "{name} reaches its reader"
        );
    }
}

#[test]
fn every_seed_is_accepted() {
    for (name, bytes) in files("seeds") {
        let reader = target(name.replace(".cgp", ".notation").rsplit('.').next().unwrap()).unwrap();
        assert_eq!(reader(&bytes), Some(true), "{name}");
    }
}

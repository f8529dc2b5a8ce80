//! Runs libFuzzer on the target that `SUBSUME_FUZZ` names. `scripts/fuzz` builds it.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::{Corpus, fuzz_target};
use subsume_fuzz::{Target, target};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    target(&std::env::var("SUBSUME_FUZZ").unwrap_or_default()).expect("SUBSUME_FUZZ names a target")
});

fuzz_target!(|bytes: &[u8]| -> Corpus { TARGET(bytes).map_or(Corpus::Reject, |_| Corpus::Keep) });

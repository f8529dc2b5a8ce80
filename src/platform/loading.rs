//! Code that is downloaded when it is first needed.
//!
//! `scripts/build` turns on the feature `split`, and moves whatever only a part's functions reach
//! into that part's file. Without the feature the program is one file.

pub const NOT_LOADED: &str = "Part of Subsume could not be loaded. Check the connection, then reload.";

/// After this many milliseconds, a download that has not ended is said to have stalled.
pub const PATIENCE: u32 = 20_000;

/// A failed download. The next call tries again.
pub struct NotLoaded;

#[cfg(feature = "split")]
impl From<wasm_split_helpers::SplitLoaderError> for NotLoaded {
    fn from(_: wasm_split_helpers::SplitLoaderError) -> Self {
        Self
    }
}

impl From<NotLoaded> for String {
    fn from(_: NotLoaded) -> Self {
        NOT_LOADED.into()
    }
}

/// Declares an async function that loads a part, and gives a value that may point into it.
macro_rules! on_demand {
    ($part:ident, fn $name:ident() -> $type:ty = $value:expr) => {
        #[cfg(feature = "split")]
        #[wasm_split_helpers::wasm_split($part, fallible)]
        fn $name() -> Result<$type, $crate::platform::loading::NotLoaded> {
            Ok($value)
        }

        #[cfg(not(feature = "split"))]
        async fn $name() -> Result<$type, $crate::platform::loading::NotLoaded> {
            Ok($value)
        }
    };
}
pub(crate) use on_demand;

//! The browser's services, behind small functions that know nothing of the components.

pub mod crash;
pub mod dom;
pub mod drafts;
pub mod events;
pub mod files;
pub mod folders;
pub mod graph_store;
pub mod loading;
pub mod opening;
pub mod packet;
pub mod release;
pub mod scorm;
pub mod storage;
pub mod theme;
pub mod worker;

/// A key that no other tab will make.
pub fn fresh_key() -> String {
    format!("{}-{}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e9) as u32)
}

/// When a key was made, in milliseconds since 1970.
fn age_of(key: &str) -> Option<f64> {
    key.split('-').next()?.parse::<u64>().ok().map(|made| made as f64)
}

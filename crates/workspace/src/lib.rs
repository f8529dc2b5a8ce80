//! What a tab has open, and what its browser keeps. The browser is behind [`store::Browser`], so all of it is tested natively.

pub mod assignments;
pub mod backup;
pub mod drafts;
pub mod records;
pub mod route;
pub mod store;
pub mod tab;

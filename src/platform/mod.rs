//! The browser's services, behind small functions that know nothing of the components.

pub mod crash;
pub mod dom;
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

//! The editor, driven as the page drives it.

mod gestures;
mod logs;
mod ordering;
mod playing;
mod practising;
mod runs;
mod typing;
mod undo;
mod user;

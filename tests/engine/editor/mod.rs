//! The editor, driven as the page drives it.

mod logs;
mod ordering;
mod playing;
mod practising;
mod runs;
mod typing;

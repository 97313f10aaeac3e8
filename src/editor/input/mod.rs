//! What the pointer and the keys do.

pub mod actions;
pub(super) mod aim;
pub(super) mod command_table;
mod commands;
pub(super) mod cursor;
mod drag;
pub(super) mod gesture;
pub mod menu;
mod pointer;
mod rename;
mod spacing;
mod sweeping;

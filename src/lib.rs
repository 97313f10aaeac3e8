//! Lightcone: a space-time diagram that computes its own Lamport and vector clocks.
//!
//! Each module uses only those declared before it. `docs/architecture.md` is the map.

// Only the page uses the engine, so only the wasm build can tell what is unused.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod diagram;

mod clocks;

mod order;

mod protocols;

mod practice;

mod scene;

mod document;

mod import;

mod export;

mod autosave;

mod editor;

#[cfg(target_arch = "wasm32")]
mod ui;

#[cfg(target_arch = "wasm32")]
pub use ui::mount;

// Compiled into the crate, so that testing an item does not make it public.
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/engine/mod.rs"]
mod tests;

#[cfg(all(test, target_arch = "wasm32"))]
#[path = "../tests/components/mod.rs"]
mod tests;

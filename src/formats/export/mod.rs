//! Pictures of a whole diagram, and the printed page. `docs/exports.md` describes them.

mod figure;
pub mod sheet;
pub mod svg;
mod tex;
pub mod tikz;
mod worksheet;

pub use figure::{Bounds, Figure, Source};
pub use worksheet::{blank_scene, without_answers};

//! Lamport clocks, vector clocks and happened-before: the engine of the Lightcone playground.
//!
//! ```
//! use lightcone::{Diagram, Relation};
//!
//! let diagram = Diagram::open("P1: a b \n P2: c d \n b -> d")?;
//! let d = diagram.event("d")?;
//! assert_eq!((d.lamport(), d.vector()), (3, &[2, 2][..]));
//! assert_eq!(diagram.compare("a", "d")?.chain(), ["a", "b", "d"]);
//! assert_eq!(diagram.compare("b", "c")?.relation(), Relation::Concurrent);
//! # Ok::<(), lightcone::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Read the notation, Mermaid, a log, a program's output, a saved document or a link | [`Diagram::open`] |
//! | Make a diagram in code | [`Builder`] |
//! | Read both clocks | [`Diagram::event`] |
//! | Learn how two events are related, and why | [`Diagram::compare`] |
//! | Find the races in a log | [`Diagram::races`] |
//! | Check the times that a program gave | [`Diagram::check_claims`] |
//! | Judge its lock or its multicast | [`Diagram::properties`] |
//! | Mark the exercises that a class has handed in | [`Class::mark`] |
//! | Run a protocol, or a script | [`Simulation`] |
//! | Check every schedule of a protocol | [`Explorer`] |
//! | Write a picture, a table or a document | [`Diagram::export`] |
//! | Write a table for a report | [`Diagram::table`] |
//!
//! Events and processes are addressed by name. Bad input gives an [`Error`], and never a panic.

#![deny(missing_docs)]

// Each module uses only those declared before it. `docs/architecture.md` is the map.

mod steps;

mod diagram;

mod clocks;

mod order;

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod search;

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod diff;

mod properties;

mod protocols;

mod claims;

mod practice;

mod scene;

mod document;

mod import;

mod export;

// What only the page uses is marked so, here and below. The wasm build tells if it is unused.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod autosave;

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]
mod editor;

#[cfg(target_arch = "wasm32")]
mod ui;

mod api;

pub use api::builder::{Builder, ReceiveRule};
pub use api::claims::ClaimReport;
pub use api::class::{Class, ProgramScore, Score};
pub use api::comparison::{Comparison, Relation};
pub use api::diagram::Diagram;
#[doc(hidden)]
pub use api::diagram::score_table as __score_table;
pub use api::error::{Error, ErrorKind};
pub use api::event::{Event, Message};
pub use api::exploration::{Counterexample, Exploration, Explorer, Outcome, Progress};
pub use api::export::Format;
pub use api::property::Property;
pub use api::races::{Race, RaceQuery, Races};
pub use api::simulation::{Run, Simulation};
pub use api::table::{Naming, TableFormat, TableOptions};
#[doc(hidden)]
pub use import::remote::answer as __answer_for_the_page;
#[doc(hidden)]
pub use protocols::explore::remote::answer as __explore_for_the_page;
#[cfg(target_arch = "wasm32")]
pub use ui::mount;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

// Compiled into the crate, so that testing an item does not make it public.
#[cfg(all(test, not(target_arch = "wasm32")))]
#[path = "../tests/engine/mod.rs"]
mod tests;

#[cfg(all(test, target_arch = "wasm32"))]
#[path = "../tests/components/mod.rs"]
mod tests;

//! Protocols as state machines, and the network that runs them.
//!
//! A [`Setup`] is all that is stored. [`ProtocolRun::of`] turns it into a diagram and judges it, and every
//! interaction makes another setup. `docs/architecture.md` says how to add a protocol.

mod catalogue;
pub mod checked_setup;
mod cluster;
mod config;
mod controls;
mod effects;
pub mod facts;
mod history;
mod key;
mod machine;
mod meaning;
pub mod network;
pub mod properties;
mod protocol;
pub mod random;
pub mod record;
mod run;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod search;
mod sentence;
mod setting;
mod setup;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod states;
mod text;
mod timekeeping;

pub use catalogue::PROTOCOLS;
pub use key::Key;
pub use properties::Property;
#[cfg_attr(not(target_arch = "wasm32"), allow(unused_imports))]
pub use protocol::Family;
pub use protocol::Protocol;
pub use run::ProtocolRun;
pub use search::{Progress, Search};
pub use setting::{Input, Setting};
pub use setup::Setup;
pub use states::{Stall, States, When};

//! The public face of the engine. All of it is promised to later releases, so it shows no id and
//! none of the model's own types.

pub mod builder;
pub mod claims;
pub mod class;
pub mod comparison;
pub mod diagram;
pub mod error;
pub mod event;
pub mod exploration;
pub mod export;
mod log;
pub mod property;
pub mod races;
pub mod simulation;
pub mod table;

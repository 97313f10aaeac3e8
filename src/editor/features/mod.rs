//! Each tab, and each layer with a state of its own.

pub mod counts;
pub mod cuts;
pub mod log;
pub mod order;
pub mod playback;
pub mod practice;
pub mod run;
pub mod text;
pub mod wall_clocks;

//! Physical clocks with an offset and a drift.

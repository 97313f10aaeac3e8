//! The native tests: everything but `ui`.

mod algorithms;
mod claims;
mod diff;
mod driver;
mod editor;
mod edits;
mod explore;
mod exports;
mod formats;
mod keeping;
mod laws;
mod logs;
mod mangling;
mod order;
mod practice;
mod printed;
mod protocols;
mod scene;
mod scripts;
mod search;
mod support;
mod tidy;
mod worked_examples;
mod worker;

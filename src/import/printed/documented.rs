//! The print statements of `docs/checking.md`, which are read without a guess however wrong their clocks are.

use super::names::Names;
use super::statements::Statement;
use crate::import::reading::Reading;

const READING: &str = "\
local: {process} works, clock {clock}
broadcast: {process} sends {message} to all, clock {clock}
send: {process} sends {message} to {peer}, clock {clock}
receive: {process} receives {message} from {peer}, clock {clock}
send: {process} sends to {peer}, clock {clock}
receive: {process} receives from {peer}, clock {clock}
local fields: process = {process}; event = local; clock = {clock}
broadcast fields: process = {process}; event = send; message = {message}; peer = all; clock = {clock}
send fields: process = {process}; event = send; message = {message}; peer = {peer}; clock = {clock}
receive fields: process = {process}; event = receive; message = {message}; peer = {peer}; clock = {clock}
";

pub fn reading() -> Reading {
    Reading::parse(READING).unwrap_or_default()
}

/// A logger's prefix would become part of `{process}`, and a longer sentence part of `{peer}`.
pub fn has_plain_names(statements: &[Statement], names: &Names) -> bool {
    let is_plain =
        |name: &str| name.chars().all(|sign| sign.is_alphanumeric() || "_-".contains(sign));
    statements
        .iter()
        .all(|it| it.process.iter().chain(&it.peers).all(|&name| is_plain(names.text(name))))
}

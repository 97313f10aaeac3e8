//! Messages that a text lists apart from its rows of times, by the names of their events.

use rustc_hash::FxHashMap;

use super::Line;
use crate::import::printed::names::NameId;
use crate::import::printed::propose::tokens::Class;
use crate::import::printed::propose::words::{Lexicon, Sense};
use crate::import::printed::run::{Action, End, PrintedRun};

/// A send and its receive.
pub type Ends = [String; 2];

/// A table with events along its top and its side. 1 is a message from the side to the top, and −1 the reverse.
pub(super) fn dependencies(lines: &[Line]) -> Vec<Ends> {
    let (mut top, mut found) = (Vec::new(), Vec::new());
    for line in lines {
        let cells: Vec<&str> = line.text.split_whitespace().collect();
        if line.tokens.len() == cells.len() && line.tokens.iter().all(|it| it.class == Class::Id) {
            top = cells;
        } else if cells.len() == top.len() + 1
            && cells[1..].iter().all(|it| ["0", "1", "-1"].contains(it))
        {
            for (&column, &cell) in top.iter().zip(&cells[1..]).filter(|it| *it.1 != "0") {
                found.push(
                    if cell == "1" { [cells[0], column] } else { [column, cells[0]] }
                        .map(str::to_owned),
                );
            }
        }
    }
    found
}

/// `e12 -> e22`.
pub(super) fn arrow(line: &Line) -> Option<Ends> {
    let [from, to] = &line.tokens[..] else { return None };
    ["->", "-->", "=>", "==>", "→"]
        .contains(&from.gap(to, line.text).trim())
        .then(|| [from, to].map(|it| it.text(line.text).to_owned()))
}

/// “Message sent from e12 to e22”, or “e22 receives from e12”.
pub(super) fn sentence(line: &Line, lexicon: &Lexicon) -> Option<Ends> {
    let tokens = &line.tokens;
    let names: Vec<usize> = (0..tokens.len()).filter(|&at| tokens[at].class == Class::Id).collect();
    let [.., first, second] = names[..] else { return None };
    let has = |sense: Sense, before: usize| {
        tokens[..before].iter().any(|it| lexicon.sense(it.text(line.text)) == sense)
    };
    let is_from = |at: usize| {
        tokens[..at].iter().rev().take(2).any(|it| ["from", "von"].contains(&it.text(line.text)))
    };
    // “Sent by e12” and “received at e22” say which end the second is, whatever comes before.
    let passive = (second > 1 && ["by", "at"].contains(&tokens[second - 1].text(line.text)))
        .then(|| lexicon.sense(tokens[second - 2].text(line.text)));
    let is_receive_first = match passive {
        Some(Sense::Send) => true,
        Some(Sense::Receive) => false,
        _ => {
            !is_from(first)
                && (is_from(second) || has(Sense::Receive, second) && !has(Sense::Send, second))
        }
    };
    let ends = if is_receive_first { [second, first] } else { [first, second] };
    [Sense::Send, Sense::Receive, Sense::Message]
        .into_iter()
        .any(|sense| has(sense, tokens.len()))
        .then(|| ends.map(|at| tokens[at].text(line.text).to_owned()))
}

/// Where the text lists its messages by the events' names, every other event is local.
pub(super) fn add_messages(run: &mut PrintedRun, arrows: &[Ends]) {
    // Textbooks call the second event of the first process e12.
    for (line, row) in run.lines().into_iter().zip(1..).filter(|_| !arrows.is_empty()) {
        for (place, count) in line.into_iter().zip(1..) {
            run.events[place].name.get_or_insert_with(|| format!("e{row}{count}"));
        }
    }
    let names =
        run.events.iter().zip(0..).filter_map(|(it, place)| Some((it.name.as_deref()?, place)));
    let places: FxHashMap<&str, usize> = names.collect();
    let ends = |[from, to]: &Ends| Some((*places.get(&**from)?, *places.get(&**to)?));
    let mut ends: Vec<(usize, usize)> = arrows.iter().filter_map(ends).collect();
    // A message may be told of twice, at its send and at its receive.
    ends.sort_unstable();
    ends.dedup();
    // An event that both sends and receives is left to the clocks.
    if ends.is_empty() || ends.len() > 1_000 || ends.iter().any(|a| ends.iter().any(|b| a.0 == b.1))
    {
        return;
    }
    run.events.iter_mut().for_each(|event| event.action = Action::Local);
    for (send, receive) in ends {
        for (place, action, other) in
            [(send, Action::Send, receive), (receive, Action::Receive, send)]
        {
            let peer = run.events[other].row;
            let event = &mut run.events[place];
            event.action = action;
            event.ends.push(End { peer: Some(peer), message: Some(NameId(send as u32)) });
        }
    }
}

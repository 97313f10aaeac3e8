//! Makes a diagram from a seed. What a seed gives is pinned by tests and must never change.

use super::Difficulty;
use crate::clocks::Timeline;
use crate::diagram::{
    Builder, Diagram, Event, EventId, GAP, Message, Process, Target, Time, letter_name,
};
use crate::order::{Pairs, Ranking};
use crate::protocols::random::Random;

/// Far more draws than any seed has been seen to need.
const MAX_DRAWS: usize = 5_000;

struct Shape {
    rows: usize,
    columns: usize,
    messages: usize,
    local_events: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    row: usize,
    column: usize,
}

/// Events stand on a grid with gaps in it, so that a position does not give a Lamport time away.
pub fn generate(seed: u32, difficulty: Difficulty) -> Diagram {
    let shape = match difficulty {
        Difficulty::Easy => Shape { rows: 2, columns: 6, messages: 2, local_events: 3 },
        Difficulty::Medium => Shape { rows: 3, columns: 8, messages: 4, local_events: 4 },
        Difficulty::Hard => Shape { rows: 4, columns: 10, messages: 7, local_events: 4 },
    };
    let mut random = Random::new(u64::from(seed) << 8 | difficulty as u64);
    let mut drawn = Diagram::with_processes(shape.rows);
    for _ in 0..MAX_DRAWS {
        let Some(timeline) = draw(&shape, &mut random).map(Timeline::of) else { continue };
        drawn = timeline.diagram().clone();
        if is_instructive(&timeline) {
            break;
        }
    }
    drawn
}

/// Scatters events and messages over the grid. `None` if not all of them found room, or a column
/// stayed empty.
fn draw(shape: &Shape, random: &mut Random) -> Option<Diagram> {
    let mut dots: Vec<Cell> = Vec::new();
    // Cells that an arrow passes through.
    let mut crossed: Vec<Cell> = Vec::new();
    let mut arrows: Vec<(Cell, Cell)> = Vec::new();
    let events = 2 * shape.messages + shape.local_events;
    for _ in 0..10 * events {
        let from = Cell { row: random.below(shape.rows), column: random.below(shape.columns) };
        let is_free = |cell: Cell| !dots.contains(&cell) && !crossed.contains(&cell);
        if dots.len() == events {
            break;
        } else if !is_free(from) {
            continue;
        } else if arrows.len() == shape.messages {
            dots.push(from);
            continue;
        }
        let to = Cell { row: random.below(shape.rows), column: from.column + random.between(1, 2) };
        let middle = (from.row.abs_diff(to.row) == 2 && to.column - from.column == 2)
            .then_some(Cell { row: (from.row + to.row) / 2, column: from.column + 1 });
        if to.row != from.row
            && to.column < shape.columns
            && is_free(to)
            && middle.is_none_or(is_free)
        {
            dots.extend([from, to]);
            crossed.extend(middle);
            arrows.push((from, to));
        }
    }
    let has_every_column =
        (0..shape.columns).all(|column| dots.iter().any(|dot| dot.column == column));
    if dots.len() < events || !has_every_column {
        return None;
    }

    let mut builder = Builder::default();
    let mut placed: Vec<(Cell, EventId)> = Vec::new();
    for row in 0..shape.rows {
        let process = builder.process(Process::named(format!("P{}", row + 1))).ok()?;
        for column in (0..shape.columns).filter(|&column| dots.contains(&Cell { row, column })) {
            let event = Event::new(process, letter_name(placed.len()));
            placed.push((
                Cell { row, column },
                builder.event(event, Some(column as Time * GAP)).ok()?,
            ));
        }
    }
    let at = |cell: Cell| placed.iter().find(|(at, _)| *at == cell).map(|&(_, event)| event);
    for (from, to) in arrows {
        builder.message(Message::new(at(from)?, Target::Event(at(to)?))).ok()?;
    }
    builder.finish().ok()
}

/// Whether a student who makes any of the usual mistakes would get some answer wrong. That takes a
/// receive whose stamp is ahead of its clock and one whose stamp is behind, news of a third
/// process, and concurrent events whose Lamport times suggest an order.
fn is_instructive(timeline: &Timeline) -> bool {
    let diagram = timeline.diagram();
    let links: Vec<(EventId, EventId)> =
        diagram.messages().filter_map(|(_, it)| Some((it.from, it.receive()?))).collect();
    let is_stamp_ahead = |&(send, receive): &(EventId, EventId)| {
        timeline.lamport(send) > timeline.lamport_before(receive) + 1
    };
    let is_stamp_behind = |&(send, receive): &(EventId, EventId)| {
        timeline.lamport(send) < timeline.lamport_before(receive)
    };
    let takes_part = |line: &[EventId]| {
        let has_message =
            |&id: &EventId| diagram.incoming(id).len() + diagram.outgoing(id).len() > 0;
        line.len() >= 3 && line.iter().any(has_message)
    };
    let brings_indirect_news = |&(send, receive): &(EventId, EventId)| {
        let known = |row: usize| diagram.previous(receive).map_or(0, |id| timeline.vector(id)[row]);
        let mut entries = timeline.vector(send).iter().enumerate();
        entries.any(|(row, &entry)| row != diagram.row_of(send) && entry > known(row))
    };
    diagram.processes().iter().all(|&process| takes_part(diagram.events_on(process)))
        && links.iter().any(is_stamp_ahead)
        && links.iter().any(is_stamp_behind)
        && (diagram.processes().len() < 3 || links.iter().any(brings_indirect_news))
        && Ranking::of(timeline).pair_count(Pairs::Misleading) >= 2
}

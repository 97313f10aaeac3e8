//! Two-line records as loggers write them: a process with its clock, and on a line of its own a text
//! that names no process, or only the other end of a message.

use super::apply::Plan;
use crate::import::reading::{Reading, Role};

/// Where the text stands to its clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caption {
    Above,
    Below,
}

impl Caption {
    pub fn of(plan: Plan, readings: &[Reading]) -> Option<Self> {
        const MOST_WEIGHED: usize = 60;
        let reading = |place: usize| &readings[plan.shapes.of_line[place]];
        let has_clock = |place: usize| reading(place).place_of(Role::Clock).is_some();
        let process = |place: usize| {
            let token = reading(place).slots(&plan.lines[place], Role::Process).next()?;
            Some(plan.naming.name(token))
        };
        let end = plan.lines.iter().take(MOST_WEIGHED).take_while(|line| line.file == 0).count();
        let records: Vec<usize> =
            (0..end).filter(|&place| has_clock(place) && reading(place).kind.is_event()).collect();
        let (&first, &last) = (records.first()?, records.last()?);
        let is_plain = |&place: &usize| {
            process(place).is_some() && plan.shapes.all[plan.shapes.of_line[place]].kinds.is_empty()
        };
        if records.len() < 2
            || last - first != 2 * (records.len() - 1)
            || !records.iter().all(is_plain)
        {
            return None;
        }
        let caption = if first == 0 { Self::Below } else { Self::Above };
        let names_its_process = |&&place: &&usize| {
            let text = if caption == Self::Below { place + 1 } else { place - 1 };
            plan.lines.get(text).is_some_and(|line| {
                line.tokens.iter().any(|it| Some(plan.naming.name(it)) == process(place))
            })
        };
        (2 * records.iter().filter(names_its_process).count() < records.len()).then_some(caption)
    }
}

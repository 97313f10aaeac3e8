//! Brings vectors up to date after an edit, and only as far as somebody looks.
//!
//! A new event adds one to its process's entry in nearly every later vector. In a long diagram that is
//! too much work for each frame of a drag, and the screen shows only a few of those vectors.
//!
//! So the vectors form a chain. Each link is right up to some position, and its [`Backlog`] says what
//! is left to do. Asking for a later vector makes the next link, which goes twice as far. Links share the
//! pages that they have in common. Every answer is right, and only the time that it takes varies.

use std::cell::OnceCell;

use super::vector::Vectors;
use crate::diagram::{Diagram, EventId, Time};

/// The links up to one with this stride take about a millisecond together.
const MAX_QUICK_STRIDE: usize = 2_048;

#[derive(Debug)]
pub(super) struct LazyVectors {
    /// Right for every event before the backlog.
    pub known: Vectors,
    backlog: Option<Backlog>,
    next_link: OnceCell<Box<Self>>,
}

/// The positions at which an event's vector may be out of date.
#[derive(Clone, Copy, Debug)]
pub(super) struct Backlog {
    pub first: Time,
    /// It moves on whenever a vector changes, since that may change those of the event's effects.
    pub last: Time,
    /// About how many events the next link works out.
    pub stride: usize,
}

impl LazyVectors {
    pub fn up_to_date(known: Vectors) -> Self {
        Self { known, backlog: None, next_link: OnceCell::new() }
    }

    /// Works off one stride of the backlog.
    pub fn catching_up(mut known: Vectors, diagram: &Diagram, backlog: Backlog) -> Self {
        let Backlog { first, mut last, stride } = backlog;
        let events = diagram.events_between(first, Time::MAX);
        let end = events.get(stride).map_or(Time::MAX, |&event| diagram.time(event));
        let mut vector = vec![0; diagram.processes().len()];
        for &event in events {
            if diagram.time(event) > last.min(end) {
                break;
            }
            if known.update(diagram, event, &mut vector) {
                for effect in diagram.receivers(event).chain(diagram.next(event)) {
                    last = last.max(diagram.time(effect));
                }
            }
        }
        let backlog = (end < last).then(|| Backlog { first: end + 1, last, stride: 2 * stride });
        Self { known, backlog, next_link: OnceCell::new() }
    }

    pub fn get(&self, diagram: &Diagram, event: EventId) -> &[u32] {
        match self.backlog {
            Some(backlog) if diagram.time(event) >= backlog.first => {
                self.next_link(diagram, backlog).get(diagram, event)
            }
            _ => self.known.get(event),
        }
    }

    /// It makes the first few links to find out. After a moved event the backlog usually ends within
    /// them, and then every vector is quick.
    pub fn is_quick(&self, diagram: &Diagram, event: EventId) -> bool {
        match self.backlog {
            Some(backlog) if diagram.time(event) >= backlog.first => {
                backlog.stride <= MAX_QUICK_STRIDE
                    && self.next_link(diagram, backlog).is_quick(diagram, event)
            }
            _ => true,
        }
    }

    pub fn all(&self, diagram: &Diagram) -> &Vectors {
        self.backlog.map_or(&self.known, |backlog| self.next_link(diagram, backlog).all(diagram))
    }

    fn next_link(&self, diagram: &Diagram, backlog: Backlog) -> &Self {
        let catch_up = || Box::new(Self::catching_up(self.known.clone(), diagram, backlog));
        self.next_link.get_or_init(catch_up)
    }
}

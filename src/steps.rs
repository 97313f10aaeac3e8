//! Long work that can be done a little at a time.
//!
//! The work is an ordinary `async` function, which tells a [`Pace`] how much it has done and so
//! pauses about once in a millisecond. There is no executor and nothing ever wakes it: whoever holds
//! the [`Work`] calls [`Work::step`] for as long as there is time, and drops it to cancel it.

use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// One unit is about the cost of looking at an event's vector.
const UNITS_FOR_A_STEP: usize = 25_000;

pub struct Work<'a, T>(Pin<Box<dyn Future<Output = T> + 'a>>);

impl<'a, T> Work<'a, T> {
    pub fn new(work: impl Future<Output = T> + 'a) -> Self {
        Self(Box::pin(work))
    }

    /// Goes on to the next pause. It must not be called again once it has given the result.
    pub fn step(&mut self) -> Option<T> {
        match self.0.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }
}

/// Counts the work since the last pause.
#[derive(Default)]
pub struct Pace {
    spent: usize,
}

impl Pace {
    pub fn spend(&mut self, units: usize) -> Pause {
        self.spent += units;
        let is_due = self.spent >= UNITS_FOR_A_STEP;
        if is_due {
            self.spent = 0;
        }
        Pause { is_due }
    }
}

/// Ends the present step.
pub fn pause() -> Pause {
    Pause { is_due: true }
}

#[must_use = "the work pauses only where this is awaited"]
pub struct Pause {
    is_due: bool,
}

impl Future for Pause {
    type Output = ();

    fn poll(mut self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::take(&mut self.is_due) { Poll::Pending } else { Poll::Ready(()) }
    }
}

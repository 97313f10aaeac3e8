//! Marks the answer to a [`Problem`], and names the mistake.

use super::mark::{right, wrong};
use super::problem::{plain_receives, ranked, recorded};
use super::{Mark, Problem, puzzle, reading};
use crate::claims::Mistake;
use crate::claims::diagnosis::matching;
use crate::clocks::Timeline;
use crate::clocks::round_trip::Exchange;
use crate::diagram::EventId;
use crate::order::delivery::Guarantee;

impl Problem {
    /// The events of an answer that puts them in order.
    pub(super) fn order_in(
        &self,
        timeline: &Timeline,
        typed: &str,
    ) -> Result<Vec<EventId>, String> {
        let (events, options) = (self.events(), self.options(timeline.diagram()));
        let places = reading::sequence(&options, typed)?;
        if places.len() != events.len() || !(0..events.len()).all(|place| places.contains(&place)) {
            return Err(format!("Name each of {} once.", options.join(", ")));
        }
        Ok(places.into_iter().map(|place| events[place]).collect())
    }

    /// The error says what to type.
    pub(super) fn mark(&self, timeline: &Timeline, typed: &str) -> Result<Mark, String> {
        let diagram = timeline.diagram();
        let (is_right, mistakes, hint) = match *self {
            Self::Order(ref events) | Self::Lock(ref events) => {
                let said = self.order_in(timeline, typed)?;
                let is_timed = said.is_sorted_by_key(|&event| timeline.lamport(event));
                let mistakes = matching(&[
                    (Mistake::TieBroken, is_timed),
                    (
                        Mistake::DrawnForTimed,
                        !is_timed && said.is_sorted_by_key(|&it| diagram.time(it)),
                    ),
                ]);
                let truth = ranked(diagram, events, &|event| timeline.lamport(event));
                (said == truth, mistakes, "Work out each Lamport time, and sort by those.")
            }
            Self::Messages => return Ok(puzzle::mark(diagram, &puzzle::drawn(diagram, typed)?)),
            Self::Delivery(guarantee) => {
                let (said, holds) =
                    (reading::is_consistent(typed)?, timeline.delivery(guarantee).holds);
                let is_anothers =
                    Guarantee::ALL.iter().any(|&it| timeline.delivery(it).holds == said);
                let mistakes = matching(&[
                    (Mistake::OvertakingMissed, said),
                    (Mistake::OtherGuarantee, is_anothers),
                ]);
                (
                    said == holds,
                    mistakes,
                    "It is broken only if two messages arrive the wrong way round.",
                )
            }
            Self::States => {
                let (said, truth) = (reading::vector(diagram, typed)?, recorded(diagram).0);
                let excess = || {
                    said.iter().zip(&truth).map(|(&said, &truth)| i64::from(said) - truth as i64)
                };
                let mistakes =
                    matching(&[(Mistake::MarkerCounted, excess().all(|it| it == 0 || it == 1))]);
                (
                    excess().all(|it| it == 0),
                    mistakes,
                    "Count up to where a marker first leaves or arrives.",
                )
            }
            Self::Channels => {
                let said = reading::events(diagram, &plain_receives(diagram), typed)?;
                let truth = recorded(diagram).1;
                let mistakes = matching(&[
                    (Mistake::ChannelTooFull, said.iter().any(|it| !truth.contains(it))),
                    (Mistake::ChannelTooEmpty, truth.iter().any(|it| !said.contains(it))),
                ]);
                (said == truth, mistakes, "")
            }
            Self::Offset(exchange @ Exchange([t1, t2, t3, t4])) => {
                let (said, truth) = (reading::milliseconds(typed)? * 1000, exchange.offset_us());
                let mistakes = matching(&[
                    (Mistake::SignTurned, said == -truth),
                    (Mistake::NotHalved, said == 2 * truth),
                    (Mistake::DelayIgnored, said == t2 - t1 || said == t3 - t4),
                ]);
                (said == truth, mistakes, "Take the mean of T2 − T1 and T3 − T4.")
            }
            Self::Bound(exchange @ Exchange([t1, _, _, t4])) => {
                let said = reading::milliseconds(typed)? * 1000;
                let mistakes = matching(&[
                    (Mistake::NotHalved, said == exchange.delay_us() || said == t4 - t1),
                    (Mistake::ServerTimeCounted, 2 * said == t4 - t1 || said == t4 - t1),
                ]);
                (
                    said == exchange.bound_us(),
                    mistakes,
                    "Find how long both messages took together.",
                )
            }
        };
        Ok(if is_right { right() } else { wrong(mistakes, false, hint) })
    }
}

//! Counts consistent cuts and total orders, a little at a time.
//!
//! The consistent cuts form a lattice. Level n has the cuts with n events, and an edge leads from a
//! cut to each cut that has one more event. A total order adds the events one at a time, so it is a
//! path from the empty cut to the full cut. The number of paths to a cut is the sum of the numbers
//! of paths to the cuts just below it. One sweep up the lattice therefore gives both counts, and it
//! needs to keep only two levels in memory.
//!
//! A cut is represented by its *frontier*: the events that could be added to it next. These events
//! are concurrent with each other, so k of them imply at least 2^k cuts. In any diagram whose cuts
//! can be counted, a frontier is therefore short, however many processes there are.
//!
//! The number of cuts can grow exponentially. If there are more than `MAX_CUTS`, or a frontier is
//! longer than `MAX_CONCURRENT`, the sweep stops and reports lower bounds. [`Counting::step`] does
//! a limited amount of work in each call, so that the page stays responsive.

use std::mem::take;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::successors::{MAX_CONCURRENT, Successors};
use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::diagram::words::{group_digits, grouped};

/// Both counts are exact for a diagram with at most this many consistent cuts.
const MAX_CUTS: usize = 100_000;

/// A larger lower bound would only be harder to read.
const MAX_BOUND: u64 = 1_000_000_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// Decimal digits, with no separators. There can be ten thousand of them.
    Exactly(String),
    MoreThan(u64),
}

impl Count {
    /// `1,680` or `more than 100,000`.
    pub fn text(&self) -> String {
        match self {
            Self::Exactly(digits) => group_digits(digits),
            Self::MoreThan(bound) => format!("more than {}", grouped(*bound)),
        }
    }
}

/// The earliest events outside a consistent cut, by rising id.
type Frontier = Vec<EventId>;

/// The state of the count for one timeline. Start a new count after an edit.
#[derive(Debug)]
pub struct Counting {
    successors: Successors,
    /// The cuts of one size that are yet to be extended, and the number of paths to each.
    level: Vec<(Frontier, BigUint)>,
    /// The cuts that are one event larger.
    above: FxHashMap<Frontier, BigUint>,
    /// The paths into `above` so far, saturating. Each begins a different total order.
    paths_above: u64,
    min_orders: u64,
    cuts_found: usize,
    cuts: Option<Count>,
    orders: Option<Count>,
}

impl Counting {
    pub fn new(timeline: &Timeline) -> Self {
        let diagram = timeline.diagram();
        let mut first = Frontier::new();
        for &process in diagram.processes() {
            let head = diagram.events_on(process).first();
            if let Some(&event) = head.filter(|&&event| diagram.incoming(event).is_empty()) {
                insert(&mut first, event);
            }
        }
        // Even a single chain has one more cut than it has events.
        let is_too_long = diagram.events_by_time().len() >= MAX_CUTS;
        Self {
            successors: Successors::new(diagram.event_slots()),
            level: vec![(first, BigUint::from(1_u8))],
            above: FxHashMap::default(),
            paths_above: 0,
            min_orders: 1,
            cuts_found: 1,
            cuts: is_too_long.then_some(Count::MoreThan(MAX_CUTS as u64)),
            orders: None,
        }
    }

    /// The empty and the full cut are included. `None` until it is known.
    pub fn cuts(&self) -> Option<&Count> {
        self.cuts.as_ref()
    }

    /// `None` until it is known.
    pub fn orders(&self) -> Option<&Count> {
        self.orders.as_ref()
    }

    /// Does about `budget` small units of work, and says whether both counts are now known.
    pub fn step(&mut self, timeline: &Timeline, budget: usize) -> bool {
        let mut left = budget.max(1);
        while left > 0 && self.orders.is_none() {
            let cost = self.successors.advance(timeline).unwrap_or_else(|| self.sweep(timeline));
            left = left.saturating_sub(cost);
        }
        self.orders.is_some()
    }

    /// Extends one cut in every way. Returns the work done.
    fn sweep(&mut self, timeline: &Timeline) -> usize {
        let Some((frontier, paths)) = self.level.pop() else {
            self.level.extend(take(&mut self.above));
            self.paths_above = 0;
            return self.level.len();
        };
        if self.successors.is_too_wide
            || frontier.len() > MAX_CONCURRENT
            || self.cuts_found > MAX_CUTS
        {
            self.give_up();
            return 0;
        }
        if frontier.is_empty() {
            self.cuts = Some(Count::Exactly(self.cuts_found.to_string()));
            self.orders = Some(Count::Exactly(paths.to_string()));
        }
        let mut cost = 0;
        for &event in &frontier {
            let mut next = frontier.clone();
            next.retain(|&other| other != event);
            for &successor in self.successors.of(event) {
                cost += next.len();
                if !next.iter().any(|&other| timeline.happened_before(other, successor)) {
                    insert(&mut next, successor);
                }
            }
            if let Some(known) = self.above.get_mut(&next) {
                *known += &paths;
            } else {
                self.above.insert(next, paths.clone());
                self.cuts_found += 1;
            }
            self.paths_above =
                self.paths_above.saturating_add(u64::try_from(&paths).unwrap_or(u64::MAX));
            cost += 8 + paths.bits() as usize / 512;
        }
        self.min_orders = self.min_orders.max(self.paths_above);
        cost
    }

    /// Stops with lower bounds. Many cuts need not mean many orders, so the orders get a bound of
    /// their own, rounded down to one significant digit.
    fn give_up(&mut self) {
        self.cuts = Some(Count::MoreThan(MAX_CUTS as u64));
        self.orders = Some(match self.min_orders.max(self.successors.min_orders) {
            1 => Count::Exactly("1".to_owned()),
            least => {
                let bound = (least - 1).min(MAX_BOUND);
                Count::MoreThan(bound - bound % 10_u64.pow(bound.ilog10()))
            }
        });
        self.level = Vec::new();
        self.above = FxHashMap::default();
    }
}

fn insert(frontier: &mut Frontier, event: EventId) {
    frontier.insert(frontier.partition_point(|&other| other < event), event);
}

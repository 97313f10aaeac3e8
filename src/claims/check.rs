//! Checks the timestamps that somebody's program printed, which events carry as claims.

use super::claimed::{claimed, claimed_time, first_not_rising};
use super::diagnosis::{explanation, lamport_from, lamport_mistakes, vector_mistakes};
use super::repeated_mistakes::gives_all_times;
use super::vector_check::{WrongEntry, false_order, violation, wrong_entry};
use super::writing::written;
use super::{Mistake, repeated_mistakes};
use crate::clocks::Timeline;
use crate::diagram::words::{counted, grouped, listed};
use crate::diagram::{Diagram, EventId, ReceiveRule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClockKind {
    Lamport,
    Vector,
}

/// The verdict on all claims of one kind. It takes time in proportion to the diagram's own clocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Check {
    pub kind: ClockKind,
    pub claimed: usize,
    /// The events whose claim is not their timestamp, in time order.
    pub differing: Vec<EventId>,
    pub first: Option<Difference>,
    /// The first happened before the second, but its claim is not smaller. `None` means that the
    /// claims satisfy the clock condition.
    pub violation: Option<(EventId, EventId)>,
    /// For vectors: concurrent, though the first one's claim is at most the second's.
    pub false_order: Option<(EventId, EventId)>,
    /// For Lamport times: the receive rules that give every claim.
    pub rules: Vec<ReceiveRule>,
    /// A mistake that gives every claim if it is made every time.
    pub repeated: Option<Mistake>,
    /// For Lamport times: every claim is this much more than its timestamp, and no rule gives them.
    pub offset: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub event: EventId,
    /// Likeliest first. There may be none.
    pub mistakes: Vec<Mistake>,
    /// The claim, the right arithmetic and the mistake.
    pub sentence: String,
    /// `max(3, 2) + 1 = 4`.
    pub working: String,
    /// For a long vector, a sentence on where in it to look.
    pub entry: Option<String>,
}

impl Check {
    /// One for Lamport times and one for vectors, each only if some event claims one.
    pub fn all(timeline: &Timeline) -> Vec<Self> {
        if !timeline.diagram().has_claims() {
            return Vec::new();
        }
        Self::of_lamport_times(timeline).into_iter().chain(Self::of_vectors(timeline)).collect()
    }

    fn of_lamport_times(timeline: &Timeline) -> Option<Self> {
        let diagram = timeline.diagram();
        let claim = |id: EventId| claimed_time(diagram, id);
        let mut check = Self::new(diagram, ClockKind::Lamport, |id| {
            claim(id).map(|time| time == timeline.lamport(id))
        })?;
        check.rules.extend(ReceiveRule::ALL.into_iter().filter(|&rule| {
            gives_all_times(diagram, |id, times| {
                lamport_from(diagram, rule, id, |cause| times[cause.slot()])
            })
        }));
        if check.rules.is_empty() {
            check.repeated = repeated_mistakes::of_lamport_times(diagram);
            check.offset = common_offset(timeline).filter(|_| check.repeated.is_none());
        }
        check.first = check.first_to_differ(diagram).and_then(|event| {
            let time = claim(event)?;
            let mistakes = match check.offset {
                Some(_) => Vec::new(),
                None => lamport_mistakes(diagram, event, |id| timeline.lamport(id), time),
            };
            let working = timeline.lamport_working(event);
            Some(Difference::new(diagram, event, mistakes, &time.to_string(), &working))
        });
        check.violation = first_not_rising(diagram, claim);
        Some(check)
    }

    fn of_vectors(timeline: &Timeline) -> Option<Self> {
        let diagram = timeline.diagram();
        let mut check = Self::new(diagram, ClockKind::Vector, |id| {
            claimed(diagram, id).map(|vector| vector == timeline.vector(id))
        })?;
        let Some(event) = check.first_to_differ(diagram) else { return Some(check) };
        let vector = claimed(diagram, event)?;
        let mistakes = vector_mistakes(diagram, event, |id| timeline.vector(id), &vector);
        let working = timeline.vector_working(event).to_string();
        let mut first =
            Difference::new(diagram, event, mistakes, &written(diagram, &vector), &working);
        first.entry = wrong_entry(timeline, event).map(WrongEntry::sentence);
        check.first = Some(first);
        check.violation = violation(timeline);
        check.false_order = false_order(timeline);
        check.repeated = repeated_mistakes::of_vectors(diagram);
        Some(check)
    }

    /// `agrees` is `None` for an event without a claim.
    fn new(
        diagram: &Diagram,
        kind: ClockKind,
        agrees: impl Fn(EventId) -> Option<bool>,
    ) -> Option<Self> {
        let (mut claimed, mut differing) = (0, Vec::new());
        for &event in diagram.events_by_time() {
            let agrees = agrees(event);
            claimed += usize::from(agrees.is_some());
            differing.extend((agrees == Some(false)).then_some(event));
        }
        (claimed > 0).then_some(Self {
            kind,
            claimed,
            differing,
            first: None,
            violation: None,
            false_order: None,
            rules: Vec::new(),
            repeated: None,
            offset: None,
        })
    }

    /// The first wrong claim to show. It is one with no wrong claim in its past, so it was worked
    /// out from true values. Of several such, it is the one that was printed first.
    fn first_to_differ(&self, diagram: &Diagram) -> Option<EventId> {
        let mut first = *self.differing.first()?;
        let (mut is_affected, origin) =
            (vec![false; diagram.event_slots()], |id| &diagram.event(id).origin);
        self.differing.iter().for_each(|event| is_affected[event.slot()] = true);
        for &event in diagram.events_by_time() {
            if diagram.causes(event).any(|cause| is_affected[cause.slot()]) {
                is_affected[event.slot()] = true;
            } else if is_affected[event.slot()]
                && let (Some(own), Some(other)) = (origin(event), origin(first))
                && own.file == other.file
                && own.line < other.line
            {
                first = event;
            }
        }
        Some(first)
    }

    /// Whether the claims fail as a clock. Claims that only differ may follow another convention.
    pub fn is_broken(&self) -> bool {
        self.violation.or(self.false_order).is_some()
    }

    /// Whether the event's claim differs, and is either the first to or one that breaks the clock.
    pub fn blames(&self, diagram: &Diagram, event: EventId) -> bool {
        let pairs = self.violation.iter().chain(&self.false_order);
        let mut suspects = pairs
            .flat_map(|(first, second)| [first, second])
            .chain(self.first.as_ref().map(|first| &first.event));
        self.is_broken() && suspects.any(|&id| id == event) && self.differs(diagram, event)
    }

    pub fn differs(&self, diagram: &Diagram, event: EventId) -> bool {
        let order = |id: EventId| (diagram.time(id), diagram.row_of(id));
        let place = self.differing.partition_point(|&id| order(id) < order(event));
        self.differing.get(place) == Some(&event)
    }

    /// The event's claim of this kind, as it is written.
    pub fn claim(&self, diagram: &Diagram, event: EventId) -> Option<String> {
        match self.kind {
            ClockKind::Lamport => Some(claimed_time(diagram, event)?.to_string()),
            ClockKind::Vector => Some(written(diagram, &claimed(diagram, event)?)),
        }
    }

    /// The whole report, a short paragraph each.
    pub fn sentences(&self, diagram: &Diagram) -> Vec<String> {
        let noun =
            if self.kind == ClockKind::Lamport { "claimed Lamport time" } else { "claimed vector" };
        let all = counted(self.claimed, noun);
        let Some(first) = &self.first else {
            return vec![match self.claimed {
                1 => format!("The {noun} is right."),
                _ => format!("All {all} are right."),
            }];
        };
        let verb = if self.differing.len() == 1 { "differs" } else { "differ" };
        let differing = grouped(self.differing.len() as u64);
        let mut sentences = vec![
            format!("{differing} of {all} {verb} from this diagram’s."),
            first.sentence.clone(),
        ];
        sentences.extend(first.entry.clone());
        let names = |(a, b): (EventId, EventId)| (diagram.name(a), diagram.name(b));
        sentences.push(match self.violation.map(names) {
            Some((a, b)) => format!(
                "The claims break the clock condition: “{a}” happened before “{b}”, but its \
                 claim is not smaller."
            ),
            None => {
                "The claims still satisfy the clock condition: they increase along every chain \
                     of events."
                    .to_owned()
            }
        });
        sentences.extend(self.false_order.map(names).map(|(a, b)| {
            format!("“{a}” and “{b}” are concurrent, but their claimed vectors do not show it.")
        }));
        let rules: Vec<&str> = self.rules.iter().map(|rule| rule.slug()).collect();
        sentences.push(match (&rules[..], self.repeated) {
            ([rule], _) => format!("The {rule} rule explains them all."),
            ([_, ..], _) => format!("The {} rules each explain them all.", listed(&rules, 4)),
            (_, Some(repeated)) => {
                let event = if repeated == Mistake::NoTickOnSend { "send" } else { "receive" };
                format!("One mistake at every {event} explains them all: {}.", repeated.name(true))
            }
            _ if self.kind == ClockKind::Vector => {
                "No single common mistake explains them all.".to_owned()
            }
            _ => match self.offset {
                Some(offset) => format!(
                    "Every claim is {} too {}, so the program just starts counting from another \
                     number.",
                    grouped(offset.unsigned_abs()),
                    if offset < 0 { "low" } else { "high" }
                ),
                None => "No receive rule explains them all.".to_owned(),
            },
        });
        sentences
    }
}

impl Difference {
    fn new(
        diagram: &Diagram,
        event: EventId,
        mistakes: Vec<Mistake>,
        claim: &str,
        working: &str,
    ) -> Self {
        let name = diagram.name(event);
        let mut sentence =
            format!("The first is “{name}”, which claims {claim}. It should be {working}.");
        if let Some(why) = explanation(&mistakes, !diagram.incoming(event).is_empty()) {
            sentence = format!("{sentence} {why}");
        }
        Self { event, mistakes, sentence, working: working.to_owned(), entry: None }
    }
}

/// One claim alone is no pattern.
fn common_offset(timeline: &Timeline) -> Option<i64> {
    let diagram = timeline.diagram();
    let mut offsets = diagram.events_by_time().iter().filter_map(|&event| {
        let claim = i128::from(claimed_time(diagram, event)?);
        Some(claim - i128::from(timeline.lamport(event)))
    });
    let (first, second) = (offsets.next()?, offsets.next()?);
    let is_common = first == second && offsets.all(|offset| offset == first);
    first.try_into().ok().filter(|_| is_common)
}

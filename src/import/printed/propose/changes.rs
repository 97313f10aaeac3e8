//! The changes of a candidate that are worth trying.

use rustc_hash::FxHashSet;

use super::drafts::Draft;
use super::layouts::Layout;
use super::search::Candidate;
use super::shapes::Shape;
use super::survey::Witnesses;
use super::tokens::Class;
use super::words::Sense;
use crate::import::printed::run::Action;
use crate::import::reading::records::Record;
use crate::import::reading::{Kind, Slot, value};

/// A hole with more values than this does not name processes.
const MAX_PEERS: usize = 64;

fn distinct_values(shape: &Shape, hole: usize, records: &[Record]) -> usize {
    shape.values(hole, records).take(200).collect::<FxHashSet<&str>>().len()
}

impl Candidate {
    pub fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }
}

impl Draft {
    fn makes_sense(&self, shape: &Shape, records: &[Record]) -> bool {
        let has_own_clock = self.has(Slot::Clock) || self.has(Slot::Before);
        let is_worded = shape.wording.action().is_some();
        let names_too_many = |(hole, &slot): (usize, &Slot)| {
            slot == Slot::Peer && distinct_values(shape, hole, records) > MAX_PEERS
        };
        *self == self.as_kind(self.kind)
            && !self.slots.iter().enumerate().any(names_too_many)
            && match self.kind {
                Kind::Process => self.has(Slot::Process),
                Kind::More | Kind::Next => {
                    self.slots.iter().any(|slot| !matches!(slot, Slot::Anything | Slot::Process))
                }
                Kind::Send | Kind::Broadcast => {
                    !self.has(Slot::Stamp) || self.stamps_own_clock(shape, records)
                }
                Kind::Receive => has_own_clock || is_worded || !self.has(Slot::Stamp),
                _ => true,
            }
    }

    /// What a send carries is its clock, or at most a tick from it.
    fn stamps_own_clock(&self, shape: &Shape, records: &[Record]) -> bool {
        let sizes = |slot: Slot| {
            let hole = self.slots.iter().position(|it| *it == slot)?;
            Some(
                shape
                    .values(hole, records)
                    .map(|text| value::parse(text).map_or(0, |it| it.size())),
            )
        };
        let Some((stamps, clocks)) = sizes(Slot::Stamp).zip(sizes(Slot::Clock)) else {
            return false;
        };
        10 * stamps.zip(clocks).filter(|(stamp, clock)| stamp.abs_diff(*clock) > 1).count()
            <= shape.records.len()
    }
}

/// A name or a stamp pays only when both ends of a message have it.
pub fn across_shapes(
    candidate: &Candidate,
    layout: &Layout,
    shapes: &[Shape],
    records: &[Record],
) -> Vec<Candidate> {
    let holes = |shape: usize| {
        (0..shapes[shape].holes.len())
            .map(move |at| (shapes[shape].holes[at], &*shapes[shape].wording.cues[at].word))
    };
    let is_message = |&shape: &usize| candidate.drafts[shape].is_message();
    let is_free = |shape: usize, at: usize| {
        candidate.drafts[shape].slots[at] == Slot::Anything
            && !shapes[shape].wording.cues[at].is_inherited()
    };
    let free = |shape: usize| {
        holes(shape).enumerate().filter(move |it| is_free(shape, it.0)).map(|it| it.1)
    };
    let (mut seen, mut changes) = (FxHashSet::default(), Vec::new());
    for column in (0..shapes.len()).filter(is_message).flat_map(free).filter(|&it| seen.insert(it))
    {
        let slots: &[Slot] = match column.0 {
            Class::Number if layout.clock_class() == Class::Number => {
                &[Slot::Message, Slot::Stamp, Slot::Peer]
            }
            Class::Number => &[Slot::Message, Slot::Peer],
            Class::Vector if layout.clock_class() == Class::Vector => &[Slot::Stamp],
            Class::FreeText => &[Slot::Message],
            Class::Other if ["id", "message", "msg"].contains(&column.1) => &[Slot::Message],
            Class::Other => &[],
            _ => &[Slot::Peer],
        };
        let named = |slot: Slot, is_by_word: bool| {
            candidate.with(|changed| {
                for (shape, draft) in changed.drafts.iter_mut().enumerate().filter(|it| {
                    it.1.is_message()
                        && (slot != Slot::Peer || !it.1.has(slot) && it.1.kind != Kind::Broadcast)
                }) {
                    let found = holes(shape).enumerate().find(|it| {
                        it.1.0 == column.0
                            && (it.1.1 == column.1 || !is_by_word)
                            && is_free(shape, it.0)
                    });
                    found.into_iter().for_each(|it| *draft = draft.with_slot(it.0, slot));
                }
            })
        };
        changes.extend(slots.iter().flat_map(|&slot| [named(slot, true), named(slot, false)]));
    }
    changes.dedup();
    changes.retain(|it| {
        it.drafts
            .iter()
            .zip(shapes)
            .zip(&candidate.drafts)
            .all(|((new, shape), old)| new == old || new.makes_sense(shape, records))
    });
    let each =
        |change: &dyn Fn(&mut Draft)| candidate.with(|it| it.drafts.iter_mut().for_each(change));
    changes.push(each(&|draft| draft.replace(Slot::Message, Slot::Anything)));
    changes.push(without_unworded_peers(candidate, shapes));
    changes.extend(of_printing(candidate, shapes, records));
    changes
}

/// A false peer at one end of a message hides what is gained by dropping the one at the other.
pub fn without_unworded_peers(candidate: &Candidate, shapes: &[Shape]) -> Candidate {
    candidate.with(|changed| {
        for (draft, shape) in changed.drafts.iter_mut().zip(shapes) {
            let slots = draft.slots.iter_mut().zip(&shape.wording.cues);
            slots
                .filter(|(slot, cue)| **slot == Slot::Peer && cue.direction == Sense::None)
                .for_each(|(slot, _)| *slot = Slot::Anything);
        }
    })
}

/// The clock may be printed before each event, or before each receive. And protocols often print only
/// the stamp on a receive, and no clock on a send.
pub fn of_printing(candidate: &Candidate, shapes: &[Shape], records: &[Record]) -> Vec<Candidate> {
    let printing = |slot: Slot, only: Option<&[Kind]>| {
        let is_meant = |draft: &&mut Draft| {
            only.is_none_or(|kinds| kinds.contains(&draft.kind)) && !draft.has(slot)
        };
        candidate.with(|it| {
            it.drafts.iter_mut().filter(is_meant).for_each(|draft| draft.replace(Slot::Clock, slot))
        })
    };
    let mut protocol = printing(Slot::Stamp, Some(&[Kind::Receive]));
    for (draft, shape) in protocol.drafts.iter_mut().zip(shapes) {
        if is_unread_send((draft, shape)) {
            draft.kind = Kind::Send;
        }
    }
    // A clock that is printed before each event shows where it starts.
    let shows_zero = |(draft, shape): (&Draft, &Shape)| {
        let clock =
            draft.slots.iter().position(|it| *it == Slot::Clock).filter(|_| draft.kind.is_event());
        clock.is_some_and(|hole| {
            shape.values(hole, records).any(|it| value::parse(it).is_some_and(|it| it.size() == 0))
        })
    };
    let may_print_before = candidate.drafts.iter().zip(shapes).any(shows_zero);
    // A receive is often printed by other code than the events that the process starts itself.
    let printed_before: [Option<&[Kind]>; 3] = [
        None,
        Some(&[Kind::Send, Kind::Broadcast]),
        Some(&[Kind::Send, Kind::Broadcast, Kind::Local]),
    ];
    let is_worded = |(draft, shape): (&Draft, &Shape)| {
        draft.kind != Kind::Receive || shape.wording.action().is_some()
    };
    let stamps = [printing(Slot::Stamp, Some(&[Kind::Receive])), protocol]
        .into_iter()
        .filter(|it| it.drafts.iter().zip(shapes).all(is_worded));
    let mut changes: Vec<Candidate> = printed_before
        .into_iter()
        .filter(|_| may_print_before)
        .map(|only| printing(Slot::Before, only))
        .chain([printing(Slot::Before, Some(&[Kind::Receive]))])
        .chain(stamps)
        .collect();
    changes.dedup();
    changes.retain(|it| it != candidate && !shapes.iter().any(|shape| shape.pattern.has_columns()));
    changes
}

fn is_unread_send((draft, shape): (&Draft, &Shape)) -> bool {
    draft.kind == Kind::Skip
        && shape.wording.action() == Some(Action::Send)
        && draft.has(Slot::Peer)
}

pub fn of_shape(
    (candidate, witnesses): (&Candidate, &Witnesses),
    place: usize,
    layout: &Layout,
    shapes: &[Shape],
    records: &[Record],
) -> Vec<Candidate> {
    let (shape, draft) = (&shapes[place], &candidate.drafts[place]);
    let mut drafts = other_kinds(draft, shape, layout, records);
    if draft.kind != Kind::Skip && shape.wording.answered.is_none() {
        drafts.extend(other_slots(draft, shape, layout, records));
    }
    // Without a word for it, a line sends or receives only if the clocks show that.
    let is_shown = |ends: &FxHashSet<usize>| {
        4 * shape.records.iter().filter(|it| ends.contains(&it.0)).count() >= shape.records.len()
    };
    // Nor does it take the place of lines that do say that they send.
    let has_unread_sends = candidate.drafts.iter().zip(shapes).any(is_unread_send);
    drafts.retain(|other| match other.kind {
        _ if !shape.wording.actions.is_empty() || other.is_message() && draft.is_message() => true,
        Kind::Receive => is_shown(&witnesses.receives),
        Kind::Send | Kind::Broadcast => is_shown(&witnesses.sends) && !has_unread_sends,
        _ => true,
    });
    // A line that names nothing and has no clock is an event only among lines that are told in blocks.
    let may_lack_a_clock = !shape.wording.actions.is_empty() || !layout.has_line_for_each_event();
    drafts.retain(|other| {
        !other.kind.is_event()
            || may_lack_a_clock
            || other.slots.iter().any(|it| it.takes_a_clock())
    });
    drafts.retain(|other| draft.kind != Kind::Process || !other.kind.is_event());
    drafts.retain(|other| {
        !layout.has_headings() || !other.kind.is_event() || !other.has(Slot::Process)
    });
    let has_owner =
        |it: &Draft| !layout.names_each_line() || it.has(Slot::Process) || !it.kind.is_event();
    let mut seen = FxHashSet::default();
    drafts.retain(|other| {
        other != draft
            && other.makes_sense(shape, records)
            && has_owner(other)
            && seen.insert(other.clone())
    });
    let mut changes: Vec<Candidate> =
        drafts.into_iter().map(|other| candidate.with(|it| it.drafts[place] = other)).collect();
    changes.extend(as_second_line(candidate, place, shapes));
    changes
}

/// A line is never made to say the opposite of its words. With that freedom, any numbers would fit.
fn other_kinds(draft: &Draft, shape: &Shape, layout: &Layout, records: &[Record]) -> Vec<Draft> {
    let (wording, mut kinds) = (&shape.wording, vec![Kind::Skip]);
    kinds.extend(
        wording.actions.iter().filter(|_| !wording.is_aside || draft.has(Slot::Clock)).flat_map(
            |action| match action {
                Action::Send if wording.is_broadcast && !draft.has(Slot::Peer) => {
                    &[Kind::Broadcast][..]
                }
                Action::Send => &[Kind::Send, Kind::Broadcast],
                Action::Receive => &[Kind::Receive],
                _ => &[Kind::Local],
            },
        ),
    );
    if wording.actions.is_empty() {
        let has_clock = draft.slots.iter().any(|slot| slot.takes_a_clock());
        kinds.push(Kind::Local);
        let is_line = records[shape.records[0].0].fields.is_empty();
        kinds.extend(
            [Kind::More]
                .into_iter()
                .chain(layout.has_headings().then_some(Kind::Process))
                .filter(|_| is_line),
        );
        let may_be_a_message = !wording.is_aside && (has_clock || draft.kind.is_event());
        kinds.extend(
            [Kind::Event, Kind::Receive, Kind::Send, Kind::Broadcast]
                .into_iter()
                .filter(|_| may_be_a_message),
        );
    } else if !layout.has_line_for_each_event() && !draft.has(Slot::Clock) {
        kinds.push(Kind::More);
    }
    let mut drafts = Vec::new();
    for kind in kinds {
        let afresh = Draft { kind, slots: layout.slots(shape, kind, records) }.as_kind(kind);
        drafts.push(draft.as_kind(kind));
        let cues = wording.cues.iter().enumerate();
        if kind == Kind::Receive && afresh.has(Slot::Clock) && !afresh.has(Slot::Stamp) {
            // A receive in other words is easily missed without its stamp.
            let values = cues.filter(|it| {
                shape.holes[it.0] == layout.clock_class()
                    && afresh.slots[it.0] == Slot::Anything
                    && !it.1.is_inherited()
            });
            drafts.extend(values.map(|it| afresh.with_slot(it.0, Slot::Stamp)));
        } else if kind == Kind::More {
            drafts.extend(
                cues.filter(|it| it.1.direction != Sense::None)
                    .map(|it| afresh.with_slot(it.0, Slot::Peer)),
            );
        }
        drafts.extend((kind != Kind::Skip).then_some(afresh));
    }
    drafts
}

fn other_slots(draft: &Draft, shape: &Shape, layout: &Layout, records: &[Record]) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for (hole, (&class, cue)) in shape
        .holes
        .iter()
        .zip(&shape.wording.cues)
        .enumerate()
        .filter(|it| it.1.1.sense != Sense::Amount && !it.1.1.is_inherited())
    {
        let is_fixed = distinct_values(shape, hole, records) == 1 && shape.records.len() > 3;
        let is_own_name = draft.slots[hole] == Slot::Process;
        let is_apt = |slot: &Slot| match slot {
            Slot::Clock | Slot::Stamp | Slot::Before
                if class != layout.clock_class() || is_own_name || is_fixed =>
            {
                false
            }
            // What an event's one clock is, is the same for all such lines, and so is not chosen for each.
            Slot::Stamp | Slot::Before => {
                draft.slots[hole] != Slot::Clock && draft.has(Slot::Clock)
                    || !draft.kind.is_event()
                    || draft.has(*slot)
            }
            Slot::Clock => true,
            Slot::Process => {
                matches!(class, Class::Number | Class::Name)
                    && draft.slots[hole] == Slot::Peer
                    && draft.has(Slot::Process)
            }
            Slot::Peer => {
                class != Class::Other
                    && !cue.is_inherited()
                    && (class != Class::Vector || layout.clock_class() != class)
            }
            Slot::Message => {
                matches!(class, Class::Number | Class::FreeText) && !is_fixed && !is_own_name
            }
            Slot::Anything => {
                !draft.kind.is_event() || !is_own_name && draft.slots[hole] != Slot::Clock
            }
        };
        for slot in Slot::ALL.into_iter().filter(is_apt) {
            drafts.extend(
                (slot != Slot::Process && (!is_own_name || slot == Slot::Anything))
                    .then(|| draft.with_slot(hole, slot)),
            );
            // The two may also have been each other's.
            let mut swapped = draft.clone();
            swapped.replace(slot, draft.slots[hole]);
            swapped.slots[hole] = slot;
            let are_alike = !(draft.kind.sends() && slot.takes_a_clock())
                && slot.takes_a_clock() == draft.slots[hole].takes_a_clock()
                && draft.has(slot);
            drafts.extend((slot != Slot::Anything && are_alike).then_some(swapped));
        }
    }
    drafts
}

/// Where no send is printed, statements such as `deposit_relay_reply` and `withdraw_relay_reply` are one
/// kind of line. If that kind often jumps then all its lines receive, also those that bring no news.
pub fn by_kinship(
    candidate: &Candidate,
    witnesses: &Witnesses,
    shapes: &[Shape],
) -> Option<Candidate> {
    let kin = |shape: &Shape| {
        let text = shape.pattern.to_string();
        let name = text.split([' ', ';']).rfind(|word| word.matches('_').count() > 1);
        name.and_then(|it| it.split_once('_')).map(|it| it.1.to_owned())
    };
    let is_open = |&at: &usize| {
        matches!(candidate.drafts[at].kind, Kind::Event | Kind::Local | Kind::Receive)
            && shapes[at].wording.actions.is_empty()
    };
    let open: Vec<(usize, Option<String>)> =
        (0..shapes.len()).filter(is_open).map(|at| (at, kin(&shapes[at]))).collect();
    let jumps_often = |kin: &Option<String>| {
        let records = || open.iter().filter(|it| it.1 == *kin).flat_map(|it| &shapes[it.0].records);
        kin.is_some()
            && 3 * records().filter(|it| witnesses.receives.contains(&it.0)).count()
                >= records().count()
    };
    let is_apt = !candidate.drafts.iter().any(|it| it.kind.sends())
        && open.iter().any(|it| jumps_often(&it.1));
    let kind = |kin| if jumps_often(kin) { Kind::Receive } else { Kind::Event };
    is_apt.then(|| {
        candidate
            .with(|changed| open.iter().for_each(|(at, kin)| changed.drafts[*at].kind = kind(kin)))
    })
}

/// The shape gives the clock of the lines that it always follows, which show an earlier one or none that counts.
fn as_second_line(candidate: &Candidate, place: usize, shapes: &[Shape]) -> Vec<Candidate> {
    if !candidate.drafts[place].has(Slot::Clock)
        || candidate.drafts[place].kind == Kind::More
        || shapes[place].wording.action().is_some_and(|it| it != Action::Local)
    {
        return Vec::new();
    }
    let above: FxHashSet<usize> =
        shapes[place].records.iter().filter_map(|it| it.0.checked_sub(1)).collect();
    let is_above = |shape: &Shape| {
        shape.records.iter().filter(|it| above.contains(&it.0)).count() * 2 > shape.records.len()
    };
    let firsts: Vec<usize> = (0..shapes.len())
        .filter(|&at| at != place && candidate.drafts[at].is_message() && is_above(&shapes[at]))
        .collect();
    let joined = |slot: Slot| {
        candidate.with(|changed| {
            changed.drafts[place].kind = Kind::More;
            for &first in &firsts {
                let draft = &mut changed.drafts[first];
                draft.replace(if draft.has(Slot::Clock) { Slot::Clock } else { Slot::Stamp }, slot);
            }
        })
    };
    if firsts.is_empty() {
        Vec::new()
    } else {
        [Slot::Before, Slot::Anything, Slot::Stamp].map(joined).into()
    }
}

//! Names the mistake behind a wrong timestamp. Marking and the check of claimed values share it.

use crate::diagram::{Diagram, EventId, ReceiveRule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    NoTick,
    NoTickOnSend,
    NoTickOnLocalEvent,
    StampBeforeTick,
    DoubleTick,
    NoMaximum,
    OtherEntryTicked,
    StampNotCopied,
    /// Right under that rule, but not under the diagram's.
    OtherRule(ReceiveRule),
    StepIgnored,
    StartIgnored,
    /// A smaller Lamport time was taken for happened-before.
    LamportOrder,
    /// Further left was taken for happened-before.
    DrawnOrder,
    Reversed,
    ChainMissed,
    /// A message in transit was taken to spoil a cut.
    InTransit,
    OrphanMissed,
    TieBroken,
    /// Events or requests were ordered by where they are drawn, and not by their times.
    DrawnForTimed,
    NewsMissing,
    NewsTooEarly,
    OvertakingMissed,
    /// One delivery order was taken for another.
    OtherGuarantee,
    MarkerCounted,
    ChannelTooFull,
    ChannelTooEmpty,
    SignTurned,
    DelayIgnored,
    NotHalved,
    ServerTimeCounted,
}

impl Mistake {
    /// Completes a sentence which starts with “This looks like”.
    pub fn name(self, is_receive: bool) -> String {
        match self {
            Self::NoTick if is_receive => "no tick on receive",
            Self::NoTick => "no tick",
            Self::NoTickOnSend => "no tick on send",
            Self::NoTickOnLocalEvent => "no tick on a local event",
            Self::StampBeforeTick => "a stamp taken before the send’s tick",
            Self::DoubleTick => "a double tick",
            Self::NoMaximum => "no maximum taken",
            Self::OtherEntryTicked => "another process’s entry ticked",
            Self::StampNotCopied => "a stamp that was not copied",
            Self::OtherRule(rule) => return format!("the {} rule", rule.slug()),
            Self::StepIgnored => "a step of 1",
            Self::StartIgnored => "a start at 0",
            Self::LamportOrder => "a smaller Lamport time taken for happened-before",
            Self::DrawnOrder => "a place further left taken for happened-before",
            Self::Reversed => "the order turned round",
            Self::ChainMissed => "a missed chain of events",
            Self::InTransit => "a message in transit taken for a fault",
            Self::OrphanMissed => "a missed message",
            Self::TieBroken => "a tie broken the wrong way",
            Self::DrawnForTimed => "the order of the drawing taken for that of the times",
            Self::NewsMissing => "news that no message brings",
            Self::NewsTooEarly => "a message that brings too much news",
            Self::OvertakingMissed => "a missed overtaking",
            Self::OtherGuarantee => "one delivery order taken for another",
            Self::MarkerCounted => "the marker’s own event recorded",
            Self::ChannelTooFull => "a message recorded outside its channel’s window",
            Self::ChannelTooEmpty => "a message in transit left out",
            Self::SignTurned => "the sign turned round",
            Self::DelayIgnored => "the delay ignored",
            Self::NotHalved => "a sum that was not halved",
            Self::ServerTimeCounted => "the server’s own time counted as delay",
        }
        .to_owned()
    }

    /// The rule that was broken, without the answer.
    fn lesson(self) -> &'static str {
        match self {
            Self::NoTick | Self::NoTickOnSend | Self::NoTickOnLocalEvent => {
                "Every event increases the clock of its own process."
            }
            Self::StampBeforeTick => "A send ticks first, and its message carries the new value.",
            Self::DoubleTick => "Here the clock has ticked one more time than the rule says.",
            Self::NoMaximum => {
                "A receive compares its own clock with each message’s stamp and keeps the larger."
            }
            Self::OtherEntryTicked => {
                "A process ticks only its own entry. It learns the others from messages."
            }
            Self::StampNotCopied => "A message carries the clock as it was when it was sent.",
            Self::OtherRule(_) => "This diagram uses another rule for a receive.",
            Self::StepIgnored => "This process’s clock has its own step, which is not 1.",
            Self::StartIgnored => "This process’s clock does not start at 0.",
            Self::LamportOrder | Self::DrawnOrder => {
                "Only a chain of process lines and messages puts one event before another."
            }
            Self::Reversed => "Follow the arrows: a cause comes before its effect.",
            Self::ChainMissed => "A chain may follow process lines and any number of messages.",
            Self::InTransit => "A message may be sent inside a cut and received outside it.",
            Self::OrphanMissed => {
                "For each receive inside the cut, check that its send is inside too."
            }
            Self::TieBroken => {
                "If two times are equal, the process that is higher up in the diagram goes \
                 first."
            }
            Self::DrawnForTimed => "No process sees the drawing. Only the Lamport times count.",
            Self::NewsMissing => "Another process’s entry rises only when a message arrives.",
            Self::NewsTooEarly => {
                "A receive copies every entry of the send’s vector that is larger than its own."
            }
            Self::OvertakingMissed => {
                "Compare the order of arrival at each process, two messages at a time."
            }
            Self::OtherGuarantee => {
                "FIFO order is about messages from one sender. Causal order is about messages \
                 whose sends are ordered by happened-before. Total order means that all receivers \
                 see the same order."
            }
            Self::MarkerCounted => {
                "A process records its state just before it first sends or receives a marker."
            }
            Self::ChannelTooFull | Self::ChannelTooEmpty => {
                "A message is recorded in a channel if it arrives after the receiver has \
                 recorded its state, and before the marker on that channel."
            }
            Self::SignTurned => "The offset is the server’s reading minus the client’s.",
            Self::DelayIgnored => {
                "One message alone gives the offset mixed with its delay. In the mean of both \
                 directions, equal delays cancel."
            }
            Self::NotHalved => {
                "We assume that each of the two messages takes half of the total delay."
            }
            Self::ServerTimeCounted => {
                "The server measures the time from T2 to T3, so that time is not part of the \
                 delay."
            }
        }
    }
}

/// One value can come of several mistakes, and then the two likeliest are named.
pub fn explanation(mistakes: &[Mistake], is_receive: bool) -> Option<String> {
    let first = mistakes.first()?;
    let other = mistakes.get(1).map_or(String::new(), |m| format!(", or {}", m.name(is_receive)));
    Some(format!("This looks like {}{other}. {}", first.name(is_receive), first.lesson()))
}

/// The event's Lamport time under `rule`, given the times of its direct causes.
pub fn lamport_from(
    diagram: &Diagram,
    rule: ReceiveRule,
    event: EventId,
    time_of: impl Fn(EventId) -> u64,
) -> u64 {
    let process = diagram.process_of(event);
    let local = diagram.previous(event).map_or(process.start, &time_of);
    let time = rule.tick(local, diagram.senders(event).map(&time_of).max(), process.step);
    time.saturating_add(unlogged_ticks(diagram, event))
}

/// What a placeholder adds beyond its first event.
pub fn unlogged_ticks(diagram: &Diagram, event: EventId) -> u64 {
    u64::from(diagram.event(event).weight() - 1) * diagram.process_of(event).step
}

/// The mistakes that would give `wrong` from these times of the direct causes, likeliest first.
pub fn lamport_mistakes(
    diagram: &Diagram,
    event: EventId,
    time_of: impl Fn(EventId) -> u64,
    wrong: u64,
) -> Vec<Mistake> {
    let (rule, process) = (diagram.rule(), diagram.process_of(event));
    let (step, previous) = (process.step, diagram.previous(event));
    let local = previous.map_or(process.start, &time_of);
    let sent = diagram.senders(event).map(&time_of).max();
    let Some(wrong) = wrong.checked_sub(unlogged_ticks(diagram, event)) else { return Vec::new() };
    let is = |base: u64, added: u64| base.checked_add(added) == Some(wrong);
    let gives = |rule: ReceiveRule, local, sent, step| rule.tick(local, sent, step) == wrong;
    let right = rule.tick(local, sent, step);

    let skips_maximum = sent.is_some_and(|sent| {
        // What the rule sets against the stamp, and what it adds to the stamp.
        let (own, tick) = match rule {
            ReceiveRule::Standard => (local, step),
            ReceiveRule::PlusOne => (local, 1),
            ReceiveRule::Rate => (local.saturating_add(step), 1),
            ReceiveRule::DoubleTick => (local.saturating_add(step), step),
        };
        let ignores_stamp = sent >= own && (is(local, step) || gives(rule, local, Some(0), step));
        let ignores_own = own > sent && (is(sent, tick) || is(sent, 0));
        let adds_both = local > 0 && is(local.saturating_add(sent), tick);
        let takes_one =
            diagram.senders(event).any(|id| gives(rule, local, Some(time_of(id)), step));
        ignores_stamp || ignores_own || adds_both || takes_one
    });
    let ticks_twice = is(right, step)
        || sent.is_some() && rule == ReceiveRule::PlusOne && is(right, 1)
        || rule == ReceiveRule::Standard && gives(ReceiveRule::DoubleTick, local, sent, step);
    let other_rule = ReceiveRule::ALL.into_iter().find(|&other| gives(other, local, sent, step));
    matching(&[
        (Mistake::StartIgnored, previous.is_none() && gives(rule, 0, sent, step)),
        (Mistake::NoTick, wrong == local.max(sent.unwrap_or(0))),
        (Mistake::DoubleTick, ticks_twice),
        (Mistake::NoMaximum, skips_maximum),
        (Mistake::OtherRule(other_rule.unwrap_or(rule)), other_rule.is_some() && !ticks_twice),
        (Mistake::StepIgnored, gives(rule, local, sent, 1)),
    ])
}

/// The entrywise maximum of the vectors of the event's direct causes.
pub fn merged<'a>(
    diagram: &Diagram,
    event: EventId,
    vector_of: impl Fn(EventId) -> &'a [u32],
) -> Vec<u32> {
    let mut vector = vec![0; diagram.processes().len()];
    diagram.causes(event).for_each(|cause| raise(&mut vector, vector_of(cause)));
    vector
}

pub fn raise(vector: &mut [u32], to: &[u32]) {
    for (entry, &other) in vector.iter_mut().zip(to) {
        *entry = other.max(*entry);
    }
}

/// Smaller or equal in every entry, and not the same.
pub fn is_below(a: &[u32], b: &[u32]) -> bool {
    a != b && a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The mistakes that would give `wrong` from these vectors of the direct causes.
pub fn vector_mistakes<'a>(
    diagram: &Diagram,
    event: EventId,
    vector_of: impl Fn(EventId) -> &'a [u32],
    wrong: &[u32],
) -> Vec<Mistake> {
    let own = diagram.row_of(event);
    let merged = merged(diagram, event, &vector_of);
    let gain = |row: usize| i64::from(wrong[row]) - i64::from(merged[row]);
    let others = || (0..merged.len()).filter(|&row| row != own && gain(row) != 0);
    let ticks = gain(own) - i64::from(diagram.event(event).weight() - 1);
    let is_unmerged = |row: usize| {
        let entries = || diagram.causes(event).map(|cause| vector_of(cause)[row]);
        entries().any(|entry| entry == wrong[row])
            || wrong[row] == 0 && diagram.previous(event).is_none()
            || entries().map(u64::from).sum::<u64>() == u64::from(wrong[row])
    };
    let are_others_right = others().next().is_none();
    let ticks_another = !are_others_right && others().all(|row| gain(row) == 1);
    // Copying the stamp and ticking that loses the process's own count.
    let ticks_stamp = diagram.senders(event).any(|send| {
        let stamp = vector_of(send)[own];
        stamp < merged[own] && stamp + 1 == wrong[own]
    });
    let skips_maximum = if are_others_right { ticks_stamp } else { others().all(is_unmerged) };
    matching(&[
        (Mistake::OtherEntryTicked, ticks_another),
        (Mistake::NoTick, ticks == 0 && are_others_right),
        (Mistake::DoubleTick, ticks == 2 && are_others_right),
        (Mistake::NoMaximum, skips_maximum),
    ])
}

/// The mistakes whose condition is true, in the order given.
pub fn matching(candidates: &[(Mistake, bool)]) -> Vec<Mistake> {
    candidates.iter().filter(|&&(_, applies)| applies).map(|&(mistake, _)| mistake).collect()
}

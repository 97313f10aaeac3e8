//! The mutual exclusion algorithm of Lamport's 1978 paper: a lock without a coordinator.

use std::rc::Rc;

use super::{Clocks, Protocol};
use crate::diagram::ReceiveRule;
use crate::protocols::config::{Config, MOST_PROCESSES};
use crate::protocols::machine::{ACK, Clock, Machine, Outbox, Packet, Topic, list_or, topic};
use crate::protocols::properties::{Judgement, facts, locking};
use crate::protocols::record::Record;
use crate::protocols::{Input, Setting};

pub static PROTOCOL: Protocol = Protocol {
    slug: "lamport-mutex",
    title: "Lamport’s mutual exclusion",
    summary: "Every process queues the requests by Lamport time, and the earliest gets the lock.",
    assumptions: "Channels keep order (FIFO), and no message is lost.",
    safeguard: "Wait to hear from everyone",
    suggestion: "Switch FIFO off, then drag the arrival of Alice’s request at Bob to the far right.",
    seed: 10,
    processes: 3,
    server: None,
    clocks: Some(Clocks { rule: ReceiveRule::Standard, rising_steps: false }),
    stragglers: true,
    vector_remark: None,
    settings,
    start,
    judge,
};

fn settings(_: usize) -> Vec<Setting> {
    let askers = Input::Choice(&[("two", "Alice and Bob"), ("all", "Everyone")]);
    vec![
        Setting::new("askers", "Who wants the lock", askers, "two"),
        Setting::number("rounds", "Entries each", 1, 5, 1),
    ]
}

fn judge(record: &Record) -> Judgement {
    let properties = vec![
        locking::exclusion(record, "Only one process has the lock at a time"),
        locking::request_order(record),
        locking::all_granted(record),
        locking::message_cost(record),
    ];
    Judgement { properties, findings: Vec::new() }
}

fn start(config: Rc<Config>, me: usize, out: &mut Outbox) -> Box<dyn Machine> {
    if me < 2 || config.text("askers") == "all" {
        out.plan(topic("ask", 1), 0, 200);
    }
    Box::new(Peer {
        clock: Clock::of(&config, me),
        config,
        me,
        queue: Vec::new(),
        heard: Default::default(),
        round: 0,
        phase: Phase::Idle,
    })
}

#[derive(Clone, Copy)]
enum Phase {
    Idle,
    /// With the request's time.
    Asking(u64),
    Inside,
}

struct Peer {
    config: Rc<Config>,
    me: usize,
    clock: Clock,
    /// Requests by time and then by row.
    queue: Vec<(u64, usize)>,
    /// By row: the latest time on a message from that process.
    heard: [u64; MOST_PROCESSES],
    round: usize,
    phase: Phase,
}

impl Peer {
    fn enqueue(&mut self, request: (u64, usize)) {
        let place = self.queue.partition_point(|&queued| queued < request);
        self.queue.insert(place, request);
    }

    /// Whether that process might still turn out to have asked earlier.
    fn is_silent(&self, row: usize, asked: u64) -> bool {
        self.config.safeguard && row != self.me && self.heard[row] <= asked
    }

    fn try_to_enter(&mut self, out: &mut Outbox) {
        let Phase::Asking(asked) = self.phase else { return };
        let is_first = self.queue.first() == Some(&(asked, self.me));
        if is_first && !(0..self.config.count()).any(|row| self.is_silent(row, asked)) {
            self.phase = Phase::Inside;
            out.show(facts::ENTER, self.round as i64);
            out.say("take the lock");
            out.plan(topic("leave", self.round), 100, 160);
        }
    }
}

impl Machine for Peer {
    fn act(&mut self, Topic { kind, number: round }: Topic, out: &mut Outbox) {
        let (time, me) = (self.clock.tick(None, out), self.me);
        let packet = if kind == "ask" {
            (self.phase, self.round) = (Phase::Asking(time), round);
            self.enqueue((time, me));
            out.show(facts::REQUEST, round as i64);
            out.say("request the lock");
            Packet::new(topic("request", round), &format!("request @{time}"))
        } else {
            self.phase = Phase::Idle;
            self.queue.retain(|request| request.1 != me);
            out.show(facts::LEAVE, round as i64);
            out.say("release the lock");
            if (round as i64) < self.config.number("rounds") {
                out.plan(topic("ask", round + 1), 60, 300);
            }
            Packet::new(topic("release", round), "release")
        };
        out.send_to_others(&self.config, me, &packet.stamped(time));
        self.try_to_enter(out);
    }

    fn receive(&mut self, from: usize, packet: &Packet, out: &mut Outbox) {
        let time = self.clock.tick(Some(packet.stamp), out);
        self.heard[from] = self.heard[from].max(packet.stamp);
        let Topic { kind, number: round } = packet.topic;
        out.say(&format!("receive {}’s {kind}", self.config.name(from)));
        match kind {
            "request" => {
                self.enqueue((packet.stamp, from));
                out.say("acknowledge it");
                out.send(from, Packet::new(topic(ACK, round), ACK).stamped(time));
            }
            "release" => self.queue.retain(|request| request.1 != from),
            _ => {}
        }
        self.try_to_enter(out);
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let lock = match self.phase {
            Phase::Idle => "not held",
            Phase::Asking(_) => "requested",
            Phase::Inside => "held",
        };
        let mut queue =
            self.queue.iter().map(|&(time, row)| format!("{} @{time}", self.config.name(row)));
        vec![self.clock.line(), ("Lock", lock.into()), ("Queue", list_or("empty", &mut queue))]
    }

    fn awaited(&self) -> Option<String> {
        let Phase::Asking(asked) = self.phase else { return None };
        let silent = self.config.names(&|row| self.is_silent(row, asked));
        Some(if silent.is_empty() {
            format!("a release from {}", self.config.name(self.queue.first()?.1))
        } else {
            format!("a message later than time {asked} from {silent}")
        })
    }
}

//! A coordinator keeps a counter and a lock, which it grants first come, first served.

use std::rc::Rc;

use super::{Protocol, Server};
use crate::protocols::Setting;
use crate::protocols::config::Config;
use crate::protocols::machine::{ACK, Machine, Outbox, Packet, Topic, list_or, topic};
use crate::protocols::properties::{Judgement, facts, locking};
use crate::protocols::record::Record;

pub static PROTOCOL: Protocol = Protocol {
    slug: "central-lock",
    title: "Central lock",
    summary: "Clients take turns to read, increment and write a counter that a coordinator keeps.",
    assumptions: "No message is lost. Messages may overtake each other.",
    safeguard: "Take the lock",
    suggestion: "Stop taking the lock and updates are lost. Or drop a release, and everyone waits.",
    seed: 12,
    processes: 4,
    server: Some(Server {
        name: "Coordinator",
        letter: 'k',
        row: COORDINATOR,
        numbered_clients: false,
    }),
    clocks: None,
    stragglers: false,
    vector_remark: None,
    settings: |_| vec![Setting::number("rounds", "Rounds", 1, 20, 5)],
    start,
    judge,
};

const COORDINATOR: usize = 0;

fn judge(record: &Record) -> Judgement {
    let clients = record.config.count() as i64 - 1;
    let properties = vec![
        locking::exclusion(record, "Critical sections are ordered by happened-before"),
        locking::arrival_order(record),
        locking::final_count(record, clients * record.config.number("rounds")),
    ];
    Judgement { properties, findings: Vec::new() }
}

fn start(config: Rc<Config>, row: usize, out: &mut Outbox) -> Box<dyn Machine> {
    if row == COORDINATOR {
        return Box::new(Coordinator { config, counter: 0, queue: Vec::new() });
    }
    out.plan(topic("begin", 1), 0, 400);
    Box::new(Client {
        rounds: config.number("rounds") as usize,
        config,
        done: 0,
        phase: Phase::Idle,
    })
}

fn plain(kind: &'static str, round: usize) -> Packet {
    Packet::new(topic(kind, round), kind)
}

#[derive(Clone, Copy)]
enum Phase {
    Idle,
    Asking,
    Reading,
    Writing(i64),
}

struct Client {
    config: Rc<Config>,
    rounds: usize,
    done: usize,
    phase: Phase,
}

impl Client {
    fn enter(&mut self, round: usize, out: &mut Outbox) {
        self.phase = Phase::Reading;
        out.show(facts::ENTER, round as i64);
        out.say("ask for the counter");
        out.send(COORDINATOR, plain("read", round));
    }

    fn leave(&mut self, round: usize, out: &mut Outbox) {
        (self.phase, self.done) = (Phase::Idle, round);
        out.show(facts::LEAVE, round as i64);
        if self.config.safeguard {
            out.say("release the lock");
            out.send(COORDINATOR, plain("release", round));
        }
        if round < self.rounds {
            out.plan(topic("begin", round + 1), 60, 300);
        }
    }
}

impl Machine for Client {
    fn act(&mut self, Topic { number: round, .. }: Topic, out: &mut Outbox) {
        if !self.config.safeguard {
            return self.enter(round, out);
        }
        self.phase = Phase::Asking;
        out.show(facts::REQUEST, round as i64);
        out.say("request the lock");
        out.send(COORDINATOR, plain("request", round));
    }

    fn receive(&mut self, _: usize, packet: &Packet, out: &mut Outbox) {
        let round = packet.topic.number;
        match packet.topic.kind {
            "grant" => {
                out.say("get the lock");
                self.enter(round, out);
            }
            "value" => {
                let next = packet.values[0] + 1;
                let write = Packet::new(topic("write", round), &format!("write {next}"));
                self.phase = Phase::Writing(next);
                out.say(&format!("read {}, write {next}", packet.values[0]));
                out.send(COORDINATOR, write.carrying(&[next]));
            }
            _ => {
                out.say("hear that the write is stored");
                self.leave(round, out);
            }
        }
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let lock = match self.phase {
            _ if !self.config.safeguard => "not used",
            Phase::Idle => "not held",
            Phase::Asking => "requested",
            Phase::Reading | Phase::Writing(_) => "held",
        };
        vec![("Lock", lock.into()), ("Rounds done", format!("{} of {}", self.done, self.rounds))]
    }

    fn awaited(&self) -> Option<String> {
        match self.phase {
            Phase::Idle => None,
            Phase::Asking => Some("the coordinator to grant the lock".into()),
            Phase::Reading => Some("the counter’s value".into()),
            Phase::Writing(value) => Some(format!("the acknowledgement of its write of {value}")),
        }
    }
}

struct Coordinator {
    config: Rc<Config>,
    counter: i64,
    /// Clients and their rounds. The first has the lock.
    queue: Vec<(usize, usize)>,
}

impl Coordinator {
    fn grant(&self, out: &mut Outbox) {
        if let Some(&(client, round)) = self.queue.first() {
            out.show(facts::GRANT, client as i64);
            out.say(&format!("grant the lock to {}", self.config.name(client)));
            out.send(client, plain("grant", round));
        }
    }
}

impl Machine for Coordinator {
    /// It plans nothing: it only answers.
    fn act(&mut self, _: Topic, _: &mut Outbox) {}

    fn receive(&mut self, from: usize, packet: &Packet, out: &mut Outbox) {
        let (Topic { kind, number: round }, who) = (packet.topic, self.config.name(from));
        match kind {
            "request" => {
                out.say(&format!("queue {who}’s request"));
                self.queue.push((from, round));
                if self.queue.len() == 1 {
                    self.grant(out);
                }
            }
            "read" => {
                out.say(&format!("tell {who} that the counter is {}", self.counter));
                let value = Packet::new(topic("value", round), &self.counter.to_string());
                out.send(from, value.carrying(&[self.counter]));
            }
            "write" => {
                self.counter = packet.values[0];
                out.show(facts::STORE, self.counter);
                out.say(&format!("store {} for {who}", self.counter));
                out.send(from, plain(ACK, round));
            }
            _ => {
                out.say(&format!("receive {who}’s release"));
                self.queue.retain(|&entry| entry != (from, round));
                self.grant(out);
            }
        }
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let mut names = self.queue.iter().map(|&(client, _)| self.config.name(client).to_owned());
        vec![
            ("Counter", self.counter.to_string()),
            ("Lock holder", names.next().unwrap_or_else(|| "nobody".into())),
            ("Queue", list_or("empty", &mut names)),
        ]
    }

    fn awaited(&self) -> Option<String> {
        let &(holder, _) = self.queue.first()?;
        Some(format!("{} to release the lock", self.config.name(holder)))
    }
}

//! Clients call a server, and every message carries its sender's Lamport time.

use std::collections::VecDeque;
use std::rc::Rc;

use super::{Clocks, Protocol, Server};
use crate::diagram::ReceiveRule;
use crate::protocols::config::Config;
use crate::protocols::machine::{Clock, Machine, Outbox, Packet, Topic, list_or, topic};
use crate::protocols::properties::{Judgement, calls, facts};
use crate::protocols::record::Record;
use crate::protocols::{Input, Setting};

pub static PROTOCOL: Protocol = Protocol {
    slug: "calculator",
    title: "Calculator service",
    summary: "Clients ask a server to do sums. Each message carries a Lamport time, after the @.",
    assumptions: "No message is lost. Messages may overtake each other.",
    safeguard: "Merge the incoming clock",
    suggestion: "Stop merging the incoming clock, and the log has a receive before its send.",
    seed: 1,
    processes: 3,
    server: Some(Server { name: "Server", letter: 's', row: SERVER, numbered_clients: true }),
    clocks: Some(Clocks { rule: ReceiveRule::DoubleTick, rising_steps: false }),
    stragglers: false,
    vector_remark: None,
    settings,
    start,
    judge,
};

/// Between the first two clients, so that their arrows do not cross.
const SERVER: usize = 1;
const OPERATIONS: &[(&str, &str)] =
    &[("add", "+"), ("subtract", "−"), ("multiply", "×"), ("divide", "÷")];
/// Small enough that the largest product, in millionths, fits in 64 bits.
const LARGEST_OPERAND: i64 = 1_000_000;
const MILLION: i64 = 1_000_000;
/// Longer than any call takes that the user has not dragged.
const TURN: usize = 450;

fn settings(processes: usize) -> Vec<Setting> {
    const USUAL: [(i64, usize, i64); 7] =
        [(6, 0, 3), (6, 2, 7), (9, 3, 0), (5, 1, 8), (7, 3, 2), (20, 0, 22), (12, 2, 12)];
    let timing =
        Input::Choice(&[("sequential", "One after the other"), ("overlapping", "Overlapping")]);
    let mut settings = vec![Setting::new("calls", "Calls", timing, "sequential")];
    for (client, (left, operation, right)) in (1..processes).zip(USUAL) {
        let name = format!("Client{client}");
        let mut add = |key: &str, label: &str, input: Input, value: &str| {
            let (key, label) = (format!("{key}{client}"), format!("{name}’s {label}"));
            settings.push(Setting::new(&key, &label, input, value).in_group(&name));
        };
        let operand = Input::Number { least: -LARGEST_OPERAND, most: LARGEST_OPERAND };
        add("left", "first operand", operand, &left.to_string());
        add("operation", "operation", Input::Choice(OPERATIONS), OPERATIONS[operation].0);
        add("right", "second operand", operand, &right.to_string());
    }
    settings
}

fn question(config: &Config, row: usize) -> calls::Question<'_> {
    let client = row.max(1);
    calls::Question {
        row,
        left: config.number(&format!("left{client}")),
        operation: config.text(&format!("operation{client}")),
        right: config.number(&format!("right{client}")),
    }
}

fn judge(record: &Record) -> Judgement {
    let clients = (0..record.config.count()).filter(|&row| row != SERVER);
    let questions: Vec<_> = clients.map(|row| question(&record.config, row)).collect();
    Judgement {
        properties: vec![calls::right_answers(record, &questions), calls::log_order(record)],
        findings: vec![calls::merged_log(record)],
    }
}

fn start(config: Rc<Config>, row: usize, out: &mut Outbox) -> Box<dyn Machine> {
    let clock = Clock::of(&config, row);
    if row == SERVER {
        out.plan(topic("create", 0), 0, 0);
        return Box::new(Service { config, clock, open: false, calls: VecDeque::new() });
    }
    let turn = if config.text("calls") == "sequential" { row.max(1) - 1 } else { 0 };
    out.plan(topic("find", 0), turn * TURN, turn * TURN + 30);
    let calls::Question { left, operation, right, .. } = question(&config, row);
    let operation = OPERATIONS.iter().position(|known| known.0 == operation).unwrap_or(0);
    let sum = Sum([left, operation as i64, right]);
    Box::new(Client { config, clock, sum, called: false, answer: None })
}

/// The first operand, the operation's place in the list, and the second operand.
#[derive(Clone, Copy)]
struct Sum([i64; 3]);

impl Sum {
    fn text(self) -> String {
        let [left, operation, right] = self.0;
        format!("{left} {} {right}", OPERATIONS[operation as usize].1)
    }

    /// The result in millionths and what a division leaves over, or nothing for an error.
    fn reply(self) -> Vec<i64> {
        let [left, operation, right] = self.0;
        match OPERATIONS[operation as usize].0 {
            "add" => vec![(left + right) * MILLION, 0],
            "subtract" => vec![(left - right) * MILLION, 0],
            "multiply" => vec![left * right * MILLION, 0],
            _ if right == 0 => Vec::new(),
            _ => vec![left * MILLION / right, left * MILLION % right],
        }
    }
}

/// `42`, `-3.5`, `0.333333…` or `error`.
fn reply_text(reply: &[i64]) -> String {
    let &[millionths, rest] = reply else { return "error".into() };
    let (sign, size) = (if millionths < 0 { "-" } else { "" }, millionths.abs());
    let text = format!("{sign}{}.{:06}", size / MILLION, size % MILLION);
    if rest == 0 { text.trim_end_matches('0').trim_end_matches('.').into() } else { text + "…" }
}

fn stamped(kind: &'static str, text: &str, time: u64, values: &[i64]) -> Packet {
    Packet::new(topic(kind, 0), &format!("{text} @{time}")).stamped(time).carrying(values)
}

struct Client {
    config: Rc<Config>,
    clock: Clock,
    sum: Sum,
    called: bool,
    answer: Option<String>,
}

impl Machine for Client {
    fn act(&mut self, action: Topic, out: &mut Outbox) {
        let (time, sum) = (self.clock.tick(None, out), self.sum.text());
        let (note, next) = match action.kind {
            "find" => ("find the registry".into(), "stub"),
            "stub" => ("get the server’s stub".into(), "choose"),
            "choose" => (format!("choose {sum}"), "call"),
            _ => {
                self.called = true;
                out.send(SERVER, stamped("call", &sum, time, &self.sum.0));
                return out.say(&format!("call the server with {sum}"));
            }
        };
        out.say(&note);
        out.plan(topic(next, 0), 70, 70);
    }

    fn receive(&mut self, _: usize, reply: &Packet, out: &mut Outbox) {
        self.clock.tick(self.config.safeguard.then_some(reply.stamp), out);
        let answer = if let Some(&millionths) = reply.values.first() {
            out.show(facts::ANSWER, millionths);
            reply_text(&reply.values)
        } else {
            out.show(facts::ERROR, 0);
            "“cannot divide by zero”".into()
        };
        out.say(&format!("receive the answer {answer}"));
        self.answer = Some(answer);
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let answer = self.answer.clone().unwrap_or_else(|| "none".into());
        vec![self.clock.line(), ("Call", self.sum.text()), ("Answer", answer)]
    }

    fn awaited(&self) -> Option<String> {
        (self.called && self.answer.is_none())
            .then(|| format!("the server’s answer to {}", self.sum.text()))
    }
}

struct Service {
    config: Rc<Config>,
    clock: Clock,
    open: bool,
    /// With their callers. Once it is open, it is working on the first.
    calls: VecDeque<(usize, Sum)>,
}

impl Service {
    fn take_next(&self, out: &mut Outbox) {
        if let Some(&(client, _)) = self.calls.front() {
            out.plan(topic("work", client), 60, 60);
        }
    }
}

impl Machine for Service {
    fn act(&mut self, action: Topic, out: &mut Outbox) {
        let time = self.clock.tick(None, out);
        match (action.kind, self.calls.front()) {
            ("create", _) => {
                out.say("create the registry");
                out.plan(topic("bind", 0), 70, 70);
            }
            ("work", Some(&(client, sum))) => {
                out.say(&format!("work out {}", sum.text()));
                out.plan(topic("reply", client), 60, 60);
            }
            ("reply", Some(&(client, sum))) => {
                let reply = sum.reply();
                let text = reply_text(&reply);
                out.say(&format!("reply {text} to {}", self.config.name(client)));
                out.send(client, stamped("answer", &text, time, &reply));
                self.calls.pop_front();
                self.take_next(out);
            }
            _ => {
                out.say("offer the calculator");
                self.open = true;
                self.take_next(out);
            }
        }
    }

    fn receive(&mut self, from: usize, call: &Packet, out: &mut Outbox) {
        self.clock.tick(self.config.safeguard.then_some(call.stamp), out);
        let sum = Sum([call.values[0], call.values[1], call.values[2]]);
        out.say(&format!("receive {} from {}", sum.text(), self.config.name(from)));
        self.calls.push_back((from, sum));
        if self.open && self.calls.len() == 1 {
            self.take_next(out);
        }
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let entry = |&(client, sum): &(usize, Sum)| {
            format!("{} for {}", sum.text(), self.config.name(client))
        };
        vec![self.clock.line(), ("Queue", list_or("empty", &mut self.calls.iter().map(entry)))]
    }

    fn awaited(&self) -> Option<String> {
        None
    }
}

//! Causally ordered multicast: a word waits until all that its sender had delivered is delivered.

use std::rc::Rc;

use super::Protocol;
use crate::clocks::vector_text;
use crate::protocols::config::Config;
use crate::protocols::machine::{Machine, Outbox, Packet, Topic, list_or, topic};
use crate::protocols::properties::{Judgement, delivery, facts};
use crate::protocols::record::Record;
use crate::protocols::{Input, Setting, sentence};

pub static PROTOCOL: Protocol = Protocol {
    slug: "causal-order",
    title: "Causal multicast",
    summary: "Some words answer others, and nobody delivers an answer before what it answers.",
    assumptions: "No message is lost. Messages may overtake each other.",
    safeguard: "Hold back early messages",
    suggestion: "Drag the arrival of “lost” at Carol past “sorry”, with and without holding back.",
    seed: 34,
    processes: 3,
    server: None,
    clocks: None,
    stragglers: true,
    vector_remark: Some(
        "The delivery vector counts the words delivered from each process. The vector clock counts \
         every event that the process has heard of, so an arrival moves it even if it is held back.",
    ),
    settings,
    start,
    judge,
};

fn settings(_: usize) -> Vec<Setting> {
    let answers = Input::Choice(&[("pairs", "Every second word"), ("chain", "Every word")]);
    vec![
        sentence::setting("lost sorry lunch"),
        Setting::new("answers", "Answers the word before", answers, "pairs"),
    ]
}

fn judge(record: &Record) -> Judgement {
    let words = sentence::words(&record.config);
    Judgement {
        properties: vec![
            delivery::causal_order(record, &words),
            delivery::each_once(record, &words),
        ],
        findings: vec![delivery::concurrent_words(record, &words)],
    }
}

fn start(config: Rc<Config>, me: usize, out: &mut Outbox) -> Box<dyn Machine> {
    let member = Member {
        words: sentence::words(&config),
        vector: vec![0; config.count()],
        config,
        me,
        held: Vec::new(),
        delivered: Vec::new(),
    };
    for word in member.own_words().filter(|&word| !member.is_answer(word)) {
        out.plan(topic("say", word), word * 30, word * 150);
    }
    Box::new(member)
}

struct Member {
    config: Rc<Config>,
    me: usize,
    words: Vec<String>,
    /// By row: how many of that process's words have been delivered here.
    vector: Vec<u32>,
    /// With their senders. A packet carries its sender's vector, which counts the word itself.
    held: Vec<(usize, Packet)>,
    delivered: Vec<usize>,
}

impl Member {
    /// The words are dealt out in turn.
    fn own_words(&self) -> impl Iterator<Item = usize> {
        (self.me..self.words.len()).step_by(self.config.count())
    }

    /// Whether the word is sent only once the one before it has been delivered.
    fn is_answer(&self, word: usize) -> bool {
        word % 2 == 1 || (word > 0 && self.config.text("answers") == "chain")
    }

    /// A process with a word that must be delivered before this one.
    fn lacking(&self, sender: usize, packet: &Packet) -> Option<usize> {
        (0..self.vector.len()).find(|&row| {
            packet.values[row] > i64::from(self.vector[row]) + i64::from(row == sender)
        })
    }

    /// The process knows only the number of the word that it lacks, not its text.
    fn lacking_text(&self, sender: usize, packet: &Packet) -> Option<String> {
        let row = self.lacking(sender, packet)?;
        Some(format!("word {} from {}", self.vector[row] + 1, self.config.name(row)))
    }

    fn deliver(&mut self, sender: usize, word: usize, out: &mut Outbox) {
        self.vector[sender] += 1;
        self.delivered.push(word);
        out.show(facts::DELIVER, word as i64);
        if self.own_words().any(|own| own == word + 1) && self.is_answer(word + 1) {
            out.plan(topic("say", word + 1), 60, 120);
        }
    }
}

impl Machine for Member {
    fn act(&mut self, action: Topic, out: &mut Outbox) {
        let word = action.number;
        out.show(facts::MULTICAST, word as i64);
        self.deliver(self.me, word, out);
        let mut packet = Packet::new(topic("word", word), &self.words[word]);
        packet.values.extend(self.vector.iter().map(|&count| i64::from(count)));
        out.send_to_others(&self.config, self.me, &packet);
        out.say(&format!("multicast “{}”", packet.label));
        if self.is_answer(word) {
            out.say(&format!("answering “{}”", self.words[word - 1]));
        }
    }

    fn receive(&mut self, from: usize, packet: &Packet, out: &mut Outbox) {
        if let Some(lacking) = self.lacking_text(from, packet).filter(|_| self.config.safeguard) {
            out.say(&format!("receive “{}” and hold it back for {lacking}", packet.label));
            return self.held.push((from, packet.clone()));
        }
        out.say(&format!("receive and deliver “{}”", packet.label));
        self.deliver(from, packet.topic.number, out);
        while let Some(ready) =
            self.held.iter().position(|(sender, held)| self.lacking(*sender, held).is_none())
        {
            let (sender, held) = self.held.remove(ready);
            out.say(&format!("then deliver “{}”", held.label));
            self.deliver(sender, held.topic.number, out);
        }
    }

    fn state(&self) -> Vec<(&'static str, String)> {
        let mut held = self.held.iter().filter_map(|(sender, packet)| {
            Some(format!("{} (for {})", packet.label, self.lacking_text(*sender, packet)?))
        });
        let mut delivered = self.delivered.iter().map(|&word| self.words[word].clone());
        vec![
            ("Delivery vector", vector_text(&self.vector)),
            ("Held back", list_or("nothing", &mut held)),
            ("Delivered", list_or("nothing", &mut delivered)),
        ]
    }

    fn awaited(&self) -> Option<String> {
        if let Some((sender, packet)) = self.held.first() {
            let lacking = self.lacking_text(*sender, packet)?;
            return Some(format!("{lacking}, to deliver “{}”", packet.label));
        }
        let mut answers = self.own_words().filter(|&word| self.is_answer(word));
        let word = answers.find(|word| !self.delivered.contains(&(word - 1)))?;
        Some(format!("“{}”, to answer it", self.words[word - 1]))
    }
}

//! Applies a reading to the lines, without guessing.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::captions::Caption;
use super::habits::Habits;
use super::lines::Line;
use super::naming::Naming;
use super::shapes::Shapes;
use super::tokens::{Class, Name, Token, Vector};
use super::told::{Printed, Told};
use crate::import::reading::{Kind, Reading, Role};

/// Whose a line is that names no process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// The process that was named last, in a heading or in a line.
    Above,
    /// Each file is one process.
    File,
    /// The process whose entry in the vector is higher than ever before.
    OwnEntry,
}

/// All that is needed to read the lines.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub lines: &'a [Line<'a>],
    pub shapes: &'a Shapes,
    pub naming: &'a Naming,
    /// By file: the process that its name gives.
    pub files: &'a [Name],
    pub owner: Owner,
}

/// What became of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Event,
    Part,
    Repeat,
    LeftOut,
}

pub struct Story {
    pub events: Vec<Told>,
    /// By line.
    pub fates: Vec<Fate>,
}

#[derive(Default)]
struct Progress {
    /// An event whose clock is still to come.
    waiting: Option<Told>,
    last: Option<usize>,
    /// Once a receive has set its clock back, the same value again is no repeat.
    has_fallen: bool,
}

struct Teller<'a> {
    plan: Plan<'a>,
    habits: Habits,
    caption: Option<Caption>,
    story: Story,
    processes: FxHashMap<Name, Progress>,
    seen: FxHashMap<(Name, Printed), usize>,
    above: Option<Name>,
    /// What the line before told without naming its process.
    nameless: Option<Told>,
    /// The last send, if its receiver's clock comes next.
    sent: Option<usize>,
    highest: Vec<u32>,
    /// What the text calls the process of a vector's first entry.
    first_number: u32,
    wants_vectors: bool,
}

impl Plan<'_> {
    fn mentions_zero(self) -> bool {
        self.lines.iter().zip(&self.shapes.of_line).any(|(line, &shape)| {
            let mut slots = line.tokens.iter().zip(&self.shapes.all[shape].mentions);
            slots.any(|(token, &is_name)| is_name && token.name.number == Some(0))
        })
    }

    pub fn tell(self, readings: &[Reading]) -> Story {
        let story = self.tell_with(readings, Habits::default());
        let has_transfers = readings.iter().any(|it| it.kind == Kind::Transfer);
        let habits = if has_transfers { Habits::default() } else { Habits::of(&story.events) };
        if habits == Habits::default() { story } else { self.tell_with(readings, habits) }
    }

    fn tell_with(self, readings: &[Reading], habits: Habits) -> Story {
        let mut shapes =
            self.shapes.all.iter().zip(readings).filter(|it| it.1.kind != Kind::Nothing);
        let mut teller = Teller {
            plan: self,
            habits,
            caption: Caption::of(self, readings),
            story: Story {
                events: Vec::with_capacity(self.lines.len()),
                fates: vec![Fate::LeftOut; self.lines.len()],
            },
            processes: FxHashMap::default(),
            seen: FxHashMap::with_capacity_and_hasher(self.lines.len(), FxBuildHasher),
            above: None,
            nameless: None,
            sent: None,
            highest: Vec::new(),
            first_number: u32::from(self.owner != Owner::OwnEntry || !self.mentions_zero()),
            wants_vectors: shapes.any(|(shape, reading)| {
                reading
                    .slots(&self.lines[shape.lines[0]], Role::Clock)
                    .any(|it| it.class == Class::Vector)
            }),
        };
        for (place, line) in self.lines.iter().enumerate() {
            if place > 0 && self.lines[place - 1].file != line.file {
                teller.above = None;
            }
            teller.read(place, &readings[self.shapes.of_line[place]]);
        }
        let mut waiting: Vec<Told> =
            teller.processes.values_mut().filter_map(|it| it.waiting.take()).collect();
        waiting.sort_by_key(|told| told.line);
        waiting.into_iter().for_each(|told| teller.add_clockless(told));
        teller.story
    }
}

impl Teller<'_> {
    fn read(&mut self, place: usize, reading: &Reading) {
        let Plan { lines, shapes, naming, .. } = self.plan;
        let (line, nameless) = (&lines[place], self.nameless.take());
        if reading.kind == Kind::Nothing {
            return;
        }
        let named = reading.slots(line, Role::Process).next().map(|token| naming.name(token));
        self.above = named.or(self.above);
        if reading.kind == Kind::Heading {
            self.story.fates[place] = Fate::Part;
            return;
        }
        let peers =
            reading.slots(line, Role::Peer).flat_map(|token| match token.vector.as_deref() {
                Some(Vector::List(numbers)) => {
                    numbers.iter().map(|&it| Name { number: Some(it), ..Name::default() }).collect()
                }
                _ => vec![naming.name(token)],
            });
        let mut told = Told {
            process: Name::default(),
            kind: reading.kind,
            clocks: Printed::of(reading.slots(line, Role::Clock)),
            peers: peers.collect(),
            is_broadcast: shapes.all[shapes.of_line[place]].is_broadcast,
            message: reading.slots(line, Role::Message).next().map(message_name),
            stamp: Printed::of(reading.slots(line, Role::Stamp)),
            line: place,
            told_by: None,
        };
        let is_complete =
            if self.wants_vectors { told.clocks.vector.is_some() } else { !told.clocks.is_empty() };
        if let Some(caption) = self.caption.filter(|_| told.clocks.is_empty()) {
            told.peers.splice(..0, named.filter(|_| told.kind != Kind::Local));
            match (caption, self.story.events.last_mut()) {
                (Caption::Above, _) => self.nameless = Some(told),
                (Caption::Below, Some(last)) if last.line + 1 == place => {
                    self.story.fates[place] = Fate::Part;
                    last.fill_from(told);
                }
                (Caption::Below, _) => {}
            }
            return;
        }
        let Some(process) = named.or_else(|| self.owner(line, &told.clocks)) else {
            self.nameless = Some(told).filter(|told| !is_complete && told.kind.is_event());
            return;
        };
        told.process = process;
        if let Some(nameless) = nameless.filter(|it| is_complete && it.agrees_with(&told)) {
            self.story.fates[nameless.line] = Fate::Part;
            told.fill_from(nameless);
        }
        match told.kind {
            Kind::More => self.add_more(told, is_complete),
            Kind::Transfer => self.add_transfer(told),
            _ if is_complete => self.add(told),
            _ => self.wait(told),
        }
    }

    fn owner(&mut self, line: &Line, clocks: &Printed) -> Option<Name> {
        match (self.plan.owner, clocks.vector.as_deref()) {
            (Owner::Above, _) => self.above,
            (Owner::File, _) => self.plan.files.get(line.file).copied(),
            (Owner::OwnEntry, Some(Vector::List(entries))) => {
                self.highest.resize(self.highest.len().max(entries.len()), 0);
                let row = (0..entries.len()).find(|&row| entries[row] > self.highest[row])?;
                self.highest[row] = entries[row];
                Some(Name { number: Some(row as u32 + self.first_number), ..Name::default() })
            }
            (Owner::OwnEntry, _) => None,
        }
    }

    fn wait(&mut self, mut told: Told) {
        match self.processes.entry(told.process).or_default().waiting.take() {
            Some(before)
                if before.agrees_with(&told)
                    && before.line + 1 == told.line
                    && before.kind != told.kind =>
            {
                self.story.fates[before.line] = Fate::Part;
                told.fill_from(before);
            }
            Some(before) => self.add_clockless(before),
            None => {}
        }
        let process = told.process;
        self.processes.entry(process).or_default().waiting = Some(told);
    }

    fn add_more(&mut self, told: Told, is_complete: bool) {
        let told = Told { kind: Kind::Event, ..told };
        let progress = self.processes.entry(told.process).or_default();
        let place = told.line;
        match (&mut progress.waiting, progress.last) {
            (Some(_), _) if is_complete => return self.add(told),
            (Some(waiting), _) => waiting.fill_from(told),
            (None, Some(last)) => self.story.events[last].fill_from(told),
            (None, None) => return,
        }
        self.story.fates[place] = Fate::Part;
    }

    fn add_transfer(&mut self, told: Told) {
        let Some(&receiver) = told.peers.first() else { return };
        let (clocks, stamp, peers) = (told.stamp.clone(), told.clocks.clone(), vec![told.process]);
        let receive =
            Told { process: receiver, kind: Kind::Receive, clocks, stamp, peers, ..told.clone() };
        for half in [Told { kind: Kind::Send, stamp: Printed::default(), ..told }, receive] {
            if half.clocks.is_empty() { self.wait(half) } else { self.add(half) }
        }
    }

    fn add_clockless(&mut self, told: Told) {
        if told.kind != Kind::Event {
            self.push(told);
        }
    }

    fn add(&mut self, mut told: Told) {
        if let Some(waiting) = self.processes.entry(told.process).or_default().waiting.take() {
            if waiting.agrees_with(&told) {
                self.story.fates[waiting.line] = Fate::Part;
                let is_news = told.kind == Kind::Event && !waiting.peers.is_empty();
                told.told_by = is_news.then_some(waiting.line);
                told.fill_from(waiting);
            } else {
                self.add_clockless(waiting);
            }
        }
        // A process says what its clock reads as it starts.
        if told.kind == Kind::Event && told.clocks.size() == 0 {
            return;
        }
        let key = (told.process, told.clocks.clone());
        let sender = self
            .sent
            .map(|sent| &self.story.events[sent])
            .filter(|it| it.peers.contains(&told.process) && it.line + 3 >= told.line);
        if let Some(send) =
            sender.filter(|_| told.kind == Kind::Event && !self.seen.contains_key(&key))
        {
            (told.kind, told.peers, self.sent) = (Kind::Receive, vec![send.process], None);
        }
        let progress = self.processes.entry(told.process).or_default();
        if let Some(&earlier) = self.seen.get(&key) {
            let (is_last, old) = (progress.last == Some(earlier), &mut self.story.events[earlier]);
            let is_to_another = is_last
                && !self.habits.sends_stay
                && [old.kind, told.kind] == [Kind::Send; 2]
                && !old.agrees_with(&told)
                && old.peers != told.peers;
            let is_same_shape =
                self.plan.shapes.of_line[old.line] == self.plan.shapes.of_line[told.line];
            let is_named_alike = told.message.is_some() && told.message == old.message;
            let is_another = self.caption.is_some()
                || is_last
                    && !is_named_alike
                    && match told.kind {
                        Kind::Send => self.habits.sends_stay,
                        Kind::Receive if old.kind == Kind::Event => {
                            self.habits.receives_stay
                                || !told.peers.is_empty() && old.line + 1 != told.line
                        }
                        // A receive that does not tick can print the very same line twice.
                        Kind::Receive => {
                            is_same_shape && told.stamp.is_empty() && !self.wants_vectors
                        }
                        _ => false,
                    };
            if is_to_another {
                self.story.fates[told.line] = Fate::Part;
                old.message.take_if(|name| Some(*name) != told.message);
                return old.peers.append(&mut told.peers);
            } else if old.agrees_with(&told) && (is_last || !progress.has_fallen) && !is_another {
                self.story.fates[told.line] = Fate::Repeat;
                return old.fill_from(told);
            }
        }
        let last = progress.last.map(|last| &self.story.events[last].clocks);
        progress.has_fallen |=
            told.kind == Kind::Receive && last.is_some_and(|it| it.size() > told.clocks.size());
        self.seen.insert(key, self.story.events.len());
        self.push(told);
    }

    fn push(&mut self, told: Told) {
        let place = self.story.events.len();
        self.processes.entry(told.process).or_default().last = Some(place);
        self.story.fates[told.line] = Fate::Event;
        if told.kind == Kind::Send && self.habits.receivers_follow {
            self.sent = Some(place);
        }
        self.story.events.push(told);
    }
}

/// `#3` in one line and `message 3` in another are one message.
pub fn message_name(token: &Token) -> Name {
    if token.class == Class::Number {
        Name { number: token.name.number, ..Name::default() }
    } else {
        token.name
    }
}

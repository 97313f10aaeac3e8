//! A large document on its way from the reader to the page. JSON takes longer to parse than a log
//! does, so events and messages go as one list of numbers and one run of text. Nothing stores this.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagram::{
    Builder, Claim, Diagram, Event, EventId, Message, Origin, ProcessId, Target, Text, Time,
};
use crate::document::{Document, json};
use crate::import::log::make_room;

/// The document without events in JSON, the text, and the numbers.
pub type Packed = [Vec<u8>; 3];

/// `document` is as a reader made it: nothing has been removed, and it has no bands.
pub fn pack(document: &Document) -> Packed {
    let (diagram, mut shell) = (&document.diagram, Builder::default());
    shell.set_rule(diagram.rule());
    for &process in diagram.processes() {
        // What one diagram holds, another takes.
        let _ = shell.process(diagram.process(process).clone());
    }
    let shell = Document { diagram: shell.finish().unwrap_or_default(), ..document.clone() };
    let mut packer = Packer::default();
    packer.number(diagram.event_slots());
    packer.number(diagram.message_count());
    diagram.events().for_each(|(id, event)| packer.event(diagram, event, diagram.time(id)));
    diagram.messages().for_each(|(_, message)| packer.message(diagram, message));
    [json::compact(&shell, &[]).into_bytes(), packer.text.into_bytes(), packer.numbers]
}

/// An absent value is 0, and a present one is one more than itself.
#[derive(Default)]
struct Packer<'a> {
    text: String,
    numbers: Vec<u8>,
    /// The names of files and fields, which many events repeat.
    shared: FxHashMap<&'a str, usize>,
}

impl<'a> Packer<'a> {
    fn number(&mut self, number: usize) {
        self.numbers.extend((number as u32).to_le_bytes());
    }

    fn optional(&mut self, number: Option<usize>) {
        self.number(number.map_or(0, |number| number + 1));
    }

    fn text(&mut self, text: Option<&str>) {
        self.optional(text.map(str::len));
        self.text.extend(text);
    }

    fn shared(&mut self, text: &'a str) {
        let (known, next) = (self.shared.get(text).copied(), self.shared.len());
        self.optional(known);
        if known.is_none() {
            self.shared.insert(text, next);
            self.text(Some(text));
        }
    }

    fn event(&mut self, diagram: &Diagram, event: &'a Event, time: Time) {
        for number in [diagram.row(event.process), time as usize, event.missing as usize] {
            self.number(number);
        }
        self.text(Some(&event.name));
        self.text(event.note.as_deref());
        self.number(event.claim.is_some().into());
        if let Some(Claim { lamport, vector }) = event.claim.as_deref() {
            self.number(lamport.is_some().into());
            self.numbers.extend(lamport.iter().flat_map(|time| time.to_le_bytes()));
            self.optional(vector.as_ref().map(Vec::len));
            for &(process, count) in vector.iter().flatten() {
                self.number(diagram.row(process));
                self.number(count as usize);
            }
        }
        self.optional(event.origin.as_ref().map(|origin| origin.fields.len()));
        if let Some(Origin { file, line, fields }) = event.origin.as_deref() {
            self.shared(file);
            self.number(*line as usize);
            for (name, value) in fields {
                self.shared(name);
                self.text(Some(value));
            }
        }
    }

    fn message(&mut self, diagram: &Diagram, message: &Message) {
        self.number(message.from.slot());
        self.optional(message.receive().map(EventId::slot));
        if let Target::Lost(process) = message.to {
            self.optional(process.map(|process| diagram.row(process)));
        }
        let flags = [message.faint, message.is_guess, message.is_marker].map(usize::from);
        self.number(flags[0] + 2 * flags[1] + 4 * flags[2]);
        self.text(message.label.as_deref());
    }
}

/// Every method gives `None` if the bytes are not what [`pack`] makes, as from another release.
pub struct Unpacker {
    shell: Document,
    builder: Builder,
    text: String,
    numbers: Vec<u8>,
    /// How many bytes of the text and of the numbers have been taken.
    taken: (usize, usize),
    shared: Vec<Text>,
    processes: Vec<ProcessId>,
    events: Vec<EventId>,
    event_count: usize,
    messages_left: usize,
}

impl Unpacker {
    pub fn new([shell, text, numbers]: Packed) -> Option<Self> {
        let shell = json::read_own(str::from_utf8(&shell).ok()?).ok()?.document;
        let (mut builder, mut processes) = (Builder::default(), Vec::new());
        builder.set_rule(shell.diagram.rule());
        for &process in shell.diagram.processes() {
            processes.push(builder.process(shell.diagram.process(process).clone()).ok()?);
        }
        let mut this = Self {
            shell,
            builder,
            text: String::from_utf8(text).ok()?,
            numbers,
            taken: (0, 0),
            shared: Vec::new(),
            processes,
            events: Vec::new(),
            event_count: 0,
            messages_left: 0,
        };
        (this.event_count, this.messages_left) = (this.number()?, this.number()?);
        this.builder.reserve(this.event_count.min(this.numbers.len() / 16));
        Some(this)
    }

    /// Takes up to `budget` events or messages, and says whether that was all.
    pub fn step(&mut self, budget: usize) -> Option<bool> {
        make_room(2 << 20);
        for _ in 0..budget {
            if self.events.len() < self.event_count {
                self.event()?;
            } else if self.messages_left > 0 {
                self.message()?;
            } else {
                return Some(true);
            }
        }
        Some(false)
    }

    /// From 0 to 1.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn progress(&self) -> f64 {
        self.taken.1 as f64 / self.numbers.len() as f64
    }

    pub fn finish(mut self) -> Option<Document> {
        while !self.step(5_000)? {}
        drop((self.text, self.numbers));
        Some(Document { diagram: self.builder.finish().ok()?, ..self.shell })
    }

    fn number(&mut self) -> Option<usize> {
        let bytes = *self.numbers[self.taken.1..].first_chunk()?;
        self.taken.1 += 4;
        Some(u32::from_le_bytes(bytes) as usize)
    }

    fn optional(&mut self) -> Option<Option<usize>> {
        Some(self.number()?.checked_sub(1))
    }

    fn text(&mut self) -> Option<Option<Text>> {
        let Some(length) = self.optional()? else { return Some(None) };
        let text = self.text.get(self.taken.0..self.taken.0.checked_add(length)?)?;
        self.taken.0 += length;
        Some(Some(text.into()))
    }

    fn shared(&mut self) -> Option<Text> {
        if let Some(place) = self.optional()? {
            return self.shared.get(place).cloned();
        }
        let text = self.text()??;
        self.shared.push(text.clone());
        Some(text)
    }

    fn process(&mut self) -> Option<ProcessId> {
        self.number().and_then(|row| self.processes.get(row).copied())
    }

    fn event(&mut self) -> Option<()> {
        let (process, time, missing) = (self.process()?, self.number()?, self.number()? as u32);
        let (name, note) = (self.text()??, self.text()?);
        let claim = if self.number()? > 0 { Some(Rc::new(self.claim()?)) } else { None };
        let origin = match self.optional()? {
            Some(fields) => Some(Rc::new(self.origin(fields)?)),
            None => None,
        };
        let event = Event { process, name, note, missing, claim, origin };
        self.events.push(self.builder.event(event, Some(time as Time)).ok()?);
        Some(())
    }

    fn claim(&mut self) -> Option<Claim> {
        let mut claim = Claim::default();
        if self.number()? > 0 {
            claim.lamport = Some(self.number()? as u64 | (self.number()? as u64) << 32);
        }
        if let Some(entries) = self.optional()? {
            let vector = claim.vector.insert(Vec::with_capacity(entries.min(self.processes.len())));
            for _ in 0..entries {
                vector.push((self.process()?, self.number()? as u32));
            }
        }
        Some(claim)
    }

    fn origin(&mut self, count: usize) -> Option<Origin> {
        let (file, line) = (self.shared()?, self.number()? as u32);
        let mut fields = Vec::with_capacity(count.min(64));
        for _ in 0..count {
            fields.push((self.shared()?, self.text()??));
        }
        Some(Origin { file, line, fields })
    }

    fn message(&mut self) -> Option<()> {
        let from = self.number().and_then(|slot| self.events.get(slot).copied())?;
        let to = match self.optional()? {
            Some(slot) => Target::Event(*self.events.get(slot)?),
            None => Target::Lost(self.optional()?.and_then(|row| self.processes.get(row).copied())),
        };
        let (flags, label) = (self.number()?, self.text()?);
        let message = Message {
            from,
            to,
            label,
            faint: flags & 1 > 0,
            is_guess: flags & 2 > 0,
            is_marker: flags & 4 > 0,
        };
        self.messages_left -= 1;
        self.builder.message(message).ok().map(drop)
    }
}

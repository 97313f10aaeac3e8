//! A large document on its way from the reader to the page. JSON takes longer to parse than a log
//! does, so events and messages go as one list of numbers and one run of text. Nothing stores this.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagram::{
    Builder, Claim, Copier, Diagram, Event, EventId, Message, Origin, ProcessId, Target, Text, Time,
};
use crate::document::{Document, json};

/// The document without events in JSON, the text, and the numbers.
pub type Packed = [Vec<u8>; 3];

/// More text and numbers, of whole events or messages. The page unpacks one batch while the reader packs the next.
pub type Batch = [Vec<u8>; 2];

/// Events or messages.
pub const BATCH: usize = 8_000;

/// The document with its processes and no events.
pub fn shell_of(document: &Document) -> Document {
    let (diagram, mut shell) = (&document.diagram, Builder::default());
    shell.set_rule(diagram.rule());
    for &process in diagram.processes() {
        // What one diagram holds, another takes.
        let _ = shell.process(diagram.process(process).clone());
    }
    Document { diagram: shell.finish().unwrap_or_default(), ..document.clone() }
}

/// Returns the last batch, and `send` gets those before. `diagram` is as a reader made it: nothing has
/// been removed, and it has no bands.
pub fn pack(diagram: &Diagram, send: &mut dyn FnMut(Batch)) -> Batch {
    let (mut packer, mut packed) = (Packer::of(diagram.event_slots(), diagram.message_count()), 0);
    let mut make_way = |packer: &mut Packer| {
        if packed > 0 && packed % BATCH == 0 {
            send(packer.take());
        }
        packed += 1;
    };
    for (id, event) in diagram.events() {
        make_way(&mut packer);
        let place = (diagram.row(event.process), diagram.time(id));
        packer.event(place, event.missing, &event.name, event.note.as_deref());
        if let Some(claim) = &event.claim {
            packer.claim(diagram, claim);
        }
        if let Some(Origin { file, line, fields }) = event.origin.as_deref() {
            packer.origin(file, *line);
            fields.iter().for_each(|(name, value)| packer.field(name, value));
        }
    }
    for (_, message) in diagram.messages() {
        make_way(&mut packer);
        packer.arrow(message.from.slot(), message.receive().map(EventId::slot));
        packer.detail(diagram, message);
    }
    packer.take()
}

/// `shell` has the processes and no events.
pub fn with_shell(shell: &Document, [text, numbers]: Batch) -> Packed {
    [json::compact(shell, &[]).into_bytes(), text, numbers]
}

/// Takes every event, and then every message. An absent value is 0, and a present one is one more than itself.
#[derive(Default)]
pub struct Packer {
    text: String,
    numbers: Vec<u8>,
    /// The names of files and fields, which many events repeat.
    shared: FxHashMap<String, usize>,
    /// Where the number is that says which parts the last event or message has.
    parts_at: usize,
}

const HAS_CLAIM: usize = 1;
const HAS_ORIGIN: usize = 2;
const HAS_DETAIL: usize = 1;
const EACH_FIELD: usize = 4;

impl Packer {
    pub fn of(events: usize, messages: usize) -> Self {
        let mut packer = Self::default();
        packer.number(events);
        packer.number(messages);
        packer
    }

    /// Its claim, its origin and that one's fields may follow, in this order.
    pub fn event(
        &mut self,
        (row, time): (usize, Time),
        missing: u32,
        name: &str,
        note: Option<&str>,
    ) {
        for number in [row, time as usize, missing as usize] {
            self.number(number);
        }
        self.text(Some(name));
        self.text(note);
        self.no_parts_yet();
    }

    fn claim(&mut self, diagram: &Diagram, Claim { lamport, vector }: &Claim) {
        self.add_part(HAS_CLAIM);
        self.number(lamport.is_some().into());
        self.numbers.extend(lamport.iter().flat_map(|time| time.to_le_bytes()));
        self.optional(vector.as_ref().map(Vec::len));
        for &(process, count) in vector.iter().flatten() {
            self.number(diagram.row(process));
            self.number(count as usize);
        }
    }

    pub fn origin(&mut self, file: &str, line: u32) {
        self.add_part(HAS_ORIGIN);
        self.shared(file);
        self.number(line as usize);
    }

    pub fn field(&mut self, name: &str, value: &str) {
        self.add_part(EACH_FIELD);
        self.shared(name);
        self.text(Some(value));
    }

    /// A message, by the places of its events among those that were packed.
    pub fn arrow(&mut self, from: usize, to: Option<usize>) {
        self.number(from);
        self.optional(to);
        self.no_parts_yet();
    }

    fn detail(&mut self, diagram: &Diagram, message: &Message) {
        self.add_part(HAS_DETAIL);
        if let Target::Lost(process) = message.to {
            self.optional(process.map(|process| diagram.row(process)));
        }
        let flags = [message.faint, message.is_guess, message.is_marker].map(usize::from);
        self.number(flags[0] + 2 * flags[1] + 4 * flags[2]);
        self.text(message.label.as_deref());
    }

    /// What has been packed since the last time.
    pub fn take(&mut self) -> Batch {
        let batch = [self.text.as_bytes().to_vec(), self.numbers.clone()];
        self.text.clear();
        self.numbers.clear();
        batch
    }

    fn no_parts_yet(&mut self) {
        self.parts_at = self.numbers.len();
        self.number(0);
    }

    fn add_part(&mut self, part: usize) {
        if let Some(bytes) = self.numbers[self.parts_at..].first_chunk_mut() {
            *bytes = (u32::from_le_bytes(*bytes) + part as u32).to_le_bytes();
        }
    }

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

    fn shared(&mut self, text: &str) {
        let (known, next) = (self.shared.get(text).copied(), self.shared.len());
        self.optional(known);
        if known.is_none() {
            self.shared.insert(text.into(), next);
            self.text(Some(text));
        }
    }
}

/// Every method gives `None` if the bytes are not what [`pack`] makes, as from another release.
pub struct Unpacker {
    shell: Document,
    copier: Copier,
    text: String,
    numbers: Vec<u8>,
    /// How many bytes of the text and of the numbers have been taken.
    taken: (usize, usize),
    shared: Vec<Text>,
    event_count: usize,
    messages_left: usize,
}

impl Unpacker {
    pub fn new([shell, text, numbers]: Packed) -> Option<Self> {
        let shell = json::read_own(str::from_utf8(&shell).ok()?).ok()?.document;
        Self::onto(shell, [text, numbers])
    }

    /// For whoever has the shell itself. That spares them the reader of documents.
    pub fn onto(shell: Document, first: Batch) -> Option<Self> {
        let mut this = Self {
            copier: Copier::onto(&shell.diagram)?,
            shell,
            text: String::new(),
            numbers: Vec::new(),
            taken: (0, 0),
            shared: Vec::new(),
            event_count: 0,
            messages_left: 0,
        };
        this.supply(first)?;
        (this.event_count, this.messages_left) = (this.number()?, this.number()?);
        make_room(this.event_count.min(1 << 20) * 150);
        Some(this)
    }

    pub fn needs_batch(&self) -> bool {
        self.taken.1 == self.numbers.len() && !self.is_complete()
    }

    pub fn supply(&mut self, [text, numbers]: Batch) -> Option<()> {
        (self.text, self.numbers, self.taken) = (String::from_utf8(text).ok()?, numbers, (0, 0));
        Some(())
    }

    /// Takes up to `budget` events or messages of the batch, and says whether that was the document's last.
    pub fn step(&mut self, budget: usize) -> Option<bool> {
        make_room(2 << 20);
        for _ in 0..budget {
            if self.taken.1 == self.numbers.len() || self.is_complete() {
                break;
            } else if self.copier.event_count() < self.event_count {
                self.event()?;
            } else {
                self.message()?;
            }
        }
        Some(self.is_complete())
    }

    /// From 0 to 1.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn progress(&self) -> f64 {
        self.copier.event_count() as f64 / self.event_count.max(1) as f64
    }

    /// Takes the rest of the batch.
    pub fn drain(&mut self) -> Option<()> {
        while !self.step(5_000)? && !self.needs_batch() {}
        Some(())
    }

    pub fn finish(mut self) -> Option<Document> {
        self.drain()?;
        self.is_complete().then(|| Document { diagram: self.copier.finish(), ..self.shell })
    }

    fn is_complete(&self) -> bool {
        self.copier.event_count() == self.event_count && self.messages_left == 0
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
        self.number().and_then(|row| self.copier.process_at(row))
    }

    fn event(&mut self) -> Option<()> {
        let (process, time, missing) = (self.process()?, self.number()?, self.number()? as u32);
        let (name, note) = (self.text()??, self.text()?);
        let parts = self.number()?;
        let mut event = Event { note, missing, ..Event::new(process, name) };
        if parts & HAS_CLAIM > 0 {
            event.claim = Some(Rc::new(self.claim()?));
        }
        if parts & HAS_ORIGIN > 0 {
            event.origin = Some(Rc::new(self.origin(parts / EACH_FIELD)?));
        }
        self.copier.event(event, time as Time)
    }

    fn claim(&mut self) -> Option<Claim> {
        let mut claim = Claim::default();
        if self.number()? > 0 {
            claim.lamport = Some(self.number()? as u64 | (self.number()? as u64) << 32);
        }
        if let Some(entries) = self.optional()? {
            let vector = claim
                .vector
                .insert(Vec::with_capacity(entries.min(self.shell.diagram.processes().len())));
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
        let from = self.number().and_then(|slot| self.copier.event_at(slot))?;
        let mut message = Message::new(from, Target::Lost(None));
        if let Some(slot) = self.optional()? {
            message.to = Target::Event(self.copier.event_at(slot)?);
        }
        if self.number()? == HAS_DETAIL {
            if message.receive().is_none() {
                message.to =
                    Target::Lost(self.optional()?.and_then(|row| self.copier.process_at(row)));
            }
            let flags = self.number()?;
            (message.faint, message.is_guess, message.is_marker) =
                (flags & 1 > 0, flags & 2 > 0, flags & 4 > 0);
            message.label = self.text()?;
        }
        self.messages_left -= 1;
        self.copier.message(message)
    }
}

/// Left alone, wasm's allocator asks the browser for 64 KB at a time, and each request is slow.
pub fn make_room(bytes: usize) {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(bytes)));
}

//! A diagram with its clocks, and the ways to open one.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::error::{Error, ErrorKind};
use super::event::{Event, Message};
use super::log::LogReader;
use crate::clocks::Timeline;
use crate::diagram::{EventId, Text};
use crate::document::{Document, Opened, ReadError};
use crate::import::open::Input;
use crate::import::reading::Request;
use crate::import::{self, Batch, recorded};
use crate::protocols::script::mistake_in;

/// Processes, events and messages, with every event's Lamport time and vector.
///
/// It never changes, and is cheap to clone. It stays on the thread that made it.
#[derive(Clone)]
pub struct Diagram(Rc<Shared>);

struct Shared {
    opened: Opened,
    timeline: Timeline,
    events: OnceCell<FxHashMap<Text, EventId>>,
}

impl Diagram {
    /// Opens any text that the page opens, and tells its kind from its content.
    ///
    /// ```
    /// use lightcone::Diagram;
    ///
    /// let mermaid = Diagram::open("sequenceDiagram\n Alice->>Bob: hello")?;
    /// assert!(mermaid.processes().eq(["Alice", "Bob"]));
    /// let log = Diagram::open(r#"ann {"ann":1} start"#)?;
    /// assert_eq!(log.event("ann#1")?.note(), Some("start"));
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn open(text: &str) -> Result<Self, Error> {
        Self::read(&[(Text::default(), text.as_bytes())])
            .map_err(|error| Error::unreadable(ReadError { input: None, ..error }))
    }

    /// Opens one file, or several that tell of one run. Each is its name and its bytes, in any
    /// encoding that the page reads.
    ///
    /// ```
    /// let ann = ("ann.log", r#"ann {"ann":1} send"#);
    /// let bob = ("bob.log", r#"bob {"ann":1, "bob":1} receive"#);
    /// let diagram = lightcone::Diagram::open_files(&[ann, bob])?;
    /// assert_eq!(diagram.messages().count(), 1);
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn open_files(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Self, Error> {
        Self::read(&named(files)?).map_err(Error::unreadable)
    }

    /// Like [`Self::open_files`], but gives every execution of a log that has several, and not only the
    /// first. Each then has its name in its [title](Self::title). Any other input gives one diagram.
    ///
    /// ```
    /// let log = "=== one ===\nann {\"ann\":1} a\n=== two ===\nbob {\"bob\":1} b";
    /// let executions = lightcone::Diagram::open_executions(&[("runs.log", log)])?;
    /// assert!(executions.iter().map(|it| it.title()).eq(["runs.log: one", "runs.log: two"]));
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn open_executions(
        files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
    ) -> Result<Vec<Self>, Error> {
        let all = import::open_files(&named(files)?).and_then(|batch| match batch {
            Batch::Log(files, notes) => LogReader::new(files, notes).all(),
            batch => Ok(vec![Self::of_batch(batch)?]),
        });
        all.map_err(Error::unreadable)
    }

    /// Opens what a program printed, by a reading: a text with a line for each print statement. Nothing
    /// is guessed about the words. A mistake in the reading is an [`ErrorKind::Invalid`], whose line is
    /// one of the reading's.
    ///
    /// ```
    /// let output = "ann pings @1\nbob is pinged @2";
    /// let reading = "send: {process} pings @{clock}\nreceive: {process} is pinged @{clock}";
    /// let diagram = lightcone::Diagram::open_with_reading(&[("run.txt", output)], reading)?;
    /// assert!(diagram.check_claims().unwrap().is_right());
    /// assert_eq!(diagram.reading(), Some(reading));
    /// # Ok::<(), lightcone::Error>(())
    /// ```
    pub fn open_with_reading(
        files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
        reading: &str,
    ) -> Result<Self, Error> {
        let input = Input::decode(&named(files)?).map_err(Error::unreadable)?;
        let output = recorded::as_output(&input.files, &Request::confirmed(reading));
        match output.opened {
            Ok(opened) => Ok(Self::of_output(opened)),
            Err(Some(error)) if output.listing.has_mistake => Err(Error::in_reading(error)),
            Err(why) => Err(Error::unreadable(
                why.unwrap_or_else(|| ReadError::new("No run was found in that input.")),
            )),
        }
    }

    /// The reading by which a program's output was opened, whether it was given or guessed. It can be
    /// saved, edited and handed to [`Self::open_with_reading`]. `None` for any other kind of text.
    pub fn reading(&self) -> Option<&str> {
        Some(&*self.document().evidence()?.reading).filter(|reading| !reading.is_empty())
    }

    /// Empty if it has none.
    pub fn title(&self) -> &str {
        &self.document().title
    }

    /// What opening left out, assumed or found amiss, a sentence each. Show these to your user.
    pub fn notes(&self) -> &[String] {
        &self.0.opened.notes
    }

    /// The names of the processes, in the order of a vector's entries.
    pub fn processes(&self) -> impl Iterator<Item = &str> {
        let diagram = self.timeline().diagram();
        diagram.processes().iter().map(|&id| &*diagram.process(id).name)
    }

    /// Every event, with causes before their effects. What stands in for the records that a log
    /// lacks is left out.
    pub fn events(&self) -> impl Iterator<Item = Event<'_>> {
        let diagram = self.timeline().diagram();
        let real =
            diagram.events_by_time().iter().filter(|&&id| !diagram.event(id).is_placeholder());
        real.map(|&id| Event::new(self.timeline(), id))
    }

    /// The event with that name.
    pub fn event(&self, name: &str) -> Result<Event<'_>, Error> {
        Ok(Event::new(self.timeline(), self.id(name)?))
    }

    /// Every message, the lost ones too.
    pub fn messages(&self) -> impl Iterator<Item = Message<'_>> {
        self.timeline().diagram().messages().map(|(id, _)| Message::new(self.timeline(), id))
    }

    fn read(files: &[(Text, &[u8])]) -> Result<Self, ReadError> {
        Self::of_batch(import::open_files(files)?)
    }

    fn of_batch(batch: Batch) -> Result<Self, ReadError> {
        match batch {
            Batch::Opened(opened) => with_draft_told(*opened).map(Self::of),
            Batch::Several(mut choices) => Ok(Self::of(choices.swap_remove(0).opened)),
            Batch::Log(files, notes) => LogReader::new(files, notes).first(),
            Batch::Printed(_, opened) => Ok(Self::of_output(*opened)),
            Batch::Unknown(_, error) => Err(error),
        }
    }

    /// With all that the page would say of the reading among the notes.
    fn of_output(mut opened: Opened) -> Self {
        if let Some(report) = opened.document.log() {
            let matching = report.printed.iter().flat_map(|it| it.matching.clone());
            opened.notes.extend(matching.chain(report.sentences()));
        }
        Self::of(opened)
    }

    pub(super) fn of(opened: Opened) -> Self {
        let timeline = Timeline::of(opened.document.diagram.clone());
        Self(Rc::new(Shared { opened, timeline, events: OnceCell::new() }))
    }

    pub(super) fn document(&self) -> &Document {
        &self.0.opened.document
    }

    pub(super) fn timeline(&self) -> &Timeline {
        &self.0.timeline
    }

    pub(super) fn id(&self, name: &str) -> Result<EventId, Error> {
        let events = self.timeline().diagram().events();
        let ids =
            self.0.events.get_or_init(|| events.map(|(id, it)| (it.name.clone(), id)).collect());
        ids.get(name).copied().ok_or_else(|| Error::unknown("event", name))
    }
}

impl fmt::Debug for Diagram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let events: Vec<Event> = self.events().collect();
        f.debug_struct("Diagram").field("title", &self.title()).field("events", &events).finish()
    }
}

/// What `lightcone score` prints. It is for whoever tunes the reader, and no part of the library's promise.
pub fn score_table(files: &[(String, Vec<u8>)], reading: Option<&str>) -> Result<String, Error> {
    let input = Input::decode(&named(files)?).map_err(Error::unreadable)?;
    import::printed::score_table(&input.files, reading).map_err(Error::unreadable)
}

fn named(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Vec<(Text, &[u8])>, Error> {
    if files.is_empty() {
        return Err(Error::new(ErrorKind::Unreadable, "No file was given."));
    }
    Ok(files.iter().map(|(name, bytes)| (name.as_ref().into(), bytes.as_ref())).collect())
}

/// The page opens a script that does not compile, so that it can be mended. Here there would be nothing to show.
fn with_draft_told(mut opened: Opened) -> Result<Opened, ReadError> {
    let Some(draft) = &opened.document.draft else { return Ok(opened) };
    match mistake_in(draft) {
        Some(mistake) if opened.document.has_only_a_draft() => {
            return Err(ReadError::new(mistake.message).at(mistake.line));
        }
        mistake => {
            let why = mistake.map_or(String::new(), |mistake| format!(" {mistake}"));
            opened
                .notes
                .push(format!("The diagram is that of an earlier version of the script.{why}"));
        }
    }
    Ok(opened)
}

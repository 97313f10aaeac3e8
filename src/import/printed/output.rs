//! Reads a program's output from start to end, and accounts for every line.

use super::apply::Use;
use super::choice::{self, Choice};
use super::explain::{Explained, Explainer};
use super::matching::Matching;
use super::propose::features::Feature;
use super::propose::words::Lexicon;
use super::question::Examiner;
use super::recognise::{SIZE_LIMIT, is_too_long};
use super::refusal::{self, ADVICE};
use super::run::PrintedRun;
use super::trial::OutputReader;
use super::{matrix, own_table, summary};
use crate::claims::{Basis, Evidence, KeptFile};
use crate::diagram::words::{grouped, shortened};
use crate::diagram::{Diagram, Limit};
use crate::document::report::Report;
use crate::document::worksheet::PASTED_OUTPUT;
use crate::document::{Document, Opened, ReadError};
use crate::import::reader::{TextFile, title};
use crate::import::reading::records::{self, Record};
use crate::import::reading::{Given, Layout, Listing, Output, Reading, Request};

/// A matrix of events, and one of their clocks.
const MAX_MATRIX_FILES: usize = 2;
/// A document keeps an output of up to this size.
const MAX_KEPT_BYTES: usize = 64 << 10;

pub fn read(files: &[TextFile], request: &Request) -> Output {
    let given = request.given.as_ref().map(|given| Ok((given, Reading::parse(&given.text)?)));
    let outcome =
        given.transpose().map_err(|error| Refusal::of_reading(request, error)).and_then(|given| {
            check_size(files, request)?;
            read_with(files, request, given)
        });
    outcome
        .unwrap_or_else(|Refusal { why, listing }| Output { opened: Err(why), listing: *listing })
}

struct Refusal {
    why: Option<ReadError>,
    listing: Box<Listing>,
}

impl Refusal {
    fn new(why: Option<ReadError>, reading: &str) -> Self {
        Self {
            why,
            listing: Box::new(Listing { reading: reading.to_owned(), ..Listing::default() }),
        }
    }

    fn of_reading(request: &Request, error: ReadError) -> Self {
        let mut refusal = Self::new(Some(error), request.given.as_ref().map_or("", |it| &it.text));
        refusal.listing.has_mistake = true;
        refusal
    }
}

fn check_size(files: &[TextFile], request: &Request) -> Result<(), Refusal> {
    if !is_too_long(files) || own_heading(files).is_some() {
        return Ok(());
    }
    let cause = format!("This looks like a program’s output, but it is larger than {SIZE_LIMIT}.");
    let starts: Vec<TextFile> =
        files.iter().take(10).map(|file| file.beginning(100_000 / files.len().min(10))).collect();
    Err(Refusal::new(
        read(&starts, request)
            .opened
            .is_ok()
            .then(|| ReadError::new(cause).with_advice("Open only the first part of the output.")),
        "",
    ))
}

fn own_heading(files: &[TextFile]) -> Option<own_table::Heading> {
    if let [file] = files { own_table::Heading::of(&file.text) } else { None }
}

fn read_with(
    files: &[TextFile],
    request: &Request,
    given: Option<(&Given, Reading)>,
) -> Result<Output, Refusal> {
    let expectations = given.as_ref().map(|it| it.1.clone()).unwrap_or_default();
    let given = given.filter(|it| !it.1.is_only_expectations());
    let layout = given.as_ref().and_then(|it| it.1.layout);
    let takes = |it: Layout| given.is_none() || layout == Some(it);
    if let Some(heading) = own_heading(files).filter(|_| takes(Layout::Export)) {
        let (records, run, matching) = own_table::read(&files[0].text, &heading)
            .map_err(|error| Refusal::new(Some(error), ""))?;
        let found = Found {
            files,
            records: &records,
            uses: &[],
            about: "A table as Lightcone exports it.".to_owned(),
        };
        return found.in_layout(Layout::Export, &expectations, &run, matching);
    }
    let (records, lexicon) = (records::read(files), Lexicon::default());
    let mut reader = OutputReader::new(files, &records, &lexicon);
    let matrix = (files.len() <= MAX_MATRIX_FILES && takes(Layout::Matrix))
        .then(|| matrix::read(&records, &lexicon))
        .flatten();
    let choice = match &given {
        Some((given, _)) if layout.is_some() && matrix.is_none() => {
            return Err(Refusal::new(
                Some(ReadError::new("The output does not have the layout that the reading names.")),
                &given.text,
            ));
        }
        Some((given, reading)) => {
            let basis = if given.is_confirmed { Basis::Confirmed } else { Basis::Edited };
            reader.try_reading(reading.clone()).map(|trial| Choice { trial, basis, proposal: None })
        }
        None => choice::of(&mut reader, request),
    };
    let choice = choice
        .map_err(|error| Refusal::new(Some(error), given.as_ref().map_or("", |it| &it.0.text)))?;
    let is_guessed = choice.basis == Basis::Proposed;
    if let Some(matrix) = matrix
        .filter(|it| layout.is_some() || is_guessed && it.is_better_than(&choice.trial.scored))
    {
        let about = format!("A row of {} for each process.", matrix.of);
        let found = Found { files, records: &records, uses: &matrix.uses(records.len()), about };
        return found.in_layout(
            Layout::Matrix,
            &expectations,
            &matrix.run,
            Matching::of(&matrix.run),
        );
    }
    let given = given.map(|it| it.0);
    // The page forgets a reading by its text, so that stays as it was written.
    let is_chosen = |text: &&String| {
        choice.basis == Basis::Remembered
            && Reading::parse(text).is_ok_and(|it| it == choice.trial.reading)
    };
    let written = given.map(|it| &it.text).or_else(|| request.remembered.iter().rfind(is_chosen));
    let text = written.cloned().unwrap_or_else(|| choice.trial.reading.to_string());
    let output = by_rules(&reader, &choice, text, given, false)?;
    if given.is_some() || !expectations.is_only_expectations() {
        return Ok(output);
    }
    // A program that fails what is expected of it has not been misread for that.
    let evidence = output.opened.as_ref().ok().and_then(|it| it.document.evidence());
    let reading = choice.trial.reading.clone().expecting(&expectations);
    let text = reading.to_string();
    let trial = reader.try_reading(reading).map_err(|error| Refusal::new(Some(error), &text))?;
    by_rules(
        &reader,
        &Choice { trial, ..choice },
        text,
        None,
        evidence.is_some_and(Evidence::is_run_settled),
    )
}

fn by_rules(
    reader: &OutputReader,
    Choice { trial, basis, proposal }: &Choice,
    text: String,
    given: Option<&Given>,
    is_settled: bool,
) -> Result<Output, Refusal> {
    let applied = &trial.scored.applied;
    if *basis == Basis::Proposed
        && (!trial.scored.is_plausible() && !trial.is_unclocked_algorithm()
            || refusal::is_code(reader.records))
    {
        // Rules that no word bears out would only be in the way of the user's clicks.
        let is_worded = trial.scored.features[Feature::KindAgrees] > 0;
        let reading = if is_worded { &text } else { "" };
        return Err(Refusal::new(refusal::of(reader.records, reader.lexicon), reading));
    } else if applied.run.events.is_empty() {
        let cause = "With this reading, none of the lines is an event.";
        return Err(Refusal::new(Some(ReadError::new(cause).with_advice(ADVICE)), &text));
    }
    let mut explained =
        reader.explain(trial, *basis).map_err(|error| Refusal::new(Some(error), &text))?;
    let answered = given.map_or(&[][..], |it| &it.answered);
    let examiner = Examiner {
        reader,
        trial,
        explained: &explained,
        text: &text,
        proposal: proposal.as_ref(),
        answered,
    };
    let is_guessed = matches!(basis, Basis::Proposed | Basis::Edited);
    let question = match basis {
        Basis::Documented => None,
        _ if is_guessed && !is_settled => examiner.question(),
        _ => examiner.about_the_convention(),
    };
    let meaning_question = is_guessed.then(|| examiner.about_a_meaning()).flatten();
    (explained.evidence.question, explained.evidence.meaning_question) =
        (question, meaning_question);
    let notes = notes(&trial.reading, &applied.run, &explained.diagram);
    let found = Found {
        files: reader.files,
        records: reader.records,
        uses: &applied.uses,
        about: summary::of_uses(&applied.uses),
    };
    Ok(found.output(explained, text, notes))
}

fn notes(reading: &Reading, run: &PrintedRun, diagram: &Diagram) -> Vec<String> {
    let mut notes = Vec::new();
    if reading.orders_by_clock {
        notes.push(
            "Some lines were out of order, and were put in the order of their clocks.".to_owned(),
        );
    }
    let marks = run.events.iter().map(|event| event.meanings.len() as u64).sum::<u64>();
    if marks > Limit::Annotations.max() && diagram.annotations().next().is_none() {
        notes.push(format!(
            "The algorithm was not judged, because it needs more than {} bands and tags. Open only the first part of the output.",
            grouped(Limit::Annotations.max())
        ));
    }
    notes
}

/// What was made of each record.
struct Found<'a> {
    files: &'a [TextFile],
    records: &'a [Record<'a>],
    uses: &'a [Use],
    about: String,
}

impl Found<'_> {
    fn in_layout(
        self,
        layout: Layout,
        expectations: &Reading,
        run: &PrintedRun,
        matching: Matching,
    ) -> Result<Output, Refusal> {
        let reading =
            Reading { layout: Some(layout), ..Reading::default() }.expecting(expectations);
        let (text, evidence) = (reading.to_string(), &reading.evidence(Basis::Documented));
        let explained = Explainer { files: self.files, records: self.records, evidence }
            .with_matching(run, matching);
        Ok(self.output(
            explained.map_err(|error| Refusal::new(Some(error.into()), &text))?,
            text,
            Vec::new(),
        ))
    }

    fn output(self, explained: Explained, reading: String, notes: Vec<String>) -> Output {
        let Explained { diagram, ids, evidence, .. } = explained;
        let evidence = Evidence { reading: reading.clone(), files: kept(self.files), ..evidence };
        let mut report =
            Report { recognised: self.about, notes, printed: Some(evidence), ..Report::default() };
        for (record, _) in self.records.iter().zip(self.uses).filter(|it| *it.1 == Use::LeftOut) {
            report.skip(&self.files[record.file].name, record.line);
        }
        let event = |used: &Use| match used {
            Use::Event(place) | Use::PartOf(place) => ids[*place].slot() as u32 + 1,
            _ => 0,
        };
        let first = self
            .uses
            .iter()
            .position(|it| matches!(it, Use::Event(_)))
            .map(|at| &*self.records[at].text);
        let document = Document::of_log(&title(self.files, &pasted_title(first)), diagram, report);
        let listing = Listing {
            reading,
            events: self.uses.iter().map(event).collect(),
            ..Listing::default()
        };
        Output { opened: Ok(Opened { document, ..Opened::default() }), listing }
    }
}

pub fn kept(files: &[TextFile]) -> Vec<KeptFile> {
    let is_small =
        files.iter().map(|file| file.text.len() + file.name.len()).sum::<usize>() <= MAX_KEPT_BYTES;
    files
        .iter()
        .filter(|_| is_small)
        .map(|file| KeptFile { name: file.name.to_string(), text: file.text.clone() })
        .collect()
}

/// With the start of its first event's line, from its first word on, so that two pastes can be told apart.
pub fn pasted_title(first: Option<&str>) -> String {
    let Some(first) = first else { return PASTED_OUTPUT.to_owned() };
    let words: Vec<&str> = first.split_whitespace().collect();
    let is_time = |word: &&&str| {
        word.len() > 7 && word.chars().filter(|it| it.is_alphabetic()).count() < 3 || **word == "-"
    };
    let telling: Vec<&str> = words.iter().skip_while(is_time).copied().collect();
    format!(
        "{PASTED_OUTPUT}: {}",
        shortened(&if telling.is_empty() { words } else { telling }.join(" "), 40)
    )
}

/// The features of the reading that the files get, or of one that is given, for whoever tunes the weights.
pub fn score_table(files: &[TextFile], reading: Option<&str>) -> Result<String, ReadError> {
    let (records, lexicon) = (records::read(files), Lexicon::default());
    let mut reader = OutputReader::new(files, &records, &lexicon);
    let trial = match reading {
        Some(text) => reader.try_reading(Reading::parse(text)?)?,
        None => reader.try_proposal()?.1,
    };
    Ok(format!("{}\n{}", trial.reading, trial.scored.features))
}

//! `lightcone races`: the concurrent pairs among a log's matches, for a CI job.

use std::path::PathBuf;

use clap::Args;
use lightcone::{Diagram, Event, RaceQuery, Races};
use serde_json::{Value, json};

use super::files::{self, plain, plain_json, remark, write};
use super::{ReadingOption, Status};

const UNSURE: &str = "Lightcone is not sure that it read this output correctly, so it cannot say which events race. Run \
    “lightcone check” to see why.";
const GUESSED: &str = "Some messages had to be guessed, so some of these pairs may be ordered in the real run, and others not.";

#[derive(Args)]
pub(super) struct FindRaces {
    /// Which events to look at. Give it twice to pair the matches of one query with those of another.
    #[arg(long = "query", value_name = "QUERY", required = true, allow_hyphen_values = true)]
    queries: Vec<String>,
    /// Pair only events with the same key, which is a field's value or what a /regex/ captures
    #[arg(long, value_name = "FIELD|/REGEX/")]
    group_by: Option<String>,
    /// List at most this many races of each execution. The count is always exact.
    #[arg(long, value_name = "NUMBER", default_value_t = 20)]
    limit: usize,
    /// Exit with 2 if there is no race but a note, such as a part of the query with no match or a skipped line
    #[arg(long)]
    strict: bool,
    /// Write the races as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ReadingOption,
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl FindRaces {
    pub fn run(&self) -> Result<Status, String> {
        let (query, executions) = (self.query()?, self.open()?);
        let mut found = Vec::new();
        for execution in &executions {
            let races = execution.races(&query).map_err(|error| error.to_string())?;
            let heading = if executions.len() > 1 {
                format!("{}: ", execution.title())
            } else {
                String::new()
            };
            notes(execution, &races).for_each(|note| remark(&format!("{heading}{note}")));
            found.push((execution, races, heading));
        }
        let count: u64 = found.iter().map(|(_, races, _)| races.count()).sum();
        write(&if self.json {
            let all: Vec<Value> =
                found.iter().map(|(execution, races, _)| self.as_json(execution, races)).collect();
            plain_json(&format!("{:#}\n", json!({ "count": count, "executions": all })))
        } else {
            found.iter().map(|(_, races, heading)| plain(&self.as_text(heading, races))).collect()
        })?;
        let has_notes =
            found.iter().any(|(execution, races, _)| notes(execution, races).next().is_some());
        Ok(match count {
            0 if self.strict && has_notes => Status::Unreadable,
            0 => Status::Right,
            _ => Status::Wrong,
        })
    }

    fn query(&self) -> Result<RaceQuery, String> {
        let query = match &self.queries[..] {
            [only] => RaceQuery::among(only),
            [first, second] => RaceQuery::between(first, second),
            _ => return Err("A race has two events, so give --query once or twice.".into()),
        };
        Ok(query.grouped_by(self.group_by.as_deref().unwrap_or_default()))
    }

    fn open(&self) -> Result<Vec<Diagram>, String> {
        let executions = match self.reading.path.as_deref() {
            Some(reading) => vec![files::open(&self.files, Some(reading))?],
            None => Diagram::open_executions(&self.read_files()?).map_err(|it| it.to_string())?,
        };
        let is_unsure = |it: &Diagram| {
            it.reading().is_some() && it.check_claims().is_some_and(|it| it.is_unsure())
        };
        if executions.iter().any(is_unsure) { Err(UNSURE.into()) } else { Ok(executions) }
    }

    /// With their folders, so that `n1/out.log` and `n2/out.log` can be told apart and be followed as links.
    fn read_files(&self) -> Result<Vec<files::File>, String> {
        files::read_all(&self.files).into_iter().collect()
    }

    fn as_text(&self, heading: &str, races: &Races) -> String {
        let mut text = format!("{heading}{races}.\n");
        for race in races.iter().take(self.limit) {
            let [a, b] = race.events();
            let key = race.key().map_or(String::new(), |key| format!(", on {key}"));
            text += &format!("\n{} ∥ {}{key}\n{}{}", a.name(), b.name(), line(a), line(b));
        }
        if races.count() > self.limit as u64 && self.limit > 0 {
            text += &format!(
                "\nOnly {} listed. Use --limit to list more.\n",
                match self.limit {
                    1 => "1 is".to_owned(),
                    limit => format!("{limit} are"),
                }
            );
        }
        text
    }

    fn as_json(&self, execution: &Diagram, races: &Races) -> Value {
        let event = |it: Event| {
            let (file, line) = it.source().unzip();
            json!({ "event": it.name(), "process": it.process(), "text": it.note(), "file": file, "line": line })
        };
        let listed = races.iter().take(self.limit);
        let listed: Vec<Value> =
            listed.map(|it| json!({ "key": it.key(), "events": it.events().map(event) })).collect();
        let notes: Vec<&str> = notes(execution, races).collect();
        json!({ "title": execution.title(), "count": races.count(), "races": listed, "notes": notes })
    }
}

fn notes<'a>(execution: &'a Diagram, races: &'a Races) -> impl Iterator<Item = &'a str> {
    let has_guesses = execution.messages().any(|message| message.is_guess());
    execution
        .notes()
        .iter()
        .chain(races.notes())
        .map(String::as_str)
        .chain(has_guesses.then_some(GUESSED))
}

/// `  a.log:12: write x`, which editors and CI services turn into a link.
fn line(event: Event) -> String {
    let place =
        event.source().map_or(event.name().to_owned(), |(file, line)| format!("{file}:{line}"));
    format!(
        "  {place}: {}\n",
        event.note().and_then(|note| note.lines().next()).unwrap_or_default()
    )
}

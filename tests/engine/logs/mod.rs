//! Reading, writing and searching vector-clock logs.

mod corpus;
mod faults;
mod layouts;
mod loading;
mod other_tools;
mod round_trip;

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::clocks::Timeline;
use crate::diagram::EventId;
use crate::document::report::Report;
use crate::import::TextFile;
use crate::import::log::*;

/// A clock by host name, without zeros.
type Named = BTreeMap<String, u32>;

fn files(files: &[(&str, &str)]) -> Rc<[TextFile]> {
    files.iter().map(|&(name, text)| TextFile { name: name.into(), text: text.into() }).collect()
}

fn load(text: &str) -> Load {
    Load::new(files(&[("a.log", text)]), Vec::new())
}

fn finished(mut load: Load) -> (Timeline, Report) {
    let loaded = load.finish().unwrap_or_else(|error| panic!("{error}"));
    (Timeline::of(loaded.diagram), loaded.report)
}

fn read(text: &str) -> (Timeline, Report) {
    finished(load(text))
}

fn refusal(text: &str) -> String {
    load(text).finish().unwrap_err().to_string()
}

fn named_vector(timeline: &Timeline, event: EventId) -> Named {
    let diagram = timeline.diagram();
    let names = diagram.processes().iter().map(|&id| diagram.process(id).name.to_string());
    names.zip(timeline.vector(event).iter().copied()).filter(|entry| entry.1 > 0).collect()
}

/// `host [vector] text` for each event, process by process. A placeholder's text is `?` and its size.
fn outline(timeline: &Timeline) -> Vec<String> {
    let diagram = timeline.diagram();
    let line = |id| {
        let event = diagram.event(id);
        let text = match event.missing {
            0 => event.note.as_deref().unwrap_or("").to_owned(),
            missing => format!("?{missing}"),
        };
        format!("{} {:?} {text}", diagram.process_of(id).name, timeline.vector(id))
    };
    timeline.events_by_process().into_iter().map(line).collect()
}

/// `name=value` for each field of the named event.
fn fields(timeline: &Timeline, event: &str) -> Vec<String> {
    let diagram = timeline.diagram();
    let origin = diagram.event(super::support::id(diagram, event)).origin.as_ref().unwrap();
    origin.fields.iter().map(|(name, value)| format!("{name}={value}")).collect()
}

fn skipped(report: &Report) -> Vec<u32> {
    report.skipped.iter().flat_map(|run| run.first..=run.last).collect()
}

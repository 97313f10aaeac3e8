//! Names the inputs that Lightcone does not read, so that a refusal gives the one advice that fits.

use super::log::{head, is_tlc_trace};
use super::printed::{SIZE_LIMIT, is_too_long};
use super::reader::{Answer, TextFile};
use super::sequence::first_statement;
use crate::document::ReadError;
use crate::document::error::cited;

const MERMAID_KINDS: &str = "graph flowchart classDiagram stateDiagram erDiagram gitGraph \
    requirementDiagram quadrantChart xychart sankey mindmap gantt zenuml kanban treemap C4Context \
    C4Container C4Component C4Dynamic C4Deployment";
/// These are everyday words too, which a program's output may start with.
const PLAIN_MERMAID_KINDS: &str = "pie journey timeline block packet architecture radar";

/// Each format with the keys that only it has. The first that fits is the one.
const SPAN_FORMATS: [(&str, &[&str]); 7] = [
    ("a Jaeger", &["\"traceID\"", "\"operationName\""]),
    ("an OpenTelemetry", &["\"resourceSpans\""]),
    ("an OpenTelemetry", &["\"traceId\"", "\"startTimeUnixNano\""]),
    ("an OpenTelemetry", &["\"trace_id\"", "\"span_id\"", "\"start_time\""]),
    ("an OpenTelemetry", &["\"TraceID\"", "\"SpanContext\""]),
    ("a Zipkin", &["\"traceId\"", "\"localEndpoint\""]),
    ("a Zipkin", &["\"traceId\"", "\"id\"", "\"duration\""]),
];

pub fn recognise(files: &[TextFile]) -> Answer {
    match files.first().and_then(|file| other_diagram(head(&file.text, 200_000))) {
        Some((error, true)) => Answer::Own(Err(error)),
        Some((error, false)) => Answer::Lacking(error),
        None => Answer::Foreign(None),
    }
}

/// For files that are no log.
pub fn trace(files: &[TextFile]) -> Option<ReadError> {
    let text = head(&files.first()?.text, 200_000);
    spans(text).or_else(|| clockless_states(text)).or_else(|| maelstrom(text))
}

pub fn unknown(files: &[TextFile]) -> ReadError {
    if is_too_long(files) {
        return ReadError::new(format!(
            "That is not a log or a diagram, and for a program’s output it is larger than {SIZE_LIMIT}."
        ));
    }
    let has_dictionary = |file: &TextFile| head(&file.text, 10_000).contains("{\"");
    ReadError::new("That is not in a format that Lightcone can read.").with_advice(match files.iter().any(has_dictionary) {
        true => "A record in a log has a host and its vector clock, like alice {\"alice\":2, \"bob\":1}.",
        false => "Lightcone opens a program’s output, a vector-clock log, a sequence diagram or its \
             own notation.",
    })
}

/// A diagram with no processes in it, and whether that is certain.
pub fn other_diagram(text: &str) -> Option<(ReadError, bool)> {
    let (statement, line, is_fenced) = first_statement(text)?;
    let (first, rest) = statement.split_once([' ', ';']).unwrap_or((statement, ""));
    let kind = first.trim_end_matches("-beta").trim_end_matches("-v2").trim_end_matches(':');
    let is_among = |kinds: &str| kinds.split(' ').any(|it| it == kind);
    let setting = rest.split([' ', ';', ':']).next().unwrap_or("");
    let is_heading = ["", "TD", "TB", "BT", "LR", "RL", "title", "showData", "horizontal"]
        .contains(&setting)
        && (!first.ends_with(':') || is_fenced);
    let (is_beta, is_unmistakable) = (first.ends_with("-beta"), is_among(MERMAID_KINDS));
    let is_known = is_unmistakable || is_among(PLAIN_MERMAID_KINDS);
    let (tool, kind, is_certain) = match first.strip_prefix("@start") {
        Some(kind) if !kind.starts_with("uml") => ("PlantUML", kind, true),
        // A `mermaid` fence may hold a sequence diagram's lines without their header.
        _ if is_beta || is_known && is_fenced => ("Mermaid", kind, true),
        _ if is_known && is_heading => ("Mermaid", kind, is_unmistakable),
        _ => return None,
    };
    let error = ReadError::new(format!("This is a {tool} {} diagram.", cited(kind)))
        .with_advice("Only a sequence diagram has processes and messages.");
    Some((error.at(line), is_certain))
}

fn spans(text: &str) -> Option<ReadError> {
    text.trim_start().starts_with(['{', '[']).then_some(())?;
    let (format, _) =
        SPAN_FORMATS.iter().find(|(_, keys)| keys.iter().all(|key| text.contains(key)))?;
    let cause = format!(
        "This is {format} trace. Its spans have times of day but no logical clocks, and Lightcone \
         does not read them."
    );
    Some(
        ReadError::new(cause)
            .with_advice("To see the run here, make each service log its vector clock."),
    )
}

/// Its ids rise as clocks do, but only name messages.
fn maelstrom(text: &str) -> Option<ReadError> {
    let is_of_a_node = ["\"src\"", "\"dest\"", "\"body\""].iter().all(|key| text.contains(key))
        && ["\"msg_id\"", "\"in_reply_to\""].iter().any(|key| text.contains(key));
    let has_clock =
        ["clock", "lamport", "\"vc\""].iter().any(|it| text.to_ascii_lowercase().contains(it));
    ((is_of_a_node || text.contains("maelstrom.net")) && !has_clock).then(|| {
        ReadError::new(
            "This is a Maelstrom log. Its ids name messages, and no line has a logical clock.",
        )
        .with_advice("To check a run here, make each node print its clock with every event.")
    })
}

fn clockless_states(text: &str) -> Option<ReadError> {
    is_tlc_trace(text).then(|| {
        ReadError::new(
            "This is a TLC trace, but no state has a host together with its vector clock.",
        )
        .with_advice(
            "Give the spec two more variables: Host, the process that took the step, and Clock, \
             that process’s vector clock.",
        )
    })
}

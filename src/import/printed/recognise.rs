//! Whether a text is a program's output, where it might also be the notation or a log.

use super::output::{Output, read};
use crate::clocks::Timeline;
use crate::diagram::Diagram;
use crate::document::Document;
use crate::import::log::{Header, Load, looks_like_log};
use crate::import::notation::draft::{Destination, Draft};
use crate::import::notation::{self, lines};
use crate::import::reader::{Answer, Content, Printed, TextFile};
use crate::practice::Check;

/// A longer log is seldom a student's, and is not worth reading twice. The Log tab offers it.
const LONGEST_LOG_CHECKED: usize = 100_000;

pub fn recognise(files: &[TextFile]) -> Answer {
    let draft = if let [file] = files { lines::read(&file.text).ok() } else { None };
    let is_log = draft.is_none() && files.iter().any(|file| looks_like_log(&file.text));
    let is_long = files.iter().map(|file| file.text.len()).sum::<usize>() > LONGEST_LOG_CHECKED;
    if draft.as_ref().is_some_and(|draft| !may_be_output(draft))
        || is_log && (is_long || files.iter().any(|it| Header::of(&it.text).is_some()))
    {
        return Answer::Foreign(None);
    }
    let Output { opened, listing } = read(files, &[]);
    let is_notation =
        draft.is_some_and(|draft| notation::build(draft, &Diagram::default(), false).is_ok());
    match opened {
        Ok(opened) if is_log && !tells_more_than_the_log(files, &opened.document) => {
            Answer::Foreign(None)
        }
        Ok(opened) => {
            Answer::Own(Ok(Content::Printed(Box::new(Printed { opened, listing, is_notation }))))
        }
        Err(Some(error)) if error.line.is_some() => Answer::Perhaps(error),
        Err(why) => why.map_or(Answer::Foreign(None), Answer::Lacking),
    }
}

/// Whether a text in the notation would be opened as something else.
pub fn reads_as_matrix(text: &str) -> bool {
    let file = || TextFile { name: "".into(), text: text.into() };
    lines::read(text).is_ok_and(|draft| may_be_output(&draft))
        && matches!(read(&[file()], &[]), Output { opened: Ok(_), .. })
}

/// Bare rows are, such as `P0: a s1 r2`. So is `Shop time => 3`, which no one means as a message.
fn may_be_output(draft: &Draft) -> bool {
    let is_number = |name: &str| name.parse::<u64>().is_ok();
    let ends_in_number =
        |to: &Destination| matches!(to, Destination::Named(name) if is_number(name));
    let is_bare = draft
        .processes
        .iter()
        .flat_map(|it| &it.events)
        .all(|it| it.lamport.is_none() && it.vector.is_none() && it.position.is_none());
    let names_twice = draft.processes.iter().enumerate().any(|(at, it)| {
        draft.processes[..at].iter().any(|other| other.process.name == it.process.name)
    });
    draft.messages.iter().all(|it| ends_in_number(&it.to) && !is_number(&it.from))
        && (is_bare || names_twice)
        && !draft.has_settings
        && draft.event_notes.is_empty()
}

/// A log's reader believes the clocks. Where the words show what those hide, this reading is the better.
fn tells_more_than_the_log(files: &[TextFile], printed: &Document) -> bool {
    let (diagram, checks) = (&printed.diagram, Check::all(&Timeline::of(printed.diagram.clone())));
    let Some(evidence) = printed.evidence() else {
        return false;
    };
    let is_worded =
        !evidence.is_from_clocks && diagram.message_count() > 0 && evidence.unsent.is_empty();
    if is_worded && checks.iter().any(|check| check.habit.is_some()) {
        return true;
    }
    let Ok(log) = Load::new(files.iter().cloned().collect(), Vec::new()).finish() else {
        return is_worded;
    };
    let is_faulty = log.report.problem_count + log.report.skipped_count > 0;
    let has_gaps = log.diagram.has_placeholders();
    let is_sure = is_worded && diagram.messages().all(|(_, it)| !it.is_guess);
    let is_right = checks.iter().all(|check| check.first.is_none());
    let is_same_size = diagram.event_count() == log.diagram.event_count();
    is_faulty && diagram.event_count() > log.diagram.event_count() && (is_worded || !has_gaps)
        || is_sure
            && is_same_size
            && !has_gaps
            && (!is_right || diagram.message_count() > log.diagram.message_count())
}

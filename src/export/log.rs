//! Writes any diagram as a log that ShiViz opens.

use std::fmt::Write;

use crate::clocks::Timeline;
use crate::import::log::EXPORT_REGEX;

/// The two differ only where a diagram has placeholders, which are never written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counts {
    /// The vectors shown. ShiViz refuses the gaps that placeholders leave.
    Shown,
    /// Counting real events only. The vectors change, every verdict stays, and ShiViz opens it.
    WithoutGaps,
}

/// An event's text is its note, or its name if it has none.
pub fn export(timeline: &Timeline, counts: Counts) -> String {
    let diagram = timeline.diagram();
    let (mut hosts, mut keys, mut real_counts) = (Vec::new(), Vec::new(), Vec::new());
    for &process in diagram.processes() {
        let mut host = String::new();
        push_escaped(&mut host, &diagram.process(process).name, true);
        keys.push(host.replace('\\', r"\\").replace('"', "\\\""));
        hosts.push(host);
        let real =
            diagram.events_on(process).iter().filter(|&&id| !diagram.event(id).is_placeholder());
        real_counts.push(real.map(|&id| timeline.count(id)).collect::<Vec<u32>>());
    }
    let renumbers = counts == Counts::WithoutGaps && diagram.has_placeholders();

    let mut log = format!("{EXPORT_REGEX}\n\n");
    for id in timeline.events_by_process() {
        let event = diagram.event(id);
        if event.is_placeholder() {
            continue;
        }
        log += &hosts[diagram.row_of(id)];
        let mut before = " {";
        for (row, &shown) in timeline.vector(id).iter().enumerate() {
            let count = match renumbers {
                true => real_counts[row].partition_point(|&real| real <= shown) as u32,
                false => shown,
            };
            if count > 0 {
                let _ = write!(log, "{before}\"{}\":{count}", keys[row]);
                before = ", ";
            }
        }
        log += "}\n";
        let note = event.note.as_ref().filter(|note| !note.is_empty());
        push_escaped(&mut log, note.unwrap_or(&event.name), false);
        log.push('\n');
    }
    log
}

/// Escapes, as JSON does, whatever would end the line, be trimmed, or be taken for a clock or a header.
fn push_escaped(log: &mut String, text: &str, is_host: bool) {
    for (at, sign) in text.char_indices() {
        let after = &text[at + sign.len_utf8()..];
        let is_trimmed = sign.is_whitespace() && (at == 0 || after.is_empty());
        let opens_clock = is_host
            && sign == '{'
            && (after.is_empty() || after.starts_with(['"', '\'', ' ', '\\']));
        let opens_header = at == 0 && text.starts_with("(?<");
        let is_unseen = sign.is_control() || matches!(sign, '\u{2028}' | '\u{2029}' | '\u{feff}');
        match sign {
            '\\' => log.push_str(r"\\"),
            '\n' => log.push_str(r"\n"),
            _ if is_trimmed || opens_clock || opens_header || is_unseen => {
                let _ = write!(log, "\\u{:04x}", u32::from(sign));
            }
            _ => log.push(sign),
        }
    }
}

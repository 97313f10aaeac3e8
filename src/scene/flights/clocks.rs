//! What a process's clocks read, and how large they can be shown in place of its name.

use crate::clocks::{Clock, vector_text};
use crate::diagram::{EventId, ProcessId};
use crate::scene::{Frame, within};

/// The width of a letter in the fixed-width font, in ems.
const LETTER: f64 = 0.61;
const MIN_FONT_SIZE: f64 = 13.0;
/// The clocks take at most this share of the view's width.
const MAX_WIDTH_SHARE: f64 = 0.42;
const PADDING: f64 = 16.0;

/// The same for every process and every step, so that nothing jumps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClockFace {
    /// Where it ends. It starts where the names do.
    pub right: f64,
    pub height: f64,
    pub font_size: f64,
    /// The vector has a line of its own.
    pub is_stacked: bool,
    /// For [`readings`].
    pub longest_vector: usize,
    /// The letters of a process's name that fit.
    pub longest_name: usize,
}

impl ClockFace {
    /// None if no clock is on show.
    pub fn of(frame: &Frame) -> Option<Self> {
        let (timeline, diagram, viewport) = (frame.timeline, frame.diagram(), frame.viewport);
        let layers = frame.look.layers;
        if frame.look.hides_answers || !(layers[Clock::Lamport] || layers[Clock::Vector]) {
            return None;
        }
        let digits = |number: u64| number.max(1).ilog10() as usize + 1;
        let (mut lamport, mut whole, mut own) = (0, 1, 0);
        for &process in diagram.processes() {
            let last = diagram.events_on(process).last();
            let time = last.map_or(diagram.process(process).start, |&last| timeline.lamport(last));
            let count = digits(last.map_or(0, |&last| timeline.count(last).into()));
            (lamport, whole, own) =
                (lamport.max(digits(time) + 1), whole + count + 1, own.max(count + 4));
        }
        let lamport = if layers[Clock::Lamport] { lamport } else { 0 };
        let is_stacked = layers[Clock::Vector] && viewport.lane_height() >= 42.0;
        let name = viewport.gutter - viewport.margin() - 8.0;
        let names = diagram.processes().iter().map(|&id| diagram.process(id).name.chars().count());
        let shown_name =
            names.max().unwrap_or(0).min(if viewport.is_narrow() { 6 } else { 12 }) as f64;
        let name_letter = |size: f64| (size * 0.8).max(12.0) * 0.72;
        let width = |vector: usize, size: f64| {
            let (lamport, vector) = (lamport as f64 * size * LETTER, vector as f64 * size * LETTER);
            let heading = shown_name * name_letter(size) + lamport;
            PADDING + if is_stacked { heading.max(vector) } else { heading + vector }
        };
        let max_width = viewport.width * MAX_WIDTH_SHARE;
        let vector = match layers[Clock::Vector] {
            true if width(whole, MIN_FONT_SIZE) <= max_width => whole,
            true => own,
            false => 0,
        };
        // Larger type is worth covering a little of the lines, but not much.
        let height = viewport.lane_height() - 3.0;
        let tallest = (height - 4.0) / if is_stacked { 2.3 } else { 1.2 };
        let mut font_size = within(tallest.floor(), MIN_FONT_SIZE, 22.0);
        while font_size > MIN_FONT_SIZE
            && width(vector, font_size) > (name + viewport.width * 0.025).max(name * 1.2)
            && (font_size > 16.0
                || viewport.is_narrow()
                || width(vector, font_size) > max_width / 2.0)
        {
            font_size -= 1.0;
        }
        Some(Self {
            right: viewport.margin() + width(vector, font_size).max(name),
            height: height.min(font_size * if is_stacked { 2.9 } else { 2.0 }),
            font_size,
            is_stacked,
            longest_name: shown_name as usize,
            longest_vector: if vector == whole { whole } else { 0 },
        })
    }
}

/// The process's Lamport time and vector after the event, or at its start. Each is empty if it is
/// not on show, and a vector of more than `longest` letters keeps only its own entry.
pub fn readings(
    frame: &Frame,
    process: ProcessId,
    event: Option<EventId>,
    longest: usize,
) -> [String; 2] {
    let (timeline, diagram, look) = (frame.timeline, frame.diagram(), &frame.look);
    let lamport = event.map_or(diagram.process(process).start, |event| frame.number(event));
    let zeros = vec![0; diagram.processes().len()];
    let (entries, row) = (event.map_or(&*zeros, |id| timeline.vector(id)), diagram.row(process));
    let whole = (entries.len() < longest).then(|| vector_text(entries));
    let vector = whole.filter(|text| text.len() <= longest).unwrap_or_else(|| {
        let dots = |has_more: bool| if has_more { "…" } else { "" };
        format!("[{}{}{}]", dots(row > 0), entries[row], dots(row + 1 < entries.len()))
    });
    [(look.layers[Clock::Lamport], lamport.to_string()), (look.layers[Clock::Vector], vector)]
        .map(|(is_on, text)| if is_on && !look.hides_answers { text } else { String::new() })
}

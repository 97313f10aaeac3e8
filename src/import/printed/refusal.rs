//! Says what is missing from a text that gives no run. Whatever it says must be true of that text.

use super::propose::leftovers;
use super::propose::shapes::{Dialect, Sample};
use super::propose::tokens::Class;
use super::propose::words::{Lexicon, Sense};
use crate::diagram::Limit;
use crate::diagram::words::grouped;
use crate::document::ReadError;
use crate::import::reading::records::Record;

pub const ADVICE: &str = "Print a line for each event, like “P1 sends m1 to P2, clock 3”.";
const MAX_WEIGHED: usize = 400;

/// `None` for a text that is nothing like a program's output.
pub fn of(records: &[Record], lexicon: &Lexicon) -> Option<ReadError> {
    let widths =
        records.iter().take(MAX_WEIGHED).map(|record| (record.line, longest_list(&record.text)));
    for (line, width) in widths {
        if let Err(error) = Limit::Processes.check(width as u64) {
            let cause =
                format!("Line {line} has a vector of {} entries. {error}", grouped(width as u64));
            return Some(ReadError::new(cause));
        }
    }
    let sample = Sample::of(records, 0..records.len().min(MAX_WEIGHED), lexicon);
    let shapes = sample.shapes_in(&Dialect::default());
    let is_value = |class: &Class, sense: Sense| {
        *class == Class::Vector
            || *class == Class::Number && matches!(sense, Sense::Clock | Sense::Time | Sense::None)
    };
    let has = |shape: &super::propose::shapes::Shape, test: &dyn Fn(&Class, Sense) -> bool| {
        shape.holes.iter().zip(&shape.wording.cues).any(|(class, cue)| test(class, cue.sense))
    };
    let tells = |shape: &&super::propose::shapes::Shape| {
        shape.wording.action().is_some_and(leftovers::is_message)
            || has(shape, &|_, sense| sense == Sense::Clock)
    };
    let told: usize = shapes.iter().filter(tells).map(|shape| shape.records.len()).sum();
    if told > 1 && is_code(records) {
        return Some(
            ReadError::new("It looks like source code.")
                .with_advice("Run the program, and paste what it prints."),
        );
    }
    let first =
        shapes.iter().filter(|_| told > 1 && 4 * told >= sample.tokens.len()).find(tells)?;
    let line = |shape: &super::propose::shapes::Shape| records[shape.records[0].0].line;
    let cause = match shapes.iter().filter(tells).find(|shape| has(shape, &is_value)) {
        Some(shape) => format!(
            "Line {} and similar lines contain numbers, but none of the numbers behaves like \
             the clock of a process.",
            line(shape)
        ),
        None => {
            format!("Line {} describes a message, but Lightcone found no clock in it.", line(first))
        }
    };
    Some(ReadError::new(cause).with_advice(ADVICE))
}

/// The most whole numbers that one pair of brackets holds, with nothing else.
fn longest_list(text: &str) -> usize {
    let lists =
        text.split(['[', '(', '<']).skip(1).filter_map(|rest| rest.split_once([']', ')', '>']));
    let length = |(list, _): (&str, &str)| {
        let mut entries = list.split([',', ' ']).filter(|entry| !entry.is_empty());
        entries.try_fold(0, |count, entry| entry.parse::<u32>().ok().map(|_| count + 1))
    };
    lists.filter_map(length).max().unwrap_or(0)
}

/// The program itself is easily pasted in the place of its output.
pub fn is_code(records: &[Record]) -> bool {
    let is_code = |record: &&Record| {
        let text = &*record.text;
        let is_statement =
            text.ends_with([';', '{', ':']) && text.contains('(') && !text.contains(" (")
                || text.ends_with(");");
        let starts = [
            "def ", "import ", "return ", "for (", "if (", "#define", "#include", "assert", "self.",
        ];
        is_statement
            || starts.iter().any(|it| text.starts_with(it))
            || text.contains(" == ") && !text.starts_with('=')
            || [" += ", "++", "print(", "printf("].iter().any(|it| text.contains(it))
    };
    let start = &records[..records.len().min(200)];
    5 * start.iter().filter(is_code).count() > start.len()
}

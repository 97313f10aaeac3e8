//! A log's texts without what they all start with: a timestamp, a level, the logger's name.

use super::Diagram;

/// So many texts decide what is shared.
const SAMPLE: usize = 64;
/// Of a text's start. A line can be megabytes long.
const MAX_BYTES: usize = 400;
/// Levels and marks that say only that all is as usual. A warning stays.
const ROUTINE: [&str; 7] = ["INFO", "DEBUG", "TRACE", "AM", "PM", "-", "|"];

/// The fields that nearly all of a diagram's logged texts start with.
#[derive(Clone, Debug, Default)]
pub struct Prefix(Vec<Field>);

#[derive(Clone, Debug, PartialEq)]
enum Field {
    Bracketed,
    /// A date, a time, an address or a long count.
    Figures,
    Routine,
    Word(String),
}

impl Prefix {
    pub fn of(diagram: &Diagram) -> Self {
        let events = diagram.events_by_time();
        let sample = events.iter().step_by(events.len() / SAMPLE + 1).map(|&id| diagram.event(id));
        let logged = sample.filter(|event| event.origin.is_some() && event.claim.is_none());
        let mut texts: Vec<&str> = logged.filter_map(|event| event.note.as_deref()).collect();
        let (count, mut fields) = (texts.len(), Vec::new());
        while count > 2 && fields.len() < 12 {
            let firsts: Vec<(Field, &str)> = texts.iter().filter_map(|it| split(it)).collect();
            let uses = |field: &Field| firsts.iter().filter(|other| other.0 == *field).count();
            // A word is worth reading unless every text has it.
            let is_shared = |field: &&Field| match field {
                Field::Word(_) => uses(field) == count,
                _ => uses(field) * 4 >= count * 3,
            };
            let Some(field) = firsts.iter().map(|it| &it.0).take(8).find(is_shared) else { break };
            texts = firsts.iter().filter(|it| it.0 == *field).map(|it| it.1).collect();
            fields.push(field.clone());
        }
        Self(fields)
    }

    /// The rest of the text, which is never empty.
    pub fn strip<'a>(&self, mut text: &'a str) -> &'a str {
        for field in &self.0 {
            match split(text) {
                Some((first, rest)) if first == *field => text = rest,
                _ => break,
            }
        }
        text
    }
}

/// The first field and the rest, if there is a rest.
fn split(text: &str) -> Option<(Field, &str)> {
    let (text, mut depth) = (text.trim_start(), 0_i32);
    let end = text.bytes().take(MAX_BYTES).position(|byte| {
        depth += i32::from(byte == b'[') - i32::from(byte == b']');
        depth <= 0 && byte.is_ascii_whitespace()
    })?;
    let (word, rest) = (&text[..end], text[end..].trim_start());
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    let is_figures = word.starts_with(|sign: char| sign.is_ascii_digit())
        && (digits >= 6 || digits >= 4 && word.contains([':', '/', '.']));
    let bare = word.trim_matches(['[', ']', ':']);
    let field = match () {
        _ if ROUTINE.contains(&bare) => Field::Routine,
        _ if word.starts_with('[') && !bare.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            Field::Bracketed
        }
        _ if is_figures => Field::Figures,
        _ => Field::Word(word.to_owned()),
    };
    (!rest.is_empty()).then_some((field, rest))
}

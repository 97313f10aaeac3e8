//! Sequence diagrams in Mermaid and PlantUML. `docs/sequence-diagrams.md` has the rules.
//!
//! `blocks` finds the diagrams in a text, and `container` says where each ends. A language's reader
//! fills a `script`, which becomes a draft of the notation with its `notes`. The page leaves all that to
//! its worker, and has only `translation`.

mod arrow;
mod blocks;
mod container;
mod markup;
mod mermaid;
mod notes;
mod parallel;
mod plantuml;
mod script;
mod translation;

use blocks::{Block, Language};
use script::Script;

use super::log::head;
use super::notation::draft::Draft;
use super::notation::{build_tidily, lines};
use super::reader::Choice;
use crate::diagram::Diagram;
use crate::diagram::words::listed;
use crate::document::ReadError;

pub use blocks::first_statement;
pub use translation::{Translation, holds_several, may_be};

const MAX_OFFERED: usize = 50;
/// A text without a header is read in both languages, so a long log must not be tried.
const MAX_HEADERLESS_BYTES: usize = 1 << 20;

pub fn translate(text: &str) -> Translation {
    // Programs print `P1 <- P2` for a receive and `3 -> 4` for a tick, so their reader has the first say
    // on such a text.
    let start = head(text, MAX_HEADERLESS_BYTES);
    let may_be_output =
        (start.contains("<-") || points_to_a_number(start)) && !start.contains("participant ");
    let choose =
        |(label, draft)| Ok(Choice { label, opened: build_tidily(draft, &Diagram::default())? });
    Translation {
        choices: drafts(text).and_then(|drafts| drafts.into_iter().map(choose).collect()),
        is_fallback: may_be_output && blocks::find(text).blocks.is_empty(),
    }
}

fn points_to_a_number(text: &str) -> bool {
    let is_number = |rest: &str| {
        rest.trim_start_matches([' ', '[', '(']).starts_with(|sign: char| sign.is_ascii_digit())
    };
    text.split("->").skip(1).any(is_number)
}

/// Each with what to call it in a choice.
fn drafts(text: &str) -> Result<Vec<(String, Draft)>, ReadError> {
    let found = blocks::find(text);
    if found.blocks.is_empty() {
        return Ok(headerless(text).into_iter().map(|draft| (String::new(), draft)).collect());
    }
    let (mut drafts, mut refusals) = (Vec::new(), Vec::new());
    for block in found.blocks.iter().take(MAX_OFFERED) {
        match script(block).and_then(Script::finish) {
            Ok(draft) => drafts.push((block, draft)),
            Err(error) => {
                let line = error.line.unwrap_or(block.line);
                refusals.push((block.line.to_string(), error.at(line)));
            }
        }
    }
    if drafts.is_empty() {
        return Err(refusals.swap_remove(0).1);
    }
    let mut unread = String::new();
    if !refusals.is_empty() {
        let lines: Vec<&str> = refusals.iter().map(|(line, _)| line.as_str()).collect();
        unread =
            format!(" What starts at line {} was not read. {}", listed(&lines, 3), refusals[0].1);
    }
    if found.blocks.len() > MAX_OFFERED {
        unread += &format!(" Only the first {MAX_OFFERED} diagrams were read.");
    }
    let count = drafts.len();
    let label = |((block, mut draft), number): ((&Block, Draft), usize)| {
        let line = block.line;
        if count > 1 {
            let remark =
                format!("This is diagram {number} of {count} in the text, from line {line}.");
            draft.remarks.insert(0, remark + &unread);
        } else if found.has_other_text || !unread.is_empty() {
            draft
                .remarks
                .insert(0, format!("This is the sequence diagram at line {line}.{unread}"));
        }
        let label = match (&*draft.title, block.heading) {
            ("", "") => format!("Line {line}"),
            ("", name) | (name, _) => name.to_owned(),
        };
        (label, draft)
    };
    Ok(drafts.into_iter().zip(1..).map(label).collect())
}

fn script(block: &Block) -> Result<Script, ReadError> {
    let mut script = Script::new(block.language, block.has_header);
    script.title = markup::of_mermaid(block.title.trim_matches(['"', '\''])).into();
    match block.language {
        Language::Mermaid => mermaid::read(block, &mut script)?,
        Language::PlantUml => plantuml::read(block, &mut script)?,
    }
    Ok(script)
}

/// A text that is wholly in one of the two languages, and that the notation would refuse or misread.
fn headerless(text: &str) -> Option<Draft> {
    if text.len() > MAX_HEADERLESS_BYTES || !text.contains("->") && !text.contains("<-") {
        return None;
    }
    let as_notation = lines::read(text).ok();
    if as_notation.as_ref().is_some_and(Draft::lists_events) {
        return None;
    }
    let read = |language| script(&Block::whole(text, language)).ok().filter(Script::is_understood);
    // `participant A as B` means opposite things in the two. The wrong one finds twice the participants.
    let readings = [Language::Mermaid, Language::PlantUml].into_iter().filter_map(read);
    let script = readings.min_by_key(Script::participant_count)?;
    (as_notation.is_none() || script.has_signs).then(|| script.finish().ok())?
}

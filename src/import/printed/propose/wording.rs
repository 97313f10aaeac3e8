//! What the fixed words of a rule suggest: about the line, and about each of its slots.

use super::cues::Cue;
use super::tokens::letters;
use super::words::{Lexicon, Sense, is_answer, is_unit};
use crate::import::printed::run::Action;
use crate::import::reading::Pattern;
use crate::import::reading::template::{Part, Template};

#[derive(Clone, Debug, Default)]
pub struct Wording {
    /// What its words say happens, likeliest first.
    pub actions: Vec<Action>,
    pub is_broadcast: bool,
    /// As in “receives and broadcasts”.
    pub tells_of_both_ends: bool,
    /// The places of the two processes in a line such as “Node 1 [T:4] replies to Node 2 [T:3]”. It prints
    /// the clock that the question carried, so the event is that question's receive.
    pub answered: Option<[usize; 2]>,
    /// It greets, sums up, asks for input, or says that something did not happen.
    pub is_aside: bool,
    /// One for each slot.
    pub cues: Vec<Cue>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Item<'a> {
    Word(&'a str, Sense),
    /// `To` or `From`, for what follows.
    Arrow(Sense),
    /// A sign that ends a phrase.
    Stop,
    Slot,
    /// A field's name follows, and then its value.
    Field,
    Value,
}

impl Wording {
    pub fn of(pattern: &Pattern, lexicon: &Lexicon) -> Self {
        let mut items = Vec::new();
        match pattern {
            Pattern::Line(template) => add_items(template, lexicon, &mut items),
            Pattern::Fields(fields) => {
                for field in fields {
                    items.push(Item::Field);
                    add_items(&field.name, lexicon, &mut items);
                    // In `did_send = 1` it is the name that says what happened.
                    let is_set = matches!(&field.value.parts[..], [Part::Text(it)] if is_flag(it) == Some(true));
                    items.push(if is_set { Item::Stop } else { Item::Value });
                    add_items(&field.value, lexicon, &mut items);
                }
            }
        }
        let mut cues: Vec<Cue> = Vec::new();
        for at in (0..items.len()).filter(|&at| items[at] == Item::Slot) {
            let mut cue = Cue::of(&items, at, &cues);
            let has_unit = matches!(items.get(at + 1), Some(Item::Word(word, _)) if is_unit(word));
            if has_unit
                && cue.sense == Sense::None
                && !cue.word.is_empty()
                && matches!(cue.direction, Sense::None | Sense::Peer)
            {
                (cue.sense, cue.direction) = (Sense::Amount, Sense::None);
            }
            cues.push(cue);
        }
        cues.iter_mut()
            .zip(surroundings(pattern))
            .for_each(|(cue, found)| (cue.is_glued, cue.field) = found);
        if let (Some(last), Pattern::Line(Template { parts })) = (cues.last_mut(), pattern) {
            last.is_last_word = matches!(&parts[..], [.., Part::Text(it), Part::Slot(_)] if it.trim_end().ends_with(':'));
        }
        for cue in cues.iter_mut().filter(|it| it.direction == Sense::None) {
            if lexicon.sense(&cue.field) == Sense::Peer {
                cue.direction = Sense::Peer;
            }
        }
        let told = told(&items);
        let has = |senses: &[Sense]| told.iter().any(|it| senses.contains(it));
        let answers = items.iter().any(|it| matches!(it, Item::Word(word, _) if is_answer(word)));
        let answered = clocked_processes(&cues).filter(|_| answers);
        let actions = answered.map_or_else(|| actions(&told, &items), |_| vec![Action::Receive]);
        Self {
            answered,
            tells_of_both_ends: items.windows(3).any(|it| {
                matches!(
                    it,
                    [
                        Item::Word(_, Sense::Receive),
                        Item::Word("and", _),
                        Item::Word(_, Sense::Send | Sense::Broadcast)
                    ]
                )
            }),
            is_broadcast: has(&[Sense::Broadcast, Sense::Everyone]),

            is_aside: is_aside(&told, &cues) || is_typed(pattern, &cues) || is_tally(&items, &cues),
            actions,
            cues,
        }
    }

    /// The likeliest, unless the line is an aside.
    pub fn action(&self) -> Option<Action> {
        self.actions.first().copied().filter(|_| !self.is_aside)
    }

    /// Where no word names a kind, “Ann: news from Bob” is a receive, and `A -> B` a send. `is_end` says
    /// of a slot's place whether it names the other process.
    pub fn implied(&self, is_end: impl Fn(usize) -> bool) -> Option<Action> {
        let ends = || self.cues.iter().enumerate().filter(|it| is_end(it.0));
        let has = |direction: Sense| ends().any(|it| it.1.direction == direction);
        match (has(Sense::From), has(Sense::To)) {
            _ if !self.actions.is_empty() => None,
            (true, false) => Some(Action::Receive),
            (false, true) => Some(Action::Send),

            _ => None,
        }
    }
}

/// Of a line that names two processes, each with its clock after it.
fn clocked_processes(cues: &[Cue]) -> Option<[usize; 2]> {
    let is_clocked =
        |&at: &usize| cues[at].sense == Sense::Process && cues[at + 1].is_called_a_clock();
    let places: Vec<usize> = (0..cues.len().saturating_sub(1)).filter(is_clocked).collect();
    places
        .try_into()
        .ok()
        .filter(|&[own, peer]: &[usize; 2]| cues[own + 1].word == cues[peer + 1].word)
}

pub fn is_flag(text: &str) -> Option<bool> {
    let place = ["0", "false", "no", "1", "true", "yes"]
        .iter()
        .position(|it| it.eq_ignore_ascii_case(text));
    place.map(|place| place >= 3)
}

/// For each slot, whether a letter stands right before it, and the name of its field.
fn surroundings(pattern: &Pattern) -> Vec<(bool, String)> {
    let templates = match pattern {
        Pattern::Line(template) => vec![(template, String::new())],
        Pattern::Fields(fields) => fields
            .iter()
            .flat_map(|it| [&it.name, &it.value].map(|part| (part, it.name.to_string())))
            .collect(),
    };
    let mut found = Vec::new();
    for (Template { parts }, field) in templates {
        let is_glued = |at: usize| matches!(&parts[..at], [.., Part::Text(it)] if it.ends_with(|it: char| it.is_ascii_alphabetic()));
        found.extend(
            (0..parts.len())
                .filter(|&at| matches!(parts[at], Part::Slot(_)))
                .map(|at| (is_glued(at), field.clone())),
        );
    }
    found
}

fn add_items<'a>(template: &'a Template, lexicon: &Lexicon, items: &mut Vec<Item<'a>>) {
    for part in &template.parts {
        let Part::Text(text) = part else {
            items.push(Item::Slot);
            continue;
        };
        let mut rest = &text[..];
        while let Some(sign) = rest.chars().next() {
            let length = letters(rest);
            items.extend(match sign {
                _ if length > 0 => {
                    Some(Item::Word(&rest[..length], lexicon.sense(&rest[..length])))
                }
                '→' | '⟶' | '⇒' | '➜' | '➔' => Some(Item::Arrow(Sense::To)),
                '-' | '=' if rest[1..].starts_with('>') => Some(Item::Arrow(Sense::To)),
                '←' | '⟵' | '⇐' => Some(Item::Arrow(Sense::From)),
                '<' if rest[1..].starts_with(['-', '=']) => Some(Item::Arrow(Sense::From)),
                '|' | ',' | ';' | '.' | '!' => Some(Item::Stop),
                _ => None,
            });
            rest = &rest[length.max(sign.len_utf8())..];
        }
    }
}

/// The senses of the words that say what happened. Those that name a field or a value do not.
fn told(items: &[Item]) -> Vec<Sense> {
    let (mut senses, mut is_in_name) = (Vec::new(), false);
    for (at, item) in items.iter().enumerate() {
        let names_a_value = |skipped: usize| {
            matches!(items.get(at + 1 + skipped), Some(Item::Word(_, Sense::Clock | Sense::Time)))
        };
        let is_denied = |at: usize| matches!(items[..at], [.., Item::Word(word, _), Item::Word(_, Sense::Message)] if word.eq_ignore_ascii_case("no"));
        match *item {
            Item::Field => {
                is_in_name = items[at + 1..]
                    .iter()
                    .find(|it| matches!(it, Item::Value | Item::Stop | Item::Field))
                    == Some(&Item::Value)
                    || matches!(items.get(at + 1), Some(Item::Word("parent", _)))
            }
            Item::Value => is_in_name = false,
            Item::Word(_, Sense::Local) if names_a_value(0) => {}
            // In `broadcast_request` it is the sort of request, whichever end prints it.
            Item::Word(_, Sense::Broadcast)
                if matches!(
                    items.get(at + 1),
                    Some(Item::Word("request" | "response" | "execute", _))
                ) && items.contains(&Item::Field) => {}
            // In “receives broadcast”, it is what is received.
            Item::Word(_, Sense::Broadcast)
                if matches!(items[..at], [.., Item::Word(_, Sense::Receive)]) => {}
            Item::Word(word, _)
                if matches!(word, "IN" | "In") && senses.len() < 2 && !is_in_name =>
            {
                senses.push(Sense::Receive)
            }
            Item::Word("queued", _) if matches!(items.get(at + 1), Some(Item::Word("for", _))) => {
                senses.push(Sense::Send)
            }
            // Later in a line it is as often a reply that is queued.
            Item::Word(word, _) if at == 0 && word.eq_ignore_ascii_case("queued") => {
                senses.push(Sense::Hold)
            }
            Item::Word("no" | "No", _) if senses.is_empty() => senses.push(Sense::Negation),
            // In “INTERNAL | no messages sent”, the last word is not what happened.
            Item::Word(_, Sense::Send | Sense::Receive)
                if is_denied(at) && senses.contains(&Sense::Local) => {}
            Item::Word(_, sense) if !is_in_name => senses.push(sense),
            _ => {}
        }
    }
    senses
}

fn actions(told: &[Sense], items: &[Item]) -> Vec<Action> {
    let mut actions: Vec<Action> = Vec::new();
    for sense in told {
        actions.extend_from_slice(match sense {
            Sense::Send | Sense::Broadcast => &[Action::Send],
            Sense::Receive => &[Action::Receive],
            Sense::Deliver => &[Action::Receive, Action::Local],
            Sense::Local => &[Action::Local],
            _ => &[],
        });
    }
    actions.sort_by_key(|&action| action == Action::Local);
    if actions.is_empty() {
        actions.extend(letter_code(items).filter(|_| items.contains(&Item::Slot)));
    }
    actions
}

/// A lone `S` or `R` in a line with hardly any other words.
fn letter_code(items: &[Item]) -> Option<Action> {
    let words = || {
        items.iter().filter_map(|it| if let Item::Word(word, _) = it { Some(*word) } else { None })
    };
    words().filter(|_| words().count() <= 3).find_map(|word| match word {
        "s" | "S" => Some(Action::Send),
        "r" | "R" => Some(Action::Receive),
        "L" => {
            Some(Action::Local).filter(|_| words().count() == 1 || words().any(|it| it == "INFO"))
        }
        _ => None,
    })
}

/// As in “Messages sent: 12”.
fn is_tally(items: &[Item], cues: &[Cue]) -> bool {
    let is_plural =
        |word: &str| ["messages", "events"].iter().any(|it| it.eq_ignore_ascii_case(word));
    matches!(items, [Item::Word(noun, _), Item::Word(_, verb), ..] if is_plural(noun) && verb.names_a_kind())
        && cues.iter().all(|it| !it.is_called_a_clock())
}

/// A command that the terminal has echoed, or an item of a menu.
fn is_typed(pattern: &Pattern, cues: &[Cue]) -> bool {
    let Pattern::Line(template) = pattern else { return false };
    let is_timed = cues.iter().any(Cue::is_called_a_clock);
    match &template.parts[..] {
        [Part::Slot(_), Part::Text(item)] => item.starts_with(['.', ')']),
        [Part::Text(start), ..] => {
            !is_timed
                && ["> ", ">>> "].iter().any(|it| {
                    start.strip_prefix(it).is_some_and(|it| it.starts_with(char::is_lowercase))
                })
        }
        _ => false,
    }
}

fn is_aside(told: &[Sense], cues: &[Cue]) -> bool {
    let first_kind = told.iter().position(|it| it.names_a_kind());
    let before_kind = &told[..first_kind.unwrap_or(told.len())];
    let has_clock = cues.iter().any(|it| it.sense == Sense::Clock);
    let has_both_ends = [Sense::Send, Sense::Receive].iter().all(|it| told.contains(it));
    let is_menu = has_both_ends
        && (told.contains(&Sense::Local)
            || cues.is_empty()
            || told.iter().filter(|it| it.names_a_kind()).count() > 3);
    first_kind.is_none() && told.contains(&Sense::Aside)
        || first_kind.is_some() && before_kind.contains(&Sense::Negation)
        || told.contains(&Sense::Hold) && !told.contains(&Sense::Deliver)
        || !has_clock && (told.first() == Some(&Sense::Prompt) || is_menu)
}

//! The ways in which a text may name its processes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::Line;
use super::tokens::{Class, Name, Token, Vector};
use super::words::{Sense, Word, Words};

const MOST_WORDS_AS_NAMES: usize = 64;

/// Which tokens stand for a process.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Naming {
    /// With any number: `P1`, `Process 1`. The number alone says which process it is.
    stems: Vec<Word>,
    names: FxHashSet<Name>,
    /// The line's number at this place, counted from 0, if it is among `names`.
    place: Option<usize>,
}

impl Naming {
    pub fn of_names(names: impl Iterator<Item = Name>) -> Self {
        Self { names: names.collect(), ..Self::default() }
    }

    pub fn is_by_place(&self) -> bool {
        self.place.is_some()
    }

    pub fn add(&mut self, name: Name) {
        self.names.insert(name);
    }

    /// For each token, whether it names a process.
    pub fn mentions(&self, tokens: &[Token], words: &Words) -> Vec<bool> {
        let mut numbers = 0;
        let is_mention = |token: &Token| {
            numbers += usize::from(token.class == Class::Number);
            let is_at_place = token.class == Class::Number
                && self.place == Some(numbers - 1)
                && words.sense(token.name.stem) != Sense::Clock;
            match token.class {
                Class::Number if self.place.is_some() => {
                    is_at_place && self.names.contains(&self.name(token))
                }
                Class::Id | Class::Number if self.stems.contains(&token.name.stem) => true,
                Class::Word | Class::Id | Class::Number | Class::FreeText => {
                    self.names.contains(&token.name)
                }
                _ => false,
            }
        };
        tokens.iter().map(is_mention).collect()
    }

    /// The process that the token stands for, taking it that it does.
    pub fn name(&self, token: &Token) -> Name {
        let is_numbered = self.stems.contains(&token.name.stem)
            || token.class == Class::Number && !self.names.contains(&token.name);
        match token.name.number {
            Some(_) if is_numbered => Name { stem: Word::NONE, ..token.name },
            _ => token.name,
        }
    }

    /// A dictionary's key, as [`Self::name`] has it.
    pub fn key(&self, key: Name) -> Name {
        if key.number.is_some() && self.stems.contains(&key.stem) {
            Name { stem: Word::NONE, ..key }
        } else {
            key
        }
    }
}

/// The few that could be right, likeliest first.
pub fn candidates(lines: &[Line], words: &Words) -> Vec<Naming> {
    let has_value = |line: &&Line| {
        line.tokens.iter().any(|it| matches!(it.class, Class::Number | Class::Vector))
    };
    let valued: Vec<&Line> = lines.iter().filter(has_value).collect();
    let mut found = by_stem(lines, words);
    let keys = valued.iter().flat_map(|line| &line.tokens).flat_map(|token| {
        match token.vector.as_deref() {
            Some(Vector::Dictionary(entries)) => &entries[..],
            _ => &[],
        }
    });
    found.push(Naming::of_names(keys.map(|entry| entry.0).filter(|key| key.stem != Word::NONE)));
    found.extend(by_context(lines, words));
    for place in 0..2 {
        let name = |line: &&Line| {
            let values =
                line.tokens.iter().filter(|it| matches!(it.class, Class::Number | Class::Vector));
            let token = line.tokens.iter().filter(|it| it.class == Class::Number).nth(place)?;
            let is_free =
                !matches!(words.sense(token.name.stem), Sense::Clock | Sense::Time | Sense::Amount);
            // Alone on its line, only a number as large as a process id is no clock.
            (is_free && (values.count() > 1 || token.value() > Some(255)))
                .then_some(Name { stem: Word::NONE, ..token.name })
        };
        found.push(Naming {
            place: Some(place),
            ..Naming::of_names(valued.iter().filter_map(name))
        });
    }
    let mut distinct: Vec<Naming> = Vec::new();
    for naming in found {
        if (!naming.stems.is_empty() || !naming.names.is_empty()) && !distinct.contains(&naming) {
            distinct.push(naming);
        }
    }
    distinct
}

/// A word that numbers follow, together with its other spellings.
fn by_stem(lines: &[Line], words: &Words) -> Vec<Naming> {
    let mut uses = FxHashMap::<Word, (usize, FxHashSet<u32>)>::default();
    for token in lines.iter().flat_map(|line| &line.tokens).filter(|it| it.class != Class::Decimal)
    {
        let is_free = match words.sense(token.name.stem) {
            Sense::None | Sense::Process => true,
            Sense::Time => token.class == Class::Id,
            _ => ["id", "peer"].contains(&words.text(token.name.stem)),
        };
        if let Some(number) = token.name.number.filter(|_| is_free && token.name.stem != Word::NONE)
        {
            let (count, numbers) = uses.entry(token.name.stem).or_default();
            *count += 1;
            numbers.insert(number);
        }
    }
    let is_usual = |stem: Word| words.sense(stem) == Sense::Process;
    let mut stems: Vec<Word> = uses.keys().copied().collect();
    stems.sort_by_key(|&stem| (!is_usual(stem), usize::MAX - uses[&stem].0, stem));
    let naming = |&stem: &Word| {
        let is_spelling = |other: &&Word| {
            let (a, b) = (words.text(stem), words.text(**other));
            let (own, theirs) = (&uses[&stem].1, &uses[*other].1);
            let is_short_form = a.starts_with(b)
                || b.starts_with(a)
                || is_usual(stem) && is_usual(**other) && (a == "p" || b == "p");
            is_short_form
                && (own.is_subset(theirs)
                    || theirs.is_subset(own)
                    || is_usual(stem) && ![a, b].contains(&"pid"))
        };
        let mut stems: Vec<Word> = stems.iter().filter(is_spelling).copied().collect();
        stems.sort_unstable();
        Naming { stems, ..Naming::default() }
    };
    stems.iter().take(4).map(naming).collect()
}

/// Names that take each other's place: at the start of a line, in a column, or after one word.
fn by_context(lines: &[Line], words: &Words) -> Vec<Naming> {
    #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
    enum Context {
        Place(usize),
        /// As `Place`, with any number that follows: `Client 1`.
        Numbered(usize),
        /// Anywhere, and never without a number.
        WithNumber,
        After(Word),
        Capitalised,
        /// The only word of a heading.
        Alone,
    }
    let mut groups = FxHashMap::<Context, FxHashMap<Name, usize>>::default();
    let is_aside = |line: &Line| {
        line.text.starts_with("$ ")
            || line
                .tokens
                .first()
                .is_some_and(|it| matches!(words.sense(it.name.stem), Sense::Aside | Sense::Prompt))
    };
    for line in lines.iter().filter(|line| !is_aside(line)) {
        let is_telling =
            |token: &&Token| matches!(token.class, Class::Word | Class::Id | Class::FreeText);
        let mut before = None;
        for (place, token) in line.tokens.iter().filter(is_telling).enumerate().take(24) {
            let text = token.text(&line.text);
            let is_free = text.len() == 1
                || token.class == Class::Id
                || matches!(words.sense(token.name.stem), Sense::None | Sense::Process);
            let numbered = line
                .tokens
                .iter()
                .find(|next| next.class == Class::Number && next.start == token.end + 1);
            let contexts = [
                (place < 3).then_some((Context::Place(place), token.name)),
                (place < 2).then_some((
                    Context::Numbered(place),
                    numbered.map_or(token.name, |it| it.name),
                )),
                Some(token.column)
                    .filter(|&it| it != Word::NONE)
                    .or(before)
                    .map(|it| (Context::After(it), token.name)),
                numbered.map(|it| (Context::WithNumber, it.name)),
                (line.tokens.len() == 1).then_some((Context::Alone, token.name)),
                (place > 0 && text.starts_with(char::is_uppercase))
                    .then_some((Context::Capitalised, token.name)),
            ];
            for (context, name) in contexts.into_iter().flatten().filter(|_| is_free) {
                *groups.entry(context).or_default().entry(name).or_default() += 1;
            }
            before = Some(token.name.stem).filter(|_| token.class == Class::Word);
        }
    }
    let mut uses = FxHashMap::<Name, usize>::default();
    lines
        .iter()
        .flat_map(|line| &line.tokens)
        .for_each(|it| *uses.entry(it.name).or_default() += 1);
    // The second word of a fixed phrase takes no name's place.
    let mut phrases = FxHashMap::<(Name, Name), usize>::default();
    for pair in lines
        .iter()
        .flat_map(|line| line.tokens.windows(2))
        .filter(|pair| pair[0].class == Class::Word && pair[1].class == Class::Word)
    {
        *phrases.entry((pair[0].name, pair[1].name)).or_default() += 1;
    }
    phrases.retain(|(first, second), count| {
        *count > 1 && uses[first] == *count && uses[second] == *count
    });
    let is_fixed = |name: &Name| phrases.keys().any(|phrase| phrase.1 == *name);
    // A word such as “Process” that stands before every name is none itself.
    let is_stem = |name: &Name| {
        name.number.is_none()
            && groups.get(&Context::After(name.stem)).is_some_and(|next| {
                words.sense(name.stem) == Sense::Process
                    && next.len() > 1
                    && next.keys().all(|it| words.text(it.stem).len() == 1)
            })
    };
    let mut ranked: Vec<(&Context, &FxHashMap<Name, usize>)> =
        groups.iter().filter(|group| (2..=MOST_WORDS_AS_NAMES).contains(&group.1.len())).collect();
    let repeats = |names: &FxHashMap<Name, usize>| 2 * names.values().sum::<usize>() - names.len();
    let is_first = |context: &Context| {
        matches!(context, Context::Place(0) | Context::Numbered(0) | Context::Alone)
    };
    ranked.sort_by_key(|&(context, names)| {
        (!is_first(context), usize::MAX - repeats(names), *context)
    });
    ranked
        .iter()
        .take(8)
        .map(|group| {
            // Among names that come again and again, a word that is used once is only a word.
            let is_common = group.1.keys().filter(|name| uses[*name] > 3).count() > 1;
            let is_noun = |name: &Name| name.number.is_none() && words.is_any_process(name.stem);
            let is_name = |name: &Name| {
                !is_stem(name)
                    && !is_noun(name)
                    && !is_fixed(name)
                    && (uses[name] > 1
                        || !is_common
                        || groups.get(&Context::Alone).is_some_and(|it| it.contains_key(name)))
            };
            // One that is never sent to still stands where the others do.
            let is_akin = |other: &&FxHashMap<Name, usize>| {
                let shared = other.keys().filter(|name| group.1.contains_key(name)).count();
                *group.0 != Context::Alone
                    && shared > 1
                    && 3 * shared >= 2 * other.len()
                    && 3 * shared >= 2 * group.1.len()
            };
            let akin = ranked.iter().map(|other| other.1).filter(is_akin).chain([group.1]);
            let mut naming =
                Naming::of_names(akin.flat_map(|names| names.keys().copied()).filter(is_name));
            label(lines, &naming, words).inspect(|label| _ = naming.names.remove(label));
            naming
        })
        .collect()
}

/// The `L` of “A works, L: 3”. It follows a name in every line, and only ever stands before a value.
fn label(lines: &[Line], naming: &Naming, words: &Words) -> Option<Name> {
    let is_name = |token: &Token| naming.names.contains(&token.name);
    let in_line = |line: &Line| {
        let at = line.tokens.iter().rposition(is_name)?;
        let (before, token, value) =
            (&line.tokens[at.checked_sub(1)?], &line.tokens[at], line.tokens.get(at + 1)?);
        let is_label = line.tokens[..at].iter().any(|it| is_name(it) && it.name != token.name)
            && matches!(before.class, Class::Word | Class::Id | Class::FreeText)
            && !matches!(
                words.sense(before.name.stem),
                Sense::Direction | Sense::Send | Sense::Receive
            )
            && matches!(value.class, Class::Number | Class::Vector)
            && token.gap(value, &line.text).contains([':', '=']);
        is_label.then_some(token.name)
    };
    let has_value = |line: &&Line| line.tokens.iter().any(|it| it.class != Class::Word);
    let named = lines.iter().filter(|line| line.tokens.iter().any(is_name)).filter(has_value);
    let labels: Vec<Option<Name>> = named.map(in_line).collect();
    let first = labels.iter().flatten().next().copied();
    first.filter(|_| 4 * labels.iter().filter(|&&it| it == first).count() >= 3 * labels.len())
}

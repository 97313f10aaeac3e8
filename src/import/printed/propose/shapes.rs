//! Groups the records that came from one print statement. Such a group's *shape* is a template with a
//! *hole* wherever its records may differ.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{self, Class, Token};
use super::wording::{Wording, is_flag};
use super::words::{Lexicon, Sense};
use crate::diagram::case::folded;
use crate::import::reading::records::{Field, Record};
use crate::import::reading::template::{Part, Template};
use crate::import::reading::{FieldPattern, Pattern, Slot};

/// A record with more is no event. Rows of times are read apart.
const MAX_HOLES: usize = 40;
const MAX_RECORD_BYTES: usize = 20_000;
/// With more shapes than this, they come from what messages say, and rare words become holes.
const MAX_SHARP_SHAPES: usize = 30;
const MIN_LINES_AFTER_PREAMBLE: usize = 20;

/// How to take what can be taken in several ways.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dialect {
    pub numbers: Numbers,
    /// The words that name processes, as [`name_key`] gives them.
    pub names: FxHashSet<String>,
    /// A number after any of them is part of the name.
    pub has_numbered_names: bool,
    /// The name of the columns that are processes.
    pub column: Option<Template>,
    pub rare_words: FxHashSet<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Numbers {
    /// A vector has brackets.
    #[default]
    Bracketed,
    /// This many numbers in a row are one, as in `2 1 0`.
    Bare(usize),
    /// `(3, 1)` and `3.1` are a Lamport time and its process.
    Pairs,
}

pub struct Shape {
    pub pattern: Pattern,
    pub wording: Wording,
    /// One for each slot of the pattern.
    pub holes: Vec<Class>,
    /// Each by its place among the records, with where its holes are.
    pub records: Vec<(usize, Vec<Range<usize>>)>,
}

/// Each record's tokens, field by field. A line is one field.
pub type Tokens = Vec<Vec<Token>>;

pub fn tokens_of(record: &Record, lexicon: &Lexicon) -> Tokens {
    match &record.fields[..] {
        _ if record.text.len() > MAX_RECORD_BYTES => Vec::new(),
        [] => vec![tokens::split(&record.text, 0..record.text.len(), lexicon)],
        fields => {
            fields.iter().map(|it| tokens::split(&record.text, it.value.clone(), lexicon)).collect()
        }
    }
}

/// A lone letter keeps its case, which tells the process A from the article.
pub fn name_key(word: &str) -> String {
    if word.len() == 1 { word.to_owned() } else { folded(word) }
}

/// Records with their tokens, and their places among all.
pub struct Sample<'a> {
    pub records: &'a [Record<'a>],
    pub tokens: Vec<(usize, Tokens)>,
    pub lexicon: &'a Lexicon,
}

impl<'a> Sample<'a> {
    pub fn of(
        records: &'a [Record],
        places: impl Iterator<Item = usize>,
        lexicon: &'a Lexicon,
    ) -> Self {
        Self {
            records,
            tokens: places.map(|at| (at, tokens_of(&records[at], lexicon))).collect(),
            lexicon,
        }
    }

    /// Each record's text, with its tokens in one list.
    pub fn lines(&self) -> impl Iterator<Item = (&'a Record<'a>, Vec<&Token>)> {
        self.tokens
            .iter()
            .map(|(at, tokens)| (&self.records[*at], tokens.iter().flatten().collect()))
    }

    /// The dialect gets its rare words here, if it needs any.
    pub fn shapes(&self, dialect: &mut Dialect) -> Vec<Shape> {
        let sharp = self.shapes_in(dialect);
        if sharp.len() <= MAX_SHARP_SHAPES || !dialect.rare_words.is_empty() {
            return sharp;
        }
        let mut uses = FxHashMap::<&str, usize>::default();
        for (record, tokens) in self.lines() {
            tokens
                .iter()
                .filter(|it| it.class == Class::Word)
                .for_each(|it| *uses.entry(it.text(&record.text)).or_default() += 1);
        }
        let is_rare = |(word, &uses): (&&str, &usize)| {
            uses <= (self.tokens.len() / 40).max(2) && self.lexicon.sense(word) == Sense::None
        };
        dialect.rare_words =
            uses.iter().filter(|&it| is_rare(it)).map(|it| (*it.0).to_owned()).collect();
        self.shapes_in(dialect)
    }

    pub fn shapes_in(&self, dialect: &Dialect) -> Vec<Shape> {
        let (mut shapes, mut known) = (Vec::<Shape>::new(), FxHashMap::default());
        for (place, tokens) in self.tokens.iter().filter(|it| !it.1.is_empty()) {
            let (pattern, holes) = dialect.skeleton(&self.records[*place], tokens, self.lexicon);
            if holes.len() > MAX_HOLES {
                continue;
            }
            let classes: Vec<Class> = holes.iter().map(|hole| hole.class).collect();
            let shape = *known.entry((pattern, classes)).or_insert_with_key(
                |(pattern, holes): &(Pattern, Vec<Class>)| {
                    shapes.push(Shape::new(pattern.clone(), holes.clone(), self.lexicon));
                    shapes.len() - 1
                },
            );
            shapes[shape]
                .records
                .push((*place, holes.into_iter().map(|hole| hole.range).collect()));
        }
        join_stragglers(&mut shapes);
        for shape in &mut shapes {
            shape.wording.is_aside |= self.is_preamble(shape);
        }
        shapes
    }

    /// A line that starts each of several long files, and that no word makes an event, gives the settings of the run.
    fn is_preamble(&self, shape: &Shape) -> bool {
        let starts_a_file =
            |&(at, _): &(usize, _)| at == 0 || self.records[at - 1].file != self.records[at].file;
        shape.records.len() > 1
            && self.tokens.len() > MIN_LINES_AFTER_PREAMBLE * shape.records.len()
            && shape.wording.actions.is_empty()
            && shape.records.iter().all(starts_a_file)
    }
}

/// A measurement may happen to be a whole number, and a vector to be empty. Such lines go with the rest of their kind.
fn join_stragglers(shapes: &mut Vec<Shape>) {
    let mut largest = FxHashMap::<Pattern, usize>::default();
    for (place, shape) in shapes.iter().enumerate() {
        let other = largest.entry(shape.pattern.clone()).or_insert(place);
        *other = if shapes[*other].records.len() < shape.records.len() { place } else { *other };
    }
    for place in 0..shapes.len() {
        let other = largest[&shapes[place].pattern];
        let is_alike =
            |(a, b): (&Class, &Class)| a == b || *a == Class::Other || *b == Class::Other;
        if other != place && shapes[place].holes.iter().zip(&shapes[other].holes).all(is_alike) {
            let records = std::mem::take(&mut shapes[place].records);
            shapes[other].records.extend(records);
            shapes[other].records.sort_by_key(|record| record.0);
        }
    }
    shapes.retain(|shape| !shape.records.is_empty());
}

impl Dialect {
    fn skeleton(
        &self,
        record: &Record,
        tokens: &Tokens,
        lexicon: &Lexicon,
    ) -> (Pattern, Vec<Token>) {
        let (line, mut holes) = (&*record.text, Vec::new());
        let template = |range: Range<usize>, tokens: &[Token], holes: &mut Vec<Token>| {
            let (mut template, mut at) = (Template::default(), range.start);
            for hole in self.holes(tokens, line, lexicon) {
                template.push_text(&line[at..hole.range.start]);
                template.parts.push(Part::Slot(Slot::Anything));
                at = hole.range.end;
                holes.push(hole);
            }
            template.push_text(&line[at..range.end]);
            template
        };
        if record.fields.is_empty() {
            return (Pattern::Line(template(0..line.len(), &tokens[0], &mut holes)), holes);
        }
        let mut fields: Vec<FieldPattern> = Vec::new();
        for (field, tokens) in record.fields.iter().zip(tokens) {
            let text = &line[field.value.clone()];
            if let Some(name) = self.column.as_ref().filter(|it| is_column(it, field)) {
                if fields.iter().all(|it| it.name != *name) {
                    holes.extend(name.slots().map(|_| Token { range: 0..0, class: Class::Other }));
                    fields.push(FieldPattern {
                        name: name.clone(),
                        value: template(field.value.clone(), tokens, &mut holes),
                    });
                }
            } else if is_code(&field.name, text)
                || is_flag(text).is_some()
                    && field.name.split(['_', ' ', '-']).any(|it| lexicon.sense(it).names_a_kind())
                    && !field.name.contains("time")
                    && !field.name.contains("clock")
            {
                fields.push(FieldPattern {
                    name: Template::of_text(&field.name),
                    value: Template::of_text(text),
                });
            } else if !text.is_empty() {
                fields.push(FieldPattern {
                    name: Template::of_text(&field.name),
                    value: template(field.value.clone(), tokens, &mut holes),
                });
            }
        }
        (Pattern::Fields(fields), holes)
    }

    fn holes(&self, tokens: &[Token], line: &str, lexicon: &Lexicon) -> Vec<Token> {
        let (mut holes, mut rest) = (Vec::<Token>::new(), tokens);
        while let Some(token) = rest.first() {
            let joined = self
                .name(rest, line, lexicon)
                .or_else(|| self.bare_vector(rest, line))
                .or_else(|| self.free_text(rest, line));
            let (count, class) = joined.unwrap_or((1, token.class));
            let range = token.range.start..rest[count - 1].range.end;
            match class {
                Class::Word => {}
                Class::Id => holes.push(Token {
                    range: range.end - token.halves(line).1.len()..range.end,
                    class: Class::Number,
                }),
                Class::Vector | Class::Decimal if self.numbers == Numbers::Pairs => {
                    holes.extend(pair(token, line))
                }
                Class::Decimal => holes.push(Token { range, class: Class::Other }),
                class => holes.push(Token { range, class }),
            }
            rest = &rest[count..];
        }
        holes
    }

    /// How many tokens make the name that starts here.
    fn name(&self, tokens: &[Token], line: &str, lexicon: &Lexicon) -> Option<(usize, Class)> {
        let is_name = |token: &Token| match token.class {
            Class::Word | Class::FreeText => self.names.contains(&name_key(token.text(line))),
            Class::Id => self.names.contains(&folded(token.halves(line).0)),
            _ => false,
        };
        (!self.names.is_empty() && is_name(&tokens[0])).then_some(())?;
        let goes_on = |pair: &&[Token]| {
            let takes_a_number =
                || self.has_numbered_names || lexicon.sense(pair[0].text(line)) == Sense::Process;
            let is_part = match pair[1].class {
                Class::Number => takes_a_number(),
                _ => self.has_numbered_names && is_name(&pair[1]),
            };
            pair[0].class == Class::Word && pair[0].gap(&pair[1], line) == " " && is_part
        };
        Some((1 + tokens.windows(2).take_while(goes_on).count(), Class::Name))
    }

    /// Of a longer run, the last numbers are the vector.
    fn bare_vector(&self, tokens: &[Token], line: &str) -> Option<(usize, Class)> {
        let Numbers::Bare(width) = self.numbers else { return None };
        (bare_run(tokens, line) == width).then_some((width, Class::Vector))
    }

    /// From a rare word to the last that is near.
    fn free_text(&self, tokens: &[Token], line: &str) -> Option<(usize, Class)> {
        let is_rare = |token: &Token| {
            token.class == Class::Word && self.rare_words.contains(token.text(line))
        };
        (!self.rare_words.is_empty() && is_rare(&tokens[0])).then_some(())?;
        let mut count = 1;
        while let Some(more) = tokens[count..]
            .iter()
            .take(3)
            .take_while(|it| it.class == Class::Word)
            .position(is_rare)
        {
            count += more + 1;
        }
        Some((count, Class::FreeText))
    }
}

/// `command = 3` says what happened as well as a word would.
fn is_code(name: &str, value: &str) -> bool {
    let is_named = ["command", "action", "type", "kind", "op", "event_type", "event type"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(name));
    is_named && value.parse::<i8>().is_ok_and(|code| (-1..=10).contains(&code))
}

pub fn is_column(name: &Template, field: &Field) -> bool {
    let budget = &mut crate::import::reading::template::Budget::for_bytes(0);
    name.matches(&field.name, 0..field.name.len(), &mut Vec::new(), budget)
}

/// How many numbers follow each other here with the same separator.
pub fn bare_run(tokens: &[impl std::borrow::Borrow<Token>], line: &str) -> usize {
    let gap = |pair: &[_]| {
        let [first, second]: [&Token; 2] =
            [0, 1].map(|at| std::borrow::Borrow::<Token>::borrow(&pair[at]));
        ([first.class, second.class] == [Class::Number; 2])
            .then(|| first.gap(second, line).trim_matches(' '))
    };
    let first = tokens
        .get(..2)
        .and_then(gap)
        .filter(|it| ["", ",", "\t", ";"].contains(it) || *it == "|" && !line.contains(" |"));
    1 + tokens
        .windows(2)
        .take(2_000)
        .take_while(|pair| first.is_some() && gap(pair) == first)
        .count()
}

fn pair(token: &Token, line: &str) -> Vec<Token> {
    let numbers =
        token.text(line).split(|sign: char| !sign.is_ascii_digit()).filter(|it| !it.is_empty());
    let hole = |digits: &str| {
        let start = digits.as_ptr().addr() - line.as_ptr().addr();
        Token { range: start..start + digits.len(), class: Class::Number }
    };
    let holes: Vec<Token> = numbers.map(hole).collect();
    if holes.len() == 2 { holes } else { vec![token.clone()] }
}

impl Shape {
    fn new(pattern: Pattern, holes: Vec<Class>, lexicon: &Lexicon) -> Self {
        let mut wording = Wording::of(&pattern, lexicon);
        // A line with everybody's clock sums up.
        wording.is_aside |= wording.actions.is_empty()
            && holes.iter().filter(|it| **it == Class::Vector).count() > 2;
        Self { pattern, wording, holes, records: Vec::new() }
    }

    /// With only some of its records. `None` if that leaves none.
    pub fn among(&self, records: &FxHashSet<usize>) -> Option<Self> {
        let records: Vec<_> =
            self.records.iter().filter(|it| records.contains(&it.0)).cloned().collect();
        let Self { pattern, wording, holes, .. } = self;
        (!records.is_empty()).then(|| Self {
            pattern: pattern.clone(),
            wording: wording.clone(),
            holes: holes.clone(),
            records,
        })
    }

    /// What each record has in that hole.
    pub fn values<'a>(
        &'a self,
        hole: usize,
        records: &'a [Record],
    ) -> impl Iterator<Item = &'a str> + Clone {
        self.records.iter().map(move |(place, ranges)| &records[*place].text[ranges[hole].clone()])
    }

    /// With a slot for each hole. Fields that say nothing are left out.
    pub fn pattern_with(&self, slots: &[Slot]) -> Pattern {
        let mut slots = slots.iter();
        let mut filled = |template: &Template| {
            let fill = |part: &Part| match part {
                Part::Slot(old) => Part::Slot(
                    slots.next().copied().filter(|_| *old == Slot::Anything).unwrap_or(*old),
                ),
                text => text.clone(),
            };
            Template { parts: template.parts.iter().map(fill).collect() }
        };
        let fields = match &self.pattern {
            Pattern::Line(template) => return Pattern::Line(filled(template)),
            Pattern::Fields(fields) => fields
                .iter()
                .map(|it| FieldPattern { name: filled(&it.name), value: filled(&it.value) }),
        };
        let fields: Vec<FieldPattern> = fields.collect();
        let says_something =
            |it: &&FieldPattern| it.is_column() || it.value.parts != [Part::Slot(Slot::Anything)];
        let kept: Vec<FieldPattern> = fields.iter().filter(says_something).cloned().collect();
        Pattern::Fields(if kept.is_empty() { fields } else { kept })
    }
}

//! A layout is a guess at where an output keeps its processes and its clocks.

use std::collections::BTreeMap;

use super::cues::Cue;
use super::shapes::{Dialect, Shape};
use super::tokens::Class;
use super::words::Sense;
use crate::import::printed::run::Action;
use crate::import::reading::Pattern;

const MAX_OWNER_WORDS: usize = 4;
const MAX_CLOCK_WORDS: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub owner: Owner,
    pub clock: ClockPlace,
    pub grouping: Grouping,
}

/// Which holes name processes.
#[derive(Clone, Debug, PartialEq)]
pub enum Owner {
    /// The file does, or the column.
    Outside,
    Names,
    /// Those after this word.
    After(String),
    /// The first number of the line, or the second.
    Ordinal(usize),
    /// Process ids and ports.
    Large,
    /// Those of the object that holds the record, if it has a field that ends in this word.
    Inherited(String),
    /// The fields `type` and `id` together.
    SortAndId,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ClockPlace {
    Vector,
    /// The number that the words call a clock or a time.
    Called,
    After(String),
    Last,
    /// The first number that could be one, or the second, and so on.
    Ordinal(usize),
}

/// How lines make events.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grouping {
    LineEach,
    /// What happened, and below it the clock.
    ClockBelow,
    ClockAbove,
    /// One line tells of a message, and those below it give the clocks at its ends.
    Transfers,
    /// A heading names the process, and each line is an event.
    Sections,
    SectionsOfBlocks,
}

/// The likeliest first.
pub fn of(shapes: &[Shape], dialect: &Dialect, has_several_files: bool) -> Vec<Layout> {
    let (owners, clocks) = (owners(shapes, dialect, has_several_files), clock_places(shapes));
    let groupings = [
        Grouping::LineEach,
        Grouping::ClockBelow,
        Grouping::Sections,
        Grouping::SectionsOfBlocks,
        Grouping::ClockAbove,
        Grouping::Transfers,
    ];
    let mut layouts = Vec::new();
    // A program that prints its receives has no line for both ends at once.
    let has_receives = shapes
        .iter()
        .any(|it| it.wording.action() == Some(Action::Receive) && !it.holes.is_empty());
    let has_fields = 2 * shapes
        .iter()
        .filter(|it| matches!(it.pattern, Pattern::Fields(_)))
        .map(|it| it.records.len())
        .sum::<usize>()
        > shapes.iter().map(|it| it.records.len()).sum();
    let is_possible = |it: &Grouping| match it {
        Grouping::LineEach | Grouping::Sections => {
            !has_fields || *it == Grouping::LineEach || !matches!(owners[0], Owner::Inherited(_))
        }
        Grouping::Transfers => !has_receives,
        _ => !has_fields,
    };
    for grouping in groupings.into_iter().filter(is_possible) {
        for (clock, owner) in
            clocks.iter().flat_map(|clock| owners.iter().map(move |owner| (clock, owner)))
        {
            let layout = Layout { owner: owner.clone(), clock: clock.clone(), grouping };
            let is_vague = matches!(owner, Owner::Ordinal(_) | Owner::Outside);
            layouts.extend((!layout.has_headings() || !is_vague).then_some(layout));
        }
    }
    layouts
}

fn has_hole(shapes: &[Shape], test: impl Fn(Class, &Cue) -> bool) -> bool {
    let mut holes = shapes.iter().flat_map(|shape| shape.holes.iter().zip(&shape.wording.cues));
    holes.any(|(&class, cue)| test(class, cue))
}

fn owners(shapes: &[Shape], dialect: &Dialect, has_several_files: bool) -> Vec<Owner> {
    let mut owners = Vec::new();
    // A second listing of the same events, as by request, comes after the one by process.
    let mut cues =
        shapes.iter().flat_map(|shape| &shape.wording.cues).filter(|cue| cue.is_inherited());
    let named = cues.clone().find(|cue| cue.sense == Sense::Process || cue.word == "id");
    owners.extend(named.or_else(|| cues.next()).map(|cue| Owner::Inherited(cue.word.clone())));
    if dialect.column.is_some() {
        owners = vec![Owner::Outside];
    } else if !owners.is_empty()
        && has_hole(shapes, |class, cue| cue.is_inherited() && class != Class::Other)
        && dialect.names.is_empty()
        && !has_hole(shapes, |_, cue| {
            cue.sense == Sense::Process && !cue.is_inherited() && cue.direction == Sense::None
        })
    {
        owners.extend(has_several_files.then_some(Owner::Outside));
    } else if dialect.names.is_empty() {
        let may_name = |sense: Sense| !matches!(sense, Sense::Amount | Sense::Count | Sense::Time);
        let words = commonest_words(shapes, |it| {
            if it == Sense::Process { 4 } else { usize::from(may_name(it)) }
        });
        owners.extend(has_several_files.then_some(Owner::Outside));
        owners.extend(words.into_iter().take(MAX_OWNER_WORDS).map(Owner::After));
        owners.extend([Owner::Ordinal(0), Owner::Ordinal(1), Owner::Large]);
        owners.extend((!has_several_files).then_some(Owner::Outside));
    } else {
        owners.extend(has_hole(shapes, |_, cue| cue.field == "id").then_some(Owner::SortAndId));
        owners.push(Owner::Names);
        owners.extend(has_several_files.then_some(Owner::Outside));
    }
    owners
}

fn clock_places(shapes: &[Shape]) -> Vec<ClockPlace> {
    let mut clocks = Vec::new();
    clocks
        .extend(has_hole(shapes, |class, _| class == Class::Vector).then_some(ClockPlace::Vector));
    clocks.extend(
        has_hole(shapes, |class, cue| class == Class::Number && cue.is_called_a_clock())
            .then_some(ClockPlace::Called),
    );
    let may_count =
        |sense: Sense| usize::from(matches!(sense, Sense::None | Sense::Clock | Sense::Time));
    clocks.extend(
        commonest_words(shapes, may_count).into_iter().take(MAX_CLOCK_WORDS).map(ClockPlace::After),
    );
    clocks.extend([ClockPlace::Last].into_iter().chain((0..3).map(ClockPlace::Ordinal)));
    clocks
}

/// The words before numbers, by their lines times the weight of their sense.
fn commonest_words(shapes: &[Shape], weight: impl Fn(Sense) -> usize) -> Vec<String> {
    let mut uses = BTreeMap::<&str, usize>::new();
    for shape in shapes {
        let numbers = shape
            .holes
            .iter()
            .zip(&shape.wording.cues)
            .filter(|it| matches!(it.0, Class::Number | Class::FreeText));
        for (_, cue) in numbers.filter(|it| !it.1.word.is_empty()) {
            *uses.entry(&cue.word).or_default() += shape.records.len() * weight(cue.sense);
        }
    }
    let mut words: Vec<(&str, usize)> = uses.into_iter().filter(|it| it.1 > 1).collect();
    words.sort_by_key(|it| std::cmp::Reverse(it.1));
    words.into_iter().map(|it| it.0.to_owned()).collect()
}

impl Layout {
    /// The class of the holes that can be clocks.
    pub fn clock_class(&self) -> Class {
        if self.clock == ClockPlace::Vector { Class::Vector } else { Class::Number }
    }

    pub fn has_headings(&self) -> bool {
        matches!(self.grouping, Grouping::Sections | Grouping::SectionsOfBlocks)
    }

    pub fn has_line_for_each_event(&self) -> bool {
        matches!(self.grouping, Grouping::LineEach | Grouping::Sections)
    }

    pub fn names_each_line(&self) -> bool {
        self.owner != Owner::Outside && self.grouping == Grouping::LineEach
    }
}

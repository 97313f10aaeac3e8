//! Tells from a file's structure how its records are laid out.

use std::cell::OnceCell;

use super::clock::{Clock, openings};
use super::header::Header;
use super::layout::Layout;
use super::line::{Arrangement, ClockLine, OneLine, Place, before_final_clock};
use super::members::{Likeliest, Member, Roles, array_item, json_record};
use super::numbering::Names;
use super::text::{Lines, head, is_indented};
use super::tlc::{dumped_states, read_state, tlc_variable};

/// Looks at the first megabytes only. Neither a document nor the notation is taken for a log.
pub fn looks_like_log(text: &str) -> bool {
    let text = head(text, 4 << 20);
    if Header::of(text).is_some() {
        return true;
    }
    let sample = Sample::of(text, "", 20);
    if sample.states > 0 || !sample.bare.is_empty() {
        return true;
    }
    let opening = Lines::of(text.trim_ascii_start()).next().unwrap_or("");
    let leads_with_clock = Clock::default().read(opening).is_some_and(|end| end < opening.len());
    let is_json = opening.starts_with('{') && !leads_with_clock;
    if is_json && !opening.trim_end_matches(',').ends_with('}') {
        return false;
    }
    sample.objects > 0 || !is_json && sample.worded.iter().any(|line| !is_notation(line))
}

/// Whether a line that quotes a clock does so in a comment, a label or a note.
fn is_notation(line: &str) -> bool {
    let line = line.trim_ascii_start();
    let before = &line[..openings(line).next().unwrap_or(0)];
    let is_labelled = |(subject, _): (&str, &str)| {
        let is_message = subject.contains("->") && !subject.starts_with('[');
        is_message || subject.starts_with("note ") || ["title", "about"].contains(&subject)
    };
    before.starts_with('#')
        || before.contains(" # ")
        || before.split_once(":").is_some_and(is_labelled)
}

/// The first lines of a file that could be records, by kind.
#[derive(Default)]
pub(super) struct Sample<'a> {
    states: usize,
    objects: usize,
    /// A host and a clock, with at most a timestamp.
    bare: Vec<&'a str>,
    /// A host and a clock among other words.
    worded: Vec<&'a str>,
    /// How many of those end in the host and the clock.
    endings: usize,
    /// Lines of other kinds between them.
    plain: usize,
    /// How many worded lines have only a host and a clock, in another order or spelling.
    textless: usize,
    /// A clock among words that name none of its hosts.
    nameless: Vec<&'a str>,
    file_name: &'a str,
    /// Finding it reads every line once for each arrangement.
    arrangement: OnceCell<Arrangement>,
}

impl<'a> Sample<'a> {
    pub fn of(text: &'a str, file_name: &'a str, max_count: usize) -> Self {
        let mut sample = Self { file_name, ..Self::default() };
        let (mut clock, mut members, mut mentions) = (Clock::default(), Vec::new(), Vec::new());
        let likeliest = &mut Likeliest::default();
        let has_clock = |members: &[Member]| Roles::of(members, &mut Clock::of_tlc()).is_some();
        if dumped_states(head(text, 4 << 20)).iter().take(20).any(|it| has_clock(&it.members())) {
            return Self { states: 1, ..sample };
        }
        let first_item = array_item(text, 0);
        if first_item
            .and_then(|item| json_record(item, &mut members, &mut clock, likeliest))
            .is_some()
        {
            return Self { objects: 1, ..sample };
        }
        let mut lines = Lines::of(text);
        let (mut found, mut plain) = (0, 0);
        while found < max_count
            && let Some(line) = lines.next()
        {
            let ending = before_final_clock(line, &mut clock);
            let ending = ending.and_then(|before| ClockLine::of(before, &clock));
            let arrangement = Arrangement { is_loose: true, ..Arrangement::USUAL };
            if let Some(first) = tlc_variable(line) {
                read_state(first, &mut lines, &mut members);
                if !has_clock(&members) {
                    continue;
                }
                sample.states += 1;
            } else if ending.as_ref().is_some_and(|ending| ending.prefix.is_empty()) {
                sample.bare.push(line);
            } else if json_record(line, &mut members, &mut clock, likeliest).is_some() {
                sample.objects += 1;
            } else if let Some(record) =
                OneLine::of((line, ""), arrangement, &mut clock, &mut mentions)
            {
                sample.worded.push(line);
                sample.textless += usize::from(record.as_clock_line().is_some());
                sample.endings += usize::from(ending.is_some());
            } else {
                if sample.nameless.len() < max_count
                    && openings(line).any(|at| clock.read(&line[at..]).is_some())
                {
                    sample.nameless.push(line);
                }
                plain += usize::from(found > 0 && !line.is_empty() && !is_indented(line));
                continue;
            }
            found += 1;
            sample.plain = plain;
        }
        sample
    }

    /// Either two-line layout comes back as `ClockFirst`: only a whole execution tells them apart.
    pub fn layout(&self) -> Layout {
        let (bare, worded) = (self.bare.len(), self.worded.len());
        if self.states > bare + worded + self.objects {
            return Layout::Tlc;
        }
        if self.objects > bare + bare / 4 + worded {
            return Layout::JsonLines;
        }
        let is_paired = if bare == 0 && self.arrangement().host == Place::FileName {
            false
        } else if worded == 0 || self.has_loose_clock_lines() {
            true
        } else if self.has_prefixes() {
            let adjacent = self.fit(
                Arrangement { host: Place::BeforeClock, last_clock: true, is_loose: false },
                true,
            );
            let alternates = (self.plain + 1).abs_diff(self.endings) * 4 <= self.endings;
            self.plain > 0 && alternates && adjacent >= self.fit(self.arrangement(), true)
        } else {
            // Texts may quote clocks, but those add little to the hosts' runs of counts.
            let arrangement = self.arrangement();
            let gain = self.fit(arrangement, true).saturating_sub(self.fit(arrangement, false));
            let alternates = bare.abs_diff(worded + self.plain) <= 1 + bare / 10;
            bare > 0 && (gain == 0 || alternates && (bare > 2 || self.plain > 0))
                || bare > worded && gain <= self.plain
        };
        if is_paired { Layout::ClockFirst } else { Layout::OneLine }
    }

    /// Whether clock lines start with more than a timestamp, as a logging library's do.
    pub fn has_prefixes(&self) -> bool {
        self.endings > 3 * self.bare.len()
    }

    /// Whether text lines alternate with ones like `{clock} host` or `host {clock} timestamp`.
    pub fn has_loose_clock_lines(&self) -> bool {
        let worded = self.worded.len();
        self.bare.is_empty() && self.textless * 4 > worded * 3 && (self.plain + 1) * 4 > worded * 3
    }

    pub fn arrangement(&self) -> Arrangement {
        *self.arrangement.get_or_init(|| self.best_arrangement())
    }

    /// The plainest one among those that fit best.
    fn best_arrangement(&self) -> Arrangement {
        let mut best = (0, Arrangement::USUAL);
        let mut weigh = |arrangement: Arrangement| {
            let fit = self.fit(arrangement, true);
            if fit > best.0 {
                best = (fit, arrangement);
            }
        };
        let likelier = self.has_rising_clocks();
        for (is_loose, last_clock) in
            [(false, likelier), (false, !likelier), (true, likelier), (true, !likelier)]
        {
            for host in [Place::First, Place::BeforeClock, Place::AfterClock, Place::Last] {
                weigh(Arrangement { host, last_clock, is_loose });
            }
        }
        weigh(Arrangement { host: Place::FileName, ..Arrangement::USUAL });
        best.1
    }

    /// Whether lines have two clocks, of which the second is always the later.
    fn has_rising_clocks(&self) -> bool {
        let mut clock = Clock::default();
        let rises = self.worded.iter().filter_map(|line| {
            let mut sums = openings(line).filter_map(|at| {
                clock
                    .read(&line[at..])
                    .map(|_| clock.entries.iter().map(|it| u64::from(it.count)).sum::<u64>())
            });
            Some(sums.next()? < sums.last()?)
        });
        rises.reduce(|all, one| all && one).unwrap_or(false)
    }

    /// Distinct counts, and counts that follow on. The wrong hosts repeat counts and leave gaps.
    fn fit(&self, arrangement: Arrangement, with_worded: bool) -> usize {
        let (mut clock, mut mentions, mut hosts) = (Clock::default(), Vec::new(), Names::default());
        let mut keys = Vec::new();
        let others = self.worded.iter().chain(&self.nameless).filter(|_| with_worded);
        for line in self.bare.iter().chain(others) {
            if let Some(record) =
                OneLine::of((line, self.file_name), arrangement, &mut clock, &mut mentions)
            {
                let entry = &clock.entries[record.entry];
                keys.push((hosts.id(&entry.host), entry.count));
            }
        }
        keys.sort();
        keys.dedup();
        let is_continued = |&&(host, count): &&(u32, u32)| {
            count.checked_add(1).is_some_and(|next| keys.binary_search(&(host, next)).is_ok())
        };
        let continued = keys.iter().filter(is_continued).count();
        keys.len() + continued
    }
}

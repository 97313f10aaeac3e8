//! A log's records, in flat arrays that point into its files.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::clock::Clock;
use super::error::{LogError, MAX_EXECUTIONS};
use super::layout::Layout;
use super::numbering::Names;
use super::text::{Span, head, split_timestamp, unescaped, unquoted};
use crate::diagram::words::{counted, shortened};
use crate::diagram::{Text, check_name, check_size};
use crate::document::report::{MAX_LISTED, SkippedLines};
use crate::import::reader::TextFile;

/// A record's line, host, clock, text and fields, for a preview.
pub type Shown = Vec<String>;

const PREVIEW_RECORDS: usize = 6;
/// Bytes, for one list.
const MAX_RESERVED: usize = 128 << 20;

/// What the page is told of a log's records.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outline {
    /// What to call each. Empty unless there is a choice.
    pub executions: Vec<String>,
    /// How many records and skipped lines there are, in words.
    pub summary: String,
    pub first_records: Vec<Shown>,
}

/// Files that have been read. Any of their executions can be built from this alone.
#[derive(Debug, Default)]
pub struct Log {
    pub(super) files: Rc<[TextFile]>,
    pub(super) hosts: Names,
    pub(super) field_names: Names,
    pub(super) records: Vec<Record>,
    /// Of the clocks' entries. None is zero.
    counts: Vec<u32>,
    /// Whose those are. A clock that lists the same hosts as the one before shares its list.
    keys: Vec<u32>,
    fields: Vec<(u32, Span)>,
    /// A record, and another host that its line names and that might be its own. In record order.
    pub(super) doubts: Vec<(u32, u32)>,
    pub(super) sections: Vec<Section>,
    executions: Vec<Execution>,
    /// By host: the highest count that any clock has for it.
    pub(super) highest: Vec<u32>,
    /// By host: how many executions it has had, up to its latest.
    runs: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub host: u32,
    /// What its clock has for that host.
    pub count: u32,
    pub line: u32,
    pub section: u32,
    pub text: Span,
    first_key: u32,
    /// Each runs up to the next record's.
    first_entry: u32,
    first_field: u32,
    /// Unclaimed lines next to a two-line record, which may be the rest of its text.
    pub nearby: Span,
}

/// One file's share of one execution.
#[derive(Debug, Default)]
pub(super) struct Section {
    pub file: usize,
    pub name: String,
    pub records: Range<usize>,
    /// `None` for a regex's matches.
    pub layout: Option<Layout>,
    /// Written by our own export, which escapes its texts.
    pub is_export: bool,
    pub texts_have_timestamps: bool,
    pub is_order_guessed: bool,
    pub skipped_count: u32,
    pub skipped: Vec<SkippedLines>,
}

#[derive(Debug)]
pub struct Execution {
    /// Empty where the log gives none.
    pub name: String,
    pub records: usize,
    pub(super) sections: Vec<usize>,
}

impl Section {
    pub fn skip(&mut self, file: &str, first: u32, last: u32) {
        self.skipped_count += last - first + 1;
        if let Some(run) = self.skipped.last_mut().filter(|run| run.last + 1 == first) {
            run.last = last;
        } else if self.skipped.len() < MAX_LISTED {
            self.skipped.push(SkippedLines { file: file.into(), first, last });
        }
    }
}

impl Log {
    pub fn outline(&self) -> Outline {
        let several = Some(self.executions()).filter(|all| all.len() > 1).unwrap_or_default();
        let name = |(execution, number): (&Execution, usize)| match &*execution.name {
            "" => format!("Execution {number}"),
            name => shortened(name, 80),
        };
        let mut summary = counted(self.executions.iter().map(|it| it.records).sum(), "record");
        if !several.is_empty() {
            summary += &format!(" in {}", counted(several.len(), "execution"));
        }
        summary += &format!(" and {}", counted(self.skipped_lines(), "skipped line"));
        let executions = several.iter().zip(1..).map(name).collect();
        Outline { executions, summary, first_records: self.first_records(PREVIEW_RECORDS) }
    }

    pub fn skipped_lines(&self) -> usize {
        self.sections.iter().map(|section| section.skipped_count as usize).sum()
    }

    /// In file order, whether or not their clocks fit together.
    pub fn first_records(&self, max_count: usize) -> Vec<Shown> {
        let shown = |(record, index): (&Record, u32)| {
            let (text, named) = self.content(index);
            let (mut clock, mut fields) = (String::new(), String::new());
            for (host, count) in self.clock(index).take(20) {
                clock += &format!("{}:{count} ", shortened(&self.hosts.all[host as usize], 12));
            }
            for (name, value) in named.iter().take(20) {
                fields += &format!("{name}={} ", shortened(value, 60));
            }
            let host = shortened(&self.hosts.all[record.host as usize], 40);
            let text = head(&text, 200).into();
            vec![record.line.to_string(), host, clock, text, fields]
        };
        self.records.iter().zip(0..).take(max_count).map(shown).collect()
    }

    pub fn executions(&self) -> &[Execution] {
        &self.executions
    }

    /// Adds a record to the open section, which has met `hosts_before` fewer hosts than the log.
    pub(super) fn push(
        &mut self,
        (host, line, text): (&str, u32, Span),
        clock: &Clock,
        (first_record, hosts_before): (usize, usize),
    ) -> Result<(), LogError> {
        let (first_entry, first_field) = (self.counts.len() as u32, self.fields.len() as u32);
        let known_hosts = self.hosts.all.len();
        let (host, section) = (self.hosts.id(host), self.sections.len() as u32);
        if check_size(clock.entries.len(), 0).is_err() {
            check_size(clock.entries.iter().filter(|entry| entry.count > 0).count(), 0)?;
        }
        let (mut count, mut first_key) = (0, self.keys.len());
        for entry in clock.entries.iter().filter(|entry| entry.count > 0) {
            let of = self.hosts.id(&entry.host);
            self.keys.push(of);
            self.counts.push(entry.count);
            if self.highest.len() <= of as usize {
                self.highest.resize(of as usize + 1, 0);
            }
            self.highest[of as usize] = self.highest[of as usize].max(entry.count);
            count = if of == host { count.max(entry.count) } else { count };
        }
        self.hosts.all[known_hosts..].iter().try_for_each(|name| check_name(name))?;
        let last = self.records.last().map_or(first_key, |last| last.first_key as usize);
        if self.keys[last..first_key] == self.keys[first_key..] {
            self.keys.truncate(first_key);
            first_key = last;
        }
        let (nearby, first_key) = (Span::default(), first_key as u32);
        let record = Record {
            host,
            count,
            line,
            section,
            text,
            first_key,
            first_entry,
            first_field,
            nearby,
        };
        self.records.push(record);
        Ok(check_size(self.hosts.all.len() - hosts_before, self.records.len() - first_record)?)
    }

    /// Makes room for all that is likely to come, going by the bytes up to `at` of that file. Lists that
    /// doubled instead would be copied, each time into memory that the system has yet to provide.
    pub(super) fn reserve_for_rest(&mut self, file: usize, at: usize) {
        fn reserve<T>(list: &mut Vec<T>, share: f64) {
            let expected =
                ((list.len() as f64 / share) as usize).min(MAX_RESERVED / size_of::<T>());
            if list.capacity() < expected {
                list.reserve_exact(expected + expected / 8 - list.len());
            }
        }
        let bytes = |files: &[TextFile]| files.iter().map(|file| file.text.len()).sum::<usize>();
        let share = (bytes(&self.files[..file]) + at).max(1) as f64 / bytes(&self.files) as f64;
        reserve(&mut self.records, share);
        reserve(&mut self.counts, share);
        reserve(&mut self.keys, share);
        reserve(&mut self.fields, share);
    }

    /// Notes that the last record might be this host's instead.
    pub(super) fn doubt(&mut self, host: &str) {
        self.doubts.push((self.records.len() as u32 - 1, self.hosts.id(host)));
    }

    /// Gives the last record a field, unless the value is empty.
    pub(super) fn push_field(&mut self, name: &str, value: Span) {
        if value.end > value.start {
            self.fields.push((self.field_names.id(name), value));
        }
    }

    /// Files share an execution by its name, or else by its place in each of them.
    pub(super) fn push_section(&mut self, section: Section) -> Result<(), LogError> {
        let place = self.sections.iter().rev().take_while(|s| s.file == section.file).count();
        let first_host = |section: &Section| self.records[section.records.start].host;
        let is_free = |execution: &Execution| {
            execution.sections.last().is_none_or(|&last| self.sections[last].file != section.file)
        };
        let is_rerun = |execution: &Execution| {
            let mut others = execution.sections.iter().map(|&other| &self.sections[other]);
            !section.name.is_empty()
                && !execution.name.is_empty()
                && others.any(|other| first_host(other) == first_host(&section))
        };
        let by_name = self.executions.iter().position(|e| e.name == section.name && is_free(e));
        let by_place = || self.executions.get(place).filter(|e| is_free(e) && !is_rerun(e));
        let hosts = self.records[section.records.clone()].iter().map(|it| it.host as usize);
        let runs = |host: usize| self.runs.get(host).copied().unwrap_or(0);
        let index = match is_dated(&section.name) {
            true => hosts.clone().map(runs).max(),
            false => by_name.or_else(|| by_place().map(|_| place)),
        };
        let index = index.unwrap_or(self.executions.len());
        self.runs.resize(self.hosts.all.len(), 0);
        hosts.for_each(|host| self.runs[host] = index + 1);
        if index == MAX_EXECUTIONS {
            return Err(LogError::TooManyExecutions);
        }
        if index == self.executions.len() {
            let name = section.name.clone();
            self.executions.push(Execution { name, records: 0, sections: Vec::new() });
        }
        self.executions[index].records += section.records.len();
        self.executions[index].sections.push(self.sections.len());
        self.sections.push(section);
        Ok(())
    }

    /// Each host with its count.
    pub(super) fn clock(&self, record: u32) -> impl Iterator<Item = (u32, u32)> {
        let next = self.records.get(record as usize + 1);
        let end = next.map_or(self.counts.len(), |next| next.first_entry as usize);
        let Record { first_key, first_entry, .. } = self.records[record as usize];
        let counts = self.counts[first_entry as usize..end].iter().copied();
        self.keys[first_key as usize..].iter().copied().zip(counts)
    }

    pub(super) fn count(&self, record: u32, host: u32) -> u32 {
        let higher =
            |highest: u32, (of, count)| if of == host { highest.max(count) } else { highest };
        self.clock(record).fold(0, higher)
    }

    /// The file's name and the line.
    pub(super) fn place(&self, record: u32) -> (&Text, u32) {
        let record = &self.records[record as usize];
        (&self.files[self.sections[record.section as usize].file].name, record.line)
    }

    /// The record's text and its fields.
    pub(super) fn content<'a>(
        &'a self,
        index: u32,
    ) -> (Cow<'a, str>, Vec<(&'a str, Cow<'a, str>)>) {
        let record = &self.records[index as usize];
        let section = &self.sections[record.section as usize];
        let file = &self.files[section.file];
        let value = |written: &'a str| match section.layout {
            Some(Layout::JsonLines) => unquoted(written),
            _ if section.is_export => unescaped(written),
            _ => written.into(),
        };

        let next = self.records.get(index as usize + 1);
        let end = next.map_or(self.fields.len(), |next| next.first_field as usize);
        let listed = &self.fields[record.first_field as usize..end];
        let text = record.text.within(&file.text);
        let (timestamp, text) =
            if section.texts_have_timestamps { split_timestamp(text) } else { ("", text) };
        let implied = [(TIMESTAMP, timestamp), (NEARBY, record.nearby.within(&file.text))];
        let implied = implied.into_iter().filter(|(_, written)| !written.is_empty());
        let mut fields = Vec::with_capacity(listed.len() + implied.clone().count());
        let listed = listed.iter().map(|&(name, span)| (name, span.within(&file.text)));
        for (name, written) in listed.chain(implied) {
            fields.push((&*self.field_names.all[name as usize], value(written)));
        }
        (value(text), fields)
    }

    pub(super) fn of(files: Rc<[TextFile]>) -> Self {
        let mut log = Self { files, ..Self::default() };
        log.field_names.id("timestamp");
        log.field_names.id("nearby lines");
        log
    }
}

/// In GoVector's append mode each process writes such a name when it starts. The dates of one run
/// differ and those of two may be equal, so a host's n-th section is in the n-th run.
fn is_dated(name: &str) -> bool {
    name.starts_with("Execution #") && name.contains(':')
}

/// The field names that every log starts with.
const TIMESTAMP: u32 = 0;
const NEARBY: u32 = 1;

//! Fills one file’s share of one execution.

use super::clock::Clock;
use super::error::LogError;
use super::records::{Log, Section};
use super::text::Span;

/// The section that is being filled.
pub(super) struct Open {
    pub section: Section,
    hosts_before: usize,
}

impl Open {
    pub fn new(log: &Log, file: usize) -> Self {
        let records = log.records.len()..log.records.len();
        let section = Section { file, records, ..Section::default() };
        Self { section, hosts_before: log.hosts.all.len() }
    }

    pub fn push(
        &mut self,
        log: &mut Log,
        record: (&str, u32, Span),
        clock: &Clock,
    ) -> Result<(), LogError> {
        self.section.records.end += 1;
        log.push(record, clock, (self.section.records.start, self.hosts_before))
    }

    /// Starts the next section. One without records hands its skipped lines on.
    pub fn turn(&mut self, log: &mut Log, name: &str) -> Result<(), LogError> {
        if !self.section.records.is_empty() {
            let next = Self::new(log, self.section.file);
            log.push_section(std::mem::replace(self, next).section)?;
        }
        self.section.name = name.into();
        Ok(())
    }

    pub fn finish(&mut self, log: &mut Log) -> Result<(), LogError> {
        self.turn(log, "")?;
        if let Some(last) = log.sections.last_mut().filter(|last| last.file == self.section.file) {
            last.skipped_count += self.section.skipped_count;
            last.skipped.append(&mut self.section.skipped);
        }
        Ok(())
    }
}

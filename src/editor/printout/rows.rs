//! The rows in which an output is listed, with its clutter folded.

use super::Printout;
use crate::import::reading::Kind;

/// Each has the place of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    /// The name of the file that starts with this record.
    File(usize),
    /// Stands for records that no rule reads. While it is open, they follow it.
    Fold {
        first: usize,
        count: usize,
        is_open: bool,
    },
    Line(usize),
}

impl Row {
    pub fn record(self) -> usize {
        match self {
            Self::File(record) | Self::Fold { first: record, .. } | Self::Line(record) => record,
        }
    }
}

/// The place of the record's own row, or of the fold that hides it.
pub fn row_of(rows: &[Row], record: usize) -> usize {
    rows.partition_point(|row| row.record() <= record).saturating_sub(1)
}

impl Printout {
    /// `unfolded` has the first record of each fold that is open.
    pub fn rows(&self, unfolded: &[usize]) -> Vec<Row> {
        let (records, is_clutter) = (self.lines.records(), self.clutter());
        let (mut rows, mut first) = (Vec::with_capacity(records.len()), 0);
        while let Some(record) = records.get(first) {
            if self.lines.files.len() > 1 && (first == 0 || records[first - 1].file != record.file)
            {
                rows.push(Row::File(first));
            }
            let run = (first..records.len())
                .take_while(|&place| is_clutter[place] && records[place].file == record.file);
            let count = run.count().max(1);
            // A fold of one line would save no room.
            let (is_fold, is_open) = (count > 1, count == 1 || unfolded.contains(&first));
            rows.extend(is_fold.then_some(Row::Fold { first, count, is_open }));
            if is_open {
                rows.extend((first..first + count).map(Row::Line));
            }
            first += count;
        }
        rows
    }

    /// By record. Where rules gave no diagram, any line may be the one that the user has to click.
    fn clutter(&self) -> Vec<bool> {
        let records = self.lines.records();
        if self.rules.rules.is_empty() || self.failure.is_some() && self.ties.get().is_none() {
            return vec![false; records.len()];
        }
        let mut rule_for = self.rule_finder();
        let is_clutter = |(place, record)| {
            if self.ties.get().is_some_and(|ties| ties.tells_of_an_event(place)) {
                return false;
            }
            let rule = rule_for(record);
            rule.is_none_or(|rule| rule.kind == Kind::Skip) && !self.is_in_doubt(record, rule)
        };
        records.iter().enumerate().map(is_clutter).collect()
    }
}

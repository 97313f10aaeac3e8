//! ShiViz's regex header, and the lines that separate executions.

use super::text::Lines;

/// The reader takes this exact header to mean that hosts and texts are escaped. It never changes.
pub const EXPORT_REGEX: &str = r#"(?<host>[^\n]+) (?<clock>{"[^\n]*})\n(?<event>[^\n]*)"#;

/// The first two lines of a file that brings its own regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header<'a> {
    /// A JavaScript regex, for the flags `gm`.
    pub regex: &'a str,
    /// The regex that separates executions. Empty if there is none.
    pub delimiter: &'a str,
    /// The byte at which the records start.
    pub body: usize,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let mut lines = Lines::of(text);
        let regex = lines.find(|line| !line.is_empty()).filter(|line| is_record_regex(line))?;
        let is_regex = |line: &&str| {
            line.starts_with('^')
                || line.contains("(?<")
                || line.contains(".*")
                || !line.bytes().any(|byte| byte.is_ascii_alphanumeric())
        };
        let delimiter = lines.peek().filter(is_regex);
        if delimiter.is_some() {
            lines.next();
        }
        Some(Self { regex, delimiter: delimiter.unwrap_or(""), body: lines.at })
    }

    /// Whether running the regexes would find more than the structure does: fields, or executions.
    pub fn is_worth_running(&self) -> bool {
        let mut names = self.regex.split("(?<").skip(1);
        let usual = ["host>", "clock>", "event>", "=", "!"];
        names.any(|rest| !usual.iter().any(|name| rest.starts_with(name)))
            || !self.delimiter.is_empty() && self.delimiter_ends().is_none()
    }

    /// `None` unless the text and the clock are on different lines.
    pub(super) fn has_clock_first(&self) -> Option<bool> {
        let (before, after) = self.regex.split_once("(?<clock>")?;
        match after.split_once("(?<event>") {
            Some((between, _)) => between.contains("\\n").then_some(true),
            None => before.split_once("(?<event>")?.1.contains("\\n").then_some(false),
        }
    }

    /// The delimiter, if it is plain text around at most one group.
    pub(super) fn delimiter_ends(&self) -> Option<Delimiter<'a>> {
        let regex = self.delimiter.trim_start_matches('^').trim_end_matches('$');
        let (start, end) = match regex.split_once("(?<") {
            Some((start, rest)) => (start, Some(rest.split_once(")")?.1)),
            None => (regex, None),
        };
        let is_plain = |text: &str| !text.bytes().any(|byte| br"\.*+?|()[]{}".contains(&byte));
        let is_usable = !start.is_empty() && is_plain(start) && end.is_none_or(is_plain);
        is_usable.then_some(Delimiter { start, end })
    }
}

pub(super) fn is_record_regex(line: &str) -> bool {
    line.contains("(?<clock>") && line.contains("(?<host>")
}

#[derive(Clone, Copy)]
pub(super) struct Delimiter<'a> {
    start: &'a str,
    /// What follows the name, if there is one.
    end: Option<&'a str>,
}

impl Delimiter<'_> {
    pub const USUAL: Self = Self { start: "=== ", end: Some(" ===") };

    /// The name of the execution that the line starts, if it starts one.
    pub fn name<'t>(&self, line: &'t str) -> Option<&'t str> {
        let rest = line.strip_prefix(self.start)?;
        match self.end {
            Some(end) => rest.strip_suffix(end).map(str::trim_ascii),
            None => rest.is_empty().then_some(rest),
        }
    }
}

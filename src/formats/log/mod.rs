//! Vector-clock logs.

mod report;

pub use report::{ClockProblem, Report, SkippedLines};

/// Whether a line near the start has a clock, and names one of the clock's hosts before it.
pub fn looks_like_log(text: &str) -> bool {
    text.lines().take(20_000).any(|line| {
        let Some((before, clock)) = line.split_once(" {\"") else {
            return line.starts_with("/\\ ") && line.contains("\"{\\\"");
        };
        let host = before.rsplit(' ').next().unwrap_or(before);
        !line.starts_with('#') && !host.is_empty() && clock.contains(&format!("{host}\":"))
    })
}

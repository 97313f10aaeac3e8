//! Reads the times of an exam question as they are printed there, and writes answers in their style.

use crate::clocks::wall::thousandths;
use crate::diagram::words::shortened;

const SECOND: i64 = 1_000_000;
const DAY: i64 = 86_400 * SECOND;
const MAX_VALUES: usize = 20;
const UNITS: [(&str, i64); 8] = [
    ("ms", 1000),
    ("s", SECOND),
    ("sec", SECOND),
    ("min", 60 * SECOND),
    ("h", 3600 * SECOND),
    ("us", 1),
    ("µs", 1),
    ("μs", 1),
];

/// Keeps what it needs to read one question's readings alike. All are in microseconds.
#[derive(Default)]
pub struct Readings {
    /// The first reading decides whether all are times of day.
    first: Option<Value>,
    has_seconds: bool,
}

/// One typed time.
#[derive(Clone, Copy)]
struct Value {
    microseconds: i64,
    /// 0 for a number with a unit, 1 for `3:05` and 2 for `3:05:10`.
    colons: usize,
}

impl Value {
    fn is_time_of_day(self) -> bool {
        self.colons > 0
    }
}

impl Readings {
    /// What clocks read. A time of day is within 12 hours of the first, so a question may pass midnight.
    pub fn clocks(&mut self, field: &str, text: &str) -> Result<Vec<i64>, String> {
        let mut readings = Vec::new();
        for value in values(field, text)? {
            let first = *self.first.get_or_insert(value);
            if first.is_time_of_day() != value.is_time_of_day() {
                return Err(format!(
                    "{field}: either all readings must be times of day, or none of them."
                ));
            }
            self.has_seconds |= value.colons > 1;
            let since_first = value.microseconds - first.microseconds;
            let nearest = first.microseconds + (since_first + DAY / 2).rem_euclid(DAY) - DAY / 2;
            readings.push(if value.is_time_of_day() { nearest } else { value.microseconds });
        }
        Ok(readings)
    }

    pub fn clock_text(&self, reading: i64) -> String {
        if !self.first.is_some_and(Value::is_time_of_day) {
            return span_text(reading);
        }
        let (seconds, fraction) = (reading.rem_euclid(DAY) / SECOND, reading.rem_euclid(SECOND));
        let mut text = format!("{}:{:02}", seconds / 3600, seconds / 60 % 60);
        if self.has_seconds || seconds % 60 > 0 || fraction > 0 {
            text += &format!(":{:02}", seconds % 60);
        }
        if fraction > 0 {
            let digits = format!(".{fraction:06}");
            text += &digits[..digits.trim_end_matches('0').len().max(4)];
        }
        text
    }
}

/// Lengths of time.
pub fn spans(field: &str, text: &str) -> Result<Vec<i64>, String> {
    let span = |value: Value| match !value.is_time_of_day() && value.microseconds >= 0 {
        true => Ok(value.microseconds),
        false => Err(format!("{field}: give a length of time, such as 20 ms.")),
    };
    values(field, text)?.into_iter().map(span).collect()
}

/// Exactly, and in the largest unit that keeps it short: `−20 min`, `2.5 s`, `1,000.25 ms`.
pub fn span_text(microseconds: i64) -> String {
    let (unit, name) = match microseconds.abs() {
        0 => (1000, "ms"),
        size if size % (3600 * SECOND) == 0 => (3600 * SECOND, "h"),
        size if size % (60 * SECOND) == 0 => (60 * SECOND, "min"),
        size if size >= SECOND && size % 1000 == 0 => (SECOND, "s"),
        _ => (1000, "ms"),
    };
    let sign = if microseconds < 0 { "−" } else { "" };
    format!("{sign}{} {name}", thousandths((microseconds.abs() / (unit / 1000)) as u64))
}

/// A bare number takes the next unit in the list, or else ms.
fn values(field: &str, text: &str) -> Result<Vec<Value>, String> {
    let is_grouped =
        |(at, _): (usize, &str)| text[at + 1..].bytes().take_while(u8::is_ascii_digit).count() == 3;
    if text.match_indices(',').any(is_grouped) {
        return Err(format!("{field}: put a space after each comma, and a dot before a fraction."));
    }
    let words = text.split([',', ';', ' ', '\t', '\u{a0}']).filter(|it| !matches!(*it, "" | "and"));
    let (mut values, mut unit) = (Vec::new(), 1000);
    for word in words.rev() {
        let unreadable = || {
            format!(
                "{field}: “{}” is not a time. Write it like 10:54:28.342, 3:05 or 20 ms.",
                shortened(word, 20)
            )
        };
        let number = word.trim_end_matches(|sign: char| !sign.is_ascii_digit());
        if number.len() < word.len() {
            let named = UNITS.into_iter().find(|&(name, _)| name == &word[number.len()..]);
            (_, unit) = named.ok_or_else(unreadable)?;
        }
        if !number.is_empty() {
            values.push(value(number, unit).ok_or_else(unreadable)?);
        }
    }
    if values.len() > MAX_VALUES {
        return Err(format!("{field}: give at most {MAX_VALUES} values."));
    }
    values.reverse();
    Ok(values)
}

fn value(text: &str, unit: i64) -> Option<Value> {
    // Far beyond any question, and far below where a sum would overflow.
    const MAX_VALUE: i64 = 1 << 55;
    let parts: Vec<&str> = text.split(':').collect();
    let sixtieths = |part: &str, unit: i64| {
        decimal(part, unit)
            .filter(|&it| it < 60 * unit && part.find('.').unwrap_or(part.len()) == 2)
    };
    let value = match parts[..] {
        [plain] => match plain.strip_prefix(['-', '−']) {
            Some(size) => -decimal(size, unit)?,
            None => decimal(plain, unit)?,
        },
        // With a fraction, as in 54:28.342, the hour is left out.
        [minutes, seconds] if seconds.contains('.') => {
            return value(&format!("0:{minutes:0>2}:{seconds}"), unit);
        }
        [hours, minutes, ref seconds @ ..] if seconds.len() < 2 => {
            let seconds = seconds.first().map_or(Some(0), |it| sixtieths(it, SECOND))?;
            decimal(hours, 3600 * SECOND).filter(|&it| it <= DAY)?
                + sixtieths(minutes, 60 * SECOND)?
                + seconds
        }
        _ => return None,
    };
    (value.abs() < MAX_VALUE).then_some(Value { microseconds: value, colons: parts.len() - 1 })
}

/// `None` unless it is a whole number of microseconds.
fn decimal(text: &str, unit: i64) -> Option<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits: u64 = [whole, fraction].concat().parse().ok()?;
    let scaled = i64::try_from(digits).ok()?.checked_mul(unit)?;
    let scale = 10_i64.checked_pow(fraction.len() as u32)?;
    (scaled % scale == 0).then_some(scaled / scale)
}

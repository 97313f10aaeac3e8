//! Reads the times in one field of an exam question, written as they are printed there.

use crate::diagram::words::shortened;

pub const SECOND: i64 = 1_000_000;
pub const HOUR: i64 = 3600 * SECOND;
pub const DAY: i64 = 24 * HOUR;
const MAX_VALUES: usize = 20;
/// Each length with its names. A name of several letters may also end in a plural s.
const UNITS: [(i64, &[&str]); 5] = [
    (1, &["us", "µs", "μs", "usec", "µsec", "μsec", "microsecond"]),
    (1000, &["ms", "msec", "millisec", "millisecond"]),
    (SECOND, &["s", "sec", "second"]),
    (60 * SECOND, &["min", "minute"]),
    (HOUR, &["h", "hr", "hour"]),
];

/// One typed time.
#[derive(Clone, Copy)]
pub struct Value {
    /// For a time of day, since midnight if it has AM or PM, and otherwise just as it is written.
    pub microseconds: i64,
    pub form: Form,
    pub has_seconds: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A number with a unit.
    Amount,
    /// A time of day without its hour, as in `54:28.342`.
    Minutes,
    /// `3:05`, which may be in the morning or in the afternoon.
    TwelveHour,
    /// `3:05 PM`.
    Meridiem,
    /// `15:05` or `0:05`.
    TwentyFourHour,
}

impl Value {
    pub fn is_time_of_day(self) -> bool {
        self.form != Form::Amount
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

/// A bare number takes the next unit in the list, or else ms.
pub fn values(field: &str, text: &str) -> Result<Vec<Value>, String> {
    let text = without_thousands(text).map_err(|advice| format!("{field}: {advice}"))?;
    let words = text.split([',', ';']).flat_map(str::split_whitespace).filter(|it| *it != "and");
    let (mut values, mut unit, mut is_afternoon) = (Vec::new(), 1000, None);
    for word in words.rev() {
        let unreadable = || {
            format!(
                "{field}: “{}” is not a time. Write it like 10:54:28.342, 3:05 PM or 20 ms.",
                shortened(word, 20)
            )
        };
        let number = word.trim_end_matches(|sign: char| !sign.is_ascii_digit());
        match &*word[number.len()..].replace('.', "").to_lowercase() {
            "" => {}
            "am" => is_afternoon = Some(false),
            "pm" => is_afternoon = Some(true),
            name => unit = unit_named(name).ok_or_else(unreadable)?,
        }
        if !number.is_empty() {
            let value = match is_afternoon.take() {
                Some(is_afternoon) => with_meridiem(number, is_afternoon),
                None => value(number, unit),
            };
            values.push(value.ok_or_else(unreadable)?);
        }
    }
    if values.len() > MAX_VALUES {
        return Err(format!("{field}: give at most {MAX_VALUES} values."));
    }
    values.reverse();
    Ok(values)
}

fn unit_named(name: &str) -> Option<i64> {
    let singular = name.strip_suffix('s').filter(|it| it.len() > 1);
    let is_named = |names: &[&str]| names.iter().any(|&it| it == name || Some(it) == singular);
    UNITS.into_iter().find(|(_, names)| is_named(names)).map(|(unit, _)| unit)
}

/// Takes the comma out of `1,000`. A comma also parts a list's values, and in some countries it
/// starts a fraction. Where it could well be one of those, the error says what to type instead.
fn without_thousands(text: &str) -> Result<String, String> {
    let has_spaced_list = text.contains(", ") || text.contains(';');
    let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
    let word = |word: &str| {
        let parts: Vec<&str> = word.trim_end_matches(',').split(',').collect();
        let (first, groups) = (parts[0].trim_start_matches(['-', '−']), &parts[1..]);
        if groups.iter().all(|group| digits(group) != 3) {
            return Ok(word.to_owned());
        }
        let is_grouped = (1..=3).contains(&first.len())
            && digits(first) == first.len()
            && !first.starts_with('0')
            && groups.iter().all(|group| digits(group) == 3);
        let is_clear =
            first.len() == 1 || has_spaced_list || groups.iter().any(|it| it.starts_with('0'));
        if !is_grouped {
            Err("put a space after each comma, and a dot before a fraction.".to_owned())
        } else if is_clear {
            Ok(parts.concat())
        } else {
            Err(format!(
                "“{}” could be one number or several. Leave its comma out, or put a space after it.",
                shortened(word, 20)
            ))
        }
    };
    let words = text.split(';').flat_map(str::split_whitespace);
    Ok(words.map(word).collect::<Result<Vec<String>, String>>()?.join(" "))
}

fn with_meridiem(text: &str, is_afternoon: bool) -> Option<Value> {
    let whole = if text.contains(':') { text.to_owned() } else { format!("{text}:00") };
    let value = value(&whole, HOUR).filter(|it| it.form == Form::TwelveHour)?;
    let microseconds = value.microseconds % (DAY / 2) + if is_afternoon { DAY / 2 } else { 0 };
    Some(Value { microseconds, form: Form::Meridiem, ..value })
}

fn value(text: &str, unit: i64) -> Option<Value> {
    // Far beyond any question, and far below where a sum would overflow.
    const MAX_VALUE: i64 = 1 << 55;
    let parts: Vec<&str> = text.split(':').collect();
    let sixtieths = |part: &str, unit: i64| {
        decimal(part, unit)
            .filter(|&it| it < 60 * unit && part.find('.').unwrap_or(part.len()) == 2)
    };
    let (microseconds, form) = match parts[..] {
        [plain] => match plain.strip_prefix(['-', '−']) {
            Some(size) => (-decimal(size, unit)?, Form::Amount),
            None => (decimal(plain, unit)?, Form::Amount),
        },
        // With a fraction, as in 54:28.342, the hour is left out.
        [minutes, seconds] if seconds.contains('.') => {
            let value = value(&format!("0:{minutes:0>2}:{seconds}"), unit)?;
            return Some(Value { form: Form::Minutes, ..value });
        }
        [hours, minutes, ref seconds @ ..] if seconds.len() < 2 => {
            let seconds = seconds.first().map_or(Some(0), |it| sixtieths(it, SECOND))?;
            let hours = decimal(hours, HOUR).filter(|&it| it <= DAY)?;
            let is_on_dial = (HOUR..=DAY / 2).contains(&hours);
            let form = if is_on_dial { Form::TwelveHour } else { Form::TwentyFourHour };
            (hours + sixtieths(minutes, 60 * SECOND)? + seconds, form)
        }
        _ => return None,
    };
    (microseconds.abs() < MAX_VALUE).then_some(Value {
        microseconds,
        form,
        has_seconds: parts.len() > 2,
    })
}

/// `None` unless it is a whole number of microseconds.
fn decimal(text: &str, unit: i64) -> Option<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits: u64 = [whole, fraction].concat().parse().ok()?;
    let scaled = i64::try_from(digits).ok()?.checked_mul(unit)?;
    let scale = 10_i64.checked_pow(fraction.len() as u32)?;
    (scaled % scale == 0).then_some(scaled / scale)
}

//! Puts the clock readings of one exam question on one line of time, and writes answers in their style.
//!
//! A time of day comes round again, so `1:05` may be ten minutes after `12:55` or almost twelve hours
//! before it. Clocks that are being synchronised are close, so the nearest meaning is taken.

use super::typed::{DAY, Form, HOUR, SECOND, Value};
use crate::clocks::wall::thousandths;

/// All times are in microseconds.
pub struct Readings {
    /// The reading that the others are brought near to.
    anchor: i64,
    /// How answers are written: in the most definite form that the question uses.
    form: Form,
    has_seconds: bool,
}

impl Readings {
    /// `all` are the question's readings. Either all are times of day, or none is.
    pub fn of(all: &[Value]) -> Self {
        let forms = [Form::Meridiem, Form::TwentyFourHour, Form::TwelveHour, Form::Minutes];
        let anchor = forms.into_iter().find_map(|form| all.iter().find(|it| it.form == form));
        Self {
            anchor: anchor.map_or(0, |it| it.microseconds),
            form: anchor.map_or(Form::Amount, |it| it.form),
            has_seconds: all.iter().any(|it| it.has_seconds),
        }
    }

    /// Of all the moments that the reading could mean, the one that is nearest to the others.
    pub fn place(&self, value: Value) -> i64 {
        let period = match value.form {
            Form::Amount => return value.microseconds,
            Form::Minutes => HOUR,
            Form::TwelveHour if self.form != Form::TwentyFourHour => DAY / 2,
            _ => DAY,
        };
        let since_anchor = value.microseconds - self.anchor;
        self.anchor + (since_anchor + period / 2).rem_euclid(period) - period / 2
    }

    /// A sentence for the working, if the reading is not taken as it stands.
    pub fn remark(&self, value: Value) -> Option<String> {
        let place = self.place(value);
        (place != value.microseconds).then(|| {
            format!(
                "{} is read as {} {} {}, which is the nearest time that it can mean.",
                self.clock_text(place),
                span_text((place - self.anchor).abs()),
                if place < self.anchor { "before" } else { "after" },
                self.clock_text(self.anchor)
            )
        })
    }

    pub fn clock_text(&self, reading: i64) -> String {
        let (seconds, fraction) = (reading.rem_euclid(DAY) / SECOND, reading.rem_euclid(SECOND));
        let hour = match self.form {
            Form::Amount => return span_text(reading),
            Form::Minutes => 0,
            Form::TwelveHour | Form::Meridiem => (seconds / 3600 + 11) % 12 + 1,
            Form::TwentyFourHour => seconds / 3600,
        };
        let mut text = format!("{hour}:{:02}", seconds / 60 % 60);
        if self.has_seconds || seconds % 60 > 0 || fraction > 0 {
            text += &format!(":{:02}", seconds % 60);
        }
        if fraction > 0 {
            let digits = format!(".{fraction:06}");
            text += &digits[..digits.trim_end_matches('0').len().max(4)];
        }
        if self.form == Form::Meridiem {
            text += if reading.rem_euclid(DAY) < DAY / 2 { " AM" } else { " PM" };
        }
        text
    }
}

/// Exactly, and in the largest unit that keeps it short: `−20 min`, `2.5 s`, `1,000.25 ms`.
pub fn span_text(microseconds: i64) -> String {
    let (unit, name) = match microseconds.abs() {
        0 => (1000, "ms"),
        size if size % HOUR == 0 => (HOUR, "h"),
        size if size % (60 * SECOND) == 0 => (60 * SECOND, "min"),
        size if size >= SECOND && size % 1000 == 0 => (SECOND, "s"),
        _ => (1000, "ms"),
    };
    let sign = if microseconds < 0 { "−" } else { "" };
    format!("{sign}{} {name}", thousandths((microseconds.abs() / (unit / 1000)) as u64))
}

//! A protocol's settings, described so that the Run panel needs to know no protocol.

use std::ops::RangeInclusive;

use crate::diagram::words::{grouped, listed, shortened};

#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    /// What [`Setup::with`](super::Setup::with) takes. Stored, so it never changes.
    pub key: String,
    /// Names this control alone.
    pub label: String,
    /// Neighbours with the same group belong on one line, under the group's name.
    pub group: Option<String>,
    pub input: Input,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Text {
        max_characters: usize,
        max_words: usize,
    },
    Number {
        min: i64,
        max: i64,
    },
    /// Each option's value and label.
    Choice(Vec<(&'static str, &'static str)>),
}

impl Setting {
    pub(super) fn new(key: &str, label: &str, input: Input, value: &str) -> Self {
        Self { key: key.into(), label: label.into(), group: None, input, value: value.into() }
    }

    pub(super) fn number(key: &str, label: &str, min: i64, max: i64, value: i64) -> Self {
        Self::new(key, label, Input::Number { min, max }, &value.to_string())
    }

    pub(super) fn in_group(self, group: &str) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// The value as it is stored, or why it will not do.
    pub(super) fn checked(&self, value: &str) -> Result<String, String> {
        let wanted = match self.input {
            Input::Text { max_characters, max_words } => {
                let fits = value.chars().nth(max_characters).is_none();
                if fits && (1..=max_words).contains(&value.split_whitespace().count()) {
                    return Ok(value.into());
                }
                format!("1 to {max_words} words, in at most {max_characters} characters")
            }
            Input::Number { min, max } => match value.trim().parse::<i64>() {
                Ok(number) if (min..=max).contains(&number) => return Ok(number.to_string()),
                _ => format!("a whole number from {} to {}", signed(min), signed(max)),
            },
            Input::Choice(ref options) => {
                let values: Vec<&str> = options.iter().map(|&(value, _)| value).collect();
                if values.contains(&value) {
                    return Ok(value.into());
                }
                format!("one of {}", listed(&values, values.len()))
            }
        };
        Err(format!("“{}” must be {wanted}, and “{}” is not.", self.label, shortened(value, 30)))
    }
}

/// One option of [`Form::choice`].
pub struct Choice<T> {
    /// What a setup holds, so it never changes.
    pub stored: &'static str,
    pub label: &'static str,
    /// What the protocol gets.
    pub meaning: T,
}

/// What a protocol reads its settings from. Each question adds a control, and gives a typed value.
pub struct Form<'a> {
    /// With any server.
    pub processes: usize,
    /// The controls that follow go on one line, under this name.
    pub group: Option<String>,
    given: &'a [(String, String)],
    controls: Vec<Setting>,
    error: Option<String>,
}

impl<'a> Form<'a> {
    pub(super) fn new(processes: usize, given: &'a [(String, String)]) -> Self {
        Self { processes, group: None, given, controls: Vec::new(), error: None }
    }

    pub fn number(
        &mut self,
        key: &str,
        label: &str,
        range: RangeInclusive<i64>,
        default: i64,
    ) -> i64 {
        let value = self.ask(Setting::number(key, label, *range.start(), *range.end(), default));
        value.parse().unwrap_or(default)
    }

    /// Returns the meaning of the option that is chosen.
    pub fn choice<T: Copy + PartialEq>(
        &mut self,
        key: &str,
        label: &str,
        options: &[Choice<T>],
        default: T,
    ) -> T {
        let input =
            Input::Choice(options.iter().map(|option| (option.stored, option.label)).collect());
        let stored = options
            .iter()
            .find(|option| option.meaning == default)
            .map_or("", |option| option.stored);
        let value = self.ask(Setting::new(key, label, input, stored));
        options
            .iter()
            .find(|option| option.stored == value)
            .map_or(default, |option| option.meaning)
    }

    pub fn words(&mut self, key: &str, label: &str, max_words: usize, default: &str) -> String {
        self.ask(Setting::new(key, label, Input::Text { max_characters: 200, max_words }, default))
    }

    /// A given value that will not do is the usual one for now, and [`Self::finish`] refuses it.
    fn ask(&mut self, mut setting: Setting) -> String {
        let given = self.given.iter().find(|(key, _)| *key == setting.key);
        match given.map(|(_, value)| setting.checked(value)) {
            Some(Ok(value)) => setting.value = value,
            Some(Err(error)) => _ = self.error.get_or_insert(error),
            None => {}
        }
        let value = setting.value.clone();
        self.controls.push(Setting { group: self.group.clone(), ..setting });
        value
    }

    pub(super) fn finish(self) -> Result<Vec<Setting>, String> {
        self.error.map_or(Ok(self.controls), Err)
    }
}

fn signed(number: i64) -> String {
    format!("{}{}", if number < 0 { "-" } else { "" }, grouped(number.unsigned_abs()))
}

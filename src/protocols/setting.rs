//! One control of the Run panel, described so that the panel needs to know no protocol.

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Text {
        most_characters: usize,
        most_words: usize,
    },
    Number {
        least: i64,
        most: i64,
    },
    /// Each option's value and label.
    Choice(&'static [(&'static str, &'static str)]),
}

impl Setting {
    pub(super) fn new(key: &str, label: &str, input: Input, value: &str) -> Self {
        Self { key: key.into(), label: label.into(), group: None, input, value: value.into() }
    }

    pub(super) fn number(key: &str, label: &str, least: i64, most: i64, value: i64) -> Self {
        Self::new(key, label, Input::Number { least, most }, &value.to_string())
    }

    pub(super) fn in_group(self, group: &str) -> Self {
        Self { group: Some(group.into()), ..self }
    }

    /// The value as it is stored, or why it will not do.
    pub(super) fn checked(&self, value: &str) -> Result<String, String> {
        let wanted = match self.input {
            Input::Text { most_characters, most_words } => {
                let fits = value.chars().nth(most_characters).is_none();
                if fits && (1..=most_words).contains(&value.split_whitespace().count()) {
                    return Ok(value.into());
                }
                format!("1 to {most_words} words, in at most {most_characters} characters")
            }
            Input::Number { least, most } => match value.trim().parse::<i64>() {
                Ok(number) if (least..=most).contains(&number) => return Ok(number.to_string()),
                _ => format!("a whole number from {} to {}", signed(least), signed(most)),
            },
            Input::Choice(options) => {
                let values: Vec<&str> = options.iter().map(|option| option.0).collect();
                if values.contains(&value) {
                    return Ok(value.into());
                }
                format!("one of {}", listed(&values, values.len()))
            }
        };
        Err(format!("“{}” must be {wanted}, and “{}” is not.", self.label, shortened(value, 30)))
    }
}

fn signed(number: i64) -> String {
    format!("{}{}", if number < 0 { "-" } else { "" }, grouped(number.unsigned_abs()))
}

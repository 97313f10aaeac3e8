//! Lays a reading, or a user's correction, over the tokens of a line.

use super::lines::Line;
use super::tokens::{Class, Token};
use crate::import::reading::{Correction, Reading, Role};

impl Role {
    pub fn suits(self, class: Class) -> bool {
        match self {
            Self::Clock | Self::Stamp => matches!(class, Class::Number | Class::Vector),
            Self::Peer => matches!(
                class,
                Class::Word | Class::Id | Class::Number | Class::FreeText | Class::Vector
            ),
            Self::Process | Self::Message => {
                matches!(class, Class::Word | Class::Id | Class::Number | Class::FreeText)
            }
            Self::None => true,
        }
    }
}

impl Reading {
    pub fn slots<'a>(&'a self, line: &'a Line, role: Role) -> impl Iterator<Item = &'a Token> {
        self.roles.iter().zip(&line.tokens).filter(move |slot| *slot.0 == role).map(|slot| slot.1)
    }
}

impl Correction {
    pub fn fits(&self, line: &Line) -> bool {
        let slots = self.words.iter().zip(&self.reading.roles).zip(&line.tokens);
        let fits = |((word, role), token): ((&String, &Role), &Token)| match word.is_empty() {
            true => role.suits(token.class),
            false => word == token.text(&line.text),
        };
        [self.words.len(), self.reading.roles.len()] == [line.tokens.len(); 2]
            && { slots }.all(fits)
            && signs(line) == self.signs
    }
}

pub fn signs(line: &Line) -> String {
    let gaps = line.tokens.windows(2).map(|pair| pair[0].gap(&pair[1], &line.text));
    gaps.flat_map(str::chars).filter(|sign| !sign.is_whitespace()).collect()
}

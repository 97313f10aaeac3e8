//! One event, as the lines tell of it.

use std::rc::Rc;

use super::tokens::{Name, Token, Vector};
use crate::import::reading::Kind;

/// An event with its processes still as the text names them.
#[derive(Clone, Debug, Default)]
pub struct Told {
    pub process: Name,
    pub kind: Kind,
    pub clocks: Printed,
    pub peers: Vec<Name>,
    pub is_broadcast: bool,
    pub message: Option<Name>,
    pub stamp: Printed,
    pub line: usize,
    pub told_by: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Printed {
    pub lamport: Option<u32>,
    pub vector: Option<Rc<Vector>>,
}

impl Printed {
    pub fn of<'a>(tokens: impl Iterator<Item = &'a Token>) -> Self {
        tokens.fold(Self::default(), |all, token| Self {
            lamport: token.value().or(all.lamport),
            vector: token.vector.clone().or(all.vector),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.lamport.is_none() && self.vector.is_none()
    }

    pub fn size(&self) -> u64 {
        match self.vector.as_deref() {
            Some(Vector::List(entries)) => entries.iter().copied().map(u64::from).sum(),
            Some(Vector::Dictionary(entries)) => {
                entries.iter().map(|entry| u64::from(entry.1)).sum()
            }
            None => self.lamport.unwrap_or(0).into(),
        }
    }

    pub fn fill_from(&mut self, other: Self) {
        self.lamport = self.lamport.or(other.lamport);
        self.vector = self.vector.take().or(other.vector);
    }
}

impl Told {
    /// Whether both could be one event, told twice or in two parts.
    pub fn agrees_with(&self, other: &Self) -> bool {
        (self.kind == other.kind || self.kind == Kind::Event || other.kind == Kind::Event)
            && (self.peers.is_empty() || other.peers.iter().all(|peer| self.peers.contains(peer)))
            && self.message.zip(other.message).is_none_or(|(a, b)| a == b)
            && (self.stamp.is_empty() || other.stamp.is_empty() || self.stamp == other.stamp)
    }

    pub fn fill_from(&mut self, other: Self) {
        if self.kind == Kind::Event && other.kind != Kind::Event {
            (self.kind, self.told_by) = (other.kind, Some(other.line));
        }
        if self.peers.is_empty() {
            self.peers = other.peers;
        }
        self.is_broadcast |= other.is_broadcast;
        self.message = self.message.or(other.message);
        self.clocks.fill_from(other.clocks);
        self.stamp.fill_from(other.stamp);
    }
}

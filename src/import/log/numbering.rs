//! Numbers for the names of hosts and fields.

use rustc_hash::FxHashMap;

use super::text::is_same;
use crate::diagram::Text;

/// Numbers names in the order in which they are met.
#[derive(Debug, Default)]
pub(super) struct Names {
    ids: FxHashMap<Text, u32>,
    pub all: Vec<Text>,
    /// By a name's length and last bytes: the likeliest id. A right guess saves hashing the name.
    guesses: [u32; 32],
}

impl Names {
    pub fn has(&self, name: &str) -> bool {
        self.ids.contains_key(name)
    }

    pub fn id(&mut self, name: &str) -> u32 {
        let bytes = name.as_bytes();
        let ending = if let [.., a, b] = *bytes { a as usize * 10 + b as usize } else { 0 };
        let slot = (ending + bytes.len()) % self.guesses.len();
        match self.all.get(self.guesses[slot] as usize) {
            Some(known) if is_same(known.as_bytes(), bytes) => {}
            _ => self.guesses[slot] = self.look_up(name),
        }
        self.guesses[slot]
    }

    fn look_up(&mut self, name: &str) -> u32 {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let (name, id) = (Text::from(name), self.all.len() as u32);
        self.ids.insert(name.clone(), id);
        self.all.push(name);
        id
    }
}

//! Many short lists in two allocations, so that a million of them are quick to make and to drop.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Debug)]
pub struct Lists<T> {
    items: Vec<T>,
    ends: Vec<u32>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Vec::new(), ends: Vec::new() }
    }
}

impl<T: Copy> Lists<T> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, place: usize) -> &[T] {
        let start = place.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.items[start as usize..self.ends[place] as usize]
    }

    pub fn push(&mut self, list: &[T]) {
        self.items.extend_from_slice(list);
        self.ends.push(self.items.len() as u32);
    }
}

/// Numbers distinct lists in the order in which they are met.
pub struct Numbering<T> {
    pub lists: Lists<T>,
    /// Each number with its list's hash, so that the table can grow without reading the lists.
    table: HashTable<(u32, u32)>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { lists: Lists::default(), table: HashTable::new() }
    }
}

impl<T: Copy + Eq + Hash> Numbering<T> {
    pub fn number(&mut self, list: &[T]) -> u32 {
        let hash = FxBuildHasher.hash_one(list) as u32;
        // The table takes its tag from the high bits, and its bucket from the low ones.
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |it: &(u32, u32)| it.1 == hash && self.lists.get(it.0 as usize) == list;
        if let Some(&(number, _)) = self.table.find(spread(hash), is_same) {
            return number;
        }
        let number = self.lists.len() as u32;
        self.lists.push(list);
        self.table.insert_unique(spread(hash), (number, hash), |it| spread(it.1));
        number
    }
}

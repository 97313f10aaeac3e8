//! A list whose copies share what they have in common, so that an undo step costs only what changed.

use std::rc::Rc;

const CHUNK: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Column<T: Eq> {
    chunks: Vec<Rc<Vec<T>>>,
}

impl<T: Eq> Default for Column<T> {
    fn default() -> Self {
        Self { chunks: Vec::new() }
    }
}

impl<T: Clone + Eq> Column<T> {
    pub fn len(&self) -> usize {
        self.chunks.last().map_or(0, |last| (self.chunks.len() - 1) * CHUNK + last.len())
    }

    pub fn get(&self, slot: usize) -> Option<&T> {
        self.chunks.get(slot / CHUNK)?.get(slot % CHUNK)
    }

    pub fn get_mut(&mut self, slot: usize) -> &mut T {
        &mut Rc::make_mut(&mut self.chunks[slot / CHUNK])[slot % CHUNK]
    }

    /// Returns the new item's slot.
    pub fn push(&mut self, item: T) -> usize {
        let slot = self.len();
        if slot.is_multiple_of(CHUNK) {
            self.chunks.push(Rc::new(Vec::with_capacity(slot.min(CHUNK))));
        }
        Rc::make_mut(&mut self.chunks[slot / CHUNK]).push(item);
        slot
    }

    /// The slots in which a later copy differs, or which it has added. `None` if they are more than `max_count`.
    pub fn differences(&self, earlier: &Self, max_count: usize) -> Option<Vec<usize>> {
        let mut slots = Vec::new();
        for (index, chunk) in self.chunks.iter().enumerate() {
            if earlier.chunks.get(index).is_some_and(|theirs| Rc::ptr_eq(chunk, theirs)) {
                continue;
            }
            for slot in index * CHUNK..index * CHUNK + chunk.len() {
                if self.get(slot) != earlier.get(slot) {
                    slots.push(slot);
                }
            }
            if slots.len() > max_count {
                return None;
            }
        }
        (self.len() >= earlier.len()).then_some(slots)
    }

    /// Roughly the bytes that this copy holds and `other` does not.
    pub fn bytes_beyond(&self, other: &Self) -> usize {
        let is_shared = |index: usize, chunk: &Rc<Vec<T>>| {
            other.chunks.get(index).is_some_and(|theirs| Rc::ptr_eq(chunk, theirs))
        };
        let own = self.chunks.iter().enumerate().filter(|(index, chunk)| !is_shared(*index, chunk));
        own.map(|(_, chunk)| chunk.len() * size_of::<T>()).sum()
    }
}

impl<T: Clone + Eq> Column<Option<T>> {
    /// The items that have not been removed, each with the id of its slot.
    pub fn live<Id>(&self, id: impl Fn(usize) -> Id) -> impl Iterator<Item = (Id, &T)> {
        let items = self.chunks.iter().flat_map(|chunk| chunk.iter()).enumerate();
        items.filter_map(move |(slot, item)| Some((id(slot), item.as_ref()?)))
    }
}

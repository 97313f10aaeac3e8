//! A value that is worked out again only when its key changes.

use std::cell::RefCell;
use std::rc::Rc;

pub struct Memo<T>(RefCell<Option<(u64, Rc<T>)>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(RefCell::new(None))
    }
}

impl<T> Memo<T> {
    pub fn get(&self, key: u64, compute: impl FnOnce() -> T) -> Rc<T> {
        let known = self.0.take().filter(|known| known.0 == key);
        let value = known.map_or_else(|| Rc::new(compute()), |known| known.1);
        self.0.replace(Some((key, value.clone())));
        value
    }
}

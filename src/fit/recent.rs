//! What the last few passes over the measurements found.

use std::cell::RefCell;

/// The verdict comes back to the best fit after trying at most this many other states.
const REMEMBERED: usize = 8;

/// The latest last.
pub(super) struct Recent<K, V>(RefCell<Vec<(K, V)>>);

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub(super) fn get_or(&self, key: K, find: impl FnOnce(&K) -> V) -> V {
        let mut entries = self.0.borrow_mut();
        let known = entries.iter().position(|(other, _)| *other == key);
        let value = known.map_or_else(|| find(&key), |place| entries.remove(place).1);
        if entries.len() > REMEMBERED {
            entries.remove(0);
        }
        entries.push((key, value.clone()));
        value
    }
}

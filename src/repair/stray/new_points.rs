//! Points for the names in a text.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

/// Gives out points that the text does not have.
pub(super) struct NewPoints<'a> {
    text: &'a str,
    used: OnceCell<HashSet<u32>>,
    named: HashMap<&'a str, u32>,
    last: u32,
}

impl<'a> NewPoints<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, used: OnceCell::new(), named: HashMap::new(), last: 0 }
    }

    fn fresh(&mut self) -> u32 {
        let used = self.used.get_or_init(|| {
            // The subscript of a name is no point.
            let text = self.text.replace("_{", "_");
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            words.flat_map(|word| word.trim_matches('_').parse()).collect()
        });
        self.last = (self.last + 1..).find(|point| !used.contains(point)).unwrap_or(0);
        self.last
    }

    /// The same point for each writing of a `name`.
    pub(super) fn for_name(&mut self, name: &'a str) -> u32 {
        let point = self.named.get(name).copied().unwrap_or_else(|| self.fresh());
        self.named.insert(name, point);
        point
    }
}

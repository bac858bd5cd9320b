//! A transformation is stored as its canonical word.

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Transformation;

/// Writes the canonical word as a string. A word does not carry trailing fixed points, so the map
/// that is read back is equal but may have a smaller degree.
impl Serialize for Transformation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

struct Word;

impl Visitor<'_> for Word {
    type Value = Transformation;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a word in attractor-cycle notation")
    }

    fn visit_str<E: de::Error>(self, word: &str) -> Result<Transformation, E> {
        word.parse().map_err(E::custom)
    }
}

/// Reads any valid word from a string.
impl<'de> Deserialize<'de> for Transformation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Word)
    }
}

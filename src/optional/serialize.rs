//! A transformation is stored as one string, so that every format of serde's can hold it.

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Parser, Transformation};

/// What stands between a word and its degree. No word has letters in it.
const OF_DEGREE: &str = " of degree ";

/// Writes the canonical word as a string. If the degree is above the largest point of that word, the
/// degree follows, as in `"[1,2] of degree 4"`.
impl Serialize for Transformation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let largest_written = self.moves().map(|(x, y)| x.max(y)).max().unwrap_or(0);
        match self.degree() {
            degree if degree == largest_written => serializer.collect_str(self),
            degree => serializer.collect_str(&format_args!("{self}{OF_DEGREE}{degree}")),
        }
    }
}

struct Stored;

impl Visitor<'_> for Stored {
    type Value = Transformation;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("a word in attractor-cycle notation")
    }

    fn visit_str<E: de::Error>(self, stored: &str) -> Result<Transformation, E> {
        let Some((word, degree)) = stored.split_once(OF_DEGREE) else {
            return stored.parse().map_err(E::custom);
        };
        let not_a_degree = |_| E::invalid_value(de::Unexpected::Str(degree), &"a degree");
        let degree = degree.parse().map_err(not_a_degree)?;
        Parser::new().degree(Some(degree)).parse(word).map_err(E::custom)
    }
}

/// Reads a string with any valid word in it, and perhaps its degree.
impl<'de> Deserialize<'de> for Transformation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Stored)
    }
}

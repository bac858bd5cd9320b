//! A map from the arrows of the points that it moves.

use std::fmt;

use super::Transformation;

/// Why some pairs are not those of a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PairError {
    /// A pair has a 0 in it.
    Zero,
    /// This point is given two different images.
    TwoImages(u32),
}

impl fmt::Display for PairError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Zero => f.write_str("there is no point 0: points count from 1"),
            Self::TwoImages(point) => write!(f, "point {point} is given two images"),
        }
    }
}

impl std::error::Error for PairError {}

impl Transformation {
    /// The map that sends the first point of each pair to the second, and fixes all others. Its
    /// degree is the largest point given. It undoes [`Transformation::moves`], in n log n time.
    ///
    /// ```
    /// let map = attractor_cycle::Transformation::from_pairs([(7, 4_000_000_000), (1, 7)])?;
    /// assert_eq!(map.to_string(), "[1,7,4000000000]");
    /// # Ok::<(), attractor_cycle::PairError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a point is 0, or is given two different images.
    pub fn from_pairs(pairs: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, PairError> {
        let mut pairs: Vec<(u32, u32)> = pairs.into_iter().collect();
        pairs.sort_unstable();
        pairs.dedup();
        if pairs.iter().any(|&(from, to)| from == 0 || to == 0) {
            return Err(PairError::Zero);
        }
        if let Some(clash) = pairs.windows(2).find(|two| two[0].0 == two[1].0) {
            return Err(PairError::TwoImages(clash[0].0));
        }
        let mut map = Self::identity_on(pairs.iter().flat_map(|&(from, to)| [from, to]));
        pairs.into_iter().for_each(|(from, to)| map.set(from, to));
        Ok(map)
    }
}

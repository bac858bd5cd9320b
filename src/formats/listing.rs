//! What the formats that list every point write.

use crate::Transformation;

/// The points that a listing format writes: at least one.
pub(super) fn listed_points(map: &Transformation) -> std::ops::RangeInclusive<u32> {
    1..=map.degree().max(1)
}

pub(super) fn listed_images(map: &Transformation) -> impl Iterator<Item = u32> {
    listed_points(map).map(|x| map.apply(x))
}

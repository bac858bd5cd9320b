//! Maps of a finite set, and their mathematics. Nothing here knows of text.

mod algebra;
mod classes;
mod conjugacy;
pub(crate) mod forest;
mod pairs;
pub(crate) mod period;
mod shapes;
mod structure;
mod walks;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

pub(crate) use algebra::{Digits, Exponent, Omega};
pub use classes::Classes;
pub use pairs::PairError;
pub use period::Period;
pub use shapes::BasinShape;
pub use structure::Component;

/// A map from the points 1, …, n to themselves. Its degree is n, and it fixes every point above n.
///
/// [`FromStr`](std::str::FromStr) reads a word and [`Display`](fmt::Display) writes the canonical
/// one. Equality, order and hashing ignore the degree, so trailing fixed points make no
/// difference; the order is the lexicographic one on image lists.
///
/// Memory, and the n in each method's cost, follow the number of points written rather than the
/// largest: `[1,4000000000]` takes a few bytes. The default is the identity of degree 0.
///
/// ```
/// use attractor_cycle::Transformation;
///
/// let f: Transformation = "([[4|5,3],2],1)".parse()?;
/// assert_eq!(f.apply(4), 3);
/// assert_eq!(f.images().collect::<Vec<_>>(), [2, 1, 2, 3, 3]);
/// assert_eq!(f.to_string(), "(1,[[4|5,3],2])");
/// # Ok::<(), attractor_cycle::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Transformation {
    /// The slot of each slot's image. Slots number some of the points from 0, in ascending order,
    /// and a point with no slot is fixed. Algorithms work on slots alone.
    pub(crate) table: Vec<u32>,
    /// The point in each slot. If empty, slot i holds point i + 1.
    labels: Vec<u32>,
    degree: u32,
}

/// How many points are written, and the largest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Census {
    pub(crate) count: usize,
    pub(crate) largest: u32,
}

impl Census {
    pub(crate) fn of(points: impl Iterator<Item = u32>) -> Self {
        points.fold(Self { count: 0, largest: 0 }, |census, point| Self {
            count: census.count + 1,
            largest: census.largest.max(point),
        })
    }

    /// Whether a table indexed by point stays in proportion to the text.
    pub(crate) fn is_dense(self) -> bool {
        /// So many slots cost about what the text of one point does.
        const SLOTS_PER_POINT: usize = 4;
        /// A table this small is cheaper than any sort.
        const FREE_SLOTS: usize = 64;
        self.largest as usize <= SLOTS_PER_POINT * self.count + FREE_SLOTS
    }
}

/// Why a list of numbers is not the image list of a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageError {
    point: usize,
    image: u32,
    length: usize,
}

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { point, image, length } = self;
        if u32::try_from(*length).is_err() {
            return write!(
                f,
                "a list of {length} images has more points than the limit, {}",
                u32::MAX
            );
        }
        write!(f, "the image of {point} is {image}, but the points are 1 to {length}")
    }
}

impl std::error::Error for ImageError {}

impl Transformation {
    /// The map that sends each point i, from 1, to the i-th number given. Takes linear time.
    ///
    /// # Errors
    ///
    /// If a number is 0 or above the length of the list.
    pub fn from_images(images: impl IntoIterator<Item = u32>) -> Result<Self, ImageError> {
        let table: Vec<u32> = images.into_iter().map(|image| image.wrapping_sub(1)).collect();
        let degree = u32::try_from(table.len()).unwrap_or(0);
        match table.iter().position(|&slot| slot >= degree) {
            Some(i) => Err(ImageError {
                point: i + 1,
                image: table[i].wrapping_add(1),
                length: table.len(),
            }),
            None => Ok(Self::from_table(table)),
        }
    }

    /// The map with these images, counted from 0.
    pub(crate) fn from_table(table: Vec<u32>) -> Self {
        Self { degree: table.len() as u32, table, labels: Vec::new() }
    }

    /// The identity, with a slot for each of `points`, ready for [`Self::set`].
    pub(crate) fn identity_on(points: impl Iterator<Item = u32> + Clone) -> Self {
        let mut identity = Self::default();
        identity.reset(Census::of(points.clone()), points);
        identity
    }

    /// Like [`Self::identity_on`], in the memory that this map already has.
    #[inline]
    pub(crate) fn reset(&mut self, census: Census, points: impl Iterator<Item = u32>) {
        self.labels.clear();
        if !census.is_dense() {
            self.labels.extend(points);
            self.labels.sort_unstable();
            self.labels.dedup();
        }
        let slots = if census.is_dense() { census.largest } else { self.labels.len() as u32 };
        self.table.clear();
        self.table.extend(0..slots);
        self.degree = census.largest;
    }

    /// Sends one point to another. Both must have slots.
    #[inline]
    pub(crate) fn set(&mut self, from: u32, to: u32) {
        if let (Some(from), Some(to)) = (self.slot(from), self.slot(to)) {
            self.table[from as usize] = to;
        }
    }

    #[inline]
    pub(crate) fn slot(&self, point: u32) -> Option<u32> {
        if self.labels.is_empty() {
            let slot = point.wrapping_sub(1);
            if (slot as usize) < self.table.len() { Some(slot) } else { None }
        } else {
            self.labels.binary_search(&point).ok().map(|slot| slot as u32)
        }
    }

    #[inline]
    pub(crate) fn point(&self, slot: u32) -> u32 {
        self.labels.get(slot as usize).copied().unwrap_or(slot + 1)
    }

    pub(crate) fn slots(&self) -> std::ops::Range<u32> {
        0..self.table.len() as u32
    }

    /// The points that have slots, ascending.
    fn support(&self) -> impl Iterator<Item = u32> + Clone {
        self.slots().map(|slot| self.point(slot))
    }

    /// Another map on the same slots.
    fn with_table(&self, table: Vec<u32>) -> Self {
        Self { table, labels: self.labels.clone(), degree: self.degree }
    }

    /// The image of a point, in constant time; logarithmic if the points are few and far apart.
    /// A number outside 1, …, n is returned as it is.
    #[inline]
    pub fn apply(&self, point: u32) -> u32 {
        self.slot(point).map_or(point, |slot| self.point(self.table[slot as usize]))
    }

    /// The number of points, n.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// Raises the degree to at least `degree` by adding fixed points, in constant time.
    pub fn extend_to(&mut self, degree: u32) {
        self.degree = self.degree.max(degree);
    }

    /// The images of 1, …, n in turn, lazily.
    pub fn images(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        (0..self.degree).map(|i| self.apply(i + 1))
    }

    /// Each point that is not fixed, ascending, with its image. Takes linear time in all.
    pub fn moves(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        let moved = self.slots().zip(&self.table).filter(|(from, to)| from != *to);
        moved.map(|(from, &to)| (self.point(from), self.point(to)))
    }
}

impl PartialEq for Transformation {
    fn eq(&self, other: &Self) -> bool {
        self.labels == other.labels && self.table == other.table || self.moves().eq(other.moves())
    }
}

impl Eq for Transformation {}

impl Hash for Transformation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.moves().for_each(|pair| pair.hash(state));
        state.write_u32(0);
    }
}

impl Ord for Transformation {
    fn cmp(&self, other: &Self) -> Ordering {
        // They first differ at a point that one of them moves.
        let first_difference =
            |f: &Self, g: &Self| f.moves().find(|&(x, y)| g.apply(x) != y).map(|(x, _)| x);
        let point =
            first_difference(self, other).into_iter().chain(first_difference(other, self)).min();
        point.map_or(Ordering::Equal, |x| self.apply(x).cmp(&other.apply(x)))
    }
}

impl PartialOrd for Transformation {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

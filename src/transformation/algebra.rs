//! Products, powers, inverses and conjugates. Maps act on the right: `f * g` applies f first.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Mul;

use super::Transformation;
use super::forest::Forest;

/// All that a power needs to know of its exponent, which may have any number of digits.
pub(crate) trait Exponent {
    /// The exponent, or `u32::MAX` if it is larger. No tree is that deep.
    fn capped(&self) -> u32;
    fn modulo(&self, length: u32) -> u32;
}

impl Exponent for u64 {
    fn capped(&self) -> u32 {
        u32::try_from(*self).unwrap_or(u32::MAX)
    }

    fn modulo(&self, length: u32) -> u32 {
        (self % u64::from(length)) as u32
    }
}

/// An exponent of any size, by its digits from the most significant.
pub(crate) struct Digits<'a> {
    digits: &'a [u8],
    base: u64,
    /// The remainders found so far: a map has few distinct cycle lengths, but may have many cycles.
    remainders: RefCell<HashMap<u32, u32>>,
    capped: u32,
}

impl<'a> Digits<'a> {
    pub(crate) fn new(digits: &'a [u8], base: u64) -> Self {
        let step = |value: u64, &digit: &u8| (value * base + u64::from(digit)).min(u32::MAX.into());
        Self {
            digits,
            base,
            remainders: RefCell::default(),
            capped: digits.iter().fold(0, step) as u32,
        }
    }
}

impl Exponent for Digits<'_> {
    fn capped(&self) -> u32 {
        self.capped
    }

    fn modulo(&self, length: u32) -> u32 {
        let step =
            |rest: u64, &digit: &u8| (rest * self.base + u64::from(digit)) % u64::from(length);
        let mut remainders = self.remainders.borrow_mut();
        *remainders.entry(length).or_insert_with(|| self.digits.iter().fold(0, step) as u32)
    }
}

/// ω + k: an exponent that is as large as need be, and leaves k when any period divides it.
pub(crate) struct Omega<'a> {
    pub(crate) offset: Digits<'a>,
    pub(crate) is_negative: bool,
}

impl Exponent for Omega<'_> {
    fn capped(&self) -> u32 {
        u32::MAX
    }

    fn modulo(&self, length: u32) -> u32 {
        let rest = self.offset.modulo(length);
        if self.is_negative { (length - rest) % length } else { rest }
    }
}

impl Transformation {
    /// The product: this map, then `next`.
    pub(crate) fn then(&self, next: &Self) -> Self {
        let points = self.support().chain(next.support());
        let mut product = Self::identity_on(points);
        for slot in product.slots() {
            let x = product.point(slot);
            product.set(x, next.apply(self.apply(x)));
        }
        product.extend_to(self.degree.max(next.degree));
        product
    }

    /// The power f^m, in linear time whatever m is. f^0 is the identity.
    #[must_use]
    pub fn pow(&self, m: u64) -> Self {
        self.power(&m)
    }

    /// A point at least m deep goes m steps down its tree. Any other spends its depth in reaching
    /// the cycle, and the rest of m in going round.
    pub(crate) fn power(&self, m: &impl Exponent) -> Self {
        let forest = Forest::new(&self.table);
        let mut table = vec![0; self.table.len()];
        // The way from the point in hand down to its cycle, by depth.
        let mut path = Vec::new();
        let steps = m.capped();
        for cycle in forest.cycles() {
            let length = cycle.len();
            let turn = m.modulo(length as u32) as usize;
            for (place, &root) in cycle.iter().enumerate() {
                for (x, depth) in forest.preorder(root) {
                    path.truncate(depth as usize);
                    path.push(x);
                    table[x as usize] = match depth.checked_sub(steps) {
                        Some(left) => path[left as usize],
                        None => cycle[(place + turn + length - depth as usize % length) % length],
                    };
                }
            }
        }
        self.with_table(table)
    }

    /// Like [`Transformation::pow`], for an exponent of any size, given by its bytes from the most
    /// significant. These are read once for each distinct length of a cycle.
    #[must_use]
    pub fn pow_be_bytes(&self, m: &[u8]) -> Self {
        self.power(&Digits::new(m, 256))
    }

    /// The inverse, in linear time; `None` unless this is a permutation.
    pub fn inverse(&self) -> Option<Self> {
        if !self.is_permutation() {
            return None;
        }
        let mut table = vec![0; self.table.len()];
        for (x, &image) in self.slots().zip(&self.table) {
            table[image as usize] = x;
        }
        Some(self.with_table(table))
    }

    /// The conjugate p⁻¹ f p, which is f with each point x renamed p(x); `None` unless p is a
    /// permutation. Costs the same as a product.
    pub fn conjugate_by(&self, p: &Self) -> Option<Self> {
        if !p.is_permutation() {
            return None;
        }
        let mut conjugate = Self::identity_on(self.support().map(|x| p.apply(x)));
        for (x, y) in self.moves() {
            conjugate.set(p.apply(x), p.apply(y));
        }
        conjugate.extend_to(self.degree.max(p.degree));
        Some(conjugate)
    }
}

/// The product: the left map, then the right. Its degree is the larger of theirs.
///
/// Takes linear time, or n log n if the points are far apart.
impl Mul for &Transformation {
    type Output = Transformation;

    fn mul(self, next: Self) -> Transformation {
        self.then(next)
    }
}

//! The least common multiple of a map's cycle lengths, exactly.

use std::collections::BTreeSet;
use std::fmt;

/// Nine digits to a limb, so that a limb times a cycle's length fits 64 bits.
const BASE: u64 = 1_000_000_000;

/// The period of a transformation. It can outgrow every integer type, and
/// [`Display`](fmt::Display) writes it in full in decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    /// The lowest first.
    limbs: Vec<u64>,
}

impl Period {
    pub(super) fn of(lengths: impl Iterator<Item = usize>) -> Self {
        let distinct: BTreeSet<u64> = lengths.map(|length| length as u64).collect();
        let mut limbs = vec![1];
        for length in distinct {
            let remainder = limbs.iter().rfold(0, |rest, limb| (rest * BASE + limb) % length);
            let factor = length / gcd(length, remainder);
            let mut carry = 0;
            for limb in &mut limbs {
                carry += *limb * factor;
                *limb = carry % BASE;
                carry /= BASE;
            }
            while carry > 0 {
                limbs.push(carry % BASE);
                carry /= BASE;
            }
        }
        Self { limbs }
    }
}

pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits: String = self.limbs.iter().rev().map(|limb| format!("{limb:09}")).collect();
        f.pad_integral(true, "", digits.trim_start_matches('0'))
    }
}

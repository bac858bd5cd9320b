//! The least common multiple of a map's cycle lengths, exactly.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// The period of a transformation. It can outgrow every integer type, so it is kept as prime
/// powers, and [`Display`](fmt::Display) writes it in full in decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    /// For each prime, its highest power that divides a cycle's length.
    powers: BTreeMap<u64, u64>,
}

impl Period {
    pub(super) fn of(lengths: impl Iterator<Item = usize>) -> Self {
        let distinct: BTreeSet<usize> = lengths.collect();
        let mut period = Self { powers: BTreeMap::new() };
        for length in distinct {
            period.include(length as u64);
        }
        period
    }

    /// Makes this a multiple of `length`, whose factors it finds by trial division.
    fn include(&mut self, length: u64) {
        let mut rest = length;
        let mut divisor = 2;
        while rest > 1 {
            // What has no factor up to its square root is prime.
            let factor = if divisor * divisor > rest { rest } else { divisor };
            let mut power = 1;
            while rest % factor == 0 {
                rest /= factor;
                power *= factor;
            }
            if power > *self.powers.get(&factor).unwrap_or(&1) {
                self.powers.insert(factor, power);
            }
            divisor += 1;
        }
    }

    /// The period, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.powers.values().try_fold(1u64, |product, &power| product.checked_mul(power))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Nine digits to a limb, the lowest first, so that a limb times a power fits 64 bits.
        const BASE: u64 = 1_000_000_000;
        let mut limbs = vec![1];
        for power in self.powers.values() {
            let mut carry = 0;
            for limb in &mut limbs {
                carry += *limb * power;
                *limb = carry % BASE;
                carry /= BASE;
            }
            while carry > 0 {
                limbs.push(carry % BASE);
                carry /= BASE;
            }
        }
        let digits: String = limbs.iter().rev().map(|limb| format!("{limb:09}")).collect();
        f.pad_integral(true, "", digits.trim_start_matches('0'))
    }
}

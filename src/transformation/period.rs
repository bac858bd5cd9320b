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
        let mut powers = BTreeMap::new();
        for mut rest in lengths.map(|length| length as u64).collect::<BTreeSet<_>>() {
            let mut divisor = 2;
            while rest > 1 {
                let prime = if divisor * divisor > rest { rest } else { divisor };
                let mut power = 1;
                while rest % prime == 0 {
                    (rest, power) = (rest / prime, power * prime);
                }
                if power > *powers.get(&prime).unwrap_or(&1) {
                    powers.insert(prime, power);
                }
                divisor += 1;
            }
        }
        Self { powers }
    }

    /// The period, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.powers.values().try_fold(1u64, |product, &power| product.checked_mul(power))
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BASE: u64 = 1_000_000_000;
        let mut limbs = vec![1];
        for power in self.powers.values() {
            let mut carry = 0;
            for limb in &mut limbs {
                carry += *limb * power;
                (*limb, carry) = (carry % BASE, carry / BASE);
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

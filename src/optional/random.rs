//! Random transformations.

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

use crate::Transformation;

/// The largest rank that counts as small.
const SMALL_RANK: u32 = 4;
/// In a deep map, the most places that a point goes back, and about how many points go anywhere.
const LONGEST_STEP: u32 = 4;
const STRAYS: u32 = 2;
/// A count so many standard deviations from its mean is rarer than rounding errors.
const DEVIATIONS: f64 = 12.0;
/// A weight below this share of the greatest changes no sum.
const NEGLIGIBLE: f64 = 1e-30;
/// So many halvings find a rate to within a millionth, and only speed depends on it.
const HALVINGS: usize = 20;

/// A seeded source of random transformations. One seed gives the same maps on every platform.
///
/// Each method takes linear time on average, and four bytes for each point of the degree.
///
/// ```
/// let f = attractor_cycle::Sampler::new(7).of_rank(100, 12).unwrap();
/// assert_eq!((f.degree(), f.rank()), (100, 12));
/// ```
#[derive(Clone, Debug)]
pub struct Sampler {
    rng: Pcg64Mcg,
}

impl Sampler {
    /// A source that starts from `seed`.
    pub fn new(seed: u64) -> Self {
        Self { rng: Pcg64Mcg::seed_from_u64(seed) }
    }

    /// Uniform below `bound`, to within 2^-32 of each probability's size.
    fn below(&mut self, bound: u32) -> u32 {
        ((u128::from(self.rng.next_u64()) * u128::from(bound)) >> 64) as u32
    }

    /// Uniform in [0, 1).
    fn unit(&mut self) -> f64 {
        let bits = self.rng.next_u64() >> (u64::BITS - f64::MANTISSA_DIGITS);
        bits as f64 / (1u64 << f64::MANTISSA_DIGITS) as f64
    }

    fn shuffled(&mut self, mut items: Vec<u32>) -> Vec<u32> {
        for i in 1..items.len() {
            let other = self.below(i as u32 + 1);
            items.swap(i, other as usize);
        }
        items
    }

    /// One of the n^n maps of degree n, each equally likely.
    pub fn uniform(&mut self, degree: u32) -> Transformation {
        Transformation::from_table((0..degree).map(|_| self.below(degree)).collect())
    }

    /// One of the maps of this degree and rank, each equally likely; `None` if there are none.
    pub fn of_rank(&mut self, degree: u32, rank: u32) -> Option<Transformation> {
        if rank > degree || rank == 0 && degree > 0 {
            return None;
        }
        let sizes =
            if rank == degree { vec![1; rank as usize] } else { self.class_sizes(degree, rank) };
        let images = self.shuffled((0..degree).collect());
        let table = images
            .into_iter()
            .zip(sizes)
            .flat_map(|(image, size)| std::iter::repeat_n(image, size as usize))
            .collect();
        Some(Transformation::from_table(self.shuffled(table)))
    }

    /// A map of a randomly chosen kind, for testing: uniform, of any rank, a permutation, of small
    /// rank, or with very deep trees.
    pub fn varied(&mut self, degree: u32) -> Transformation {
        let rank = match self.below(6) {
            _ if degree == 0 => 0,
            0 => return self.uniform(degree),
            1 => degree,
            2 => 1 + self.below(degree),
            3 => 1 + self.below(degree.min(SMALL_RANK)),
            _ => return self.deep(degree),
        };
        self.of_rank(degree, rank).unwrap_or_default()
    }

    /// In a random order, each point goes to one of the last few before it, or seldom anywhere, which
    /// may close a cycle.
    fn deep(&mut self, degree: u32) -> Transformation {
        let order = self.shuffled((0..degree).collect());
        let reach = 1 + self.below(LONGEST_STEP);
        let mut table = vec![0; degree as usize];
        for i in 0..degree {
            let strays = self.below(degree) < STRAYS;
            let target =
                if strays { self.below(degree) } else { i.saturating_sub(1 + self.below(reach)) };
            table[order[i as usize] as usize] = order[target as usize];
        }
        Transformation::from_table(table)
    }

    /// The sizes of the kernel classes of a uniform map of this rank, in no particular order.
    ///
    /// They are distributed as independent Poisson numbers, given that each is positive and that
    /// they sum to the degree. Waiting for that sum would take about √n tries. So the split between
    /// the two likeliest sizes is not drawn but set to make the sum right, and the result is kept
    /// in proportion to the chance of that split.
    fn class_sizes(&mut self, degree: u32, rank: u32) -> Vec<u32> {
        debug_assert!(0 < rank && rank < degree);
        let poisson = poisson(f64::from(degree) / f64::from(rank));
        let small = poisson.mode;
        let chance_of_small = poisson.chance(small);
        let chance_of_large = poisson.chance(small + 1);
        let odds = chance_of_large / chance_of_small;
        // A split is likelier among fewer classes, so the fewest that can occur bound its chance.
        let expected = f64::from(rank) * (chance_of_small + chance_of_large);
        let fewest = (expected - DEVIATIONS * expected.sqrt()).max(0.0) as u32;
        let among_fewest = binomial(fewest, odds);
        let ceiling = among_fewest.chance(among_fewest.mode);
        let draw = poisson.quantiles();
        loop {
            let drawn = (0..rank).map(|_| draw(self.unit()));
            let mut sizes: Vec<u32> =
                drawn.filter(|&size| size != small && size != small + 1).collect();
            let open = rank - sizes.len() as u32;
            let Some(large) = large_classes(degree, &sizes, open, small) else { continue };
            if self.unit() * ceiling < binomial(open, odds).chance(large) {
                sizes.extend((0..open).map(|i| if i < large { small + 1 } else { small }));
                return sizes;
            }
        }
    }
}

/// How many of the `open` classes must have one point more than `small`, for them and the `settled`
/// ones to sum to the degree.
fn large_classes(degree: u32, settled: &[u32], open: u32, small: u32) -> Option<u32> {
    let in_settled: u64 = settled.iter().map(|&size| u64::from(size)).sum();
    let in_open = u64::from(open) * u64::from(small);
    let missing = u64::from(degree).checked_sub(in_settled + in_open)?;
    if missing <= u64::from(open) { Some(missing as u32) } else { None }
}

/// The chances of the numbers from `first`, as far as they are not negligible.
struct Distribution {
    first: u32,
    mode: u32,
    chances: Vec<f64>,
}

impl Distribution {
    /// `ratio(k)` is the chance of k + 1 over that of k. Only arithmetic that every platform rounds
    /// alike is used.
    fn around(mode: u32, lowest: u32, ratio: impl Fn(u32) -> f64) -> Self {
        let below = tail((lowest..mode).rev().map(|k| 1.0 / ratio(k)));
        let above = tail((mode..).map(&ratio));
        let weights: Vec<f64> = below.iter().rev().copied().chain([1.0]).chain(above).collect();
        let total: f64 = weights.iter().sum();
        let chances = weights.into_iter().map(|weight| weight / total).collect();
        Self { first: mode - below.len() as u32, mode, chances }
    }

    fn chance(&self, k: u32) -> f64 {
        let Some(index) = k.checked_sub(self.first) else { return 0.0 };
        self.chances.get(index as usize).copied().unwrap_or(0.0)
    }

    fn mean(&self) -> f64 {
        (self.first..).zip(&self.chances).map(|(k, chance)| f64::from(k) * chance).sum()
    }

    /// Turns a number that is uniform in [0, 1) into one of this distribution.
    fn quantiles(&self) -> impl Fn(f64) -> u32 {
        let totals = self.chances.iter().scan(0.0, |total, chance| {
            *total += chance;
            Some(*total)
        });
        let totals: Vec<f64> = totals.collect();
        move |unit| self.first + totals.partition_point(|&total| total <= unit) as u32
    }
}

/// The weights on one side of the mode, relative to it, from the ratio of each to the one before.
fn tail(ratios: impl Iterator<Item = f64>) -> Vec<f64> {
    let products = ratios.scan(1.0, |weight, ratio| {
        *weight *= ratio;
        Some(*weight)
    });
    products.take_while(|&weight| weight > NEGLIGIBLE).collect()
}

/// The number of successes in so many `trials` at these `odds`.
fn binomial(trials: u32, odds: f64) -> Distribution {
    let ratio = |k: u32| f64::from(trials.saturating_sub(k)) / f64::from(k + 1) * odds;
    let mode = trials.min((f64::from(trials + 1) * odds / (1.0 + odds)) as u32);
    Distribution::around(mode, 0, ratio)
}

/// A Poisson distribution without its 0. Any rate gives the right maps; the one with this mean gives
/// them soonest.
fn poisson(mean: f64) -> Distribution {
    let at_rate =
        |rate: f64| Distribution::around((rate as u32).max(1), 1, |k| rate / f64::from(k + 1));
    // The mean lies between 1 + rate / 2 and 1 + rate, and is above the rate.
    let mut low = mean - 1.0;
    let mut high = mean.min(2.0 * (mean - 1.0));
    for _ in 0..HALVINGS {
        let rate = (low + high) / 2.0;
        if at_rate(rate).mean() < mean {
            low = rate;
        } else {
            high = rate;
        }
    }
    at_rate(high)
}

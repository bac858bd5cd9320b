//! Random transformations.

use rand_pcg::Pcg64Mcg;
use rand_pcg::rand_core::{Rng, SeedableRng};

use crate::Transformation;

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
        (self.rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64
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
            3 => 1 + self.below(degree.min(4)),
            _ => {
                // Each point goes to one of the last few before it, or seldom ahead to close a cycle.
                let (order, reach) = (self.shuffled((0..degree).collect()), 1 + self.below(4));
                let mut table = vec![0; degree as usize];
                for i in 0..degree {
                    let target = if self.below(degree) < 2 {
                        self.below(degree)
                    } else {
                        i.saturating_sub(1 + self.below(reach))
                    };
                    table[order[i as usize] as usize] = order[target as usize];
                }
                return Transformation::from_table(table);
            }
        };
        self.of_rank(degree, rank).unwrap_or_default()
    }

    /// The sizes of the kernel classes of a uniform map of this rank, in no particular order.
    ///
    /// They are distributed as independent Poisson numbers, given that each is positive and that
    /// they sum to the degree. Waiting for that sum would take about √n tries. So the split between
    /// the two likeliest sizes is not drawn but set to make the sum right, and the result is kept
    /// in proportion to the chance of that split.
    fn class_sizes(&mut self, degree: u32, rank: u32) -> Vec<u32> {
        let poisson = Poisson::with_mean(f64::from(degree) / f64::from(rank));
        let small = poisson.mode;
        let (p, q) = (poisson.chance(small), poisson.chance(small + 1));
        // A split is likelier among fewer classes. Fewer than this are rarer than rounding errors.
        let expected = f64::from(rank) * (p + q);
        let fewest = (expected - 12.0 * expected.sqrt()).max(0.0) as u32;
        let ceiling = binomial(fewest, q / p, None);
        loop {
            let sizes = (0..rank).map(|_| poisson.draw(self.unit()));
            let mut sizes: Vec<u32> =
                sizes.filter(|&size| size != small && size != small + 1).collect();
            let open = rank - sizes.len() as u32;
            let used = sizes.iter().map(|&size| u64::from(size)).sum::<u64>()
                + u64::from(open) * u64::from(small);
            let Some(larger) =
                u64::from(degree).checked_sub(used).filter(|&larger| larger <= u64::from(open))
            else {
                continue;
            };
            if self.unit() * ceiling < binomial(open, q / p, Some(larger as u32)) {
                sizes.extend((0..u64::from(open)).map(|i| small + u32::from(i < larger)));
                return sizes;
            }
        }
    }
}

/// The weights around `mode`, relative to it, down to where they vanish; and the first one's index.
/// `ratio(k)` is the weight of k + 1 over that of k. Only arithmetic that every platform rounds
/// alike is used.
fn weights(lowest: u32, mode: u32, ratio: impl Fn(u32) -> f64) -> (u32, Vec<f64>) {
    let tail = |ratios: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
        let products = ratios.scan(1.0, |weight, ratio| {
            *weight *= ratio;
            Some(*weight)
        });
        products.take_while(|&weight| weight > 1e-30).collect()
    };
    let below = tail(&mut (lowest..mode).rev().map(|k| 1.0 / ratio(k)));
    let above = tail(&mut (mode..).map(&ratio));
    let mut all: Vec<f64> = below.iter().rev().copied().chain([1.0]).chain(above).collect();
    let total: f64 = all.iter().sum();
    all.iter_mut().for_each(|weight| *weight /= total);
    (mode - below.len() as u32, all)
}

/// The chance of so many successes in `trials` at these `odds`, or else of the likeliest number.
fn binomial(trials: u32, odds: f64, successes: Option<u32>) -> f64 {
    let mode = trials.min((f64::from(trials + 1) * odds / (1.0 + odds)) as u32);
    let (first, chances) =
        weights(0, mode, |k| f64::from(trials.saturating_sub(k)) / f64::from(k + 1) * odds);
    successes
        .unwrap_or(mode)
        .checked_sub(first)
        .and_then(|i| chances.get(i as usize))
        .copied()
        .unwrap_or(0.0)
}

/// A Poisson distribution without its 0.
struct Poisson {
    first: u32,
    mode: u32,
    chances: Vec<f64>,
    cumulative: Vec<f64>,
}

impl Poisson {
    /// Any rate gives the right maps; the one with this mean gives them soonest.
    fn with_mean(mean: f64) -> Self {
        let table = |rate: f64| weights(1, (rate as u32).max(1), |k| rate / f64::from(k + 1));
        // The mean lies between 1 + rate / 2 and 1 + rate, and is above the rate.
        let (mut low, mut high) = (mean - 1.0, mean.min(2.0 * (mean - 1.0)));
        for _ in 0..20 {
            let rate = (low + high) / 2.0;
            let (first, chances) = table(rate);
            let found: f64 = (first..).zip(chances).map(|(k, chance)| f64::from(k) * chance).sum();
            (low, high) = if found < mean { (rate, high) } else { (low, rate) };
        }
        let (first, chances) = table(high);
        let cumulative = chances.iter().scan(0.0, |total, chance| {
            *total += chance;
            Some(*total)
        });
        Self { first, mode: (high as u32).max(1), cumulative: cumulative.collect(), chances }
    }

    fn chance(&self, k: u32) -> f64 {
        self.chances.get((k - self.first) as usize).copied().unwrap_or(0.0)
    }

    fn draw(&self, unit: f64) -> u32 {
        self.first + self.cumulative.partition_point(|&total| total <= unit) as u32
    }
}

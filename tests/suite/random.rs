//! Random maps are uniform, of the rank asked for, and reproducible.

use std::collections::HashMap;

use attractor_cycle::{Sampler, Transformation};

use crate::support::*;

/// Pearson's statistic must lie within five standard deviations of its mean.
fn assert_uniform(population: Vec<Transformation>, mut draw: impl FnMut() -> Transformation) {
    let mut counts: HashMap<Transformation, f64> =
        population.into_iter().map(|map| (map, 0.0)).collect();
    (0..20 * counts.len()).for_each(|_| *counts.get_mut(&draw()).unwrap() += 1.0);
    let (statistic, freedom) = (
        counts.values().map(|count| (count - 20.0).powi(2) / 20.0).sum::<f64>(),
        counts.len() as f64 - 1.0,
    );
    assert!(
        (statistic - freedom).abs() < 5.0 * (2.0 * freedom).sqrt() + 1.0,
        "{statistic} on {freedom} degrees of freedom"
    );
}

#[test]
fn uniform_overall_and_within_each_rank() {
    let mut sampler = Sampler::new(1);
    assert_uniform(all_maps(4).collect(), || sampler.uniform(4));
    for (degree, rank) in [(5, 1), (5, 2), (5, 3), (5, 4), (5, 5), (6, 2)] {
        assert_uniform(all_maps(degree).filter(|map| map.rank() == rank).collect(), || {
            sampler.of_rank(degree, rank).unwrap()
        });
    }
}

/// A point is alone in its kernel class in S(n-1, r-1) of the S(n, r) partitions.
#[test]
fn large_maps_of_a_rank_have_the_right_share_of_singletons() {
    let (n, r) = (2000, 1200);
    let mut logs = vec![f64::NEG_INFINITY; r + 1];
    logs[0] = 0.0;
    let mut before = 0.0;
    for _ in 0..n {
        before = logs[r - 1];
        for k in (1..=r).rev() {
            let (a, b) = (logs[k] + (k as f64).ln(), logs[k - 1]);
            logs[k] =
                if a.max(b).is_finite() { a.max(b) + (-(a - b).abs()).exp().ln_1p() } else { a };
        }
        logs[0] = f64::NEG_INFINITY;
    }
    let mut sampler = Sampler::new(3);
    let singletons: usize = (0..200)
        .map(|_| {
            sampler.of_rank(n, r as u32).unwrap().kernel().filter(|class| class.len() == 1).count()
        })
        .sum();
    let expected = f64::from(n) * (before - logs[r]).exp();
    assert!((singletons as f64 / 200.0 - expected).abs() < 3.0, "{singletons} for {expected}");
}

#[test]
fn every_rank_is_met_exactly() {
    let mut sampler = Sampler::new(2);
    for (degree, rank) in (1..30)
        .flat_map(|n| (1..=n).map(move |r| (n, r)))
        .chain([1, 2, 1000, 50_000, 99_999].map(|r| (100_000, r)))
    {
        assert_eq!(
            sampler.of_rank(degree, rank).map(|map| (map.degree(), map.rank())),
            Some((degree, rank))
        );
    }
    assert!(sampler.of_rank(3, 0).is_none() && sampler.of_rank(3, 4).is_none());
}

#[test]
fn a_seed_repeats_the_maps() {
    let draw = |seed: &[&str]| acn(&[&["random", "30", "--count", "3"], seed].concat()).ok();
    assert_eq!(draw(&["--seed", "1"]), draw(&["--seed", "1"]));
    assert_ne!(draw(&["--seed", "1"]), draw(&["--seed", "2"]));
    assert_ne!(draw(&[]), draw(&[]));
    assert_eq!(draw(&[]).lines().count(), 3);
}

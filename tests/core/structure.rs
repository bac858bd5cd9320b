//! What is read off a map, against the definitions, on points that are close and far apart.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, RandomState};

use attractor_cycle::document::{Checker, Kind};
use attractor_cycle::{PairError, Parser, Sampler, Scope, Transformation};

use crate::maps::*;

/// Random maps, each also with its points far apart and with fixed points at its end.
fn samples() -> impl Iterator<Item = Transformation> {
    let mut sampler = Sampler::new(3);
    (0..60).flat_map(move |number| {
        let close = sampler.varied(1 + number % 12);
        let mut apart =
            Transformation::from_pairs(close.moves().map(|(x, y)| (20 * x, 20 * y))).unwrap();
        apart.extend_to(apart.degree() + 2);
        [close, apart]
    })
}

/// The points that `x` passes before any recurs, and where among them the cycle starts.
fn orbit(f: &Transformation, mut x: u32) -> (Vec<u32>, usize) {
    let mut path = Vec::new();
    loop {
        if let Some(entry) = path.iter().position(|&passed| passed == x) {
            return (path, entry);
        }
        path.push(x);
        x = f.apply(x);
    }
}

#[test]
fn components_have_their_cycles_sizes_depths_and_leaves() {
    for f in samples() {
        let image: BTreeSet<u32> = f.images().collect();
        let mut expected: Vec<(Vec<u32>, u32, u32, u32)> = Vec::new();
        for x in 1..=f.degree() {
            let (path, depth) = orbit(&f, x);
            let (cycle, _) = orbit(&f, *path[depth..].iter().min().unwrap());
            let known = expected.iter().position(|it| it.0 == cycle).unwrap_or(expected.len());
            if known == expected.len() {
                expected.push((cycle, 0, 0, 0));
            }
            let (_, size, deepest, leaves) = &mut expected[known];
            *size += 1;
            *deepest = (depth as u32).max(*deepest);
            *leaves += u32::from(!image.contains(&x));
        }
        let found: Vec<_> =
            f.components().map(|it| (it.cycle, it.basin_size, it.depth, it.leaves)).collect();
        assert_eq!(found, expected, "{f:?}");
        assert_eq!(f.component_count() as usize, expected.len());
        assert!(f.image_set().eq(image.iter().copied()));
        assert_eq!((f.kernel().count(), f.rank() as usize), (image.len(), image.len()));
    }
}

#[test]
fn basins_are_counted_by_their_shapes() {
    let shapes = |text: &str, degree| {
        let map = Parser::new().degree(Some(degree)).parse(text).unwrap();
        let shapes = map.basin_shapes().into_iter();
        shapes.map(|it| (it.example.cycle, it.count)).collect::<Vec<_>>()
    };
    let expected = [(vec![2, 3], 2), (vec![8, 9], 1), (vec![11], 1), (vec![7], 3)];
    assert_eq!(shapes("([1,2],3)(4,[5,6])(8,9)[10,11]", 13), expected);
    assert_eq!(shapes("[2,1][3,1000]", 1000), [(vec![1], 2), (vec![4], 996)]);
    assert_eq!(shapes("(1,2)", 2), [(vec![1, 2], 1)]);
}

#[test]
fn a_cycle_has_one_representative_wherever_it_is_entered() {
    // Each digit is the length of the belt that flows into a point of the cycle.
    let cycle_of = |belts: &[u32]| {
        let n = belts.len() as u32;
        let mut images: Vec<u32> = (1..=n).map(|x| x % n + 1).collect();
        for (root, &length) in (1..).zip(belts) {
            let first = images.len() as u32;
            images.extend((0..length).map(|step| if step == 0 { root } else { first + step }));
        }
        map(&images)
    };
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let mut belts: Vec<u32> = (0..rng.u32(2..14)).map(|_| rng.u32(..5) / 2).collect();
        let mut by_rotation = BTreeMap::new();
        for _ in 0..belts.len() {
            belts.rotate_left(1);
            by_rotation.insert(belts.clone(), cycle_of(&belts).class_representative());
        }
        let (greatest, representative) = by_rotation.last_key_value().unwrap();
        assert!(by_rotation.values().all(|other| other == representative), "{belts:?}");
        assert_eq!(orbit(representative, 1).1 as u32, greatest[0]);
    }
}

#[test]
fn the_period_is_the_least_common_multiple_of_the_cycle_lengths() {
    // This period has more than nine digits before the last lengths, which share factors with it.
    let many: Vec<u32> = (1..=36).collect();
    for (lengths, period) in [
        (&many[..], 144_403_552_893_600u64),
        (&[4, 6], 12),
        (&[8, 4, 9], 72),
        (&[25, 35], 175),
        (&[49, 12, 18], 1764),
    ] {
        let mut images = Vec::new();
        for length in lengths {
            let first = images.len() as u32 + 1;
            images.extend((1..=*length).map(|step| first + step % length));
        }
        let found = map(&images).index_and_period().1;
        assert_eq!(found.to_string(), period.to_string());
    }
}

#[test]
fn results_have_the_degree_of_their_largest_operand() {
    let of_degree = |text, n| Parser::new().degree(Some(n)).parse(text).unwrap();
    let (f, p) = (of_degree("[1,2]", 9), of_degree("(2,3)", 7));
    let results = [
        &f * &p,
        &p * &f,
        f.pow(2),
        f.conjugate_by(&p).unwrap(),
        f.class_representative(),
        f.conjugator_to(&word("[2,1]")).unwrap(),
    ];
    assert_eq!(results.map(|it| it.degree()), [9; 6]);
    assert_eq!(p.conjugate_by(&f), None);
}

#[test]
fn exponents_of_any_size_agree_with_repeated_products() {
    let f = word("([1,2,3,4,5,6,7,8,9,10,11,12,13,14],15,16)(17,18,19,20,21,22,23)");
    let mut power = word("()");
    for m in 0..300u16 {
        assert_eq!(f.pow_be_bytes(&m.to_be_bytes()), power);
        if m < 30 {
            assert_eq!(
                Scope::new().evaluate(&format!("{f}^{m}"), &mut Parser::new()).unwrap(),
                power
            );
        }
        power = &power * &f;
    }
    // The period is 21, and 42 is past the index.
    for (exponent, m) in [(r"\omega", 42), (r"\omega+2", 44), (r"\omega-2", 40), (r"\omega-3", 39)]
    {
        let check = |m| {
            let equation = format!(r"$\acn{{{f}}}^{{{exponent}}} = \acn{{{}}}$", f.pow(m));
            Checker::new().kind(Some(Kind::Latex)).check(&equation).len()
        };
        assert_eq!([check(m), check(m + 1)], [0, 1], "{exponent}");
    }
}

#[test]
fn pairs_are_checked() {
    let from = |pairs: &[(u32, u32)]| Transformation::from_pairs(pairs.iter().copied());
    assert_eq!(from(&[(2, 1), (1, 3), (2, 1)]), Ok(word("[2,1,3]")));
    assert_eq!([from(&[(0, 1)]), from(&[(1, 0)])], [Err(PairError::Zero), Err(PairError::Zero)]);
    let clash = from(&[(2, 1), (5, 1), (2, 3)]).unwrap_err();
    assert_eq!(clash.to_string(), "point 2 is given two images");
}

#[test]
fn maps_are_ordered_hashed_and_shown_by_their_moves() {
    let (f, g) = (word("(1,1000)"), word("(1,2000)"));
    assert!(f != g && f != word("[1,1000]"));
    assert_eq!(f.partial_cmp(&g), Some(Ordering::Less));
    let hasher = RandomState::new();
    assert_ne!(hasher.hash_one(&f), hasher.hash_one(&g));
    assert_ne!(hasher.hash_one((&f, word("()"))), hasher.hash_one((word("()"), &f)));
    assert_eq!(format!("{f:?}"), "Transformation((1,1000), degree 1000)");
}

#[test]
fn a_power_may_have_the_largest_exponent() {
    // 2^64 - 1 is a multiple of 3 and is odd.
    let map = word("(1,2,3)(4,5)");
    let power = map.pow(u64::MAX);
    assert_eq!([1, 4].map(|x| power.apply(x)), [1, 5]);
}

#[test]
fn equal_periods_are_equal_whatever_cycles_gave_them() {
    let long = Transformation::from_images((2..=35).chain([1])).unwrap();
    let short = word("(1,2,3,4,5)(6,7,8,9,10,11,12)");
    assert_eq!(long.index_and_period().1, short.index_and_period().1);
}

//! Conjugacy classes, against brute force and the published counts.

use std::collections::BTreeSet;

use attractor_cycle::{Classes, Sampler, Transformation};

use crate::maps::*;

const COUNTS: [u128; 16] =
    [1, 3, 7, 19, 47, 130, 343, 951, 2615, 7318, 20491, 57903, 163898, 466199, 1328993, 3799624];

fn relabelled(f: &[u32], p: &[u32]) -> Vec<u32> {
    let mut g = f.to_vec();
    f.iter().zip(p).for_each(|(&y, &x)| g[x as usize - 1] = p[y as usize - 1]);
    g
}

#[test]
fn classes_agree_with_brute_force_up_to_t5() {
    compare_with_brute_force(1..=5);
}

#[test]
#[ignore = "slow"]
fn so_do_those_of_t6_and_the_counts_up_to_t13() {
    compare_with_brute_force(6..=6);
    assert!((11..=13).all(|n| Classes::new(n).count() as u128 == COUNTS[n as usize - 1]));
}

fn compare_with_brute_force(degrees: std::ops::RangeInclusive<u32>) {
    for n in degrees {
        let group: Vec<Vec<u32>> =
            all_images(n).filter(|p| p.iter().collect::<BTreeSet<_>>().len() == p.len()).collect();
        let mut unseen: BTreeSet<Vec<u32>> = all_images(n).collect();
        for representative in Classes::new(n) {
            let images: Vec<u32> = representative.images().collect();
            for member in group.iter().map(|p| relabelled(&images, p)).collect::<BTreeSet<_>>() {
                assert!(unseen.remove(&member), "{representative} is in a class already listed");
                assert_eq!(map(&member).class_representative(), representative);
            }
        }
        assert!(unseen.is_empty());
    }
}

#[test]
fn the_counts() {
    assert_eq!((1..=16).map(|n| Classes::total(n).unwrap()).collect::<Vec<_>>(), COUNTS);
    assert_eq!(
        (0..=10).map(|n| Classes::new(n).count() as u128).collect::<Vec<_>>(),
        [&[1], &COUNTS[..10]].concat()
    );
    assert!(Classes::total(60).is_some() && Classes::total(u32::MAX).is_none());
}

#[test]
fn representatives_number_their_points_from_left_to_right() {
    for representative in Classes::new(9) {
        let text = representative.to_string();
        let points = text
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse::<u32>().ok());
        assert!(points.zip(1..).all(|(point, place)| point == place), "{text}");
        assert_eq!(representative.class_representative(), representative);
    }
}

#[test]
fn the_conjugator_conjugates() {
    let mut sampler = Sampler::new(2);
    for degree in 1..80 {
        let (f, p) = (sampler.varied(degree), sampler.of_rank(degree, degree).unwrap());
        let list = |map: &Transformation| map.images().collect::<Vec<_>>();
        let g = map(&relabelled(&list(&f), &list(&p)));
        assert_eq!(f.conjugate_by(&p).as_ref(), Some(&g));
        let found = f.conjugator_to(&g).unwrap();
        assert!(found.is_permutation() && relabelled(&list(&f), &list(&found)) == list(&g));
    }
    for (i, j) in (0..19).flat_map(|i| (0..19).map(move |j| (i, j))) {
        assert_eq!(word(T4[i]).conjugator_to(&word(T4[j])).is_some(), i == j);
    }
    let (f, g) = (word("([1,2],3)"), word("(7,[2,4000000000])"));
    let p = f.conjugator_to(&g).unwrap();
    assert_eq!((f.conjugate_by(&p), p.degree()), (Some(g), 4_000_000_000));
}

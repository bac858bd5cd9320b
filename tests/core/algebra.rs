//! Products, powers and properties, against plain models on image lists.

use std::collections::{BTreeSet, HashSet};

use attractor_cycle::{Parser, Sampler, Scope, Transformation};

use crate::maps::*;

fn images(map: &Transformation) -> Vec<u32> {
    map.images().collect()
}

fn compose(f: &[u32], g: &[u32]) -> Vec<u32> {
    f.iter().map(|&x| g[x as usize - 1]).collect()
}

fn evaluated(expression: &str) -> Transformation {
    Scope::new().evaluate(expression, &mut Parser::new()).unwrap()
}

#[test]
fn equality_order_and_hashing_ignore_trailing_fixed_points() {
    let same = [
        map(&[2, 1]),
        map(&[2, 1, 3, 4]),
        Parser::new().degree(Some(u32::MAX)).parse("(2,1)").unwrap(),
        &word("(1,2)(7,4000000000)") * &word("(7,4000000000)"),
    ];
    assert_eq!(
        (same.iter().collect::<HashSet<_>>().len(), same.iter().collect::<BTreeSet<_>>().len()),
        (1, 1)
    );
    let padded = |f: &Transformation| (1..=4).map(|x| f.apply(x)).collect::<Vec<_>>();
    for (f, g) in all_maps(3).flat_map(|f| all_maps(4).map(move |g| (f.clone(), g))) {
        assert_eq!((f.cmp(&g), f == g), (padded(&f).cmp(&padded(&g)), padded(&f) == padded(&g)));
    }
}

#[test]
fn image_lists_are_checked() {
    assert_eq!(
        Transformation::from_images([2, 3]).unwrap_err().to_string(),
        "the image of 2 is 3, but the points are 1 to 2"
    );
    assert!(Transformation::from_images([0]).is_err());
    assert_eq!([0, 1, 9].map(|x| word("(1,2)").apply(x)), [0, 2, 9]);
}

#[test]
fn powers_agree_with_repeated_products() {
    let mut sampler = Sampler::new(1);
    for f in (1..60).map(|degree| sampler.varied(degree)).chain([caterpillar(40)]) {
        let mut power: Vec<u32> = (1..=f.degree()).collect();
        for m in 0..70 {
            assert_eq!(images(&f.pow(m)), power);
            assert_eq!(images(&(&map(&power) * &f)), compose(&power, &images(&f)));
            power = compose(&power, &images(&f));
        }
        let huge = (0..60).fold(images(&f), |power, _| compose(&power, &power));
        assert_eq!(images(&f.pow(1 << 60)), huge);
    }
}

#[test]
fn properties_agree_with_their_definitions_on_t5() {
    for f in all_images(5) {
        let ours = map(&f);
        let image: BTreeSet<u32> = f.iter().copied().collect();
        let kernel: BTreeSet<Vec<u32>> =
            image.iter().map(|y| (1..=5).filter(|&x| f[x as usize - 1] == *y).collect()).collect();
        assert!(ours.image_set().eq(image.iter().copied()) && ours.kernel().eq(kernel));
        assert!(ours.fixed_points().eq((1..=5).filter(|&x| f[x as usize - 1] == x)));
        assert_eq!(
            (ours.rank() as usize, ours.is_permutation(), ours.is_constant()),
            (image.len(), image.len() == 5, image.len() == 1)
        );
        assert_eq!(
            ours.inverse().map(|inverse| compose(&f, &images(&inverse))),
            (image.len() == 5).then(|| vec![1, 2, 3, 4, 5])
        );

        let mut powers = vec![f.clone()];
        let repeat = loop {
            let next = compose(powers.last().unwrap(), &f);
            match powers.iter().position(|power| *power == next) {
                Some(at) => break at,
                None => powers.push(next),
            }
        };
        let (index, period) = ours.index_and_period();
        assert_eq!(
            (index as usize, period.to_string().parse::<u64>().ok()),
            (repeat + 1, Some((powers.len() - repeat) as u64))
        );

        let settled = &powers[repeat];
        assert_eq!(ours.components().count() as u32, ours.component_count());
        assert_eq!(ours.components().map(|component| component.basin_size).sum::<u32>(), 5);
        for component in ours.components() {
            assert_eq!(
                settled.iter().filter(|x| component.cycle.contains(x)).count() as u32,
                component.basin_size
            );
        }
    }
}

#[test]
fn the_period_is_exact_past_128_bits() {
    let mut points = 1..;
    let primes = (2..=107).filter(|n| (2..*n).all(|d| n % d != 0));
    let text: String = primes
        .map(|p| {
            format!(
                "({})",
                points.by_ref().take(p).map(|x: u32| x.to_string()).collect::<Vec<_>>().join(",")
            )
        })
        .collect();
    let primorial = "2566376117594999414479597815340071648394470";
    let period = word(&text).index_and_period().1;
    assert_eq!(period.to_string(), primorial);
    assert_eq!(evaluated(&format!("{text}^{primorial}")), word("()"));
}

#[test]
fn an_exponent_may_be_given_by_its_bytes() {
    // 256^20 leaves 1 on division by 3 and by 5, and 2 on division by 7.
    let (f, exponent) =
        (word("([16,1],2,3)(4,5,6,7,8)(9,10,11,12,13,14,15)"), [&[1][..], &[0; 20]].concat());
    assert_eq!(f.pow_be_bytes(&exponent), word("([16,1],2,3)(4,5,6,7,8)(9,11,13,15,10,12,14)"));
    assert_eq!(f.pow_be_bytes(&[]), word("()"));
}

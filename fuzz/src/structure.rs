//! The properties, powers and conjugates of a map, against what its list of images shows.

use std::collections::{BTreeMap, BTreeSet};

use attractor_cycle::Transformation;

/// The models take time that grows with the square of this.
const LARGEST_DEGREE: u32 = 40;

/// Holds all that is said of a small map to a naive model.
///
/// # Panics
///
/// If they differ.
pub fn run(map: &Transformation) {
    if (1..=LARGEST_DEGREE).contains(&map.degree()) {
        let images: Vec<u32> = map.images().collect();
        sets(map, &images);
        components(map, &images);
        powers(map, &images);
        conjugates(map, &images);
    }
}

fn after(images: &[u32], point: u32, steps: u64) -> u32 {
    (0..steps).fold(point, |x, _| images[x as usize - 1])
}

/// The cycle that a point reaches, from its least point.
fn cycle_of(images: &[u32], point: u32) -> Vec<u32> {
    let degree = images.len() as u64;
    let far = after(images, point, degree);
    let points: BTreeSet<u32> = (0..degree).map(|steps| after(images, far, steps)).collect();
    let least = *points.first().unwrap();
    (0..points.len() as u64).map(|steps| after(images, least, steps)).collect()
}

fn sets(map: &Transformation, images: &[u32]) {
    let mut preimages: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    for (x, &y) in (1..).zip(images) {
        preimages.entry(y).or_default().push(x);
    }
    assert!(map.image_set().eq(preimages.keys().copied()));
    assert_eq!(map.kernel().collect::<BTreeSet<_>>(), preimages.values().cloned().collect());
    assert_eq!(map.rank() as usize, preimages.len());
    assert_eq!(map.is_constant(), preimages.len() == 1);
    assert_eq!(map.is_idempotent(), images.iter().all(|&y| after(images, y, 1) == y));
    assert!(map.fixed_points().eq((1..=map.degree()).filter(|&x| after(images, x, 1) == x)));
}

fn components(map: &Transformation, images: &[u32]) {
    let mut sizes: BTreeMap<Vec<u32>, u32> = BTreeMap::new();
    let mut index = 1;
    for point in 1..=map.degree() {
        let cycle = cycle_of(images, point);
        let depth = (0..).find(|&steps| cycle.contains(&after(images, point, steps))).unwrap();
        index = index.max(depth);
        *sizes.entry(cycle).or_default() += 1;
    }
    let found = map.components().map(|component| (component.cycle, component.basin_size));
    assert_eq!(found.collect::<BTreeMap<_, _>>(), sizes);
    assert_eq!(map.component_count() as usize, sizes.len());
    let counted: u32 = map.basin_shapes().iter().map(|shape| shape.count).sum();
    assert_eq!(counted as usize, sizes.len());

    let period = (1..).find(|m| sizes.keys().all(|cycle| m % cycle.len() == 0)).unwrap();
    let (found_index, found_period) = map.index_and_period();
    assert_eq!(u64::from(found_index), index);
    assert_eq!(found_period.to_string(), period.to_string());
}

fn powers(map: &Transformation, images: &[u32]) {
    for m in [0, 2, 7, 2 * u64::from(LARGEST_DEGREE) + 1] {
        let expected: Vec<u32> = (1..=map.degree()).map(|x| after(images, x, m)).collect();
        assert_eq!(map.pow(m).images().collect::<Vec<_>>(), expected);
        assert_eq!(map.pow_be_bytes(&m.to_be_bytes()).images().collect::<Vec<_>>(), expected);
    }
}

/// The same map with its points numbered backwards is conjugate to it.
fn conjugates(map: &Transformation, images: &[u32]) {
    let backwards = images.iter().rev().map(|y| map.degree() + 1 - y);
    let mirrored = Transformation::from_images(backwards).unwrap();
    assert_eq!(mirrored.class_representative(), map.class_representative());
    let renaming = map.conjugator_to(&mirrored).unwrap();
    assert_eq!(renaming.rank(), renaming.degree());
    for x in 1..=map.degree() {
        assert_eq!(renaming.apply(map.apply(x)), mirrored.apply(renaming.apply(x)));
    }
}

//! Maps so large that their tables are walked in another way, held to the naive models.

use std::collections::BTreeMap;

use attractor_cycle::{Emitter, Style, Transformation};

use crate::maps::*;
use crate::{canonical, words};

/// Just above the size from which that happens.
const LARGE: u32 = (1 << 16) + 70;

/// Lists of images, counted from 0, with long paths, short ones, and both.
fn large_shapes(rng: &mut fastrand::Rng) -> Vec<Vec<u32>> {
    let mut permutation: Vec<u32> = (0..LARGE).collect();
    rng.shuffle(&mut permutation);
    let shape = |image: &mut dyn FnMut(u32) -> u32| (0..LARGE).map(image).collect();
    vec![
        shape(&mut |_| rng.u32(..LARGE)),
        shape(&mut |x| {
            if rng.u32(..300) == 0 { rng.u32(..LARGE) } else { permutation[x as usize] }
        }),
        // Cycles just longer than what is read ahead. Some are entered from a point before them.
        shape(&mut |x| if x % 19 == 18 { x - 18 + x / 19 % 2 } else { (x + 1).min(LARGE - 1) }),
        shape(&mut |x| (x + 64) % LARGE),
        shape(&mut |x| x.saturating_sub(1)),
        shape(&mut |x| (x + 1).min(LARGE - 1)),
        shape(&mut |x| x / 2),
        shape(&mut |x| x ^ 1),
        permutation,
        shape(&mut cycle_within_a_trail),
    ]
}

/// A long path has trails laid. A second path then runs only over points that start a trail, into a
/// cycle that lies wholly within the last of those trails.
fn cycle_within_a_trail(x: u32) -> u32 {
    const SECOND: u32 = 1 << 15;
    const LAST: u32 = SECOND + 64 * 100;
    match x {
        _ if x + 1 < SECOND => x + 1,
        SECOND..LAST if x % 64 == 0 => x + 64,
        _ if x == LAST || x == LAST + 1 => x + 1,
        _ if x == LAST + 2 => LAST + 1,
        _ => x,
    }
}

/// The models recurse, and the trees of large maps branch many times.
fn on_large_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn large_maps_of_many_shapes_have_their_canonical_words() {
    on_large_stack(|| {
        // One emitter writes them all, so that what is left from one would show in the next.
        let mut emitters = [Style::Paper, Style::SgpDec].map(|it| (it, Emitter::new(it)));
        for (number, table) in
            large_shapes(&mut fastrand::Rng::with_seed(1)).into_iter().enumerate()
        {
            let map = Transformation::from_images(table.iter().map(|image| image + 1)).unwrap();
            let moves: BTreeMap<u32, u32> = map.moves().collect();
            let (style, emitter) = &mut emitters[number % 2];
            let mut written = Vec::new();
            emitter.write(&map, &mut written).unwrap();
            let written = String::from_utf8(written).unwrap();
            assert!(written == canonical::word(&moves, *style), "shape {number}");
            assert!(number > 0 || word(&written) == map);
        }
    });
}

#[test]
#[ignore = "slow"]
fn large_maps_have_all_the_properties_of_small_ones() {
    on_large_stack(|| {
        for table in large_shapes(&mut fastrand::Rng::with_seed(2)) {
            let map = Transformation::from_images(table.iter().map(|image| image + 1)).unwrap();
            words::map(&map);
            let thrice = |x: u32| map.apply(map.apply(map.apply(x)));
            assert!(map.pow(3).images().eq((1..=LARGE).map(thrice)));
        }
    });
}

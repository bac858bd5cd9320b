//! The fuzzers' seeds, through the properties that the fuzzers hold.

use crate::fuzz;
use crate::support::*;

#[test]
fn the_fuzz_seeds_replay() {
    let mut count = 0;
    for target in std::fs::read_dir(project("fuzz/fuzz_targets")).unwrap() {
        let name = target.unwrap().path().file_stem().unwrap().to_str().unwrap().to_owned();
        for seed in std::fs::read_dir(project("fuzz/seeds").join(&name)).unwrap() {
            let data = std::fs::read(seed.unwrap().path()).unwrap();
            fuzz::run(&name, &data);
            if ["file", "fixes"].contains(&&*name) {
                fuzz::run_once(&name, &data);
            }
            count += 1;
        }
    }
    assert!(count >= 30);
}

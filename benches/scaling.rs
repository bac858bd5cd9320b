//! `acn check` on hostile inputs at two sizes. Ten times the input should cost about ten times as much.

#[path = "../tests/suite/hostile.rs"]
mod hostile;
mod support;

use divan::Bencher;
use support::{best, file, measure, ratio, run};

const SIZES: [usize; 2] = [100_000, 1_000_000];

#[divan::bench(consts = SIZES, args = hostile::NAMES, sample_count = 5, sample_size = 1)]
fn check<const N: usize>(bencher: Bencher, name: &str) {
    let path = file(&hostile::input(name, N));
    measure(bencher, format!("{name} {N}"), || {
        run(env!("CARGO_BIN_EXE_acn"), &["check", path.to_str().unwrap()], 1)
    });
}

fn main() {
    divan::main();
    println!("{:18} {:>16} {:>16}", "", "a million, in ms", "over a tenth");
    for name in hostile::NAMES {
        let [small, large] = SIZES.map(|n| format!("{name} {n}"));
        if let Some(time) = best(&large) {
            println!("{name:18} {:>16.0} {:>16}", time * 1e3, ratio(&large, &small));
        }
    }
}

//! `acn check` on hostile inputs at two sizes. Ten times the input should cost about ten times as much.

#[path = "../tests/suite/hostile.rs"]
mod hostile;
mod support;

use divan::Bencher;
use support::{compare, file, milliseconds, ratio, run};

#[divan::bench(args = hostile::NAMES, sample_count = 5, sample_size = 1)]
fn check(bencher: Bencher, name: &str) {
    let [large, small] = [1_000_000, 100_000].map(|n| {
        let path = file(&hostile::input(name, n));
        move || run(env!("CARGO_BIN_EXE_acn"), &["check", path.to_str().unwrap()], 1)
    });
    compare(bencher, name, large, small);
}

fn main() {
    divan::main();
    println!("{:18} {:>16} {:>16}", "", "a million, in ms", "over a tenth");
    for name in hostile::NAMES {
        if let Some(time) = milliseconds(name) {
            println!("{name:18} {time:>16.0} {:>16}", ratio(name));
        }
    }
}

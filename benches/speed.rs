//! Reading, writing and `acn fmt`, against serde_json on the same maps as plain arrays.
//!
//! `cargo bench --bench speed` runs all; add `-- '2\^20'` or another pattern to run some.

mod support;

use std::fmt;
use std::io::{BufWriter, Write};

use attractor_cycle::{Emitter, Transformation, syntax};
use divan::Bencher;
use support::{compare, file, milliseconds, ratio, run};

const ACN: &str = env!("CARGO_BIN_EXE_acn");
const SHAPES: [&str; 6] = ["random", "permutation", "constant", "path", "caterpillar", "2-cycles"];
const STAGES: [&str; 2] = ["lexer", "lexer and parser"];

/// `count` maps of one shape and degree.
#[derive(Clone, Copy)]
struct Case {
    shape: &'static str,
    degree: u32,
    count: usize,
}

const SHORT_WORDS: Case = Case { shape: "random", degree: 8, count: 400_000 };

fn cases() -> Vec<Case> {
    let of_degree = |power: u32| SHAPES.map(|shape| Case { shape, degree: 1 << power, count: 1 });
    [10, 20, 24].into_iter().flat_map(of_degree).chain([SHORT_WORDS]).collect()
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count {
            1 => f.pad(&format!("2^{} {}", self.degree.ilog2(), self.shape)),
            _ => f.pad("short words"),
        }
    }
}

impl Case {
    /// The points are named at random, so that no shape gains from lying in order in memory.
    fn images(self) -> Vec<Vec<u32>> {
        let (mut rng, n) = (fastrand::Rng::with_seed(1), self.degree as usize);
        let one = |_| {
            let mut names: Vec<u32> = (1..=self.degree).collect();
            rng.shuffle(&mut names);
            let mut images = vec![0; n];
            for i in 0..n {
                images[names[i] as usize - 1] = match self.shape {
                    "random" => rng.u32(1..=self.degree),
                    "permutation" => i as u32 + 1,
                    "constant" => names[0],
                    "path" => names[i.saturating_sub(1)],
                    "caterpillar" => names[i.saturating_sub(1) & !1],
                    _ => names[i ^ 1],
                };
            }
            images
        };
        (0..self.count).map(one).collect()
    }

    fn maps(self) -> Vec<Transformation> {
        self.images()
            .into_iter()
            .map(|images| Transformation::from_images(images).unwrap())
            .collect()
    }

    fn words(self) -> String {
        self.maps().iter().map(|map| format!("{map}\n")).collect()
    }

    fn arrays(self) -> String {
        self.images().iter().map(|images| serde_json::to_string(images).unwrap() + "\n").collect()
    }
}

#[divan::bench(args = cases())]
fn read(bencher: Bencher, case: Case) {
    let (words, arrays, mut parser) = (case.words(), case.arrays(), attractor_cycle::Parser::new());
    let ours = || words.lines().map(|word| parser.parse(word).unwrap().degree()).max();
    compare(bencher, &format!("read {case}"), ours, || read_json(&arrays));
}

fn read_json(arrays: &str) -> Option<usize> {
    arrays.lines().map(|array| serde_json::from_str::<Vec<u32>>(array).unwrap().len()).max()
}

/// The generated code alone on the short words, with no map made.
#[divan::bench(args = STAGES)]
fn generated(bencher: Bencher, stage: &str) {
    // Words side by side are one grammatical word, so many can share the memory of one tree.
    let words: Vec<String> = SHORT_WORDS.maps().iter().map(Transformation::to_string).collect();
    let texts: Vec<String> = words.chunks(1000).map(<[String]>::concat).collect();
    let arrays = SHORT_WORDS.arrays();
    let ours = || {
        for text in &texts {
            if stage == "lexer" {
                divan::black_box(syntax::tokens(text).count());
            } else {
                divan::black_box(syntax::parse(text).unwrap());
            }
        }
    };
    compare(bencher, stage, ours, || read_json(&arrays));
}

#[divan::bench(args = cases())]
fn write(bencher: Bencher, case: Case) {
    let (maps, lists, mut emitter) = (case.maps(), case.images(), Emitter::default());
    let (mut words, mut arrays) = (Vec::new(), Vec::new());
    let ours = || {
        words.clear();
        maps.iter().for_each(|map| emitter.write(map, &mut words).unwrap());
    };
    let json = || {
        arrays.clear();
        lists.iter().for_each(|images| serde_json::to_writer(&mut arrays, images).unwrap());
    };
    compare(bencher, &format!("write {case}"), ours, json);
}

#[divan::bench(args = cases())]
fn fmt(bencher: Bencher, case: Case) {
    let (words, arrays, this) =
        (file(&case.words()), file(&case.arrays()), std::env::current_exe().unwrap());
    let ours = || run(ACN, &["fmt", "--threads=1", words.to_str().unwrap()], 0);
    compare(bencher, &format!("fmt {case}"), ours, || {
        run(&this, &["yardstick", arrays.to_str().unwrap()], 0)
    });
}

#[divan::bench]
fn from_gap(bencher: Bencher) {
    let value = |images: &Vec<u32>| {
        let list: Vec<String> = images.iter().map(u32::to_string).collect();
        format!("Transformation( [ {} ] )\n", list.join(", "))
    };
    let values = file(&SHORT_WORDS.images().iter().map(value).collect::<String>());
    let (arrays, this) = (file(&SHORT_WORDS.arrays()), std::env::current_exe().unwrap());
    let ours = || run(ACN, &["convert", "--from=gap", "--threads=1", values.to_str().unwrap()], 0);
    compare(bencher, "from gap", ours, || run(&this, &["yardstick", arrays.to_str().unwrap()], 0));
}

#[divan::bench(args = ["fmt", "verify"])]
fn one_thread(bencher: Bencher, command: &str) {
    let words = file(&SHORT_WORDS.words());
    let input = if command == "fmt" { words.to_str().unwrap() } else { "7" };
    let on = |threads| move || run(ACN, &[command, input, "--threads", threads], 0);
    compare(bencher, command, on("1"), on("2"));
}

/// The yardstick as a whole process: each line is read as an array and written again.
fn yardstick(path: &str) {
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    for line in std::fs::read_to_string(path).unwrap().lines() {
        serde_json::to_writer(&mut out, &serde_json::from_str::<Vec<u32>>(line).unwrap()).unwrap();
        out.write_all(b"\n").unwrap();
    }
    out.flush().unwrap();
}

/// Prints the best seconds for reading one word, for `python/bench.py`.
fn time_reading(path: &str) {
    let word = std::fs::read_to_string(path).unwrap();
    let time = |_| {
        let start = std::time::Instant::now();
        divan::black_box(word.parse::<Transformation>().unwrap());
        start.elapsed()
    };
    println!("{}", (0..10).map(time).min().unwrap().as_secs_f64());
}

fn main() {
    match &std::env::args().collect::<Vec<_>>()[..] {
        [_, mode, path] if mode == "yardstick" => return yardstick(path),
        [_, mode, path, ..] if mode == "time-reading" => return time_reading(path),
        _ => {}
    }
    let divan = divan::Divan::default()
        .sample_size(1)
        .sample_count(30)
        .max_time(std::time::Duration::from_secs(8));
    divan.config_with_args().main();

    println!("Best times, over serde_json's and over the random map's:");
    println!(
        "{:18} {:>6} {:>6} {:>6} {:>12} {:>10}",
        "", "read", "write", "fmt", "fmt/random", "fmt in ms"
    );
    for case in cases() {
        let [read, write, fmt] =
            ["read", "write", "fmt"].map(|job| ratio(&format!("{job} {case}")));
        let [time, random] = [case, Case { shape: "random", ..case }]
            .map(|case| milliseconds(&format!("fmt {case}")).unwrap_or(f64::NAN));
        if [&read, &write, &fmt] != ["-"; 3] {
            println!(
                "{case:18} {read:>6} {write:>6} {fmt:>6} {:>12.1} {time:>10.1}",
                time / random
            );
        }
    }
    for stage in STAGES {
        println!("the {stage} alone on the short words: {}", ratio(stage));
    }
    println!("convert --from gap on the short maps: {}", ratio("from gap"));
    for command in ["fmt", "verify"] {
        println!("{command} on two threads, times as fast: {}", ratio(command));
    }
}

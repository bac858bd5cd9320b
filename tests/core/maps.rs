//! Maps, words and files that many tests use.

use std::path::{Path, PathBuf};

use attractor_cycle::Transformation;

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    std::fs::read_to_string(project(path)).unwrap()
}

pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
pub fn word(text: &str) -> Transformation {
    text.parse().unwrap()
}

pub fn map(images: &[u32]) -> Transformation {
    Transformation::from_images(images.iter().copied()).unwrap()
}

/// The maps of a text with one JSON list of images to a line.
pub fn image_lines(text: &str) -> Vec<Transformation> {
    text.lines().map(|line| map(&serde_json::from_str::<Vec<u32>>(line).unwrap())).collect()
}

/// All of T_n, as image lists.
pub fn all_images(n: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..n.pow(n)).map(move |index| (0..n).map(|place| index / n.pow(place) % n + 1).collect())
}

pub fn all_maps(n: u32) -> impl Iterator<Item = Transformation> {
    all_images(n).map(|images| map(&images))
}

pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

/// A map whose word has `levels` brackets inside one another: a path with a leaf at every step.
pub fn caterpillar(levels: u32) -> Transformation {
    let last = 2 * levels + 1;
    Transformation::from_images((1..=last).map(|x| ((x + 1) | 1).min(last))).unwrap()
}

pub const T4: [&str; 19] = [
    "[1|2|3,4]",
    "[[1,2]|3,4]",
    "[1|2,3]",
    "[[1|2,3],4]",
    "[1,2,3,4]",
    "[1,2,3]",
    "[1,2][3,4]",
    "[1,2]",
    "[1,2](3,4)",
    "()",
    "(1,2)",
    "([1,2],3)",
    "(1,2,3)",
    "([1|2,3],4)",
    "([1,2],[3,4])",
    "([1,2,3],4)",
    "(1,2)(3,4)",
    "([1,2],3,4)",
    "(1,2,3,4)",
];

/// The paper's three figures: the word it prints, and the images read off the arrows.
pub const FIGURES: [(&str, &[u32]); 3] = [
    (
        "[[[1|3,2]|5,4],6]([[7|8,9],10],11,[14,13,12])(16,17)",
        &[2, 4, 2, 6, 4, 6, 9, 9, 10, 11, 12, 10, 12, 13, 15, 17, 16],
    ),
    ("(1,[[4|5,3],2])", &[2, 1, 2, 3, 3]),
    ("([[8|9,5]|6|7,1],[4,3,2])", &[2, 1, 2, 3, 1, 1, 1, 5, 5]),
];

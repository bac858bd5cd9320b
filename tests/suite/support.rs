//! What several test files need.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use attractor_cycle::Transformation;

pub const ACN: &str = env!("CARGO_BIN_EXE_acn");

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The output of a run that must succeed in silence.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        self.stdout
    }

    /// The messages of a run that must end with `status`.
    #[track_caller]
    pub fn fails(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}", self.stderr);
        self.stderr
    }

    pub fn json(&self) -> Vec<serde_json::Value> {
        json_lines(&self.stdout)
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    let feeder = std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    // A command need not read all of its input.
    let _ = feeder.join().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

pub fn acn(arguments: &[&str]) -> Run {
    acn_with(arguments, "")
}

pub fn acn_with(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(Command::new(ACN).args(arguments), input)
}

/// The search path with `acn` at its front.
pub fn path_with_acn() -> String {
    format!("{}:{}", Path::new(ACN).parent().unwrap().display(), std::env::var("PATH").unwrap())
}

/// Runs a line of shell in `directory`.
pub fn shell(directory: &Path, line: &str) -> Run {
    run(
        Command::new("bash").args(["-c", line]).env("PATH", path_with_acn()).current_dir(directory),
        "",
    )
}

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

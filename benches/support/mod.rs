//! divan prints times but does not hand them out, so each case also notes its own best times here.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::Instant;

/// For each case, the best seconds of its work and of its baseline.
static BEST: Mutex<BTreeMap<String, [f64; 2]>> = Mutex::new(BTreeMap::new());

/// Benchmarks `work` under the name `key`. The `baseline` runs just before each sample, outside
/// divan's clock, so that both meet the same load on the machine.
pub fn compare<A, B>(
    bencher: divan::Bencher<'_, '_>,
    key: &str,
    mut work: impl FnMut() -> A,
    mut baseline: impl FnMut() -> B,
) {
    let note = |which: usize, start: Instant| {
        let seconds = start.elapsed().as_secs_f64();
        let mut all = BEST.lock().unwrap();
        let best = &mut all.entry(key.to_owned()).or_insert([f64::INFINITY; 2])[which];
        *best = best.min(seconds);
    };
    let before = || {
        let start = Instant::now();
        divan::black_box(baseline());
        note(1, start);
    };
    bencher.with_inputs(before).bench_local_values(|()| {
        let start = Instant::now();
        divan::black_box(work());
        note(0, start);
    });
}

/// The best time of a case in milliseconds, if it ran.
pub fn milliseconds(key: &str) -> Option<f64> {
    BEST.lock().unwrap().get(key).map(|[work, _]| work * 1e3)
}

/// A case's best time over its baseline's, for a table.
pub fn ratio(key: &str) -> String {
    BEST.lock()
        .unwrap()
        .get(key)
        .map_or("-".into(), |[work, baseline]| format!("{:.1}", work / baseline))
}

/// Runs a whole process with its output discarded, and checks how it ends.
pub fn run(program: impl AsRef<Path>, arguments: &[&str], status: i32) {
    let mut command = Command::new(program.as_ref());
    command.args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
    assert_eq!(command.status().unwrap().code(), Some(status), "{command:?}");
}

/// A file with this text, which is deleted when dropped.
pub fn file(text: &str) -> tempfile::TempPath {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    std::fs::write(&path, text).unwrap();
    path
}

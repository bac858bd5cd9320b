//! divan prints times but does not hand them out, so each case also notes its own best time here.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Mutex;
use std::time::Instant;

static BEST: Mutex<BTreeMap<String, f64>> = Mutex::new(BTreeMap::new());

/// Benchmarks `work` under the name `key`.
pub fn measure<T>(bencher: divan::Bencher<'_, '_>, key: String, mut work: impl FnMut() -> T) {
    let mut best = f64::INFINITY;
    bencher.bench_local(|| {
        let start = Instant::now();
        divan::black_box(work());
        best = best.min(start.elapsed().as_secs_f64());
    });
    BEST.lock().unwrap().insert(key, best);
}

/// The best time of a case in seconds, if it ran.
pub fn best(key: &str) -> Option<f64> {
    BEST.lock().unwrap().get(key).copied()
}

/// One case's time over another's, for a table.
pub fn ratio(key: &str, base: &str) -> String {
    best(key).zip(best(base)).map_or("-".into(), |(time, base)| format!("{:.1}", time / base))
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

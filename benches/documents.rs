//! `acn check` on LaTeX and Markdown, against chktex and against itself.
//!
//! `cargo bench --bench documents` needs chktex. It writes a book of its own, unless `ACN_BENCH_BOOK`
//! names a folder with real `.tex` and `.md` files.

mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use divan::Bencher;
use support::{compare, file, milliseconds, ratio, run};
use tempfile::TempDir;

const ACN: &str = env!("CARGO_BIN_EXE_acn");
const CHAPTERS: usize = 60;
const SECTIONS: usize = 100;
const MARKS: usize = 50_000;

const PROSE: &str = r"Let $G$ be a group, and let $H \le G$ have index $n = [G : H]$. Each element moves the cosets
of the subgroup, and so we get a map $\varphi \colon G \to S_n$. Its kernel is the largest normal subgroup
that lies within $H$, as the reader may check. If $x, y \in G$ commute, then $(xy)^2 = x^2 y^2$.
";
const LATEX: &str = r"\section{Cosets} % to be shortened
\begin{theorem}[Lagrange]\label{thm:lagrange}
The order of a \emph{subgroup} divides that of the group:
\[ |G| = \sum_{i=1}^{n} |g_i H| = n \cdot |H|. \]
\end{theorem}
";
const MARKDOWN: &str = "## Cosets\n\n- The order of a *subgroup* [divides](lagrange.md) that of the group.\n\n```gap\nIndex(G, H);\n```\n\n";

static OWN_BOOK: LazyLock<TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    for (extension, section) in [("tex", LATEX), ("md", MARKDOWN)] {
        let chapter = format!("{section}{PROSE}\n").repeat(SECTIONS);
        for number in 0..CHAPTERS {
            std::fs::write(folder.path().join(format!("{number}.{extension}")), &chapter).unwrap();
        }
    }
    folder
});

/// The files of the book that have this `extension`.
fn chapters(extension: &str) -> Vec<PathBuf> {
    let book =
        std::env::var_os("ACN_BENCH_BOOK").map_or_else(|| OWN_BOOK.path().into(), PathBuf::from);
    let all = ignore::Walk::new(book).flatten().map(ignore::DirEntry::into_path);
    all.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

/// Runs a checker, which may well find faults in a real book.
fn check(program: &str, options: &[&str], files: &[PathBuf]) {
    let mut command = Command::new(program);
    command.args(options).args(files).stdout(Stdio::null()).stderr(Stdio::null());
    assert!(command.status().expect(program).code().is_some());
}

#[divan::bench]
fn latex(bencher: Bencher) {
    let files = chapters("tex");
    let ours = || check(ACN, &["check", "--threads=1"], &files);
    compare(bencher, "tex", ours, || check("chktex", &["-q", "-I0"], &files));
}

#[divan::bench]
fn markdown(bencher: Bencher) {
    let files = chapters("md");
    let on = |threads| check(ACN, &["check", threads], &files);
    compare(bencher, "md", || on("--threads=1"), || on("--threads=2"));
}

#[divan::bench]
fn schemas(bencher: Bencher) {
    let marked = |word: &str| file(&format!("$\\acn{{{word}}}$\n").repeat(MARKS));
    let [schemas, words] = [r"(1,2,\ldots,n)", "(1,2,3,4)"].map(marked);
    let on = |file: &Path| run(ACN, &["check", "--as=latex", file.to_str().unwrap()], 0);
    compare(bencher, "schemas", || on(&schemas), || on(&words));
}

fn main() {
    divan::Divan::default().sample_size(1).sample_count(20).config_with_args().main();
    for extension in ["tex", "md"] {
        let Some(time) = milliseconds(extension) else { continue };
        let bytes: u64 = chapters(extension).iter().map(|it| it.metadata().unwrap().len()).sum();
        let megabytes = bytes as f64 / 1e6;
        println!(".{extension}: {megabytes:.1} MB, at {:.0} MB a second", megabytes / time * 1e3);
    }
    println!("LaTeX on one thread, over chktex: {}", ratio("tex"));
    println!("Markdown on two threads, times as fast: {}", ratio("md"));
    println!("schemas, over plain words: {}", ratio("schemas"));
}
